//! Every library function, on arguments drawn from samples of the type that OCaml gives it.

use substep::syntax::{Form, Library, Term};

use crate::agreement::{assert_agree, assert_none, ours, right_to_left, theirs};
use crate::ocaml::{Ending, is_judge, replies};

/// A function with more combinations of arguments than this gets an even spread of them.
const MOST_CALLS: usize = 40;

/// The same, for a second name of a function, such as `Int.compare`.
const MOST_CALLS_BY_ALIAS: usize = 6;

/// The lines of a data file that are neither blank nor comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn samples(kind: &str) -> Option<Vec<&'static str>> {
    let find = |line: &'static str| line.strip_prefix(kind)?.strip_prefix(" := ");
    lines(include_str!("library/samples.txt")).find_map(find).map(|it| it.split(" ;; ").collect())
}

fn calls() -> Vec<&'static str> {
    lines(include_str!("library/calls.txt")).collect()
}

/// Calls with their recorded answers: those of OCaml 5.3, and those for what it does not have.
fn recorded() -> [Vec<(&'static str, &'static str)>; 2] {
    [include_str!("library/recorded.txt"), include_str!("library/not_in_5_3.txt")]
        .map(|file| lines(file).map(|line| line.split_once(" ==> ").unwrap()).collect())
}

fn written(name: &str) -> String {
    if name.contains('.') && name.starts_with(char::is_uppercase) {
        name.into()
    } else {
        format!("( {name} )")
    }
}

/// The parameters and then the result of a type, with `int` for each type variable.
fn parts(signature: &str) -> Vec<String> {
    let integers = ('a'..='f').map(|letter| format!("'{letter}"));
    let plain = integers.fold(signature.replace("'acc", "'a"), |it, name| it.replace(&name, "int"));
    let plain = plain.replace("String.t", "string").replace("Char.t", "char");
    let plain = plain.replace("Int.t", "int").replace("Float.t", "float").replace("Bool.t", "bool");
    let (mut parts, mut depth) = (Vec::<String>::new(), 0);
    for piece in plain.split(" -> ") {
        match parts.last_mut().filter(|_| depth > 0) {
            Some(open) => *open = format!("{open} -> {piece}"),
            None => parts.push(piece.into()),
        }
        depth = depth + piece.matches('(').count() - piece.matches(')').count();
    }
    parts
}

/// Calls of a function, unless one of its parameters has no samples.
fn sample_calls(name: &str, signature: &str, most: usize) -> Option<Vec<String>> {
    let mut parts = parts(signature);
    let result = parts.pop().unwrap();
    // Past these, a shift is left open by OCaml and a length is past Substep's limits.
    let small = ["lsl", "lsr", "asr", "shift", "init", "make"].iter().any(|it| name.contains(it));
    let kind = |part: &String| samples(if small && part == "int" { "small" } else { part });
    let pools: Vec<_> = parts.iter().map(kind).collect::<Option<_>>()?;
    let combinations: usize = pools.iter().map(Vec::len).product();
    let call = |index: usize| {
        // A step that is prime to the number of combinations repeats none.
        let (mut rest, mut call) = (index * 7919 % combinations, written(name));
        for pool in &pools {
            call = format!("{call} ({})", pool[rest % pool.len()]);
            rest /= pool.len();
        }
        match name {
            "Seq.ints" => format!("List.of_seq (Seq.take 3 ({call}))"),
            _ if result.ends_with("Seq.t") => format!("List.of_seq ({call})"),
            _ => call,
        }
    };
    Some((0..combinations.min(most)).map(call).collect())
}

#[test]
fn every_function_agrees_and_none_is_left_out() {
    // The names without a module have the most general types, so they go first.
    let mut names = Library::names();
    names.sort_by_key(|name| name.starts_with(char::is_uppercase));
    let signatures = replies(&names.iter().map(|name| written(name)).collect::<Vec<_>>());
    let mentions = |call: &str, name: &str| call.split([' ', '(', ')']).any(|word| word == name);
    let (mut all, mut left_out, mut tried) = (Vec::new(), Vec::new(), Vec::new());
    let [of_the_judge, mut unjudged] = recorded();
    if !is_judge() {
        unjudged.extend(of_the_judge);
    }
    for (name, (_, reply)) in names.iter().zip(&signatures) {
        // What Substep decides about `==` is only a part of what OCaml does.
        if matches!(*name, "==" | "!=" | "stdout") {
            assert!(calls().iter().any(|call| mentions(call, name)), "{name}");
            continue;
        }
        if unjudged.iter().any(|(call, _)| call.starts_with(&format!("{name} "))) {
            continue;
        }
        let primitive = Library::find(name).unwrap().primitive();
        let is_alias = primitive.is_some() && tried.contains(&primitive);
        let most = if is_alias { MOST_CALLS_BY_ALIAS } else { MOST_CALLS };
        tried.push(primitive);
        let signature = reply.trim_start().strip_prefix("- : ").and_then(|it| it.split_once(" = "));
        match signature.and_then(|(signature, _)| sample_calls(name, signature, most)) {
            Some(calls) => all.extend(calls),
            None if calls().iter().any(|call| mentions(call, name)) => {}
            None => left_out.push(format!("{name} has no test: {reply}")),
        }
    }
    assert_none(&left_out, names.len());
    assert_agree(&all, &[right_to_left()]);
}

#[test]
fn formats_conversions_and_comparisons_agree() {
    assert_agree(&calls(), &[right_to_left()]);
}

#[test]
fn functions_that_differ_between_versions_give_their_recorded_values() {
    let expected = |value: &str| match value.strip_prefix("raise ") {
        Some(exception) => Ending::Exception(exception.into()),
        None => Ending::Value(value.into()),
    };
    let [of_the_judge, others] = recorded();
    for (call, value) in of_the_judge.iter().chain(&others) {
        assert_eq!(ours(call, &right_to_left()).ending, expected(value), "{call}");
    }
    if is_judge() {
        let (calls, values): (Vec<_>, Vec<_>) = of_the_judge.into_iter().unzip();
        for ((call, value), answer) in calls.iter().zip(values).zip(theirs(&calls)) {
            assert_eq!(answer.ending, expected(value), "the record of {call}");
        }
    }
}

#[test]
fn the_prelude_is_closed_and_its_arities_are_its_parameters() {
    let mut pending: Vec<_> = Library::names().into_iter().filter_map(Library::find).collect();
    let mut seen = Vec::new();
    while let Some(library) = pending.pop() {
        if library.primitive().is_some() || seen.contains(&library) {
            continue;
        }
        seen.push(library);
        let code = library.code().unwrap_or_else(|| panic!("{} does not parse", library.name()));
        for name in code.free_names().names() {
            pending.push(Library::find(&name.text()).unwrap_or_else(|| panic!("{name} is free")));
        }
        let is_fun = |term: &&Term| matches!(term.form(), Form::Fun { .. });
        let funs = std::iter::successors(Some(&code), |term| term.children().last());
        assert_eq!(
            funs.take_while(is_fun).count(),
            usize::from(library.arity()),
            "{}",
            library.name()
        );
    }
    assert!(seen.len() > 80);
}
