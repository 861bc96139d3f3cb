use substep::explain::Marks;
use substep::semantics::Goal;
use substep::session::Action::*;

use super::*;

#[test]
fn no_move_passes_the_revealed_line() {
    let mut session = open(FACTORIAL, &[("mode", "practice"), ("step", "1")]);
    let moves =
        [Step, StepInto, Run, GoTo(9), Slide(9), Skip(Goal::Over), Play(true), Beat, Continue];
    for action in moves.into_iter().chain([Light(Some(3..=4))]) {
        assert_eq!(act(&mut session, [action]).0, 1);
    }
    assert_eq!(act(&mut session, [Reveal(2), Back, Back, Step, Step, Step]).0, 2);
}

#[test]
fn the_revealed_line_has_no_mark_of_the_next_step() {
    let session = open(FACTORIAL, &[("mode", "practice"), ("step", "1")]);
    assert!(session.marks(0).has(Marks::REDEX));
    assert!(session.marks(1).has(Marks::RESULT) && !session.marks(1).has(Marks::NEXT));
}

#[test]
fn practice_starts_from_the_program() {
    let mut session = open(FACTORIAL, &[("step", "4")]);
    assert_eq!((act(&mut session, [set("mode", "practice")]).0, session.furthest()), (0, 0));
}
