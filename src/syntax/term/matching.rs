//! Whether a value fits a pattern, and what the pattern's variables then take.

use std::mem::discriminant;

use smallvec::SmallVec;

use super::facts::Kind;
use super::{Constant, Form, Term, View};
use crate::syntax::Name;
use crate::syntax::store::{Cell, Collection, Store};

/// The part of a pattern that did not fit, and the part of the value that it met.
#[derive(Clone, Debug)]
pub struct Mismatch {
    pub pattern: Term,
    pub found: Term,
}

/// A pattern and a value of different types, which OCaml would have refused to run. A `lazy`
/// pattern gives one too when it meets a cell that is not yet forced.
pub(crate) struct Clash(pub Mismatch);

type Bindings = SmallVec<[(Name, Term); 4]>;

/// `Ok(None)` is a match.
type Verdict = Result<Option<Mismatch>, Clash>;

impl Term {
    /// Matches this value, and adds what the pattern's variables take, from left to right.
    /// A pattern sees through the locations of `store`.
    #[inline]
    pub(crate) fn match_against(
        &self,
        pattern: &Term,
        store: Option<&Store>,
        bindings: &mut Bindings,
    ) -> Verdict {
        let View::Binder(name) = pattern.view() else {
            return match_parts(pattern, self, store, bindings);
        };
        bindings.push((name, self.clone()));
        Ok(None)
    }

    /// The same for the first of the patterns that this value fits.
    pub(crate) fn match_any<'a>(
        &self,
        patterns: impl IntoIterator<Item = &'a Term>,
        store: Option<&Store>,
        bindings: &mut Bindings,
    ) -> Verdict {
        let (before, mut mismatch) = (bindings.len(), None);
        for pattern in patterns {
            mismatch = self.match_against(pattern, store, bindings)?;
            if mismatch.is_none() {
                break;
            }
            bindings.truncate(before);
        }
        Ok(mismatch)
    }
}

/// It recurses only into `|` and arrays, whose nesting the parser bounds.
fn match_parts(
    pattern: &Term,
    value: &Term,
    store: Option<&Store>,
    bindings: &mut Bindings,
) -> Verdict {
    let (mut first, mut pending) = (Some((pattern, value)), SmallVec::<[_; 8]>::new());
    while let Some((pattern, found)) = first.take().or_else(|| pending.pop()) {
        let here = || Mismatch { pattern: pattern.clone(), found: found.clone() };
        let (parts, contents) = (pattern.children(), found.children());
        let fits = match (pattern.view(), found.form()) {
            (View::Wildcard, _) => true,
            (View::Binder(name), _) => {
                bindings.push((name, found.clone()));
                true
            }
            (View::Alias { pattern, binder }, _) => {
                pending.extend([(binder, found), (pattern, found)]);
                true
            }
            (View::Or { alternatives }, _) => {
                found.match_any(alternatives, store, bindings)?.is_none()
            }
            (view, Form::Location(_)) => match (view, store.and_then(|it| it.read(found, None))) {
                (View::Lazy { body }, Some(Cell::Forced(value))) => {
                    pending.push((body, value));
                    true
                }
                (View::Array { elements }, Some(Cell::Items(Collection::Array, items))) => {
                    let mut pairs = elements.iter().zip(items.iter());
                    while let Some((part, item)) =
                        pairs.next().filter(|_| items.len() == parts.len())
                    {
                        if let Some(mismatch) = item.match_against(part, store, bindings)? {
                            return Ok(Some(mismatch));
                        }
                    }
                    items.len() == parts.len()
                }
                (_, Some(Cell::Record(value) | Cell::Recursive(value))) => {
                    pending.push((pattern, value));
                    true
                }
                _ => return Err(Clash(here())),
            },
            (View::Constant(Constant::Float(a)), Form::Constant(Constant::Float(b))) => a == b,
            (View::Constant(a), Form::Constant(b)) if discriminant(a) == discriminant(b) => a == b,
            (View::Range(a, b), Form::Constant(Constant::Char(c))) => {
                (a.min(b)..=a.max(b)).contains(c)
            }
            (View::Nil, Form::Cons { .. }) | (View::Cons { .. }, Form::Nil) => false,
            (View::Construct { constructor: a, .. }, Form::Construct(b)) if a.name != b.name => {
                false
            }
            // OCaml lets `C _` stand for a constructor with any number of arguments, even none.
            (View::Construct { argument: Some(argument), .. }, Form::Construct(_))
                if matches!(argument.form(), Form::Wildcard) =>
            {
                true
            }
            (View::Nil, Form::Nil)
            | (View::Cons { .. }, Form::Cons { .. })
            | (View::Tuple { .. }, Form::Tuple)
            | (View::Construct { .. }, Form::Construct(_))
                if parts.len() == contents.len() =>
            {
                // Most parts are variables, which need not wait their turn until another part does.
                let mut pairs = parts.iter().zip(contents);
                for (part, content) in pairs.by_ref() {
                    match part.form() {
                        Form::Binder(name) => bindings.push((*name, content.clone())),
                        _ => first = Some((part, content)),
                    }
                    if first.is_some() {
                        break;
                    }
                }
                pairs.rev().for_each(|pair| pending.push(pair));
                true
            }
            (View::Record { fields: wanted, values: parts }, Form::Record(present)) => {
                for (name, part) in wanted.names.iter().zip(parts).rev() {
                    let place = present.names.iter().position(|field| field == name);
                    pending.push((part, &contents[place.ok_or_else(|| Clash(here()))?]));
                }
                true
            }
            (
                View::Constant(_)
                | View::Range(..)
                | View::Nil
                | View::Cons { .. }
                | View::Tuple { .. }
                | View::Construct { .. }
                | View::Record { .. }
                | View::Array { .. }
                | View::Lazy { .. }
                | View::Exception { .. },
                _,
            ) => return Err(Clash(here())),
            _ => {
                let may_be_pattern = matches!(pattern.form().kind(), Kind::Data | Kind::Pattern);
                debug_assert!(!may_be_pattern, "the pattern {pattern:?} needs a case here");
                return Err(Clash(here()));
            }
        };
        if !fits {
            return Ok(Some(here()));
        }
    }
    Ok(None)
}
