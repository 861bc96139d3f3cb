//! Substitution one case at a time: the chain of `=` lines that leads from `e{v/x}` to its result.

mod case;
mod pending;
mod tags;

pub use super::substitution::suspend;
use case::Task;
pub use case::{Case, Crossing};
pub use pending::pending;
pub use tags::{Tag, Tags};

use super::outcome::Limit;
use super::prepare::carry_out_substitutions;
use super::settings::{Settings, Substitution};
use super::small::Step;
use super::substitution::Supply;
use crate::limits::{STEP_WORK, UNFOLDED_LINES};
use crate::syntax::{Census, Form, Path, Term};

/// One line of the chain.
#[derive(Clone, Debug)]
pub struct Equation {
    /// The whole term after this case.
    pub term: Term,
    /// Where the case was applied, in this line and in the one before.
    pub path: Path,
    /// The `e{v/x}` that was there.
    pub unfolded: Term,
    pub case: Case,
}

/// An iterator over the lines after the first. The innermost, leftmost substitution goes first.
pub struct Unfolding {
    term: Term,
    /// The substitutions still written in `term`, the next one last.
    agenda: Vec<Task>,
    /// Whether `term` has substitutions that the agenda had no room for.
    overflowed: bool,
    /// What the engine gives, for the last line of a chain that is too long to write out.
    result: Term,
    kind: Substitution,
    supply: Supply,
    /// Whether a value that one substitution put in is passed over whole by the next.
    skips_substituted: bool,
    tags: Tags,
    lines: usize,
    work: u64,
}

impl Unfolding {
    /// Unfolds every `e{v/x}` written in a program. With none, there are no lines.
    pub fn of_term(term: &Term, settings: &Settings) -> Result<Unfolding, Limit> {
        let supply = Supply::new(settings.fresh, term);
        let result = carry_out_substitutions(term, settings, &mut supply.clone())?;
        let (agenda, overflowed) = written_substitutions(term);
        let unfolding = Unfolding::new(term.clone(), result, settings.substitution, supply);
        Ok(Unfolding { agenda, overflowed, ..unfolding })
    }

    /// Unfolds what a step substitutes, if it does. The last line is the step's result.
    pub fn of_step(step: &Step) -> Option<Unfolding> {
        let (term, mut agenda) = pending::with_tasks(step)?;
        agenda.reverse();
        let (kind, supply) = (step.after.settings().substitution, step.after.supply().clone());
        let unfolding = Unfolding::new(term, step.result.clone(), kind, supply);
        Some(Unfolding { agenda, skips_substituted: true, ..unfolding })
    }

    fn new(term: Term, result: Term, kind: Substitution, supply: Supply) -> Unfolding {
        Unfolding {
            term,
            agenda: Vec::new(),
            overflowed: false,
            result,
            kind,
            supply,
            skips_substituted: false,
            tags: Tags::default(),
            lines: 0,
            work: 0,
        }
    }

    /// The latest line, which is the first until `next` is called.
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// The last line, without unfolding up to it.
    pub fn result(&self) -> &Term {
        &self.result
    }

    pub fn is_finished(&self) -> bool {
        self.agenda.is_empty() && !self.overflowed
    }

    /// What the cases so far did to the nodes of their lines.
    pub fn tags(&self) -> &Tags {
        &self.tags
    }

    fn apply_next_case(&mut self) -> Option<Equation> {
        let Task { path, supply } = self.agenda.pop()?;
        self.supply = supply.unwrap_or_else(|| self.supply.clone());
        let unfolded = self.term.at(&path)?.clone();
        let mut cases = case::Cases {
            kind: self.kind,
            skips_substituted: self.skips_substituted,
            supply: &mut self.supply,
            tags: &mut self.tags,
            tasks: Vec::new(),
        };
        let (case, replacement) = cases.apply(&unfolded)?;
        for task in cases.tasks.into_iter().rev() {
            Census::charge(path.len() / 8);
            self.agenda.push(Task { path: [&path[..], &task.path].concat(), ..task });
        }
        self.term = self.term.replace_at(&path, replacement)?;
        Some(Equation { term: self.term.clone(), path, unfolded, case })
    }

    fn skip_to_result(&mut self) -> Equation {
        (self.agenda, self.overflowed) = (Vec::new(), false);
        let unfolded = std::mem::replace(&mut self.term, self.result.clone());
        Equation { term: self.result.clone(), path: Path::new(), unfolded, case: Case::Rest }
    }
}

impl Iterator for Unfolding {
    type Item = Equation;

    fn next(&mut self) -> Option<Equation> {
        if self.is_finished() {
            return None;
        }
        let start = Census::now();
        let has_room = self.lines < UNFOLDED_LINES && self.work < STEP_WORK as u64 / 4;
        let equation = has_room.then(|| self.apply_next_case()).flatten();
        self.lines += 1;
        self.work += start.work_since();
        Some(equation.unwrap_or_else(|| self.skip_to_result()))
    }
}

/// The first substitutions of a program, the next one last, and whether there are more.
fn written_substitutions(program: &Term) -> (Vec<Task>, bool) {
    let (mut found, mut stored) = (Vec::new(), 0);
    let (mut parents, mut path, mut term, mut child) = (Vec::new(), Path::new(), program, 0);
    let overflowed = loop {
        if let Some(next) = term.children().get(child) {
            parents.push(term);
            path.push(child);
            (term, child) = (next, 0);
            continue;
        }
        if *term.form() == Form::Substitute {
            if found.len() == UNFOLDED_LINES || stored > STEP_WORK {
                break true;
            }
            stored += path.len();
            found.push(Task { path: path.clone(), supply: None });
        }
        let (Some(parent), Some(done)) = (parents.pop(), path.pop()) else { break false };
        (term, child) = (parent, done + 1);
    };
    found.reverse();
    (found, overflowed)
}
