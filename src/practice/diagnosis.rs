//! Names the mistake in a wrong line, by finding the wrong variant of the rules that gives it.

use super::answer::Answer;
use super::difference::differences;
use super::moves::{next, past_definitions};
use super::notation::on_paper;
use super::occurrences::{capture, occurrences};
use super::order::out_of_turn;
use super::variants::{Deviation, Variant, variants};
use super::{Diagnosis, Mistake, wording};
use crate::explain::quoted;
use crate::limits::{DIAGNOSED_NODES, DIAGNOSED_STEPS, DIAGNOSIS_WORK};
use crate::semantics::{LoopDetector, Rule, State, Substitution};
use crate::syntax::{Census, Form, Term};

/// Steps of a `-->*` at which a wrong step is tried.
const VARIED_STEPS: usize = 200;

/// A wrong line, and the right line before it.
pub struct Inquiry<'a> {
    pub state: &'a State,
    /// The line before as it was written, which may have substitutions to carry out.
    pub before: Option<&'a Answer>,
    pub answer: &'a Answer,
}

impl Inquiry<'_> {
    /// The line was written with `-->`.
    pub fn step(&self) -> Diagnosis {
        let (state, here) = (self.state, Some(self.state.term()));
        let expected = next(&past_definitions(state)).map(|next| next.term());
        if self.answer.meets(state).is_some() {
            return match self.before.map(Answer::substitutions).filter(|all| !all.is_empty()) {
                Some(pending) => wording::substitution_as_step(&pending).expecting(here),
                None => wording::no_change(&past_definitions(state)).expecting(expected),
            };
        }
        if let Some(diagnosis) = self.unfolding() {
            return self.contrast(diagnosis, here);
        }
        // Definitions may have been left out, so the step may be the one after them.
        let later = past_definitions(state);
        let starts = [Some(state), Some(&later).filter(|later| later.index() > state.index())];
        let judge =
            |from: &State, diagnosis| self.contrast(diagnosis, next(from).map(|s| s.term()));
        let ahead = self.later_state(state, Census::now());
        let skipped =
            |to: &State| judge(&later, wording::skipped(written_steps(state, to), &later));
        // A later `h_2` may be written `h`, but a line that says `h` more likely means `h`.
        let has_its_names = |to: &&State| {
            self.answer.term.free_names().without(on_paper(&to.term()).free_names()).is_empty()
        };
        if let Some(reached) = ahead.as_ref().filter(has_its_names) {
            return skipped(reached);
        }
        let mut starts = starts.into_iter().flatten();
        let named = starts.find_map(|from| Some(judge(from, self.wrong_step(from)?)));
        named.or_else(|| ahead.as_ref().map(skipped)).unwrap_or_else(|| {
            let keeps_definitions =
                matches!(self.answer.term.form(), Form::Let { .. } | Form::Declare(_));
            let from = if keeps_definitions { state } else { &later };
            judge(from, wording::other_step(from))
        })
    }

    /// The line was written with `=`.
    pub fn equality(&self) -> Diagnosis {
        let diagnosis =
            self.unfolding().unwrap_or_else(|| match self.later_state(self.state, Census::now()) {
                Some(later) => wording::step_as_equality(written_steps(self.state, &later)),
                None => {
                    wording::unequal(self.before.is_some_and(|b| !b.substitutions().is_empty()))
                }
            });
        self.contrast(diagnosis, Some(self.state.term()))
    }

    /// The line was written with a sign that counts its steps, such as `-->^2`.
    pub fn counted_steps(&self, claimed: u32) -> Diagnosis {
        let turn = |state: &State| next(&past_definitions(state));
        let expected = std::iter::successors(turn(self.state), turn).take(claimed as usize).last();
        let diagnosis = match self.later_state(self.state, Census::now()) {
            Some(later) => wording::miscounted(written_steps(self.state, &later), claimed),
            None => self.wrong_run().unwrap_or_else(|| wording::not_after(claimed)),
        };
        self.contrast(diagnosis, expected.map(|state| state.term()))
    }

    /// The line was written with `-->*`. `last` is where the run ends, if it does.
    pub fn steps(&self, last: Option<&State>) -> Diagnosis {
        if let Some(diagnosis) = self.unfolding() {
            return self.contrast(diagnosis, Some(self.state.term()));
        }
        let diagnosis = self.wrong_run().unwrap_or_else(|| wording::never_reached(last));
        let nearest = match last {
            Some(last) if self.answer.term.is_value() => Some(last.term()),
            _ => self.nearest_line().or(last.map(State::term)),
        };
        self.contrast(diagnosis, nearest)
    }

    /// Adds both terms, and where they differ.
    pub fn contrast(&self, diagnosis: Diagnosis, expected: Option<Term>) -> Diagnosis {
        let written = &self.answer.term;
        let expected = expected.map(|t| if t.size() <= DIAGNOSED_NODES { on_paper(&t) } else { t });
        let small = expected.as_ref().filter(|expected| expected.size() <= DIAGNOSED_NODES);
        let differences = small.map(|expected| differences(written, expected)).unwrap_or_default();
        let diagnosis = match self.answer.narrow_substitution() {
            Some(atom) if diagnosis.mistake == Mistake::MissedOccurrence => {
                wording::narrow_substitution(diagnosis, atom)
            }
            _ => diagnosis,
        };
        Diagnosis { written: Some(written.clone()), expected, differences, ..diagnosis }
    }

    /// The states after `from`, until they loop or a diagnosis has done enough work.
    fn run(from: &State, start: Census) -> impl Iterator<Item = State> {
        let mut loops = LoopDetector::after(from);
        let later = std::iter::successors(next(from), next).take(DIAGNOSED_STEPS);
        later.take_while(move |state| {
            loops.observe(state).is_none() && start.work_since() < DIAGNOSIS_WORK
        })
    }

    fn later_state(&self, from: &State, start: Census) -> Option<State> {
        Self::run(from, start).find(|state| self.answer.meets(state).is_some())
    }

    pub fn wrong_step(&self, from: &State) -> Option<Diagnosis> {
        let variants = variants(from);
        let gives_it = |variant: &&Variant| {
            let mut afters = [variant.after.clone(), past_definitions(&variant.after)].into_iter();
            afters.any(|after| self.answer.meets(&after).is_some())
        };
        if let Some(variant) = variants.iter().find(gives_it) {
            return explain(variant, from);
        }
        let step = from.record().ok().filter(|step| step.after.size() <= DIAGNOSED_NODES)?;
        let (written, right) = (&self.answer.term, on_paper(&step.after.term()));
        if step.rule == Rule::Primitive {
            let [path] = &differences(written, &right)[..] else { return None };
            let result = written.at(path).filter(|t| matches!(t.form(), Form::Constant(_)))?;
            let in_place = *path == from.window(usize::MAX).path;
            return in_place.then(|| wording::arithmetic(&step, Some(result)));
        }
        let given_by = |mistake| {
            let variant = variants.iter().find(|variant| variant.mistake == mistake)?;
            Some(on_paper(&variant.after.term()))
        };
        let (all, none) =
            (given_by(Mistake::IgnoredShadowing), given_by(Mistake::MissedOccurrence));
        let bindings = &step.account.bindings;
        occurrences(written, &right, bindings, all, none)
            .or_else(|| capture(written, &right, bindings))
    }

    /// A slip in carrying out the substitutions written on the line before.
    fn unfolding(&self) -> Option<Diagnosis> {
        let before = self.before.filter(|before| before.term.size() <= DIAGNOSED_NODES)?;
        let (written, right, bindings) = (&self.answer.term, &before.term, before.substitutions());
        let all = before.carried_out(Some(Substitution::IgnoreShadowing));
        occurrences(written, right, &bindings, all, before.carried_out(None))
            .or_else(|| capture(written, right, &bindings))
    }

    /// Looks for one wrong step, with right steps before and after it, that leads to the line.
    fn wrong_run(&self) -> Option<Diagnosis> {
        let start = Census::now();
        let mut only_arithmetic = true;
        for from in std::iter::once(self.state.clone())
            .chain(Self::run(self.state, start))
            .take(VARIED_STEPS)
        {
            // One wrong sum stands for all of them, so reaching the line that way is a coincidence.
            for variant in
                variants(&from).iter().filter(|v| !matches!(v.deviation, Deviation::Result))
            {
                let at_once = self.answer.meets(&variant.after).is_some();
                if at_once || self.later_state(&variant.after, start).is_some() {
                    return explain(variant, &from).map(wording::on_the_way);
                }
            }
            match from.clone().step() {
                Ok(rule) => only_arithmetic &= rule == Rule::Primitive,
                Err(_) => {
                    let is_constant = |term: &Term| matches!(term.form(), Form::Constant(_));
                    let sum = only_arithmetic && from.index() > self.state.index();
                    return (sum && is_constant(&self.answer.term) && is_constant(&from.term()))
                        .then(|| {
                            wording::wrong_total(
                                &self.state.term(),
                                &self.answer.term,
                                &from.term(),
                            )
                        });
                }
            }
        }
        None
    }

    /// The line of the run that has the least in it that differs from the answer.
    fn nearest_line(&self) -> Option<Term> {
        let written = &self.answer.term;
        let distance = |line: &Term| -> usize {
            let size = |term: &Term, path| term.at(path).map_or(0, Term::size);
            let paths = differences(written, line);
            paths.iter().map(|path| size(written, path) + size(line, path)).sum()
        };
        let lines = Self::run(self.state, Census::now()).filter(|s| s.size() <= DIAGNOSED_NODES);
        lines.map(|state| on_paper(&state.term())).min_by_key(distance)
    }
}

/// The steps from a state to a later one, but for those that only define and need no line.
fn written_steps(from: &State, to: &State) -> u64 {
    let mut state = from.clone();
    let rules = (from.index()..to.index()).map_while(|_| state.step().ok());
    rules.filter(|&rule| rule != Rule::Define).count().max(1) as u64
}

fn explain(variant: &Variant, from: &State) -> Option<Diagnosis> {
    let first = || format!("The next step reduces {}.", quoted(from.focus()));
    let step = || from.record().ok();
    Some(match &variant.deviation {
        Deviation::Place(path) => {
            let diagnosis = out_of_turn(&from.window(usize::MAX), path, from.settings());
            diagnosis.with_remedy(step().map_or_else(|| wording::ending(from), |_| first()))
        }
        Deviation::Grouping(operation) => {
            wording::grouping(operation, from.focus()).with_remedy(first())
        }
        Deviation::Choice => wording::branch(&step()?)?,
        Deviation::Result => {
            let wrong = variant.after.term();
            wording::arithmetic(&step()?, wrong.at(&from.window(usize::MAX).path))
        }
        Deviation::Substitution => {
            let step = step()?;
            let (wrong, right) = (on_paper(&variant.after.term()), on_paper(&step.after.term()));
            let (bindings, same) = (&step.account.bindings, Some(wrong.clone()));
            match variant.mistake {
                Mistake::CapturedVariable => capture(&wrong, &right, bindings)?,
                Mistake::IgnoredShadowing => occurrences(&wrong, &right, bindings, same, None)?,
                _ => occurrences(&wrong, &right, bindings, None, same)?,
            }
        }
    })
}
