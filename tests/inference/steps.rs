//! Each step of an inference has words and a line to show.

use std::collections::BTreeSet;

use substep::derivation::{Folds, ROOT, Tree};
use substep::explain::export::{Markup, Shape, proof_picture};
use substep::explain::typing::written;
use substep::limits::PROOF_LINES;

use super::*;

fn titles(source: &str, pairs: &str) -> Vec<String> {
    let typing = infer(source, pairs);
    (0..=typing.last_step()).map(|step| typing.explain_step(step).title).collect()
}

#[test]
fn the_steps_follow_the_derivation_then_unification_then_the_solution() {
    assert_eq!(
        titles("let id = fun x -> x in id 1", ""),
        [
            "The rule for let",
            "The rule for fun",
            "The rule for name",
            "The rule for fun",
            "Generalize: quantify",
            "The rule for apply",
            "The rule for name",
            "Instantiate",
            "The rule for constant",
            "The rule for apply",
            "The rule for let",
            "Next: split the arrows",
            "Next: bind the variable",
            "Next: bind the variable",
            "Next: apply the solution",
            "Next: the next binding",
            "Typed",
        ]
    );
    assert_eq!(titles("1", ""), ["The rule for constant", "Typed"]);
    assert_eq!(titles("fun x -> y", ""), ["The rule for fun", "Unbound name"]);
}

#[test]
fn generalize_says_why_a_variable_is_or_is_not_quantified() {
    for (source, words) in [
        (
            "fun x -> let f = fun y -> (x, y) in f",
            "free in the environment: `'a`. The body gets `f : 'b . 'b -> 'a * 'b`",
        ),
        ("let r = ref [] in r", "is no value"),
        ("fun x -> let y = x + 1 in y", "It changes the environment too."),
        ("let y = 1 + true in y", "no solution, so nothing is generalized"),
    ] {
        let typing = infer(source, "");
        let mut texts = (0..typing.last_step()).map(|step| typing.explain_step(step).text);
        assert!(texts.any(|text| text.contains(words)), "{source}");
    }
}

#[test]
fn every_rule_is_used_and_stated() {
    let mut used = BTreeSet::new();
    for source in
        include_str!("programs.txt").lines().chain(["let x = 1", "1 + 2", "rec f -> fun x -> f x"])
    {
        let (typing, checking) = (infer(source, ""), derive(source, "", Relation::Checking));
        for line in Folds::none(ROOT, usize::MAX).lines(&typing, usize::MAX) {
            let explained = typing.explain_step(typing.appears(line.premise));
            let is_stated = !matches!(line.rule(&typing), "" | "no rule");
            assert_eq!(explained.rule.is_some(), is_stated, "{} in {source}", line.rule(&typing));
            used.insert(line.rule(&typing));
        }
        used.insert(checking.rule_name(ROOT));
    }
    let stated = include_str!("../../src/explain/typing/rules.txt").lines().step_by(3);
    assert_eq!(used, stated.chain(["", "no rule"]).collect());
}

#[test]
fn any_judgement_of_a_deep_or_wide_derivation_can_be_shown() {
    for source in [format!("{}1", "1 + ".repeat(100)), format!("[{}]", "1;".repeat(400))] {
        let typing = infer(&source, "");
        for id in 0..=400 {
            let lines = typing.folds_around(id).lines(&typing, PROOF_LINES);
            assert!(lines.iter().any(|line| line.judgement() == Some(id)), "{id}");
        }
    }
}

#[test]
fn a_programs_text_stays_text_in_markdown_and_svg() {
    let typing = infer("if \"<b>` **x** &\" then 1 else 2", "");
    let markdown = written(&typing, Look::default(), Some(Shape::List), true, Markup::Markdown);
    assert!(
        markdown.starts_with("**Constraints**\n\n- `` {} |- if \"<b>` **x** &\" then"),
        "{markdown}"
    );
    assert!(markdown.contains("comes from `` \"<b>` **x** &\" ``"), "{markdown}");
    let proof = substep::explain::derivation::Proof::new(&typing, Look::default());
    let svg = proof_picture(&proof).svg;
    assert!(svg.contains("&lt;b&gt;` **x** &amp;") && !svg.contains("<b>"));
}
