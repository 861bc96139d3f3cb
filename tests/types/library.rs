//! Every function of the library has the type that OCaml gives it.

use substep::syntax::library::Library;

use super::*;

/// Each module of OCaml's library on a line: its path, and then its values and constructors.
const STANDARD: &str = include_str!("../../src/syntax/library/standard.txt");

#[test]
fn every_name_that_runs_has_a_type() {
    let mut program = String::new();
    for path in Library::names() {
        // An operator's symbol may have a dot of its own.
        let symbol = path.find(|c: char| !c.is_alphanumeric() && c != '.').unwrap_or(path.len());
        let (module, name) = path.split_at(path[..symbol].rfind('.').map_or(0, |dot| dot + 1));
        program += &match module.strip_suffix(".Make.") {
            Some(outer) => format!("let module M = {outer}.Make (Int) in M.( {name} );;\n"),
            None => format!("{module}( {name} );;\n"),
        };
    }
    let checked = checked(&program);
    let has_type = |number| checked.items.iter().any(|item| item.phrase == number);
    let untyped = Vec::from_iter((1..).zip(program.lines()).filter(|it| !has_type(it.0)));
    assert_eq!((untyped, checked.verdict), (Vec::new(), Verdict::Typed));
}

#[test]
fn every_name_of_ocaml_has_its_type_or_is_unchecked() {
    let (mut programs, mut count) = (Vec::new(), 0);
    for line in STANDARD.lines() {
        let (module, names) = line.split_once(' ').unwrap_or((line, ""));
        let (start, module) = match module {
            "Map.Make" | "Set.Make" | "Hashtbl.Make" => (format!("module M = {module} (Int)"), "M"),
            _ => ("module M = Int".into(), module),
        };
        let mut phrases = vec![start];
        for name in names.split_whitespace() {
            match name.as_bytes()[0] {
                b'A'..=b'Z' | b'[' => {}
                _ if matches!(name, "::" | "true" | "false" | "()") => {}
                b'a'..=b'z' | b'_' if module != "Stdlib" => {
                    phrases.push(format!("{module}.{name}"))
                }
                _ => phrases.push(format!("{module}.( {name} )")),
            }
        }
        let checked = checked(&phrases.join(";;\n"));
        assert_eq!(checked.errors, [], "{module}");
        let known = checked.items.iter().map(|item| &*phrases[item.phrase - 1]);
        programs.push(Vec::from_iter([&*phrases[0]].into_iter().chain(known)).join(";;\n"));
        count += checked.items.len();
    }
    assert!(count > 1_000, "{count}");
    if ocaml::is_judge() {
        assert_eq!(assert_like_ocaml(&programs), 0);
    }
}
