//! The rules for applying a function.

use super::{Contraction, Rules, failure, or_raise};
use crate::semantics::definitions::{code_of, references};
use crate::semantics::pattern::{match_pattern, takes_anything};
use crate::semantics::{Bindings, Halt, Rule, Stuck, primitive};
use crate::syntax::{Children, Form, Library, Term};

impl Rules<'_> {
    pub(super) fn apply(&mut self, redex: &Term) -> Contraction {
        let (function, argument) = (redex.child(0), redex.child(1));
        match function.form() {
            // (fun p -> e) v --> e{v/p}
            Form::Fun { .. } => {
                let mut bindings = Bindings::new();
                self.note(|account| account.patterns.push(vec![0, 0]));
                if !self.pass(function.child(0), argument, &mut bindings)? {
                    return Ok((Rule::MatchFailure, Term::raise(failure("Match_failure"))));
                }
                Ok((
                    Rule::Apply,
                    self.substitute(function.child(1), &bindings, Some(&[0, 1]), &[])?,
                ))
            }
            // (function arms) v --> match v with arms
            Form::Function => {
                let children = [argument].into_iter().chain(function.children()).cloned();
                Ok((Rule::Apply, Term::new(Form::Match, children)))
            }
            _ if function.missing_arguments() > 0 => self.call(redex),
            _ => Err(Stuck::NotAFunction.into()),
        }
    }

    /// `f v1 … vn`, for a function that has a name.
    fn call(&mut self, redex: &Term) -> Contraction {
        let (function, arguments) = redex.spine();
        let mut bindings = Bindings::new();
        let code = match function.form() {
            // The account shows the code as the definitions do, with recursive calls in place.
            Form::Named(named) if self.account.is_some() => code_of(named),
            Form::Named(named) => {
                match (named.group.recursive, &named.group.functions[..]) {
                    (false, _) => {}
                    (true, [only]) => bindings.push((only.name, function.clone())),
                    (true, _) => bindings = references(&named.group),
                }
                named.function().body.clone()
            }
            Form::Library(library) => match library.code() {
                Some(code) => code,
                None => return self.call_primitive(function, *library, &arguments),
            },
            _ => return Err(Stuck::NotAFunction.into()),
        };
        self.note(|account| account.called = Some(function.clone()));
        self.enter(&code, &arguments, bindings)
    }

    /// Passes arguments to the parameters of `code`, and applies its body to any that are left.
    fn enter(
        &mut self,
        mut code: &Term,
        mut rest: &[&Term],
        mut bindings: Bindings,
    ) -> Contraction {
        while let (Form::Fun { .. }, [argument, later @ ..]) = (code.form(), rest) {
            // By name, a pattern may meet an argument that it cannot look into yet.
            if !argument.is_value() && !takes_anything(code.child(0)) {
                break;
            }
            bindings.retain(|(name, _)| !code.child(0).free_names().contains(*name));
            if !self.pass(code.child(0), argument, &mut bindings)? {
                return Ok((Rule::MatchFailure, Term::raise(failure("Match_failure"))));
            }
            (code, rest) = (code.child(1), later);
        }
        let body = match (code.form(), rest) {
            (Form::Function, [argument, later @ ..]) => {
                rest = later;
                let mut children = Children::from_elem((*argument).clone(), 1);
                for arm in code.children() {
                    let path = [&vec![0; rest.len()][..], &[children.len()]].concat();
                    children.push(self.substitute(arm, &bindings, None, &path)?);
                }
                Term::from_parts(Form::Match, children)
            }
            _ => self.substitute(code, &bindings, None, &vec![0; rest.len()])?,
        };
        Ok((Rule::Apply, rest.iter().fold(body, |f, argument| Term::apply(f, (*argument).clone()))))
    }

    #[inline]
    fn pass(
        &mut self,
        pattern: &Term,
        value: &Term,
        bindings: &mut Bindings,
    ) -> Result<bool, Halt> {
        if let Form::Binder(name) = pattern.form() {
            bindings.push((*name, value.clone()));
            return Ok(true);
        }
        let mismatch = match_pattern(pattern, value, bindings)?;
        let matched = mismatch.is_none();
        self.note(|account| account.failed.extend(mismatch.map(|mismatch| (0, mismatch))));
        Ok(matched)
    }

    /// `fst (v1, v2) --> v1`, and every other library function that takes one step.
    pub(super) fn call_primitive(
        &mut self,
        function: &Term,
        library: Library,
        arguments: &[&Term],
    ) -> Contraction {
        self.note(|account| account.called = Some(function.clone()));
        if let ([pair], true) = (arguments, library.is_fst() || library.is_snd()) {
            return match (pair.form(), pair.children()) {
                (Form::Tuple, [first, _]) if library.is_fst() => Ok((Rule::Fst, first.clone())),
                (Form::Tuple, [_, second]) => Ok((Rule::Snd, second.clone())),
                _ => Err(Stuck::Argument { expected: "a pair", found: (*pair).clone() }.into()),
            };
        }
        let mut printed = Vec::new();
        let result = or_raise(primitive::call(library, arguments, &mut printed))?;
        self.store.output.print(&printed)?;
        self.note(|account| account.printed = printed);
        Ok((Rule::Library, result))
    }
}
