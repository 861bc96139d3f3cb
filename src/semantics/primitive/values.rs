//! Taking OCaml values apart and building them, within the budget of one step.

use crate::limits::{STEP_WORK, STRING_BYTES};
use crate::semantics::{Fault, Limit, Stuck};
use crate::syntax::library::Primitive;
use crate::syntax::store::Store;
use crate::syntax::{Census, Constant, Form, Library, Name, Term, View};

/// Reading this many bytes of a string costs as much as visiting one node.
const BYTES_PER_NODE: usize = 64;

/// The work that one step has done so far. Dropping it records that work in the census.
#[derive(Default)]
pub struct Work<'a> {
    spent: usize,
    /// Without one, a location is of the wrong type for everything.
    pub store: Option<&'a Store>,
}

impl<'a> Work<'a> {
    pub fn over(store: Option<&'a Store>) -> Work<'a> {
        Work { spent: 0, store }
    }

    #[inline]
    pub fn spend(&mut self, nodes: usize) -> Result<(), Fault> {
        self.spent += nodes;
        if self.spent > STEP_WORK { Err(Limit::StepWork.into()) } else { Ok(()) }
    }

    pub fn read(&mut self, bytes: usize) -> Result<(), Fault> {
        self.spend(bytes / BYTES_PER_NODE)
    }

    /// The head and tail of a list, or nothing if it is empty.
    #[inline]
    pub fn next(&mut self, list: &'a Term) -> Result<Option<(&'a Term, &'a Term)>, Fault> {
        match self.store.map_or(list, |store| store.follow(list)).view() {
            View::Nil => Ok(None),
            View::Cons { head, tail, .. } => self.spend(1).map(|()| Some((head, tail))),
            _ => Err(expected("a list", list)),
        }
    }

    pub fn elements(&mut self, mut list: &'a Term) -> Result<Vec<&'a Term>, Fault> {
        let mut elements = Vec::new();
        while let Some((head, tail)) = self.next(list)? {
            elements.push(head);
            list = tail;
        }
        Ok(elements)
    }
}

impl Drop for Work<'_> {
    #[inline]
    fn drop(&mut self) {
        Census::charge(self.spent);
    }
}

pub fn expected(expected: &'static str, found: &Term) -> Fault {
    Stuck::Argument { expected, found: found.clone() }.into()
}

pub fn as_int(term: &Term) -> Result<i64, Fault> {
    match term.form() {
        Form::Constant(Constant::Int(n)) => Ok(*n),
        _ => Err(expected("an integer", term)),
    }
}

pub fn as_float(term: &Term) -> Result<f64, Fault> {
    match term.form() {
        Form::Constant(Constant::Float(x)) => Ok(*x),
        _ => Err(expected("a float", term)),
    }
}

pub fn as_bool(term: &Term) -> Result<bool, Fault> {
    match term.form() {
        Form::Constant(Constant::Bool(b)) => Ok(*b),
        _ => Err(expected("a boolean", term)),
    }
}

pub fn as_char(term: &Term) -> Result<u8, Fault> {
    match term.form() {
        Form::Constant(Constant::Char(c)) => Ok(*c),
        _ => Err(expected("a character", term)),
    }
}

pub fn as_string(term: &Term) -> Result<&[u8], Fault> {
    match term.form() {
        Form::Constant(Constant::String(bytes)) => Ok(bytes),
        _ => Err(expected("a string", term)),
    }
}

/// Data that refers to itself is a location, so whatever takes data apart needs the store.
pub fn as_pair<'a>(term: &'a Term, store: &'a Store) -> Result<(&'a Term, &'a Term), Fault> {
    match store.follow(term).view() {
        View::Tuple { parts: [first, second] } => Ok((first, second)),
        _ => Err(expected("a pair", term)),
    }
}

/// Looks only at the first cell, so that it costs nothing. A cyclic list is a location.
pub fn as_list(term: &Term) -> Result<&Term, Fault> {
    match term.form() {
        Form::Nil | Form::Cons { .. } | Form::Location(_) => Ok(term),
        _ => Err(expected("a list", term)),
    }
}

pub fn as_unit(term: &Term) -> Result<(), Fault> {
    match term.form() {
        Form::Constant(Constant::Unit) => Ok(()),
        _ => Err(expected("()", term)),
    }
}

/// Which one-step function a term is, if it is one.
pub fn primitive_of(term: &Term) -> Option<Primitive> {
    let Form::Library(library) = term.form() else { return None };
    library.primitive()
}

/// The call of a library function.
pub fn call_of(name: &str, arguments: &[Term]) -> Term {
    let head = Library::find(name).map_or_else(|| Form::Var(Name::new(name)), Form::Library);
    arguments.iter().cloned().fold(Term::leaf(head), Term::apply)
}

pub fn float(x: f64) -> Term {
    Term::constant(Constant::Float(x))
}

pub fn char(c: u8) -> Term {
    Term::constant(Constant::Char(c))
}

pub fn pair(first: Term, second: Term) -> Term {
    Term::new(Form::Tuple, [first, second])
}

pub fn option(contents: Option<Term>) -> Term {
    Term::construct(if contents.is_some() { "Some" } else { "None" }, contents)
}

pub fn nil() -> Term {
    Term::leaf(Form::Nil)
}

pub fn cons(head: Term, tail: Term) -> Term {
    Term::new(Form::Cons { bracketed: true }, [head, tail])
}

pub fn prepend(elements: &[&Term], tail: Term) -> Term {
    Term::list(elements.iter().copied().cloned(), tail)
}

/// Checks the length of a string before it is allocated.
pub fn string_length(bytes: u64) -> Result<usize, Fault> {
    if bytes > STRING_BYTES as u64 { Err(Limit::String.into()) } else { Ok(bytes as usize) }
}

/// The parts as one string, with `separator` between them.
pub fn join(parts: &[&[u8]], separator: &[u8]) -> Result<Term, Fault> {
    let separators = parts.len().saturating_sub(1) as u64 * separator.len() as u64;
    string_length(parts.iter().map(|part| part.len() as u64).sum::<u64>() + separators)?;
    Ok(Term::string(parts.join(separator)))
}

/// Raises an exception that has no argument.
pub fn raise(exception: &str) -> Fault {
    Fault::Raise(Term::construct(exception, None))
}

pub fn failure(message: &str) -> Fault {
    Fault::Raise(Term::construct("Failure", Some(Term::string(message))))
}

pub fn invalid_argument(message: &str) -> Fault {
    Fault::Raise(Term::construct("Invalid_argument", Some(Term::string(message))))
}
