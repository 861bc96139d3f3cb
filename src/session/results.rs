//! The results of a program's phrases, and which of them is traced.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use super::Session;
use super::edits::{find_again, is_mostly_new, is_replaced};
use crate::limits::{EVAL_STEPS, REMEMBERED_EXPRESSIONS};
use crate::syntax::{Diagnostic, File};
use crate::toplevel::{Pace, Refusal, Row, Target, Toplevel};

/// The work that goes into the results before an action returns. Most files need no more.
const WORK_AT_ONCE: u64 = 30_000;

/// The span of a problem that is at no place in the program.
const NOWHERE: Range<usize> = usize::MAX..usize::MAX;

/// What the results panel draws.
#[derive(Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Results {
    /// A row for each phrase that computes something, in order.
    pub rows: Rc<[Rc<Row>]>,
    /// Whether they are those of an earlier text, because the program has a syntax error.
    pub is_stale: bool,
    /// A call of one of the program's functions, if it has nothing but definitions.
    pub suggestion: Option<String>,
    /// What was evaluated, latest first.
    pub expressions: Vec<String>,
    /// An expression that was refused, and why. The place is in the expression.
    pub refused: Option<(String, Diagnostic)>,
}

/// The work behind the results.
#[derive(Clone, Default)]
pub(super) struct Phrases {
    toplevel: Option<Rc<RefCell<Toplevel>>>,
    /// The last text that could be read.
    text: Rc<str>,
    /// What is to be traced once the phrases before it have run, and at which line.
    awaited: Option<(Target, u64)>,
    /// Whether the reader has yet to choose, so that the first failure takes the choice.
    picks_start: bool,
    has_suggested: bool,
    last_good: Option<Rc<Session>>,
}

impl Session {
    pub fn results(&self) -> &Results {
        &self.results
    }

    /// Whether there is no run yet, because a phrase that it needs is still running.
    pub fn is_waiting(&self) -> bool {
        self.phrases.awaited.is_some()
    }

    /// While a program with results has a syntax error, the session as it was before that edit.
    pub fn last_good(&self) -> Option<&Rc<Session>> {
        self.phrases.last_good.as_ref()
    }

    /// The problem, if it is at a place in the program and not in `phrase` or `evaluate`.
    pub fn source_problem(&self) -> Option<&Diagnostic> {
        self.problem().filter(|problem| problem.span != NOWHERE)
    }

    /// The rows before the traced phrase or expression that ended without a value.
    pub fn passed_over(&self) -> impl Iterator<Item = &Rc<Row>> {
        let settings = &self.link.settings;
        let end = if settings.chooses() { settings.phrase.unwrap_or(usize::MAX) } else { 0 };
        // One test that fails takes nothing away from the others.
        let phrases =
            self.phrases.toplevel.as_ref().map_or(0, |it| it.borrow().file().phrases.len());
        let end = end.min(phrases + 1);
        self.results.rows.iter().filter(move |row| row.phrase < end && row.is_error())
    }

    /// The phrases once they have run, and whether they only define things, so that a call is due.
    pub(super) fn finished_toplevel(&self) -> Option<(&RefCell<Toplevel>, bool)> {
        Some((self.phrases.toplevel.as_deref()?, self.phrases.has_suggested))
    }

    pub(super) fn results_have_work(&self) -> bool {
        self.phrases.toplevel.as_ref().is_some_and(|toplevel| toplevel.borrow().has_work())
    }

    /// Says whether there is news for `settle_results`.
    pub(super) fn advance_results(&self, work: u64) -> bool {
        self.phrases.toplevel.as_ref().is_some_and(|toplevel| toplevel.borrow_mut().advance(work))
    }

    /// Forgets the program that was open. `is_file`: whether the next one picks where to start.
    pub(super) fn close_results(&mut self, is_file: bool) {
        self.stop_results();
        self.release_last_good();
        self.checking = Default::default();
        let expressions = std::mem::take(&mut self.results.expressions);
        self.results = Results { expressions, ..Results::default() };
        self.phrases = Phrases { picks_start: is_file, ..Phrases::default() };
    }

    /// Reads the program after the reader has changed it. `before` is the session until then.
    pub(super) fn read_edit(&mut self, before: Session) {
        let (old, new) = (&before.link.source, &self.link.source);
        let is_pasted = is_mostly_new(old, new) && !self.link.settings.chooses();
        // Without the results, nothing would show that only a part is traced.
        let has_shrunk = before.lists_results() && !self.lists_results();
        if new.trim().is_empty() || is_replaced(old, new) || is_pasted || has_shrunk {
            // An expression is worth keeping when a file is pasted again with a fix.
            self.link.settings.phrase = None;
            if !self.lists_results() {
                self.link.settings.evaluate.clear();
            }
            self.close_results(!self.link.settings.chooses());
            return self.read(0);
        }
        // A file that came with a syntax error picks its start when that is mended.
        self.phrases.picks_start &= self.phrases.toplevel.is_none();
        let chosen = self.chosen_span();
        let file = self.read_file();
        match (&file, chosen) {
            (Ok(file), Some(span)) => {
                let number = find_again(file, span, &self.phrases.text, &self.link.source);
                self.link.settings.phrase = Some(number);
            }
            // A test is numbered after the phrases, however many there are now.
            (Ok(file), None) => {
                let test = self.chosen_test().map(|test| file.phrases.len() + test);
                self.link.settings.phrase = test.or(self.link.settings.phrase);
            }
            (Err(_), _) if before.run().is_some() && before.wants_results() => {
                self.phrases.last_good = Some(Rc::new(before))
            }
            _ => {}
        }
        self.start(file, 0);
    }

    /// Reads the program, starts on its results, and goes to a line of what is chosen.
    pub(super) fn read(&mut self, line: u64) {
        self.start(self.read_file(), line);
    }

    /// Traces what the settings choose, after a change to nothing else.
    pub(super) fn rechoose(&mut self) {
        self.phrases.picks_start = false;
        self.link.settings.choices.clear();
        match self.phrases.toplevel.is_some() && !self.results.is_stale {
            true => self.trace_choice(0),
            false => self.read(0),
        }
    }

    /// An expression that cannot be read leaves the trace as it is.
    pub(super) fn evaluate(&mut self, text: &str) {
        let (text, settings) = (text.trim(), &self.link.settings);
        if text.is_empty() {
            self.results.refused = None;
            return;
        }
        let file = self.phrases.toplevel.as_ref().map(|toplevel| toplevel.borrow().file().clone());
        let file = file.or_else(|| settings.parse_file(&self.link.source).ok().map(Rc::new));
        if let Some(Err(problem)) = file.map(|file| file.read_after(text, settings.lang)) {
            self.results.refused = Some((text.into(), problem));
            return;
        }
        (self.link.settings.phrase, self.link.settings.evaluate) = (None, text.into());
        self.rechoose();
    }

    /// Makes a move to `line` wait with the run.
    pub(super) fn await_line(&mut self, line: u64) {
        self.phrases.awaited.iter_mut().for_each(|(_, awaited)| *awaited = line);
    }

    /// Takes in the phrases that have ended.
    pub(super) fn settle_results(&mut self) {
        let Some(toplevel) = self.phrases.toplevel.clone().filter(|_| !self.results.is_stale)
        else {
            return;
        };
        self.take_rows(&toplevel.borrow());
        self.phrases.picks_start &= self.step() == 0 && self.furthest == 0;
        if self.pick_start(&toplevel.borrow()) {
            return self.trace_choice(0);
        }
        let ready = self.phrases.awaited.take_if(|(target, _)| toplevel.borrow().is_ready(target));
        if let Some((_, line)) = ready {
            self.trace_choice(line);
        }
    }

    fn read_file(&self) -> Result<File, Diagnostic> {
        let (settings, text) = (&self.link.settings, &self.link.source);
        match self.wants_results() {
            true => settings.parse_file(text),
            false => settings.parse(text).map(File::whole),
        }
    }

    fn wants_results(&self) -> bool {
        self.link.settings.chooses() || self.lists_results()
    }

    fn start(&mut self, file: Result<File, Diagnostic>, line: u64) {
        let language = file.as_ref().ok().map(|file| file.program.language);
        self.start_run(file, line);
        self.start_checking(language);
    }

    fn start_run(&mut self, file: Result<File, Diagnostic>, line: u64) {
        self.stop_results();
        let file = match file {
            Ok(file) => Rc::new(file),
            Err(problem) => {
                self.results.is_stale = self.phrases.toplevel.is_some();
                return self.begin(Err(problem), line);
            }
        };
        self.release_last_good();
        (self.results.is_stale, self.results.suggestion) = (false, None);
        if !self.wants_results() {
            (self.phrases, self.results.rows) = Default::default();
            return self.begin(Ok(file.program.clone()), line);
        }
        let mut toplevel = Toplevel::new(file, &self.link.settings, EVAL_STEPS, Pace::QuickFirst);
        toplevel.advance(WORK_AT_ONCE);
        self.take_rows(&toplevel);
        self.pick_start(&toplevel);
        self.phrases.text = self.link.source.as_str().into();
        self.phrases.toplevel = Some(Rc::new(RefCell::new(toplevel)));
        self.trace_choice(line);
    }

    fn trace_choice(&mut self, line: u64) {
        let Some(toplevel) = self.phrases.toplevel.clone() else { return };
        let toplevel = toplevel.borrow();
        (self.phrases.awaited, self.results.refused) = (None, None);
        let nowhere = |title, message: &str| Err(Diagnostic::new(title, message, NOWHERE));
        let chosen =
            Target::of(toplevel.file(), &self.link.settings).and_then(|target| match target {
                None => Ok(Some(toplevel.file().program.clone())),
                Some(target) if toplevel.is_ready(&target) => toplevel.program(&target).map(Some),
                Some(target) => {
                    self.phrases.awaited = Some((target, line));
                    Ok(None)
                }
            });
        let program = match chosen {
            Ok(Some(program)) => Ok(program),
            Ok(None) => nowhere("Waiting", "The earlier phrases are still running."),
            Err(Refusal::NoSuchPhrase(message)) => nowhere("No such phrase", &message),
            Err(Refusal::Program(problem)) => Err(problem),
            Err(Refusal::Expression(problem)) => {
                let message = problem.to_string();
                self.results.refused = Some((self.link.settings.evaluate.clone(), problem));
                nowhere("The expression to evaluate cannot be read", &message)
            }
        };
        self.remember_expression();
        self.begin(program, line);
    }

    fn remember_expression(&mut self) {
        let (latest, expressions) = (&self.link.settings.evaluate, &mut self.results.expressions);
        if !latest.is_empty() && self.results.refused.is_none() {
            expressions.retain(|earlier| earlier != latest);
            expressions.insert(0, latest.clone());
            expressions.truncate(REMEMBERED_EXPRESSIONS);
        }
    }

    fn take_rows(&mut self, toplevel: &Toplevel) {
        let rows: Vec<_> = toplevel.rows().filter(|row| !row.is_definition()).cloned().collect();
        let is_same = |(new, old): (&Rc<Row>, &Rc<Row>)| Rc::ptr_eq(new, old);
        let old = &self.results.rows;
        if rows.len() != old.len() || !rows.iter().zip(old.iter()).all(is_same) {
            self.results.rows = rows.into();
        }
        // A constant, such as a tree to try the functions on, is a definition to its author.
        let only_defines = |row: &Rc<Row>| {
            let is_named = row.answers.first().is_some_and(|(name, _)| name != "-");
            row.result() == "value" && is_named && row.steps <= 1
        };
        if !self.phrases.has_suggested
            && !toplevel.has_work()
            && self.results.rows.iter().all(only_defines)
        {
            (self.results.suggestion, self.phrases.has_suggested) = (toplevel.suggestion(), true);
        }
    }

    /// Chooses the first failure so far, or else the last result. Says whether that is a change.
    fn pick_start(&mut self, toplevel: &Toplevel) -> bool {
        if !self.phrases.picks_start || toplevel.file().phrases.len() < 2 {
            return false;
        }
        let rows = &self.results.rows;
        let start = rows.iter().find(|row| row.is_failure()).or(rows.last()).map(|row| row.phrase);
        self.phrases.picks_start = toplevel.has_work();
        std::mem::replace(&mut self.link.settings.phrase, start) != start
    }

    fn chosen_span(&self) -> Option<Range<usize>> {
        let (toplevel, number) = self.phrases.toplevel.as_ref().zip(self.link.settings.phrase)?;
        toplevel.borrow().file().phrases.get(number.checked_sub(1)?).map(|it| it.origin.span())
    }

    /// Which of OUnit2's tests is traced, counting from 1.
    fn chosen_test(&self) -> Option<usize> {
        let (toplevel, number) = self.phrases.toplevel.as_ref().zip(self.link.settings.phrase)?;
        let toplevel = toplevel.borrow();
        number
            .checked_sub(toplevel.file().phrases.len())
            .filter(|_| number <= toplevel.rows().count())
    }

    fn stop_results(&mut self) {
        (self.phrases.awaited, self.phrases.has_suggested) = (None, false);
        if let Some(toplevel) = &self.phrases.toplevel {
            self.drop_queue.borrow_mut().add_states(toplevel.borrow_mut().abandon());
        }
    }

    fn release_last_good(&mut self) {
        let last_good = self.phrases.last_good.take();
        last_good
            .iter()
            .flat_map(|it| it.run())
            .for_each(|run| self.drop_queue.borrow_mut().add(run));
    }
}
