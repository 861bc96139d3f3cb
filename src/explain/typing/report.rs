//! Checking, inference and unification as JSON, and as documents to export.

use serde::Serialize;

use super::ending::limit_sentence;
use super::unification::{Row, application_row, case_explanation, unification_row};
use super::{binding, equation, failure, joined};
use crate::derivation::{Premise, ROOT};
use crate::explain::derivation::{Notation, Part};
use crate::explain::export::{self, Document, Entry, Markup, Shape, written_lines};
use crate::explain::{ErrorReport, Look, Problem, quote};
use crate::limits::UNIFICATION_LINES;
use crate::syntax::Diagnostic;
use crate::types::book::{Relation, Typing, Unification, Work, read_constraints};
use crate::types::{Checked, Report};

/// Characters of constraints on one line of a written unification.
const ROOM: usize = 400;

/// The JSON of `infer` and of `unify`.
#[derive(Default, Serialize)]
pub struct InferenceReport {
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    r#type: Option<String>,
    constraints: Vec<String>,
    /// For each constraint, the code that it came from, unless that is in no place of the text.
    origins: Vec<Option<[usize; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solved: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
    /// The error is a limit, so there may be a solution all the same.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    limit: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    derivation: Vec<String>,
    unification: Vec<String>,
}

/// The JSON of `type`.
#[derive(Serialize)]
pub struct TypeReport {
    #[serde(flatten)]
    checked: Report,
    #[serde(skip_serializing_if = "Option::is_none")]
    derivation: Option<Vec<String>>,
}

impl TypeReport {
    pub fn new(checked: &Checked, derived: Option<&Typing>, look: Look) -> TypeReport {
        TypeReport { checked: Report::new(checked), derivation: derived.map(|it| it.lines(look)) }
    }
}

impl InferenceReport {
    /// `expression` is the setting `evaluate`, which an error points into unless it is empty.
    pub fn new(typing: &Typing, source: &str, expression: &str, look: Look) -> InferenceReport {
        let constraints = || typing.solved.iter().map(|&index| &typing.constraints[index]);
        let origin = |id: usize| {
            let span = typing.judgements[id].term.origin()?.utf16_span();
            Some([span.start, span.end])
        };
        let error = failure(typing).map(|problem| match expression {
            "" => ErrorReport::new(&problem, source).error,
            _ => ErrorReport::in_expression(&problem, expression).error,
        });
        InferenceReport {
            r#type: typing.judgements[ROOT].ty.as_ref().map(ToString::to_string),
            constraints: constraints().map(|it| equation(&it.sides)).collect(),
            origins: constraints().map(|it| origin(it.about)).collect(),
            solved: typing.solved_type().map(ToString::to_string),
            error,
            limit: typing.is_unfinished(),
            derivation: typing.lines(look),
            ..InferenceReport::of(typing.unification.as_ref())
        }
    }

    fn of(unification: Option<&Unification>) -> InferenceReport {
        let solved = unification.filter(|it| it.is_solved());
        let rows = unification.map(unification_entries).unwrap_or_default();
        InferenceReport {
            version: 1,
            solution: solved.map(|it| it.solution.bindings.iter().map(binding).collect()),
            unification: rows.into_iter().map(|entry| entry.code).collect(),
            ..InferenceReport::default()
        }
    }
}

/// Constraints that someone has written, and their unification.
pub struct Unified {
    pub unification: Unification,
    constraints: Vec<String>,
    spans: Vec<std::ops::Range<usize>>,
}

impl Unified {
    pub fn read(text: &str) -> Result<Unified, Diagnostic> {
        let (sides, spans): (Vec<_>, Vec<_>) = read_constraints(text)?.into_iter().unzip();
        if sides.is_empty() && !text.contains(['{', '∅']) {
            let message = "Write some, as in `'a = int, 'b = 'a -> 'a`.";
            return Err(Diagnostic::new("There are no constraints", message, 0..0));
        }
        let unification = Unification::new(&sides, &mut Work::default());
        Ok(Unified { unification, constraints: sides.iter().map(equation).collect(), spans })
    }

    pub fn is_unfinished(&self) -> bool {
        self.unification.limit.is_some()
    }

    fn failure(&self) -> Option<Diagnostic> {
        if let Some(limit) = self.unification.limit {
            return Some(Diagnostic::new("Unfinished", &limit_sentence(limit), 0..0));
        }
        let step = self.unification.failure()?;
        let (case, source) =
            (case_explanation(&self.unification, step), self.unification.source(step));
        let text = format!("{} That comes from {}.", case.text, quote(&self.constraints[source]));
        Some(Diagnostic::new(&case.title, &text, self.spans[source].clone()))
    }

    /// `text` is what was read.
    pub fn report(&self, text: &str) -> InferenceReport {
        let (mut origins, mut bytes, mut units) = (Vec::new(), 0, 0);
        for span in &self.spans {
            origins.push(Some([span.start, span.end].map(|at| {
                units += text.get(bytes..at).unwrap_or_default().encode_utf16().count();
                bytes = at;
                units
            })));
        }
        InferenceReport {
            constraints: self.constraints.clone(),
            origins,
            error: self.failure().map(|problem| ErrorReport::new(&problem, text).error),
            limit: self.is_unfinished(),
            ..InferenceReport::of(Some(&self.unification))
        }
    }

    pub fn write(&self, markup: Markup) -> String {
        let closing = match self.failure() {
            Some(problem) => format!("{}. {}", problem.title, problem.message),
            None => {
                let mut bindings = self.unification.solution.bindings.iter().map(binding);
                format!("The solution is {}.", quote(&joined(&mut bindings, "; ", usize::MAX)))
            }
        };
        let entries = unification_entries(&self.unification);
        Document { entries, is_nested: false, closing: vec![closing] }.write(markup)
    }
}

/// A derivation, and for inference all that follows it. A proof tree has the derivation alone.
/// `is_opened` adds the work of `generalize` and `instantiate` to a list.
pub fn written(
    typing: &Typing,
    look: Look,
    shape: Option<Shape>,
    is_opened: bool,
    markup: Markup,
) -> String {
    let is_inference = typing.relation == Relation::Inference;
    if shape == Some(Shape::Tree) || (shape.is_none() && !is_inference && markup == Markup::Latex) {
        return export::derivation(typing, look, shape, markup);
    }
    let mut entries = Vec::from_iter(is_inference.then(|| Entry::heading("Constraints")));
    entries.append(&mut typing.entries(markup.look(look), is_opened));
    if let Some(unification) = typing.unification.as_ref().filter(|_| is_inference) {
        entries.push(Entry::heading("Unification"));
        entries.append(&mut unification_entries(unification));
        let bindings = unification.solution.bindings.len();
        if let (Some(ty), Some(_), 1..) =
            (&typing.judgements[ROOT].ty, typing.solved_type(), bindings)
        {
            entries.push(Entry::heading("The solution, applied"));
            entries.append(&mut chain(bindings + 1, &|count| {
                application_row(unification, ty, count, ROOM)
            }));
        }
    }
    Document { entries, is_nested: true, closing: typing.closing() }.write(markup)
}

impl Typing {
    /// As in the book, the lines name no rules, and those of inference have no "because".
    fn entries(&self, look: Look, is_opened: bool) -> Vec<Entry> {
        let mut entries = Vec::new();
        for (line, parts) in written_lines(self, look) {
            if is_opened || line.premise.is_in_tree() {
                let lead = if self.relation == Relation::Checking { line.lead } else { "" };
                let remarks = Vec::from_iter(line.is_cut.then(|| "premises left out".into()));
                let code = Part::join(&parts);
                entries.push(Entry { depth: line.depth, lead, code, remarks, ..Entry::default() });
            }
        }
        entries
    }

    pub(crate) fn lines(&self, look: Look) -> Vec<String> {
        let document =
            Document { entries: self.entries(look, false), is_nested: true, closing: Vec::new() };
        document.write(Markup::Text).lines().map(String::from).collect()
    }
}

fn unification_entries(unification: &Unification) -> Vec<Entry> {
    let rows = unification.steps.len() + usize::from(unification.is_solved());
    chain(rows, &|row| unification_row(unification, row, ROOM))
}

/// The first rows and the last, with `=` between them.
fn chain(rows: usize, row: &dyn Fn(usize) -> Row) -> Vec<Entry> {
    let mut entries = Vec::new();
    for index in (0..rows).filter(|&index| index <= UNIFICATION_LINES || index + 1 == rows) {
        let (code, label) = match index == UNIFICATION_LINES && index + 1 < rows {
            true => ("…".into(), "lines left out"),
            false => {
                let Row { formula, label } = row(index);
                (formula.text().into(), label)
            }
        };
        entries.push(Entry {
            lead: if index == 0 { " " } else { "=" },
            code,
            label: label.into(),
            ..Entry::default()
        });
    }
    entries
}
