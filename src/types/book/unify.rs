//! Unification, with a record of each case that it takes.

use super::{Limit, Solution, Work, variables};
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Case {
    /// The same base type or variable on both sides.
    Same,
    /// `'x = t`
    VariableLeft,
    /// `t = 'x`
    VariableRight,
    /// `t1 -> t2 = t3 -> t4`, or another shared constructor.
    Split,
    Clash,
    Occurs,
}

pub(crate) struct Step {
    pub case: Case,
    /// How many bindings came before it.
    pub bound: usize,
    first: usize,
}

/// A cell of a list of constraints. The lists of all the steps share their tails.
struct Cell {
    sides: [Type; 2],
    /// Which of the given constraints it is, or is a part of.
    source: usize,
    next: Option<usize>,
}

/// The steps of `unify(C)`, and the solution as far as they came.
pub struct Unification {
    pub(crate) steps: Vec<Step>,
    pub(crate) solution: Solution,
    pub(crate) limit: Option<Limit>,
    cells: Vec<Cell>,
}

impl Unification {
    pub(crate) fn new(constraints: &[[Type; 2]], work: &mut Work) -> Unification {
        let (steps, solution, cells) = Default::default();
        let mut unification = Unification { steps, solution, limit: None, cells };
        let mut first = None;
        for (source, sides) in constraints.iter().enumerate().rev() {
            first = unification.push(sides.clone(), source, first);
        }
        unification.limit = unification.run(first, work).err();
        unification
    }

    /// The book applies each binding to all the remaining constraints at once. Here a constraint
    /// gets them when its turn comes, or when it is shown, which gives the same constraint.
    fn run(&mut self, mut pending: Option<usize>, work: &mut Work) -> Result<(), Limit> {
        while let Some(first) = pending {
            let Cell { sides: [left, right], source, next } = &self.cells[first];
            let (source, bound) = (*source, self.solution.bindings.len());
            let (left, right) =
                (self.solution.apply(left, work)?, self.solution.apply(right, work)?);
            pending = *next;
            let case = match (&left, &right) {
                _ if left.parts().is_empty() && left == right => Case::Same,
                (Type::Variable(x), t) if !variables(t).contains(x) => {
                    self.solution.bind(*x, right);
                    Case::VariableLeft
                }
                (t, Type::Variable(x)) if !variables(t).contains(x) => {
                    self.solution.bind(*x, left);
                    Case::VariableRight
                }
                (Type::Variable(_), _) | (_, Type::Variable(_)) => Case::Occurs,
                _ if left.has_form_of(&right) => {
                    for (left, right) in left.parts().iter().zip(right.parts()).rev() {
                        pending = self.push([left.clone(), right.clone()], source, pending);
                    }
                    Case::Split
                }
                _ => Case::Clash,
            };
            self.steps.push(Step { case, bound, first });
            pending = pending.filter(|_| self.failure().is_none());
        }
        Ok(())
    }

    fn push(&mut self, sides: [Type; 2], source: usize, next: Option<usize>) -> Option<usize> {
        self.cells.push(Cell { sides, source, next });
        Some(self.cells.len() - 1)
    }

    /// The number of the step at which it fails.
    pub(crate) fn failure(&self) -> Option<usize> {
        let has_failed = matches!(self.steps.last()?.case, Case::Clash | Case::Occurs);
        has_failed.then(|| self.steps.len() - 1)
    }

    pub fn is_solved(&self) -> bool {
        self.limit.is_none() && self.failure().is_none()
    }

    /// The constraints that remain before a step, as they stand then.
    pub(crate) fn remaining(&self, step: usize) -> impl Iterator<Item = [Type; 2]> {
        let Step { first, bound, .. } = self.steps[step];
        let cells = std::iter::successors(Some(first), |&cell| self.cells[cell].next);
        cells.map(move |cell| {
            let [left, right] = &self.cells[cell].sides;
            [self.solution.apply_first(bound, left), self.solution.apply_first(bound, right)]
        })
    }

    /// The constraint that a step takes.
    pub(crate) fn taken(&self, step: usize) -> [Type; 2] {
        self.remaining(step).next().unwrap_or([Type::Folded, Type::Folded])
    }

    /// Which of the given constraints a step works on.
    pub(crate) fn source(&self, step: usize) -> usize {
        self.cells[self.steps[step].first].source
    }
}

impl Type {
    /// Whether both are arrows, tuples of one length, or uses of one type constructor.
    pub(crate) fn has_form_of(&self, other: &Type) -> bool {
        let is_alike = match (self, other) {
            (Type::Constructor(one, _), Type::Constructor(other, _)) => one == other,
            (Type::Arrow(_), Type::Arrow(_)) | (Type::Tuple(_), Type::Tuple(_)) => true,
            _ => false,
        };
        is_alike && self.parts().len() == other.parts().len()
    }
}
