//! A sprint, stopped anywhere, is on the line that single steps reach. `SEEDS=5000` tries more.

use substep::semantics::{RunOptions, Settings, State, Timeline};
use substep::syntax::{Language, Term};

use crate::terms::Generator;
use crate::{course, imperative_programs, settings, start, typed_programs};

const SETTINGS: [&str; 4] =
    ["", "order=rtl fresh=gensym", "recursion=rec fresh=stream", "arms=each desugar=on order=rtl"];

/// Lines that are compared in each run.
const LINES: u64 = 600;

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// All that can be asked of a line.
fn describe(state: &State) -> String {
    let window = state.window(usize::MAX);
    let term = if state.size() < 3000 { window.term.to_string() } else { String::new() };
    let counts = [state.size(), state.call_depth(), state.kept_depth(), state.definitions().len()];
    let (printed, fresh) = (state.output().bytes(), state.supply().head());
    let next = state.clone().step().map_err(|outcome| outcome.word());
    let cell = |location| state.store().cell(location).map(|it| it.contents(20).to_string());
    let cells: Vec<_> = state.reachable(200).into_iter().map(cell).collect();
    format!("{term}\n{cells:?} {:?} {counts:?} {printed:?} {fresh} {next:?}", window.path)
}

/// Gives the lines compared, and the calls of `State::run` that one long sprint needed for them.
fn assert_same_lines(first: &State) -> (u64, u64) {
    let mut lines = vec![first.clone()];
    let mut state = first.clone();
    while state.index() < LINES && state.step().is_ok() {
        lines.push(state.clone());
    }
    let (last, mut random) = (state.index(), Generator::new(state.index(), Language::Core));
    let mut calls = 0;
    for stride in [4, 13, 60, 100 * LINES as usize] {
        (state, calls) = (first.clone(), 0);
        while state.index() < last {
            let until = last.min(state.index() + 1 + random.below(stride) as u64);
            let work = 1 + random.below(4 * stride) as u64;
            let before = state.index();
            state.run(RunOptions { until, work, watched: None, sizes: None }).unwrap();
            assert!((before + 1..=until).contains(&state.index()));
            if state.index() > before + 1 || calls % 8 == 0 {
                let expected = describe(&lines[state.index() as usize]);
                assert_eq!(
                    describe(&state),
                    expected,
                    "line {} of {}",
                    state.index(),
                    first.term()
                );
            }
            calls += 1;
        }
    }

    let mut timeline = Timeline::new(first.clone(), last);
    timeline.finish();
    let (plot, lines) = (timeline.sizes(), &lines[..=timeline.len() as usize]);
    let largest = |lines: &[State]| lines.iter().map(State::size).max().unwrap();
    let columns: Vec<_> = lines.chunks(plot.lines_per_column() as usize).map(largest).collect();
    assert_eq!(plot.columns(), columns, "{}", first.term());
    (last, calls)
}

/// Also checks that sprints did most of the work, without which the comparison would be empty.
fn assert_all_same(starts: impl Iterator<Item = State>) {
    let counts = starts.map(|state| assert_same_lines(&state));
    let (lines, calls) = counts.fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
    assert!(lines > 2 * calls, "{lines} lines took {calls} calls");
}

/// The term as the body of a call, so that a sprint starts on it.
fn called(term: Term, language: Language, settings: &Settings) -> State {
    let function = Term::fun(Term::binder(substep::syntax::Name::new("z")), term);
    State::of_term(&Term::apply(function, Term::int(7)), language, settings)
}

#[test]
fn on_the_programs_of_a_first_course() {
    let programs = course::all();
    let runs = programs.iter().enumerate();
    assert_all_same(
        runs.flat_map(|(n, source)| ["", SETTINGS[1 + n % 3]].map(|s| start(source, s))),
    );
}

#[test]
fn on_random_typed_programs() {
    assert_all_same(seeds(200).map(|seed| {
        let language = [Language::Core, Language::Ocaml, Language::Ocaml][seed as usize % 3];
        let settings = settings(SETTINGS[seed as usize % 4]);
        let source = typed_programs::program(seed, language);
        let program = substep::syntax::parse(&source, Some(language)).unwrap();
        match program.term.form() {
            substep::syntax::Form::Let { top: true, .. } => State::start(&program, &settings),
            _ => called(program.term, language, &settings),
        }
    }));
}

#[test]
fn on_random_programs_with_state() {
    assert_all_same(
        seeds(100)
            .map(|seed| start(&imperative_programs::program(seed), SETTINGS[seed as usize % 2])),
    );
}

#[test]
fn on_random_terms_that_shadow_capture_and_get_stuck() {
    assert_all_same(seeds(3000).map(|seed| {
        let language = [Language::Lambda, Language::Core, Language::Ocaml][seed as usize % 3];
        let mut generator = Generator::new(seed, language).open(seed % 5 == 0).wild(seed % 7 == 0);
        let term = generator.term(10 + seed as usize % 60);
        called(term, language, &settings(SETTINGS[seed as usize % 4]))
    }));
}

#[test]
fn on_programs_at_the_edges_of_its_shortcuts() {
    let long_body = format!("let f x = {} ;; let g y = f y + f y ;; g 1", ["x"; 150].join(" + "));
    let wide = format!("let f x = ({}) ;; f 1", ["x + 1"; 20].join(", "));
    let doubled =
        format!("let d x = (x, x) ;; let f x = {}x{} ;; f 1", "d (".repeat(28), ")".repeat(28));
    let sources = [
        &long_body,
        &wide,
        &doubled,
        "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 140",
        "let g x = x ;; let f h = let g = 1 + 1 in h g ;; let k u = f g ;; k 0",
        "let f h = match 1 with succ -> h succ ;; let k u = f succ ;; k 0",
        "let f a = let b = fun u -> y in fun y -> b y a ;; f 1 2",
        "let g y h = 1 + h 0 ;; let k u = g 5 (fun u -> y + 1) ;; k 0",
        "let rec f n = if n = 0 then y else let y = n + 1 in 1 + f (y - 2) ;; f 3",
        "let f x = match (fun u -> y + 1) with x -> (fun y -> x) | _ -> x ;; let g z = (f 1 2, z + 1) ;; g 0",
        "let f h = let ( + ) = fun a b -> a * b in h 2 + 3 ;; let g u = f (fun x -> x + 1) ;; g 0",
        "let f l = for i = 1 to 3 do for l = i downto 0 do ignore (l, i) done; ignore l done ;; f [1; 2]",
        "let f g = for succ = 1 to 3 do ignore (g succ) done; for _ = 1 to 4 do () done ;; f succ",
        "for i = max_int - 2 to max_int do if i < 0 then print_int i done; for i = 1 to true do () done",
        "let f l r = while !r < 9 do if l = [] then r := 9; r := !r + List.hd l done ;; f [2] (ref 0)",
        "let f x x = x + 1 ;; let g y = f (y, y) y + f y 2 ;; g 1",
        "let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) ;; even 31",
        "let rec f f = f + 1 ;; let g x = f (f x) ;; g 1",
        "let f n = match (print_int 1; n, print_int 2) with (0, _) -> 0 | (m, _) -> m ;; f 1 + f 0",
        "let f = function 0 -> 0 | n when n > 1 -> 1 | (1 | 2) as n -> n ;; let g x = f x + f 2 + f (-1) ;; g 1",
        "let f n = match 1 / n with 1 -> 1 | exception Division_by_zero -> 2 | _ -> 3 ;; let g x = f 0 + f 1 + f 2 ;; g 0",
        "let add a b = a + b ;; let inc = add 1 ;; let f x = inc (inc x) |> inc ;; f 1",
        "let f (Some x) (a, b) = x + a + b ;; let g u = f (Some 1) (2, 3) + f None (1, 2) ;; g 0",
    ];
    assert_all_same(sources.iter().flat_map(|source| SETTINGS.map(|words| start(source, words))));
}

#[test]
fn its_deepest_recursion_fits_a_small_stack() {
    // Each call is under a constructor, the longest way down, and measures code of the most levels.
    let chain = format!("{}p{}", "Some (".repeat(235), ")".repeat(235));
    let source = format!(
        "let rec f n p = if n = 0 then {chain} else Some (f (n - 1) p) ;; let g x = f 100 (x, x) ;; g 1"
    );
    let run = move || crate::value(&source, "").matches("Some").count();
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(run);
    assert_eq!(thread.unwrap().join().unwrap(), 335);
}
