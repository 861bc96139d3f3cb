//! A judgement in progress: a term whose operands are replaced by their values, one at a time.

use smallvec::SmallVec;

use crate::syntax::Term;

/// How far a term is to be evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    Value,
    /// By name, for what is about to be applied: a call that lacks arguments waits for them.
    Callee,
    /// For the tuple of `match (e1, e2) with`, whose parts OCaml takes first to last.
    Subject,
    NormalForm,
    /// In normal order, for what is about to be applied: a `fun` is not entered.
    Head,
}

/// A child of the term, or of the application that is `inner` levels down its left side.
#[derive(Clone, Copy, Default)]
pub struct Operand {
    pub inner: u8,
    pub child: u32,
}

pub type Operands = SmallVec<[Operand; 2]>;

pub struct Goal {
    pub term: Term,
    pub demand: Demand,
    /// The operands still to evaluate, the next one last. `None` until the rule has chosen them.
    pub agenda: Option<Operands>,
    /// The operand whose value the goal is waiting for, or last waited for.
    pub awaited: Operand,
}

/// What a rule asks for, or gives.
pub enum Next {
    Operand(Operand, Demand),
    /// The goal evaluates to whatever this last premise does.
    Last(Term),
    Give(Term),
    /// The goal evaluates to this `raise v`.
    Raise(Term),
}

impl Operand {
    pub fn child(child: usize) -> Operand {
        Operand { inner: 0, child: child as u32 }
    }
}

impl Goal {
    pub fn new(term: Term, demand: Demand) -> Goal {
        Goal { term, demand, agenda: None, awaited: Operand::default() }
    }

    #[inline]
    pub fn operand(&self, Operand { inner, child }: Operand) -> &Term {
        (0..inner).fold(&self.term, |term, _| term.child(0)).child(child as usize)
    }

    /// Puts a value in place of the awaited operand.
    #[inline]
    pub fn receive(&mut self, value: Term) {
        place(&mut self.term, self.awaited, value);
    }
}

/// It recurses at most once for each parameter of a function.
fn place(term: &mut Term, operand: Operand, value: Term) {
    match operand.inner.checked_sub(1) {
        None => term.set_child(operand.child as usize, value),
        Some(inner) => {
            let mut function = term.child(0).clone();
            place(&mut function, Operand { inner, ..operand }, value);
            term.set_child(0, function);
        }
    }
}
