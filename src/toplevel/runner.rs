//! Runs the phrases of a file in slices, so that a slow one holds up only those that use its names.
//!
//! It goes through the file in passes. A phrase that outlasts the work that a pass allows is given
//! up, and starts again in the next pass, which allows more. So only one run is in memory at a time.

use std::collections::HashMap;
use std::rc::Rc;

use super::Row;
use super::scope::top_level_names;
use super::verdict::Finished;
use crate::limits::{PHRASE_WORK, PRINT_NODES, SCREEN_NODES};
use crate::semantics::definitions::{is_definition, references};
use crate::semantics::{
    Bindings, Definition, Globals, GroupFinder, Outcome, Settings, State, Timeline, prepare,
};
use crate::syntax::{Census, File, Form, Name, Term, View};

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
    pub(super) slots: Vec<Slot>,
    /// The phrases that bind each name, and those that use it, in order.
    pub(super) binders: HashMap<Name, Vec<usize>>,
    pub(super) users: HashMap<Name, Vec<usize>>,
    pub(super) pass: usize,
    /// The phrase that the pass has come to.
    pub(super) next: usize,
    /// No phrase from this one on has ended.
    ended_until: usize,
    /// The functions that the phrases before `next` have named.
    globals: Globals,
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
        Toplevel {
            slots: (0..file.phrases.len()).map(|index| Slot::new(&file, index)).collect(),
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
            } else if self.next < self.wanted() {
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
            Pace::InOrder { earlier } => earlier,
            Pace::QuickFirst => self.slots.len(),
        }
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
        self.finder = GroupFinder::default();
    }

    /// Passes the next phrase, or starts it.
    fn visit(&mut self) {
        let (index, file) = (self.next, self.file.clone());
        let (slot, written) = (&self.slots[index], &file.phrases[index].term);
        if slot.bindings.is_some() {
            self.adopt(index);
            self.next += 1;
            return;
        }
        if slot.pass > self.pass || self.must_wait(written, index) {
            self.next += 1;
            return;
        }
        // With `()` after it, a `let` binds its names in the last step of its run.
        let term = match written.view() {
            View::Declare { .. } | View::End => return self.define(Bindings::new()),
            View::Let { top: true, body, .. } => {
                let rest = written.position_of(body).unwrap_or_default();
                written.clone().with_child(rest, Term::unit())
            }
            _ => written.clone(),
        };
        let (term, settings) = (self.with_values(term, index), &self.settings);
        // A run would copy the list of definitions to add to it, which a long file cannot afford.
        if matches!(written.form(), Form::Let { top: true, .. })
            && let Ok(binding) = prepare(&term, settings, &mut self.globals.supply.clone())
            && is_definition(&binding, settings)
        {
            let Globals { definitions, supply, .. } = &mut self.globals;
            let group = definitions.name_functions(&binding, settings.strategy.is_strong(), supply);
            return self.define(references(&group));
        }
        let start = State::with_globals(&term, file.program.language, settings, self.globals());
        let timeline = Timeline::new(start, self.max_steps);
        self.running = self.allowance().map(|work_left| Running { timeline, work_left });
    }

    /// Gives the steps that the run has reached, and whether it has ended.
    fn go_on(&mut self, mut running: Running, work: u64) -> (u64, bool) {
        let (work, index) = (work.min(running.work_left), self.next);
        let outcome = running.timeline.advance(work).cloned();
        running.work_left -= work;
        let progress = (running.timeline.len(), outcome.is_some());
        match outcome {
            Some(outcome) => {
                let (written, timeline) = (&self.file.phrases[index].term, &running.timeline);
                let (value, bindings) = result_of(written, timeline, &outcome);
                let finished = Finished { index, written, timeline, value, bindings: &bindings };
                let row = self.describe(&finished, &outcome);
                self.litter = running.timeline.into_states();
                self.conclude(row, bindings);
            }
            None if running.work_left > 0 => self.running = Some(running),
            None => {
                self.litter = running.timeline.into_states();
                self.slots[index].pass = self.pass + 1;
                self.next += 1;
            }
        }
        progress
    }

    fn define(&mut self, bindings: Bindings) {
        let row = self.definition_row(self.next, &bindings);
        self.conclude(row, bindings);
    }

    fn conclude(&mut self, row: Row, bindings: Bindings) {
        let (index, written) = (self.next, &self.file.phrases[self.next].term);
        let (was_slow, binds) = (self.slots[index].pass > 0, !top_level_names(written).is_empty());
        let asserts = written.distinct_subterms().any(is_check) || self.uses_assert(written, index);
        self.slots[index] = Slot { row: Rc::new(row), bindings: Some(bindings), pass: 0, asserts };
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

    /// Takes note of the functions in a phrase's values, and says whether any is new.
    fn adopt(&mut self, index: usize) -> bool {
        let values = self.slots[index].bindings.iter().flatten();
        let groups: Vec<_> = values.flat_map(|(_, value)| self.finder.new_in(value)).collect();
        groups.iter().for_each(|group| self.globals.definitions.adopt(group));
        !groups.is_empty()
    }

    fn forget_after(&mut self, index: usize) {
        for later in index + 1..std::mem::replace(&mut self.ended_until, index + 1) {
            if self.slots[later].bindings.is_some() {
                self.slots[later] = Slot::new(&self.file, later);
            }
        }
    }
}

impl Slot {
    fn new(file: &File, index: usize) -> Slot {
        Slot { row: Rc::new(Row::waiting(file, index)), bindings: None, pass: 0, asserts: false }
    }
}

/// Whether it is an `assert` that can hold. `assert false` only marks code that is never reached.
fn is_check(term: &Term) -> bool {
    matches!(term.view(), View::Assert { condition } if !condition.is_value())
}

/// The value that a phrase computed, and what it bound.
fn result_of(written: &Term, timeline: &Timeline, outcome: &Outcome) -> (Option<Term>, Bindings) {
    if !matches!(outcome, Outcome::Value) {
        return (None, Bindings::new());
    }
    let is_let = matches!(written.form(), Form::Let { top: true, .. });
    let last = is_let.then(|| timeline.state(timeline.len().saturating_sub(1)).record().ok());
    let Some(step) = last.flatten() else {
        return (Some(timeline.last().focus().clone()), Bindings::new());
    };
    let value = match step.redex.view() {
        View::Let { bindings, .. } => Some(bindings.last().bound.clone()),
        _ => None,
    };
    match step.account.defined.first() {
        Some(Definition::Functions(group)) => {
            let functions = references(group);
            (functions.last().map(|(_, function)| function.clone()), functions)
        }
        Some(Definition::Declaration(_)) | None => (value, step.account.bindings),
    }
}
