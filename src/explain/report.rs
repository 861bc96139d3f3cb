//! A run or an error as the JSON that the command line and the JavaScript API both give.

mod ranges;

use serde::Serialize;

use super::line::Cursor;
use super::listing::ByteCount;
use super::{Ending, LineType, Look, Marks, changed_cells, full_ending, line_type, rewrite};
use crate::limits::{PRINT_NODES, TRACE_NODES};
use crate::semantics::{Outcome, Settings, State, Timeline};
use crate::syntax::print::whole_up_to;
use crate::syntax::{Diagnostic, Origin, Program, Term};
use ranges::{print, spans};

const VERSION: u32 = 1;

/// About what one range takes when it is written out.
const RANGE_BYTES: usize = 16;

/// Half open, in UTF-16 units.
pub type Span = [usize; 2];

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub version: u32,
    pub language: &'static str,
    /// The program as written, if the run starts from a rewriting of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub written: Option<String>,
    pub start: String,
    /// With the switch `types`, the type of `start`, if it has one.
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub ty: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<ReportStep>>,
    pub outcome: ReportOutcome,
    /// All that the run printed.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub output: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct ReportStep {
    pub rule: &'static str,
    pub term: String,
    /// With the switch `types`, the type of `term`, if it has one.
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub ty: Option<String>,
    /// In the term before.
    pub redex: Span,
    /// The code that the redex came from, in the source text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<Span>,
    pub result: Span,
    pub substituted: Vec<Span>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub renamed: Vec<Span>,
    /// What this step printed.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub output: String,
    /// The cells that this step made or changed.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    pub store: Vec<(String, String)>,
    /// The head of the stream of fresh names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub supply: Option<String>,
    /// Whether parts of the term are left out, as `…`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub folded: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct ReportOutcome {
    pub kind: &'static str,
    pub term: String,
    pub steps: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// What `message` ends with, one by one. A value has these but no message.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hints: Vec<String>,
    /// The subterm at fault, in `term`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stuck: Option<Span>,
    /// The code that the subterm at fault came from, in the source text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<Span>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exception: Option<String>,
    /// The step that the last one repeats.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<u64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub folded: bool,
}

impl Report {
    pub fn trace(program: &Program, settings: &Settings, max_steps: u64) -> Report {
        Report::with_steps(program, &run(program, settings, max_steps), false)
    }

    pub fn eval(program: &Program, settings: &Settings, max_steps: u64) -> Report {
        Report::without_steps(program, &run(program, settings, max_steps))
    }

    /// The report of a finished run.
    pub fn without_steps(program: &Program, timeline: &Timeline) -> Report {
        let (start, last) = (timeline.state(0), timeline.last());
        let look = Look::default();
        Report {
            version: VERSION,
            language: program.language.word(),
            written: rewrite(program, start.settings(), look)
                .map(|_| program.term.traced().to_string()),
            start: start.term().to_string(),
            ty: None,
            steps: None,
            outcome: ReportOutcome::new(last, timeline.outcome(), full_ending(program, timeline)),
            output: text(&last.output().bytes()),
        }
    }

    /// The same with every step. With `standalone`, each term is a complete OCaml program.
    pub fn with_steps(program: &Program, timeline: &Timeline, standalone: bool) -> Report {
        let (mut report, mut written) =
            (Report::without_steps(program, timeline), ByteCount::default());
        let (mut cursor, mut steps) = (Cursor::first(&timeline.state(0)), Vec::new());
        let mut before = print(&cursor, whole_up_to(PRINT_NODES, cursor.state.size()), standalone);
        report.start = before.text().into();
        while cursor.state.index() < timeline.len() {
            if written.is_at_limit() {
                let ending = Ending::too_long(cursor.state.index());
                report.outcome = ReportOutcome::new(&cursor.state, None, Some(ending));
                report.output = text(&cursor.state.output().bytes());
                break;
            }
            let Some(next) = cursor.advance() else { break };
            cursor = next;
            let Some((from, step)) = &cursor.arrival else { break };
            let code = print(&cursor, written.budget(cursor.state.size()), standalone);
            let step = ReportStep {
                rule: step.rule.name(),
                term: code.text().into(),
                ty: None,
                redex: spans(&before, Marks::REDEX).pop().unwrap_or_default(),
                origin: origin(from.focus()),
                result: spans(&code, Marks::RESULT).pop().unwrap_or_default(),
                substituted: spans(&code, Marks::SUBSTITUTED),
                renamed: spans(&code, Marks::RENAMED),
                output: text(&step.account.printed),
                store: changed_cells(step),
                supply: super::supply_head(&cursor.state),
                folded: code.is_folded(),
            };
            let ranges = step.substituted.len() + step.renamed.len();
            let cells: usize = step.store.iter().map(|(_, contents)| contents.len()).sum();
            written.add(step.term.len() + cells + (ranges + 2) * RANGE_BYTES);
            steps.push(step);
            before = code;
        }
        if standalone {
            (report.outcome.term, report.outcome.folded) =
                (before.text().into(), before.is_folded());
            report.outcome.stuck = spans(&before, Marks::STUCK).pop();
        }
        Report { steps: Some(steps), ..report }
    }

    /// Gives each line of a report on `timeline` its type.
    pub fn add_types(&mut self, timeline: &Timeline) {
        let steps = self.steps.iter_mut().flatten().map(|step| &mut step.ty);
        for (line, ty) in (0..).zip([&mut self.ty].into_iter().chain(steps)) {
            if let LineType::Typed { shown, .. } = line_type(&timeline.state(line)) {
                *ty = Some(shown);
            }
        }
    }
}

/// A finished run.
pub fn run(program: &Program, settings: &Settings, max_steps: u64) -> Timeline {
    let mut timeline = Timeline::new(State::start(program, settings), max_steps);
    timeline.finish();
    timeline
}

impl ReportOutcome {
    fn new(last: &State, outcome: Option<&Outcome>, ending: Option<Ending>) -> ReportOutcome {
        let kind = ending.as_ref().map_or("limit", |ending| ending.kind);
        let most = if kind == "value" { PRINT_NODES } else { TRACE_NODES };
        // A result is printed as the toplevel prints it, with what its cells hold.
        let shown = |term: &Term| last.store().spell_out(term, most);
        let spelled = (kind == "value" && last.focus().holds_locations())
            .then(|| last.with_term(shown(last.focus()), last.settings()));
        let line = spelled.as_ref().unwrap_or(last);
        let code = print(&Cursor::first(line), whole_up_to(most, line.size()), false);
        ReportOutcome {
            kind,
            term: code.text().into(),
            steps: last.index(),
            message: ending.as_ref().filter(|_| kind != "value").map(Ending::to_string),
            hints: ending.as_ref().map(Ending::advice).unwrap_or_default(),
            stuck: spans(&code, Marks::STUCK).pop(),
            origin: origin(last.focus()).filter(|_| kind == "stuck"),
            exception: match outcome {
                Some(Outcome::Exception(exception)) => Some(shown(exception).to_string()),
                _ => None,
            },
            repeats: match outcome {
                Some(Outcome::Loop { first }) => Some(*first),
                _ => None,
            },
            folded: code.is_folded(),
        }
    }
}

pub(super) fn origin(term: &Term) -> Option<Span> {
    term.origin().map(Origin::utf16_span).map(|span| [span.start, span.end])
}

fn as_object<S: serde::Serializer>(cells: &[(String, String)], to: S) -> Result<S::Ok, S::Error> {
    to.collect_map(cells.iter().map(|(name, contents)| (name, contents)))
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// Input that could not be read.
#[derive(Clone, Debug, Serialize)]
pub struct ErrorReport {
    pub version: u32,
    pub error: Problem,
}

#[derive(Clone, Debug, Serialize)]
pub struct Problem {
    pub title: String,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    /// In the source text.
    pub range: Span,
    pub line: usize,
    pub column: usize,
    /// Other places that have a part in it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub places: Vec<Place>,
    /// `evaluate`, if the places are in that expression and not in the program.
    #[serde(rename = "in", skip_serializing_if = "Option::is_none")]
    pub within: Option<&'static str>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Place {
    pub range: Span,
    pub note: String,
}

impl ErrorReport {
    pub fn new(diagnostic: &Diagnostic, source: &str) -> ErrorReport {
        let (span, position) = (diagnostic.utf16_span(source), diagnostic.position(source));
        let Diagnostic { title, message, hint, .. } = diagnostic.clone();
        let (range, line, column) = ([span.start, span.end], position.line, position.column);
        let places = diagnostic.labels.iter().map(|label| {
            let span = label.utf16_span(source);
            Place { range: [span.start, span.end], note: label.note.clone() }
        });
        let (places, within) = (places.collect(), None);
        let error = Problem { title, message, hint, range, line, column, places, within };
        ErrorReport { version: VERSION, error }
    }

    /// For a diagnostic about the expression of the setting `evaluate`.
    pub fn in_expression(diagnostic: &Diagnostic, expression: &str) -> ErrorReport {
        let mut report = ErrorReport::new(diagnostic, expression);
        report.error.within = Some("evaluate");
        report
    }
}
