//! The stepper's reducer, driven as the page drives it but with no browser.

mod checking;
mod desk;
mod editing;
mod environments;
mod examples;
mod excerpts;
mod folding;
mod handover;
mod moving;
mod practice;
mod results;
mod types;
mod windows;

use substep::session::{Action, Session};
use substep::share::Link;

const FACTORIAL: &str = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3";

/// Takes 4 steps for each number, and 4 more.
fn countdown(from: u32) -> String {
    format!("let rec down n = if n = 0 then 0 else down (n - 1) in down {from}")
}

fn link(source: &str, parameters: &[(&str, &str)]) -> Link {
    let mut link = Link::new(source);
    for (name, value) in parameters {
        link.set(name, value).unwrap();
    }
    link
}

fn open(source: &str, parameters: &[(&str, &str)]) -> Session {
    let mut session = Session::new(link(source, parameters));
    rest(&mut session);
    session
}

/// Gives the session slices until it has nothing left to do.
fn rest(session: &mut Session) {
    while session.has_work() {
        if session.advance(1_000) {
            session.apply(Action::Settle);
        }
    }
}

/// Takes the actions in turn, and gives the line that they end on.
fn act(session: &mut Session, actions: impl IntoIterator<Item = Action>) -> (u64, String) {
    for action in actions {
        session.apply(action);
        rest(session);
    }
    (session.step(), session.state().unwrap().term().to_string())
}

fn line(number: u64, term: &str) -> (u64, String) {
    (number, term.into())
}

fn outcome(session: &Session) -> Option<&'static str> {
    session.outcome().map(|outcome| outcome.word())
}

fn set(name: &'static str, value: &str) -> Action {
    Action::Set(name, value.into())
}
