//! An unfolding goes one case at a time, and ends in exactly what the engine gives.

use std::collections::BTreeSet;

use substep::explain::unfolding::unfolded_lines;
use substep::explain::{Look, Marks};
use substep::semantics::prepare::carry_out_substitutions;
use substep::semantics::unfold::{Case, Unfolding, pending};
use substep::semantics::{Settings, State, Supply};
use substep::syntax::{Form, Name, Term};

use crate::{assert_same, ocaml_programs, program, random_programs, settings};

fn carried_out(term: &Term, settings: &Settings) -> Term {
    carry_out_substitutions(term, settings, &mut Supply::new(settings.fresh, term)).unwrap()
}

#[test]
fn the_last_line_of_an_unfolding_is_the_steps_result() {
    let all = [
        "",
        "strategy:name,fresh:stream",
        "strategy:normal,fresh:gensym",
        "strategy:applicative,recursion:rec",
        "strategy:name,substitution:capture",
        "substitution:ignore-shadowing",
    ];
    let redefining_operators = [
        "(fun f -> fun ( + ) -> f 1 + 2) (fun x -> x + x)",
        "(fun f -> function (( * ), 0) -> f 2 * 3 | (_, n) -> f n) (fun x -> x * x)",
        "let (f, n) = ((fun x -> x - 1), 5) in let ( - ) a b = a + b in f n - n",
    ];
    let programs = random_programs(150).chain(ocaml_programs().into_iter().step_by(4));
    let mut cases = BTreeSet::new();
    for program in programs.chain(redefining_operators.map(program)) {
        for settings in all.map(settings) {
            let mut state = State::start(&program, &settings);
            while let (Ok(step), true) = (state.record(), state.index() < 10 && state.size() < 400)
            {
                let unfolding = Unfolding::of_step(&step);
                if let Some(written) = pending(&step) {
                    assert_same(&carried_out(&written, &settings), &step.result, &written);
                }
                let mut last = None;
                for equation in unfolding.into_iter().flatten() {
                    cases.insert(
                        format!("{:?}", equation.case).split('(').next().unwrap().to_string(),
                    );
                    last = Some(equation.term);
                }
                if let Some(last) = last {
                    assert_eq!(last.to_string(), step.result.to_string(), "{}", step.redex);
                }
                state = step.after;
            }
        }
    }
    let expected =
        ["Binders", "Constant", "NotFree", "OtherVariable", "Parts", "Rename", "SameVariable"];
    assert_eq!(Vec::from_iter(cases), expected);
}

#[test]
fn every_line_of_a_written_chain_equals_the_result_and_changes_one_place() {
    let terms = random_programs(400).map(|program| program.term);
    let terms: Vec<Term> = terms.filter(|term| term.size() <= 20).collect();
    let mut renamings = 0;
    for (index, parts) in terms.windows(3).enumerate() {
        let suspend = |body: Term, value: &Term, name| {
            Term::new(Form::Substitute, [body, value.clone(), Term::binder(Name::new(name))])
        };
        let chain = suspend(suspend(parts[0].clone(), &parts[1], "x"), &parts[2], "y");
        let settings = settings(["fresh:prime", "fresh:stream"][index % 2]);
        let (result, mut before) = (carried_out(&chain, &settings), chain.clone());
        for equation in Unfolding::of_term(&chain, &settings).unwrap() {
            assert_same(&carried_out(&equation.term, &settings), &result, &chain);
            let changed = equation.term.at(&equation.path).unwrap().clone();
            assert_same(
                &before.replace_at(&equation.path, changed).unwrap(),
                &equation.term,
                &chain,
            );
            renamings += usize::from(matches!(equation.case, Case::Rename(_)));
            before = equation.term;
        }
        assert_eq!(before.to_string(), result.to_string(), "{chain}");
    }
    assert!(renamings > 20, "{renamings}");
}

#[test]
fn lines_mark_what_was_substituted_shadowed_and_renamed() {
    let marked = |source: &str, mark| -> Vec<String> {
        let unfolding = Unfolding::of_term(&program(source).term, &Settings::default()).unwrap();
        let code = unfolded_lines(unfolding, Look::default(), 400).last().unwrap().code;
        let mut ranges: Vec<_> = code.marked_with(mark).map(|id| code.range(id)).collect();
        ranges.sort_by_key(|range| range.start);
        ranges
            .into_iter()
            .map(|at| format!("{} at {}", &code.text()[at.clone()], at.start))
            .collect()
    };
    // 5 * (let x = 5 in x + 5)
    let shadowing = "(x * (let x = x in x + 5)){5/x}";
    assert_eq!(marked(shadowing, Marks::SUBSTITUTED), ["5 at 0", "5 at 13"]);
    assert_eq!(marked(shadowing, Marks::SHADOWED), ["x at 9", "x at 18"]);
    // fun z' -> z z'
    assert_eq!(marked("(fun z -> x z){z/x}", Marks::RENAMED), ["z' at 4", "z' at 12"]);
}
