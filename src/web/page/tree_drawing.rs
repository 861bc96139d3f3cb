//! A laid-out syntax tree as SVG, with the marks and node numbers of its code.

use yew::prelude::*;

use super::current_line::CurrentLine;
use crate::explain::{self, Marks, Tree, TreeNode};
use crate::web::widgets::code::classes_of;

pub fn drawing(current_line: &CurrentLine, tree: &Tree) -> Html {
    let code = current_line.code();
    let mut ids: Vec<String> = tree.nodes.iter().map(|node| node.id.to_string()).collect();
    for id in 0..code.node_count() {
        if let Some(index) = tree.node_of(id).filter(|&index| tree.nodes[index].id != id) {
            ids[index] += &format!(" {id}");
        }
    }
    let links = |is_next: bool| -> String {
        let wanted =
            |link: &&(usize, usize)| tree.nodes[link.1].marks.has(Marks::OCCURRENCE) == is_next;
        let links = tree.links.iter().filter(wanted);
        links.map(|&(binder, occurrence)| tree.link_path(binder, occurrence)).collect()
    };
    let nodes = tree.nodes.iter().zip(ids).enumerate().map(|(index, (node, ids))| {
        let mut class = classes_of(&current_line.accents, |id| tree.node_of(id) == Some(index));
        class.push(if node.in_redex { "node in-redex" } else { "node" });
        class.push(tree.is_closed(index).then_some("closed"));
        shape(node, class, ids, tree.binder_of(code, node))
    });
    let label = format!("The tree of {}", explain::plain(&explain::quoted(code.term(code.root()))));
    html! {
        <svg class="tree" role="img" aria-label={label} font-size={Tree::FONT_SIZE.to_string()}>
            <path class="edge" d={tree.edge_path()} />
            <path class="link faint" d={links(false)} />
            <path class="link" d={links(true)} />
            {for nodes}
        </svg>
    }
}

fn shape(node: &TreeNode, class: Classes, ids: String, binder: Option<usize>) -> Html {
    let (width, height) = (node.width, Tree::NODE_HEIGHT);
    let [x, y, left, top, width, height, radius] = [
        node.x,
        node.y,
        node.x - width / 2,
        node.y - height / 2,
        width,
        height,
        if node.is_value { height / 2 } else { 8 },
    ]
    .map(|number| number.to_string());
    let marks = (!node.marks.is_empty()).then(|| node.marks.words());
    html! {
        <g {class} data-node={ids} data-mark={marks} data-binder={binder.map(|id| id.to_string())}
            data-fold={node.is_fold.then(|| node.id.to_string())}>
            <rect x={left} y={top} {width} {height} rx={radius} />
            <text {x} {y}>{&node.label}</text>
        </g>
    }
}
