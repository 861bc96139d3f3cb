//! Matching a value against a pattern.

use smallvec::{SmallVec, smallvec};

use super::{Bindings, Stuck};
use crate::syntax::{Constant, Form, Term};

/// The part of a pattern that did not fit, and the part of the value that it met.
#[derive(Clone, Debug)]
pub struct Mismatch {
    pub pattern: Term,
    pub found: Term,
}

/// `Ok(None)` is a match. An error is a clash of types, which OCaml would have refused to run.
pub type Verdict = Result<Option<Mismatch>, Stuck>;

/// Whether a pattern takes any term without looking at it.
#[inline]
pub fn takes_anything(pattern: &Term) -> bool {
    matches!(pattern.form(), Form::Binder(_) | Form::Wildcard)
}

/// The alternatives of an arm of `match` that are for exceptions, or those that are for values.
pub fn alternatives(pattern: &Term, for_exception: bool) -> SmallVec<[&Term; 2]> {
    match pattern.form() {
        Form::Or => {
            pattern.children().iter().flat_map(|p| alternatives(p, for_exception)).collect()
        }
        Form::Exception if for_exception => smallvec![pattern.child(0)],
        Form::Exception => smallvec![],
        _ if for_exception => smallvec![],
        _ => smallvec![pattern],
    }
}

/// Whether a term is a `try`, or a `match` with an `exception` arm.
pub fn is_handler(term: &Term) -> bool {
    let handles = |arm: &Term| !alternatives(arm.child(0), true).is_empty();
    match term.form() {
        Form::Try => true,
        Form::Match => term.children()[1..].iter().any(handles),
        _ => false,
    }
}

/// Matches the first of the patterns that fits, and adds what its variables take to `bindings`.
pub fn match_any<'a>(
    patterns: impl IntoIterator<Item = &'a Term>,
    value: &Term,
    bindings: &mut Bindings,
) -> Verdict {
    let (before, mut mismatch) = (bindings.len(), None);
    for pattern in patterns {
        mismatch = match_pattern(pattern, value, bindings)?;
        if mismatch.is_none() {
            break;
        }
        bindings.truncate(before);
    }
    Ok(mismatch)
}

/// Adds what the pattern's variables take to `bindings`, from left to right.
/// It recurses only into `|`, whose nesting the parser bounds.
pub fn match_pattern(pattern: &Term, value: &Term, bindings: &mut Bindings) -> Verdict {
    let mut pending: SmallVec<[(&Term, &Term); 8]> = smallvec![(pattern, value)];
    while let Some((pattern, found)) = pending.pop() {
        let clash = || Stuck::Pattern { pattern: pattern.clone(), found: found.clone() };
        let (parts, contents) = (pattern.children(), found.children());
        let fits = match (pattern.form(), found.form()) {
            (Form::Wildcard, _) => true,
            (Form::Binder(name), _) => {
                bindings.push((*name, found.clone()));
                true
            }
            (Form::Alias, _) => {
                pending.extend(parts.iter().rev().map(|part| (part, found)));
                true
            }
            (Form::Or, _) => match_any(parts, found, bindings)?.is_none(),
            (Form::Constant(Constant::Float(a)), Form::Constant(Constant::Float(b))) => a == b,
            (Form::Constant(a), Form::Constant(b)) if same_type(a, b) => a == b,
            (&Form::Range(a, b), Form::Constant(Constant::Char(c))) => {
                (a.min(b)..=a.max(b)).contains(c)
            }
            (Form::Nil, Form::Cons { .. }) | (Form::Cons { .. }, Form::Nil) => false,
            (Form::Construct(a), Form::Construct(b)) if a.name != b.name => false,
            // OCaml lets `C _` stand for a constructor with any number of arguments, even none.
            (Form::Construct(_), Form::Construct(_))
                if parts.first().is_some_and(|part| *part.form() == Form::Wildcard) =>
            {
                true
            }
            (Form::Nil, Form::Nil)
            | (Form::Cons { .. }, Form::Cons { .. })
            | (Form::Tuple, Form::Tuple)
            | (Form::Construct(_), Form::Construct(_))
                if parts.len() == contents.len() =>
            {
                pending.extend(parts.iter().zip(contents).rev());
                true
            }
            (Form::Record(wanted), Form::Record(present)) => {
                for (name, part) in wanted.names.iter().zip(parts).rev() {
                    let place = present.names.iter().position(|field| field == name);
                    pending.push((part, &contents[place.ok_or_else(clash)?]));
                }
                true
            }
            _ => return Err(clash()),
        };
        if !fits {
            return Ok(Some(Mismatch { pattern: pattern.clone(), found: found.clone() }));
        }
    }
    Ok(None)
}

fn same_type(a: &Constant, b: &Constant) -> bool {
    std::mem::discriminant(a) == std::mem::discriminant(b)
}
