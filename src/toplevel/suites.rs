//! OUnit2's tests as phrases of their own, numbered after the file's last phrase.
//!
//! A phrase that ends in `run_test_tt_main suite` only computes the suite. Each test then has its
//! own run and its own row, so one that never ends or gets stuck hides none of the others.

use super::difference::marked_pair;
use super::verdict::Finished;
use super::{Comparison, Row, Toplevel};
use crate::limits::SUITE_TESTS;
use crate::semantics::Outcome;
use crate::syntax::{Constant, File, Form, Operator, Origin, Term, View};

const RUNNER: &str = "OUnit2.run_test_tt_main";

/// Bytes of a test's name, or of its message, that a row keeps.
const LONGEST_TEXT: usize = 400;

pub(super) struct Test {
    /// The test's function, applied to its context.
    pub term: Term,
    /// Its row before it has run.
    pub row: Row,
}

pub(super) fn has_suite(file: &File) -> bool {
    file.phrases.iter().any(|phrase| giving_suite(&phrase.term).is_some())
}

/// If the last thing that a phrase does is to run a suite, the code that gives that suite.
pub(super) fn giving_suite(phrase: &Term) -> Option<Term> {
    let code = match phrase.view() {
        View::Let { top: true, bindings, body, .. } if *body.form() == Form::End => {
            bindings.only().filter(|it| it.pattern.free_names().is_empty())?.bound
        }
        _ => phrase,
    };
    let is_runner = |function: &Term| matches!(function.form(), Form::Library(it) if it.name().text() == RUNNER);
    let (mut last, mut path) = (code, Vec::new());
    while let View::Let { top: false, body: next, .. } | View::Sequence { second: next, .. } =
        last.view()
    {
        path.extend(last.position_of(next));
        last = next;
    }
    let (function, suite) = match last.view() {
        View::Apply { function, argument }
        | View::Operator { operator: Operator::ApplyTo, left: function, right: argument }
        | View::Operator { operator: Operator::Pipe, left: argument, right: function } => {
            (function, argument)
        }
        _ => return None,
    };
    code.replace_at(&path, suite.clone()).filter(|_| is_runner(function))
}

/// Adds the tests of a suite, in order. `around` is the row of the phrase that gave it.
pub(super) fn add_tests(suite: &Term, around: &Row, first_number: usize, tests: &mut Vec<Test>) {
    let mut pending = vec![(suite, "test".to_string())];
    // Sharing can make a suite enormous, so the parts that are looked at are counted too.
    for _ in 0..8 * SUITE_TESTS {
        let Some((part, name)) = pending.pop().filter(|_| tests.len() < SUITE_TESTS) else {
            return;
        };
        match part.view() {
            View::Construct { argument: Some(inner), .. } => pending.push((inner, name)),
            View::Tuple { parts: [label, test] } => {
                pending.push((test, text(label).unwrap_or(name)))
            }
            View::Cons { head, tail, .. } => pending.extend([(tail, name.clone()), (head, name)]),
            View::Nil => {}
            _ => {
                let phrase = first_number + tests.len();
                let mut row = Row { phrase, source: name, ..Row::running_at(around) };
                if let Some(origin) = place_of(part) {
                    row.move_to(origin);
                }
                let term = part.to_application(part.clone(), Term::unit());
                tests.push(Test { term, row });
            }
        }
    }
}

/// Where a test's function is written.
fn place_of(function: &Term) -> Option<&Origin> {
    match function.spine().0.form() {
        Form::Named(named) => named.function().body.origin(),
        _ => function.origin(),
    }
}

fn text(string: &Term) -> Option<String> {
    let Form::Constant(Constant::String(bytes)) = string.form() else { return None };
    Some(String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST_TEXT)]).into())
}

impl Toplevel {
    pub(super) fn describe_test(&self, test: &Test, finished: &Finished, outcome: &Outcome) -> Row {
        let (last, mut row) = (finished.timeline.last(), test.row.clone());
        (row.kind, row.steps, row.output) = (outcome.word(), last.index(), last.output().bytes());
        row.passed = Some(matches!(outcome, Outcome::Value));
        if row.passed == Some(true) {
            return row;
        }
        self.describe_error(&mut row, finished, outcome);
        // The exceptions of `prelude/ounit2.ml` are verdicts, and no accident.
        let Outcome::Exception(exception) = outcome else { return row };
        let View::Construct { constructor, argument: Some(argument) } = exception.view() else {
            return row;
        };
        let message = match (&*constructor.name.text(), argument.children()) {
            ("OUnit_failure", []) => argument,
            ("OUnit_not_equal", [expected, found, message]) => {
                let values =
                    [expected, found].map(|it| last.store().spell_out(it, self.printed_nodes()));
                let [left, right] = marked_pair(values.each_ref(), self.printed_nodes());
                row.comparison = Some(Comparison { left, right, tested: None, tests_right: true });
                message
            }
            _ => return row,
        };
        (row.message, row.exception) = (text(message).filter(|it| !it.is_empty()), None);
        row
    }
}
