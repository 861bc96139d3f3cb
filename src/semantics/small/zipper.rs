//! A term seen from one of its subterms: a focus, and a persistent stack of the frames around it.

use std::mem::swap;
use std::rc::Rc;

use super::context::{Context, is_delayed};
use crate::semantics::substitution::same_with_stores;
use crate::syntax::store::Store;
use crate::syntax::{Form, Path, Term};

const MOST_SPARE_FRAMES: usize = 32;

thread_local! {
    /// Stands where a subterm has been taken out.
    static HOLE: Term = Term::leaf(Form::Wildcard);
}

#[derive(Clone)]
pub struct Zipper {
    pub focus: Term,
    top: Frames,
    /// The depth of the innermost function call that has not yet become a value.
    pub call: u32,
    spare: Spare,
}

/// Frames that were left, kept so that the next ones need no allocation. A copy starts with none.
#[derive(Default)]
struct Spare {
    frames: Frames,
    count: usize,
}

impl Clone for Spare {
    fn clone(&self) -> Spare {
        Spare::default()
    }
}

#[derive(Clone, Default)]
struct Frames(Option<Rc<Frame>>);

#[derive(Clone)]
struct Frame {
    context: Context,
    outer: Frames,
    depth: u32,
    /// The nodes of this frame and all those outside it.
    size: u32,
    call: u32,
    delayed: bool,
}

/// The part of a term nearest its focus.
#[derive(Clone, Debug)]
pub struct Window {
    pub term: Term,
    /// From `term` down to the focus.
    pub path: Path,
    /// How many frames outside `term` were left out.
    pub hidden: usize,
}

impl Zipper {
    pub fn new(term: Term) -> Zipper {
        Zipper { focus: term, top: Frames(None), call: 0, spare: Spare::default() }
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.top.0.as_ref().map_or(0, |frame| frame.depth as usize)
    }

    /// The size of the whole term.
    #[inline]
    pub fn size(&self) -> usize {
        self.outer_size().saturating_add(self.focus.size() as u32) as usize
    }

    /// Whether the focus is inside a body, a branch or an arm.
    #[inline]
    pub fn is_delayed(&self) -> bool {
        self.top.0.as_ref().is_some_and(|frame| frame.delayed)
    }

    #[inline]
    pub fn context(&self) -> Option<&Context> {
        self.top.0.as_ref().map(|frame| &frame.context)
    }

    /// The frames, innermost first.
    pub fn contexts(&self) -> impl Iterator<Item = &Context> {
        self.frames().map(|frame| &frame.context)
    }

    /// The focus, and the parts of each frame around it, innermost first.
    pub fn parts(&self) -> impl Iterator<Item = &Term> {
        let around = self.contexts().flat_map(|Context { parent, hole }| {
            parent.children().iter().enumerate().filter(move |(index, _)| index != hole)
        });
        [&self.focus].into_iter().chain(around.map(|(_, part)| part))
    }

    /// Moves the focus to a child that is evaluated before its parent.
    #[inline]
    pub fn down(&mut self, hole: usize) {
        self.push(hole, self.is_delayed());
    }

    /// Moves the focus to its first child after `done` that is not a value, if there is one.
    pub fn down_to_part_after(&mut self, done: Option<usize>) {
        let mut later = done.map_or(0, |done| done + 1)..self.focus.children().len();
        if let Some(part) = later.find(|&part| !self.focus.child(part).is_value()) {
            self.down(part);
        }
    }

    /// Moves the focus to any child.
    pub fn enter(&mut self, hole: usize) {
        self.push(hole, self.is_delayed() || is_delayed(&self.focus, hole));
    }

    /// Moves the focus to its parent, and says which child it was.
    #[inline]
    pub fn up(&mut self) -> Option<usize> {
        let top = self.top.0.as_mut()?;
        let Some(frame) = Rc::get_mut(top) else {
            let Frame { context, outer, call, .. } = Frame::clone(top);
            let child = std::mem::replace(&mut self.focus, context.parent);
            (self.top, self.call) = (outer, call);
            self.focus.set_child(context.hole, child);
            return Some(context.hole);
        };
        let Context { parent, hole } = &mut frame.context;
        parent.put_child(*hole, &mut self.focus);
        swap(parent, &mut self.focus);
        // `push` puts a spare frame's term into the next hole. A real subterm left there would
        // stay alive, and shared, for as long as that frame.
        if !matches!(parent.form(), Form::Wildcard) {
            *parent = HOLE.with(Term::clone);
        }
        let hole = *hole;
        self.call = frame.call;
        // The frame moves to the spares, and its outer frame becomes the top.
        swap(&mut frame.outer, &mut self.spare.frames);
        swap(&mut self.top, &mut self.spare.frames);
        self.spare.count += 1;
        if self.spare.count > MOST_SPARE_FRAMES {
            self.spare = Spare::default();
        }
        Some(hole)
    }

    pub fn window(&self, max_frames: usize) -> Window {
        let mut zipper = self.clone();
        let mut path: Path = std::iter::from_fn(|| zipper.up()).take(max_frames).collect();
        path.reverse();
        Window { hidden: zipper.depth(), term: zipper.focus, path }
    }

    /// Whether two terms, each focused on its next redex, are the same up to renaming, and so are
    /// the cells that they reach.
    #[inline]
    pub fn same_term(&self, other: &Zipper, stores: [&Store; 2]) -> bool {
        self.focus.shape() == other.focus.shape()
            && self.depth() == other.depth()
            && self.size() == other.size()
            && self.same_throughout(other, stores)
    }

    /// How many outer frames are the very same in both. It costs the frames that are not.
    pub fn shared_depth(&self, other: &Zipper) -> usize {
        let depth = self.depth().min(other.depth());
        let ours = self.frames().skip(self.depth() - depth);
        let mut pairs = ours.zip(other.frames().skip(other.depth() - depth));
        pairs.find(|(a, b)| std::ptr::eq(*a, *b)).map_or(0, |(frame, _)| frame.depth as usize)
    }

    fn same_throughout(&self, other: &Zipper, stores: [&Store; 2]) -> bool {
        let mut unshared = 0;
        for (a, b) in self.frames().zip(other.frames()).take_while(|(a, b)| !std::ptr::eq(*a, *b)) {
            let hole = a.context.hole;
            let siblings = a.context.parent.children().iter().zip(b.context.parent.children());
            let alike =
                |(index, (x, y)): (_, (&Term, &Term))| index == hole || x.shape() == y.shape();
            if hole != b.context.hole || !siblings.enumerate().all(alike) {
                return false;
            }
            unshared += 1;
        }
        let same = |frames| {
            same_with_stores([&self.window(frames).term, &other.window(frames).term], stores)
        };
        // The shared frames are not being evaluated, but they too may reach a cell that has changed.
        same(unshared)
            && (unshared == self.depth()
                || stores[0].is_unchanged_since(stores[1])
                || same(usize::MAX))
    }

    fn frames(&self) -> impl Iterator<Item = &Frame> {
        std::iter::successors(self.top.0.as_deref(), |frame| frame.outer.0.as_deref())
    }

    #[inline]
    fn outer_size(&self) -> u32 {
        self.top.0.as_ref().map_or(0, |frame| frame.size)
    }

    fn push(&mut self, hole: usize, delayed: bool) {
        let around = (self.focus.size() - self.focus.child(hole).size()) as u32;
        let (depth, size) = (self.depth() as u32 + 1, self.outer_size().saturating_add(around));
        if self.spare.count == 0 {
            self.spare = Spare { frames: Frames::blank(), count: 1 };
        }
        // Nothing else ever holds a spare frame.
        let Some(frame) = self.spare.frames.0.as_mut().and_then(Rc::get_mut) else { return };
        self.focus.take_child(hole, &mut frame.context.parent);
        swap(&mut frame.context.parent, &mut self.focus);
        (frame.context.hole, frame.depth, frame.size) = (hole, depth, size);
        (frame.call, frame.delayed) = (self.call, delayed);
        swap(&mut frame.outer, &mut self.top);
        swap(&mut self.top, &mut self.spare.frames);
        self.spare.count -= 1;
    }
}

impl Frames {
    fn blank() -> Frames {
        let (context, outer) = (Context { parent: HOLE.with(Term::clone), hole: 0 }, Frames(None));
        Frames(Some(Rc::new(Frame { context, outer, depth: 0, size: 0, call: 0, delayed: false })))
    }
}

/// Frees a deep stack with a loop.
impl Drop for Frames {
    #[inline]
    fn drop(&mut self) {
        while let Some(mut frame) = self.0.take().and_then(Rc::into_inner) {
            self.0 = frame.outer.0.take();
        }
    }
}
