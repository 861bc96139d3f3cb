//! What OCaml would say: the checker beside the real toplevel, and its errors and warnings.

mod chapter;
#[path = "../support/course.rs"]
mod course;
mod errors;
#[path = "../support/imperative_programs.rs"]
#[allow(dead_code)]
mod imperative_programs;
mod library;
mod like_ocaml;
mod limits;
#[path = "../support/ocaml.rs"]
#[allow(dead_code)]
mod ocaml;
mod questions;
mod students;
#[path = "../support/typed_programs.rs"]
mod typed_programs;
mod warnings;

use substep::syntax::Language;
use substep::types::{Checked, Verdict, check};

fn checked(source: &str) -> Checked {
    check(source, Some(Language::Ocaml)).unwrap_or_else(|problem| panic!("{source}: {problem}"))
}

/// Each item as `name : type`.
fn answers(checked: &Checked) -> Vec<String> {
    checked.items.iter().map(|item| format!("{} : {}", item.name, item.ty)).collect()
}

/// Numbers the weak variables from 1, since one toplevel counts on through all the programs.
fn renumbered(lines: &[String]) -> String {
    let (text, mut seen) = (lines.join("\n"), Vec::new());
    let mut pieces = text.split("'_weak");
    let mut renumbered = String::from(pieces.next().unwrap());
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = &piece[..piece.len() - rest.len()];
        seen.extend((!seen.contains(&number)).then_some(number));
        let place = seen.iter().position(|known| *known == number).unwrap();
        renumbered += &format!("'_weak{}{rest}", place + 1);
    }
    renumbered
}

/// The toplevel stops at the first error or exception, so only what comes before is compared.
/// Gives the number of programs that both refuse.
fn assert_like_ocaml(programs: &[impl AsRef<str>]) -> usize {
    let (mut differences, mut refused) = (Vec::new(), 0);
    for (program, (_, reply)) in programs.iter().zip(ocaml::replies(programs)) {
        let (program, has) =
            (program.as_ref(), |it| reply.lines().any(|line| line.starts_with(it)));
        let (is_refused, has_raised) = (has("Error"), has("Exception") || has("Stack overflow"));
        let lines = reply.lines().take_while(|line| !line.starts_with("File "));
        let expected: Vec<_> = lines
            .filter_map(|line| {
                line.strip_prefix("val ").or(line.starts_with("- :").then_some(line))
            })
            .map(|line| {
                let (name, rest) = line.split_once(" : ").unwrap();
                format!("{name} : {}", rest.split(" = ").next().unwrap())
            })
            .collect();
        let checked = checked(program);
        let mut found = answers(&checked);
        if is_refused || has_raised {
            found.truncate(expected.len());
        }
        let verdict = if is_refused { Verdict::IllTyped } else { Verdict::Typed };
        // Other versions print some types otherwise.
        let is_same = renumbered(&found) == renumbered(&expected) || !ocaml::is_judge();
        if checked.verdict != verdict || !is_same {
            let (verdict, error) = (&checked.verdict, checked.errors.first().map(|it| &it.message));
            let pairs = Vec::from_iter(found.iter().zip(&expected).filter(|it| it.0 != it.1));
            let ending = reply.lines().last();
            differences.push(format!("{program}\n{verdict:?} {error:?}\n{ending:?}\n{pairs:#?}"));
        }
        refused += usize::from(is_refused);
    }
    assert!(differences.is_empty(), "{} differ:\n\n{}", differences.len(), differences.join("\n"));
    refused
}
