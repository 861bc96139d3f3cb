//! Exports are read back by the tools that they are for: pdflatex, and the trace checker.

use std::path::Path;
use std::process::Command;

use substep::explain::export::{self, Document, Markup, Shape, Subject};
use substep::explain::sheet::{Relation, sheet};
use substep::explain::typing::written;
use substep::explain::{Layout, Look, run};
use substep::practice::check;
use substep::semantics::unfold::Unfolding;
use substep::syntax::{Form, Language, Name, Program, Term};
use substep::toplevel::derive_type;
use substep::types::book as types;

use crate::{program, random_programs, settings, subject};

const AWKWARD: &str = r#"type r = { a_b : string }
let ( %^& ) x_1 $x1 = { a_b = x_1 ^ $x1 }
;; let f' = fun z -> (z, (fun çàœšßÿþ -> Été), `Tag, '\'', "} \\end{document} \\input{x} % # & ~ ^^M !` ?` <|> -- é😀 λ") in
print_string "50% of $"; f' ("{" %^& "_$") "#;

/// Compiles the file, and gives TeX's own listing of the characters that it set.
fn typeset(name: &str, latex: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("latex");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(format!("{name}.tex")), latex).unwrap();
    let ran = Command::new("pdflatex")
        .args(["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "-jobname", name])
        .arg(format!("\\showboxdepth=999\\showboxbreadth=99999\\tracingoutput=1\\input {name}.tex"))
        .current_dir(&folder)
        .output()
        .expect("pdflatex is missing: install Debian's texlive-latex-base");
    let log = std::fs::read(folder.join(format!("{name}.log"))).unwrap();
    let log = String::from_utf8_lossy(&log);
    assert!(
        ran.status.success() && !log.contains("Missing character"),
        "see {name}.log in {folder:?}"
    );
    let typewritten =
        log.lines().filter(|line| line.contains("/cmtt/")).filter_map(|line| line.split_once(' '));
    // The font has the straight quote and the backquote at 13 and 18.
    typewritten.map(|(_, glyph)| glyph).collect::<String>().replace("^^M", "'").replace("^^R", "`")
}

#[test]
fn an_inference_compiles_as_latex_with_all_its_parts() {
    let source = r#"let f' = fun x_1 -> (x_1, "} \\end{document} % # & é") in f' (1 + 2)"#;
    for (relation, word) in
        [(types::Relation::Inference, "infer"), (types::Relation::Checking, "check")]
    {
        let typing = derive_type(source, &settings(""), relation).unwrap();
        for shape in [Shape::List, Shape::Tree] {
            let latex = written(&typing, Look::default(), Some(shape), true, Markup::Latex);
            let set = typeset(&format!("{word}-{shape:?}"), &latex);
            assert!(set.contains("|-letf'=funx_1->") && set.contains("end{document}%#&"), "{set}");
            assert_eq!(set.contains("unify("), word == "infer" && shape == Shape::List);
        }
    }
}

#[test]
fn latex_compiles_and_sets_awkward_characters_as_they_are() {
    let (program, settings, look) = (program(AWKWARD), settings(""), Look::default());
    let subject = subject(&program, &settings);
    let (derivation, latex) = (subject.derivation(true).unwrap(), Markup::Latex);
    let files = [
        (
            "trace",
            export::trace(&program, &run(&program, &settings, 100), Layout::default(), latex),
        ),
        ("list", export::derivation(&derivation, look, Some(Shape::List), latex)),
        ("tree", export::derivation(&derivation, look, Some(Shape::Tree), latex)),
        ("subst", export::unfolding(subject.unfolding(Some(2)).unwrap(), look, latex)),
        ("why", Document::why(&subject.why(2, look).unwrap()).write(latex)),
    ];
    for (name, file) in files {
        let set = typeset(name, &file);
        for text in [
            "f'",
            "`Tag",
            r"}\\end{document}\\input{x}%#&~",
            "!`?`<|>--",
            r#""{""#,
            r#""_$""#,
            "%^&",
        ] {
            assert!(set.contains(text), "{name} lacks {text}:\n{set}");
        }
    }
}

#[test]
fn latex_compiles_for_failures_side_conditions_rules_and_large_derivations() {
    let (settings, look, latex) =
        (settings(""), Look { lambda: true, ..Look::default() }, Markup::Latex);
    let derive = |source: &str, shape| {
        export::derivation(
            &subject(&program(source), &settings).derivation(true).unwrap(),
            look,
            shape,
            latex,
        )
    };
    let (capture, sum) = (
        program("(fun z -> x){z/x}"),
        "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 30",
    );
    let fib = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 12";
    let comparison =
        subject(&capture, &settings).comparison(&crate::settings("substitution:capture"));
    let files = [
        ("stuck", derive("1 + a_b'", None), "a_b'=/=>"),
        ("deep-list", derive(sum, None), "sum30==>465"),
        ("deep-tree", derive(sum, Some(Shape::Tree)), "sum30==>465"),
        ("wide-tree", derive(fib, Some(Shape::Tree)), "fib12==>144"),
        (
            "capture",
            export::unfolding(subject(&capture, &settings).unfolding(None).unwrap(), look, latex),
            "{z/x}",
        ),
        ("compare", Document::comparison(&comparison, look).write(latex), "z'.z"),
        (
            "rules",
            Document::sheet(&sheet(Relation::Big, Language::Ocaml, &settings)).write(latex),
            "e2{v1/x}",
        ),
    ];
    for (name, file, expected) in files {
        assert!(typeset(name, &file).contains(expected), "{name} lacks {expected}");
    }
}

#[test]
fn latex_compiles_for_strings_far_wider_than_a_page() {
    let long = format!(
        "(\"{}\" ^ \"{}\", {})",
        "é".repeat(450),
        "_".repeat(5000),
        "1 + ".repeat(500) + "1"
    );
    let (program, settings, latex) = (program(&long), settings(""), Markup::Latex);
    let trace = export::trace(&program, &run(&program, &settings, 2), Layout::default(), latex);
    assert!(typeset("long-trace", &trace).contains(r"\195\169"));
    let derivation =
        Subject { max_steps: 1, ..subject(&program, &settings) }.derivation(true).unwrap();
    let tree = export::derivation(&derivation, Look::default(), Some(Shape::Tree), latex);
    assert!(typeset("long-tree", &tree).contains("==>?"));
}

#[test]
fn the_checker_accepts_every_unfolding_and_every_markdown_trace() {
    let (settings, look) = (settings(""), Look::default());
    let accept = |text: &str| {
        let verdict = check(text, &settings, None).unwrap_or_else(|error| panic!("{text}{error}"));
        assert!(verdict.correct, "{text}{}", serde_json::to_string(&verdict).unwrap());
    };
    let mut unfoldings = 0;
    for Program { term, .. } in random_programs(40).filter(|program| program.term.size() < 25) {
        let program = crate::program(&term.to_string());
        let timeline = run(&program, &settings, 100);
        if timeline.outcome().unwrap().word() == "value" {
            accept(&export::trace(&program, &timeline, Layout::default(), Markup::Markdown));
        }
        if !matches!(
            program.term.form(),
            Form::Let { top: true, .. } | Form::Phrase | Form::Declare(_)
        ) {
            // Under a `fun` the result is a value, so the chain is a whole trace.
            let function = Term::fun(Term::binder(Name::new("y")), program.term);
            let [value, binder] = [Term::var, Term::binder].map(|make| make(Name::new("x")));
            let value = Term::apply(value, Term::var(Name::new("y")));
            let written = Term::new(Form::Substitute, [function, value, binder]);
            accept(&export::unfolding(
                Unfolding::of_term(&written, &settings).unwrap(),
                look,
                Markup::Text,
            ));
            unfoldings += 1;
        }
    }
    assert!(unfoldings > 50, "{unfoldings}");
}
