//! The account of one step, which is written only when someone asks to see that step.

use crate::semantics::{Bindings, Definition, Mismatch, Rule, State};
use crate::syntax::{Path, Term};

/// A step, described. The result sits where the redex sat.
#[derive(Clone)]
pub struct Step {
    pub rule: Rule,
    pub redex: Term,
    pub result: Term,
    pub account: Account,
    pub after: State,
}

/// What a rule did on the way from the redex to the result.
#[derive(Clone, Debug, Default)]
pub struct Account {
    /// What each variable took.
    pub bindings: Bindings,
    /// Where the patterns that bound them are in the redex. A definition's are not in it.
    pub patterns: Vec<Path>,
    pub substitutions: Vec<Substituted>,
    /// The arms that were tried and did not match, as child numbers of the redex, and why.
    /// A failing pattern of `let` or `fun` is child 0.
    pub failed: Vec<(usize, Mismatch)>,
    /// The arm that matched, as a child number of the redex.
    pub arm: Option<usize>,
    /// The defined or library function that was called.
    pub called: Option<Term>,
    pub defined: Vec<Definition>,
    pub printed: Vec<u8>,
}

/// One `body{v/x, …}` in a step. A guard and its body are two, as are the arms of a `function`.
#[derive(Clone, Debug)]
pub struct Substituted {
    pub body: Term,
    /// Where `body` is in the redex, unless it comes from a definition.
    pub body_path: Option<Path>,
    /// Where the outcome, which has the shape of `body`, is in the result.
    pub result_path: Path,
    pub bindings: Bindings,
    /// The fresh names as they stood before this substitution.
    pub supply: crate::semantics::Supply,
}
