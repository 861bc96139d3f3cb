//! The program inside a `<substep-stepper>`, without the layout of the HTML around it.

/// Drops the blank lines at both ends and the indentation that all lines share.
pub fn dedent(text: &str) -> String {
    let blank = |line: &str| line.trim().is_empty();
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let lines: Vec<&str> = text.lines().collect();
    let Some(first) = lines.iter().position(|line| !blank(line)) else {
        return String::new();
    };
    let last = lines.iter().rposition(|line| !blank(line)).unwrap_or(first);
    // A line that starts right after the opening tag says nothing about the HTML's indentation.
    let below_tag = lines[first.max(1).min(last + 1)..=last].iter().filter(|line| !blank(line));
    let shared = below_tag.map(|line| indentation(line)).min().unwrap_or(0);
    let dedented = (first..=last).map(|index| {
        let own = indentation(lines[index]);
        &lines[index][if index == 0 { own } else { own.min(shared) }..]
    });
    dedented.collect::<Vec<_>>().join("\n")
}
