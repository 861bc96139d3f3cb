//! The book's rules for types: `env |- e : t -| C`, unification, and `env |- e : t`.
//!
//! With the book open, start at `rules.rs`, which has one arm for each rule. `generalize.rs` has
//! the polymorphic `let`, and `unify.rs` the cases of unification.

mod generalize;
mod inferring;
mod lower;
mod outside;
mod reading;
mod rules;
mod solution;
mod solve;
mod subject;
mod typing;
mod unify;

pub(crate) use reading::{Reader, read_constraints};
pub(crate) use solution::{Limit, Renaming, Solution, Work, map_variables, variables};
pub(crate) use subject::Subject;
pub(crate) use typing::{Ending, Env, Judgement, Note, Scheme};
pub use typing::{Premise, Relation, Typing};
pub(crate) use unify::Case;
pub use unify::Unification;
