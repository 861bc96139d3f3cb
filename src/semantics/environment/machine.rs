//! One moment of an evaluation, and the step to the next. A step enters or finishes a judgement.
//!
//! The judgements that wait are a persistent stack, so a moment is cloned in constant time. A last
//! premise takes the place of its judgement, and the two finish together.

use std::rc::Rc;

use rpds::List;
use smallvec::SmallVec;

use super::misconception::Misconception;
use super::rules::{Control, is_axiom};
use crate::limits::WAITING_JUDGEMENTS;
use crate::semantics::big::Fact;
use crate::semantics::globals::Globals;
use crate::semantics::outcome::{Halt, Limit, Outcome};
use crate::semantics::pattern::is_handler;
use crate::semantics::rule_names::BigRule;
use crate::semantics::settings::{Scope, Settings};
use crate::semantics::values::raised;
use crate::syntax::store::{Access, Store};
use crate::syntax::{Closure, Env, Language, Term};

/// What is fixed for a whole evaluation.
#[derive(Clone)]
pub(super) struct Rules {
    pub settings: Settings,
    pub language: Language,
    pub misconception: Option<Misconception>,
}

#[derive(Clone)]
pub struct Machine {
    pub(super) rules: Rc<Rules>,
    /// The judgement that the last step entered or finished.
    pub open: Open,
    pub phase: Phase,
    /// The judgements that wait for a premise, the innermost first.
    pub waiting: List<Open>,
    /// The environment of the top level.
    pub top: Env,
    pub globals: Globals,
    /// The number of the last step. Step 0 enters the program.
    pub index: u64,
    pub last: Step,
    /// Uses of the rules that `-->` takes a step for, which are what `max-steps` counts.
    pub reductions: u64,
    pub(super) max_reductions: u64,
    /// The serial number of the latest frame or closure.
    pub(super) serial: u64,
}

/// `<env, term> ==> ?`
#[derive(Clone)]
pub struct Open {
    pub term: Term,
    pub env: Env,
    /// The calls in progress, the innermost first. No lookup ever searches them.
    pub calls: List<Call>,
    /// `None` until its operands have decided the rule.
    pub rule: Option<BigRule>,
    /// What is left to do: `term` with the values that its operands have given.
    pub(super) redex: Term,
    /// The environment of `redex`. It is not `env` once a `function` has its argument.
    pub(super) scope: Env,
    /// The environment of an arm whose guard is being tested, which its body has too.
    pub(super) arm: Option<Env>,
    /// The children of `redex` that are yet to be evaluated, the next one last.
    pub(super) agenda: SmallVec<[u32; 4]>,
    pub(super) awaited: usize,
    /// The nearest environment of the program's own code, while the library's is running.
    pub(super) caller: Env,
    /// Whether the first of `calls` ends when this judgement does.
    pub(super) ends_call: bool,
}

#[derive(Clone)]
pub struct Call {
    /// The application, as it is written.
    pub site: Term,
    /// The environment of the function's body.
    pub env: Env,
    /// The environment of the application, or of the first in a series of tail calls.
    pub from: Env,
}

/// How far the open judgement has come.
#[derive(Clone)]
#[non_exhaustive]
pub enum Phase {
    Entered,
    Value(Term),
    /// It evaluates to this `raise v`.
    Raises(Term),
    Halted(Outcome),
}

/// What the last step did.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Step {
    pub enters: bool,
    /// Whether what it entered is a last premise.
    pub is_tail: bool,
    /// The rule that it used. If it entered a premise, this is the rule that asks for it.
    pub rule: Option<BigRule>,
    /// The side conditions of that rule.
    pub facts: Vec<Fact>,
    /// Whether the open judgement's environment is new.
    pub extends: bool,
    /// If it looked a variable up: the environment that ends in its binding, or `{}` if none does.
    pub holder: Option<Env>,
    pub accesses: Vec<Access>,
}

impl Open {
    fn new(term: Term, env: Env, calls: List<Call>, caller: &Env) -> Open {
        let (term, env) = match term.as_closure().filter(|closure| closure.is_delayed) {
            Some(Closure { code, env, .. }) => (code.clone(), env.clone()),
            None => (term, env),
        };
        Open {
            caller: if env.is_library() { caller } else { &env }.clone(),
            redex: term.clone(),
            scope: env.clone(),
            term,
            env,
            calls,
            rule: None,
            arm: None,
            agenda: SmallVec::new(),
            awaited: 0,
            ends_call: false,
        }
    }

    /// The environments and values that it will still need.
    pub fn holdings(&self) -> (&Env, impl Iterator<Item = &Term>) {
        let values = self.redex.children().iter().enumerate();
        let is_new = |(index, value): &(usize, &Term)| {
            !self.term.children().get(*index).is_some_and(|code| code.is(value))
        };
        (self.arm.as_ref().unwrap_or(&self.scope), values.filter(is_new).map(|(_, value)| value))
    }
}

impl Machine {
    /// A machine that has yet to `begin`.
    pub(super) fn new(rules: Rc<Rules>, globals: Globals, max_reductions: u64) -> Machine {
        Machine {
            rules,
            open: Open::new(Term::unit(), Env::default(), List::new(), &Env::default()),
            phase: Phase::Entered,
            waiting: List::new(),
            top: Env::default(),
            globals,
            index: 0,
            last: Step::default(),
            reductions: 0,
            max_reductions,
            serial: 0,
        }
    }

    /// Starts again at step 0, which enters `term` at the top level. The store stays.
    pub(super) fn begin(&mut self, term: Term) {
        self.open = Open::new(term, self.top.clone(), List::new(), &self.top);
        (self.waiting, self.phase, self.index, self.reductions) =
            (List::new(), Phase::Entered, 0, 0);
        (self.last, self.globals.output) =
            (Step { enters: true, ..Step::default() }, <_>::default());
        self.plan();
    }

    pub fn settings(&self) -> &Settings {
        &self.rules.settings
    }

    pub fn is_dynamic(&self) -> bool {
        self.rules.settings.scope == Scope::Dynamic
    }

    pub fn store(&self) -> &Store {
        &self.globals.store
    }

    /// How the evaluation has ended, if it has.
    pub fn outcome(&self) -> Option<Outcome> {
        match &self.phase {
            Phase::Halted(outcome) => Some(outcome.clone()),
            Phase::Value(_) if self.waiting.is_empty() => Some(Outcome::Value),
            Phase::Raises(raise) if self.waiting.is_empty() => {
                Some(Outcome::Exception(raised(raise).unwrap_or(raise).clone()))
            }
            Phase::Entered | Phase::Value(_) | Phase::Raises(_) => None,
        }
    }

    /// The value or the `raise v`, if the open judgement has finished.
    pub fn result(&self) -> Option<&Term> {
        match &self.phase {
            Phase::Value(term) | Phase::Raises(term) => Some(term),
            Phase::Entered | Phase::Halted(_) => None,
        }
    }

    /// The result, or else the term with the values that its operands have given.
    pub fn focus(&self) -> &Term {
        self.result().unwrap_or(&self.open.redex)
    }

    /// Takes a step, unless the evaluation has ended. Says whether it did.
    pub fn step(&mut self) -> bool {
        if self.outcome().is_some() {
            return false;
        }
        if self.globals.store.is_crowded() {
            self.collect_cells();
        }
        (self.index, self.last) = (self.index + 1, Step::default());
        if let Err(halt) = self.proceed() {
            self.phase = Phase::Halted(halt.into());
        }
        true
    }

    fn proceed(&mut self) -> Result<(), Halt> {
        if let (Phase::Value(result) | Phase::Raises(result), Some(parent)) =
            (&self.phase, self.waiting.first())
        {
            let (result, is_raise) = (result.clone(), matches!(self.phase, Phase::Raises(_)));
            self.open = parent.clone();
            self.waiting.drop_first_mut();
            if is_raise && !is_handler(&self.open.redex) {
                self.choose(BigRule::Propagate);
                return Ok(());
            }
            self.open.redex.set_child(self.open.awaited, result);
        }
        let serial = self.serial;
        let control = self.decide()?;
        self.follow(control)?;
        self.last.extends = self.last.enters && self.open.env.serial() > serial;
        // A new environment is worth a step of its own.
        if self.last.enters && !self.last.extends && is_axiom(&self.open.term, &self.open.env) {
            let rule = self.last.rule;
            let control = self.decide();
            self.last.rule = rule;
            self.follow(control?)?;
        }
        Ok(())
    }

    fn follow(&mut self, control: Control) -> Result<(), Halt> {
        let Open { calls, caller, ends_call, .. } = &self.open;
        let enter = |term, env| Open::new(term, env, calls.clone(), caller);
        match control {
            Control::Premise(..) if self.waiting.len() >= WAITING_JUDGEMENTS => {
                return Err(Limit::Depth.into());
            }
            Control::Premise(child, term, env) => {
                let premise = enter(term, env);
                self.open.awaited = child;
                self.waiting.push_front_mut(std::mem::replace(&mut self.open, premise));
            }
            Control::Tail(term, env) => {
                self.open = Open { ends_call: *ends_call, ..enter(term, env) };
                self.last.is_tail = true;
            }
            Control::Return(value) => {
                self.phase = Phase::Value(self.misconceive_result(value));
                return Ok(());
            }
            Control::Raise(raise) => {
                self.phase = Phase::Raises(raise);
                return Ok(());
            }
        }
        (self.phase, self.last.enters) = (Phase::Entered, true);
        self.plan();
        Ok(())
    }

    /// Drops the cells that nothing can reach any more.
    fn collect_cells(&mut self) {
        let mut roots = vec![self.focus().clone()];
        let holding = |code: &Term, env: &Env| {
            let (code, env) = (code.clone(), env.clone());
            Term::closure(Closure { code, env, name: None, serial: 0, is_delayed: true })
        };
        for open in self.waiting.iter().chain([&self.open]) {
            roots.push(holding(&open.redex, open.holdings().0));
            let called = open.calls.first().into_iter().flat_map(|call| [&call.env, &call.from]);
            for env in [&open.env, &open.caller].into_iter().chain(called) {
                roots.extend(
                    (env.serial() != open.scope.serial()).then(|| holding(&open.term, env)),
                );
            }
        }
        roots.push(holding(&self.open.term, &self.top));
        self.globals.store.collect(&mut roots.iter());
    }
}
