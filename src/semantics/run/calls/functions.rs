//! What the source says of a function that substitution has left without a name.
//!
//! After `let add x y = x + y in add 1 2`, the redex that runs the body is `(fun y -> 1 + y) 2`.
//! Its origin leads back to `add`, and comparing it with `add`'s code shows that `x` was 1.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::convert::Infallible;
use std::iter::successors;

use super::{Argument, Call, CallSite};
use crate::semantics::globals::definitions::{Definition, named_bindings};
use crate::semantics::settings::{Fresh, Substitution};
use crate::semantics::small::State;
use crate::semantics::substitution::{Supply, substitute};
use crate::syntax::{Form, Legacy, Name, Role, Term, View};

/// The functions that are written in a program.
pub struct Functions {
    start: State,
    /// By the address of the origin of each one's last parameter. Many runs never need it.
    written: OnceCell<HashMap<usize, Written>>,
}

#[derive(Clone)]
struct Written {
    name: Option<Name>,
    /// From its first parameter on.
    code: Term,
}

impl Functions {
    /// Those of the run that begins with this line.
    pub fn new(start: State) -> Functions {
        Functions { start, written: OnceCell::new() }
    }

    /// The name of the function that is called. It costs less than `describe`.
    pub fn name(&self, site: &CallSite) -> Option<Name> {
        let function = site.parts().0;
        match function.view() {
            View::Named(named) => Some(named.function().name),
            View::Library(library) => Some(library.name()),
            _ => self.written(function)?.name,
        }
    }

    /// Whether it calls one of the program's own functions: any, or `only` those of a name.
    pub fn is_own(&self, site: &CallSite, only: Option<Name>) -> bool {
        !site.is_library() && only.is_none_or(|name| self.name(site) == Some(name))
    }

    pub fn describe(&self, site: &CallSite) -> Call {
        let (function, given) = site.parts();
        let mut values: Vec<Term> = given.into_iter().cloned().collect();
        let code = match function.view() {
            View::Named(named) => Some(named.function().body.clone()),
            View::Library(library) => library.code(),
            View::LabelledFun { .. } => Some(function.clone()),
            _ => self.written(function).map(|Written { code, .. }| {
                values.splice(..0, earlier_arguments(code, function));
                code.clone()
            }),
        };
        let name = self.name(site);
        let mut patterns = successors(code.as_ref().and_then(pattern_and_body), |(_, body)| {
            pattern_and_body(body)
        });
        // A labelled argument names its own parameter.
        let argument = |value: Term| {
            let pattern = if let Form::Label(_) = value.form() { None } else { patterns.next() };
            let parameter = pattern.and_then(|(pattern, _)| match pattern.view() {
                View::Binder(name) => Some(name),
                _ => None,
            });
            Argument { parameter, value }
        };
        Call {
            line: site.line,
            depth: site.depth,
            name,
            is_library: site.is_library(),
            arguments: values.into_iter().map(argument).collect(),
            function: match name {
                Some(name) if !site.is_library() => Term::var(name),
                Some(_) => function.clone(),
                None => {
                    code.as_ref().and_then(|code| close(code, function)).unwrap_or(function.clone())
                }
            },
            origin: site.redex.origin().copied(),
        }
    }

    /// The names of the program's functions, in the order of the source, each once.
    pub fn names(&self) -> Vec<Name> {
        let place = |code: &Term| code.origin().map(|origin| origin.span().start);
        let mut named = Vec::new();
        for written in self.all().values() {
            named.extend(written.name.map(|name| (place(&written.code), name)));
        }
        named.sort_by_cached_key(|(_, name)| name.to_string());
        named.sort_by_cached_key(|(place, _)| place.map_or(0, |start| start + 1));
        let mut seen = HashSet::new();
        named.into_iter().map(|(_, name)| name).filter(|&name| seen.insert(name)).collect()
    }

    pub fn has_names(&self) -> bool {
        self.all().values().any(|written| written.name.is_some())
    }

    fn written(&self, last_parameter: &Term) -> Option<&Written> {
        self.all().get(&key(last_parameter)?)
    }

    fn all(&self) -> &HashMap<usize, Written> {
        self.written.get_or_init(|| {
            let mut written = HashMap::new();
            for definition in self.start.definitions() {
                let Definition::Functions(group) = definition else { continue };
                for function in group.functions.iter().filter(|_| !group.is_from_library) {
                    add(&mut written, Some(function.name), &function.body);
                    add_all(&mut written, &function.body);
                }
            }
            // With `recursion=rec`, an earlier phrase's functions are values like any other.
            for legacy in self.start.program().legacies() {
                if let Legacy::Value(name, value) = legacy {
                    add(&mut written, Some(name), &value);
                }
            }
            add_all(&mut written, &self.start.term());
            written
        })
    }
}

/// Every copy of some code shares one origin, and no other code has it.
fn key(function: &Term) -> Option<usize> {
    function.written_at().map(|origin| std::ptr::from_ref(origin).addr())
}

/// Parents come first, so a function is met by its name and first parameter before any other way.
fn add_all(written: &mut HashMap<usize, Written>, code: &Term) {
    for term in code.distinct_subterms() {
        for (name, bound) in named_bindings(term) {
            add(written, Some(name), bound);
        }
        match term.view() {
            View::Rec { binder, body } => add(written, binder.free_names().names().pop(), body),
            _ => add(written, None, term),
        }
    }
}

fn add(written: &mut HashMap<usize, Written>, name: Option<Name>, code: &Term) {
    if matches!(code.form(), Form::Fun { .. } | Form::LabelledFun { .. } | Form::Function)
        && let Some(key) = parameters(code).last().and_then(key)
    {
        written.entry(key).or_insert_with(|| Written { name, code: code.clone() });
    }
}

/// The function from each parameter of its list on.
fn parameters(code: &Term) -> impl Iterator<Item = &Term> {
    successors(Some(code), |function| next_parameter(function))
}

/// The function that is written as this one's body. As in a definition, they count as one function.
/// Any other function in that place was substituted there.
pub(super) fn next_parameter(function: &Term) -> Option<&Term> {
    let (_, body) = pattern_and_body(function)?;
    let (outer, inner) = (function.written_at()?, body.written_at()?);
    let is_inside = outer.is_aside == inner.is_aside
        && outer.span().start <= inner.span().start
        && inner.span().end <= outer.span().end;
    (is_inside && matches!(body.form(), Form::Fun { .. } | Form::Function)).then_some(body)
}

fn pattern_and_body(function: &Term) -> Option<(&Term, &Term)> {
    match function.view() {
        View::Fun { pattern, body, .. } => Some((pattern, body)),
        _ => None,
    }
}

/// What `code` was given for all its parameters but the last, so as to become `closure`.
fn earlier_arguments(code: &Term, closure: &Term) -> Vec<Term> {
    let list: Vec<_> = parameters(code).collect();
    let Some((last, earlier)) = list.split_last() else { return Vec::new() };
    let argument = |function: &&Term| {
        let (pattern, rest) = pattern_and_body(function)?;
        // A later parameter of the same name hides this one.
        let value = |name| rest.free_names().contains(name).then(|| value_of(name, last, closure));
        Some(fill(pattern, |name| value(name).flatten()))
    };
    earlier.iter().filter_map(argument).collect()
}

/// `code` with the values that its free variables have in `closure`, which was made from it.
/// A variable that stands for a function stays, as its name says more than its code.
fn close(code: &Term, closure: &Term) -> Option<Term> {
    let last = parameters(code).last()?;
    let names = code.free_names().names().into_iter();
    let values = names.filter_map(|name| Some((name, value_of(name, last, closure)?)));
    let values: Vec<_> = values.filter(|(_, value)| !value.is_function()).collect();
    substitute(code, &values, Substitution::Correct, &mut Supply::new(Fresh::Prime, code)).ok()
}

/// What stands in `instance` where `code` has this free variable. Substitution keeps shapes.
fn value_of<'a>(name: Name, mut code: &'a Term, mut instance: &'a Term) -> Option<Term> {
    while !matches!(code.form(), Form::Var(_)) {
        let is_hidden = code.form().binds() && code.bound_names().contains(name);
        let child = code.parts().position(|(role, part)| {
            part.free_names().contains(name)
                && (role == Role::Outside || (role == Role::Inside && !is_hidden))
        })?;
        (code, instance) = (code.child(child), instance.children().get(child)?);
    }
    Some(instance.clone())
}

/// A pattern as the value that it matched, as far as its variables tell.
fn fill(pattern: &Term, value_of: impl Fn(Name) -> Option<Term>) -> Term {
    let unknown = || Term::leaf(Form::Wildcard);
    let Ok(value) = pattern.rewrite::<Infallible>(|part| {
        Ok(match part.view() {
            View::Binder(name) => value_of(name).unwrap_or_else(unknown),
            View::Alias { pattern, binder } if *binder.form() == Form::Wildcard => pattern.clone(),
            View::Alias { binder, .. } => binder.clone(),
            View::Or { .. } | View::Range(..) => unknown(),
            _ => part,
        })
    });
    value
}
