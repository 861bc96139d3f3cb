//! The event `substep-result`, which tells a course page how the student did.

use serde::Serialize;
use web_sys::Element;

use crate::practice::{Summary, TYPING_TOPICS, Task, Verdict};
use crate::semantics::environment::Misconception;
use crate::session::Session;
use crate::web::browser::host;

/// What every exercise's result starts with.
#[derive(Serialize)]
struct Exercise<'a> {
    version: u32,
    kind: &'static str,
    program: &'a str,
    topic: Option<&'a str>,
    difficulty: Option<u64>,
    seed: Option<u64>,
}

impl<'a> Exercise<'a> {
    fn of(session: &'a Session, kind: &'static str) -> Self {
        let options = &session.link.options;
        let topic = Some(&options.topic[..]).filter(|topic| !topic.is_empty());
        Exercise {
            version: 1,
            kind,
            program: &session.link.source,
            topic,
            difficulty: topic.map(|_| options.difficulty.unwrap_or(1)),
            seed: topic.map(|_| options.seed.unwrap_or(1)),
        }
    }
}

#[derive(Serialize)]
struct Practised<'a> {
    #[serde(flatten)]
    exercise: Exercise<'a>,
    outcome: &'static str,
    summary: Summary,
}

#[derive(Serialize)]
struct Checked<'a> {
    version: u32,
    kind: &'static str,
    program: Option<&'a str>,
    trace: &'a str,
    verdict: &'a Verdict,
}

#[derive(Serialize)]
struct Typed<'a> {
    #[serde(flatten)]
    exercise: Exercise<'a>,
    task: &'static str,
    wrong: usize,
    hinted: bool,
    shown: bool,
}

#[derive(Serialize)]
struct Predicted<'a> {
    #[serde(flatten)]
    exercise: Exercise<'a>,
    wrong: usize,
    misconceptions: Vec<&'static str>,
    shown: bool,
}

pub fn predicted(
    root: &Element,
    session: &Session,
    wrong: usize,
    beliefs: &[Misconception],
    shown: bool,
) {
    let report = Predicted {
        exercise: Exercise::of(session, "prediction"),
        wrong,
        misconceptions: beliefs.iter().map(|belief| belief.word()).collect(),
        shown,
    };
    host::emit(root, "result", &report);
}

/// `hints` is 2 if the answer was shown.
pub fn typed(root: &Element, session: &Session, task: Task, wrong: usize, hints: usize) {
    let report = Typed {
        exercise: Exercise::of(session, "typing"),
        task: TYPING_TOPICS[task as usize].0,
        wrong,
        hinted: hints > 0,
        shown: hints > 1,
    };
    host::emit(root, "result", &report);
}

pub fn practised(root: &Element, session: &Session, summary: Summary) {
    let report = Practised {
        exercise: Exercise::of(session, "practice"),
        outcome: session.outcome().map_or("limit", |outcome| outcome.word()),
        summary,
    };
    host::emit(root, "result", &report);
}

pub fn checked(root: &Element, program: Option<&str>, trace: &str, verdict: &Verdict) {
    host::emit(root, "result", &Checked { version: 1, kind: "check", program, trace, verdict });
}
