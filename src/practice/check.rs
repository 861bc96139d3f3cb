//! Judges a written trace, in slices of bounded work.
//!
//! Each way to read the first term gets an [`Attempt`], until one is right. If none is, the same is
//! done under other settings, to name any that would make the trace right.

use std::collections::VecDeque;
use std::rc::Rc;

use super::alternatives::{self, alternatives};
use super::attempt::{Attempt, Conclusion, Context, Finding};
use super::written::{Lets, Script};
use super::{Diagnosis, Mistake, Verdict};
use crate::limits::{
    ALTERNATIVE_BYTES, ALTERNATIVE_WORK, ALTERNATIVE_WORK_A_BYTE, CHECK_STEPS, CHECK_WORK_A_STEP,
};
use crate::semantics::Settings;
use crate::syntax::{Census, Diagnostic, Language, Program};

/// Judges a trace. With `start`, it must be a trace of that program. An error is a text that
/// cannot be read or may have been misread, at a place before which every line is right.
pub fn check(
    text: &str,
    settings: &Settings,
    start: Option<&Program>,
) -> Result<Verdict, Diagnostic> {
    Check::new(text, settings, start)?.finish()
}

/// A check in progress.
pub struct Check {
    /// The text cut into entries, in each way that it can be.
    scripts: Vec<Rc<Script>>,
    context: Context,
    settings: Settings,
    /// The attempts under one choice of settings that are still to finish, the current one first.
    attempts: VecDeque<Attempt>,
    /// Those settings, unless they are the chosen ones, and the ones to try after them.
    trying: Option<Settings>,
    untried: Option<VecDeque<Settings>>,
    /// The attempt under the chosen settings that got furthest.
    best: Option<Conclusion>,
    /// Other settings under which more lines are right, and the line that is then wrong.
    further: Option<(Settings, usize, usize)>,
    max_steps: u64,
    /// The work done under the settings that are being tried.
    work: u64,
}

impl Check {
    pub fn new(
        text: &str,
        settings: &Settings,
        start: Option<&Program>,
    ) -> Result<Check, Diagnostic> {
        Check::within(text, settings, start.cloned().map_or(Context::None, Context::Assigned))
    }

    /// Like [`Check::new`] with no `start`, but the trace may use what `program` defines.
    pub fn in_scope_of(
        text: &str,
        settings: &Settings,
        program: &Program,
    ) -> Result<Check, Diagnostic> {
        Check::within(text, settings, Context::InScope(program.clone()))
    }

    fn within(text: &str, settings: &Settings, context: Context) -> Result<Check, Diagnostic> {
        let script = |lets| Script::new(text, lets, context.program()).map(Rc::new);
        let mut scripts = vec![script(Lets::Abbreviate)?];
        if scripts[0].has_lets {
            scripts.extend(script(Lets::BelongToProgram));
        }
        let mut check = Check {
            scripts,
            context,
            settings: settings.clone(),
            attempts: VecDeque::new(),
            trying: None,
            untried: None,
            best: None,
            further: None,
            max_steps: CHECK_STEPS,
            work: 0,
        };
        check.attempts = check.attempts(settings).map_err(|error| check.locate(error))?;
        Ok(check)
    }

    /// Sets how many steps the `-->*` lines may stand for, all together.
    pub fn max_steps(self, max_steps: Option<u64>) -> Check {
        Check { max_steps: max_steps.unwrap_or(CHECK_STEPS), ..self }
    }

    pub fn finish(mut self) -> Result<Verdict, Diagnostic> {
        loop {
            if let Some(verdict) = self.advance(u64::MAX)? {
                return Ok(verdict);
            }
        }
    }

    /// Does about this much work, as `Timeline::advance` does. It is over once there is a verdict.
    pub fn advance(&mut self, work: u64) -> Result<Option<Verdict>, Diagnostic> {
        let mut done = 0;
        while done < work {
            let start = Census::now();
            let result = self.proceed();
            let spent = 1 + start.work_since();
            (done, self.work) = (done + spent, self.work + spent);
            match result {
                Some(Ok(verdict)) => {
                    let span = verdict.span.clone().map(|span| self.scripts[0].locate(span));
                    return Ok(Some(Verdict { span, ..verdict }));
                }
                Some(Err(error)) => return Err(self.locate(error)),
                None => {}
            }
        }
        Ok(None)
    }

    fn locate(&self, error: Diagnostic) -> Diagnostic {
        Diagnostic { span: self.scripts[0].locate(error.span.clone()), ..error }
    }

    /// There is at least one, or else the first term cannot be read.
    fn attempts(&self, settings: &Settings) -> Result<VecDeque<Attempt>, Diagnostic> {
        let each = self.scripts.iter().map(|script| Attempt::all(script, settings, &self.context));
        let (mut attempts, mut error) = (VecDeque::new(), None);
        for result in each {
            match result {
                Ok(more) => attempts.extend(more),
                Err(unreadable) => _ = error.get_or_insert(unreadable),
            }
        }
        error.filter(|_| attempts.is_empty()).map_or(Ok(attempts), Err)
    }

    fn proceed(&mut self) -> Option<Result<Verdict, Diagnostic>> {
        let is_spent = self.work > self.allowed_work();
        let Some(attempt) = self.attempts.front_mut() else { return self.try_other_settings() };
        let conclusion = match is_spent {
            true => attempt.give_up(),
            false => attempt.proceed(self.max_steps, self.trying.is_none())?,
        };
        self.attempts.pop_front();
        if is_spent {
            self.attempts.clear();
        }
        let right_lines = self.best.as_ref().map(|best| best.right_lines);
        match (self.trying.clone(), conclusion) {
            (None, Conclusion { finding: Finding::Verdict(verdict), .. }) if verdict.correct => {
                return Some(Ok(verdict));
            }
            (None, conclusion) if Some(conclusion.right_lines) > right_lines => {
                self.best = Some(conclusion);
            }
            (None, _) => {}
            (Some(other), Conclusion { finding: Finding::Verdict(it), .. }) if it.correct => {
                return Some(Ok(self.best.take()?.right_under(&self.settings, &other)));
            }
            (Some(other), Conclusion { right_lines: more, place, .. }) => {
                if Some(more) > self.further.as_ref().map(|further| further.1).or(right_lines) {
                    self.further = Some((other, more, place.line));
                }
            }
        }
        None
    }

    fn allowed_work(&self) -> u64 {
        match self.trying {
            None => self.max_steps.max(CHECK_STEPS).saturating_mul(CHECK_WORK_A_STEP),
            Some(_) => ALTERNATIVE_WORK + ALTERNATIVE_WORK_A_BYTE * self.scripts[0].bytes() as u64,
        }
    }

    /// Moves on to the next settings, or gives the result if there are no more.
    fn try_other_settings(&mut self) -> Option<Result<Verdict, Diagnostic>> {
        let Some(best) = &self.best else {
            return Some(Err(Diagnostic::new("Already checked", "This check is over.", 0..0)));
        };
        let untried = self.untried.get_or_insert_with(|| {
            // A lambda term may run for ever in one order and not in another.
            let has_verdict = !matches!(&best.finding, Finding::Verdict(verdict) if verdict.limit);
            let may_differ = has_verdict || best.language == Language::Lambda;
            let is_worth_trying = may_differ && self.scripts[0].bytes() <= ALTERNATIVE_BYTES;
            alternatives(&self.settings, best.language, &best.program)
                .filter(|_| is_worth_trying)
                .collect()
        });
        let Some(other) = untried.pop_front() else {
            let further = self.further.take().map(|(other, _, line)| (other, line));
            return Some(self.best.take()?.wrong_throughout(&self.settings, further));
        };
        self.attempts = self.attempts(&other).unwrap_or_default();
        (self.trying, self.work) = (Some(other), 0);
        None
    }
}

impl Conclusion {
    /// The verdict under the `chosen` settings, on a trace that is right under `other`.
    fn right_under(self, chosen: &Settings, other: &Settings) -> Verdict {
        let settings = alternatives::differences(chosen, other);
        let offer = format!("The whole trace is right {}.", alternatives::describe(&settings));
        let is_misread = chosen.letters != other.letters;
        let unnamed = |message: String| Diagnosis::new(Mistake::Other, message);
        let verdict = match (self.finding, self.free_variable) {
            (Finding::Verdict(verdict), _) if verdict.limit => {
                Verdict { message: format!("{} {offer}", verdict.message), ..verdict }
            }
            _ if is_misread => {
                let reading = if chosen.letters { "as variables" } else { "as one name" };
                let message =
                    format!("Letters with no space between them were read {reading}. {offer}");
                Verdict::wrong(self.place, unnamed(message))
            }
            (_, Some(name)) => {
                let message = format!("{} {offer}", alternatives::free_variable(chosen, name));
                Verdict::wrong(self.place, unnamed(message))
            }
            (Finding::Verdict(Verdict { diagnosis: Some(it), .. }), None) => {
                let (message, remedy) = match it.remedy.is_empty() {
                    true => (format!("{} {offer}", it.message), it.remedy.clone()),
                    false => (it.message.clone(), format!("{} {offer}", it.remedy)),
                };
                Verdict::wrong(self.place, Diagnosis { message, remedy, ..it })
            }
            (Finding::Verdict(_) | Finding::Unreadable(_), None) => {
                let message = format!("This line does not follow under these settings. {offer}");
                Verdict::wrong(self.place, unnamed(message))
            }
        };
        Verdict { settings, ..verdict }
    }

    /// The result when no settings make the trace right. Under `further`, it goes wrong later.
    fn wrong_throughout(
        self,
        chosen: &Settings,
        further: Option<(Settings, usize)>,
    ) -> Result<Verdict, Diagnostic> {
        let later = further.as_ref().map(|(other, line)| {
            let how = alternatives::describe(&alternatives::differences(chosen, other));
            format!("This line is right {how}, and then line {line} needs another look.")
        });
        let is_misread = further.is_some_and(|(other, _)| other.letters && !chosen.letters);
        match (self.finding, later, self.free_variable) {
            (_, Some(later), _) if is_misread => {
                let message = "Letters with no space between them were read as one name.";
                Err(super::written::misread(message, self.place.span).with_hint(&later))
            }
            (Finding::Verdict(_), Some(later), Some(name)) => {
                let message = format!("{} {later}", alternatives::free_variable(chosen, name));
                Ok(Verdict::wrong(self.place, Diagnosis::new(Mistake::Other, message)))
            }
            (Finding::Verdict(verdict), ..) => Ok(verdict),
            (Finding::Unreadable(error), ..) => Err(error),
        }
    }
}
