//! The event `substep-result`, which tells a course page how the student did.

use serde::Serialize;
use web_sys::Element;

use crate::practice::{Summary, Verdict};
use crate::session::Session;
use crate::web::browser::host;

#[derive(Serialize)]
struct Practised<'a> {
    version: u32,
    kind: &'static str,
    program: &'a str,
    topic: Option<&'a str>,
    difficulty: Option<u64>,
    seed: Option<u64>,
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

pub fn practised(root: &Element, session: &Session, summary: Summary) {
    let options = &session.link.options;
    let topic = Some(&options.topic[..]).filter(|topic| !topic.is_empty());
    let report = Practised {
        version: 1,
        kind: "practice",
        program: &session.link.source,
        topic,
        difficulty: topic.map(|_| options.difficulty.unwrap_or(1)),
        seed: topic.map(|_| options.seed.unwrap_or(1)),
        outcome: session.outcome().map_or("limit", |outcome| outcome.word()),
        summary,
    };
    host::emit(root, "result", &report);
}

pub fn checked(root: &Element, program: Option<&str>, trace: &str, verdict: &Verdict) {
    host::emit(root, "result", &Checked { version: 1, kind: "check", program, trace, verdict });
}
