//! Marks are on the right subterms, by place and never by text.

use substep::explain::{Code, Line, Look, Marks};
use substep::semantics::same_up_to_renaming;
use substep::syntax::Form;

use crate::{drawn, identical, line, random_programs, run};

#[test]
fn each_mark_is_where_the_rule_acts() {
    for (case, index, expected) in [
        ("(1 + 2) * (3 + 4)", 0, "(‹redex|1 + 2›) * (3 + 4)"),
        ("(1 + 2) + (1 + 2)", 0, "‹redex|1 + 2› + (1 + 2)"),
        ("(1 + 2) + (1 + 2)", 1, "‹result|3› + (‹redex|1 + 2›)"),
        (
            "(fun x -> x * (let x = x in x)) 5",
            0,
            "‹redex|(fun ‹binder|x› -> ‹occurrence|x› * \
             (let ‹shadowed|x› = ‹occurrence|x› in ‹shadowed|x›)) 5›",
        ),
        ("let x = 1 in x + 1", 1, "‹redex result|‹substituted|1› + 1›"),
        (
            "strategy=name |- (fun x -> fun z -> z x) z",
            1,
            "‹result|fun ‹renamed|z'› -> ‹renamed|z'› ‹substituted|z››",
        ),
        (
            "match Right 1 with Left x -> x | Right x -> x",
            0,
            "‹redex|match Right 1 with Left x -> x | Right ‹binder|x› -> ‹occurrence|x››",
        ),
        (
            "match (1, 2) with (a, b) when a < 2 -> b | _ -> 0",
            1,
            "‹result|if ‹redex|‹substituted|1› < 2› then ‹substituted|2› else match (1, 2) with _ -> 0›",
        ),
        ("let f x = [x; 1] ;; f 1", 2, "‹result|[‹substituted|1›; 1]›"),
        (
            "substitution=ignore-shadowing |- let x = 5 in let x = 6 in x",
            0,
            "‹redex|let ‹binder|x› = 5 in let x = 6 in ‹occurrence|x››",
        ),
        ("1 + (2 + true)", 0, "1 + (‹stuck|2 + true›)"),
        ("1 + y", 0, "1 + ‹stuck|y›"),
        ("0 :: List.tl [1]", 1, "‹result|[0]›"),
        (
            "let f = (fun x y -> [y]) 1 in 0",
            1,
            "‹redex|let ‹binder|f› = ‹result|fun y -> [y]› in 0›",
        ),
    ] {
        assert_eq!(drawn(&line(case, index)), expected, "{case}");
    }
}

#[test]
fn a_call_is_marked_in_the_definition() {
    for (source, expected) in [
        (
            "let f x (y, _) = fun z -> x + (fun x -> x) y ;; f 1 (2, 3) 4",
            "let f ‹binder|x› (‹binder|y›, _) = fun ‹binder|z› -> ‹occurrence|x› + \
             (fun ‹shadowed|x› -> ‹shadowed|x›) ‹occurrence|y›",
        ),
        (
            "let rec f () = 0 and g a = function [] -> a | _ -> g a [] ;; g 1 []",
            "let rec f () = 0 and g ‹binder|a› = function [] -> ‹occurrence|a› | _ -> \
             g ‹occurrence|a› []",
        ),
    ] {
        let entries = substep::explain::definitions(&run(source, 1).1.state(1));
        assert_eq!(drawn(&entries[0].code(Look::default())), expected);
    }
}

#[test]
fn a_mask_hides_marks_and_moves_nothing() {
    let timeline = run("let x = 1 in let y = x in y", 5).1;
    let masked = |marks| drawn(&Line::at(&timeline, 1, marks, Look::default(), &[]).code);
    assert_eq!(masked(Marks::ARRIVAL), "‹result|let y = ‹substituted|1› in y›");
    assert_eq!(masked(Marks::REDEX), "‹redex|let y = 1 in y›");
    assert_eq!(masked(Marks::NONE), "let y = 1 in y");
}

#[test]
fn a_variable_knows_its_binder() {
    let code = line("fun x -> (let x = x in x) y", 0);
    let binder = |path: &[usize]| code.binder(code.find(path).unwrap()).map(|id| code.path(id));
    assert_eq!(binder(&[1, 0, 1]), Some(vec![0]));
    assert_eq!(binder(&[1, 0, 2]), Some(vec![1, 0, 0]));
    assert_eq!(binder(&[1, 1]), None);
}

fn paths(code: &Code, marks: Marks) -> Vec<Vec<usize>> {
    code.marked_with(marks).map(|id| code.path(id)).collect()
}

#[test]
fn marks_agree_with_the_step_on_random_programs() {
    let (look, mut replaced) = (Look { budget: 100_000, ..Look::default() }, 0);
    for (program, settings) in random_programs(800) {
        let timeline = substep::explain::run(&program, &settings, 12);
        for index in 0..timeline.len() {
            let [before, after] =
                [0, 1].map(|n| Line::at(&timeline, index + n, Marks::ALL, look, &[]));
            let (step, term) = (before.state.record().unwrap(), before.state.term());
            assert_eq!(after.rule, Some(step.rule));
            let [redex] = &paths(&before.code, Marks::REDEX)[..] else { panic!("{term}") };
            let next = term.replace_at(redex, step.result.clone()).unwrap();
            assert!(same_up_to_renaming(&next, &after.state.term()), "{term}");
            let [result] = &paths(&after.code, Marks::RESULT)[..] else { panic!("{term}") };
            assert!(result == redex || *step.result.form() == Form::Nil, "{term}");
            for id in before.code.marked_with(Marks::OCCURRENCE) {
                assert!(before.code.marks(before.code.binder(id).unwrap()).has(Marks::BINDER));
                replaced += 1;
            }
            for id in before.code.marked_with(Marks::SHADOWED) {
                let binder = before.code.binder(id).unwrap_or(id);
                assert_eq!(before.code.marks(binder) & Marks::NEXT, Marks::SHADOWED, "{term}");
            }
            let values = &step.account.bindings;
            for id in after.code.marked_with(Marks::SUBSTITUTED) {
                assert!(values.iter().any(|(_, it)| identical(it, after.code.term(id))), "{term}");
            }
            if step.account.called.is_none() {
                let substituted = after.code.marked_with(Marks::SUBSTITUTED).count();
                assert_eq!(before.code.marked_with(Marks::OCCURRENCE).count(), substituted);
            }
        }
    }
    assert!(replaced > 500, "{replaced}");
}
