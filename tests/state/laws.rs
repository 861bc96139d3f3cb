//! What holds of every run with a store, on random programs. `SEEDS=5000` tries more.

use substep::limits::PRINT_NODES;
use substep::semantics::big::{Derivation, Detail};
use substep::semantics::{Order, Settings, State};
use substep::syntax::parse;

use crate::imperative_programs::program;
use crate::{line, run_with};

fn cases() -> impl Iterator<Item = (String, Settings)> {
    (0..std::env::var("SEEDS").map_or(150, |count| count.parse().unwrap())).map(|seed| {
        let order = if seed % 2 == 0 { Order::LeftToRight } else { Order::RightToLeft };
        (program(seed), Settings { order, ..Settings::default() })
    })
}

#[test]
fn a_big_step_gives_the_same_value_store_output_and_count() {
    for (source, settings) in cases() {
        let (small, outcome) = run_with(&source, &settings, 100_000);
        let program = parse(&source, None).unwrap();
        let big = Derivation::new(&program, &settings, 100_000, Detail::NONE).unwrap().finish();
        let last = small.last();
        assert_eq!((big.outcome.word(), big.steps), (outcome.word(), small.len()), "{source}");
        assert_eq!(big.output.bytes(), last.output().bytes(), "{source}");
        assert_eq!(big.term.to_string(), last.focus().to_string(), "{source}");
        let cells = [&big.store, last.store()].map(|it| it.spell_out(&big.term, PRINT_NODES));
        assert_eq!(cells[0].to_string(), cells[1].to_string(), "{source}");
    }
}

#[test]
fn going_back_shows_the_store_that_going_forward_did() {
    for (source, settings) in cases().step_by(3) {
        let mut state = State::start(&parse(&source, None).unwrap(), &settings);
        let mut forward = vec![line(&state)];
        while state.index() < 200 && state.step().is_ok() {
            forward.push(line(&state));
        }
        // A timeline takes sprints, and replays from its checkpoints.
        let (timeline, _) = run_with(&source, &settings, 100_000);
        for (index, expected) in forward.iter().enumerate().rev() {
            assert_eq!(&line(&timeline.state(index as u64)), expected, "line {index} of {source}");
        }
    }
}

#[test]
fn each_line_of_a_long_loop_has_its_own_store() {
    let source = "let n = ref 0 in for i = 1 to 20000 do n := i; ignore (ref i) done";
    let (timeline, _) = run_with(source, &Settings::default(), u64::MAX);
    let turn = (timeline.len() - 3) / 20_000;
    for turns in [19_999, 7, 12_345, 4_096, 1] {
        let expected = format!(
            "for i = {} to 20000 do loc1 := i; ignore (ref i) done   loc1 = {{contents = {turns}}}",
            turns + 1
        );
        assert_eq!(line(&timeline.state(2 + turns * turn)), expected);
    }
}
