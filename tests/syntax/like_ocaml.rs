//! OCaml's own parser is the judge of how a program nests, and its toplevel of what a literal is.

use std::process::Command;

use substep::syntax::{Constant, Diagnostic, Form, Language, Term, parse};

use crate::ocaml::{Ending, toplevel};
use crate::random::Writer;
use crate::{assert_none, cases, same};

/// Each program with every part in brackets, or an empty text if OCaml rejects it.
fn bracketed(batch: &str, programs: &[String]) -> Vec<String> {
    let file = format!("{}/brackets-{batch}-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    std::fs::write(&file, programs.join("\0")).unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/syntax/brackets.ml");
    let output = Command::new("ocaml").args(["-w", "-a", script, &file]).output();
    std::fs::remove_file(&file).unwrap();
    let output = output.expect("these tests need `ocaml`, which `./dev test` installs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let texts: Vec<_> =
        String::from_utf8_lossy(&output.stdout).split('\0').map(String::from).collect();
    assert_eq!(texts.len(), programs.len());
    texts
}

/// The term, without the three things that OCaml's parser or printer does not keep: the text of a
/// declaration, the brackets in `-(1)`, and the flatness of `p | q | r`.
fn read(text: &str) -> Result<Term, Diagnostic> {
    parse(text, Some(Language::Ocaml))?.term.rewrite(|term| {
        Ok(match (term.form(), term.children().first().map(Term::form)) {
            (Form::Declare(_), _) => term.child(0).clone(),
            // OCaml 5.3 prints `( or )` as a raw name.
            (Form::Var(name), _) if name.text() == "or" => parse("( || )", None)?.term,
            (Form::Negate, Some(Form::Constant(Constant::Int(n)))) => Term::int(-n),
            (Form::Negate | Form::NegateFloat, Some(Form::Constant(Constant::Float(x)))) => {
                Term::constant(Constant::Float(-x))
            }
            (Form::Or, Some(Form::Or)) => {
                let alternatives = term.child(0).children().iter().chain(&term.children()[1..]);
                Term::new(Form::Or, alternatives.cloned())
            }
            _ => term,
        })
    })
}

fn difference(text: &str, bracketed: &str) -> Option<String> {
    match (read(text), read(bracketed)) {
        (Ok(ours), Ok(theirs)) if same(&ours, &theirs) => None,
        (Ok(ours), Ok(theirs)) => Some(format!("{text}\nours:   {ours}\nOCaml's: {theirs}")),
        (Err(error), _) => Some(format!("{text}\n{error}")),
        (_, Err(error)) => Some(format!("{text}\nOCaml's: {bracketed}\n{error}")),
    }
}

#[test]
fn every_construct_nests_as_in_ocaml() {
    let cases = cases::read(include_str!("cases/grammar.txt"));
    let programs: Vec<_> = cases.into_iter().map(|case| case.text).collect();
    let theirs = bracketed("cases", &programs);
    assert_none(programs.iter().zip(&theirs).filter_map(|(text, theirs)| difference(text, theirs)));
}

#[test]
fn random_expressions_nest_as_in_ocaml_and_are_rejected_with_it() {
    // After a sign, `function` takes only one arm in OCaml 5.3, and all of them in 4.13 and here.
    // A function cannot be negated, so no program that OCaml can run is read differently.
    let negates_function = |text: &str| text.contains("- function") || text.contains("-. function");
    let programs = (0..1500).map(|seed| Writer::new(seed).program());
    let programs: Vec<_> = programs.filter(|text| !negates_function(text)).collect();
    assert!(programs.len() > 1400, "{}", programs.len());
    let theirs = bracketed("random", &programs);
    let rejected = theirs.iter().filter(|text| text.is_empty()).count();
    assert!((50..500).contains(&rejected), "OCaml rejected {rejected}");
    assert_none(programs.iter().zip(&theirs).filter_map(|(text, theirs)| match &theirs[..] {
        "" => read(text).ok().map(|ours| format!("{text}\nOCaml rejects it, and ours is {ours}")),
        theirs => difference(text, theirs),
    }));
}

#[test]
fn literals_have_ocamls_values() {
    let cases = cases::read(include_str!("cases/literals.txt"));
    let literals: Vec<_> = cases.into_iter().map(|case| case.text).collect();
    assert_none(literals.iter().zip(toplevel(&literals)).filter_map(|(text, answer)| {
        match (parse(text, None), answer.ending) {
            (Ok(ours), Ending::Value(theirs)) if ours.term.to_string() == theirs => None,
            (Err(_), Ending::Rejected(_)) => None,
            (ours, theirs) => Some(format!("{text}\n{:?}\n{theirs:?}", ours.map(|it| it.term))),
        }
    }));
}
