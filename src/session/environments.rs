//! The Environment tab's evaluations, and the reader's place in them.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::{Action, Session};
use crate::derivation::{Folds, JudgementId, ROOT};
use crate::explain::environment::{Derivation, origin};
use crate::limits::{EVAL_STEPS, PROOF_DEPTH, PROOF_LINES};
use crate::semantics::big::Detail;
use crate::semantics::environment::{Evaluation, Machine, Parting, Refusal, Search};
use crate::semantics::{Model, Scope, Settings};
use crate::share::View;
use crate::syntax::Origin;
use crate::toplevel::earlier_phrases;

const DETAIL: Detail = Detail { judgements: 2 * PROOF_LINES, depth: PROOF_DEPTH };

/// Lines that are open at first, and that opening one judgement adds.
const FIRST_LINES: usize = 40;
const MORE_LINES: usize = 12;

/// Work that is done before the first drawing, so that a short program never shows a wait, and
/// the work between two drawings of a long one.
const FIRST_WORK: u64 = 20_000;
const REPORTED_WORK: u64 = 1_000_000;

/// The program under one scope.
#[non_exhaustive]
pub struct Scoped {
    pub evaluation: Evaluation,
    /// The moment on show. There is none while the earlier phrases run.
    pub moment: Option<Machine>,
    /// What is open of its derivation, once that is known. The last is on show, and those before
    /// it are around its root.
    pub folds: Vec<Folds>,
    /// The judgement that opens when its premises have been found, and whether it becomes the root.
    opening: Option<(JudgementId, bool)>,
}

#[non_exhaustive]
pub struct Environments {
    /// Under lexical scope, and then under dynamic scope. Only one that is on show runs.
    pub scopes: [Scoped; 2],
    search: Option<Search>,
    /// Whether the reader asked for the last step, which is not known yet.
    runs_on: bool,
    unreported: u64,
}

/// They are made when they are first shown.
pub(super) type Shared = Rc<RefCell<Option<Result<Environments, Refusal>>>>;

impl Environments {
    /// The first lookup at which the scopes part, if the search has found one.
    pub fn parting(&self) -> Option<&Parting> {
        self.search.as_ref()?.found()
    }

    /// Whether the scopes may yet be found to part.
    pub fn is_searching(&self) -> bool {
        self.search.as_ref().is_none_or(|search| search.index().is_some())
    }

    /// The last step that is known in any of these scopes.
    pub fn last_step(&self, shown: &[usize]) -> u64 {
        let known = shown.iter().filter_map(|&scope| self.scopes[scope].evaluation.last());
        known.map(|last| last.index).max().unwrap_or(0)
    }

    fn has_work(&self, shown: &[usize], step: u64) -> bool {
        shown.iter().any(|&scope| self.scopes[scope].evaluation.has_work())
            || self.must_search(shown, step)
    }

    /// With one scope on show, the search need only keep up with the reader.
    fn must_search(&self, shown: &[usize], step: u64) -> bool {
        let index = self.search.as_ref().map_or(Some(0), Search::index);
        index.is_some_and(|index| shown.len() > 1 || index < step)
    }

    fn advance(&mut self, work: u64, shown: &[usize], step: u64) {
        let searches = self.must_search(shown, step);
        for (scope, Scoped { evaluation, .. }) in self.scopes.iter_mut().enumerate() {
            if shown.contains(&scope) || (searches && evaluation.last().is_none()) {
                evaluation.advance(work);
            }
        }
        if self.search.is_none()
            && let [Some(lexical), Some(dynamic)] =
                self.scopes.each_ref().map(|it| it.evaluation.moment(0, None))
        {
            self.search = Some(Search::new([lexical, dynamic]));
        }
        let ended = self.scopes.iter().filter(|it| it.evaluation.outcome().is_some());
        let last = ended.filter_map(|it| it.evaluation.last()).map(|last| last.index).min();
        if let Some(search) = self.search.as_mut().filter(|_| searches) {
            search.advance(work, last.unwrap_or(u64::MAX));
        }
        self.unreported += work;
    }
}

impl Scoped {
    /// Takes in what the evaluation has found.
    fn settle(&mut self, step: u64) {
        self.moment = self.evaluation.moment(step, self.moment.as_ref());
        let Some(tree) =
            Derivation::new(&self.evaluation, true).filter(|_| !self.evaluation.has_work())
        else {
            return;
        };
        match (self.opening.take(), self.folds.last_mut()) {
            (Some((id, false)), Some(folds)) => folds.open(&tree, id, MORE_LINES),
            (Some((id, _)), _) => {
                self.folds.push(Folds::fitting(&tree, id, PROOF_DEPTH, FIRST_LINES))
            }
            (None, _) => {}
        }
    }

    /// Opens or closes a judgement. `None` goes out to the derivation around the root.
    fn toggle(&mut self, id: Option<JudgementId>) -> Option<()> {
        let Some(id) = id else {
            self.folds.truncate(self.folds.len().max(2) - 1);
            return None;
        };
        let folds = self.folds.last_mut().filter(|_| self.opening.is_none())?;
        let lines = folds.lines(&Derivation::new(&self.evaluation, true)?, PROOF_LINES);
        let line = lines.iter().find(|line| line.judgement() == Some(id))?;
        if line.is_open {
            folds.close(id);
            return None;
        }
        // Past the depth or the length of a screen, the judgement becomes the root.
        self.opening =
            Some((id, line.depth >= PROOF_DEPTH || lines.len() + MORE_LINES > PROOF_LINES));
        self.evaluation.expand(id);
        self.evaluation.advance(FIRST_WORK);
        Some(())
    }
}

impl Session {
    /// Whether the Environment tab is on show.
    pub fn shows_environments(&self) -> bool {
        self.link.options.view == View::Environment && !self.link.options.present
    }

    /// Whether Step and Back move through the environment model, and not through the trace.
    pub fn steps_environments(&self) -> bool {
        self.shows_environments() && !self.is_practice()
    }

    /// The scopes on show, as indices into [`Environments::scopes`].
    pub fn shown_scopes(&self) -> &'static [usize] {
        match (self.link.options.both, self.link.settings.scope) {
            (true, _) => &[0, 1],
            (false, Scope::Lexical) => &[0],
            (false, Scope::Dynamic) => &[1],
        }
    }

    /// `None` if another tab is on show, or there is no run.
    pub fn environments(&self) -> Option<Ref<'_, Result<Environments, Refusal>>> {
        Ref::filter_map(self.environments.borrow(), Option::as_ref)
            .ok()
            .filter(|_| self.steps_environments())
    }

    pub(super) fn environment_origin(&self) -> Option<Origin> {
        let environments = self.environments()?;
        let scopes = &environments.as_ref().ok()?.scopes;
        // Once one evaluation has ended, the source follows the other.
        let moments =
            self.shown_scopes().iter().rev().filter_map(|&scope| scopes[scope].moment.as_ref());
        origin(moments.max_by_key(|moment| moment.index)?)
    }

    pub(super) fn environments_have_work(&self) -> bool {
        let has_work =
            |it: &mut Environments| it.has_work(self.shown_scopes(), self.link.options.env_step);
        self.with_environments(has_work).unwrap_or(false)
    }

    /// `None` if there is no work, and otherwise whether it is time to draw what was found.
    pub(super) fn advance_environments(&self, work: u64) -> Option<bool> {
        let (shown, step) = (self.shown_scopes(), self.link.options.env_step);
        self.with_environments(|it| {
            it.has_work(shown, step).then(|| {
                it.advance(work, shown, step);
                it.unreported > REPORTED_WORK || !it.has_work(shown, step)
            })
        })?
    }

    /// Takes an action that moves through the environment model, and says whether it was one.
    pub(super) fn move_in_environments(&mut self, action: &Action) -> bool {
        let (shown, step) = (self.shown_scopes(), self.link.options.env_step);
        let target = self.with_environments(|it| {
            let target = match *action {
                Action::Step | Action::StepInto => step.saturating_add(1),
                Action::Back => step.min(it.last_step(shown)).saturating_sub(1),
                Action::Restart => 0,
                Action::Slide(step) => step,
                Action::Run => step,
                Action::Stop => {
                    shown.iter().for_each(|&scope| it.scopes[scope].evaluation.stop());
                    return Some(step);
                }
                Action::ToggleJudgement(scope, id) => {
                    it.scopes.get_mut(scope).and_then(|scoped| scoped.toggle(id));
                    return Some(step);
                }
                _ => return None,
            };
            it.runs_on = matches!(action, Action::Run);
            Some(target)
        });
        let Some(target) = target.flatten() else { return false };
        (self.link.options.env_step, self.desk.turns) = (target, self.desk.turns + 1);
        true
    }

    /// Another program starts again from step 0. Another scope keeps the reader's place.
    pub(super) fn restarts_environments(&self, action: &Action) -> bool {
        match action {
            Action::Edit(source) => *source != self.link.source,
            Action::Set("scope" | "model", _) => false,
            Action::Set(name, value) => {
                self.link.settings.get(name).is_some_and(|old| old != *value)
            }
            Action::TracePhrase(_) | Action::Evaluate(_) => true,
            _ => false,
        }
    }

    /// Brings the tab up to date with the link, after any action.
    pub(super) fn settle_environments(&mut self) {
        // On the page, the model is chosen by a tab.
        if std::mem::take(&mut self.link.settings.model) == Model::Environment {
            let options = &mut self.link.options;
            (options.derive, options.view) =
                (options.derive || options.view == View::Big, View::Environment);
        }
        if self.steps_environments() && self.environments.borrow().is_none() {
            self.environments.replace(self.start_environments());
            self.advance_environments(FIRST_WORK);
        }
        let (shown, mut step) = (self.shown_scopes(), self.link.options.env_step);
        self.with_environments(|it| {
            let is_running =
                shown.iter().any(|&scope| it.scopes[scope].evaluation.outcome().is_none());
            if it.runs_on || !is_running {
                step = it.last_step(shown).min(if it.runs_on { u64::MAX } else { step });
            }
            (it.runs_on, it.unreported) = (it.runs_on && is_running, 0);
            if it.has_work(shown, step) && !is_running {
                it.advance(FIRST_WORK, shown, step);
            }
            shown.iter().for_each(|&scope| it.scopes[scope].settle(step));
        });
        self.link.options.env_step = step;
    }

    fn start_environments(&self) -> Option<Result<Environments, Refusal>> {
        let (run, link) = (self.run()?, &self.link);
        let earlier = earlier_phrases(&link.source, &link.settings);
        let scoped = |scope| {
            let (settings, steps) =
                (Settings { scope, ..link.settings.clone() }, link.options.max_steps);
            let evaluation = Evaluation::new(
                &run.program,
                &earlier,
                &settings,
                steps.unwrap_or(EVAL_STEPS),
                DETAIL,
            )?;
            Ok(Scoped { evaluation, moment: None, folds: Vec::new(), opening: Some((ROOT, true)) })
        };
        Some(scoped(Scope::Lexical).and_then(|lexical| {
            let scopes = [lexical, scoped(Scope::Dynamic)?];
            Ok(Environments { scopes, search: None, runs_on: false, unreported: 0 })
        }))
    }

    fn with_environments<T>(&self, act: impl FnOnce(&mut Environments) -> T) -> Option<T> {
        let mut environments = self.steps_environments().then(|| self.environments.borrow_mut())?;
        Some(act(environments.as_mut()?.as_mut().ok()?))
    }
}
