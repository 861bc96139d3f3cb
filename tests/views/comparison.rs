//! Where two runs part.

use substep::explain::comparison::{parted_terms, run_summary};
use substep::explain::{Look, Marks};
use substep::limits::COMPARISON_WORK;
use substep::semantics::compare::{Comparison, Parting};
use substep::semantics::{State, same_up_to_renaming};
use substep::syntax::Program;

use crate::{program, random_programs, settings};

fn compared(program: &Program, changes: [&str; 2], steps: u64) -> Comparison {
    let mut comparison =
        Comparison::new(changes.map(|it| State::start(program, &settings(it))), steps);
    while !comparison.advance(50) {}
    comparison
}

#[test]
fn runs_part_where_comparing_whole_lines_says() {
    let pairs = [
        ["", "strategy:name"],
        ["", "order:rtl"],
        ["strategy:normal", "strategy:applicative"],
        ["strategy:normal", "strategy:normal,fresh:stream"],
        ["strategy:normal", "strategy:normal,substitution:capture"],
        ["", "strategy:applicative"],
    ];
    let mut kinds = [0; 3];
    for program in random_programs(120) {
        for changes in pairs {
            let comparison = compared(&program, changes, 30);
            let [a, b] = comparison.runs();
            let shorter = a.len().min(b.len());
            let differs =
                |&line: &u64| !same_up_to_renaming(&a.state(line).term(), &b.state(line).term());
            let (kind, expected) = match (0..=shorter).find(differs) {
                Some(line) => (0, Parting::At(line)),
                None if a.len() == b.len() => (1, Parting::Never),
                None => (2, Parting::After(shorter)),
            };
            assert_eq!(comparison.parting(), Some(expected), "{} {changes:?}", program.term);
            kinds[kind] += 1;
        }
    }
    assert!(kinds.iter().all(|&count| count > 20), "{kinds:?}");
}

#[test]
fn the_two_wrong_substitutions_give_the_books_wrong_answers() {
    let summaries = |source, wrong| {
        compared(&program(source), ["", wrong], 10).runs().each_ref().map(run_summary)
    };
    assert_eq!(
        summaries("let x = 5 in let x = 6 in x", "substitution:ignore-shadowing"),
        ["`6` in 2 steps", "`5` in 2 steps"]
    );
    assert_eq!(
        summaries("(fun z -> x){z/x}", "substitution:capture"),
        ["`fun z' -> z` in 0 steps", "`fun z -> z` in 0 steps"]
    );
}

#[test]
fn the_smallest_subterm_that_differs_is_marked() {
    let comparison = compared(&program("9 + (1 + 2) * (3 + 4)"), ["", "order:rtl"], 10);
    let marked = parted_terms(&comparison, Look::default()).unwrap().map(|code| {
        code.text()[code.range(code.marked_with(Marks::RESULT).next().unwrap())].to_string()
    });
    assert_eq!(marked, ["3 * (3 + 4)", "(1 + 2) * 7"]);
}

#[test]
fn the_search_gives_up_only_when_its_work_is_spent() {
    let program = program(&format!("1{} + (1 + 2) * (3 + 4)", " + 1".repeat(200)));
    let search = |work| {
        let starts = ["", "fresh:stream"].map(|changes| State::start(&program, &settings(changes)));
        let mut comparison = Comparison::new(starts, 1000).within(work);
        while !comparison.advance(50) {}
        comparison.parting().unwrap()
    };
    assert_eq!(search(COMPARISON_WORK), Parting::Never);
    assert!(matches!(search(500), Parting::NotBy(1..200)));
}
