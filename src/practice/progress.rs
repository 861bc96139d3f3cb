//! How far a student has come with one program, its stored form, and its summary.

use serde::Serialize;

use super::Mistake;
use crate::semantics::Settings;

const HEADER: &str = "substep practice 1\n";

/// Wrong answers to one question that are remembered.
const MOST_MISTAKES: usize = 20;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The line of the trace that is being asked about.
    pub line: u64,
    /// Steps that were passed with no question, as when a link opens at a later line.
    pub skipped: u64,
    pub phase: Phase,
    pub current: Attempt,
    pub answered: Vec<Attempt>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    /// Where is the next step, if there is one?
    #[default]
    Redex,
    /// What does it give?
    Result,
    Done,
}

/// The work on one question: a step, or how the run ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attempt {
    /// The furthest hint that was taken.
    pub hint: Option<Hint>,
    pub mistakes: Vec<Mistake>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Region,
    Rule,
    Answer,
}

const PHASES: [&str; 3] = ["redex", "result", "done"];
const HINTS: [&str; 3] = ["region", "rule", "answer"];

/// The counts that end an exercise, under the names that its result reports.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Summary {
    pub questions: usize,
    /// Answered at the first try, with no hint.
    pub unaided: usize,
    /// Answered by the student, after a hint.
    pub hinted: usize,
    /// The student asked for the answer.
    pub shown: usize,
    pub skipped: u64,
    /// Every wrong answer, in order.
    pub mistakes: Vec<Mistake>,
}

impl Attempt {
    pub(super) fn add(&mut self, mistake: Mistake) {
        if self.mistakes.len() < MOST_MISTAKES {
            self.mistakes.push(mistake);
        }
    }

    fn write(&self) -> String {
        let mut text = String::from(self.hint.map_or("none", |hint| HINTS[hint as usize]));
        self.mistakes.iter().for_each(|mistake| text.extend([" ", mistake.word()]));
        text + "\n"
    }

    fn read(line: &str) -> Option<Attempt> {
        let mut words = line.split(' ');
        let hint = match words.next()? {
            "none" => None,
            word => Some([Hint::Region, Hint::Rule, Hint::Answer][position(&HINTS, word)?]),
        };
        Some(Attempt { hint, mistakes: words.map(Mistake::from_word).collect::<Option<_>>()? })
    }
}

fn position(words: &[&str], word: &str) -> Option<usize> {
    words.iter().position(|&known| known == word)
}

impl Progress {
    pub fn summary(&self) -> Summary {
        let count =
            |wanted: &dyn Fn(&Attempt) -> bool| self.answered.iter().filter(|a| wanted(a)).count();
        Summary {
            questions: self.answered.len(),
            unaided: count(&|attempt| *attempt == Attempt::default()),
            hinted: count(&|attempt| matches!(attempt.hint, Some(Hint::Region | Hint::Rule))),
            shown: count(&|attempt| attempt.hint == Some(Hint::Answer)),
            skipped: self.skipped,
            mistakes: self.answered.iter().flat_map(|attempt| attempt.mistakes.clone()).collect(),
        }
    }

    /// The version, then the place, then a line for each question, the current one last.
    pub fn write(&self) -> String {
        let place =
            format!("{HEADER}{} {} {}\n", self.line, self.skipped, PHASES[self.phase as usize]);
        self.answered
            .iter()
            .chain([&self.current])
            .fold(place, |text, attempt| text + &attempt.write())
    }

    /// `None` if it is no progress of a version that this release knows.
    pub fn read(stored: &str) -> Option<Progress> {
        let mut lines = stored.strip_prefix(HEADER)?.lines();
        let mut place = lines.next()?.split(' ');
        let (line, skipped) = (place.next()?.parse().ok()?, place.next()?.parse().ok()?);
        let phase = [Phase::Redex, Phase::Result, Phase::Done][position(&PHASES, place.next()?)?];
        let mut answered: Vec<Attempt> = lines.map(Attempt::read).collect::<Option<_>>()?;
        Some(Progress { line, skipped, phase, current: answered.pop()?, answered })
    }
}

/// Tells one exercise from another in storage. It is FNV-1a, and must never change.
pub fn fingerprint(source: &str, settings: &Settings) -> String {
    let changed = settings.changed().into_iter();
    let text = changed
        .fold(String::from(source.trim()), |text, (name, value)| text + "\n" + name + "=" + &value);
    let hash = text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("{hash:016x}")
}
