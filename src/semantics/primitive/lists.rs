//! Library functions on lists. Each walks no more of its list than OCaml's does.

use super::comparison::{identical, total_order};
use super::values::*;
use crate::semantics::Fault;
use crate::syntax::Term;
use crate::syntax::library::List;
use crate::syntax::store::Store;

pub fn call(function: List, arguments: &[&Term], store: &Store) -> Result<Term, Fault> {
    use List::*;
    let work = &mut Work::over(Some(store));
    let (first, last) = (arguments[0], arguments[arguments.len() - 1]);
    Ok(match function {
        Length => Term::int(skip(first, i64::MAX, work)?.0),
        IsEmpty => Term::bool(work.next(first)?.is_none()),
        CompareLengths => {
            let mut lists = (first, last);
            loop {
                match (work.next(lists.0)?, work.next(lists.1)?) {
                    (Some((_, left)), Some((_, right))) => lists = (left, right),
                    (left, right) => break Term::int(left.is_some().cmp(&right.is_some()) as i64),
                }
            }
        }
        CompareLengthWith => {
            let length = as_int(last)?;
            Term::int(skip(first, length + 1, work)?.0.cmp(&length) as i64)
        }
        Cons => cons(first.clone(), as_list(last)?.clone()),
        Singleton => cons(first.clone(), nil()),
        Hd => work.next(first)?.ok_or_else(|| failure("hd"))?.0.clone(),
        Tl => work.next(first)?.ok_or_else(|| failure("tl"))?.1.clone(),
        Nth => nth(first, as_int(last)?, work)?.ok_or_else(|| failure("nth"))?,
        NthOpt => option(nth(first, as_int(last)?, work)?),
        Rev => reverse_onto(first, nil(), work)?,
        RevAppend => reverse_onto(first, as_list(last)?.clone(), work)?,
        Concat => {
            let mut all = Vec::new();
            for list in work.elements(first)? {
                all.append(&mut work.elements(list)?);
            }
            prepend(&all, nil())
        }
        Take if as_int(first)? < 0 => return Err(invalid_argument("List.take")),
        Take => {
            let count = skip(last, as_int(first)?, work)?.0;
            prepend(&front(last, count, work)?, nil())
        }
        Drop if as_int(first)? < 0 => return Err(invalid_argument("List.drop")),
        Drop => skip(last, as_int(first)?, work)?.1.clone(),
        Mem | Memq | MemAssoc => Term::bool(search(function, first, last, store, work)?.is_some()),
        Assoc | AssocOpt => match (search(function, first, last, store, work)?, function) {
            (Some(found), Assoc) => as_pair(found.element, store)?.1.clone(),
            (None, Assoc) => return Err(raise("Not_found")),
            (Some(found), _) => option(Some(as_pair(found.element, store)?.1.clone())),
            (None, _) => option(None),
        },
        RemoveAssoc => match search(function, first, last, store, work)? {
            Some(found) => prepend(&front(last, found.index, work)?, found.rest.clone()),
            None => last.clone(),
        },
        Split => {
            let pairs = work.elements(first)?;
            work.spend(pairs.len())?;
            let (mut firsts, mut seconds) = (nil(), nil());
            for element in pairs.into_iter().rev() {
                let (a, b) = as_pair(element, store)?;
                (firsts, seconds) = (cons(a.clone(), firsts), cons(b.clone(), seconds));
            }
            pair(firsts, seconds)
        }
        Combine => {
            let (mut lists, mut pairs) = ((first, last), Vec::new());
            loop {
                match (work.next(lists.0)?, work.next(lists.1)?) {
                    (Some((a, left)), Some((b, right))) => {
                        pairs.push((a, b));
                        lists = (left, right);
                    }
                    (None, None) => break,
                    _ => return Err(invalid_argument("List.combine")),
                }
            }
            Term::list(pairs.into_iter().map(|(a, b)| pair(a.clone(), b.clone())), nil())
        }
    })
}

/// Passes up to `most` elements. Gives how many there were, and the rest of the list.
fn skip<'a>(list: &'a Term, most: i64, work: &mut Work<'a>) -> Result<(i64, &'a Term), Fault> {
    let (mut count, mut rest) = (0, as_list(list)?);
    while count < most
        && let Some((_, tail)) = work.next(rest)?
    {
        (count, rest) = (count + 1, tail);
    }
    Ok((count, rest))
}

/// The first `count` elements of a list that is known to have them.
fn front<'a>(mut list: &'a Term, count: i64, work: &Work<'a>) -> Result<Vec<&'a Term>, Fault> {
    // The elements were paid for when they were counted.
    let (mut elements, mut again) = (Vec::new(), Work::over(work.store));
    while let Some((head, tail)) = again.next(list)?.filter(|_| (elements.len() as i64) < count) {
        elements.push(head);
        list = tail;
    }
    Ok(elements)
}

fn nth<'a>(list: &'a Term, index: i64, work: &mut Work<'a>) -> Result<Option<Term>, Fault> {
    let rest = skip(list, index, work)?.1;
    if index < 0 {
        return Err(invalid_argument("List.nth"));
    }
    Ok(work.next(rest)?.map(|(head, _)| head.clone()))
}

fn reverse_onto<'a>(
    mut list: &'a Term,
    mut reversed: Term,
    work: &mut Work<'a>,
) -> Result<Term, Fault> {
    while let Some((head, tail)) = work.next(list)? {
        (reversed, list) = (cons(head.clone(), reversed), tail);
    }
    Ok(reversed)
}

struct Found<'a> {
    index: i64,
    element: &'a Term,
    rest: &'a Term,
}

/// The first element that is `wanted` or has that key, as `function` judges it.
fn search<'a>(
    function: List,
    wanted: &Term,
    mut list: &'a Term,
    store: &Store,
    work: &mut Work<'a>,
) -> Result<Option<Found<'a>>, Fault> {
    let mut index = 0;
    while let Some((head, tail)) = work.next(list)? {
        let found = match function {
            List::Memq => identical(wanted, head, work)?,
            List::Mem => total_order(wanted, head, work)?.is_eq(),
            _ => total_order(wanted, as_pair(head, store)?.0, work)?.is_eq(),
        };
        if found {
            return Ok(Some(Found { index, element: head, rest: tail }));
        }
        (index, list) = (index + 1, tail);
    }
    Ok(None)
}
