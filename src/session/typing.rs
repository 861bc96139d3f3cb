//! The Types tab's derivation, and the reader's place in it.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Action, Session};
use crate::derivation::JudgementId;
use crate::explain::typing::Explanation;
use crate::semantics::Settings;
use crate::share::View;
use crate::syntax::{Diagnostic, Origin};
use crate::types::book::{Relation, Subject, Typing};

/// What the book's rules make of the chosen part of the program.
#[non_exhaustive]
pub struct Derived {
    /// The number and the first words of each phrase that could be chosen.
    pub phrases: Vec<(usize, String)>,
    /// The error is a construct that has no rule.
    pub typing: Result<Typing, Diagnostic>,
}

#[derive(Clone, Default)]
pub(super) struct Types {
    /// It is made when it is first shown.
    derived: Rc<OnceCell<Rc<Derived>>>,
    selected: Option<JudgementId>,
}

impl Session {
    /// `None` if the program cannot be read. It does not wait for the earlier phrases to run.
    pub fn derived(&self) -> Option<&Rc<Derived>> {
        let derive = || {
            let is_checking = self.link.options.derive && !self.is_practice();
            let relation = if is_checking { Relation::Checking } else { Relation::Inference };
            Rc::new(match Subject::read(&self.link.source, &self.link.settings) {
                Ok(it) => Derived { phrases: it.phrases(), typing: it.derive(relation) },
                Err(problem) => Derived { phrases: Vec::new(), typing: Err(problem) },
            })
        };
        self.problem().is_none().then(|| self.types.derived.get_or_init(derive))
    }

    /// Whether the Types tab is on show.
    pub fn shows_types(&self) -> bool {
        self.link.options.view == View::Types && !self.link.options.present
    }

    /// Whether Step and Back move through the inference, and not through the run.
    pub fn steps_inference(&self) -> bool {
        self.shows_types() && !self.link.options.derive && !self.is_practice()
    }

    /// The current step of the inference, and its last.
    pub fn type_steps(&self) -> (usize, usize) {
        let last = self.typing().map_or(0, Typing::last_step);
        (self.link.options.type_step.min(last as u64) as usize, last)
    }

    pub fn selected_judgement(&self) -> Option<JudgementId> {
        self.types.selected
    }

    /// The words on the selected judgement, or else on the current step or the ending.
    pub fn type_explanation(&self) -> Option<Explanation> {
        let typing = self.typing()?;
        let step = if self.steps_inference() { self.type_steps().0 } else { usize::MAX };
        Some(match self.types.selected {
            Some(id) => typing.explain_judgement(id, typing.judgements[id].concluded <= step),
            None => typing.explain_step(step),
        })
    }

    /// Where the code that those words are about is written.
    pub(super) fn type_origin(&self) -> Option<Origin> {
        let about = self.type_explanation()?.about?;
        self.typing()?.judgements[about].term.origin().copied()
    }

    fn typing(&self) -> Option<&Typing> {
        self.derived()?.typing.as_ref().ok()
    }

    pub(super) fn select_judgement(&mut self, id: Option<JudgementId>) {
        let count = self.typing().map_or(0, |typing| typing.judgements.len());
        self.types.selected = id.filter(|&id| id < count);
        self.desk.turns += 1;
    }

    /// Takes an action that moves through the inference, and says whether it was one.
    pub(super) fn move_in_inference(&mut self, action: &Action) -> bool {
        if !self.steps_inference() {
            return false;
        }
        let target = match *action {
            Action::Step | Action::StepInto => self.type_steps().0 as u64 + 1,
            Action::Back => (self.type_steps().0 as u64).saturating_sub(1),
            Action::Restart => 0,
            Action::Run => u64::MAX,
            Action::Slide(step) => step,
            _ => return false,
        };
        self.link.options.type_step = target.min(self.type_steps().1 as u64);
        self.select_judgement(None);
        true
    }

    /// Whether an action asks for another derivation, and if so whether that opens at its end. A
    /// reader who is at the end stays there, to see what the change does to the type.
    pub(super) fn restarts_inference(&self, action: &Action) -> Option<bool> {
        let restarts = match action {
            Action::Edit(source) => *source != self.link.source,
            Action::Set(name, _) => Settings::has(name),
            Action::TracePhrase(_) | Action::Evaluate(_) => true,
            _ => false,
        };
        let is_at_end = || {
            let (step, last) = self.type_steps();
            step > 0 && step == last
        };
        restarts.then(|| self.steps_inference() && is_at_end())
    }

    pub(super) fn restart_inference(&mut self, at_end: bool) {
        self.link.options.type_step = 0;
        if at_end {
            self.link.options.type_step = self.type_steps().1 as u64;
        }
    }
}
