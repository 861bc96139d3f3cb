//! The Environment tab in a session: its steps, its scopes, its derivation and its exercises.

use substep::explain::environment::Derivation;
use substep::semantics::environment::Machine;
use substep::share::View;

use super::*;

const SHADOW: &str = "let x = 1 in let f = fun y -> x in let x = 2 in f 0";
const TAB: (&str, &str) = ("view", "environment");

fn lit(session: &Session) -> Option<&str> {
    session.origin().map(|origin| &session.link.source[origin.span()])
}

fn moment(session: &Session, scope: usize) -> Machine {
    session.environments().unwrap().as_ref().unwrap().scopes[scope].moment.clone().unwrap()
}

#[test]
fn step_and_back_move_through_the_environment_model_and_leave_the_trace() {
    let mut session = open(SHADOW, &[TAB]);
    act(
        &mut session,
        [Action::Back, Action::Step, Action::Step, Action::Step, Action::Step, Action::Back],
    );
    assert_eq!(
        (moment(&session, 0).index, session.step(), lit(&session)),
        (3, 0, Some("fun y -> x"))
    );
    act(&mut session, [Action::Run, Action::Step]);
    assert_eq!((session.link.options.env_step, lit(&session)), (10, Some("x")));
    assert_eq!(act(&mut session, [set("view", "trace"), Action::Step]).0, 1);
    assert_eq!(session.link.options.env_step, 10);
}

#[test]
fn another_scope_keeps_the_step_and_another_program_does_not() {
    let mut session = open(SHADOW, &[TAB, ("env-step", "999")]);
    act(&mut session, [set("scope", "dynamic")]);
    assert_eq!(
        (session.link.options.env_step, moment(&session, 1).focus().to_string()),
        (10, "2".into())
    );
    act(&mut session, [set("both", "on")]);
    assert_eq!(session.environments().unwrap().as_ref().unwrap().parting().unwrap().index, 10);
    act(&mut session, [Action::Edit("1 + 2".into())]);
    assert_eq!(session.link.options.env_step, 0);
}

#[test]
fn a_long_run_goes_in_slices_and_can_be_stopped() {
    let mut session = open(&countdown(20_000), &[TAB, ("env-step", "150000")]);
    assert_eq!(moment(&session, 0).index, 150_000);
    session =
        Session::new(link("let rec up n = up (n + 1) in up 0", &[TAB, ("max-steps", "99999999")]));
    session.apply(Action::Run);
    assert!(session.has_work() && moment(&session, 0).outcome().is_none());
    session.apply(Action::Stop);
    assert_eq!(moment(&session, 0).outcome().unwrap().word(), "limit");
}

#[test]
fn a_deep_derivation_opens_a_screen_at_a_time() {
    let mut session = open(&countdown(1_000), &[TAB, ("derive", "on")]);
    let shown = |session: &Session| {
        let environments = session.environments().unwrap();
        let scoped = &environments.as_ref().unwrap().scopes[0];
        let lines = scoped
            .folds
            .last()
            .unwrap()
            .lines(&Derivation::new(&scoped.evaluation, true).unwrap(), 400);
        (scoped.folds.len(), lines.iter().rfind(|line| line.is_folded).unwrap().judgement())
    };
    while let (1 | 2, folded) = shown(&session) {
        act(&mut session, [Action::ToggleJudgement(0, folded)]);
    }
    act(&mut session, [Action::ToggleJudgement(0, None)]);
    assert_eq!(shown(&session).0, 2);
}

#[test]
fn on_the_page_the_setting_model_chooses_the_tab() {
    let options = open(SHADOW, &[("model", "environment"), ("view", "big")]).link.options;
    assert_eq!((options.view, options.derive), (View::Environment, true));
}

#[test]
fn an_exercise_of_prediction_opens_in_the_tab_and_gives_nothing_away() {
    let mut session = open("", &[("mode", "practice"), ("topic", "aliasing")]);
    assert_eq!((session.link.options.view, lit(&session)), (View::Environment, None));
    assert!(session.environments().is_none());
    act(&mut session, [set("topic", "if")]);
    assert_eq!(session.link.options.view, View::Trace);
}
