//! The steps that `Map.Make` and `Set.Make` are written with.
//!
//! A map or a set is its elements in order, so a trace shows just what it holds. A place in one is
//! `Ok index` if the key is there, and otherwise `Error index` for where it would go.

use std::cmp::Ordering;
use std::ops::Range;

use super::comparison::total_order;
use super::values::*;
use crate::semantics::Fault;
use crate::syntax::library::{General, Primitive, Sorted, Text};
use crate::syntax::store::Store;
use crate::syntax::{Form, Term, View};

pub fn call(function: Sorted, arguments: &[&Term], store: &Store) -> Result<Term, Fault> {
    use Sorted::*;
    let (work, last) = (&mut Work::over(Some(store)), arguments[arguments.len() - 1]);
    let all = || match last.view() {
        View::Collection { elements } => Ok(elements),
        _ => Err(expected("a map or a set", last)),
    };
    let place = || {
        let wrong = || expected("a place in a map or a set", arguments[0]);
        let View::Construct { constructor, argument: Some(index) } = arguments[0].view() else {
            return Err(wrong());
        };
        let start = usize::try_from(as_int(index)?).map_err(|_| wrong())?;
        let end = start.saturating_add((constructor.name.text() == "Ok").into());
        if end <= all()?.len() { Ok(start..end) } else { Err(wrong()) }
    };
    Ok(match function {
        OfSet => Term::new(Form::Collection, work.elements(last)?.into_iter().cloned()),
        OfMap => entries(&work.elements(last)?, store)?,
        Elements => {
            work.spend(all()?.len())?;
            Term::list(all()?.iter().map(element), nil())
        }
        Cardinal => Term::int(all()?.len() as i64),
        Nth => {
            let index = usize::try_from(as_int(arguments[0])?).unwrap_or(usize::MAX);
            element(all()?.get(index).ok_or_else(|| raise("Not_found"))?)
        }
        // A set keeps the element that it has, and a map takes the new key.
        Insert if !place()?.is_empty() => last.clone(),
        Insert => spliced(last, place()?, Some(arguments[1].clone())),
        Bind => spliced(last, place()?, Some(entry(arguments[1], arguments[2]))),
        Delete => spliced(last, place()?, None),
        Search if is_built_in_order(arguments[0]) => search(arguments[1], all()?, work)?,
        // The program's own comparison runs in steps.
        Search => {
            let is_map = all()?.first().is_some_and(|it| *it.form() == Form::Entry);
            let bounds = [Term::int(0), Term::int(all()?.len() as i64)];
            let arguments: Vec<_> = arguments.iter().copied().cloned().chain(bounds).collect();
            call_of(if is_map { "Map.bisect'" } else { "Set.bisect'" }, &arguments)
        }
    })
}

/// Whether a function is `compare`, `Int.compare` or the like, under any name.
fn is_built_in_order(mut function: &Term) -> bool {
    while let View::Named(named) = function.view() {
        function = &named.function().body;
    }
    matches!(
        primitive_of(function),
        Some(Primitive::General(General::Compare) | Primitive::Text(Text::CharCompare))
    )
}

fn search(wanted: &Term, elements: &[Term], work: &mut Work) -> Result<Term, Fault> {
    let (mut low, mut high) = (0, elements.len());
    let place = |name, index: usize| Ok(Term::construct(name, Some(Term::int(index as i64))));
    while low < high {
        let middle = (low + high) / 2;
        match total_order(wanted, key(&elements[middle]), work)? {
            Ordering::Equal => return place("Ok", middle),
            Ordering::Less => high = middle,
            Ordering::Greater => low = middle + 1,
        }
    }
    place("Error", low)
}

/// The collection with `new`, or nothing, in place of the elements in `old`.
pub fn spliced(collection: &Term, old: Range<usize>, new: Option<Term>) -> Term {
    let all = collection.children();
    let (before, after) = (all[..old.start].iter().cloned(), all[old.end..].iter().cloned());
    Term::new(Form::Collection, before.chain(new).chain(after))
}

pub fn entry(key: &Term, value: &Term) -> Term {
    Term::new(Form::Entry, [key.clone(), value.clone()])
}

/// The collection with an entry for each pair.
pub fn entries(pairs: &[&Term], store: &Store) -> Result<Term, Fault> {
    let all = pairs.iter().map(|pair| as_pair(pair, store).map(|(key, value)| entry(key, value)));
    Ok(Term::new(Form::Collection, all.collect::<Result<Vec<_>, _>>()?))
}

/// An element as the program sees it: an entry is a pair.
pub fn element(element: &Term) -> Term {
    match element.view() {
        View::Entry { key, value } => pair(key.clone(), value.clone()),
        _ => element.clone(),
    }
}

pub fn key(element: &Term) -> &Term {
    match element.view() {
        View::Entry { key, .. } => key,
        _ => element,
    }
}
