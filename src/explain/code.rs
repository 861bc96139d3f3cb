//! A printed term whose subterms are numbered and marked, for any front end to draw.

use std::ops::Range;
use std::rc::Rc;

use super::{Marks, church};
use crate::limits::SCREEN_NODES;
use crate::semantics::State;
use crate::syntax::print::{
    Folding, Guide, NodeId, Outline, Parentheses, Piece, Printed, Show, Style,
};
use crate::syntax::{Path, Term};

/// The kinds of mark that one line can carry and still be read.
const MOST_KINDS: usize = 4;

/// How terms are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    /// Columns to stay within where the term allows. `None` gives one line.
    pub width: Option<usize>,
    /// Write `fun x -> e` as `λx.e`.
    pub lambda: bool,
    /// Show long `rec` terms as letters.
    pub abbreviate: bool,
    /// Label Church numerals and booleans.
    pub church: bool,
    /// Give each line of a trace its type.
    pub types: bool,
    /// The program is known to be well typed, so no line is said to have no type.
    pub is_well_typed: bool,
    /// About how many nodes to show before the rest is folded.
    pub budget: usize,
}

impl Default for Look {
    fn default() -> Look {
        let (lambda, abbreviate, church, types, is_well_typed) = Default::default();
        Look { width: None, lambda, abbreviate, church, types, is_well_typed, budget: SCREEN_NODES }
    }
}

impl Look {
    pub fn style(self) -> Style {
        Style { width: self.width, lambda: self.lambda }
    }
}

/// Cloning is cheap, and only a clone is equal.
#[derive(Clone)]
pub struct Code(Rc<Contents>);

struct Contents {
    outline: Outline,
    printed: Printed,
    marks: Vec<Marks>,
    look: Look,
    outside: Option<OuterFrames>,
}

/// The outer frames of a state, which a window on its term leaves out.
pub(super) struct OuterFrames {
    pub state: State,
    pub frames: usize,
    /// Whether a `…` stands for them. Around the body of a call, the trail of calls does.
    pub has_fold: bool,
}

/// A term and its marks, before it is folded and printed.
pub(super) struct MarkedTerm {
    pub term: Term,
    pub guide: Guide,
    pub outside: Option<OuterFrames>,
    /// The guide's other marks still shape the text, so hiding a mark moves nothing.
    pub visible: Marks,
    pub parentheses: Parentheses,
    pub caps_indent: bool,
}

impl MarkedTerm {
    pub fn new(term: Term) -> MarkedTerm {
        let (guide, parentheses) = (Guide::default(), Parentheses::Readable);
        MarkedTerm {
            term,
            guide,
            outside: None,
            visible: Marks::ALL,
            parentheses,
            caps_indent: false,
        }
    }

    pub fn print(self, look: Look, opened: &[NodeId]) -> Code {
        let MarkedTerm { term, guide, outside, visible, parentheses, caps_indent } = self;
        let Look { budget, abbreviate, .. } = look;
        let cut = outside.as_ref().is_some_and(|outside| outside.has_fold);
        let outline = Outline::new(&term, guide, Folding { budget, opened, abbreviate, cut });
        let print = if caps_indent { Printed::capped } else { Printed::new };
        let printed = print(&outline, look.style(), parentheses);
        let marks =
            (0..outline.node_count()).map(|id| Marks(outline.flags(id)) & visible).collect();
        let mut contents = Contents { outline, printed, marks, look, outside };
        // The `[]` that ends `[1; 2]` has no text of its own to mark as a result.
        if let Some(id) = contents.marks.iter().position(|marks| marks.has(Marks::RESULT))
            && contents.printed.range(id).is_empty()
        {
            let whole = contents.whole(id);
            contents.marks[id].0 &= !Marks::RESULT.0;
            contents.marks[whole] |= Marks::RESULT;
        }
        Code(Rc::new(contents))
    }
}

impl Contents {
    fn whole(&self, mut id: NodeId) -> NodeId {
        while let Some(parent) = self.outline.parent(id).filter(|_| self.printed.is_fragment(id)) {
            id = parent;
        }
        id
    }
}

impl Code {
    pub fn new(term: &Term, look: Look) -> Code {
        Code::marked(term, &[], look, &[])
    }

    /// No fold hides the first of the paths. `opened` lists the folds that the reader has opened.
    pub fn marked(term: &Term, marks: &[(Path, Marks)], look: Look, opened: &[NodeId]) -> Code {
        let mut marked = MarkedTerm::new(term.clone());
        if let Some((path, _)) = marks.first() {
            marked.guide.anchor(path);
        }
        for (path, marks) in marks {
            let place = marked.guide.follow(Guide::ROOT, path);
            marked.guide.flag(place, marks.0);
        }
        marked.print(look, opened)
    }

    pub fn text(&self) -> &str {
        self.0.printed.text()
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        self.0.printed.pieces()
    }

    /// The bytes of a node's text, without the parentheses that its place needs.
    pub fn range(&self, id: NodeId) -> Range<usize> {
        self.0.printed.range(id)
    }

    /// The nearest node around `id`, or `id` itself, whose text is a term. The tail `2; 3` of
    /// `[1; 2; 3]` is a node, but its text is not a term.
    pub fn whole(&self, id: NodeId) -> NodeId {
        self.0.whole(id)
    }

    pub fn marks(&self, id: NodeId) -> Marks {
        self.0.marks[id]
    }

    /// The nodes that have any of `marks`, in no particular order.
    pub fn marked_with(&self, marks: Marks) -> impl Iterator<Item = NodeId> {
        self.shown().filter(move |&id| self.marks(id).has(marks))
    }

    /// The kinds of mark that a front end should leave undrawn, so that the line has four at most.
    /// Those of the last step give way to those of the next.
    pub fn muted_marks(&self) -> Marks {
        let present = self.0.marks.iter().fold(Marks::NONE, |all, &marks| all | marks);
        let spare = [Marks::RESULT, Marks::SUBSTITUTED, Marks::RENAMED].into_iter();
        let excess = (present.0.count_ones() as usize).saturating_sub(MOST_KINDS);
        let muted = spare.filter(|&kind| present.has(kind)).take(excess);
        muted.fold(Marks::NONE, |all, kind| all | kind)
    }

    /// Whether a node is code that is not next, in an [`Excerpt`](super::Excerpt).
    pub fn is_dimmed(&self, id: NodeId) -> bool {
        self.0.outline.is_dimmed(id)
    }

    /// Whether a node is a `…` or a letter, which the reader can open.
    pub fn is_fold(&self, id: NodeId) -> bool {
        self.0.outline.show(id) != Show::Node
    }

    /// Whether any of the term is left out.
    pub fn is_folded(&self) -> bool {
        let outline = &self.0.outline;
        self.shown().any(|id| matches!(outline.show(id), Show::Folded | Show::Gap(_)))
    }

    pub fn root(&self) -> NodeId {
        0
    }

    /// One more than the greatest node number.
    pub fn node_count(&self) -> usize {
        self.0.outline.node_count()
    }

    pub fn term(&self, id: NodeId) -> &Term {
        self.0.outline.term(id)
    }

    pub fn parent(&self, id: NodeId) -> Option<NodeId> {
        self.0.outline.parent(id)
    }

    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.0.outline.children(id).filter(|&child| self.0.outline.show(child) != Show::Hidden)
    }

    /// The binder of a variable, if it has one that is shown.
    pub fn binder(&self, id: NodeId) -> Option<NodeId> {
        self.0.outline.binder(id)
    }

    /// Where a node is in the whole term, even if only a window on that term is shown.
    pub fn path(&self, id: NodeId) -> Path {
        [self.path_to_window(), self.0.outline.path(id)].concat()
    }

    /// The node at a path in the whole term, unless a fold hides it.
    pub fn find(&self, path: &[usize]) -> Option<NodeId> {
        self.0.outline.find(path.strip_prefix(&self.path_to_window()[..])?)
    }

    /// What a node encodes, if Church labels are asked for.
    pub fn label(&self, id: NodeId) -> Option<String> {
        let is_whole = self.0.look.church && !self.is_fragment(id);
        is_whole.then(|| church::label(self.term(id)))?
    }

    /// Every label, from left to right.
    pub fn labels(&self) -> Vec<(NodeId, String)> {
        let label = |piece| match piece {
            Piece::Open(id) => Some((id, self.label(id)?)),
            Piece::Text(..) | Piece::Close => None,
        };
        self.pieces().take_while(|_| self.0.look.church).filter_map(label).collect()
    }

    /// Each letter in the text, with the term that it stands for.
    pub fn key(&self) -> Vec<(String, Code)> {
        let look = Look { abbreviate: false, budget: usize::MAX, ..self.0.look };
        let key = self.0.outline.key().iter();
        key.map(|(letter, term)| (letter.clone(), Code::new(term, look))).collect()
    }

    pub(super) fn outline(&self) -> &Outline {
        &self.0.outline
    }

    pub(super) fn is_fragment(&self, id: NodeId) -> bool {
        self.0.printed.is_fragment(id)
    }

    pub(super) fn look(&self) -> Look {
        self.0.look
    }

    fn shown(&self) -> impl Iterator<Item = NodeId> {
        (0..self.node_count()).filter(|&id| self.0.outline.show(id) != Show::Hidden)
    }

    fn path_to_window(&self) -> Path {
        let Some(OuterFrames { state, frames, .. }) = &self.0.outside else { return Path::new() };
        let outer = state.contexts().skip(state.depth() - frames);
        let mut path: Path = outer.map(|context| context.hole).collect();
        path.reverse();
        path
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Code) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
