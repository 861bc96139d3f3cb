//! Practice mode as a reducer: a question, the student's moves, and what they are told.

use super::progress::{Hint, Phase, Progress};
use super::question::{Claim, Objection, Question};
use super::wording;
use crate::explain::{self, quoted};
use crate::syntax::Path;

#[derive(Clone, Debug)]
pub enum Move {
    /// A click on a subterm: the redex, or later an occurrence.
    Pick(Path),
    Claim(Claim),
    /// The occurrences picked so far are the answer.
    Replace,
    Type(String),
    /// Answer by typing, or by picking occurrences.
    Typing(bool),
    Hint,
}

#[derive(Clone, Debug)]
pub enum Feedback {
    Right(String),
    /// The answer, which the student asked for.
    Shown(String),
    Objection(Objection),
}

#[derive(Clone, Debug, Default)]
pub struct Drill {
    pub progress: Progress,
    pub feedback: Option<Feedback>,
    /// The occurrences that are picked.
    pub picked: Vec<Path>,
    /// The subterm that was wrongly taken for the redex.
    pub refused: Option<Path>,
    prefers_typing: bool,
}

impl Drill {
    pub fn new(progress: Progress) -> Drill {
        Drill { progress, ..Drill::default() }
    }

    /// `question` is about line `self.progress.line`, which a right answer moves on.
    pub fn apply(&mut self, question: &Question, action: Move) {
        let judged = match (self.progress.phase, action) {
            (Phase::Redex, Move::Pick(clicked)) => {
                let path = question.meant_by(&clicked);
                let judged = question.judge_redex(&path);
                self.refused = matches!(judged, Err(Objection::Wrong(_))).then_some(path);
                judged.map(|()| (self.progress.phase, self.feedback) = (Phase::Result, None))
            }
            (Phase::Redex, Move::Claim(claim)) => {
                question.judge_claim(claim).map(|()| self.answered(question))
            }
            (Phase::Result, Move::Pick(path)) if !self.is_typing(question) => {
                question.may_replace(&path).map(|()| self.toggle(path))
            }
            (Phase::Result, Move::Replace) if !self.is_typing(question) => {
                question.judge_occurrences(&self.picked).map(|()| self.answered(question))
            }
            (Phase::Result, Move::Type(text)) => {
                question.judge_term(&text).map(|()| self.answered(question))
            }
            (Phase::Result, Move::Typing(typing)) => {
                (self.prefers_typing, self.feedback) = (typing, None);
                return;
            }
            (Phase::Redex | Phase::Result, Move::Hint) => return self.hint(question),
            _ => return,
        };
        if let Err(objection) = judged {
            if let Objection::Wrong(diagnosis) = &objection {
                self.progress.current.add(diagnosis.mistake);
            }
            self.feedback = Some(Feedback::Objection(objection));
        }
    }

    pub fn is_typing(&self, question: &Question) -> bool {
        self.prefers_typing || !question.has_occurrences()
    }

    /// Once the redex is found, a hint of its region would say nothing.
    pub fn next_hint(&self) -> Hint {
        match (self.progress.current.hint, self.progress.phase) {
            (None, Phase::Redex) => Hint::Region,
            (None | Some(Hint::Region), _) => Hint::Rule,
            (Some(Hint::Rule | Hint::Answer), _) => Hint::Answer,
        }
    }

    /// The subterm that holds the redex, while that hint is on show.
    pub fn region(&self, question: &Question) -> Option<Path> {
        let is_hinted = self.progress.phase == Phase::Redex && self.progress.current.hint.is_some();
        let mut path = question.step.filter(|_| is_hinted).map(|_| question.whole().path)?;
        path.pop();
        Some(path)
    }

    /// The hint that is on show.
    pub fn hint_text(&self, question: &Question) -> Option<String> {
        Some(match (self.progress.current.hint?, question.step) {
            (Hint::Region, _) if self.progress.phase != Phase::Redex => return None,
            (Hint::Region, Some(_)) => match question.state.window(1) {
                whole if whole.path.is_empty() => {
                    "Start with the term as a whole. Is it ready to step?".into()
                }
                region => format!(
                    "The redex is inside {}, which has a dashed outline.",
                    quoted(&region.term)
                ),
            },
            (Hint::Region, None) => "Check whether any part of this term can step at all.".into(),
            (_, Some(step)) => {
                let title = explain::sentence(question.state, step).title;
                format!("The rule is `{}`: {title}.", step.rule.name())
            }
            (_, None) => "No rule applies. Is that because it is finished?".into(),
        })
    }

    /// Moves on with no question: past a `define` step, or to a later line that a link asked for.
    pub fn pass(&mut self, line: u64, skipped: u64) {
        self.progress.skipped += skipped;
        self.progress.current = Default::default();
        (self.progress.line, self.progress.phase) = (line, Phase::Redex);
        (self.picked, self.refused) = Default::default();
    }

    fn toggle(&mut self, path: Path) {
        match self.picked.iter().position(|picked| *picked == path) {
            Some(index) => drop(self.picked.remove(index)),
            None => self.picked.push(path),
        }
        self.feedback = None;
    }

    fn hint(&mut self, question: &Question) {
        self.progress.current.hint = Some(self.next_hint());
        self.feedback = None;
        if self.progress.current.hint == Some(Hint::Answer) {
            self.answered(question);
        }
    }

    fn answered(&mut self, question: &Question) {
        let attempt = std::mem::take(&mut self.progress.current);
        let kind =
            if attempt.hint == Some(Hint::Answer) { Feedback::Shown } else { Feedback::Right };
        self.progress.answered.push(attempt);
        self.feedback = question.step.map(|_| kind(wording::what_comes(question.state)));
        self.pass(self.progress.line + u64::from(question.step.is_some()), 0);
        if question.step.is_none() {
            self.progress.phase = Phase::Done;
        }
    }
}
