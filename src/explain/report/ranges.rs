//! The terms of a report, and the ranges of their marks.

use super::Span;
use crate::explain::code::MarkedTerm;
use crate::explain::line::Cursor;
use crate::explain::{Code, Look, Marks, standalone};
use crate::limits::TRACE_NODES;
use crate::syntax::Term;
use crate::syntax::print::{Parentheses, Piece};

pub fn print(cursor: &Cursor, mut budget: usize, as_program: bool) -> Code {
    let mut marked = MarkedTerm { parentheses: Parentheses::Fewest, ..cursor.marked(budget) };
    if as_program
        && marked.term.size() <= budget
        && marked.outside.is_none()
        && let Some(program) = standalone::program(&marked.term, &cursor.state, TRACE_NODES)
    {
        let (old, new) = (phrases(&marked.term), phrases(&program));
        new[..new.len() - old.len()].iter().rev().for_each(|&rest| marked.guide.put_under(rest));
        (marked.term, budget) = (program, usize::MAX);
    }
    marked.print(Look { budget, ..Look::default() }, &[])
}

/// For each phrase of a program, which of its children is the rest.
fn phrases(mut program: &Term) -> Vec<usize> {
    let mut path = Vec::new();
    while let Some(rest) = program.next_phrase() {
        path.extend(program.position_of(rest));
        program = rest;
    }
    path
}

/// The ranges of the subterms that carry a mark, from left to right.
pub fn spans(code: &Code, mark: Marks) -> Vec<Span> {
    let mut wanted = vec![false; code.node_count()];
    code.marked_with(mark).for_each(|id| wanted[code.whole(id)] = true);
    let (mut spans, mut open, mut offset) = (Vec::new(), Vec::new(), 0);
    for piece in code.pieces().take(if wanted.contains(&true) { usize::MAX } else { 0 }) {
        match piece {
            Piece::Open(id) => {
                open.push(wanted[id].then_some(spans.len()));
                spans.extend(wanted[id].then_some([offset, offset]));
            }
            Piece::Text(_, text) => offset += text.encode_utf16().count(),
            Piece::Close => open.pop().flatten().into_iter().for_each(|at| spans[at][1] = offset),
        }
    }
    spans
}
