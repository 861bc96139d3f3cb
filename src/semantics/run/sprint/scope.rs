//! Substitutions that a sprint has put off, and what code would be if they were carried out.

use super::tally::LARGEST_TERM;
use crate::semantics::globals::definitions::references;
use crate::semantics::settings::Substitution;
use crate::semantics::substitution::{Bindings, Supply, substitute};
use crate::syntax::{Form, Name, Named, Term};

/// Substituting into code of no more nodes than this is quick, without a look at what it holds.
const SMALL_CODE: usize = 256;

/// The bindings of every call in progress. Those from `first` on belong to the code in hand.
pub struct Scope {
    bindings: Bindings,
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
        Scope { bindings: Bindings::with_capacity(32), first: 0, heavy: false }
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
        match code.form() {
            Form::Var(name) => self.value_of(*name),
            Form::Constant(_) | Form::Location(_) => Some(code),
            _ => None,
        }
    }

    #[inline]
    fn value_of(&self, name: Name) -> Option<&Term> {
        let own = &self.bindings[self.first..];
        own.iter().rfind(|(bound, _)| *bound == name).map(|(_, value)| value)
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
        let before = self.mark();
        let fits =
            value.match_against(pattern, None, &mut self.bindings).ok().map(|it| it.is_none());
        match fits {
            Some(true) => {
                self.heavy |= self.bindings[before.end..].iter().any(|it| is_heavy(&it.1))
            }
            Some(false) | None => self.restore(before),
        }
        fits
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
        self.heavy |= is_heavy(&value);
        self.bindings.push((name, value));
    }

    /// The size of `code{scope}`. `None` if the code is too large, or a binder would be renamed.
    #[inline]
    pub fn size_of(&self, code: &Term) -> Option<u64> {
        match code.size() {
            size if size <= SMALL_CODE && !self.heavy => Some(size as u64),
            _ => self.measure(code),
        }
    }

    fn measure(&self, code: &Term) -> Option<u64> {
        let mut size = self.at_hand(code).unwrap_or(code).size() as u64;
        if code.size() > 1 && !code.free_names().is_empty() {
            for variable in code.occurrences()? {
                let Some(value) = self.value_of(variable.name) else { continue };
                if variable.would_capture(value) {
                    return None;
                }
                size += u64::from(variable.count) * (value.size() as u64 - 1);
            }
        }
        (size < LARGEST_TERM).then_some(size)
    }

    /// `code{scope}`. `size_of` has already seen that it captures nothing.
    pub fn close(&self, code: &Term, supply: &mut Supply) -> Term {
        let bindings = &self.bindings[self.first..];
        if bindings.is_empty() || code.free_names().is_empty() {
            return code.clone();
        }
        // Only code far too large for `size_of` can reach a limit.
        substitute(code, bindings, Substitution::Capture, supply).unwrap_or_else(|_| code.clone())
    }
}

#[inline]
fn is_heavy(value: &Term) -> bool {
    value.size() > 1 || !value.free_names().is_empty()
}
