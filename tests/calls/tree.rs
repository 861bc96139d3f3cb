//! The lazy tree: it agrees with the one pass over every step, and costs what is on show.

use substep::explain::calls::{CallTree, Page, Row};
use substep::limits::{CALLS_A_PAGE, CALLS_REVEALED};
use substep::semantics::Timeline;
use substep::semantics::calls::{Call, CallEnd, CallResult, every_call};
use substep::syntax::{Census, Name};

use crate::{HOMEWORK, run};

const FIB: &str = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)";

fn settle(tree: &mut CallTree, timeline: &Timeline) -> Vec<Row> {
    while !tree.advance(timeline, 500) {}
    tree.rows()
}

fn written(level: usize, call: &Call, end: &CallEnd) -> String {
    let result = match &end.result {
        CallResult::Value(term) | CallResult::Exception(term) => term.to_string(),
        _ => String::new(),
    };
    format!("{level} {} {} {result} {}-{}", call.term(), end.result.word(), call.line, end.line)
}

fn shown(tree: &mut CallTree, timeline: &Timeline) -> Vec<String> {
    let text = |row: &Row| match row {
        Row::Call(row) => row.found.0.term().to_string(),
        Row::Page { page, .. } => if page.is_later { "later" } else { "earlier" }.into(),
    };
    settle(tree, timeline).iter().map(text).collect()
}

#[test]
fn opened_down_to_any_level_it_has_the_calls_of_the_one_pass() {
    let long = format!(
        "{FIB} let rec up n = if n = 0 then [fib 12] else n :: up (n - 1)
        let rec bad n = if n = 0 then fib 12 / 0 else 1 + bad (n - 1)
        let safe n = try bad n with _ -> fib 11 ;; let a = up 3 in (safe 2, a, "
    );
    let endings = ["up 1)", "bad 2)", "fib 11 + up 1)", "let rec f x = f x in f (fib 11))"];
    let sources = endings.map(|ending| format!("{long}{ending}"));
    let cases = sources.iter().map(|source| (source.as_str(), "", 100_000)).chain([
        (sources[0].as_str(), "order=rtl recursion=rec", 100_000),
        (sources[0].as_str(), "", 3_333),
        (HOMEWORK, "", 10_000),
        (HOMEWORK, "strategy=name", 3_000),
    ]);
    for (source, words, max_steps) in cases {
        let timeline = run(source, words, max_steps);
        let mut tree = CallTree::new(timeline.state(0));
        for _ in 0..6 {
            for row in settle(&mut tree, &timeline) {
                let Row::Call(row) = row else { continue };
                tree.set_open(row.found.0.line, row.level < 5);
            }
        }
        let rows = settle(&mut tree, &timeline).into_iter().map(|row| match row {
            Row::Call(row) => written(row.level, &row.found.0, &row.found.1),
            Row::Page { .. } => panic!("no call here has many children"),
        });
        let all = every_call(&timeline, None, 6, usize::MAX);
        let all: Vec<_> = all.iter().map(|it| written(it.level, &it.call, &it.end)).collect();
        assert!(all.len() > 5);
        assert_eq!(rows.collect::<Vec<_>>(), all, "{words} {source}");
    }
}

#[test]
fn a_million_steps_open_for_a_small_part_of_their_work() {
    let start = Census::now();
    let timeline = run(&format!("{FIB} ;; fib 25"), "", u64::MAX);
    assert!(timeline.len() > 1_000_000);
    let (before, mut tree, mut slices) =
        (start.growth_since(), CallTree::new(timeline.state(0)), 1);
    while !tree.advance(&timeline, 4_000) {
        slices += 1;
    }
    assert!(slices * 4_000 < timeline.len() / 4, "{slices} slices");
    assert!(start.growth_since() - before < 5_000);
    let rows = tree.rows();
    let Row::Call(first) = &rows[0] else { panic!() };
    assert_eq!(written(0, &first.found.0, &first.found.1), "0 fib 25 value 75025 1-1092532");
    assert_eq!(rows.len(), 15);
}

#[test]
fn calls_that_end_together_share_their_results() {
    let source = "let rec up n = if n = 0 then [] else n :: up (n - 1) ;; List.length (up 20000)";
    let timeline = run(source, "", u64::MAX);
    let (start, mut tree) = (Census::now(), CallTree::new(timeline.state(0)));
    assert_eq!(settle(&mut tree, &timeline).len(), 13);
    assert!(start.growth_since() < 2 * 20_000, "{} nodes", start.growth_since());
}

#[test]
fn many_children_come_a_page_at_a_time() {
    let source = |count| format!("let id x = x ;; List.init {count} id");
    let timeline = run(&source(CALLS_A_PAGE), "", 10_000);
    assert_eq!(shown(&mut CallTree::new(timeline.state(0)), &timeline).len(), CALLS_A_PAGE);

    let timeline = run(&source(CALLS_A_PAGE + 1), "", 10_000);
    let mut tree = CallTree::new(timeline.state(0));
    let first = shown(&mut tree, &timeline);
    assert_eq!([&first[0], &first[CALLS_A_PAGE]], ["id 0", "later"]);
    tree.turn(Page { parent: None, is_later: true });
    assert_eq!(shown(&mut tree, &timeline), ["earlier".into(), format!("id {CALLS_A_PAGE}")]);
    tree.turn(Page { parent: None, is_later: false });
    assert_eq!(shown(&mut tree, &timeline), first);
}

#[test]
fn a_filter_keeps_one_function() {
    let timeline = run(HOMEWORK, "", 10_000);
    let mut tree = CallTree::new(timeline.state(0));
    tree.set_filter(Some(Name::new("sort")));
    let expected = ["sort [3; 1; 2]", "sort [1; 2]", "sort [2]", "sort []"];
    assert_eq!(shown(&mut tree, &timeline), expected);
}

#[test]
fn the_way_to_a_line_opens_up_to_a_limit() {
    let timeline = run("let rec f n = if n = 0 then 0 else f (n - 1) ;; f 500", "", 10_000);
    let deepest = |calls: u64| {
        let mut tree = CallTree::new(timeline.state(0));
        tree.reveal(1 + 4 * calls);
        shown(&mut tree, &timeline).len()
    };
    assert_eq!((deepest(30), deepest(400)), (31, 13 + CALLS_REVEALED));
}

#[test]
fn it_follows_a_run_that_goes_on() {
    let mut timeline = run(&format!("{FIB} ;; fib 10"), "", 100);
    let mut tree = CallTree::new(timeline.state(0));
    let mut first = |timeline: &Timeline| match &settle(&mut tree, timeline)[0] {
        Row::Call(row) => row.found.1.result.word(),
        Row::Page { .. } => panic!(),
    };
    assert_eq!(first(&timeline), "unfinished");
    timeline.extend(10_000);
    timeline.finish();
    assert_eq!(first(&timeline), "value");
    let fresh = shown(&mut CallTree::new(timeline.state(0)), &timeline);
    assert_eq!(shown(&mut tree, &timeline), fresh);
}
