//! Follows a line that is no term: it leaves a part out, or shows something that OCaml cannot write.

use std::task::Poll;

use super::{Attempt, Finding, Task};
use crate::practice::elided::Elided;
use crate::practice::text_search::{Found, TextSearch, Wording};
use crate::practice::written::{Reading, misread};
use crate::semantics::State;
use crate::syntax::{Diagnostic, Language};

/// What is known of a line, for when no state has its text.
pub(super) enum Otherwise {
    Read(Result<Vec<Reading>, Diagnostic>),
    /// The run never reaches these readings, and ends at this state if it does.
    Unreached(Vec<Reading>, Option<State>),
}

impl Attempt {
    pub(super) fn elided_texts(&self) -> impl Iterator<Item = (Elided, Wording)> {
        let elisions = self.trace.elisions(&self.current).into_iter();
        elisions.map(|(code, rest)| (Elided::new(code, &self.trace), Wording::Elided(rest)))
    }

    pub(super) fn verbatim_texts(&self) -> impl Iterator<Item = (Elided, Wording)> {
        let texts = self.trace.texts_of(&self.current).into_iter();
        let texts = texts.filter(|_| self.state.language() == Language::Ocaml);
        texts.map(|(text, joined)| (Elided::verbatim(text), Wording::Verbatim(joined)))
    }

    pub(super) fn start_comparing(
        &mut self,
        texts: Vec<(Elided, Wording)>,
        otherwise: Otherwise,
        diagnoses: bool,
    ) -> Option<Finding> {
        let (before, relation) = (self.before_elided.as_ref(), self.current.relation);
        let search = TextSearch::new(texts, &self.state, before, relation);
        self.compare(Box::new((search, otherwise)), diagnoses)
    }

    /// Accepts a line that is no term, if what it shows is right.
    pub(super) fn compare(
        &mut self,
        mut comparison: Box<(TextSearch, Otherwise)>,
        diagnoses: bool,
    ) -> Option<Finding> {
        let relation = self.current.relation;
        match comparison.0.advance() {
            Poll::Pending => self.task = Task::Compare(comparison),
            Poll::Ready(Some(Found { wording: Wording::Elided(rest), before, state })) => {
                rest.into_iter().for_each(|rest| self.trace.put_back(rest));
                self.shown.add_elided(relation, &self.state);
                self.accept_text(before, state);
            }
            Poll::Ready(Some(Found { wording: Wording::Verbatim(joined), state, .. })) => {
                (0..joined).for_each(|_| _ = self.trace.next_entry());
                self.shown.add(relation, &self.state);
                self.accept_text(None, state);
            }
            Poll::Ready(None) => {
                return match comparison.1 {
                    Otherwise::Read(readings) => self.judge_unfollowed(readings, diagnoses),
                    Otherwise::Unreached(readings, last) => {
                        Some(self.reject(&readings, last.as_ref(), diagnoses))
                    }
                };
            }
        }
        None
    }

    fn accept_text(&mut self, before: Option<State>, state: State) {
        (self.entry, self.state, self.before_elided) = (self.current.clone(), state, before);
        (self.answer, self.short) = (None, None);
        self.right_lines += 1;
    }

    pub(super) fn unreadable(&self, error: Diagnostic) -> Finding {
        if self.trace.elisions(&self.current).is_empty() {
            return Finding::Unreadable(error);
        }
        let message =
            "It leaves a part out with `…`, and the rest was not matched with the right term.";
        Finding::Unreadable(
            misread(message, self.place().span).with_hint("Write the term in full."),
        )
    }
}
