//! Syntax trees and proof trees as SVG files that stand alone: light colours, and no style sheet.

use crate::derivation::Proof;
use crate::explain::{Marks, Tree, TreeNode};

const INK: &str = "#1f2430";
const SOFT: &str = "#5d6474";
const EDGE: &str = "#9096a3";
const BLUE: &str = "#1d3aa8";

/// Pixels around the drawing.
const MARGIN: usize = 16;

/// The pixels of a proof tree's column, at a font size of 15, and of one of its levels.
const COLUMN: usize = 9;
const LEVEL: usize = 30;

pub struct Picture {
    pub svg: String,
    pub width: usize,
    pub height: usize,
}

pub fn tree_picture(tree: &Tree) -> Picture {
    let mut body = format!("<path d=\"{}\" fill=\"none\" stroke=\"{EDGE}\"/>\n", tree.edge_path());
    for &(binder, occurrence) in &tree.links {
        let path = tree.link_path(binder, occurrence);
        body += &format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{BLUE}\" stroke-dasharray=\"3 4\"/>\n"
        );
    }
    for node in &tree.nodes {
        let (height, radius) = (Tree::NODE_HEIGHT, if node.is_value { 13 } else { 8 });
        let (left, top) = (node.x - node.width / 2, node.y - height / 2);
        let marks = match node.marks.is_empty() {
            true => String::new(),
            false => format!(" data-mark=\"{}\"", node.marks.words()),
        };
        body += &format!(
            "<g{marks}><rect x=\"{left}\" y=\"{top}\" width=\"{}\" height=\"{height}\" rx=\"{radius}\" {}/>\
             <text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text></g>\n",
            node.width,
            paint(node),
            node.x,
            node.y + 5,
            escape(&node.label),
        );
    }
    let size = [tree.width, tree.height].map(|pixels| pixels.max(0) as usize);
    picture("Syntax tree", &tree.text(), size, Tree::FONT_SIZE as usize, &body)
}

/// As on the page, each mark has an outline of its own as well as a colour.
fn paint(node: &TreeNode) -> String {
    let has = |marks| node.marks.has(marks);
    let fill = match () {
        _ if has(Marks::STUCK) => "#fde8e6",
        _ if has(Marks::SUBSTITUTED) => "#dbe6ff",
        _ if node.in_redex && !has(Marks::OCCURRENCE | Marks::SHADOWED) => "#fff0c2",
        _ => "#fff",
    };
    let outlines = [
        (Marks::STUCK, "#b3261e", "3", "6 2"),
        (Marks::REDEX, "#b87900", "3", "none"),
        (Marks::OCCURRENCE | Marks::BINDER, BLUE, "2", "none"),
        (Marks::SHADOWED, SOFT, "1", "2 3"),
        (Marks::RENAMED | Marks::RESULT, "#1c7c54", "2", "8 2 2 2"),
        (Marks::SUBSTITUTED, BLUE, "1", "none"),
    ];
    let plain = (Marks::NONE, EDGE, "1", "none");
    let (_, stroke, width, dashes) =
        outlines.into_iter().find(|outline| has(outline.0)).unwrap_or(plain);
    format!(
        "fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\""
    )
}

pub fn proof_picture(proof: &Proof) -> Picture {
    keyed_proof_picture(proof, &[])
}

/// The lines of `key` go under the tree.
pub(crate) fn keyed_proof_picture(proof: &Proof, key: &[String]) -> Picture {
    let mut body = String::new();
    for node in &proof.nodes {
        let (x, top) = (node.column * COLUMN, (proof.levels - 1 - node.depth) * LEVEL + 6);
        // The length is fixed, because the reader's font may be narrower or wider than the layout's.
        body += &format!(
            "<text x=\"{x}\" y=\"{}\" textLength=\"{}\" lengthAdjust=\"spacingAndGlyphs\">{}</text>\n",
            top + 20,
            node.columns() * COLUMN,
            escape(&node.text),
        );
        if node.is_judgement {
            let (start, end) = (node.bar.start * COLUMN, node.bar.end * COLUMN);
            body += &format!(
                "<path d=\"M{start} {top}H{end}\" stroke=\"{INK}\"/>\
                 <text x=\"{}\" y=\"{}\" font-size=\"12\" fill=\"{SOFT}\">{}</text>\n",
                end + 5,
                top + 4,
                escape(node.rule),
            );
        }
    }
    let conclusion = proof.nodes.first().map_or("", |root| &root.text);
    let (mut columns, mut bottom) = (proof.columns, proof.levels * LEVEL + 6);
    for line in key {
        (columns, bottom) = (columns.max(line.chars().count() + 2), bottom + LEVEL);
        body += &format!("<text y=\"{}\">{}</text>\n", bottom - 6, escape(line));
    }
    picture("Proof tree", conclusion, [columns * COLUMN, bottom], 15, &body)
}

pub(crate) fn picture(
    title: &str,
    description: &str,
    size: [usize; 2],
    font: usize,
    body: &str,
) -> Picture {
    let [width, height] = size.map(|pixels| pixels + 2 * MARGIN);
    let svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\">\n\
         <title>{title}</title>\n<desc>{}</desc>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         <g transform=\"translate({MARGIN} {MARGIN})\" fill=\"{INK}\" font-size=\"{font}\" xml:space=\"preserve\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n{body}</g>\n</svg>\n",
        escape(description),
    );
    Picture { svg, width, height }
}

/// XML has no way to write most control characters or the two non-characters.
pub(crate) fn escape(text: &str) -> String {
    let is_forbidden = |c: char| (c < ' ' && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(is_forbidden, "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
