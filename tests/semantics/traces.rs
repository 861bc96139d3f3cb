//! Whole traces, written out in `traces.txt`.
//!
//! A case is a `#` title, an optional line of settings, the program, a line for each step with
//! its rule and term, and the outcome.

#[test]
fn traces_are_as_written() {
    let mut wrong = Vec::new();
    for case in include_str!("traces.txt").split("\n\n") {
        let lines: Vec<&str> = case.lines().filter(|line| !line.starts_with('#')).collect();
        let (words, lines) = match lines[0].strip_prefix("with ") {
            Some(words) => (words, &lines[1..]),
            None => ("", &lines[..]),
        };
        let (timeline, outcome) = crate::run(lines[0], words, 100);
        let steps = (0..timeline.len()).map(|index| timeline.state(index).record().unwrap());
        let mut ours: Vec<_> =
            steps.map(|step| format!("  {}: {}", step.rule.name(), step.after.term())).collect();
        ours.push(outcome.word().into());
        if ours != lines[1..] {
            wrong.push(format!("{case}\n-- but it gave\n{}", ours.join("\n")));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n\n"));
}
