//! The Types tab in a session: its steps, its place in the source, and its exercises.

use substep::share::View;

use super::*;

const HOMEWORK: &str = include_str!("../cases/homework.ml");

fn lit(session: &Session) -> Option<&str> {
    session.origin().map(|origin| &session.link.source[origin.span()])
}

#[test]
fn step_and_back_move_through_the_inference_and_leave_the_run() {
    let mut session = open("(fun x -> x) 1", &[("view", "types")]);
    act(&mut session, [Action::Back, Action::Step, Action::Step, Action::Step, Action::Back]);
    assert_eq!((session.type_steps().0, session.step(), lit(&session)), (2, 0, Some("x")));
    act(&mut session, [Action::Run, Action::Step]);
    let (step, last) = session.type_steps();
    assert_eq!((step, session.link.options.type_step), (last, last as u64));
    assert_eq!(session.type_explanation().unwrap().text, "The type is `int`.");
    assert_eq!(act(&mut session, [set("view", "trace"), Action::Step]), line(1, "1"));
    assert_eq!(session.type_steps().0, last);
}

#[test]
fn a_change_restarts_the_inference_unless_it_is_at_its_end() {
    let id = "let id = fun x -> x in let a = id 0 in id true";
    let mut session = open(id, &[("view", "types"), ("type-step", "3")]);
    assert_eq!(session.type_steps().0, 3);
    act(&mut session, [set("generalize", "always")]);
    assert_eq!(session.type_steps().0, 0);
    act(&mut session, [Action::Run, set("generalize", "never")]);
    assert_eq!(
        (&session.type_explanation().unwrap().title[..], lit(&session)),
        ("No type", Some("id true"))
    );
    act(&mut session, [Action::Edit("1 + 2".into())]);
    assert_eq!(session.type_explanation().unwrap().title, "Typed");
}

#[test]
fn a_definition_of_a_file_can_be_chosen_and_a_judgement_selected() {
    let mut session = open(HOMEWORK, &[("view", "types"), ("derive", "on")]);
    assert_eq!(session.derived().unwrap().phrases[0], (3, "let rec length l".into()));
    act(&mut session, [Action::TracePhrase(Some(3)), Action::SelectJudgement(Some(3))]);
    assert_eq!((session.selected_judgement(), lit(&session)), (Some(3), Some("l")));
    act(&mut session, [Action::SelectJudgement(Some(9_999))]);
    assert_eq!(session.selected_judgement(), None);
}

#[test]
fn an_exercise_on_types_opens_in_their_tab_and_lights_nothing() {
    let mut session = open("", &[("mode", "practice"), ("topic", "constraints")]);
    assert_eq!(
        (session.link.options.view, session.steps_inference(), lit(&session)),
        (View::Types, false, None)
    );
    act(&mut session, [set("topic", "if")]);
    assert_eq!(session.link.options.view, View::Trace);
}
