//! Runs the phrases of a file in slices, so that a slow one holds up only those that use its names.
//!
//! It goes through the file in passes. A phrase that outlasts the work that a pass allows is given
//! up, and starts again in the next pass, which allows more. So only one run is in memory at a time.
//! The store passes from one phrase to the next, so those that use it never overtake one another.

use std::collections::HashMap;
use std::rc::Rc;

use super::Row;
use super::structure::{giving_members, is_structure, top_level_names};
use super::suites::{Test, add_tests, giving_suite};
use super::verdict::{Finished, result_of};
use crate::limits::{PHRASE_WORK, PRINT_NODES, SCREEN_NODES};
use crate::semantics::definitions::{is_definition, references};
use crate::semantics::knots::is_knot;
use crate::semantics::{
    Bindings, Globals, GroupFinder, Outcome, Settings, State, Timeline, prepare,
};
use crate::syntax::store::Store;
use crate::syntax::{Census, File, Form, Name, Phrase, Term, View};

/// The work that looking at one phrase counts for.
const VISIT_WORK: u64 = 10;

#[derive(Clone, Copy)]
pub(crate) enum Pace {
    /// For a caller that can wait: this many phrases, each to its end, with their values in full.
    InOrder { earlier: usize },
    /// For the page: the quick phrases first, and values folded to fit a screen.
    QuickFirst,
}

pub(crate) struct Toplevel {
    pub(super) file: Rc<File>,
    pub(super) settings: Settings,
    max_steps: u64,
    pace: Pace,
    /// One for each phrase, and then one for each test.
    pub(super) slots: Vec<Slot>,
    pub(super) tests: Vec<Test>,
    /// The phrases that bind each name, and those that use it, in order.
    pub(super) binders: HashMap<Name, Vec<usize>>,
    pub(super) users: HashMap<Name, Vec<usize>>,
    pub(super) pass: usize,
    /// The phrase that the pass has come to.
    pub(super) next: usize,
    /// No phrase from this one on has ended.
    ended_until: usize,
    /// The functions that the phrases before `next` have named, and the store that they left.
    globals: Globals,
    /// Whether the file has a value that refers to itself. It makes a cell with no sign of an effect.
    has_knots: bool,
    /// Whether the pass has gone by a phrase that may yet change the store.
    is_store_pending: bool,
    finder: GroupFinder,
    running: Option<Running>,
    /// The lines of runs that are over, which are freed a few at a time.
    litter: Vec<State>,
}

pub(super) struct Slot {
    pub(super) row: Rc<Row>,
    /// `None` until the phrase has ended. One that fails binds nothing.
    pub(super) bindings: Option<Bindings>,
    /// The first pass that allows it more work than it has already outlasted.
    pass: usize,
    /// Whether it, or a phrase that it uses, holds an `assert`.
    pub(super) asserts: bool,
    /// It is false once the phrase is known to be pure.
    pub(super) may_use_store: bool,
    /// The store that it left, if it uses one. What it wrote stays, even if it then failed.
    pub(super) store: Option<Store>,
    /// Its value, if it hands that to OUnit2.
    suite: Option<Term>,
}

struct Running {
    timeline: Timeline,
    work_left: u64,
}

impl Toplevel {
    /// `max_steps` is for each phrase.
    pub fn new(file: Rc<File>, settings: &Settings, max_steps: u64, pace: Pace) -> Toplevel {
        let settings = settings.for_earlier_phrases();
        let mut binders: HashMap<Name, Vec<usize>> = HashMap::new();
        let mut users = binders.clone();
        for (index, phrase) in file.phrases.iter().enumerate() {
            for name in phrase.term.free_names().names() {
                users.entry(name).or_default().push(index);
            }
            for name in top_level_names(&phrase.term) {
                binders.entry(name).or_default().push(index);
            }
        }
        let program = &file.program.term;
        let has_knots = program.distinct_subterms().any(|term| is_knot(term, &settings, false));
        Toplevel {
            has_knots,
            slots: (0..file.phrases.len())
                .map(|index| Slot::new(Row::waiting(&file, index), &file))
                .collect(),
            tests: Vec::new(),
            is_store_pending: false,
            globals: Globals::new(&file.program.term, &settings),
            finder: GroupFinder::default(),
            file,
            settings,
            max_steps,
            pace,
            binders,
            users,
            pass: 0,
            next: 0,
            ended_until: 0,
            running: None,
            litter: Vec::new(),
        }
    }

    pub fn file(&self) -> &Rc<File> {
        &self.file
    }

    /// A row for each phrase, whether or not it has ended.
    pub fn rows(&self) -> impl Iterator<Item = &Rc<Row>> {
        self.slots.iter().map(|slot| &slot.row)
    }

    /// The code of a phrase or a test.
    pub(super) fn written(&self, index: usize) -> &Term {
        match index.checked_sub(self.file.phrases.len()) {
            None => &self.file.phrases[index].term,
            Some(test) => &self.tests[test].term,
        }
    }

    pub fn has_work(&self) -> bool {
        self.allowance().is_some() || !self.litter.is_empty()
    }

    pub fn finish(&mut self) {
        while self.has_work() {
            self.advance(u64::MAX);
        }
    }

    /// Does about this much work, as `Timeline::advance` counts it. Says whether there is news:
    /// the end of a pass, or of a slow phrase.
    pub fn advance(&mut self, mut work: u64) -> bool {
        let mut has_news = false;
        while work > 0 && self.has_work() {
            let start = Census::now();
            let spent = if self.litter.pop().is_some() {
                start.growth_since().unsigned_abs()
            } else if let Some(running) = self.running.take() {
                let (before, was_slow) = (running.timeline.len(), self.pass > 0);
                let (after, ended) = self.go_on(running, work);
                has_news |= ended && was_slow;
                // A run that looks back for a loop works without getting longer.
                if self.running.is_some() { work } else { after.saturating_sub(before) }
            } else if self.next < self.wanted() || self.find_tests() {
                self.visit();
                0
            } else {
                self.begin_pass(self.pass + 1);
                has_news = true;
                0
            };
            work = work.saturating_sub(VISIT_WORK + spent + start.work_since());
        }
        has_news
    }

    /// Stops for good, and gives the lines that it holds to a caller that frees them in slices.
    pub fn abandon(&mut self) -> Vec<State> {
        let running = self.running.take().map(|running| running.timeline.into_states());
        self.pass = usize::MAX;
        std::mem::take(&mut self.litter).into_iter().chain(running.into_iter().flatten()).collect()
    }

    /// What the next phrase starts with. It has printed nothing yet.
    pub(super) fn globals(&self) -> Globals {
        Globals { output: Default::default(), ..self.globals.clone() }
    }

    /// Nodes of a value that a row spells out.
    pub(super) fn printed_nodes(&self) -> usize {
        match self.pace {
            Pace::InOrder { .. } => PRINT_NODES,
            Pace::QuickFirst => SCREEN_NODES,
        }
    }

    fn wanted(&self) -> usize {
        match self.pace {
            Pace::InOrder { earlier } => earlier.min(self.slots.len()),
            Pace::QuickFirst => self.slots.len(),
        }
    }

    /// After the last phrase, gives each test a slot. Says whether there are new ones to run.
    fn find_tests(&mut self) -> bool {
        let phrases = self.file.phrases.len();
        let is_unknown = |(slot, phrase): (&Slot, &Phrase)| {
            slot.bindings.is_none() && giving_suite(&phrase.term).is_some()
        };
        if self.next != phrases
            || !self.tests.is_empty()
            || self.slots.iter().zip(&self.file.phrases).any(is_unknown)
        {
            return false;
        }
        for slot in &self.slots {
            slot.suite
                .iter()
                .for_each(|suite| add_tests(suite, &slot.row, phrases + 1, &mut self.tests));
        }
        self.slots.extend(self.tests.iter().map(|test| Slot::new(test.row.clone(), &self.file)));
        self.next < self.wanted()
    }

    /// The work that this pass allows each phrase. There is none after the last pass.
    fn allowance(&self) -> Option<u64> {
        let limited = match self.pace {
            Pace::InOrder { .. } => &[][..],
            Pace::QuickFirst => &PHRASE_WORK[..],
        };
        limited.iter().copied().chain([u64::MAX]).nth(self.pass)
    }

    fn begin_pass(&mut self, pass: usize) {
        let is_over = self.slots.iter().all(|slot| slot.bindings.is_some());
        (self.pass, self.next) = (if is_over { usize::MAX } else { pass }, 0);
        self.globals = Globals::new(&self.file.program.term, &self.settings);
        (self.finder, self.is_store_pending) = Default::default();
    }

    /// Passes the next phrase, or starts it.
    fn visit(&mut self) {
        let (index, file) = (self.next, self.file.clone());
        let (slot, written) = (&self.slots[index], &self.written(index).clone());
        if slot.bindings.is_some() {
            self.adopt(index);
            self.next += 1;
            return;
        }
        if slot.pass > self.pass || self.must_wait(written, index) {
            return self.pass_by();
        }
        let term = match (written.view(), giving_suite(written)) {
            (_, Some(suite)) => suite,
            _ if is_structure(written) => giving_members(written),
            (View::Declare { .. } | View::End, _) => return self.define(Bindings::new()),
            // With `()` after it, a `let` binds its names in the last step of its run.
            (View::Let { top: true, body, .. }, _) => written.with_part(body, Term::unit()),
            _ => written.clone(),
        };
        let (term, settings) = (self.with_values(term, index), &self.settings);
        // A run would copy the list of definitions to add to it, which a long file cannot afford.
        if matches!(written.form(), Form::Let { top: true, .. })
            && !is_structure(written)
            && let Ok(binding) = prepare(&term, settings, &mut self.globals.supply.clone())
            && is_definition(&binding, settings)
        {
            let Globals { definitions, supply, .. } = &mut self.globals;
            let group = definitions.name_functions(&binding, settings.strategy.is_strong(), supply);
            return self.define(references(&group));
        }
        self.slots[index].may_use_store = term.is_imperative() || self.has_knots;
        if self.is_store_pending && self.slots[index].may_use_store {
            return self.pass_by();
        }
        let start = State::with_globals(&term, file.program.language, settings, self.globals());
        let timeline = Timeline::new(start, self.max_steps);
        self.running = self.allowance().map(|work_left| Running { timeline, work_left });
    }

    /// Leaves the next phrase for a later pass.
    fn pass_by(&mut self) {
        self.is_store_pending |= self.slots[self.next].may_use_store || self.has_knots;
        self.next += 1;
    }

    /// Gives the steps that the run has reached, and whether it has ended.
    fn go_on(&mut self, mut running: Running, work: u64) -> (u64, bool) {
        let (work, index) = (work.min(running.work_left), self.next);
        let outcome = running.timeline.advance(work).cloned();
        running.work_left -= work;
        let progress = (running.timeline.len(), outcome.is_some());
        match outcome {
            Some(outcome) => {
                self.end(&running.timeline, &outcome);
                self.litter = running.timeline.into_states();
            }
            None if running.work_left > 0 => self.running = Some(running),
            None => {
                self.litter = running.timeline.into_states();
                self.slots[index].pass = self.pass + 1;
                self.pass_by();
            }
        }
        progress
    }

    fn end(&mut self, timeline: &Timeline, outcome: &Outcome) {
        let (index, written) = (self.next, &self.written(self.next).clone());
        let (value, bindings) = result_of(written, timeline, outcome);
        let suite = value.clone().filter(|_| giving_suite(written).is_some());
        let finished = Finished { index, written, timeline, value, bindings: &bindings };
        let row = match index.checked_sub(self.file.phrases.len()) {
            Some(test) => self.describe_test(&self.tests[test], &finished, outcome),
            None if suite.is_some() => Row {
                output: timeline.last().output().bytes(),
                ..self.definition_row(index, &bindings)
            },
            None => self.describe(&finished, outcome),
        };
        let slot = &mut self.slots[index];
        (slot.suite, slot.store) =
            (suite, slot.may_use_store.then(|| timeline.last().store().clone()));
        slot.store.iter_mut().for_each(Store::keep_all);
        self.conclude(row, bindings);
    }

    fn define(&mut self, bindings: Bindings) {
        let row = self.definition_row(self.next, &bindings);
        self.conclude(row, bindings);
    }

    fn conclude(&mut self, row: Row, bindings: Bindings) {
        let (index, written) = (self.next, self.written(self.next));
        let (was_slow, binds) = (self.slots[index].pass > 0, !top_level_names(written).is_empty());
        let asserts = written.distinct_subterms().any(is_check) || self.uses_assert(written, index);
        let slot = &mut self.slots[index];
        (slot.row, slot.bindings, slot.pass, slot.asserts) =
            (Rc::new(row), Some(bindings), 0, asserts);
        self.next += 1;
        // Later phrases that ran first may have given the same names to other functions.
        if self.adopt(index) {
            self.forget_after(index);
        }
        self.ended_until = self.ended_until.max(index + 1);
        if was_slow && binds {
            self.begin_pass(0);
        }
    }

    /// Takes over a phrase's store and the functions in its values, and says whether any is new.
    fn adopt(&mut self, index: usize) -> bool {
        let Slot { bindings, store, suite, .. } = &self.slots[index];
        let mut values: Vec<Term> = store.iter().flat_map(Store::terms).collect();
        values.extend(bindings.iter().flatten().map(|(_, value)| value).chain(suite).cloned());
        if let Some(store) = store {
            self.globals.store = store.clone();
        }
        let groups: Vec<_> = values.iter().flat_map(|value| self.finder.new_in(value)).collect();
        groups.iter().for_each(|group| self.globals.definitions.adopt(group));
        !groups.is_empty()
    }

    fn forget_after(&mut self, index: usize) {
        let phrases = self.file.phrases.len();
        if index < phrases {
            self.tests.clear();
            self.slots.truncate(phrases);
        }
        let ended_until = std::mem::replace(&mut self.ended_until, index + 1);
        for later in index + 1..ended_until.min(self.slots.len()) {
            if self.slots[later].bindings.is_some() {
                let row = match later.checked_sub(phrases) {
                    None => Row::waiting(&self.file, later),
                    Some(test) => self.tests[test].row.clone(),
                };
                self.slots[later] = Slot::new(row, &self.file);
            }
        }
    }
}

impl Slot {
    fn new(row: Row, file: &File) -> Slot {
        let (bindings, pass, asserts, store, suite) = Default::default();
        let may_use_store = file.program.term.is_imperative();
        Slot { row: Rc::new(row), bindings, pass, asserts, may_use_store, store, suite }
    }
}

/// Whether it is an `assert` that can hold. `assert false` only marks code that is never reached.
fn is_check(term: &Term) -> bool {
    matches!(term.view(), View::Assert { condition } if !condition.is_value())
}
