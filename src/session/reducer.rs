//! The one reducer: what each action does to a session.

use std::cell::RefCell;
use std::rc::Rc;

use super::edits::is_replaced;
use super::folds::Folds;
use super::navigator::{Navigator, Target};
use super::{Action, Notice, Position, Run, Session};
use crate::limits::{EVAL_STEPS, TRACE_STEPS};
use crate::practice;
use crate::semantics::Settings;
use crate::share::{Link, Options, View};
use crate::syntax::{Diagnostic, Path, Program, source};

impl Session {
    pub fn apply(&mut self, action: Action) {
        let restart = self.restarts_inference(&action);
        if self.restarts_environments(&action) {
            (self.link.options.env_step, self.environments) = Default::default();
        }
        if !self.move_in_inference(&action) && !self.move_in_environments(&action) {
            self.reduce(action);
        }
        restart.into_iter().for_each(|at_end| self.restart_inference(at_end));
        self.settle_environments();
    }

    fn reduce(&mut self, action: Action) {
        let step = self.step();
        match action {
            Action::Open(link) => self.open(link, false),
            Action::Load(link) => self.load(link, false),
            Action::LoadFile(bytes) => match source::decode(&bytes) {
                Ok(text) => self.load(Link::new(text), true),
                Err(problem) => self.apply(Action::Notify(Notice::new(problem))),
            },
            Action::Edit(source) if source == self.link.source => {}
            Action::Edit(source) => {
                let before = self.clone();
                self.link.source = source;
                self.link.settings.choices.clear();
                self.measure_source(!is_replaced(&before.link.source, &self.link.source));
                // It is no longer the generated exercise.
                let options = &mut self.link.options;
                (options.topic, options.difficulty, options.seed) = Default::default();
                self.edits += 1;
                self.desk.follow_edit(&before.link.source, &self.link.source);
                self.read_edit(before);
            }
            Action::Set(name, value) => self.set(name, &value),
            Action::TracePhrase(number) => {
                (self.link.settings.phrase, self.link.settings.evaluate) = (number, String::new());
                self.rechoose();
            }
            Action::Evaluate(text) => self.evaluate(&text),
            Action::Notify(notice) if self.notices.contains(&notice) => {}
            Action::Notify(notice) => self.notices.push(notice),
            Action::Dismiss(index) if index < self.notices.len() => {
                drop(self.notices.remove(index))
            }
            Action::Dismiss(_) => {}
            Action::Help(shown) => self.shows_help = shown,

            Action::Step if self.can_step() => self.navigate(Target::Next, false),
            Action::Step => {}
            Action::StepInto => {
                self.unfold(step);
                self.go_to(step + 1);
            }
            Action::Back => self.go_to(self.line_before(step).unwrap_or(0)),
            Action::Restart => {
                (self.furthest, self.lit) = (0, None);
                self.go_to(0);
            }
            Action::Run => self.run_to_breakpoint(),
            Action::RunTo(line) => self.run_to(line),
            Action::BreakAt(line) => self.toggle_breakpoint(line),
            Action::Show(side) => self.desk.show(side),
            Action::Stop => {
                self.playing = false;
                self.with_navigator(Navigator::stop);
                self.settle();
            }
            Action::Continue => self.allow_more_steps(),
            Action::Slide(line) => {
                let fold = self.with_navigator(|navigator| navigator.folds.around(line)).flatten();
                self.go_to(fold.map_or(line, |fold| if line > step { fold.to } else { fold.from }));
            }
            Action::Skip(goal) => self.seek(goal, true),
            Action::Choose(redex) => self.choose(redex),
            Action::GoTo(line) | Action::Reveal(line) if self.is_waiting() => self.await_line(line),
            Action::GoTo(line) => self.go_to(line),
            Action::Reveal(line) => {
                self.furthest = self.furthest.max(line);
                self.go_to(line);
            }
            Action::Settle => {
                self.settle_results();
                self.settle_checking();
                self.settle();
            }
            Action::Explain => self.explained = Some((step, self.edits)),

            Action::Play(playing) => {
                if playing && self.outcome().is_some() {
                    self.apply(Action::Restart);
                }
                self.playing = playing && self.can_step();
            }
            Action::Beat if self.playing && !self.is_moving() => {
                self.apply(Action::Step);
                self.playing = self.can_step();
            }
            Action::Beat => {}
            Action::Pace(pause_ms) => self.pause_ms = pause_ms,
            Action::Breakpoint(name) => {
                match self.breakpoints.iter().position(|&set| set == name) {
                    Some(index) => drop(self.breakpoints.remove(index)),
                    None => self.breakpoints.push(name),
                }
            }

            Action::Select(path) => self.selection = path,
            Action::Pick(path) => self.pick(path),
            Action::Highlight(highlights) => self.highlights = highlights,
            Action::Light(_) if self.is_practice() => {}
            Action::Light(lines) => {
                if let Some(lines) = &lines {
                    self.furthest = self.furthest.max(*lines.end());
                    self.go_to(*lines.start());
                }
                self.lit = lines;
            }
            Action::Expand(node) => self.opened.push(node),
            Action::Unfold(line) => self.unfold(line),
            Action::SelectJudgement(id) => self.select_judgement(id),
            Action::ToggleJudgement(..) => {}

            Action::Decide(decide) => decide(self).into_iter().for_each(|it| self.apply(it)),
        }
    }

    /// `is_file`: whether it is the reader's own file, which starts at its first failure.
    fn open(&mut self, link: Link, is_file: bool) {
        self.close_results(is_file);
        self.link = link;
        self.notices.clear();
        self.measure_source(false);
        self.breakpoints.clear();
        self.desk.open(is_file);
        if self.link.source.trim().is_empty() {
            self.generate();
        } else if let Some(view) = tab_of(&self.link.options.topic).filter(|_| self.is_practice()) {
            self.link.options.view = view;
        }
        self.read(self.step());
    }

    fn load(&mut self, mut link: Link, is_file: bool) {
        let Options { theme, embed, readonly, panels, guess, .. } = self.link.options;
        link.options = Options { theme, embed, readonly, panels, guess, ..link.options };
        self.open(link, is_file);
        self.edits += 1;
        self.landmarks += 1;
    }

    fn set(&mut self, name: &str, value: &str) {
        let (step, before) = (self.step(), self.link.parameters());
        if let Err(error) = self.link.set(name, value) {
            return self.apply(Action::Notify(Notice::new(error)));
        }
        if before == self.link.parameters() && name != "step" {
            return;
        }
        self.landmarks += u32::from(matches!(name, "view" | "mode"));
        match name {
            "step" => {
                let line = std::mem::replace(&mut self.link.options.step, step);
                self.apply(Action::Reveal(line));
            }
            "fold" | "max-steps" | "choices" => self.begin(self.program(), step),
            "mode" => self.begin(self.program(), if self.is_practice() { 0 } else { step }),
            "topic" | "difficulty" | "seed" => {
                self.generate();
                self.read(0);
            }
            "phrase" | "evaluate" => self.rechoose(),
            "view" => (self.lit, self.playing) = (None, false),
            "derive" => self.types = Default::default(),
            "type-step" => self.select_judgement(None),
            "whole" | "pairs" => (self.opened, self.selection) = Default::default(),
            "lambda" | "abbreviate" | "church" => self.opened.clear(),
            _ if Settings::has(name) => {
                self.link.settings.choices.clear();
                self.read(0);
            }
            _ => {}
        }
    }

    /// Takes the program from the link's topic, if it has one.
    fn generate(&mut self) {
        let Options { topic, difficulty, seed, .. } = &self.link.options;
        match practice::exercise(topic, *difficulty, *seed) {
            Some(program) => {
                if let Some(view) = tab_of(topic) {
                    self.link.options.view = view;
                } else if self.is_practice() && (self.shows_types() || self.shows_environments()) {
                    self.link.options.view = View::Trace;
                }
                self.link.source = program;
            }
            None if topic.is_empty() => {}
            None => {
                let topics = Vec::from_iter(practice::topics().map(|(word, _)| word)).join(", ");
                let text = format!(
                    "There is no such exercise. `difficulty` is 1, 2 or 3, and `topic` is one of {topics}."
                );
                self.apply(Action::Notify(Notice::new(text)));
            }
        }
    }

    fn program(&self) -> Result<Program, Diagnostic> {
        self.position.as_ref().map(|position| position.run.program.clone()).map_err(Clone::clone)
    }

    /// Starts a new run, and goes to one of its lines.
    pub(super) fn begin(&mut self, program: Result<Program, Diagnostic>, line: u64) {
        self.run().inspect(|run| self.drop_queue.borrow_mut().add(run));
        let Link { settings, options, .. } = &self.link;
        let shows_every_step = self.is_practice() || self.is_free();
        self.position = program.map(|program| {
            let run = Rc::new(Run::new(program, settings, options.max_steps.unwrap_or(EVAL_STEPS)));
            let state = run.state(0);
            let folds = if !shows_every_step && (options.fold || run.has_prelude_call) {
                Folds::scanning(state.clone(), options.fold)
            } else {
                Folds::default()
            };
            let navigator = Rc::new(RefCell::new(Navigator::new(run.clone(), folds)));
            Position { run, navigator, state, next: None, outcome: None }
        });
        (self.link.options.step, self.furthest, self.lit) = (0, line, None);
        self.types = Default::default();
        self.environments = Rc::default();
        self.leave_line();
        self.go_to(line);
    }

    fn choose(&mut self, redex: u32) {
        if self.is_free() && self.next().is_some() {
            let step = self.step();
            // The steps that were not chosen took the first redex.
            self.link.settings.choices.resize(step as usize, 0);
            self.link.settings.choices.push(redex);
            self.begin(self.program(), step + 1);
        }
    }

    fn pick(&mut self, path: Path) {
        match self.redexes().iter().rposition(|redex| path.starts_with(redex)) {
            Some(redex) => self.choose(redex as u32),
            None => (self.selection, self.picks) = (Some(path), self.picks + 1),
        }
    }

    fn allow_more_steps(&mut self) {
        let Some(run) = self.run().cloned() else { return };
        let more = run.timeline().max_steps().max(TRACE_STEPS);
        run.timeline.borrow_mut().extend(more);
        self.link.options.max_steps = Some(run.timeline().max_steps());
        self.apply(Action::Run);
    }
}

/// The tab in which a topic is asked, unless that is the trace.
fn tab_of(topic: &str) -> Option<View> {
    let is_prediction = practice::PREDICTION_TOPICS.iter().any(|known| known.0 == topic);
    practice::Task::of_topic(topic)
        .map(|_| View::Types)
        .or(is_prediction.then_some(View::Environment))
}
