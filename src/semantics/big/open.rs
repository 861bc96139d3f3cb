//! A judgement in progress: a term whose operands are replaced by their values, one at a time.

use smallvec::SmallVec;

use crate::syntax::{Term, View};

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

/// The path from a term to one of its operands: `inner` times to the function of an application,
/// and then to a child. The arguments of `f e1 e2` are all operands of the whole call.
#[derive(Clone, Copy, Default)]
pub struct Operand {
    inner: u8,
    child: u32,
}

/// The operands still to evaluate, the next one last.
pub type Agenda = SmallVec<[Operand; 2]>;

/// `term ==> ?`
pub struct OpenJudgement {
    pub term: Term,
    pub demand: Demand,
    /// `None` until the rule has chosen the operands.
    pub agenda: Option<Agenda>,
    /// The operand whose value it is waiting for, or last waited for.
    pub awaited: Operand,
}

/// What a rule tells the machine to do next.
pub enum Control {
    /// Evaluate an operand, put its value in its place, and ask again.
    Evaluate(Operand, Demand),
    /// The term evaluates to whatever this last premise does.
    Tail(Term),
    Return(Term),
    /// The term evaluates to this `raise v`.
    Raise(Term),
}

impl Operand {
    /// The path to `part`, which comes from a view of `term`.
    #[inline]
    pub fn of(term: &Term, part: &Term) -> Operand {
        let child = term.position_of(part);
        debug_assert!(child.is_some(), "{part:?} is not a part of {term:?}");
        Operand { inner: 0, child: child.unwrap_or_default() as u32 }
    }

    /// The arguments of `f e1 … en`, the last one first.
    pub fn arguments(mut call: &Term) -> Agenda {
        let mut arguments = Agenda::new();
        while let View::Apply { function, argument } = call.view() {
            arguments.push(Operand { inner: arguments.len() as u8, ..Operand::of(call, argument) });
            call = function;
        }
        arguments
    }
}

impl OpenJudgement {
    pub fn new(term: Term, demand: Demand) -> OpenJudgement {
        OpenJudgement { term, demand, agenda: None, awaited: Operand::default() }
    }

    #[inline]
    pub fn operand(&self, Operand { inner, child }: Operand) -> &Term {
        (0..inner).fold(&self.term, |call, _| function_of(call)).child(child as usize)
    }

    /// Whether the operand is what the term applies.
    #[inline]
    pub fn is_callee(&self, operand: Operand) -> bool {
        std::ptr::eq(self.operand(operand), function_of(&self.term))
    }

    /// Puts a value in place of the awaited operand.
    #[inline]
    pub fn receive(&mut self, value: Term) {
        place(&mut self.term, self.awaited, value);
        // The value may have made a partial call fail, which comes before the later arguments.
        if self.awaited.inner > 0 && function_of(&self.term).missing_arguments() == 0 {
            self.agenda = None;
        }
    }
}

/// What an application applies. Any other term gives itself.
#[inline]
fn function_of(term: &Term) -> &Term {
    if let View::Apply { function, .. } = term.view() { function } else { term }
}

/// It recurses at most once for each parameter of a function.
fn place(term: &mut Term, operand: Operand, value: Term) {
    match operand.inner.checked_sub(1) {
        None => term.set_child(operand.child as usize, value),
        Some(inner) => {
            let mut function = function_of(term).clone();
            place(&mut function, Operand { inner, ..operand }, value);
            let path = Operand::of(term, function_of(term));
            place(term, path, function);
        }
    }
}
