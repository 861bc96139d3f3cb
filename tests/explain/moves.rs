//! Where substituted values come from, and which marks give way on a crowded line.

use substep::explain::{Line, Look, Marks, moves};

use crate::{line, random_programs, run};

/// The moves of the step from line `index`, as `source@column -> value`.
fn travelled(source: &str, index: u64) -> Vec<String> {
    let timeline = run(source, index + 2).1;
    let [before, after] =
        [index, index + 1].map(|at| Line::at(&timeline, at, Marks::ALL, Look::default(), &[]));
    let step = before.state.record().unwrap();
    let mut moves = moves(&before.code, &step, &after.code);
    moves.sort_by_key(|&(_, to)| after.code.range(to).start);
    let describe = |(from, to)| {
        let (from, to) = (before.code.range(from), after.code.range(to));
        format!(
            "{}@{} -> {}",
            &before.code.text()[from.clone()],
            from.start,
            &after.code.text()[to]
        )
    };
    moves.into_iter().map(describe).collect()
}

#[test]
fn a_value_comes_from_its_own_binder() {
    let moves = travelled("let (a, b) = (1, 2) in b + a + b", 0);
    assert_eq!(moves, ["b@8 -> 2", "a@5 -> 1", "b@8 -> 2"]);
    assert_eq!(travelled("match [7] with [] -> 0 | h :: _ -> h", 0), ["h@25 -> 7"]);
    assert_eq!(travelled("1 + 2", 0), [""; 0]);
}

#[test]
fn in_a_call_a_value_comes_from_its_argument() {
    assert_eq!(travelled("let f a b = b - a ;; f 1 1", 1), ["1@4 -> 1", "1@2 -> 1"]);
    assert_eq!(travelled("let f l x = (x, l) ;; f [1] 1", 1), ["1@6 -> 1", "[1]@2 -> [1]"]);
}

#[test]
fn the_last_step_gives_way_on_a_line_with_five_kinds_of_mark() {
    assert_eq!(line("let x = 1 in x + (let y = 2 in y)", 1).muted_marks(), Marks::RESULT);
    assert_eq!(line("let x = 1 in x + 2", 1).muted_marks(), Marks::NONE);
    for (program, settings) in random_programs(200) {
        let timeline = substep::explain::run(&program, &settings, 8);
        for index in 0..=timeline.len() {
            let code = Line::at(&timeline, index, Marks::ALL, Look::default(), &[]).code;
            let all =
                code.marked_with(Marks::ALL).fold(Marks::NONE, |all, id| all | code.marks(id));
            let muted = code.muted_marks();
            assert!(all.meanings().count() - muted.meanings().count() <= 4, "{}", code.text());
            assert!(!muted.has(Marks::NEXT));
        }
    }
}
