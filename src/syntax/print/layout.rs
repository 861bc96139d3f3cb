//! Printed text with its tokens, and the breaking of it into lines, after Oppen.

use std::ops::Range;

use super::token::{Class, Token};
use super::{NodeId, Outline, Parentheses, Style, notation};

/// However narrow the lines, one that continues a definition must not look like a new phrase.
const LEAST_INDENT_CAP: usize = 8;

/// When indents are capped, a group that starts further right than this hangs under its line.
const DEEPEST_ALIGNMENT: usize = 10;

/// Printed code is a well-nested sequence of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    Open(NodeId),
    Text(Class, &'a str),
    Close,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Printed {
    text: String,
    tokens: Vec<Token>,
    ranges: Vec<Range<u32>>,
    fragments: Vec<bool>,
}

impl Printed {
    pub fn new(outline: &Outline, style: Style, parentheses: Parentheses) -> Printed {
        Printed::indented(false, outline, style, parentheses)
    }

    /// With shallow indents, so that code deep in a term still has most of the width.
    pub(crate) fn capped(outline: &Outline, style: Style, parentheses: Parentheses) -> Printed {
        Printed::indented(true, outline, style, parentheses)
    }

    fn indented(
        is_capped: bool,
        outline: &Outline,
        style: Style,
        parentheses: Parentheses,
    ) -> Printed {
        let (mut text, mut tokens, fragments) = notation::write(outline, style, parentheses);
        if let Some(width) = style.width {
            (text, tokens) = break_lines(&text, &tokens, width, is_capped);
        }
        let (mut ranges, mut offset) = (vec![0..0; outline.node_count()], 0);
        for &token in &tokens {
            match token {
                Token::Open(id) => ranges[id as usize].start = offset,
                Token::Close(id) => ranges[id as usize].end = offset,
                _ => offset += token.bytes() as u32,
            }
        }
        Printed { text, tokens, ranges, fragments }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn into_text(self) -> String {
        self.text
    }

    /// The bytes of a node, without the parentheses that its place needs.
    pub fn range(&self, id: NodeId) -> Range<usize> {
        self.ranges[id].start as usize..self.ranges[id].end as usize
    }

    /// Whether a node's text is not a term by itself, like the tail `2; 3` of `[1; 2; 3]`.
    pub fn is_fragment(&self, id: NodeId) -> bool {
        self.fragments[id]
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let mut rest = self.text.as_str();
        self.tokens.iter().filter_map(move |&token| {
            let text;
            (text, rest) = rest.split_at(token.bytes());
            match token {
                Token::Text(class, _) => Some(Piece::Text(class, text)),
                Token::Break(_) | Token::Fill(_) => Some(Piece::Text(Class::Space, text)),
                Token::Open(id) => Some(Piece::Open(id as usize)),
                Token::Close(_) => Some(Piece::Close),
                Token::Begin | Token::End | Token::FirstBar => None,
            }
        })
    }
}

/// For each group and break, the columns from it to the next break that is not inside it.
fn measure(mut text: &str, tokens: &[Token]) -> Vec<usize> {
    let (mut sizes, mut column, mut depth) = (vec![0; tokens.len()], 0, 0);
    let mut pending: Vec<(usize, usize)> = Vec::new();
    for (index, &token) in tokens.iter().enumerate() {
        if let Token::Break(_) | Token::Fill(_) = token {
            while let Some((earlier, _)) = pending.pop_if(|entry| entry.1 >= depth) {
                sizes[earlier] = column - sizes[earlier];
            }
        }
        if let Token::Begin | Token::Break(_) | Token::Fill(_) = token {
            sizes[index] = column;
            pending.push((index, depth));
        }
        depth = depth + usize::from(token == Token::Begin) - usize::from(token == Token::End);
        let piece;
        (piece, text) = text.split_at(token.bytes());
        column += piece.chars().count();
    }
    pending.into_iter().for_each(|(earlier, _)| sizes[earlier] = column - sizes[earlier]);
    sizes
}

fn break_lines(
    mut flat: &str,
    tokens: &[Token],
    width: usize,
    is_capped: bool,
) -> (String, Vec<Token>) {
    let sizes = measure(flat, tokens);
    let (mut text, mut laid_out, mut column) = (String::new(), Vec::new(), 0);
    let deepest = (width / if is_capped { 3 } else { 2 }).max(LEAST_INDENT_CAP);
    let mut line_indent = 0;
    // The column that each open group indents from, and whether it fits on its line.
    let mut groups: Vec<(usize, bool)> = Vec::new();
    for (&token, size) in tokens.iter().zip(sizes) {
        let (piece, before) = (&flat[..token.bytes()], text.len());
        flat = &flat[piece.len()..];
        let (start, fits) = groups.last().copied().unwrap_or((0, true));
        let overflows = column + size > width;
        match token {
            Token::Begin if is_capped && column > DEEPEST_ALIGNMENT => {
                groups.push((start.max(line_indent + 2).min(column), !overflows));
            }
            Token::Begin => groups.push((column, !overflows)),
            Token::End => _ = groups.pop(),
            Token::FirstBar if !fits => {
                text.push_str("| ");
                laid_out.extend([Token::Text(Class::Punctuation, 1), Token::Text(Class::Space, 1)]);
                column += 2;
            }
            Token::FirstBar => {}
            Token::Break(indent) | Token::Fill(indent)
                if !fits && (token == Token::Break(indent) || overflows) =>
            {
                // The cap keeps room for code, and keeps deep nesting from squaring the text.
                let indent = (start + usize::from(indent)).min(deepest);
                if column > indent || matches!(token, Token::Break(_)) {
                    text.push('\n');
                    text.extend(std::iter::repeat_n(' ', indent));
                    (column, line_indent) = (indent, indent);
                } else {
                    text.push(' ');
                    column += 1;
                }
                laid_out.push(Token::Text(Class::Space, (text.len() - before) as u32));
            }
            _ => {
                text.push_str(piece);
                laid_out.push(token);
                column += piece.chars().count();
            }
        }
    }
    (text, laid_out)
}
