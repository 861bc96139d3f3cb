//! The calls of a finished run, as the text and the JSON of the command line and the API.

use std::fmt;

use serde::Serialize;

use super::{NO_CALLS, verb};

use crate::explain::{Code, Look, Page, Report, Span, count, quote};
use crate::limits::{CALL_NODES, LISTED_CALL_NODES, LISTED_CALLS, TRACE_FULL_BYTES};
use crate::semantics::Timeline;
use crate::semantics::calls::{CallResult, Functions, Nested, every_call, has_calls};
use crate::syntax::print::whole_up_to;
use crate::syntax::{Name, Program, Term};

/// Text stops indenting at this level, and gives the level as a number.
const DEEPEST_INDENT: usize = 30;

/// Which calls to list.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// Only those of the functions of this name.
    pub function: Option<String>,
    /// Only this many levels.
    pub levels: Option<usize>,
}

#[derive(Serialize)]
#[non_exhaustive]
pub struct CallsReport {
    #[serde(flatten)]
    pub run: Report,
    pub calls: Vec<ReportedCall>,
    /// Whether later calls are left out, because the list reached a limit.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub truncated: bool,
}

#[derive(Serialize)]
#[non_exhaustive]
pub struct ReportedCall {
    /// 0 for a call that is inside no other.
    pub depth: usize,
    pub call: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    pub kind: &'static str,
    /// The value, or `raise` and the exception.
    pub result: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exception: Option<String>,
    pub lines: [u64; 2],
    /// Where the call is in the source text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<Span>,
    /// Whether parts of a large term are left out, as `…`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub folded: bool,
    #[serde(skip)]
    verb: &'static str,
}

impl CallsReport {
    /// An error is a sentence.
    pub fn new(
        program: &Program,
        timeline: &Timeline,
        selection: &Selection,
        look: Look,
    ) -> Result<CallsReport, String> {
        if !has_calls(timeline.last()) {
            return Err(NO_CALLS.into());
        }
        let only = selection.function.as_deref().map(|name| find(name, timeline)).transpose()?;
        let levels = selection.levels.unwrap_or(usize::MAX);
        let found = every_call(timeline, only, levels, LISTED_CALLS + 1);
        let (mut calls, mut nodes, mut bytes) = (Vec::new(), 0, 0);
        for nested in found.iter().take(LISTED_CALLS) {
            if nodes > LISTED_CALL_NODES || bytes > TRACE_FULL_BYTES {
                break;
            }
            calls.push(ReportedCall::new(nested, |term| {
                let budget = whole_up_to(CALL_NODES, term.size());
                let code = Code::new(term, Look { budget, width: None, abbreviate: false, ..look });
                // Folding a long list walks to its far end, but sharing can make a size astronomical.
                nodes += term.size().min(LISTED_CALL_NODES / 100);
                bytes += code.text().len();
                code
            }));
        }
        let truncated = calls.len() < found.len();
        Ok(CallsReport { run: Report::without_steps(program, timeline), calls, truncated })
    }

    /// A line for each call, indented under its caller.
    pub fn write(&self, page: &mut dyn Page) -> fmt::Result {
        for ReportedCall { depth, call, verb, result, exception, lines, .. } in &self.calls {
            let indent = "  ".repeat(DEEPEST_INDENT.min(*depth));
            let level = if *depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
            let result = exception.as_ref().or(result.as_ref()).map(|text| format!(" {text}"));
            page.plain(&format!("{indent}{level}{call} {verb}{}   ", result.unwrap_or_default()))?;
            page.comment(&format!("lines {}-{}", lines[0], lines[1]))?;
            page.plain("\n")?;
        }
        let note = match self.calls.len() {
            0 => "There are no calls to list.".into(),
            listed if self.truncated => format!(
                "The list stops after {}. Ask for one function, or for fewer levels.",
                count(listed as u64, "call")
            ),
            _ => return Ok(()),
        };
        page.comment(&note)?;
        page.plain("\n")
    }
}

impl ReportedCall {
    fn new(Nested { level, call, end }: &Nested, mut print: impl FnMut(&Term) -> Code) -> Self {
        let mut folded = false;
        let mut text = |term: &Term| {
            let code = print(term);
            folded |= code.is_folded();
            code.text().to_string()
        };
        let (result, exception) = match &end.result {
            CallResult::Value(value) => (Some(text(value)), None),
            CallResult::Exception(exception) => {
                (Some(text(&Term::raise(exception.clone()))), Some(text(exception)))
            }
            CallResult::Stuck | CallResult::Loop | CallResult::Unfinished => (None, None),
        };
        ReportedCall {
            depth: *level,
            call: text(&call.term()),
            function: call.name.map(|name| name.to_string()),
            kind: end.result.word(),
            result,
            exception,
            lines: [call.line, end.line],
            origin: call
                .origin
                .map(|origin| origin.utf16_span())
                .map(|span| [span.start, span.end]),
            folded,
            verb: verb(&end.result),
        }
    }
}

fn find(wanted: &str, timeline: &Timeline) -> Result<Name, String> {
    let names = Functions::new(timeline.state(0)).names();
    let bare = wanted.trim_matches([' ', '(', ')']);
    names.iter().copied().find(|name| name.text() == bare).ok_or_else(|| {
        let known: Vec<_> = names.iter().take(20).map(|name| quote(&name.text())).collect();
        let more = if names.len() > known.len() { " and more" } else { "" };
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        format!("The program has no function {}. It has {known}{more}.", quote(wanted))
    })
}
