//! OCaml's own parser is the judge of spans, and so of how types nest.

use std::process::Command;

use super::{Ast, ExprKind, Span};
use crate::syntax::parse::{Notation, Tokens, Tree};
use crate::syntax::source::clean;

fn parse(text: &str) -> Ast {
    let tree = Tree::new(text).unwrap();
    Tokens::new(&tree).parse(Notation::default()).unwrap().0
}

/// To OCaml, an operator is an expression too.
fn spans(ast: &Ast) -> Vec<(&'static str, Span)> {
    let expressions = ast.expressions.values().flat_map(|expression| match &expression.kind {
        ExprKind::Infix { operator, .. } | ExprKind::Prefix { operator, .. } => {
            vec![expression.span.clone(), operator.span.clone()]
        }
        ExprKind::Signed { .. } => {
            let sign = ast.text[expression.span.start + 1..].starts_with('.');
            let start = expression.span.start;
            vec![expression.span.clone(), start..start + 1 + usize::from(sign)]
        }
        _ => vec![expression.span.clone()],
    });
    let patterns = ast.patterns.values().map(|pattern| ("pattern", pattern.span.clone()));
    let types = ast.types.values().map(|written| ("type", written.span.clone()));
    expressions.map(|span| ("expression", span)).chain(patterns).chain(types).collect()
}

#[test]
fn every_part_that_ocaml_locates_has_the_same_span() {
    let lines = include_str!("../../../tests/syntax/cases/grammar.txt").lines();
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    let cleaned = |line: &str| clean(&line.replace('⏎', "\n")).unwrap().text().to_string();
    let programs: Vec<_> = lines.map(cleaned).collect();
    let file = std::env::temp_dir().join(format!("substep-spans-{}", std::process::id()));
    std::fs::write(&file, programs.join("\0")).unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/src/syntax/ast/spans.ml");
    let output = Command::new("ocaml").args(["-w", "-a", script]).arg(&file).output();
    std::fs::remove_file(&file).unwrap();
    let output = output.expect("this test needs `ocaml`, which `./dev test` installs");
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(
        answers.lines().count(),
        programs.len(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );

    let mut missing = Vec::new();
    for (text, answer) in programs.iter().zip(answers.lines()) {
        let ours = spans(&parse(text));
        for part in answer.split_terminator(';') {
            let [sort, start, end] = part.split(' ').collect::<Vec<_>>()[..] else {
                panic!("{part}")
            };
            let (start, end): (usize, usize) = (start.parse().unwrap(), end.parse().unwrap());
            // OCaml counts a trailing `;` into a sequence.
            let span = start..start + text[start..end].trim_end_matches(';').len();
            if !ours.contains(&(sort, span.clone())) {
                missing.push(format!("{text}\n  {sort}: {}", &text[span]));
            }
        }
    }
    assert!(missing.is_empty(), "{}", missing.join("\n"));
}
