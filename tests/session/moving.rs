use substep::semantics::Goal;
use substep::session::Action::*;
use substep::syntax::Name;

use super::*;

#[test]
fn steps_forward_and_back_and_no_further() {
    let mut session = open("let x = 1 in x + 42", &[]);
    assert_eq!(act(&mut session, [Back]), line(0, "let x = 1 in x + 42"));
    assert_eq!(act(&mut session, [Step]), line(1, "1 + 42"));
    assert_eq!(outcome(&session), None);
    assert_eq!(act(&mut session, [Step, Step]), line(2, "43"));
    assert_eq!((outcome(&session), session.can_step()), (Some("value"), false));
    assert_eq!(act(&mut session, [Back]), line(1, "1 + 42"));
    assert_eq!((outcome(&session), session.furthest()), (None, 2));
    assert_eq!((act(&mut session, [Restart]).0, session.furthest()), (0, 0));
}

#[test]
fn a_short_run_needs_no_slices() {
    let mut session = Session::new(link(FACTORIAL, &[("step", "2")]));
    assert_eq!((session.step(), session.is_moving()), (2, false));
    session.apply(Run);
    assert_eq!((outcome(&session), session.has_work()), (Some("value"), false));
}

#[test]
fn a_link_past_the_end_opens_on_the_last_line() {
    let session = open("1 + 2", &[("step", "18446744073709551615")]);
    assert_eq!((session.step(), session.furthest(), outcome(&session)), (1, 1, Some("value")));
}

#[test]
fn a_loop_ends_at_its_first_repeat() {
    let mut session = open("(fun x -> x x) (fun x -> x x)", &[]);
    assert_eq!(act(&mut session, [Step, Step, Step]).0, 1);
    assert_eq!(outcome(&session), Some("loop"));
    assert!(session.next().is_none());
}

#[test]
fn a_limit_is_exact_and_can_be_continued() {
    let mut session = open("1 + 2 + 3", &[("max-steps", "2")]);
    assert_eq!((act(&mut session, [Run]), outcome(&session)), (line(2, "6"), Some("value")));
    act(&mut session, [set("max-steps", "1")]);
    assert_eq!((act(&mut session, [Run]), outcome(&session)), (line(1, "3 + 3"), Some("limit")));
    assert_eq!((act(&mut session, [Continue]), outcome(&session)), (line(2, "6"), Some("value")));
    let mut reopened = Session::new(session.link.clone());
    assert_eq!(act(&mut reopened, []), line(2, "6"));
}

#[test]
fn only_a_little_of_a_long_run_is_computed_unasked() {
    let mut session = open(&countdown(20_000), &[]);
    assert!((5_000..20_000).contains(&session.reach()), "{}", session.reach());
    assert_eq!(act(&mut session, [Run]), line(80_004, "0"));
    assert_eq!(act(&mut session, [GoTo(40_001)]), line(40_001, "down 10000"));
}

#[test]
fn stop_stays_where_the_run_had_got_to() {
    let mut session = open(&countdown(1_000_000), &[]);
    session.apply(Run);
    assert!(!(0..50).any(|_| session.advance(1_000)));
    let reached = session.progress();
    assert_eq!((session.step(), session.is_moving()), (0, true));
    session.apply(Stop);
    assert_eq!((session.step() + 1, session.has_work(), outcome(&session)), (reached, false, None));
    assert_eq!(act(&mut session, [Step]).0, reached);
}

#[test]
fn timed_play_ends_with_the_run_or_with_any_move() {
    let mut session = open("1 + 2 + 3", &[]);
    assert_eq!(act(&mut session, [Beat]).0, 0);
    assert_eq!((act(&mut session, [Play(true), Beat]).0, session.playing), (1, true));
    assert_eq!((act(&mut session, [Beat]).0, session.playing), (2, false));
    assert_eq!((act(&mut session, [Play(true)]).0, session.playing), (0, true));
    assert_eq!((act(&mut session, [Step, Beat]).0, session.playing), (1, false));
}

#[test]
fn run_stops_at_each_call_of_a_breakpoint() {
    let (mut session, fact) = (open(FACTORIAL, &[]), Name::new("fact"));
    assert_eq!(act(&mut session, [Breakpoint(fact), Run]).1, "fact 3");
    assert_eq!(act(&mut session, [Run]).1, "3 * fact 2");
    assert_eq!(act(&mut session, [Breakpoint(fact), Run]).1, "6");
}

#[test]
fn a_search_inside_a_loop_ends() {
    let mut session = open("let rec f x = f x in 1 + f 0", &[]);
    act(&mut session, [Step, Skip(Goal::Over)]);
    assert_eq!((session.step(), outcome(&session)), (2, Some("loop")));
}

#[test]
fn free_mode_takes_the_innermost_redex_around_a_pick_and_links_keep_it() {
    let mut session = open("(1 + 2) * (3 + 4) * (5 + 6)", &[("strategy", "free")]);
    assert_eq!(session.redexes().len(), 3);
    assert_eq!(act(&mut session, [Step, Pick(vec![1, 0])]), line(2, "3 * (3 + 4) * 11"));
    let reopened = Link::read(&session.link.fragment()).unwrap().link;
    assert_eq!(act(&mut Session::new(reopened), []), line(2, "3 * (3 + 4) * 11"));
    assert_eq!(act(&mut session, [Back, Back, Choose(1)]), line(1, "(1 + 2) * 7 * (5 + 6)"));
    assert_eq!((&session.link.settings.choices[..], session.furthest()), (&[1][..], 1));
}
