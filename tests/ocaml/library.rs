//! Every library function, on arguments drawn from samples of the type that OCaml gives it.

use substep::syntax::library::Primitive;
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
    let mut plain = signature.replace("'acc", "'a").replace(['1', '2'], "");
    for name in ["'a", "'b", "'c", "'d", "'e", "'f", "Int.t", "M.key", "S.elt", "H.key"] {
        plain = plain.replace(name, "int");
    }
    for module in ["String", "Char", "Float", "Bool", "Bytes", "Unit"] {
        for path in [format!("{module}.t"), format!("{module}Labels.t")] {
            plain = plain.replace(&path, &module.to_lowercase());
        }
    }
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

/// A function that makes a value of this type plain to see, if the toplevel would hide it.
fn viewer(kind: &str) -> Option<&'static str> {
    let find = |line: &'static str| {
        let (suffix, viewer) = line.split_once(" := ")?;
        kind.ends_with(suffix).then_some(viewer)
    };
    lines(include_str!("library/viewers.txt")).find_map(find)
}

fn is_mutable(kind: &str) -> bool {
    let kinds = ["ref", "array", "bytes", "Buffer.t", "Queue.t", "Stack.t", "Hashtbl.t", "H.t"];
    kinds.iter().any(|it| kind.ends_with(it))
}

/// Calls of a function, unless one of its parameters has no samples. Each gives the result, and then
/// what is left in the mutable arguments.
fn sample_calls(name: &str, signature: &str, most: usize) -> Option<Vec<String>> {
    let mut parts = parts(signature);
    let result = parts.pop().unwrap();
    // Past these, a shift is left open by OCaml and a length is past Substep's limits.
    let small = ["lsl", "lsr", "asr", "shift", "init", "make", "create", "Format"];
    let small = small.iter().any(|it| name.contains(it));
    let is_range =
        ["blit", "fill", "Array.sub", "Bytes.sub", "Buffer."].iter().any(|it| name.contains(it));
    let parameters: Vec<_> =
        parts.iter().map(|part| part.split_once(':').unwrap_or(("", part))).collect();
    let pool = |&(_, kind): &(&str, &str)| match kind {
        "int" if small => samples("small"),
        "int" if is_range => samples("index"),
        _ => samples(kind),
    };
    let pools: Vec<_> = parameters.iter().map(pool).collect::<Option<_>>()?;
    let combinations: usize = pools.iter().map(Vec::len).product();
    let seen =
        |kind, value: String| viewer(kind).map_or(value.clone(), |it| format!("({it}) ({value})"));
    let call = |index: usize| {
        // A step that is prime to the number of combinations repeats none.
        let (mut rest, mut call) = (index * 7919 % combinations, written(name));
        let (mut before, mut after) = (String::new(), String::new());
        for (number, (pool, &(label, kind))) in pools.iter().zip(&parameters).enumerate() {
            let mut argument = format!("({})", pool[rest % pool.len()]);
            rest /= pool.len();
            if is_mutable(kind) {
                before += &format!("let m{number} = {argument} in ");
                argument = format!("m{number}");
                after += &format!(", {}", seen(kind, argument.clone()));
            }
            let label = label.trim_start_matches('?');
            call += &if label.is_empty() {
                format!(" {argument}")
            } else {
                format!(" ~{label}:{argument}")
            };
        }
        let flush = if name.starts_with("Format.") { "Format.print_flush (); " } else { "" };
        format!("{before}let r = {} in {flush}(r{after})", seen(&result, call))
    };
    Some((0..combinations.min(most)).map(call).collect())
}

/// The type in the toplevel's reply to a name.
fn signature(reply: &str) -> Option<&str> {
    Some(reply.lines().last()?.trim_start().strip_prefix("- : ")?.split_once(" = ")?.0)
}

#[test]
fn every_member_of_a_functor_agrees() {
    let hashed =
        "struct type t = int let equal a b = a mod 7 = b mod 7 let hash a = abs (a mod 7) end";
    let (mut all, mut left_out) = (Vec::new(), Vec::new());
    for (module, parent, argument) in [
        ("M", "Map", "Int"),
        ("S", "Set", "Int"),
        ("M", "Map", "struct type t = int let compare a b = compare (b / 2) (a / 2) end"),
        ("S", "Set", "struct type t = int let compare a b = compare b a end"),
        ("H", "Hashtbl", hashed),
    ] {
        let prefix = format!("module {module} = {parent}.Make ({argument});;\n");
        let listing = replies(&[format!("#show {parent}.S;;")]).remove(0);
        let listing = listing.0 + &listing.1;
        let members = listing.split("val ").skip(1).map(|it| it.split(' ').next().unwrap());
        let names: Vec<_> = members.map(|member| format!("{module}.{member}")).collect();
        assert!(names.len() > 20, "{listing}");
        let questions: Vec<_> = names.iter().map(|name| format!("{prefix}{name}")).collect();
        for (name, (_, reply)) in names.iter().zip(replies(&questions)) {
            let Some(mut signature) = signature(&reply).map(String::from) else {
                panic!("{reply}")
            };
            // The shape of OCaml's tree decides what these try, and in which order.
            if ["for_all", "exists", "first", "last", "M.union"].iter().any(|it| name.contains(it))
            {
                signature = signature.replacen(
                    '(',
                    if name.contains("first") {
                        "(rising "
                    } else if name.contains("last") {
                        "(falling "
                    } else {
                        "(quiet "
                    },
                    1,
                );
            }
            let is_monotonic =
                argument == "Int" || !(name.contains("first") || name.contains("last"));
            match sample_calls(name, &signature, MOST_CALLS / 2) {
                Some(calls) => all.extend(
                    calls.iter().filter(|_| is_monotonic).map(|call| format!("{prefix}{call}")),
                ),
                None => left_out.push(format!("{name} has no test: {signature}")),
            }
        }
    }
    assert_none(&left_out, all.len());
    assert_agree(&all, &[right_to_left()]);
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
        // What Substep decides about `==` is only a part of what OCaml does. The toplevel hides a
        // channel, and has other random numbers and other leftovers in new memory. An unsafe
        // function crashes it on a bad index.
        let is_open =
            ["Random.", "_formatter", "create_float", "Bytes.create", "unsafe_get", "unsafe_set"]
                .iter()
                .any(|it| name.contains(it));
        if is_open || matches!(*name, "==" | "!=" | "stdout" | "stderr") {
            assert!(calls().iter().any(|call| mentions(call, name)), "{name}");
            continue;
        }
        let plain = name.replace("Labels.", ".");
        if unjudged.iter().any(|(call, _)| call.starts_with(&format!("{plain} ")))
            || (!is_judge() && reply.contains("Unbound value"))
        {
            continue;
        }
        let primitive = Library::find(name).unwrap().primitive();
        // One function on sequences does a different thing for each module.
        let is_sequence = matches!(primitive, Some(Primitive::Sequence(_)));
        let is_alias =
            plain != *name || (primitive.is_some() && !is_sequence && tried.contains(&primitive));
        let most = if is_alias { MOST_CALLS_BY_ALIAS } else { MOST_CALLS };
        tried.push(primitive);
        match signature(reply).and_then(|signature| sample_calls(name, signature, most)) {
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
    pending.extend(
        ["Map.Make", "Set.Make", "Hashtbl.Make", "Map.bisect'", "Set.bisect'"]
            .map(|it| Library::find(it).unwrap()),
    );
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
            funs.take_while(is_fun).count().max(1),
            usize::from(library.arity()),
            "{}",
            library.name()
        );
    }
    assert!(seen.len() > 80);
}
