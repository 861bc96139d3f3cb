//! Library functions on values of any type, and on pairs, booleans, options and results.

use super::comparison::{partial_order, total_order};
use super::hash::hash;
use super::values::*;
use crate::semantics::Fault;
use crate::syntax::library::General;
use crate::syntax::store::{Cell, Store};
use crate::syntax::{Term, View};

pub fn call(function: General, arguments: &[&Term], store: &Store) -> Result<Term, Fault> {
    let argument = |index: usize| arguments[index];
    let data = || store.follow(argument(0));
    let first = || argument(0).clone();
    let compared = || total_order(argument(0), argument(1), &mut Work::over(Some(store)));
    let choose = |keeps_first: fn(std::cmp::Ordering) -> bool| {
        let order = partial_order(argument(0), argument(1), &mut Work::over(Some(store)))?;
        Ok(argument(usize::from(!order.is_some_and(keeps_first))).clone())
    };
    let with_message = |exception: &str| {
        as_string(argument(0))?;
        Err(Fault::Raise(Term::construct(exception, Some(first()))))
    };
    Ok(match function {
        General::Fst => as_pair(argument(0), store)?.0.clone(),
        General::Snd => as_pair(argument(0), store)?.1.clone(),
        General::Raise => return Err(Fault::Raise(first())),
        General::Failwith => return with_message("Failure"),
        General::InvalidArg => return with_message("Invalid_argument"),
        General::Ignore => Term::unit(),
        General::Identity | General::Const => first(),
        General::Compare => Term::int(compared()? as i64),
        General::Equal => Term::bool(compared()?.is_eq()),
        General::Min => return choose(|order| order.is_le()),
        General::Max => return choose(|order| order.is_ge()),
        General::Hash => Term::int(hash(argument(0), store).into()),
        General::IsForced => Term::bool(match store.read(argument(0), None) {
            Some(Cell::Forced(_)) => true,
            Some(Cell::Suspended(body)) => {
                body.is_value() && body.as_closure().is_none_or(|closure| !closure.is_delayed)
            }
            Some(Cell::Forcing) => false,
            _ => return Err(expected("a lazy value", argument(0))),
        }),
        General::Not => Term::bool(!as_bool(argument(0))?),
        General::BoolToInt => Term::int(as_bool(argument(0))?.into()),

        General::None => option(None),
        General::Some => option(Some(first())),
        General::IsNone => Term::bool(as_option(data())?.is_none()),
        General::IsSome => Term::bool(as_option(data())?.is_some()),
        General::OptionGet => {
            as_option(data())?.ok_or_else(|| invalid_argument("option is None"))?.clone()
        }
        General::OptionJoin => as_option(data())?.unwrap_or(argument(0)).clone(),
        General::OptionToList => prepend(as_option(data())?.as_slice(), nil()),

        General::Ok => Term::construct("Ok", Some(first())),
        General::Error => Term::construct("Error", Some(first())),
        General::IsOk => Term::bool(as_result(data())?.is_ok()),
        General::IsError => Term::bool(as_result(data())?.is_err()),
        General::GetOk => {
            as_result(data())?.map_err(|_| invalid_argument("result is Error _"))?.clone()
        }
        General::GetError => {
            as_result(data())?.err().ok_or_else(|| invalid_argument("result is Ok _"))?.clone()
        }
        General::ResultJoin => as_result(data())?.unwrap_or(argument(0)).clone(),
        General::ResultToOption => option(as_result(data())?.ok().cloned()),
    })
}

fn as_option(term: &Term) -> Result<Option<&Term>, Fault> {
    if let View::Construct { constructor, argument } = term.view()
        && let ("None", None) | ("Some", Some(_)) = (&*constructor.name.text(), argument)
    {
        return Ok(argument);
    }
    Err(expected("an option", term))
}

fn as_result(term: &Term) -> Result<Result<&Term, &Term>, Fault> {
    if let View::Construct { constructor, argument: Some(contents) } = term.view() {
        match &*constructor.name.text() {
            "Ok" => return Ok(Ok(contents)),
            "Error" => return Ok(Err(contents)),
            _ => {}
        }
    }
    Err(expected("a result", term))
}
