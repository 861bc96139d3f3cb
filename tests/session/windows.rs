use substep::session::Action::*;
use substep::session::LineWindow;

use super::*;

fn follow(window: &mut LineWindow, session: &Session) -> Vec<u64> {
    window.refresh(session);
    window.follow(session, 100);
    window.lines_with(session.step())
}

#[test]
fn a_short_trace_is_whole_and_a_restart_forgets_it() {
    let (mut session, mut window) = (open("1 + 2 + 3 + 4", &[]), LineWindow::default());
    assert_eq!(follow(&mut window, &session), [0]);
    act(&mut session, [Run, GoTo(2)]);
    assert_eq!(follow(&mut window, &session), [0, 1, 2, 3]);
    act(&mut session, [Restart]);
    assert_eq!(follow(&mut window, &session), [0]);
}

#[test]
fn a_jump_draws_only_its_neighbours() {
    let (mut session, mut window) = (open(&countdown(5_000), &[]), LineWindow::default());
    act(&mut session, [Run, GoTo(9_000)]);
    assert_eq!(follow(&mut window, &session), Vec::from_iter(8_997..=9_003));
    assert!(window.add_before(&session, 10));
    window.drop_last(15);
    assert_eq!(window.lines_with(9_000), [8_987, 8_988, 9_000]);
}

#[test]
fn opening_a_long_fold_draws_only_its_start() {
    let mut session = open("List.length (List.init 500 succ)", &[]);
    let mut window = LineWindow::default();
    let (last, _) = act(&mut session, [Run]);
    assert_eq!(follow(&mut window, &session), [0, last - 1, last]);
    act(&mut session, [Unfold(0)]);
    window.refresh(&session);
    let lines = window.lines_with(last);
    assert!(lines.starts_with(&[0, 1, 2]) && lines.len() < 100, "{lines:?}");
}
