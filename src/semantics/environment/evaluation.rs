//! A whole evaluation, computed in slices: how it ends, any of its moments, and its derivation.

use std::convert::Infallible;
use std::rc::Rc;

use super::machine::{Machine, Phase, Rules};
use super::misconception::Misconception;
use super::record::{Judgement, Record};
use super::sameness::LastPremise;
use crate::limits::{EVAL_STEPS, LIVE_NODES};
use crate::semantics::big::{Detail, JudgementId};
use crate::semantics::globals::Globals;
use crate::semantics::outcome::{Limit, Outcome};
use crate::semantics::prepare::prepare;
use crate::semantics::run::LoopDetector;
use crate::semantics::settings::{Recursion, Scope, Settings, Strategy, Substitution};
use crate::syntax::store::Store;
use crate::syntax::{Census, Form, Program, Term};

/// The most moments that are kept. Any other is found by replaying from one of these.
const CHECKPOINTS: usize = 512;

/// Why a program has no evaluation in the environment model under these settings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// An environment holds values, so the rules are those of call by value.
    Strategy,
    /// This part of the setting `env` cannot be read.
    Env(String),
}

pub struct Evaluation {
    program: Program,
    /// The phrases that have yet to start, the next one last. The one that is shown is the first.
    phrases: Vec<Term>,
    max_steps: u64,
    /// The latest moment that has been reached.
    frontier: Machine,
    loops: LoopDetector<LastPremise>,
    /// The nodes that this evaluation keeps alive.
    live: i64,
    /// Checkpoint `n` is the moment after `n * interval` steps.
    checkpoints: Vec<Machine>,
    interval: u64,
    record: Record,
    /// The machine that is finding the premises of an unexpanded judgement.
    expansion: Option<Machine>,
}

impl Evaluation {
    /// `earlier` has the phrases before a chosen one, which run first and unseen.
    pub fn new(
        program: &Program,
        earlier: &[Term],
        settings: &Settings,
        max_steps: u64,
        detail: Detail,
    ) -> Result<Evaluation, Refusal> {
        if settings.strategy != Strategy::Value {
            return Err(Refusal::Strategy);
        }
        let settings = Settings {
            recursion: Recursion::Named,
            substitution: Substitution::Correct,
            ..settings.clone()
        };
        let (mut globals, mut shown) = (Globals::new(&program.term, &settings), &program.term);
        if !earlier.is_empty() {
            (globals.store, shown) = (Store::new(shown), shown.traced());
        }
        let rules = Rules { settings, language: program.language, misconception: None };
        let mut frontier = Machine::new(Rc::new(rules.clone()), globals, max_steps);
        if !rules.settings.env.is_empty() {
            let given = frontier.read_env(&rules.settings.env, 0);
            frontier.top = given.map_err(|part| Refusal::Env(part.trim().into()))?;
        }
        let mut evaluation = Evaluation {
            program: program.clone(),
            phrases: [shown].into_iter().chain(earlier.iter().rev()).cloned().collect(),
            max_steps,
            loops: LoopDetector::new(LastPremise::of(&frontier)),
            frontier,
            live: 0,
            checkpoints: Vec::new(),
            interval: 16,
            record: Record::new(detail),
            expansion: None,
        };
        evaluation.begin_phrase();
        Ok(evaluation)
    }

    /// The same evaluation, with one rule changed as a student might believe it to be.
    pub fn believing(mut self, belief: Misconception) -> Evaluation {
        let rules = Rc::make_mut(&mut self.frontier.rules);
        rules.misconception = Some(belief);
        if belief == Misconception::DynamicScope {
            rules.settings.scope = Scope::Dynamic;
        }
        self.checkpoints.iter_mut().for_each(|first| first.rules = self.frontier.rules.clone());
        self
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The latest moment that has been reached, unless the earlier phrases are still running.
    pub fn last(&self) -> Option<&Machine> {
        self.phrases.is_empty().then_some(&self.frontier)
    }

    /// How it ends, once that is known.
    pub fn outcome(&self) -> Option<Outcome> {
        self.last()?.outcome()
    }

    pub fn has_work(&self) -> bool {
        self.expansion.is_some() || self.outcome().is_none()
    }

    /// Judgement 0 is the whole evaluation. There is none until [`Self::last`] has a moment.
    pub fn judgements(&self) -> &[Judgement] {
        &self.record.judgements
    }

    /// The moment after this many steps, or else the latest. `near` may save a replay.
    pub fn moment(&self, index: u64, near: Option<&Machine>) -> Option<Machine> {
        let last = self.last()?;
        if index >= last.index {
            return Some(last.clone());
        }
        let checkpoint = self.checkpoints.get((index / self.interval) as usize)?;
        let near = near.filter(|near| (checkpoint.index..=index).contains(&near.index));
        let mut machine = near.unwrap_or(checkpoint).clone();
        while machine.index < index && machine.step() {}
        Some(machine)
    }

    /// Does about this much work, as `Timeline::advance` counts it. Says whether none is left.
    pub fn advance(&mut self, work: u64) -> bool {
        let (start, mut moves) = (Census::now(), 0);
        while self.has_work() && moves + start.work_since() < work {
            moves += 1;
            if self.expansion.is_some() {
                self.replay();
                continue;
            }
            self.proceed();
            let live = if moves % 64 == 1 { self.live + start.growth_since() } else { 0 };
            if live > LIVE_NODES as i64 / 2 && self.checkpoints.len() > 8 {
                self.thin();
            } else if live > LIVE_NODES as i64 {
                self.halt(Outcome::Limit(Limit::Memory));
            }
        }
        self.live += start.growth_since();
        !self.has_work()
    }

    /// Ends the evaluation where it is, as if the next step were past the limit.
    pub fn stop(&mut self) {
        if !self.phrases.is_empty() {
            self.phrases.truncate(1);
            self.begin_phrase();
        }
        self.halt(Outcome::Limit(Limit::Steps));
    }

    /// Starts to find the premises of a judgement that has none recorded, by evaluating it again.
    /// It does nothing while other work is under way.
    pub fn expand(&mut self, id: JudgementId) {
        let judgement = self.judgements().get(id).filter(|it| it.is_unexpanded && !self.has_work());
        if let Some(machine) = judgement.and_then(|it| self.moment(it.steps.start, None)) {
            self.record.reopen(id, &machine);
            self.expansion = Some(machine);
        }
    }

    fn begin_phrase(&mut self) {
        let Some(phrase) = self.phrases.pop() else { return };
        let machine = &mut self.frontier;
        let prepared = prepare(&phrase, &machine.rules.settings, &mut machine.globals.supply);
        let term = prepared.clone().unwrap_or_else(|_| phrase.traced().clone());
        machine.begin(hide_library(term, machine));
        machine.max_reductions = if self.phrases.is_empty() { self.max_steps } else { EVAL_STEPS };
        self.loops = LoopDetector::new(LastPremise::of(machine));
        if self.phrases.is_empty() {
            self.checkpoints.push(machine.clone());
            self.record.watch(machine);
        }
        prepared.err().into_iter().for_each(|limit| self.halt(Outcome::Limit(limit)));
    }

    fn proceed(&mut self) {
        let machine = &mut self.frontier;
        if !machine.step() {
            return self.begin_phrase();
        }
        if self.phrases.is_empty() {
            self.record.watch(machine);
            if machine.index.is_multiple_of(self.interval) {
                self.checkpoints.push(machine.clone());
            }
        }
        // A judgement that has finished cannot come back as its own premise.
        self.loops
            .drop_anchor_if(|it| machine.result().is_some() && it.depth >= machine.waiting.len());
        // The library and the rules make new terms, but a loop passes through the same old one.
        let may_repeat = machine.last.is_tail
            && matches!(machine.phase, Phase::Entered)
            && matches!(
                machine.open.term.form(),
                Form::Apply | Form::Call | Form::While | Form::Var(_)
            );
        if let Some(first) =
            may_repeat.then(|| self.loops.observe(&LastPremise::of(machine))).flatten()
        {
            self.halt(Outcome::Loop { first });
        }
        if self.checkpoints.len() > CHECKPOINTS {
            self.thin();
        }
    }

    fn replay(&mut self) {
        let Some(machine) = &mut self.expansion else { return };
        if machine.index < self.frontier.index && machine.step() {
            self.record.watch(machine);
        } else if let Some(outcome) = self.frontier.outcome() {
            self.record.abandon(machine.index, &outcome);
        }
        self.expansion.take_if(|_| self.record.is_closed());
    }

    fn halt(&mut self, outcome: Outcome) {
        if self.frontier.outcome().is_none() {
            self.record.abandon(self.frontier.index, &outcome);
            self.frontier.phase = Phase::Halted(outcome);
        }
    }

    fn thin(&mut self) {
        self.interval *= 2;
        self.checkpoints.retain(|checkpoint| checkpoint.index.is_multiple_of(self.interval));
    }
}

/// A name such as `max` was read as the library's, but the setting `env` may bind it.
fn hide_library(term: Term, machine: &Machine) -> Term {
    if machine.settings().env.is_empty() {
        return term;
    }
    let Ok(term) = term.rewrite::<Infallible>(|part| {
        Ok(match part.form() {
            Form::Library(it) if machine.top.holder(it.name()).depth() > 0 => {
                Term::var(it.name()).standing_for(&part)
            }
            _ => part,
        })
    });
    term
}
