//! What the settings `phrase` and `evaluate` choose to trace.

use std::fmt;
use std::rc::Rc;

use super::suites::has_suite;
use super::{Pace, Row, Toplevel};
use crate::explain::count;
use crate::limits::EVAL_STEPS;
use crate::semantics::Settings;
use crate::syntax::{Diagnostic, File, Program, Term};

/// A program that is ready to trace.
#[non_exhaustive]
pub struct Chosen {
    pub program: Program,
    /// The earlier phrases that failed, whose names stay undefined.
    pub passed_over: Vec<Rc<Row>>,
}

/// Why there is nothing to trace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// It points into the program.
    Program(Diagnostic),
    /// It points into the expression of `evaluate`.
    Expression(Diagnostic),
    /// A sentence on a `phrase` that the program does not have.
    NoSuchPhrase(String),
}

impl Refusal {
    pub(super) fn no_such_phrase(number: usize, file: &File, tests: usize) -> Refusal {
        let tests = (tests > 0).then(|| format!(" and then {}", count(tests as u64, "test")));
        Refusal::NoSuchPhrase(format!(
            "There is no phrase {number}: the program has {}{}. They count from 1, and each `type`, \
             `exception` and `open` is one too.",
            count(file.phrases.len() as u64, "phrase"),
            tests.unwrap_or_default()
        ))
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::Program(problem) => problem.fmt(f),
            Refusal::Expression(problem) => write!(f, "In `evaluate`: {problem}"),
            Refusal::NoSuchPhrase(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Refusal {}

/// The part of a file that is to be traced alone.
#[derive(Clone)]
pub(crate) enum Target {
    /// Counted from 0. Past the last phrase, it is one of OUnit2's tests.
    Phrase(usize),
    Expression(Program),
}

impl Target {
    /// `None` if the settings ask for the whole program.
    pub fn of(file: &File, settings: &Settings) -> Result<Option<Target>, Refusal> {
        if !settings.evaluate.is_empty() {
            let read = file.read_after(&settings.evaluate, settings.lang);
            return Ok(Some(Target::Expression(read.map_err(Refusal::Expression)?)));
        }
        let Some(number) = settings.phrase else { return Ok(None) };
        // How many tests there are is known only once their suites have been computed.
        if number > 0 && (number <= file.phrases.len() || has_suite(file)) {
            return Ok(Some(Target::Phrase(number - 1)));
        }
        Err(Refusal::no_such_phrase(number, file, 0))
    }

    /// How many phrases run before it.
    pub fn earlier(&self, file: &File) -> usize {
        match self {
            Target::Phrase(index) => *index,
            Target::Expression(_) => file.phrases.len(),
        }
    }
}

/// Reads a program, and runs the phrases before the one that the settings choose, if they choose.
pub fn choose(text: &str, settings: &Settings) -> Result<Chosen, Refusal> {
    if !settings.chooses() {
        let program = settings.parse(text).map_err(Refusal::Program)?;
        return Ok(Chosen { program, passed_over: Vec::new() });
    }
    let file = Rc::new(settings.parse_file(text).map_err(Refusal::Program)?);
    let Some(target) = Target::of(&file, settings)? else {
        return Ok(Chosen { program: file.program.clone(), passed_over: Vec::new() });
    };
    let earlier = target.earlier(&file);
    let mut toplevel = Toplevel::new(file, settings, EVAL_STEPS, Pace::InOrder { earlier });
    toplevel.finish();
    let phrases = toplevel.rows().take(earlier.min(toplevel.file().phrases.len()));
    let passed_over = phrases.filter(|row| row.is_error()).cloned().collect();
    Ok(Chosen { program: toplevel.program(&target)?, passed_over })
}

/// The phrases before the one that the settings choose. The environment model runs them itself,
/// since the values that substitution leaves have no environments.
pub fn earlier_phrases(text: &str, settings: &Settings) -> Vec<Term> {
    let earlier = |file: File| {
        let count = Target::of(&file, settings).ok()??.earlier(&file);
        // One of OUnit2's tests comes after the last phrase, and is made of such values.
        let is_test = settings.evaluate.is_empty() && count >= file.phrases.len();
        (!is_test).then(|| file.phrases.into_iter().take(count).map(|it| it.term).collect())
    };
    let file = settings.chooses().then(|| settings.parse_file(text).ok()).flatten();
    file.and_then(earlier).unwrap_or_default()
}
