//! Substitutions that a sprint has put off, and what code would be if they were carried out.

use crate::semantics::globals::definitions::references;
use crate::semantics::pattern::match_pattern;
use crate::semantics::settings::Substitution;
use crate::semantics::substitution::{Binders, Bindings, Supply, substitute};
use crate::syntax::{Form, Name, Named, Role, Term};

/// Nothing is put off in code of more nodes than this, so recursion on it is safe.
const LARGEST_CODE: usize = 256;

/// The bindings of every call in progress. Those from `first` on belong to the code in hand.
pub struct Scope {
    bindings: Vec<(Name, Term)>,
    first: usize,
    /// Whether one of them would add nodes to the code, or could be captured.
    heavy: bool,
}

/// A scope to come back to.
#[derive(Clone, Copy)]
pub struct Mark {
    first: usize,
    end: usize,
    heavy: bool,
}

impl Scope {
    pub fn new() -> Scope {
        Scope { bindings: Vec::with_capacity(32), first: 0, heavy: false }
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { first: self.first, end: self.bindings.len(), heavy: self.heavy }
    }

    #[inline]
    pub fn restore(&mut self, mark: Mark) {
        if self.bindings.len() > mark.end {
            self.bindings.truncate(mark.end);
        }
        (self.first, self.heavy) = (mark.first, mark.heavy);
    }

    /// Starts an empty scope, and keeps only what `outer` needs.
    #[inline]
    pub fn open(&mut self, outer: Mark) {
        self.restore(Mark { first: outer.end, end: outer.end, heavy: false });
    }

    /// The value of a constant, or of a variable that is bound.
    #[inline]
    pub fn at_hand<'a>(&'a self, code: &'a Term) -> Option<&'a Term> {
        let name = match code.form() {
            Form::Var(name) => name,
            Form::Constant(_) => return Some(code),
            _ => return None,
        };
        let own = &self.bindings[self.first..];
        own.iter().rfind(|(bound, _)| bound == name).map(|(_, value)| value)
    }

    /// Whether the value fits the pattern. A clash of types is `None`.
    #[inline]
    pub fn bind(&mut self, pattern: &Term, value: &Term) -> Option<bool> {
        if let Form::Binder(name) = pattern.form() {
            self.push(*name, value.clone());
            return Some(true);
        }
        self.bind_parts(pattern, value)
    }

    #[inline(never)]
    fn bind_parts(&mut self, pattern: &Term, value: &Term) -> Option<bool> {
        let mut found = Bindings::new();
        let fits = match_pattern(pattern, value, &mut found).ok()?.is_none();
        if fits {
            found.iter().for_each(|(name, value)| self.push(*name, value.clone()));
        }
        Some(fits)
    }

    /// Binds the names by which a defined function calls itself and its group.
    #[inline]
    pub fn bind_group(&mut self, named: &Named, function: &Term) {
        match (named.group.recursive, &named.group.functions[..]) {
            (false, _) => {}
            // It adds no nodes, and its one free name is the name that it replaces, which stops at
            // any binder that could capture it. So the scope need not be marked as `heavy`.
            (true, [only]) if named.group.reserved.is_empty() => {
                self.bindings.push((only.name, function.clone()))
            }
            (true, _) => {
                references(&named.group).iter().for_each(|(f, g)| self.push(*f, g.clone()))
            }
        }
    }

    #[inline]
    fn push(&mut self, name: Name, value: Term) {
        self.heavy |= value.size() > 1 || !value.free_names().is_empty();
        self.bindings.push((name, value));
    }

    /// The size of `code{scope}`. `None` if the code is too large, or a binder would be renamed.
    #[inline]
    pub fn size_of(&self, code: &Term) -> Option<u64> {
        match code.size() {
            size if size > LARGEST_CODE => None,
            size if self.heavy => Some(size as u64 + self.growth(code)?),
            size => Some(size as u64),
        }
    }

    #[inline(never)]
    fn growth(&self, code: &Term) -> Option<u64> {
        let (mut growth, mut rest) = (0, &self.bindings[self.first..]);
        while let [(name, value), later @ ..] = rest {
            let matters = value.size() > 1 || !value.free_names().is_empty();
            if matters && later.iter().all(|(other, _)| other != name) {
                growth += occurrences(*name, value, code)? * (value.size() as u64 - 1);
            }
            rest = later;
        }
        Some(growth)
    }

    /// `code{scope}`. `size_of` has already seen that it captures nothing.
    pub fn close(&self, code: &Term, supply: &mut Supply) -> Term {
        let bindings = &self.bindings[self.first..];
        if bindings.is_empty() || code.free_names().is_empty() {
            return code.clone();
        }
        // Only code far larger than `LARGEST_CODE` can reach a limit.
        substitute(code, bindings, Substitution::Capture, supply).unwrap_or_else(|_| code.clone())
    }
}

/// How often `name` is free in `code`. `None` if a binder there would capture part of `value`.
fn occurrences(name: Name, value: &Term, code: &Term) -> Option<u64> {
    if let Form::Var(variable) = code.form() {
        return Some((*variable == name).into());
    }
    let (mut count, own) = (0, code.form().binds().then(|| Binders::of(code)));
    for (role, part) in code.parts().filter(|(_, part)| part.free_names().contains(name)) {
        count += match (role, &own) {
            (Role::Pattern, _) => 0,
            (Role::Inside, Some(own)) if own.names.contains(name) => 0,
            (Role::Inside, Some(own)) if own.capture(value) => return None,
            (Role::Inside | Role::Outside, _) => occurrences(name, value, part)?,
        };
    }
    Some(count)
}
