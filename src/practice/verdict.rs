//! The judgement of a written trace, which is also its JSON.

use std::ops::Range;

use serde::{Serialize, Serializer};

use super::written::Place;
use super::{Diagnosis, Mistake};
use crate::limits::TRACE_NODES;
use crate::syntax::print::{self, Style};

#[derive(Clone, Debug, Serialize)]
pub struct Verdict {
    pub version: u32,
    pub correct: bool,
    /// The first wrong line of the text, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mistake: Option<Mistake>,
    /// Code stands between backquotes.
    pub message: String,
    /// The term that belongs on that line, if any does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected: Option<String>,
    /// The line could not be judged within the limits. It may be right.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub limit: bool,
    /// The names and values of other settings, under which the whole trace would be right.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    pub settings: Vec<(&'static str, String)>,
    /// The bytes of the text that the wrong line takes up.
    #[serde(skip)]
    pub span: Option<Range<usize>>,
    #[serde(skip)]
    pub diagnosis: Option<Diagnosis>,
}

fn as_object<S: Serializer>(pairs: &[(&str, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
}

impl Verdict {
    pub(super) fn correct(message: String) -> Verdict {
        Verdict {
            version: 1,
            correct: true,
            line: None,
            mistake: None,
            message,
            expected: None,
            limit: false,
            settings: Vec::new(),
            span: None,
            diagnosis: None,
        }
    }

    pub(super) fn wrong(place: Place, diagnosis: Diagnosis) -> Verdict {
        let expected = diagnosis.expected.as_ref().map(|term| {
            print::text(term, Style::default(), print::whole_up_to(TRACE_NODES, term.size()))
        });
        let (message, mistake) = (diagnosis.explanation(), Some(diagnosis.mistake));
        let (line, span, diagnosis) = (Some(place.line), Some(place.span), Some(diagnosis));
        Verdict {
            correct: false,
            line,
            mistake,
            expected,
            span,
            diagnosis,
            ..Verdict::correct(message)
        }
    }

    pub(super) fn undecided(place: Place, message: &str) -> Verdict {
        Verdict { limit: true, ..Verdict::wrong(place, Diagnosis::new(Mistake::Other, message)) }
    }

    /// Words for `settings`, such as "in normal order".
    pub fn describe_settings(&self) -> String {
        super::alternatives::describe(&self.settings)
    }

    /// A few words for a heading.
    pub fn title(&self) -> &'static str {
        match self.mistake {
            _ if self.limit => "Too long to check",
            Some(Mistake::Other) if !self.settings.is_empty() => "Right under other settings",
            Some(mistake) => mistake.title(),
            None => "Correct",
        }
    }
}
