//! The answers of a whole file: as JSON, and as text like the toplevel's.

use std::rc::Rc;

use serde::Serialize;

use super::verdict::Finished;
use super::{Comparison, Marked, Pace, Refusal, Row, Target, Toplevel};
use crate::explain::{Span, count, run};
use crate::semantics::{Bindings, Outcome, Settings};

/// What `substep run` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RunReport {
    pub version: u32,
    pub language: &'static str,
    /// Every phrase, or only what `phrase` or `evaluate` chooses.
    #[serde(serialize_with = "as_json")]
    pub phrases: Vec<Rc<Row>>,
    /// The phrases before the chosen one that failed.
    #[serde(serialize_with = "as_json", skip_serializing_if = "Vec::is_empty")]
    pub skipped: Vec<Rc<Row>>,
}

/// Phrases that failed before the chosen one, as the field `skipped` of any command's JSON.
#[derive(Serialize)]
pub struct Skipped(#[serde(serialize_with = "as_json")] pub Vec<Rc<Row>>);

impl RunReport {
    /// `max_steps` is for each phrase.
    pub fn new(text: &str, settings: &Settings, max_steps: u64) -> Result<RunReport, Refusal> {
        let file = Rc::new(settings.parse_file(text).map_err(Refusal::Program)?);
        let target = Target::of(&file, settings)?;
        let earlier =
            target.as_ref().map_or(0, |target| target.earlier(&file)).min(file.phrases.len());
        let pace = Pace::InOrder {
            earlier: match &target {
                None => usize::MAX,
                Some(Target::Phrase(index)) => index + 1,
                Some(Target::Expression(_)) => earlier,
            },
        };
        let mut language = file.program.language;
        let mut toplevel = Toplevel::new(file, settings, max_steps, pace);
        toplevel.finish();
        let rows: Vec<_> = toplevel.rows().cloned().collect();
        let errors = rows[..earlier].iter().filter(|row| row.is_error());
        let skipped = errors.cloned().collect();
        let phrases = match &target {
            None => rows,
            Some(target @ Target::Phrase(index)) => {
                toplevel.program(target)?;
                vec![rows[*index].clone()]
            }
            Some(target @ Target::Expression(expression)) => {
                let timeline = &run(&toplevel.program(target)?, &toplevel.settings, max_steps);
                let outcome = timeline.outcome().cloned().unwrap_or(Outcome::Value);
                let value =
                    matches!(outcome, Outcome::Value).then(|| timeline.last().focus().clone());
                let (written, bindings) = (&expression.term, &Bindings::new());
                let finished = Finished { index: earlier, written, timeline, value, bindings };
                let mut row = toplevel.describe(&finished, &outcome);
                (row.source, language) = (settings.evaluate.clone(), expression.language);
                vec![Rc::new(row)]
            }
        };
        Ok(RunReport { version: 1, language: language.word(), phrases, skipped })
    }

    pub fn has_failure(&self) -> bool {
        self.phrases.iter().any(|row| row.is_failure())
    }

    /// Each phrase's output, byte for byte, and then its answer. Tests are counted at the end.
    pub fn text(&self) -> Vec<u8> {
        let mut text = Vec::new();
        for row in &self.phrases {
            text.extend(&row.output);
            let lines = lines(row);
            if !lines.is_empty() && text.last().is_some_and(|&last| last != b'\n') {
                text.push(b'\n');
            }
            lines.iter().for_each(|line| text.extend(line.bytes().chain([b'\n'])));
        }
        if text.last().is_some_and(|&last| last != b'\n') {
            text.push(b'\n');
        }
        let passed = self.phrases.iter().filter(|row| row.passed == Some(true)).count();
        let failed = self.phrases.iter().filter(|row| row.is_failure()).count();
        if self.phrases.len() > 1 && self.phrases.iter().any(|row| row.passed.is_some()) {
            text.extend(
                format!("{} passed, {failed} failed.\n", count(passed as u64, "test")).bytes(),
            );
        }
        text
    }
}

fn lines(row: &Row) -> Vec<String> {
    // The expression of `evaluate` is on no line of the file.
    let place = if row.line == 0 { String::new() } else { format!("Line {}: ", row.line) };
    let answers = row.answers.iter().map(|(name, value)| match &name[..] {
        "-" => format!("- = {value}"),
        _ if name.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
            format!("val {name} = {value}")
        }
        _ => format!("val ( {name} ) = {value}"),
    });
    let mut lines: Vec<String> = answers.collect();
    if row.is_definition() && lines.is_empty() && !row.source.starts_with("open") {
        lines.push(row.source.clone());
    }
    if row.passed.is_some() || row.is_error() {
        let word = if row.is_failure() { "failed" } else { "passed" };
        lines.push(format!("{place}{word}: {}", row.source));
    }
    lines.extend(row.comparison.iter().flat_map(sides));
    match &row.exception {
        Some(exception) => lines.push(format!("Exception: {exception}.")),
        None => lines.extend(row.message.iter().map(|message| format!("Error: {message}"))),
    }
    let hints = row.hints.iter().filter(|_| row.passed.is_none());
    lines.extend(hints.map(|hint| format!("Hint: {hint}")));
    lines
}

fn sides(comparison: &Comparison) -> Vec<String> {
    let side = |label: &str, value: &Marked| {
        let under = |(text, differs): (&str, bool)| {
            if differs { "^" } else { " " }.repeat(text.chars().count())
        };
        let carets: String = value.pieces().into_iter().map(under).collect();
        [format!("  {label:6} {}", value.text), format!("  {:6} {carets}", "").trim_end().into()]
    };
    let lines = [side("left:", &comparison.left), side("right:", &comparison.right)];
    lines.into_iter().flatten().filter(|line| !line.is_empty()).collect()
}

#[derive(Serialize)]
struct Json<'a> {
    phrase: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<Span>,
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    test: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    names: Vec<Bound<'a>>,
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    differences: Option<Differences>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exception: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    hints: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<Span>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<u64>,
}

#[derive(Serialize)]
struct Bound<'a> {
    name: &'a str,
    value: &'a str,
}

#[derive(Serialize)]
struct Differences {
    left: Vec<Span>,
    right: Vec<Span>,
}

fn as_json<S: serde::Serializer>(rows: &[Rc<Row>], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(rows.iter().map(|row| Json::new(row)))
}

impl Json<'_> {
    fn new(row: &Row) -> Json<'_> {
        let (in_file, comparison) = (row.line > 0, row.comparison.as_ref());
        let names = row.answers.iter().filter(|(name, _)| name != "-");
        Json {
            phrase: row.phrase,
            line: in_file.then_some(row.line),
            range: in_file.then_some(row.range),
            kind: row.kind,
            test: row.passed.map(|_| row.result()),
            term: row.term.as_deref(),
            names: names.map(|(name, value)| Bound { name, value }).collect(),
            output: row.output_text(usize::MAX),
            left: comparison.map(|it| &it.left.text[..]),
            right: comparison.map(|it| &it.right.text[..]),
            differences: comparison
                .map(|it| Differences { left: spans(&it.left), right: spans(&it.right) }),
            exception: row.exception.as_deref(),
            message: row.message.as_deref(),
            hints: &row.hints,
            origin: row.fault.map(|it| it.utf16_span()).map(|span| [span.start, span.end]),
            steps: (!row.is_definition()).then_some(row.steps),
        }
    }
}

fn spans(value: &Marked) -> Vec<Span> {
    let units = |offset: usize| value.text[..offset].encode_utf16().count();
    value.differences.iter().map(|range| [units(range.start), units(range.end)]).collect()
}
