//! Labelled and optional arguments: which argument of a call goes to which parameter.
//!
//! OCaml decides this from the function's type. Here the parameters that are written in front of
//! its body stand in for the type, and any other argument is passed on to what the body gives.

use super::globals::definitions::code_of_function;
use super::outcome::Stuck;
use super::pattern::takes_anything;
use crate::syntax::{ArgumentLabel, Form, NameSet, Term, View};

/// What became of one parameter.
#[derive(Clone, Debug)]
pub struct Passed {
    pub label: Option<ArgumentLabel>,
    pub pattern: Term,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub enum Source {
    /// This argument, as it was written, with its label.
    Argument(Term),
    /// An optional parameter was left out, and has this default.
    Default(Term),
    /// An optional parameter with no default was left out, and so is `None`.
    Nothing,
    /// The call gives a function that still needs it.
    Later,
}

/// A call, ready for its substitution.
pub struct Arrangement {
    /// The defined or library function whose code it enters.
    pub called: Option<Term>,
    /// The patterns that are matched now, each with its value.
    pub matches: Vec<(Term, Term)>,
    /// The body, inside the parameters that are still missing.
    pub body: Term,
    /// The arguments for what the body gives.
    pub extra: Vec<Term>,
    pub passed: Vec<Passed>,
}

impl Arrangement {
    /// Whether the call has all that the function needs.
    pub fn runs_body(&self) -> bool {
        !self.passed.is_empty() && !self.passed.iter().any(|it| matches!(it.source, Source::Later))
    }
}

struct Parameter<'a> {
    function: &'a Term,
    label: Option<ArgumentLabel>,
    pattern: &'a Term,
    default: Option<&'a Term>,
}

/// Shares out the arguments of a call among the parameters of its function.
pub fn arrange(function: &Term, arguments: &[Term]) -> Result<Arrangement, Stuck> {
    let (head, earlier) = function.spine();
    let named = code_of_function(head);
    let all = earlier.into_iter().chain(arguments).cloned().collect();
    let (code, called) = (named.as_ref().unwrap_or(head), named.as_ref().map(|_| head.clone()));
    let (body, extra) = match code.form() {
        Form::Fun { .. } | Form::LabelledFun { .. } => {
            return Ok(Arrangement { called, ..share_out(code, all)? });
        }
        // After `let g = f`, it is `f` that has the parameters.
        _ if named.is_some() => (code.clone(), all),
        _ => (plain_first(function, arguments)?, Vec::new()),
    };
    Ok(Arrangement { called, matches: Vec::new(), body, extra, passed: Vec::new() })
}

fn share_out(code: &Term, mut arguments: Vec<Term>) -> Result<Arrangement, Stuck> {
    let (parameters, body) = parameters(code);
    let ignores_labels = is_total_without_labels(&parameters, body, &arguments);
    let (mut matches, mut passed) = (Vec::new(), Vec::new());
    let (mut missing, mut computed, mut earlier) = (Vec::new(), Vec::new(), NameSet::EMPTY);
    for parameter in &parameters {
        let Parameter { label, pattern, default, .. } = *parameter;
        let is_optional = label.is_some_and(|label| label.optional);
        let wanted = label.filter(|_| is_optional || !ignores_labels).map(|label| label.name);
        let found = arguments.iter().position(|it| it.label().map(|it| it.name) == wanted);
        // An optional parameter is skipped once an argument is meant for a later, plain one.
        let is_skipped = is_optional && arguments.iter().any(|it| it.label().is_none());
        let (source, value) = match (found.map(|found| arguments.remove(found)), default) {
            (Some(argument), _) => take(parameter, argument)?,
            (None, Some(default)) if is_skipped => {
                (Source::Default(default.clone()), default.clone())
            }
            (None, None) if is_skipped => (Source::Nothing, Term::construct("None", None)),
            (None, _) => (Source::Later, Term::unit()),
        };
        let is_ready = match source {
            Source::Default(_) => value.is_value() && !value.free_names().intersects(&earlier),
            _ => value.is_value() || takes_anything(pattern),
        };
        match source {
            Source::Later => missing.push(parameter),
            _ if is_ready => matches.push((pattern.clone(), value)),
            _ => computed.push((parameter, value)),
        }
        earlier.add(pattern.free_names());
        passed.push(Passed { label, pattern: pattern.clone(), source });
    }
    if let Some(argument) = arguments.first().filter(|_| body.is_value() && !body.is_function()) {
        return Err(argument
            .label()
            .map_or(Stuck::NotAFunction, |_| Stuck::Label(argument.clone())));
    }

    let compute = |body: Term| {
        computed.iter().rfold(body, |body, (parameter, value)| {
            parameter.function.to_let(false, parameter.pattern.clone(), value.clone(), body)
        })
    };
    let wait = |body: Term| {
        missing.iter().rfold(body, |body, Parameter { function, pattern, default, .. }| {
            let parts = [*pattern].into_iter().chain(*default).cloned().chain([body]);
            Term::new(function.form().clone(), parts).standing_for(function)
        })
    };
    let mut body = body.clone();
    if !missing.is_empty() {
        body = applied(body, std::mem::take(&mut arguments));
    }
    // OCaml computes defaults when the last argument has come, unless a later default needs one.
    let is_needed_early = missing.iter().filter_map(|it| it.default).any(|default| {
        computed.iter().any(|(it, _)| default.free_names().intersects(it.pattern.free_names()))
    });
    let body = if is_needed_early { compute(wait(body)) } else { wait(compute(body)) };
    Ok(Arrangement { called: None, matches, body, extra: arguments, passed })
}

/// `function arguments`
pub fn applied(function: Term, arguments: Vec<Term>) -> Term {
    match &arguments[..] {
        [] => function,
        [only] if only.label().is_none() => Term::apply(function, only.clone()),
        _ => Term::new(Form::Call, [function].into_iter().chain(arguments)),
    }
}

/// For a function with no code to look at, such as `fst`: its plain arguments go first.
fn plain_first(function: &Term, arguments: &[Term]) -> Result<Term, Stuck> {
    let (mut labelled, plain): (Vec<_>, Vec<_>) =
        arguments.iter().cloned().partition(|it| it.label().is_some());
    if let Form::Library(library) = function.form() {
        labelled.retain(|it| !it.label().is_some_and(|label| library.ignores(label.name)));
    }
    match labelled.first() {
        _ if !function.is_function() => Err(Stuck::NotAFunction),
        Some(first) if plain.is_empty() => Err(Stuck::Label(first.clone())),
        _ => Ok(applied(plain.into_iter().fold(function.clone(), Term::apply), labelled)),
    }
}

/// The parameters in front of a function's body, and that body.
fn parameters(mut function: &Term) -> (Vec<Parameter<'_>>, &Term) {
    let mut parameters = Vec::new();
    loop {
        let (label, pattern, default, body) = match function.view() {
            View::Fun { pattern, body, .. } => (None, pattern, None, body),
            View::LabelledFun { label, pattern, default, body, .. } => {
                (Some(label), pattern, default, body)
            }
            _ => return (parameters, function),
        };
        parameters.push(Parameter { function, label, pattern, default });
        function = body;
    }
}

/// OCaml lets a call leave out all labels if it gives every argument, in order.
fn is_total_without_labels(parameters: &[Parameter], body: &Term, arguments: &[Term]) -> bool {
    let arms = usize::from(*body.form() == Form::Function);
    let required = parameters.iter().filter(|it| !it.label.is_some_and(|it| it.optional)).count();
    let has_plain = arms > 0 || parameters.iter().any(|it| it.label.is_none());
    arguments.iter().all(|it| it.label().is_none())
        && (arguments.len() >= required + arms || !has_plain)
}

/// The value that a parameter's pattern meets when it is given this argument.
fn take(parameter: &Parameter, argument: Term) -> Result<(Source, Term), Stuck> {
    let View::Label { label, argument: value } = argument.view() else {
        return Ok((Source::Argument(argument.clone()), argument));
    };
    let is_optional = parameter.label.is_some_and(|label| label.optional);
    let value = match (label.optional, parameter.default, value.view()) {
        (false, None, _) if is_optional => Term::construct("Some", Some(value.clone())),
        (true, Some(_), View::Construct { argument: Some(value), .. }) => value.clone(),
        (true, Some(default), View::Construct { argument: None, .. }) => {
            return Ok((Source::Default(default.clone()), default.clone()));
        }
        (true, Some(_), _) => {
            return Err(Stuck::Argument { expected: "an option after `?`", found: value.clone() });
        }
        _ => value.clone(),
    };
    Ok((Source::Argument(argument), value))
}
