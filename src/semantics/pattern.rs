//! Patterns as the rules use them: what an arm is for, and what its variables take.

use smallvec::{SmallVec, smallvec};

use super::outcome::Stuck;
use super::substitution::Bindings;
pub use crate::syntax::Mismatch;
use crate::syntax::store::Store;
use crate::syntax::{Arm, Clash, Form, Term, View};

/// `Ok(None)` is a match. An error is a clash of types, which OCaml would have refused to run.
pub type Verdict = Result<Option<Mismatch>, Stuck>;

/// Whether a pattern takes any term without looking at it.
#[inline]
pub fn takes_anything(pattern: &Term) -> bool {
    matches!(pattern.form(), Form::Binder(_) | Form::Wildcard)
}

/// The alternatives of an arm of `match` that are for exceptions, or those that are for values.
pub fn alternatives(pattern: &Term, for_exception: bool) -> SmallVec<[&Term; 2]> {
    match pattern.view() {
        View::Or { alternatives: parts } => {
            parts.iter().flat_map(|part| alternatives(part, for_exception)).collect()
        }
        View::Exception { pattern } if for_exception => smallvec![pattern],
        View::Exception { .. } => smallvec![],
        _ if for_exception => smallvec![],
        _ => smallvec![pattern],
    }
}

/// The patterns by which an arm of `owner`, a `match` or a `try`, takes an exception or a value.
pub(crate) fn patterns_of<'a>(
    arm: Arm<'a>,
    owner: &Term,
    for_exception: bool,
) -> SmallVec<[&'a Term; 2]> {
    match owner.form() {
        Form::Try => smallvec![arm.pattern],
        _ => alternatives(arm.pattern, for_exception),
    }
}

/// Whether a term has a rule for an operand that raises: a `try`, a `match` with an `exception`
/// arm, or a cell that is being filled.
pub fn is_handler(term: &Term) -> bool {
    match term.view() {
        View::Try { .. } | View::Fill { .. } => true,
        View::Match { arms, .. } => {
            arms.iter().any(|arm| !alternatives(arm.pattern, true).is_empty())
        }
        _ => false,
    }
}

/// Matches the first of the patterns that fits, and adds what its variables take to `bindings`.
pub fn match_any<'a>(
    patterns: impl IntoIterator<Item = &'a Term>,
    value: &Term,
    bindings: &mut Bindings,
) -> Verdict {
    value.match_any(patterns, None, bindings).map_err(stuck)
}

/// The same, where patterns see through the locations of a store.
#[inline]
pub(crate) fn match_in<'a>(
    store: &Store,
    patterns: impl IntoIterator<Item = &'a Term>,
    value: &Term,
    bindings: &mut Bindings,
) -> Verdict {
    value.match_any(patterns, Some(store), bindings).map_err(stuck)
}

/// Adds what the pattern's variables take to `bindings`, from left to right.
#[inline]
pub fn match_pattern(pattern: &Term, value: &Term, bindings: &mut Bindings) -> Verdict {
    value.match_against(pattern, None, bindings).map_err(stuck)
}

fn stuck(Clash(Mismatch { pattern, found }): Clash) -> Stuck {
    Stuck::Pattern { pattern, found }
}
