//! Each line of a trace, written as a complete program, means in OCaml what the first line does.

use substep::explain::standalone;
use substep::limits::TRACE_NODES;
use substep::semantics::{Arms, Fresh, Recursion, Settings, Timeline};
use substep::syntax::print::Style;

use crate::agreement::{assert_none, right_to_left, run, theirs};
use crate::ocaml::Ending;
use crate::{course, stateful};

fn line(timeline: &Timeline, index: u64, width: Option<usize>) -> String {
    standalone(&timeline.state(index), Style { width, ..Style::default() }, TRACE_NODES)
}

fn is_written(line: &str) -> bool {
    !line.contains("(* not OCaml: ")
}

/// Checks about `most` lines of each run, evenly spread, or all of them if there are no more.
pub fn assert_lines_agree(sources: &[impl AsRef<str>], settings: &Settings, most: u64) {
    let (mut lines, mut origins, mut unwritten) = (Vec::new(), Vec::new(), 0);
    for source in sources {
        let (timeline, first) = (run(source.as_ref(), settings), lines.len());
        for index in (0..=timeline.len()).step_by(1 + (timeline.len() / most) as usize) {
            let text = line(&timeline, index, (index % 2 == 1).then_some(60));
            // A line that holds a table or a map says that it is not OCaml.
            if !is_written(&text) {
                unwritten += 1;
                continue;
            }
            lines.push(text);
            origins.push((first, timeline.state(index).output().bytes()));
        }
    }
    assert!(
        4 * unwritten <= lines.len(),
        "{unwritten} lines are not OCaml, and {} are",
        lines.len()
    );
    let (answers, mut failures) = (theirs(&lines), Vec::new());
    for ((text, answer), (first, printed)) in lines.iter().zip(&answers).zip(&origins) {
        let (expected, printed) = (&answers[*first], String::from_utf8_lossy(printed));
        let whole_output =
            format!("{}{}", String::from_utf8_lossy(&origins[*first].1), expected.output);
        let rejected = matches!(answer.ending, Ending::Rejected(_));
        let output = format!("{printed}{}", answer.output);
        if rejected || answer.ending != expected.ending || output != whole_output {
            failures.push(format!("{text}\n  gives {answer:?}\n  not   {expected:?}"));
        }
    }
    assert_none(&failures, lines.len());
}

fn sample(every: usize, from: usize) -> Vec<String> {
    // OCaml lets an inline record exist only inside its constructor, so substituting one breaks
    // the typing. A polymorphic recursion is typed by its annotation, which a trace has dropped. A tuple
    // that a step puts after `match` looks as if it was written there, which changes its order.
    let exceptions = ["inline record", "by annotation", "built before it is matched"];
    let is_ordinary = |source: &String| !exceptions.iter().any(|title| source.contains(title));
    course::all().into_iter().filter(is_ordinary).skip(from).step_by(every).collect()
}

#[test]
fn some_lines_of_every_program() {
    assert_lines_agree(&sample(1, 0), &right_to_left(), 3);
}

#[test]
fn every_line_of_a_sample() {
    let is_short = |source: &String| run(source, &right_to_left()).len() <= 60;
    let short: Vec<_> = sample(5, 0).into_iter().filter(is_short).collect();
    assert!(short.len() >= 20);
    assert_lines_agree(&short, &right_to_left(), u64::MAX);
}

#[test]
fn lines_with_rec_terms_and_single_arms() {
    let settings = Settings { recursion: Recursion::Rec, arms: Arms::Each, ..right_to_left() };
    assert_lines_agree(&sample(6, 1), &settings, 5);
}

#[test]
fn notation_that_ocaml_lacks_is_rewritten() {
    let sources = [
        "(rec f -> fun n -> if n <= 1 then 1 else n * f (n - 1)) 2",
        "match Left (1, true) with Left x -> Right (fst x) | Right y -> Left (y + 1)",
        r"let K = \x y. x in let _K = \z. z in K _K K",
        r#"try raise (Sys_error "a") with Out_of_memory -> "" | Sys_error why -> why"#,
        "let $x1 = 1 in let _x1 = 2 in $x1 - _x1",
        "let area = function Square s -> s * s | Dot -> 0 in area (Square 3) + area Dot",
        "let h x = x + 1 let g x = h x let h x = x * 10 ;; g 1 + h 1",
        "let ( +! ) a b = a + b let f x = x +! 1 let ( +! ) a b = a * b ;; f 2 +! 3",
        "let ( + ) a b = a + b + 1 ;; 1 + 2 + 3",
        r#"let raise x = x ;; raise (failwith "no")"#,
        r#"let string_of_int _ = "n" ;; Printf.sprintf "%d" 1 ^ string_of_int 2"#,
        "let f x = let exception E of int in try raise (E x) with E y -> y + 1 in f (f 1)",
        "let ( let* ) = Option.bind ;; let* x = Some 1 in Some (x + 1)",
        "List.partition_map (fun x -> if x > 1 then Either.Left x else Either.Right x) [1; 2]",
        r#"Printf.sprintf "%3d|%*d" 1 2 3 ^ String.map Char.uppercase_ascii "ab""#,
        r#"String.of_seq (Seq.filter (fun c -> c <> 'a') (String.to_seq "ab"))"#,
    ];
    let settings = Settings { fresh: Fresh::Stream, ..right_to_left() };
    assert_lines_agree(&sources, &settings, u64::MAX);
}

#[test]
fn a_built_in_operator_keeps_its_meaning_under_a_binder_of_its_symbol() {
    let sources = [
        "let next x = x + 1 in let ( + ) a b = a * b in next 2 + 4",
        "let next x = x + 1 ;; let ( + ) a b = a * b ;; next 2 + 4",
        "(fun f ( - ) -> f 9 - 2) (fun x -> x - 1) max",
        "let odd n = n mod 2 in match (min, 0) with (( mod ), _) -> odd 7 mod 5",
        "let both a b = a && b in let ( && ) a b = a || b in both true false && false",
        "let twice l = l @ l in let rec ( @ ) a b = if a = [] then b else [] @ b in twice [1] @ twice [2]",
        "let f = Seq.map succ (List.to_seq [1]) in let ( + ) a b = a * b in List.of_seq f = [1 + 2]",
        "let g f h = function ( * ) -> f 3 * h 4 in g (fun x -> x * x) (fun y -> y * 2) min",
    ];
    for fresh in [Fresh::Prime, Fresh::Stream] {
        for recursion in [Recursion::Named, Recursion::Rec] {
            assert_lines_agree(
                &sources,
                &Settings { fresh, recursion, ..right_to_left() },
                u64::MAX,
            );
        }
    }
}

#[test]
fn a_line_has_only_the_definitions_that_it_uses() {
    let source = "type a = A type b = B of a type c = C
                  let unused x = C let wrap x = B x let twice x = (wrap x, wrap x) ;; twice A";
    let timeline = run(source, &Settings::default());
    let types = "type a = A ;; type b = B of a ;; ";
    let functions = "let wrap x = B x ;; let twice x = (wrap x, wrap x) ;; ";
    assert_eq!(line(&timeline, 1, None), format!("{types}{functions}twice A"));
    assert_eq!(line(&timeline, timeline.len(), None), format!("{types}(B A, B A)"));
}

#[test]
fn a_line_too_large_to_write_is_folded() {
    let source = format!("let a = (1, 1) in {} a", "let a = (a, a) in ".repeat(60));
    let timeline = run(&source, &Settings::default());
    let last = line(&timeline, timeline.len(), None);
    assert!(last.len() < 10_000 && last.ends_with("(* too large to write out *)"));
}

#[test]
fn a_long_chain_of_definitions_needs_no_stack() {
    let source = format!("let f x = x {} ;; f 0", "let f x = f x ".repeat(5_000));
    let timeline = run(&source, &Settings::default());
    let text = line(&timeline, timeline.len() / 2, None);
    assert!(text.starts_with("let f x = x ;; let f_2 x = f x ;; let f_3 x = f_2 x ;; "));
}

/// Every line that is written must give what OCaml gives for the source. Returns the others.
fn unwritten_lines(sources: &[&str]) -> Vec<String> {
    let (mut lines, mut origins, mut unwritten) = (Vec::new(), Vec::new(), Vec::new());
    for (number, source) in sources.iter().enumerate() {
        let timeline = run(source, &right_to_left());
        for index in 0..=timeline.len() {
            let text = line(&timeline, index, (index % 2 == 1).then_some(60));
            if is_written(&text) {
                lines.push(text);
                origins.push((number, timeline.state(index).output().bytes()));
            } else {
                unwritten.push(text);
            }
        }
    }
    let (expected, mut failures) = (theirs(sources), Vec::new());
    for ((text, answer), (number, printed)) in lines.iter().zip(theirs(&lines)).zip(&origins) {
        let expected = &expected[*number];
        let output = format!("{}{}", String::from_utf8_lossy(printed), answer.output);
        let rejected = matches!(answer.ending, Ending::Rejected(_));
        if rejected || answer.ending != expected.ending || output != expected.output {
            failures.push(format!("{text}\n  gives {answer:?}\n  not   {expected:?}"));
        }
    }
    assert_none(&failures, lines.len());
    unwritten
}

#[test]
fn every_line_with_a_store() {
    assert_none(&unwritten_lines(&stateful::STATE), stateful::STATE.len());
}

#[test]
fn every_line_with_modules_and_labels() {
    assert_none(&unwritten_lines(&stateful::MODULES), stateful::MODULES.len());
}

#[test]
fn cells_are_defined_in_front() {
    let timeline = run("let x = ref 0 in let y = x in y := 5; !x", &Settings::default());
    assert_eq!(line(&timeline, 3, None), "let loc1 = {contents = 0} ;; loc1 := 5; !loc1");
    assert_eq!(line(&timeline, 5, None), "let loc1 = {contents = 5} ;; !loc1");
    assert_eq!(line(&timeline, 6, None), "5");
}

#[test]
fn a_long_chain_of_cells_needs_no_stack() {
    let source = "type t = End | Next of t ref
                  let rec chain n l = if n = 0 then l else chain (n - 1) (Next (ref l))
                  ;; chain 3000 End";
    let timeline = run(source, &Settings::default());
    assert!(line(&timeline, timeline.len(), None).ends_with("loc2999} ;; Next loc3000"));
}
