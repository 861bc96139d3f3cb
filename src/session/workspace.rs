//! Which programs are files to work on, and which are examples of a few lines.

use super::Session;

/// A program of more lines than this gets the workspace.
const SHORT_LINES: usize = 10;

/// So does one of this many phrases, if one of them is a test, and any that runs OUnit2.
const SEVERAL_PHRASES: usize = 3;

/// Editing leaves the workspace only at this many lines, so that no one key switches to and fro.
const FEW_LINES: usize = 2;

impl Session {
    /// Whether the program is a long one, or several phrases with tests.
    pub fn is_workspace(&self) -> bool {
        self.is_file
    }

    /// An embed has no room for results, and shows what its author chose.
    pub(super) fn lists_results(&self) -> bool {
        self.is_file && !self.link.options.embed
    }

    /// Decides for a new text. It looks at lines alone, so a syntax error changes nothing.
    pub(super) fn measure_source(&mut self, is_edit: bool) {
        let text = self.link.source.trim();
        let most = if is_edit && self.is_file { FEW_LINES } else { SHORT_LINES };
        self.is_file = text.lines().nth(most).is_some() || has_tests(text);
    }
}

fn has_tests(text: &str) -> bool {
    let is_test = |line: &str| {
        ["let () = assert", "let _ = assert", "assert"].iter().any(|it| line.starts_with(it))
    };
    let is_phrase = |line: &&str| {
        is_test(line) || ["let ", "type ", "exception "].iter().any(|it| line.starts_with(it))
    };
    let is_local = |line: &&str| line.trim_end().ends_with(" in");
    let phrases: Vec<_> = text.lines().filter(is_phrase).filter(|it| !is_local(it)).collect();
    text.contains("run_test_tt_main")
        || (phrases.len() >= SEVERAL_PHRASES && phrases.into_iter().any(is_test))
}
