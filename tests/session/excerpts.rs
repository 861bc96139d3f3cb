//! A long program's trace, one call at a time.

use substep::explain::{Code, Excerpt, Look, Marks};
use substep::session::{Action, Session};

use crate::{FACTORIAL, act, open, set};

const HOMEWORK: &str = include_str!("../cases/homework.ml");

fn homework() -> Session {
    let mut session = open(HOMEWORK, &[]);
    act(&mut session, [Action::Run]);
    session
}

fn excerpt(session: &Session, line: u64, opened: &[usize]) -> Excerpt {
    session.run().unwrap().excerpt(line, Marks::ALL, Look::default(), opened)
}

/// The first line that starts with `text`.
fn starting(session: &Session, text: &str) -> Excerpt {
    let mut lines = (0..=session.step()).map(|line| excerpt(session, line, &[]));
    lines.find(|it| it.line.code.text().starts_with(text)).unwrap_or_else(|| panic!("no {text}"))
}

fn dimmed(code: &Code) -> Vec<&str> {
    let nodes = (0..code.node_count()).filter(|&id| code.is_dimmed(id));
    nodes.map(|id| &code.text()[code.range(id)]).collect()
}

#[test]
fn only_a_long_program_that_is_being_watched_is_cut_down() {
    assert!(!open(FACTORIAL, &[]).shows_excerpts());
    assert!(open(HOMEWORK, &[]).shows_excerpts());
    for option in [("whole", "on"), ("pairs", "on"), ("mode", "practice"), ("strategy", "free")] {
        assert!(!open(HOMEWORK, &[option]).shows_excerpts(), "{option:?}");
    }
    let mut session = open(HOMEWORK, &[("step", "79")]);
    assert_eq!(act(&mut session, [set("whole", "on")]).0, 79);
}

#[test]
fn the_phrases_to_come_are_folded() {
    let session = homework();
    let text = |line| excerpt(&session, line, &[]).line.code.text().to_owned();
    assert_eq!(text(0), "type tree = Leaf | Node of tree * int * tree ;; …");
    assert_eq!(text(3), "let () = assert (1 + length [2; 3] = 3) ;; …");
}

#[test]
fn a_long_context_gives_way_to_the_innermost_call() {
    let found = starting(&homework(), "if 8 < 5");
    assert_eq!(
        found.inside.unwrap().term().to_string(),
        "bst_insert 8 (Node (Node (Leaf, 2, Leaf), 5, Leaf))"
    );
}

#[test]
fn what_is_not_next_is_dimmed_and_folded_if_large() {
    let session = homework();
    let waiting = starting(&session, "if 8 > 5").line.code;
    assert_eq!(dimmed(&waiting).len(), 2);
    let decided = starting(&session, "if true then Node (bst_insert 2").line.code;
    assert_eq!(decided.text(), "if true then Node (bst_insert 2 Leaf, 5, Leaf) else …");
    assert_eq!(dimmed(&decided), ["…"]);
    assert_eq!(dimmed(&excerpt(&session, 2, &[]).line.code), ["[] -> 0"]);
}

#[test]
fn every_line_shows_its_redex_and_opens_to_a_true_part_of_the_whole_term() {
    let session = homework();
    for line in 0..session.step() {
        let (mut opened, mut found) = (Vec::new(), excerpt(&session, line, &[]));
        let (state, code) = (found.line.state.clone(), found.line.code.clone());
        let redex = code.marked_with(Marks::REDEX).next().unwrap();
        let (whole, path) = (state.term(), code.path(redex));
        assert!(!code.is_fold(redex) && !code.is_dimmed(redex) && path.len() == state.depth());
        assert_eq!(whole.at(&path).unwrap().to_string(), state.focus().to_string());

        let fold = |code: &Code| (0..code.node_count()).find(|&id| code.is_fold(id));
        while let Some(id) = fold(&found.line.code) {
            opened.push(id);
            found = excerpt(&session, line, &opened);
        }
        let body = whole.at(&path[..found.inside.map_or(0, |call| call.depth)]).unwrap();
        let in_full = Code::new(body, Look { budget: usize::MAX, ..Look::default() });
        assert_eq!(found.line.code.text(), in_full.text());
    }
}

#[test]
fn indents_are_capped() {
    let (session, look) = (homework(), Look { width: Some(70), ..Look::default() });
    let run = session.run().unwrap();
    let deepest = |code: Code| code.text().lines().map(|it| it.len() - it.trim_start().len()).max();
    let lines = || 0..session.step();
    let capped = lines().map(|line| deepest(run.excerpt(line, Marks::ALL, look, &[]).line.code));
    let whole = lines().map(|line| deepest(run.line(line, Marks::ALL, look, &[]).code));
    let (capped, whole) = (capped.max().unwrap(), whole.max().unwrap());
    assert!(capped <= Some(70 / 3) && whole > Some(30), "{capped:?} {whole:?}");
}
