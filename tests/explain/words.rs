//! The sentences for steps and endings, the definitions, labels and free variables.

use substep::explain::{
    Code, Ending, Look, Origin, definitions, free_variables, free_variables_sentence,
    in_lambda_notation, number, plain, quote, sentence, spans, spelled_out, supply_head,
};
use substep::semantics::Rule;

use crate::{beside, random_programs, run, term};

const STEPS: &str = include_str!("cases/steps.txt");

fn ending(case: &str) -> Ending {
    let (program, timeline) = run(case, 100);
    Ending::of(&program, &timeline).unwrap()
}

#[test]
fn steps() {
    let told = beside(STEPS, |case| {
        let timeline = run(case, 30).1;
        let tell = |index| {
            let before = timeline.state(index);
            let step = before.record().unwrap();
            let sentence = sentence(&before, &step);
            let lines = [sentence.text].into_iter().chain(sentence.details);
            let lines: String = lines.map(|line| format!("    {line}\n")).collect();
            format!("{}: {}\n{lines}", step.rule.name(), sentence.title)
        };
        (0..timeline.len()).map(tell).collect()
    });
    for rule in Rule::ALL {
        assert!(told.contains(&format!("\n{}: ", rule.name())), "no case has {}", rule.name());
    }
    insta::assert_snapshot!(told);
}

#[test]
fn endings() {
    let shown = beside(include_str!("cases/endings.txt"), |case| {
        let ending = ending(case);
        let advice: String = ending.advice().iter().map(|line| format!("\n    {line}")).collect();
        format!("{}: {}{advice}", ending.kind, ending.message)
    });
    insta::assert_snapshot!(shown);
}

#[test]
fn a_message_starts_with_the_textbooks_phrase() {
    for (case, phrase) in [
        ("let y = x in y", "Unbound variable"),
        ("if 0 + 1 then 2 else 3", "Guard of if must have type bool"),
        ("(1 + 1) + true", "Operator and operand type mismatch"),
    ] {
        assert!(ending(case).to_string().starts_with(phrase), "{case}");
    }
}

#[test]
fn a_slip_is_mentioned_only_when_it_leads_to_trouble() {
    let nested = |subject| {
        format!("match {subject} with\n| 0 -> match 1 with\n  | 1 -> 1\n  | _ -> 2\n| 5 -> 3")
    };
    for (trouble, harmless) in [
        ("let f x = x in f -1", "let f = 3 in f -1"),
        ("List.hd [1, 2] + 1", "List.hd [1, 2]"),
        (&nested(5), &nested(0)),
        ("let f x = f x in f 1", "let f x = f x in g 1"),
    ] {
        assert_eq!(ending(trouble).notes.len(), 1, "{trouble}");
        assert_eq!(ending(harmless).notes.len(), 0, "{harmless}");
    }
}

#[test]
fn every_step_and_ending_has_whole_sentences_with_closed_quotes() {
    for (program, settings) in random_programs(400) {
        let timeline = substep::explain::run(&program, &settings, 20);
        let steps = (0..timeline.len()).map(|index| timeline.state(index));
        let texts = steps.map(|state| sentence(&state, &state.record().unwrap()).to_string());
        for text in texts.chain([Ending::of(&program, &timeline).unwrap().to_string()]) {
            assert!(text.ends_with(['.', '?']) && !plain(&text).contains('`'), "{text}");
        }
    }
}

#[test]
fn quoted_code_may_hold_backquotes() {
    for code in ["x", "`A", "[`A; `B]", "\"``\"", "f `A"] {
        let text = format!("a {} b {}", quote(code), quote(code));
        let found: Vec<_> = spans(&text).collect();
        assert_eq!(found, [(false, "a "), (true, code), (false, " b "), (true, code)]);
    }
    assert_eq!(plain("a ` b"), "a ` b");
}

#[test]
fn quoted_functions_can_follow_the_lambda_notation() {
    for (program, _) in random_programs(200) {
        let written =
            |lambda| quote(Code::new(&program.term, Look { lambda, ..Look::default() }).text());
        let text = format!("a fun x -> y {}", written(false));
        assert_eq!(in_lambda_notation(&text), format!("a fun x -> y {}", written(true)));
    }
    let untouched = "`\"fun x -> x\"` and `my_fun x -> 1` and `fun (a, b) -> a`";
    assert_eq!(in_lambda_notation(untouched), untouched);
}

#[test]
fn numbers_are_grouped() {
    assert_eq!([0, 999, 1000, 10_000_000].map(number), ["0", "999", "1,000", "10,000,000"]);
}

#[test]
fn the_definitions_light_the_one_in_use() {
    let source = "type t = A ;; let h x = x + 1 let g x = h x let h x = x * 10 ;; \
        let rec go n = List.map h [n] in go (g 1)";
    let timeline = run(source, 100).1;
    let lit = |index| {
        let entries = definitions(&timeline.state(index));
        entries.into_iter().find(|entry| entry.in_use).map(|entry| (entry.name, entry.origin))
    };
    let calls: Vec<_> = (0..timeline.len()).filter_map(lit).take(4).collect();
    let expected = [
        ("g", Origin::Program),
        ("h", Origin::Program),
        ("go", Origin::Local),
        ("List.map", Origin::Library),
    ];
    assert_eq!(calls, expected.map(|(name, origin)| (name.to_string(), origin)));
    let entries = definitions(&timeline.state(2));
    let texts: Vec<_> =
        entries.iter().map(|it| it.code(Look::default()).text().to_string()).collect();
    let expected = [
        "type t = A",
        "let h x = x + 1",
        "let g x = h x",
        "let h_2 x = x * 10",
        "let rec go n = List.map h_2 [n]",
    ];
    assert_eq!(texts, expected);
    assert!(definitions(&timeline.state(0)).is_empty());
}

#[test]
fn a_function_that_is_the_result_shows_its_code() {
    let value = run("let inc x = x + 1 ;; Some inc", 10).1.last().term();
    assert_eq!(value.to_string(), "Some inc");
    assert_eq!(spelled_out(&value).to_string(), "Some (fun x -> x + 1)");
}

#[test]
fn church_numerals_and_booleans_are_labelled() {
    let labels = |source: &str, church| {
        let code = Code::new(&term(source), Look { church, ..Look::default() });
        code.labels().into_iter().map(|label| label.1).collect::<Vec<_>>()
    };
    let source = r"p (\s z. s (s z)) (\a b. a) (\f x. x) (\x x. x) (\f x. f x x) (\x x. x x)";
    assert_eq!(labels(source, true), ["2", "true", "0 or false", "0 or false"]);
    assert!(labels(source, false).is_empty());
}

#[test]
fn only_the_stream_shows_its_head() {
    let heads = |fresh: &str| {
        let timeline = run(&format!("strategy=name fresh={fresh} |- (fun x y -> x) y"), 5).1;
        [0, 1].map(|index| supply_head(&timeline.state(index)))
    };
    assert_eq!(heads("stream"), [Some("$x1".into()), Some("$x2".into())]);
    assert_eq!(heads("gensym"), [None, None]);
}

#[test]
fn free_variables_leave_out_bound_defined_and_library_names() {
    for (source, free) in [
        ("fun x -> x y", "y"),
        ("let x = x in x + b + a", "a b x"),
        ("let rec f x = f z in f x", "x z"),
        ("match p with Left x -> y | Right y -> x", "p x y"),
        ("List.map fst xs", "xs"),
        ("fun x -> x", ""),
        ("(max 1 2, fun max -> succ max)", ""),
        ("let ( + ) = Stdlib.( + );; 1 + 2", ""),
        ("let ( @ ) = List.append and rev = List.rev in rev (a @ b)", "a b"),
        ("let fst p = fst p in fst (abs, y)", "y"),
        ("match min 1 2 with min when min > low -> min | succ -> pred succ", "low"),
    ] {
        assert_eq!(free_variables(&term(source)).join(" "), free, "{source}");
    }
    assert_eq!(free_variables(&run("let f x = x ;; f y", 5).1.last().term()), ["y"]);
    let named = run("let f x = x ;; (f y, fun f -> f)", 1).1.last().term();
    assert_eq!(free_variables(&named), ["y"]);
    assert_eq!(
        free_variables_sentence(&term("b a")),
        "The free variables of `b a` are `a` and `b`."
    );
}

#[test]
fn a_parameter_that_fails_early_says_that_the_failure_waits() {
    let told = |case| {
        let before = run(case, 1).1.state(0);
        sentence(&before, &before.record().unwrap()).text
    };
    assert!(told("(fun (x :: _) y -> x + y) []").contains("takes the rest and then raises"));
    assert!(told("(fun (x :: _) -> fun y -> x + y) []").ends_with("`Match_failure` is raised."));
}

#[test]
fn a_left_operand_settles_a_connective_whatever_is_on_the_right() {
    for (source, title) in [
        ("true && true", "go on to the right operand"),
        ("false || false", "go on to the right operand"),
        ("false && false", "skip the right operand"),
        ("true || true", "skip the right operand"),
    ] {
        let state = run(source, 1).1.state(0);
        assert_eq!(sentence(&state, &state.record().unwrap()).title, title, "{source}");
    }
}
