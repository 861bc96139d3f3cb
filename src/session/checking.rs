//! What OCaml would say about the program, found in the background as the reader types.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Session;
use crate::limits::EVAL_STEPS;
use crate::syntax::Language;
use crate::toplevel::{Pace, Toplevel, Trials, is_well_typed};
use crate::types::{self, Checked, Problem};

/// A longer text is checked in a slice of its own, so that reading an edit stays a short task.
const BYTES_AT_ONCE: usize = 2_000;

/// The work that a program without results gets, before calls of its functions are tried.
const PHRASE_WORK: u64 = 30_000;

/// The checker's answer for one text.
pub struct Findings {
    pub checked: Checked,
    /// They wait for the phrases to run.
    trials: OnceCell<Trials>,
}

#[derive(Clone, Default)]
pub(super) struct Checking {
    /// The program's language. `None` if it cannot be read.
    language: Option<Language>,
    findings: Rc<OnceCell<Option<Rc<Findings>>>>,
    /// Those of the text before the last edit, so that no message blinks while it is checked.
    earlier: Option<Rc<Findings>>,
}

impl Findings {
    /// The errors, and then the warnings.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.checked.errors.iter().chain(&self.checked.warnings)
    }

    /// A small call that gets stuck because of an error.
    pub fn stuck_call(&self, error: &Problem) -> Option<&str> {
        let calls = &self.trials.get()?.stuck;
        calls.iter().find(|call| error.trials.contains(call)).map(String::as_str)
    }

    /// The text that was checked.
    pub fn text(&self) -> &str {
        self.checked.written().source()
    }
}

impl Session {
    /// The latest findings. Just after an edit of a long program, they are an earlier text's.
    pub fn findings(&self) -> Option<&Rc<Findings>> {
        let Checking { findings, earlier, .. } = &self.checking;
        findings.get().unwrap_or(earlier).as_ref().filter(|_| self.wants_findings())
    }

    /// Whether a program without findings may be checked when the reader points at a part of it.
    pub fn can_check_on_demand(&self) -> bool {
        self.is_checkable() && self.link.source.len() <= BYTES_AT_ONCE
    }

    /// Whether the program that is traced is known to be well typed.
    pub fn is_well_typed(&self) -> bool {
        self.findings().is_some_and(|it| is_well_typed(&it.checked, &self.link.settings))
    }

    /// Types may be the answers to what practice asks.
    fn is_checkable(&self) -> bool {
        self.checking.language.is_some() && !self.is_practice()
    }

    /// The small languages are untyped, and `fun x -> x x` is no mistake in them.
    fn wants_findings(&self) -> bool {
        let is_ocaml = self.checking.language == Some(Language::Ocaml);
        self.is_checkable() && (is_ocaml || self.link.options.types)
    }

    /// Starts on a text that was just read as a program of `language`.
    pub(super) fn start_checking(&mut self, language: Option<Language>) {
        // The checker does not read `λxy.xy` letter by letter.
        let language = language.filter(|&it| it != Language::Lambda || !self.link.settings.letters);
        let earlier = language.and(self.findings().cloned());
        self.checking = Checking { language, findings: Rc::default(), earlier };
        if self.link.source.len() <= BYTES_AT_ONCE {
            while self.advance_checking() {}
            self.settle_checking();
        }
    }

    pub(super) fn checking_has_work(&self) -> bool {
        match self.checking.findings.get() {
            None => self.wants_findings(),
            Some(None) => false,
            Some(Some(findings)) => findings.trials.get().is_none() && !self.results_have_work(),
        }
    }

    /// Checks the text, or else tries the calls that its types suggest. Says whether it did either.
    pub(super) fn advance_checking(&self) -> bool {
        if !self.checking_has_work() {
            return false;
        }
        if let Some(Some(findings)) = self.checking.findings.get() {
            findings.trials.get_or_init(|| self.try_calls(&findings.checked).unwrap_or_default());
        } else {
            let checked = types::check(&self.link.source, self.link.settings.lang).ok();
            let findings = |checked| Rc::new(Findings { checked, trials: OnceCell::new() });
            self.checking.findings.get_or_init(|| checked.map(findings));
        }
        true
    }

    pub(super) fn settle_checking(&mut self) {
        let Some(Some(findings)) = self.checking.findings.get() else { return };
        self.checking.earlier = None;
        if let Some(call) = findings.trials.get().and_then(|trials| trials.suggestion.clone()) {
            self.results.suggestion = Some(call);
        }
    }

    fn try_calls(&self, checked: &Checked) -> Option<Trials> {
        if let Some((toplevel, suggests)) = self.finished_toplevel() {
            let suggested = suggests.then_some(self.results.suggestion.as_deref());
            return Some(toplevel.borrow().trials(checked, suggested));
        }
        checked.errors.iter().find(|error| !error.trials.is_empty())?;
        let settings = &self.link.settings;
        let file = Rc::new(settings.parse_file(&self.link.source).ok()?);
        let mut toplevel = Toplevel::new(file, settings, EVAL_STEPS, Pace::QuickFirst);
        toplevel.advance(PHRASE_WORK);
        Some(toplevel.trials(checked, None))
    }
}
