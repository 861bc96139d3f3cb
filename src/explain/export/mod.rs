//! Traces, unfoldings, derivations and trees in forms that can leave the program.

mod document;
mod latex;
mod markdown;
mod report;
mod subject;
mod svg;
mod text;

pub(crate) use document::written_lines;
pub use document::{Document, Entry};
pub use markdown::fenced;
pub use report::{
    ComparisonReport, DerivationReport, SheetReport, UnfoldingReport, WhyReport, big_report,
};
pub use subject::Subject;
pub use svg::{Picture, proof_picture, tree_picture};
pub(crate) use svg::{escape, keyed_proof_picture, picture};
pub use text::proof_text;

use super::derivation::{Notation, Proof};
use super::{Layout, Look, trace_text};
use crate::limits::{SCREEN_NODES, TRACE_NODES};
use crate::semantics::Timeline;
use crate::semantics::unfold::Unfolding;
use crate::syntax::Program;
use crate::syntax::print::whole_up_to;

/// Columns of a proof tree that can still be read once it is scaled to the width of a page.
const LEGIBLE_COLUMNS: usize = 200;

/// Columns of code on a line of a LaTeX trace.
const LATEX_COLUMNS: usize = 68;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Text,
    Markdown,
    Latex,
}

/// The two ways to write a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    List,
    Tree,
}

impl Markup {
    /// TeX holds a whole paragraph in a memory of fixed size, so its terms fold as on a screen.
    pub fn look(self, look: Look) -> Look {
        match self {
            Markup::Latex => Look { budget: look.budget.min(SCREEN_NODES), ..look },
            Markup::Text | Markup::Markdown => look,
        }
    }
}

impl Document {
    pub fn write(&self, markup: Markup) -> String {
        match markup {
            Markup::Text => text::write(self),
            Markup::Markdown => markdown::write(self),
            Markup::Latex => latex::write(self),
        }
    }
}

pub fn trace(program: &Program, timeline: &Timeline, layout: Layout, markup: Markup) -> String {
    match markup {
        Markup::Text => trace_text(program, timeline, layout),
        Markup::Markdown => fenced(&trace_text(program, timeline, layout), "ocaml"),
        Markup::Latex => {
            let look = Look { width: Some(LATEX_COLUMNS), ..markup.look(layout.look) };
            Document::trace(program, timeline, Layout { look, ..layout }).write(markup)
        }
    }
}

pub fn unfolding(of: Unfolding, look: Look, markup: Markup) -> String {
    let width = if markup == Markup::Latex { Some(LATEX_COLUMNS) } else { look.width };
    let whole = markup.look(Look { budget: whole_up_to(TRACE_NODES, of.result().size()), ..look });
    Document::unfolding(of, Look { width, ..look }, whole.budget).write(markup)
}

/// Without a `shape`, it is a list, except that LaTeX takes a proof tree that fits a page whole.
/// A tree too wide for TeX even when folded is a list too.
pub fn derivation(of: &impl Notation, look: Look, shape: Option<Shape>, markup: Markup) -> String {
    let may_be_tree = shape.map_or(markup == Markup::Latex, |shape| shape == Shape::Tree);
    let fits = |proof: &Proof| match shape {
        Some(_) => markup != Markup::Latex || latex::can_set(proof),
        None => proof.is_whole && proof.columns <= LEGIBLE_COLUMNS,
    };
    let Some(proof) = may_be_tree.then(|| Proof::new(of, look)).filter(fits) else {
        return Document::derivation(of, markup.look(look)).write(markup);
    };
    let closing = Document { closing: of.closing(), ..Document::default() };
    match markup {
        Markup::Text => proof_text(&proof) + &closing.write(markup),
        Markup::Markdown => fenced(&proof_text(&proof), "text") + &closing.write(markup),
        Markup::Latex => latex::proof_latex(&proof, &closing.closing),
    }
}
