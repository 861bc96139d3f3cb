//! One line of a trace: a term focused on its next redex, and what the run carries with it.

use std::rc::Rc;

use super::context::{Callee, Context, callee, next_operand};
use super::log::{Logger, StepLog};
use super::rules::Rules;
use super::strong::Search;
use super::zipper::{Window, Zipper};
use crate::limits::CONTEXT_DEPTH;
use crate::semantics::globals::definitions::Definition;
use crate::semantics::globals::{Globals, Output};
use crate::semantics::mutation::refusal;
use crate::semantics::operands::matches_tuple_in_place;
use crate::semantics::outcome::{Limit, Outcome, Stuck};
use crate::semantics::prepare::prepare;
use crate::semantics::rule_names::Rule;
use crate::semantics::settings::{Settings, Strategy};
use crate::semantics::substitution::Supply;
use crate::semantics::values::raised;
use crate::syntax::store::Store;
use crate::syntax::{Form, Language, Path, Program, Term, View};

/// Cloning takes constant time, and a step costs its redex, whatever the size of the term.
#[derive(Clone)]
pub struct State {
    run: Rc<(Settings, Language)>,
    zipper: Zipper,
    next: Next,
    globals: Globals,
    index: u64,
    kept_depth: usize,
}

/// A step, described. The result sits where the redex sat.
#[derive(Clone)]
pub struct Step {
    pub rule: Rule,
    pub redex: Term,
    pub result: Term,
    /// What the rule did on the way.
    pub account: StepLog,
    pub after: State,
}

/// What a state knows of its line besides the term. Each field is as the method of that name says.
#[derive(Clone, Copy)]
pub struct Position {
    pub index: u64,
    pub size: u64,
    pub depth: usize,
    pub call_depth: usize,
    pub kept_depth: usize,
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
    /// The strategy gives this program no meaning.
    Refused(Box<Stuck>),
}

impl State {
    pub fn start(program: &Program, settings: &Settings) -> State {
        State::of_term(&program.term, program.language, settings)
    }

    pub fn of_term(term: &Term, language: Language, settings: &Settings) -> State {
        State::with_globals(term, language, settings, Globals::new(term, settings))
    }

    /// Line 0 of a run that goes on from the definitions and fresh names of another.
    pub(crate) fn with_globals(
        term: &Term,
        language: Language,
        settings: &Settings,
        mut globals: Globals,
    ) -> State {
        let prepared = prepare(term, settings, &mut globals.supply);
        let mut state = State {
            run: Rc::new((settings.clone(), language)),
            zipper: Zipper::new(prepared.clone().unwrap_or_else(|_| term.traced().clone())),
            next: Next::Value,
            globals,
            index: 0,
            kept_depth: 0,
        };
        state.next = prepared.map_or_else(Next::Limit, |_| state.first_focus());
        state
    }

    /// This state with another term and settings, but the same definitions, names and output.
    pub fn with_term(&self, term: Term, settings: &Settings) -> State {
        let run = Rc::new((settings.clone(), self.language()));
        let mut state = State { run, zipper: Zipper::new(term), ..self.clone() };
        state.next = state.first_focus();
        state
    }

    pub(crate) fn with_store(mut self, store: &Store) -> State {
        self.globals.store = store.clone();
        self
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
        self.collect_garbage();
        let (rule, result) = self.contract(None)?;
        self.proceed(rule, result);
        Ok(rule)
    }

    /// Describes the next step without taking it.
    pub fn record(&self) -> Result<Step, Outcome> {
        let (mut after, mut logger) = (self.clone(), Logger::new(self.focus()));
        after.globals.store.start_log();
        let (rule, result) = after.contract(Some(&mut logger))?;
        logger.log.accesses = after.globals.store.take_log();
        after.proceed(rule, result.clone());
        let account = logger.finish(&result);
        Ok(Step { rule, redex: self.focus().clone(), result, account, after })
    }

    #[inline]
    fn contract(&mut self, logger: Option<&mut Logger>) -> Result<(Rule, Term), Outcome> {
        match &self.next {
            Next::Redex => {
                let (redex, rules) = self.focus_and_rules();
                Ok(Rules { logger, ..rules }.contract(redex)?)
            }
            Next::Discard(raise) => Ok((Rule::Raise, raise.clone())),
            Next::Value => Err(Outcome::Value),
            Next::Exception(exception) => Err(Outcome::Exception(exception.clone())),
            Next::Limit(limit) => Err(Outcome::Limit(*limit)),
            Next::Refused(why) => Err(Outcome::Stuck(Stuck::clone(why))),
        }
    }

    #[inline]
    fn proceed(&mut self, rule: Rule, result: Term) {
        self.zipper.focus = result;
        self.index += 1;
        self.kept_depth = self.depth();
        if rule.is_call() {
            self.zipper.call = self.kept_depth as u32;
        }
        self.next = self.refocus();
    }

    /// It comes before a step, so that the line after still has every cell that the step touched.
    #[inline]
    pub(in crate::semantics) fn collect_garbage(&mut self) {
        if self.globals.store.is_crowded() && self.is_at_redex() {
            self.globals.store.collect(&mut self.zipper.parts());
        }
    }

    fn first_focus(&mut self) -> Next {
        match refusal(self.focus(), self.settings()) {
            Some(why) => Next::Refused(Box::new(why)),
            None => self.refocus(),
        }
    }

    /// Moves the focus to where the next step happens.
    #[inline]
    fn refocus(&mut self) -> Next {
        let next = if self.settings().strategy.is_strong() {
            self.find_strong()
        } else {
            self.find_weak()
        };
        self.kept_depth = self.kept_depth.min(self.depth());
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
                if focus.missing_arguments() == 0
                    || !zipper.context().is_some_and(Context::applies_hole)
                {
                    return Next::Redex;
                }
            }
            let Some(hole) = zipper.up() else { return Next::Value };
            self.kept_depth = self.kept_depth.min(zipper.depth());
            // The tuple of a `match` goes first to last, whatever the order. In any other tuple that
            // goes from right to left, the parts after the hole are values, so this finds nothing.
            if let Form::Tuple = zipper.focus.form() {
                zipper.down_to_part_after(Some(hole));
            }
        }
    }

    /// The focus is `raise v`. The redex is its handler, or else the context up to that handler.
    fn find_handler(&mut self) -> Next {
        let raise = self.zipper.focus.clone();
        match (self.zipper.context(), raised(&raise)) {
            (None, Some(exception)) => Next::Exception(exception.clone()),
            (Some(context), _) if context.handles_hole() => {
                self.zipper.up();
                Next::Redex
            }
            _ => {
                while self.zipper.context().is_some_and(|context| !context.handles_hole()) {
                    self.zipper.up();
                }
                Next::Discard(raise)
            }
        }
    }

    fn find_strong(&mut self) -> Next {
        let (settings, language) = &*self.run;
        let search = Search { settings, language: *language, globals: &self.globals };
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
        match search.next_redex(&mut self.zipper, &mut self.kept_depth) {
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

/// For taking several steps at once.
impl State {
    #[inline]
    pub(in crate::semantics) fn is_at_redex(&self) -> bool {
        matches!(self.next, Next::Redex)
    }

    #[inline]
    pub(in crate::semantics) fn focus_and_rules(&mut self) -> (&Term, Rules<'_>) {
        let ((settings, language), delayed) = (&*self.run, self.zipper.is_delayed());
        let globals = &mut self.globals;
        (
            &self.zipper.focus,
            Rules { settings, language: *language, globals, delayed, logger: None },
        )
    }

    pub(in crate::semantics) fn position(&self) -> Position {
        Position {
            index: self.index,
            size: self.size() as u64,
            depth: self.depth(),
            call_depth: self.call_depth(),
            kept_depth: self.kept_depth,
        }
    }

    /// Goes to a later line, in which the focus has become `focus` inside new `frames`.
    /// These come outermost first, each with the depth of the call that it is in.
    pub(in crate::semantics) fn skip_to(
        &mut self,
        at: Position,
        frames: impl Iterator<Item = (Context, usize)>,
        focus: Term,
    ) {
        for (Context { parent, hole }, call_depth) in frames {
            (self.zipper.focus, self.zipper.call) = (parent, call_depth as u32);
            self.zipper.down(hole);
        }
        (self.zipper.focus, self.zipper.call) = (focus, at.call_depth as u32);
        (self.index, self.kept_depth) = (at.index, at.kept_depth);
        self.next = self.refocus();
    }
}

/// What a state shows.
impl State {
    #[inline]
    pub fn settings(&self) -> &Settings {
        &self.run.0
    }

    pub fn language(&self) -> Language {
        self.run.1
    }

    /// How many steps led here.
    #[inline]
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
    #[inline]
    pub fn depth(&self) -> usize {
        self.zipper.depth()
    }

    /// The nodes of the whole term, saturating.
    #[inline]
    pub fn size(&self) -> usize {
        self.zipper.size()
    }

    /// How many outer frames the last step left as they were.
    pub fn kept_depth(&self) -> usize {
        self.kept_depth
    }

    /// The same for all the steps from this line to a `later` one that was reached from it.
    pub(in crate::semantics) fn shared_depth(&self, later: &State) -> usize {
        self.zipper.shared_depth(&later.zipper)
    }

    /// The depth of the innermost call in progress, or 0 outside any.
    pub fn call_depth(&self) -> usize {
        self.zipper.call as usize
    }

    /// The defined or prelude function that the next step calls.
    pub fn next_call(&self) -> Option<&Term> {
        let (focus, function) = match self.focus().view() {
            View::Call { function, .. } => (function, function.spine().0),
            _ => (self.focus(), self.focus().spine().0),
        };
        let calls = match function.form() {
            _ if focus.is(self.focus()) => callee(focus) == Some(Callee::Code),
            Form::Library(library) => library.primitive().is_none(),
            form => matches!(form, Form::Named(_)),
        };
        (self.is_at_redex() && calls).then_some(function)
    }

    /// Every redex that free mode may choose, in the order that `Settings::choices` counts them.
    pub fn redexes(&self) -> Vec<Path> {
        let settings = &Settings { strategy: Strategy::Free, ..self.settings().clone() };
        Search { settings, language: self.language(), globals: &self.globals }.redexes(self.term())
    }

    pub fn output(&self) -> &Output {
        &self.globals.output
    }

    pub fn store(&self) -> &Store {
        &self.globals.store
    }

    /// The locations that the term can reach, nearest the focus first, as far as `work` nodes show.
    pub fn reachable(&self, work: usize) -> Vec<u32> {
        self.store().reachable(&mut self.zipper.parts(), work)
    }

    /// The top-level definitions and declarations so far. Local functions are found in the term.
    pub fn definitions(&self) -> &[Definition] {
        self.globals.definitions.top_level()
    }

    /// The program that the run was started on.
    pub(in crate::semantics) fn program(&self) -> &Term {
        self.globals.definitions.program()
    }

    pub fn supply(&self) -> &Supply {
        &self.globals.supply
    }

    /// Whether two states of one run have the same term and reachable store, up to renaming.
    #[inline]
    pub fn repeats(&self, earlier: &State) -> bool {
        self.zipper.same_term(&earlier.zipper, [self.store(), earlier.store()])
    }
}
