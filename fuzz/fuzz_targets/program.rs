//! Any bytes, as a program file: a refusal points into the text, a program prints as itself, a
//! short run of it can be shown line by line, and the two models agree on it.

#![no_main]

mod input;
mod models;

use substep::explain::{self, Line, Look, Marks};
use substep::semantics::{RunOptions, Settings, State, same_up_to_renaming};
use substep::syntax::print::{self, Style};
use substep::syntax::{Census, Form, Language, Program, Slip, parse};
use substep::toplevel::RunReport;

const STEPS: usize = 30;
const NODES: usize = 2_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((text, settings)) = input::read(bytes) else { return };
    let program = match parse(&text, settings.lang) {
        Ok(program) => program,
        Err(error) => return input::check_place(&error, &text),
    };
    program.notes.iter().for_each(|note| input::check_place(&note.diagnostic, &text));

    check_phrases(&text, &settings);
    models::agree(&text, &program, &settings);
    models::show(&program, &settings, if text.len() % 2 == 0 { "lexical" } else { "dynamic" });

    // In a text with a `λ`, `let X = …` defines a variable, and so is another program.
    let lambda = program.notes.iter().all(|note| note.slip != Slip::CapitalName);
    for style in [Style::default(), Style { width: Some(20), lambda }] {
        let printed = print::text(&program.term, style, usize::MAX);
        // Modules print flat, as in `let M.x = 1`, which is not OCaml.
        let has_modules = text.contains("module") || text.contains("struct");
        if has_modules || needs_lambda(&program) || hides_old_spelling(&text, &printed) {
            continue;
        }
        let again = match parse(&printed, Some(program.language)) {
            Ok(again) => again,
            // `let x = (1) x` loses the brackets that kept it from looking like this slip.
            Err(error)
                if error.title == "Missing `in`" && !program.term.free_names().is_empty() =>
            {
                continue;
            }
            Err(error) => panic!("{printed}\n{error}"),
        };
        assert!(same_up_to_renaming(&program.term, &again.term), "{printed}\n{}", again.term);
    }

    let (mut state, start) = (State::start(&program, &settings), Census::now());
    let mut lines = Vec::new();
    for _ in 0..STEPS {
        if state.size() > NODES || start.work_since() > 20 * NODES as u64 {
            break;
        }
        lines.push(state.clone());
        Line::after(&state, Marks::ALL, Look::default(), &[]);
        match state.record() {
            Ok(step) => {
                explain::sentence(&state, &step);
                state = step.after;
            }
            Err(outcome) => {
                explain::ending(&program, &state, &outcome);
                break;
            }
        }
    }
    // A sprint from the first line reaches the lines that single steps did.
    for line in lines.iter().rev().step_by(3) {
        let (mut state, until) = (lines[0].clone(), line.index());
        while state.index() < until {
            state.run(RunOptions { until, work: u64::MAX, watched: None, sizes: None }).unwrap();
        }
        assert_eq!(state.term().to_string(), line.term().to_string(), "line {until}");
        assert_eq!(state.size(), line.size());
    }
});

/// Whether it is OCaml with a capitalised variable, which only a text with a `λ` can bind.
fn needs_lambda(program: &Program) -> bool {
    let mut forms = program.term.distinct_subterms().map(|term| term.form());
    matches!(program.language, Language::Core | Language::Ocaml)
        && forms.any(|it| matches!(it, Form::Binder(x) if x.text().starts_with(char::is_uppercase)))
}

/// OCaml 4's `&` and `or` print as `&&` and `||`, even in a program that defines those anew.
fn hides_old_spelling(text: &str, printed: &str) -> bool {
    let words = || text.split(|c: char| !c.is_ascii_alphabetic());
    (printed.contains("( && )") && text.replace("&&", "").contains('&'))
        || (printed.contains("( || )") && words().any(|word| word == "or"))
}

/// Each phrase has a result, at a place in the text.
fn check_phrases(text: &str, settings: &Settings) {
    let report = RunReport::new(text, settings, STEPS as u64).unwrap();
    report.text();
    for (index, row) in report.phrases.iter().enumerate() {
        assert!(row.phrase == index + 1 && !row.is_running(), "{row:?}");
        assert!(text.get(row.span.clone()).is_some(), "{row:?}");
    }
}
