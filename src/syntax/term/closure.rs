//! The values that only the environment model makes: environments and closures.
//!
//! An environment is a chain of frames, each of which extends the one before. Frames are shared,
//! so a closure costs nothing however much is in scope.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use smallvec::SmallVec;

use super::node::free_in_turn;
use super::{Census, Form, Term};
use crate::syntax::Name;

/// One frame in this many remembers where the lookups that passed it ended. Without that, a
/// recursion under dynamic scope would search all its callers at every call.
const SIGNPOST_EVERY: u32 = 16;

/// `(| code, env |)`
pub struct Closure {
    /// A function, or the expression of a `lazy`.
    pub code: Term,
    pub env: Env,
    /// The name that `let rec` or a top-level `let` gave it.
    pub name: Option<Name>,
    /// Closures and frames are numbered in the order in which a run makes them.
    pub serial: u64,
    /// Whether `code` runs when a lazy value is forced, and not when it is called.
    pub is_delayed: bool,
}

/// The default is `{}`.
#[derive(Clone, Default)]
pub struct Env(Option<Rc<Frame>>);

/// What made a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameKind {
    /// A top-level phrase, or the setting `env`.
    Top,
    /// A `let … in`, an arm or a `for`.
    Local,
    Call,
}

/// The bindings that one rule adds.
pub struct Frame {
    pub bindings: SmallVec<[(Name, Term); 2]>,
    pub parent: Env,
    pub kind: FrameKind,
    /// The code whose rule made it.
    pub site: Term,
    pub serial: u64,
    /// Its bindings hold code, which stands for its own value in this very environment. So a
    /// recursive closure holds itself without a cycle of pointers, which would never be freed.
    pub is_recursive: bool,
    /// Whether it is the environment of the library's code.
    pub is_library: bool,
    depth: u32,
    /// An ancestor, chosen as in Myers's random-access stack so that any other is a few jumps away.
    jump: Weak<Frame>,
    holds_locations: bool,
    signposts: RefCell<Vec<(Name, Weak<Frame>)>>,
}

impl Frame {
    pub(crate) fn new(parent: &Env, kind: FrameKind, site: &Term, serial: u64) -> Frame {
        Census::record_built(1);
        let (first, second) = (parent.jump(), parent.jump().jump());
        let is_even = parent.depth() - first.depth() == first.depth() - second.depth();
        let jump = if is_even { &second } else { parent };
        Frame {
            bindings: SmallVec::new(),
            parent: parent.clone(),
            kind,
            site: site.clone(),
            serial,
            is_recursive: false,
            is_library: parent.is_library(),
            depth: parent.depth() + 1,
            jump: jump.0.as_ref().map(Rc::downgrade).unwrap_or_default(),
            holds_locations: parent.holds_locations(),
            signposts: RefCell::default(),
        }
    }

    /// The environment that ends in this frame, with these bindings.
    pub(crate) fn binding(mut self, bindings: &[(Name, Term)]) -> Env {
        self.holds_locations |= bindings.iter().any(|(_, value)| value.holds_locations());
        self.bindings.extend(bindings.iter().cloned());
        Env(Some(Rc::new(self)))
    }

    /// The number of the binding of a name.
    pub fn position(&self, name: Name) -> Option<usize> {
        self.bindings.iter().rposition(|(bound, _)| *bound == name)
    }
}

impl Env {
    /// Its latest frame.
    pub fn frame(&self) -> Option<&Frame> {
        self.0.as_deref()
    }

    /// Its frames, the latest first.
    pub fn frames(&self) -> impl Iterator<Item = &Frame> {
        std::iter::successors(self.frame(), |frame| frame.parent.frame())
    }

    /// How many frames it has.
    pub fn depth(&self) -> u32 {
        self.frame().map_or(0, |frame| frame.depth)
    }

    /// It tells the environments of a run apart, and is 0 for `{}`.
    pub fn serial(&self) -> u64 {
        self.frame().map_or(0, |frame| frame.serial)
    }

    pub fn is_library(&self) -> bool {
        self.frame().is_some_and(|frame| frame.is_library)
    }

    pub(super) fn holds_locations(&self) -> bool {
        self.frame().is_some_and(|frame| frame.holds_locations)
    }

    /// The part of this environment that ends in the frame that binds `name`, or else `{}`.
    pub fn holder(&self, name: Name) -> Env {
        let (mut env, mut passed) = (self, SmallVec::<[&Frame; 4]>::new());
        let (mut signposts, mut holder) = (0_usize, None);
        while let (Some(frame), None) = (&env.0, &holder) {
            if frame.position(name).is_some() {
                holder = Some(frame.clone());
            } else if frame.depth.is_multiple_of(SIGNPOST_EVERY) {
                let known = frame.signposts.borrow();
                holder = known.iter().find(|it| it.0 == name).and_then(|it| it.1.upgrade());
                signposts += 1;
                passed
                    .extend((holder.is_none() && signposts.is_power_of_two()).then_some(&**frame));
            }
            env = &frame.parent;
        }
        if signposts > 1 {
            Census::charge(signposts);
        }
        if let Some(holder) = &holder {
            let signpost = || (name, Rc::downgrade(holder));
            passed.iter().for_each(|frame| frame.signposts.borrow_mut().push(signpost()));
        }
        Env(holder)
    }

    /// Whether this is `other`, or has more frames after those of `other`.
    pub fn extends(&self, other: &Env) -> bool {
        let mut env = self.clone();
        while let Some(frame) = env.frame().filter(|frame| frame.depth > other.depth()) {
            let jump = env.jump();
            env = if jump.depth() >= other.depth() { jump } else { frame.parent.clone() };
        }
        env.serial() == other.serial()
    }

    fn jump(&self) -> Env {
        Env(self.frame().and_then(|frame| frame.jump.upgrade()))
    }
}

impl Term {
    pub(crate) fn closure(closure: Closure) -> Term {
        let code = closure.code.clone();
        Term::leaf(Form::Closure(Rc::new(closure))).standing_for(&code)
    }

    pub fn as_closure(&self) -> Option<&Closure> {
        if let Form::Closure(closure) = self.form() { Some(closure) } else { None }
    }
}

/// Frames chain as deep as a run goes, both through their parents and through closures.
impl Drop for Frame {
    fn drop(&mut self) {
        Census::record_freed(1);
        let values = self.bindings.drain(..).map(|(_, value)| value);
        let deep: Vec<Term> = values.filter(|it| !matches!(it.form(), Form::Constant(_))).collect();
        if !deep.is_empty() {
            free_in_turn(deep);
        }
        let mut parent = self.parent.0.take();
        while let Some(mut frame) = parent.and_then(Rc::into_inner) {
            parent = frame.parent.0.take();
        }
    }
}

impl std::fmt::Debug for Closure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("<fun>")
    }
}
