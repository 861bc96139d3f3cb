//! Reads a phrase's answer off its finished run, and tells a test from other phrases.

use super::difference::marked_pair;
use super::structure::{is_structure, members, top_level_names};
use super::suites::giving_suite;
use super::{Comparison, Row, Toplevel};
use crate::explain::{Code, Look, ending, quote, spelled_out};
use crate::limits::{PHRASE_WORK, SCREEN_NODES};
use crate::semantics::definitions::references;
use crate::semantics::values::truth;
use crate::semantics::{Bindings, Definition, Outcome, State, Stuck, Timeline};
use crate::syntax::print::whole_up_to;
use crate::syntax::store::Store;
use crate::syntax::{Census, Constant, Form, Language, Operator, Origin, Program, Term, View};

/// Lines before the end of a run that are searched for the comparison that failed.
const LINES_SEARCHED: u64 = 32;

pub(super) struct Finished<'a> {
    /// The number of phrases before it.
    pub index: usize,
    pub written: &'a Term,
    pub timeline: &'a Timeline,
    pub value: Option<Term>,
    pub bindings: &'a Bindings,
}

impl Toplevel {
    pub(super) fn definition_row(&self, index: usize, bindings: &Bindings) -> Row {
        let is_module = is_structure(&self.file.phrases[index].term);
        let answers =
            if is_module { Vec::new() } else { self.answers(bindings, &self.globals().store) };
        Row { kind: Row::DEFINITION, answers, ..Row::waiting(&self.file, index) }
    }

    pub(super) fn describe(&self, finished: &Finished, outcome: &Outcome) -> Row {
        let &Finished { index, written, timeline, bindings, .. } = finished;
        let mut row = match index < self.file.phrases.len() {
            true => Row::waiting(&self.file, index),
            false => Row { phrase: index + 1, ..Row::default() },
        };
        if row.is_definition() && finished.value.is_some() {
            return self.definition_row(index, bindings);
        }
        let last = timeline.last();
        (row.kind, row.steps, row.output) = (outcome.word(), last.index(), last.output().bytes());
        let Some(value) = &finished.value else {
            self.describe_error(&mut row, finished, outcome);
            return row;
        };
        let store = last.store();
        if is_structure(written) {
            let computed = bindings.iter().filter(|(_, value)| !value.is_function()).cloned();
            row.answers = self.answers(&computed.collect(), store);
            return row;
        }
        let value = &self.shown(value, store);
        row.term = Some(self.print(value));
        row.answers = self.answers(bindings, store);
        let is_evaluated = index == self.file.phrases.len();
        if is_evaluated || (bindings.is_empty() && keeps_value(written)) {
            row.answers.push(("-".into(), self.answer(value)));
        }
        if *value.form() == Form::Constant(Constant::Unit) {
            // A phrase that only calls a function with an `assert` in it may be there to print.
            let is_test = written.distinct_subterms().any(|term| *term.form() == Form::Assert)
                || (row.output.is_empty() && self.uses_assert(written, index));
            row.passed = is_test.then_some(true);
        } else if let Some(holds) = truth(value)
            && let Some(comparison) = equation(written)
        {
            let is_named = !top_level_names(written).is_empty() && !is_evaluated;
            row.passed = (is_named && !self.is_used(index)).then_some(holds);
            let mut lines = lines_backwards(timeline).take(2).filter(|_| !holds);
            let line = lines.find(|line| line.focus().origin() == comparison.origin());
            row.comparison = line.and_then(|line| self.compared(&line, written));
        }
        row
    }

    pub(super) fn describe_error(&self, row: &mut Row, finished: &Finished, outcome: &Outcome) {
        let (last, Program { term, language, notes }) =
            (finished.timeline.last(), &self.file.program);
        let is_after_file = finished.index >= self.file.phrases.len();
        let end = if is_after_file { usize::MAX } else { row.span.end };
        let notes = notes.iter().filter(|note| note.diagnostic.span.start < end).cloned().collect();
        let program = Program { term: term.clone(), language: *language, notes };
        let ending = ending(&program, last, outcome);
        if matches!(outcome, Outcome::Stuck(Stuck::Unbound(_))) {
            // The hint comes from a search of the whole program.
            Census::charge(term.size());
        }
        (row.hints, row.message) = (ending.advice(), Some(ending.message));
        row.term = Some(Code::new(&as_written(last), Look::default()).text().into());
        match outcome {
            Outcome::Exception(exception) => {
                (row.exception, row.fault) = (
                    Some(self.print(&self.shown(exception, last.store()))),
                    last.focus().origin().copied(),
                );
                if matches!(exception.form(), Form::Construct(it) if it.name.text() == "Assert_failure")
                {
                    row.passed = Some(false);
                    row.comparison = failed_comparison(finished.timeline)
                        .and_then(|comparison| self.compared(&comparison, finished.written));
                }
            }
            Outcome::Stuck(why) => {
                row.fault = last.focus().origin().copied();
                if let Stuck::Unbound(name) = why
                    && let Some(loser) = self.loser_of(*name, finished.index)
                {
                    let (name, line) = (quote(&name.text()), loser.line);
                    row.hints = vec![format!("{name} is undefined because line {line} failed.")];
                }
            }
            Outcome::Value | Outcome::Loop { .. } | Outcome::Limit(_) => {}
        }
    }

    /// The values of a line's redex `v1 = v2`, in the run of the phrase `written`.
    fn compared(&self, line: &State, written: &Term) -> Option<Comparison> {
        let redex = line.focus();
        let View::Operator { operator: Operator::Equal | Operator::Identical, left, right } =
            redex.view()
        else {
            return None;
        };
        let values = [left, right].map(|value| self.shown(value, line.store()));
        let [left, right] = marked_pair(values.each_ref(), self.printed_nodes());
        let is_source =
            |term: &&Term| term.origin() == redex.origin() && term.form() == redex.form();
        let source = redex.origin().and_then(|_| written.distinct_subterms().find(is_source));
        let tests_right = source.is_some_and(|source| {
            matches!(source.view(), View::Operator { left, right, .. } if left.is_value() && !right.is_value())
        });
        let sides = source.and_then(|source| self.file.sides_of(source.origin()?));
        let tested = sides.map(|sides| sides[usize::from(tests_right)].clone());
        Some(Comparison { left, right, tested, tests_right })
    }

    fn answers(&self, bindings: &Bindings, store: &Store) -> Vec<(String, String)> {
        bindings
            .iter()
            .map(|(name, value)| (name.to_string(), self.answer(&self.shown(value, store))))
            .collect()
    }

    /// A value as the toplevel would show it, with what its cells hold.
    fn shown(&self, value: &Term, store: &Store) -> Term {
        store.spell_out(&self.forced(value), self.printed_nodes())
    }

    /// `let rec x = e and …` binds each name to a term that is evaluated where it is used.
    fn forced(&self, bound: &Term) -> Term {
        if bound.is_value() || self.settings.strategy.is_lazy() {
            return bound.clone();
        }
        let (term, language) = (bound.clone().after([].into_iter()), self.file.program.language);
        let first = State::with_globals(&term, language, &self.settings, self.globals());
        let mut run = Timeline::new(first, u64::MAX);
        match run.advance(PHRASE_WORK[0]) {
            Some(Outcome::Value) => run.last().focus().clone(),
            _ => bound.clone(),
        }
    }

    /// In the lambda calculus every answer is a function, so there its code is shown.
    fn answer(&self, value: &Term) -> String {
        match self.file.program.language {
            Language::Core | Language::Ocaml if value.is_function() => "<fun>".into(),
            Language::Core | Language::Ocaml => self.print(value),
            Language::Simpl | Language::Lambda => self.print(&spelled_out(value)),
        }
    }

    fn print(&self, value: &Term) -> String {
        let budget = whole_up_to(self.printed_nodes(), value.size());
        Code::new(value, Look { budget, ..Look::default() }).text().into()
    }
}

/// A line's term around its focus, without the `()` that was put after a `let`.
fn as_written(line: &State) -> Term {
    let term = line.window(SCREEN_NODES).term;
    match term.view() {
        View::Let { top: true, body, .. } if *body.form() == Form::Constant(Constant::Unit) => {
            let rest = term.position_of(body).unwrap_or_default();
            term.with_child(rest, Term::leaf(Form::End))
        }
        _ => term,
    }
}

/// The code that a phrase evaluates, and its pattern if it is a `let`.
fn parts(phrase: &Term) -> Option<(Option<&Term>, &Term)> {
    match phrase.view() {
        View::Let { top: true, bindings, .. } => {
            bindings.only().map(|it| (Some(it.pattern), it.bound))
        }
        _ => Some((None, phrase)),
    }
}

/// Whether the toplevel shows the value of a phrase that binds no name: `e` and `let _ = e`.
fn keeps_value(phrase: &Term) -> bool {
    parts(phrase).is_some_and(|(pattern, _)| pattern.is_none_or(|it| *it.form() == Form::Wildcard))
}

/// The `f x = y` that is all of a phrase's code, with a call on one side.
fn equation(phrase: &Term) -> Option<&Term> {
    let (_, code) = parts(phrase)?;
    let View::Operator { operator: Operator::Equal, left, right } = code.view() else {
        return None;
    };
    let is_call = |side: &Term| {
        matches!(side.form(), Form::Apply | Form::Call | Form::Operator(Operator::Pipe))
    };
    (is_call(left) || is_call(right)).then_some(code)
}

/// The last few lines that took a step, latest first.
fn lines_backwards(timeline: &Timeline) -> impl Iterator<Item = State> {
    let lines = timeline.len().saturating_sub(LINES_SEARCHED)..timeline.len();
    lines.map(|line| timeline.state(line)).collect::<Vec<_>>().into_iter().rev()
}

/// The line whose redex gave `false` to the `assert` that ended a run, if it is written in that `assert`.
/// One inside a function that the condition called would say nothing about the test.
fn failed_comparison(timeline: &Timeline) -> Option<State> {
    let assertion = timeline.last().focus().origin();
    let is_assertion =
        |line: &State| *line.focus().form() == Form::Assert && line.focus().origin() == assertion;
    let mut earlier = lines_backwards(timeline).skip_while(|line| !is_assertion(line)).skip(1);
    // `false && e` passes on the `false` of the step before it.
    let passes_on = |line: &State| matches!(line.focus().view(), View::Operator { operator: Operator::And, left, .. } if truth(left) == Some(false));
    let line = earlier.find(|line| !passes_on(line))?;
    // Only in the step just before, or under `&&`, is the redex what decided.
    let between = line.contexts().take_while(|context| *context.parent.form() != Form::Assert);
    let decides =
        between.take(SCREEN_NODES).all(|it| *it.parent.form() == Form::Operator(Operator::And));
    let is_inside = match (line.focus().origin().map(Origin::span), assertion.map(Origin::span)) {
        (Some(inner), Some(outer)) => outer.start <= inner.start && inner.end <= outer.end,
        (inner, outer) => inner.is_none() && outer.is_none(),
    };
    (decides && is_inside).then_some(line)
}

/// The value that a phrase computed, and what it bound.
pub(super) fn result_of(
    written: &Term,
    timeline: &Timeline,
    outcome: &Outcome,
) -> (Option<Term>, Bindings) {
    if !matches!(outcome, Outcome::Value) {
        return (None, Bindings::new());
    }
    if is_structure(written) {
        return (Some(Term::unit()), members(written, timeline.last().focus()));
    }
    let is_let =
        matches!(written.form(), Form::Let { top: true, .. }) && giving_suite(written).is_none();
    let last = is_let.then(|| timeline.state(timeline.len().saturating_sub(1)).record().ok());
    let Some(step) = last.flatten() else {
        return (Some(timeline.last().focus().clone()), Bindings::new());
    };
    let value = match step.redex.view() {
        View::Let { bindings, .. } => Some(bindings.last().bound.clone()),
        _ => None,
    };
    match step.account.defined.first() {
        Some(Definition::Functions(group)) => {
            let functions = references(group);
            (functions.last().map(|(_, function)| function.clone()), functions)
        }
        Some(Definition::Declaration(_)) | None => (value, step.account.bindings),
    }
}
