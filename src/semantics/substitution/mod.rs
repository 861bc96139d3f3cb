//! Capture-avoiding substitution, `e{v/x}`, and the two wrong kinds that the textbook warns of.

mod capture;
mod fresh;
mod relocation;
mod renaming;
mod written;

use std::collections::HashMap;

use smallvec::SmallVec;

use super::outcome::Limit;
use super::settings::Substitution;
use crate::limits::STEP_WORK;
use crate::syntax::{Children, Form, Name, NameSet, Role, Term};
pub use capture::{Binders, avoid_capture, binders, replace_binder};
pub use fresh::Supply;
pub(crate) use relocation::{may_be_relocated, same_with_stores};
pub use renaming::same_up_to_renaming;
pub use written::{at_once, read_braces, suspend};

/// Variables, and the terms that replace them all at once.
pub type Bindings = SmallVec<[(Name, Term); 4]>;

/// A subterm of no more nodes than this is substituted by recursion, which is faster.
const SMALL: usize = 64;

/// `term{v1/x1, …}`. The result has the shape of `term`, and shares whatever did not change.
pub fn substitute(
    term: &Term,
    bindings: &[(Name, Term)],
    kind: Substitution,
    supply: &mut Supply,
) -> Result<Term, Limit> {
    let mut active = NameSet::EMPTY;
    for (name, _) in bindings {
        active.insert(*name);
    }
    let respects_shadowing = kind != Substitution::IgnoreShadowing;
    let avoids_capture = kind != Substitution::Capture;
    let (renamings, limit) = (0, None);
    let mut pass = Pass { bindings, respects_shadowing, avoids_capture, supply, renamings, limit };
    let result =
        if term.size() <= SMALL { pass.small(term, &active) } else { pass.large(term, active)? };
    pass.limit.map_or(Ok(result), Err)
}

/// One substitution. Its methods take the variables that are `active`: those not yet shadowed.
struct Pass<'a> {
    bindings: &'a [(Name, Term)],
    respects_shadowing: bool,
    avoids_capture: bool,
    supply: &'a mut Supply,
    renamings: usize,
    limit: Option<Limit>,
}

/// A large node whose children are being substituted.
struct Open {
    term: Term,
    done: Children,
    outside: NameSet,
    inside: NameSet,
    /// The renamings made before the node was opened.
    renamings: usize,
}

/// A large subterm that has been substituted. Holding it keeps its address from being reused.
struct Done {
    _original: Term,
    active: NameSet,
    result: Term,
}

impl Pass<'_> {
    #[inline]
    fn small(&mut self, term: &Term, active: &NameSet) -> Term {
        if self.leaves_alone(term, active) { term.clone() } else { self.change(term, active) }
    }

    fn change(&mut self, term: &Term, active: &NameSet) -> Term {
        match term.form() {
            Form::Var(name) if active.contains(*name) => {
                self.value_of(*name).unwrap_or(term).clone()
            }
            _ if term.size() == 1 => term.clone(),
            form if form.binds() => self.change_binding(term, active),
            _ => term.map_children(|_, child| self.small(child, active)),
        }
    }

    #[inline(never)]
    fn change_binding(&mut self, term: &Term, active: &NameSet) -> Term {
        let (term, inside) = self.pass_binder(term, active);
        term.map_children(|index, child| match term.role(index) {
            Role::Pattern => child.clone(),
            Role::Inside => self.small(child, &inside),
            Role::Outside => self.small(child, active),
        })
    }

    /// The same with a stack of its own, and a bound on the work.
    #[inline(never)]
    fn large(&mut self, term: &Term, active: NameSet) -> Result<Term, Limit> {
        if self.leaves_alone(term, &active) {
            return Ok(term.clone());
        }
        let (mut parents, mut node, mut work) = (Vec::<Open>::new(), self.open(term, active), 0);
        // A subterm that occurs twice is done once, unless it drew fresh names.
        let mut shared: HashMap<usize, Done> = HashMap::new();
        // Recursion would copy small shared parts, and in a huge term the copies multiply.
        let small = if term.size() > STEP_WORK / 64 { 1 } else { SMALL };
        while work < STEP_WORK {
            let index = node.done.len();
            work += 1;
            let Some(child) = node.term.children().get(index) else {
                let result = node.term.with_children(node.done);
                drop(node.term);
                let Some(parent) = parents.pop() else { return Ok(result) };
                let original = parent.term.child(parent.done.len());
                if node.renamings == self.renamings && original.is_shared() {
                    let (_original, result) = (original.clone(), result.clone());
                    shared.insert(
                        original.address(),
                        Done { _original, active: node.outside, result },
                    );
                }
                node = parent;
                node.done.push(result);
                continue;
            };
            let role = node.term.role(index);
            let active = if role == Role::Inside { &node.inside } else { &node.outside };
            if role == Role::Pattern || self.leaves_alone(child, active) {
                node.done.push(child.clone());
            } else if child.size() <= small {
                work += child.size() - 1;
                node.done.push(self.small(child, active));
            } else if let Some(Done { active: names, result, .. }) = shared.get(&child.address())
                && names.without(active).is_empty()
                && active.without(names).is_empty()
            {
                node.done.push(result.clone());
            } else {
                let child = self.open(child, active.clone());
                parents.push(std::mem::replace(&mut node, child));
            }
        }
        Err(Limit::StepWork)
    }

    fn open(&mut self, term: &Term, outside: NameSet) -> Open {
        let renamings = self.renamings;
        let (term, inside) = match term.form().binds() {
            true => self.pass_binder(term, &outside),
            false => (term.clone(), NameSet::EMPTY),
        };
        Open { term, done: Children::new(), outside, inside, renamings }
    }

    /// The node, renamed if it would capture, and the variables that go on into its scope.
    fn pass_binder(&mut self, term: &Term, active: &NameSet) -> (Term, NameSet) {
        let (own, bindings) = (Binders::of(term), self.bindings);
        let inside =
            if self.respects_shadowing { active.without(&own.names) } else { active.clone() };
        if self.avoids_capture && own.capture_any(bindings) {
            let entering = bindings.iter().filter(|(name, _)| inside.contains(*name));
            match avoid_capture(term, entering, self.supply) {
                Ok((renamed, names)) => {
                    self.renamings += names.len();
                    return (renamed, inside);
                }
                Err(limit) => self.limit = Some(limit),
            }
        }
        (term.clone(), inside)
    }

    #[inline]
    fn leaves_alone(&self, term: &Term, active: &NameSet) -> bool {
        self.respects_shadowing && !term.free_names().intersects(active)
    }

    #[inline]
    fn value_of(&self, name: Name) -> Option<&Term> {
        self.bindings.iter().rfind(|(bound, _)| *bound == name).map(|(_, value)| value)
    }
}
