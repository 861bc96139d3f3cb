//! A session that carries on from another's link and notes.

#![allow(deprecated)]

use super::*;
use substep::session::Notice;
use substep::syntax::Name;

fn successor(session: &Session) -> Session {
    let mut next = Session::new(session.link.clone());
    // The page sends them all at once, with no slice between.
    session.handover().iter().for_each(|note| next.apply(Action::resuming(note).unwrap()));
    rest(&mut next);
    next
}

#[test]
fn keeps_the_lines_seen_the_breakpoints_the_notices_and_timed_play() {
    let mut session = open(FACTORIAL, &[]);
    let actions = [
        Action::GoTo(7),
        Action::GoTo(2),
        Action::Breakpoint(Name::new("fact")),
        Action::Notify(Notice::new("Two\nlines")),
        Action::Pace(400),
        Action::Play(true),
    ];
    act(&mut session, actions);
    let next = successor(&session);
    assert_eq!((next.step(), next.furthest(), next.pause_ms, next.playing), (2, 7, 400, true));
    assert!(next.breakpoints == session.breakpoints && next.notices == session.notices);
}

#[test]
fn finds_its_way_back_to_a_far_line() {
    let mut session = open(&countdown(20_000), &[]);
    act(&mut session, [Action::GoTo(70_000), Action::GoTo(50_000)]);
    let next = successor(&session);
    assert_eq!(next.step(), 50_000);
}
