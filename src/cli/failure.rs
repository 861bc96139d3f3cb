//! How a command ends: its exit code, and what it writes to standard error.

use std::io::{self, Write};
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::Source;
use crate::explain::{Ending, ErrorReport};
use crate::semantics::Settings;
use crate::syntax::{Diagnostic, Term};
use crate::toplevel::{Refusal, Row};

/// What messages call the expression of `--evaluate`.
const EXPRESSION: &str = "--evaluate";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Success = 0,
    Wrong = 1,
    BadInput = 2,
    Unfinished = 3,
}

impl Exit {
    /// For the kind of an outcome.
    pub fn of(kind: &str) -> Exit {
        match kind {
            "value" => Exit::Success,
            "stuck" | "exception" => Exit::Wrong,
            _ => Exit::Unfinished,
        }
    }
}

pub enum Failure {
    Usage(String),
    Input(Box<Source>, Diagnostic),
    Write(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Write(error)
    }
}

impl Failure {
    pub fn of_refusal(refusal: Refusal, source: &Source, settings: &Settings) -> Failure {
        match refusal {
            Refusal::Program(problem) => Failure::Input(source.clone().into(), problem),
            Refusal::Expression(problem) => {
                let source = Source { name: EXPRESSION.into(), text: settings.evaluate.clone() };
                Failure::Input(source.into(), problem)
            }
            Refusal::NoSuchPhrase(message) => Failure::Usage(message),
        }
    }

    /// Tells a person on standard error, and gives what a program that asked for JSON is told.
    pub fn report(&self) -> (Exit, Option<ErrorReport>) {
        let usage = |message: &str| Diagnostic::new("Bad usage", message, 0..0);
        let report = match self {
            Failure::Write(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return (Exit::Success, None);
            }
            Failure::Write(error) => {
                complain(&format!("Cannot write the result: {error}."));
                return (Exit::BadInput, None);
            }
            Failure::Usage(message) => {
                complain(message);
                ErrorReport::new(&usage(message), "")
            }
            Failure::Input(source, diagnostic) => {
                point_at(Level::ERROR, source, diagnostic);
                match &source.name[..] {
                    EXPRESSION => ErrorReport::in_expression(diagnostic, &source.text),
                    _ => ErrorReport::new(diagnostic, &source.text),
                }
            }
        };
        (Exit::BadInput, Some(report))
    }
}

/// Says on standard error why a run gave no value, and any advice.
pub fn explain_ending(ending: &Ending, focus: &Term, source: &Source) {
    let message = (ending.kind != "value").then_some(&ending.message);
    for line in message.into_iter().chain(&ending.hints) {
        _ = writeln!(anstream::stderr(), "{line}");
    }
    show_stuck_source(ending, focus, source);
    ending.notes.iter().for_each(|note| point_at(Level::NOTE, source, note));
}

/// Shows on standard error where the term that a run is stuck on was written.
pub fn show_stuck_source(ending: &Ending, focus: &Term, source: &Source) {
    if let Some(origin) = focus.origin().filter(|_| ending.kind == "stuck") {
        let place = Diagnostic::new("The stuck term came from here", "", origin.span());
        point_at(Level::NOTE, source, &place);
    }
}

/// Says on standard error which phrases failed before the chosen one.
pub fn note_passed_over(rows: &[Rc<Row>]) {
    for sentence in rows.iter().filter_map(|row| row.passed_over()) {
        render(Group::with_title(Level::WARNING.primary_title(sentence)));
    }
}

fn complain(message: &str) {
    render(Group::with_title(Level::ERROR.primary_title(message)));
}

fn point_at(level: Level, source: &Source, diagnostic: &Diagnostic) {
    _ = writeln!(anstream::stderr(), "{}", excerpt(Renderer::styled(), level, source, diagnostic));
}

/// A diagnostic, with the lines of the source that it points to.
pub fn excerpt(
    renderer: Renderer,
    level: Level,
    source: &Source,
    diagnostic: &Diagnostic,
) -> String {
    // The renderer knows only `\n` and `\r\n`. The swap keeps every offset.
    let text = source.text.replace("\r\n", " \n").replace('\r', "\n");
    let mut group = Group::with_title(level.primary_title(&diagnostic.title));
    if !text.trim().is_empty() && text.get(diagnostic.span.clone()).is_some() {
        let place = AnnotationKind::Primary.span(diagnostic.span.clone());
        let labels =
            diagnostic.labels.iter().filter(|label| text.get(label.span.clone()).is_some());
        let labels = labels.map(|it| AnnotationKind::Context.span(it.span.clone()).label(&it.note));
        let snippet = Snippet::source(&text).path(&source.name).annotation(place);
        group = group.element(snippet.annotations(labels));
    }
    if !diagnostic.message.is_empty() {
        group = group.element(Level::NOTE.no_name().message(&diagnostic.message));
    }
    let hints = diagnostic.hint.iter().map(|hint| Level::HELP.with_name("hint").message(hint));
    renderer.render(&[group.elements(hints)])
}

fn render(group: Group) {
    _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
}
