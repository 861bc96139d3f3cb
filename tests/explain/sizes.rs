//! The largest programs that people bring cost what is shown, and use no more stack than small ones.

use substep::explain::{
    Ending, Layout, Line, Listing, Look, Marks, Report, Tree, definitions, free_variables,
    sentence, substitution_line,
};
use substep::limits::{
    MARK_NODES, PRINT_NODES, SCREEN_NODES, SHADOW_NODES, TRACE_BYTES, TRACE_FULL_BYTES, TRACE_NODES,
};
use substep::semantics::State;
use substep::syntax::print::whole_up_to;
use substep::syntax::{Form, Name, Term};

use crate::{case, line, run};

/// Draws every view of some lines, on a stack far smaller than a browser's.
fn draws(source: String, lines: &'static [u64]) {
    let draw = move || {
        let (program, timeline) = run(&source, lines[lines.len() - 1]);
        let look = Look { width: Some(80), church: true, abbreviate: true, ..Look::default() };
        assert!(Ending::of(&program, &timeline).unwrap().to_string().len() < 10_000);
        for &index in lines {
            let Line { code, state, .. } = Line::at(&timeline, index, Marks::ALL, look, &[]);
            let mut texts = vec![code.text().to_string(), Tree::new(&code).text()];
            assert!(code.node_count() < 8 * SCREEN_NODES, "{}", code.node_count());
            if let Ok(step) = state.record() {
                let redex = code.marked_with(Marks::REDEX).next().unwrap();
                assert!(code.term(redex).is(&step.redex) && !code.is_fold(redex));
                texts.push(sentence(&state, &step).to_string());
            }
            texts.extend(substitution_line(&state, look).map(|code| code.text().to_string()));
            texts.extend(definitions(&state).last().map(|it| it.code(look).text().to_string()));
            texts.push(free_variables(state.focus()).concat());
            assert!(texts.iter().all(|text| text.len() < 100_000));
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(draw).unwrap().join().unwrap();
}

#[test]
fn a_chain_of_20_000_operators() {
    draws(format!("let x = 1 in {}", ["x"; 20_000].join(" + ")), &[0, 1, 2, 10_000, 20_000]);
}

#[test]
fn a_chain_of_3_000_lets() {
    let lets: String = (0..3000).map(|n| format!("let x{} = x{n} + 1 in ", n + 1)).collect();
    draws(format!("let x0 = 0 in {lets} x3000"), &[0, 1, 2, 3001, 6001]);
}

#[test]
fn a_list_of_100_000_elements() {
    let list = vec!["7"; 100_000].join("; ");
    draws(format!("match [{list}] with [] -> [] | h :: t -> (h + 1) :: t"), &[0, 1, 2]);
}

#[test]
fn a_recursion_200_000_deep_and_an_exception_that_discards_it() {
    let source =
        "let rec down n = match n with 0 -> raise Exit | _ -> 1 + down (n - 1) in down 200000";
    draws(source.into(), &[300_000, 600_002, 600_003, 600_004]);
}

#[test]
fn nesting_150_deep() {
    draws(format!("{}1 + 1{}", "Some [(0, ".repeat(150), ")]".repeat(150)), &[0, 1]);
}

#[test]
fn a_value_shared_2_to_the_60_times() {
    let source = format!("let a = (1, 1) in {} a", "let a = (a, a) in ".repeat(60));
    draws(source.clone(), &[0, 10, 30, 59, 60, 61]);
    let (program, settings) = case(&source);
    let report = Report::trace(&program, &settings, 100);
    assert_eq!((report.outcome.kind, report.outcome.steps), ("value", 61));
    assert!(report.outcome.folded && report.outcome.term.len() < 10_000);
}

fn list(elements: usize, element: &Term) -> Term {
    Term::list(std::iter::repeat_n(element.clone(), elements), Term::leaf(Form::Nil))
}

#[test]
fn a_trace_prints_terms_whole_up_to_its_limit() {
    let is_folded = |elements: usize| {
        let (mut program, settings) = case("if true then 0 else 0");
        program.term.set_child(1, list(elements, &Term::int(0)));
        let timeline = substep::explain::run(&program, &settings, 5);
        let row = Listing::new(&program, &timeline, Layout::default()).last().unwrap();
        let report = Report::with_steps(&program, &timeline, false);
        assert!(!report.outcome.folded);
        [row.code.is_folded(), report.steps.unwrap()[0].folded]
    };
    assert_eq!(is_folded(TRACE_NODES / 2 - 1), [false; 2]);
    assert_eq!(is_folded(TRACE_NODES / 2), [true; 2]);
}

#[test]
fn a_trace_folds_its_terms_when_it_grows_long_and_then_stops() {
    let name = "x".repeat(6000);
    let source = format!("let rec f n = f (n + 1) in (f 0, {name}, {})", "y".repeat(200_000));
    let (program, timeline) = run(&source, 100_000);
    let mut listing = Listing::new(&program, &timeline, Layout::default());
    let (mut whole, mut folded, mut rows) = (0, 0, 0);
    for row in listing.by_ref() {
        *(if row.code.is_folded() { &mut folded } else { &mut whole }) += row.code.text().len();
        rows += 1;
    }
    assert!(whole.abs_diff(TRACE_FULL_BYTES) < 300_000, "{whole}");
    assert!((TRACE_BYTES - 2_000_000..TRACE_BYTES).contains(&(whole + folded)), "{folded}");
    let ending = listing.ending().unwrap();
    assert!(ending.kind == "limit" && !ending.can_continue && rows < timeline.len());
}

#[test]
fn a_value_is_printed_whole_up_to_its_limit() {
    assert_eq!(whole_up_to(PRINT_NODES, PRINT_NODES), PRINT_NODES);
    let text = list(PRINT_NODES / 1000, &list(500, &Term::int(0))).to_string();
    assert!(text.contains('…') && text.len() < 10_000);
    assert_eq!(list(100_000, &Term::int(0)).to_string().len(), 300_000);
}

#[test]
fn occurrences_are_counted_up_to_a_limit() {
    let told = |elements| {
        let (program, settings) = case("let x = 1 in x");
        let term = program.term.with_child(2, list(elements, &Term::var(Name::new("x"))));
        let state = State::of_term(&term, program.language, &settings);
        sentence(&state, &state.record().unwrap()).text
    };
    assert!(told(MARK_NODES / 2 - 1).ends_with("in 99,999 places."));
    assert!(told(MARK_NODES / 2 + 1).ends_with("throughout."));
}

#[test]
fn shadowing_is_marked_in_untouched_subterms_up_to_a_limit() {
    let is_marked = |elements| {
        let source = format!("let x = 1 in (x, fun x -> [{}])", vec!["0"; elements].join("; "));
        line(&source, 0).marked_with(Marks::SHADOWED).next().is_some()
    };
    assert!(is_marked(SHADOW_NODES / 2 - 2));
    assert!(!is_marked(SHADOW_NODES / 2));
}
