//! One line of a trace: a term focused on its next redex, and what the run carries with it.

use std::rc::Rc;

use super::strong::Search;
use super::zipper::Zipper;
use crate::limits::CONTEXT_DEPTH;
use crate::semantics::context::{Callee, callee, matches_tuple_in_place, next_operand, raised};
use crate::semantics::pattern::is_handler;
use crate::semantics::rules::{Rules, Store};
use crate::semantics::run::sprint::{self, Course, Finish, Position, Sprint};
use crate::semantics::{
    Account, Context, Definition, Limit, Outcome, Output, Rule, Settings, Step, Strategy,
    Substitution, Supply, Window, prepare,
};
use crate::syntax::{Form, Language, Path, Program, Term};

/// Cloning takes constant time, and a step costs its redex, whatever the size of the term.
#[derive(Clone)]
pub struct State {
    run: Rc<(Settings, Language)>,
    zipper: Zipper,
    next: Next,
    store: Store,
    index: u64,
    low: usize,
}

/// What the focus is.
#[derive(Clone)]
enum Next {
    /// A term whose operands are ready. A rule fits it, or it is stuck.
    Redex,
    /// The context that this `raise v` is about to discard.
    Discard(Term),
    Value,
    Exception(Term),
    Limit(Limit),
}

impl State {
    pub fn start(program: &Program, settings: &Settings) -> State {
        State::of_term(&program.term, program.language, settings)
    }

    pub fn of_term(term: &Term, language: Language, settings: &Settings) -> State {
        let mut store = Store::new(term, settings);
        let prepared = prepare(term, settings, &mut store.supply);
        let mut state = State {
            run: Rc::new((settings.clone(), language)),
            zipper: Zipper::new(prepared.clone().unwrap_or_else(|_| term.clone())),
            next: Next::Value,
            store,
            index: 0,
            low: 0,
        };
        state.next = prepared.map_or_else(Next::Limit, |_| state.refocus());
        state
    }

    /// This state with another term and settings, but the same definitions, names and output.
    pub fn with_term(&self, term: Term, settings: &Settings) -> State {
        let run = Rc::new((settings.clone(), self.language()));
        let mut state = State { run, zipper: Zipper::new(term), ..self.clone() };
        state.next = state.refocus();
        state
    }

    /// This state with its next step forced to happen at `path`, ready or not.
    pub fn focused_at(&self, path: &[usize]) -> Option<State> {
        let mut state =
            State { zipper: Zipper::new(self.term()), next: Next::Redex, ..self.clone() };
        state.zipper.focus.at(path)?;
        path.iter().for_each(|&child| state.zipper.enter(child));
        Some(state)
    }

    /// Takes one step, or says why there is none and stays as it is.
    #[inline]
    pub fn step(&mut self) -> Result<Rule, Outcome> {
        let (rule, result) = self.contract(None)?;
        self.proceed(rule, result);
        Ok(rule)
    }

    /// Whether a sprint may start here: by value, at a call, and with room for its frames.
    #[inline(always)]
    pub fn can_sprint(&self) -> bool {
        let (settings, language) = &*self.run;
        matches!((&self.next, self.focus().form()), (Next::Redex, Form::Apply))
            && (settings.strategy, settings.substitution)
                == (Strategy::Value, Substitution::Correct)
            && *language != Language::Simpl
            && self.depth() + sprint::DEEPEST <= CONTEXT_DEPTH
    }

    /// Takes at least one step, and as many more as a sprint can. If there is none, says why.
    #[inline]
    pub fn run(&mut self, mut course: Course) -> Result<(), Outcome> {
        if !(self.can_sprint() && self.sprint(&mut course)) {
            self.step()?;
            course.sizes.into_iter().for_each(|sizes| sizes.add(self.size()));
        }
        Ok(())
    }

    #[inline(never)]
    fn sprint(&mut self, course: &mut Course) -> bool {
        let from = Position {
            index: self.index,
            size: self.size() as u64,
            depth: self.depth(),
            call_depth: self.call_depth(),
            kept_depth: self.low,
        };
        let ((settings, language), delayed) = (&*self.run, self.zipper.is_delayed());
        let store = &mut self.store;
        let rules = Rules { settings, language: *language, store, delayed, account: None };
        let Some(Finish { at, focus, frames }) =
            Sprint::run(&self.zipper.focus, from, rules, course)
        else {
            return false;
        };
        for (Context { parent, hole }, call) in frames.into_iter().rev() {
            (self.zipper.focus, self.zipper.call) = (parent, call as u32);
            self.zipper.down(hole);
        }
        (self.zipper.focus, self.zipper.call) = (focus, at.call_depth as u32);
        (self.index, self.low) = (at.index, at.kept_depth);
        self.next = self.refocus();
        true
    }

    /// Describes the next step without taking it.
    pub fn record(&self) -> Result<Step, Outcome> {
        let (mut after, mut account) = (self.clone(), Account::default());
        let (rule, result) = after.contract(Some(&mut account))?;
        after.proceed(rule, result.clone());
        Ok(Step { rule, redex: self.focus().clone(), result, account, after })
    }

    #[inline(always)]
    fn contract(&mut self, account: Option<&mut Account>) -> Result<(Rule, Term), Outcome> {
        match &self.next {
            Next::Redex => {
                let ((settings, language), delayed) = (&*self.run, self.zipper.is_delayed());
                let store = &mut self.store;
                let mut rules = Rules { settings, language: *language, store, delayed, account };
                Ok(rules.contract(&self.zipper.focus)?)
            }
            Next::Discard(raise) => Ok((Rule::Raise, raise.clone())),
            Next::Value => Err(Outcome::Value),
            Next::Exception(exception) => Err(Outcome::Exception(exception.clone())),
            Next::Limit(limit) => Err(Outcome::Limit(*limit)),
        }
    }

    #[inline(always)]
    fn proceed(&mut self, rule: Rule, result: Term) {
        self.zipper.focus = result;
        self.index += 1;
        self.low = self.depth();
        if rule == Rule::Apply {
            self.zipper.call = self.low as u32;
        }
        self.next = self.refocus();
    }

    /// Moves the focus to where the next step happens.
    #[inline(always)]
    fn refocus(&mut self) -> Next {
        let next = if self.settings().strategy.is_strong() {
            self.find_strong()
        } else {
            self.find_weak()
        };
        self.low = self.low.min(self.depth());
        if self.depth() > CONTEXT_DEPTH { Next::Limit(Limit::Depth) } else { next }
    }

    /// Call by value and call by name: follow the context rules, and never enter a function.
    #[inline]
    fn find_weak(&mut self) -> Next {
        let (zipper, settings) = (&mut self.zipper, &self.run.0);
        loop {
            let focus = &zipper.focus;
            if !focus.is_value() {
                if let Some(child) = next_operand(focus, settings) {
                    let in_place = matches_tuple_in_place(focus);
                    zipper.down(child);
                    if in_place {
                        zipper.down_to_part_after(None);
                    }
                    continue;
                }
                if raised(focus).is_some() {
                    return self.find_handler();
                }
                // By name, a call that lacks arguments takes those that are waiting around it.
                let is_applied = |c: &Context| c.hole == 0 && *c.parent.form() == Form::Apply;
                if focus.missing_arguments() == 0 || !zipper.context().is_some_and(is_applied) {
                    return Next::Redex;
                }
            }
            let Some(hole) = zipper.up() else { return Next::Value };
            self.low = self.low.min(zipper.depth());
            // A tuple has work left after the hole only if it is going first to last.
            if let Form::Tuple = zipper.focus.form() {
                zipper.down_to_part_after(Some(hole));
            }
        }
    }

    /// The focus is `raise v`. The redex is its handler, or else the context up to that handler.
    fn find_handler(&mut self) -> Next {
        let raise = self.zipper.focus.clone();
        let is_handled = |c: &Context| c.hole == 0 && is_handler(&c.parent);
        match (self.zipper.context(), raised(&raise)) {
            (None, Some(exception)) => Next::Exception(exception.clone()),
            (Some(context), _) if is_handled(context) => {
                self.zipper.up();
                Next::Redex
            }
            _ => {
                while self.zipper.context().is_some_and(|context| !is_handled(context)) {
                    self.zipper.up();
                }
                Next::Discard(raise)
            }
        }
    }

    fn find_strong(&mut self) -> Next {
        let (settings, language) = &*self.run;
        let search = Search { settings, language: *language, store: &self.store };
        // A chosen redex may be anywhere, and so may the one after it.
        if settings.strategy == Strategy::Free && self.index <= settings.choices.len() as u64 {
            self.zipper = Zipper::new(self.term());
            if let Some(&choice) = settings.choices.get(self.index as usize)
                && let Some(path) = search.redexes(self.term()).get(choice as usize)
            {
                path.iter().for_each(|&child| self.zipper.enter(child));
                return self.redex_or_raise();
            }
        }
        match search.next_redex(&mut self.zipper, &mut self.low) {
            Err(limit) => Next::Limit(limit),
            Ok(true) => self.redex_or_raise(),
            // A normal form is a result, unless evaluating it would run into a type error.
            Ok(false) => match self.find_weak() {
                Next::Redex if !self.is_blocked() => Next::Redex,
                _ => {
                    while self.zipper.up().is_some() {}
                    Next::Value
                }
            },
        }
    }

    fn redex_or_raise(&mut self) -> Next {
        if raised(self.focus()).is_some() { self.find_handler() } else { Next::Redex }
    }

    /// Whether the focus waits for a variable or for more arguments.
    fn is_blocked(&self) -> bool {
        matches!(self.focus().form(), Form::Var(_)) || self.focus().missing_arguments() > 0
    }
}

/// What a state shows.
impl State {
    #[inline(always)]
    pub fn settings(&self) -> &Settings {
        &self.run.0
    }

    pub fn language(&self) -> Language {
        self.run.1
    }

    /// How many steps led here.
    #[inline(always)]
    pub fn index(&self) -> u64 {
        self.index
    }

    /// The next redex, the subterm that is stuck, or the whole final term.
    pub fn focus(&self) -> &Term {
        &self.zipper.focus
    }

    /// The whole term. It costs the depth of the focus, which `window` avoids.
    pub fn term(&self) -> Term {
        self.window(usize::MAX).term
    }

    pub fn window(&self, max_frames: usize) -> Window {
        self.zipper.window(max_frames)
    }

    /// The context rules around the focus, innermost first.
    pub fn contexts(&self) -> impl Iterator<Item = &Context> {
        self.zipper.contexts()
    }

    /// How many frames are around the focus.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.zipper.depth()
    }

    /// The nodes of the whole term, saturating.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.zipper.size()
    }

    /// How many outer frames the last step left as they were.
    pub fn kept_depth(&self) -> usize {
        self.low
    }

    /// The depth of the innermost call in progress, or 0 outside any.
    pub fn call_depth(&self) -> usize {
        self.zipper.call as usize
    }

    /// The defined or prelude function that the next step calls.
    pub fn next_call(&self) -> Option<&Term> {
        let calls = matches!(self.next, Next::Redex) && callee(self.focus()) == Some(Callee::Code);
        calls.then(|| self.focus().spine().0)
    }

    /// Every redex that free mode may choose, in the order that `Settings::choices` counts them.
    pub fn redexes(&self) -> Vec<Path> {
        let settings = &Settings { strategy: Strategy::Free, ..self.settings().clone() };
        Search { settings, language: self.language(), store: &self.store }.redexes(self.term())
    }

    pub fn output(&self) -> &Output {
        &self.store.output
    }

    /// The top-level definitions and declarations so far. Local functions are found in the term.
    pub fn definitions(&self) -> &[Definition] {
        self.store.definitions.top_level()
    }

    pub fn supply(&self) -> &Supply {
        &self.store.supply
    }

    /// Whether two states of one run have the same term, up to renaming.
    #[inline(always)]
    pub fn repeats(&self, earlier: &State) -> bool {
        self.zipper.same_term(&earlier.zipper)
    }
}
