//! Programs with state, modules and labels: their own traces and lines must be read back.

use substep::explain::{Layout, Look, run, trace_text};
use substep::practice::{Question, check};
use substep::semantics::Settings;
use substep::session::examples::GROUPS;
use substep::syntax::print::{self, Style};

/// Longer runs are left to the other tests, for the sake of time.
const MOST_STEPS: u64 = 60;

/// Each program, and whether it is an example.
fn sources() -> Vec<(String, bool)> {
    let later = GROUPS.iter().skip_while(|group| group.title != "State");
    let examples = later.flat_map(|group| group.examples).map(|it| (it.source.to_string(), true));
    let programs = ["state", "modules", "functors", "labels"].into_iter().flat_map(|name| {
        let path = format!("{}/tests/ocaml/programs/{name}.ml", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        text.split("\n\n").map(|it| (it.to_string(), false)).collect::<Vec<_>>()
    });
    examples.chain(programs).collect()
}

#[test]
fn printed_traces_and_lines_are_right() {
    let (settings, mut faults, mut checked) = (Settings::default(), Vec::new(), 0);
    for (source, is_example) in sources() {
        let Ok(program) = settings.parse(&source) else { continue };
        let timeline = run(&program, &settings, MOST_STEPS);
        if timeline.len() == MOST_STEPS {
            continue;
        }
        checked += 1;
        // A line with modules is not always OCaml, so the checker is also given the program.
        for width in [Some(50)].into_iter().chain(is_example.then_some(None)) {
            let layout = Layout { look: Look { width, ..Look::default() }, ..Layout::default() };
            let text = trace_text(&program, &timeline, layout);
            match check(&text, &settings, width.map(|_| &program)) {
                Ok(verdict) if verdict.correct => {}
                Ok(it) => faults.push(format!("{source}\nline {:?}: {}", it.line, it.message)),
                Err(error) => faults.push(format!("{source}\n{error}")),
            }
        }
        for state in (0..timeline.len()).map(|line| timeline.state(line)) {
            let step = state.record().unwrap();
            let question = Question { program: &program, state: &state, step: Some(&step) };
            let next =
                if question.types_only_redex() { step.result.clone() } else { step.after.term() };
            let typed = print::text(&next, Style::default(), usize::MAX);
            if let Err(objection) = question.judge_term(&typed) {
                let objection: String = format!("{objection:?}").chars().take(300).collect();
                faults.push(format!("typed: {typed}\n{objection}"));
                break;
            }
        }
    }
    assert!(checked > 150, "only {checked} programs were checked");
    assert!(faults.is_empty(), "{} of {checked}:\n{}", faults.len(), faults.join("\n\n"));
}
