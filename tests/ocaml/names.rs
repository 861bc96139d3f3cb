//! Every name in OCaml's standard library either works, or is called OCaml's and missing.

use std::process::Command;

use substep::explain::{Ending, run};
use substep::semantics::Settings;
use substep::syntax::{Language, Library, is_built_in, parse};

use crate::agreement::assert_none;
use crate::ocaml::is_judge;

const RECORDED: &str = include_str!("../../src/syntax/library/standard.txt");

/// Each value and constructor of OCaml 5.3 with its module, as the toplevel lists them if it is that version.
fn values() -> Vec<(&'static str, &'static str)> {
    if is_judge() {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ocaml/library/names.ml");
        let listed = Command::new("ocaml").arg(script).output().unwrap().stdout;
        assert!(listed == RECORDED.as_bytes(), "standard.txt is not what names.ml prints");
    }
    let of_module = |line: &'static str| {
        let (module, names) = line.split_once(' ').unwrap_or((line, ""));
        names.split_whitespace().map(move |name| (module, name))
    };
    RECORDED.lines().flat_map(of_module).collect()
}

/// What a reader is told, by the parser or at the end of the run.
fn told(source: &str, lang: Option<Language>) -> String {
    match parse(source, lang) {
        Err(error) => error.to_string(),
        Ok(program) => {
            let timeline = run(&program, &Settings { lang, ..Settings::default() }, 10);
            Ending::of(&program, &timeline).unwrap().to_string()
        }
    }
}

#[test]
fn no_name_of_the_standard_library_is_called_unbound() {
    let (mut failures, mut missing) = (Vec::new(), 0);
    for (module, name) in values() {
        let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let is_constructor = name.starts_with(char::is_uppercase)
            || ["[]", "::", "()", "true", "false"].contains(&name);
        let written = if is_word { name.into() } else { format!("( {name} )") };
        let is_ours = match is_constructor {
            true => {
                !name.starts_with(char::is_uppercase)
                    || is_built_in(name)
                    || module == "Seq"
                    || matches!(
                        (module, name),
                        ("Queue" | "Stack", "Empty")
                            | ("Lazy", "Undefined")
                            | ("Fun", "Finally_raised")
                    )
                    || module == "ListLabels"
            }
            // `Bool.( && )` is read as `( && )` with `Bool` open.
            false if !is_word => Library::find(name).is_some(),
            false => {
                let labelled = module.strip_prefix("StdLabels.").map(|it| format!("{it}Labels"));
                Library::find(&format!("{}.{name}", labelled.as_deref().unwrap_or(module)))
                    .is_some()
            }
        };
        if is_ours {
            continue;
        }
        missing += 1;
        let mut sources = vec![format!("{module}.{written}")];
        if module != "Stdlib" {
            sources.push(format!("Stdlib.{module}.{written}"));
        }
        // A program may use any constructor without its module, even one that nothing declares.
        if !is_constructor {
            sources.push(format!("let open {module} in {written}"));
            sources.extend((module == "Stdlib").then_some(written));
        }
        for source in sources {
            let told = told(&source, None);
            if !told.contains("OCaml's") || told.to_lowercase().contains("unbound") {
                failures.push(format!("{source}: {told}"));
            }
        }
    }
    assert!(missing > 1500, "{missing}");
    assert_none(&failures, missing);
}

#[test]
fn a_missing_name_is_told_from_a_mistyped_one() {
    const MISSING: &str = "is in OCaml's standard library, but Substep does not have it.";
    for (source, lang, expected) in [
        ("read_line ()", None, format!("`read_line` {MISSING}")),
        ("exit 0", None, format!("`exit` {MISSING}")),
        (r#""%d" ^^ "%s""#, None, format!("`( ^^ )` {MISSING}")),
        ("Sys.time ()", None, format!("`Sys` {MISSING}")),
        ("Seq.transpose", None, format!("`Seq.transpose` {MISSING}")),
        ("Float.(succ 1.)", None, format!("`Float.succ` {MISSING}")),
        ("Float.FP_nan", None, format!("`Float.FP_nan` {MISSING}")),
        ("open Seq open List ;; length [1]", None, "`1` is a value".into()),
        ("read_lines ()", None, "Unbound variable `read_lines`".into()),
        ("List.find_mapj", None, "Unbound variable `List.find_mapj`".into()),
        ("Syss.time ()", None, "`Syss` is not in Substep's library".into()),
        ("input", Some(Language::Simpl), "Unbound variable `input`".into()),
        ("let read_line () = 1 in read_line ()", None, "`1` is a value".into()),
    ] {
        let told = told(source, lang);
        assert!(told.contains(&expected), "{source}: {told}");
    }
}
