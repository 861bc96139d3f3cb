//! A derivation of a type as plain data: its judgements, their constraints, and how it ends.

use std::collections::HashSet;
use std::ops::Range;

use super::{Limit, Unification};
use crate::derivation::{self, JudgementId, Tree};
use crate::semantics::Generalize;
use crate::syntax::{Form, Name, Term};
use crate::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// `env |- e : t -| C`
    Inference,
    /// `env |- e : t`
    Checking,
}

/// `'a 'b . t`. It quantifies nothing for a name that has one type.
#[derive(Clone)]
pub(crate) struct Scheme {
    pub quantified: Vec<Name>,
    pub ty: Type,
}

/// The newest of some `Typing::entries`. `None` has only the names from outside the term.
pub(crate) type Env = Option<usize>;

pub(crate) struct Entry {
    pub name: Name,
    pub scheme: Scheme,
    pub outer: Env,
    /// Whether no type variable is free in it or in any entry before it.
    pub is_closed: bool,
}

pub(crate) struct Judgement {
    pub env: Env,
    pub term: Term,
    /// The `t` of `(e : t)`, which a term does not keep.
    pub annotation: Option<Type>,
    /// `None` if the derivation stopped before it was concluded.
    pub ty: Option<Type>,
    /// The constraints that its own rule adds.
    pub constraints: Vec<usize>,
    pub rule: &'static str,
    pub premises: Vec<Premise>,
    pub parent: Option<JudgementId>,
    /// The judgements above it are those from it up to this one.
    pub end: JudgementId,
    /// The moments at which it is begun and concluded.
    pub appears: usize,
    pub concluded: usize,
    pub fails: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Premise {
    Judgement(JudgementId),
    /// A part of the work of `generalize` or `instantiate`, by the moment at which it is done.
    Note(usize),
}

pub(crate) enum Note {
    /// With the fresh variable for each that the scheme quantifies.
    Instantiate(Scheme, Vec<Type>),
    /// `C1`, and its solution if it has one.
    Solve(Vec<usize>, Option<Vec<(Name, Type)>>),
    /// The solution is applied to a name's type. It also changed these entries.
    Apply { name: Name, before: Type, after: Type, changed: Vec<usize> },
    /// A new entry, with the variables that the environment and the value restriction held back.
    Quantify { entry: usize, in_env: Vec<Name>, restricted: Vec<Name> },
    /// A new entry, for which nothing was solved or quantified.
    Keep(usize),
}

pub(crate) struct Constraint {
    pub sides: [Type; 2],
    /// Constraints that are written alike have the same number.
    pub likeness: usize,
    /// The judgement whose rule adds it.
    pub judgement: JudgementId,
    /// The judgement of the code that it is about.
    pub about: JudgementId,
    /// What the rule asks, as a clause.
    pub reason: &'static str,
    /// How many judgements had been begun when it was made.
    pub after: usize,
}

pub(crate) enum Ending {
    Typed(Type),
    /// Unification fails, in a part of this constraint.
    Unsolvable(usize),
    Unbound(JudgementId),
    Limit(Limit),
}

/// The derivation of a term's type, by inference or by checking.
pub struct Typing {
    pub(crate) relation: Relation,
    pub(crate) generalize: Generalize,
    /// Each comes before its premises.
    pub(crate) judgements: Vec<Judgement>,
    /// In the order that they were made.
    pub(crate) constraints: Vec<Constraint>,
    pub(crate) entries: Vec<Entry>,
    /// What happens at each moment: a judgement is begun or concluded, or gets a note.
    pub(crate) moments: Vec<(JudgementId, Option<Note>)>,
    /// The names of `I` that are used.
    pub(crate) outside: Vec<(Name, Scheme)>,
    /// The names that a last definition binds.
    pub(crate) defined: Vec<(Name, Type)>,
    /// The constraints that were given to `unification`, in order.
    pub(crate) solved: Vec<usize>,
    pub(crate) unification: Option<Unification>,
    pub(crate) ending: Ending,
    /// Whether OCaml accepts the term, if the checker can tell.
    pub(crate) is_accepted: Option<bool>,
    /// Whether it uses the book's `<=`, which is less general than OCaml's.
    pub(crate) compares_integers: bool,
}

impl Typing {
    /// The term's type with the solution applied, if it has one.
    pub fn solved_type(&self) -> Option<&Type> {
        match &self.ending {
            Ending::Typed(ty) => Some(ty),
            Ending::Unsolvable(_) | Ending::Unbound(_) | Ending::Limit(_) => None,
        }
    }

    /// Whether it stopped at a limit, so that the term may or may not have a type.
    pub fn is_unfinished(&self) -> bool {
        matches!(self.ending, Ending::Limit(_))
    }

    /// Whether the setting `generalize` has a say in it.
    pub(crate) fn has_let(&self) -> bool {
        let is_let = |it: &Judgement| matches!(it.term.form(), Form::Let { .. });
        self.judgements.iter().any(|it| is_let(it) && it.rule != "definition")
    }

    /// The first `most` constraints of some judgements, in the book's order and with no repeats.
    pub(crate) fn constraints_of(&self, judgements: Range<usize>, most: usize) -> Vec<usize> {
        let (mut seen, mut listed) = (HashSet::new(), Vec::new());
        for judgement in &self.judgements[judgements] {
            for &index in &judgement.constraints {
                if listed.len() == most {
                    return listed;
                }
                if seen.insert(self.constraints[index].likeness) {
                    listed.push(index);
                }
            }
        }
        listed
    }

    pub(crate) fn sides_of(&self, constraints: &[usize]) -> Vec<[Type; 2]> {
        constraints.iter().map(|&index| self.constraints[index].sides.clone()).collect()
    }

    /// The newest first.
    pub(crate) fn entries_of(&self, env: Env) -> impl Iterator<Item = &Entry> {
        std::iter::successors(env, |&at| self.entries[at].outer).map(|at| &self.entries[at])
    }

    /// The judgement itself, and then each that it is a premise of.
    pub(crate) fn way_out(&self, id: JudgementId) -> Vec<JudgementId> {
        std::iter::successors(Some(id), |&id| self.judgements[id].parent).collect()
    }
}

impl Tree for Typing {
    type Premise = Premise;

    fn premises(&self, id: JudgementId) -> &[Premise] {
        &self.judgements[id].premises
    }

    fn rule_name(&self, id: JudgementId) -> &'static str {
        self.judgements[id].rule
    }

    fn is_unexpanded(&self, _: JudgementId) -> bool {
        false
    }

    fn fails(&self, id: JudgementId) -> bool {
        self.judgements[id].fails
    }
}

impl derivation::Premise for Premise {
    fn of_judgement(id: JudgementId) -> Premise {
        Premise::Judgement(id)
    }

    fn judgement(&self) -> Option<JudgementId> {
        match self {
            Premise::Judgement(id) => Some(*id),
            Premise::Note(_) => None,
        }
    }

    fn is_in_tree(&self) -> bool {
        matches!(self, Premise::Judgement(_))
    }
}
