//! One question of practice mode: the step from a line, and the judgement of each kind of answer.

use super::answer::Answer;
use super::diagnosis::Inquiry;
use super::elided::Elided;
use super::moves::{by_one_step, next};
use super::order::{ancestors, out_of_turn};
use super::variants::variants;
use super::written::{Reading, Trace};
use super::{Diagnosis, Mistake};
use crate::explain::{Code, Look, quoted};
use crate::limits::{DIAGNOSED_NODES, TYPED_NODES};
use crate::semantics::{Outcome, State, Step, Strategy, Window};
use crate::syntax::{Diagnostic, Form, Library, Path, Program, Role, Term};

pub struct Question<'a> {
    pub program: &'a Program,
    pub state: &'a State,
    /// `None` if the run ends here.
    pub step: Option<&'a Step>,
}

/// How a student may say that a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Value,
    Stuck,
    Exception,
}

/// Why an answer is not taken. Only a `Wrong` one counts against the student.
#[derive(Clone, Debug)]
pub enum Objection {
    Wrong(Diagnosis),
    Unreadable(Diagnostic),
    /// It is not an answer yet.
    Advice(String),
}

type Judgement = Result<(), Objection>;

fn wrong(mistake: Mistake, message: impl Into<String>) -> Judgement {
    Err(Objection::Wrong(Diagnosis::new(mistake, message)))
}

fn advise(advice: impl Into<String>) -> Judgement {
    Err(Objection::Advice(advice.into()))
}

impl Question<'_> {
    pub fn whole(&self) -> Window {
        self.state.window(usize::MAX)
    }

    /// Whether `raise` is to be seen in the line, as it can be even in Core OCaml.
    pub fn raises(&self) -> bool {
        self.state.window(8).term.free_names().contains(Library::raise().name())
    }

    /// What a click means. An application has no word of its own, so a click on a value, a name
    /// or a pattern picks the nearest term around it that has something left to do.
    pub fn meant_by(&self, clicked: &[usize]) -> Path {
        let whole = self.whole().term;
        let in_pattern =
            ancestors(&whole, clicked).zip(clicked).position(|(t, &i)| t.role(i) == Role::Pattern);
        let clicked = &clicked[..in_pattern.unwrap_or(clicked.len())];
        let computes = |term: &Term| {
            let is_part = matches!(term.form(), Form::Var(_) | Form::Arm | Form::End)
                || term.form().is_data();
            !is_part && !term.is_value() && term.missing_arguments() == 0
        };
        let chain: Vec<&Term> = ancestors(&whole, clicked).chain(whole.at(clicked)).collect();
        clicked[..chain.iter().rposition(|term| computes(term)).unwrap_or(clicked.len())].to_vec()
    }

    pub fn judge_redex(&self, path: &[usize]) -> Judgement {
        let whole = self.whole();
        let Some(picked) = whole.term.at(path) else {
            return advise("Pick a part of the last line.");
        };
        match self.step {
            Some(_) if path == whole.path => Ok(()),
            _ if picked.is_value()
                || picked.form().is_data()
                || matches!(picked.form(), Form::Var(_)) =>
            {
                advise(format!(
                    "No rule has the form of {}. A redex is an operation.",
                    quoted(picked)
                ))
            }
            None if path == whole.path => wrong(
                Mistake::Other,
                format!("Look at {} again. Which rule would fit it?", quoted(picked)),
            ),
            _ => Err(Objection::Wrong(out_of_turn(&whole, path, self.state.settings()))),
        }
    }

    pub fn judge_claim(&self, claim: Claim) -> Judgement {
        let kind =
            if self.state.settings().strategy == Strategy::Value { "a value" } else { "finished" };
        match (self.state.clone().step(), claim) {
            (Err(Outcome::Value), Claim::Value)
            | (Err(Outcome::Stuck(_)), Claim::Stuck)
            | (Err(Outcome::Exception(_)), Claim::Exception) => Ok(()),
            (Ok(_), Claim::Value) => {
                wrong(Mistake::Unfinished, format!("This term is not {kind} yet."))
            }
            (Ok(_), _) => {
                wrong(Mistake::Unfinished, "A rule still applies to a part of this term.")
            }
            (_, Claim::Value) => wrong(Mistake::Other, format!("This term is not {kind}.")),
            (_, Claim::Stuck) => wrong(
                Mistake::Other,
                "A term is stuck only if it is neither a value nor an uncaught exception.",
            ),
            (_, Claim::Exception) => {
                wrong(Mistake::Other, "This term does not raise an exception.")
            }
        }
    }

    /// Whether the step can be answered by picking occurrences: they are all in the line, and no
    /// binder needs a new name, which only typing can give it.
    pub fn has_occurrences(&self) -> bool {
        let substitutions = self.step.map_or(&[][..], |step| &step.account.substitutions);
        let renames =
            || variants(self.state).iter().any(|v| v.mistake == Mistake::CapturedVariable);
        !substitutions.is_empty()
            && self.state.size() <= DIAGNOSED_NODES
            && substitutions.iter().all(|substituted| substituted.body_path.is_some())
            && !renames()
    }

    /// Whether there is a variable at `path` that may be picked as an occurrence.
    pub fn may_replace(&self, path: &[usize]) -> Judgement {
        let whole = self.whole();
        match whole.term.at(path).map(Term::form) {
            Some(Form::Var(_)) if path.starts_with(&whole.path) => Ok(()),
            Some(Form::Binder(name)) => {
                advise(format!("That `{name}` is a binder. Only its uses can be replaced."))
            }
            _ => advise("Pick variables inside the redex."),
        }
    }

    pub fn judge_occurrences(&self, picked: &[Path]) -> Judgement {
        let (Some(step), whole) = (self.step, self.whole()) else { return Ok(()) };
        let mut result = step.result.clone();
        for substituted in &step.account.substitutions {
            result = result
                .replace_at(&substituted.result_path, substituted.body.clone())
                .unwrap_or(result);
        }
        for path in picked {
            let Some(&Form::Var(name)) = whole.term.at(path).map(Term::form) else { continue };
            let replaced = step.account.substitutions.iter().find_map(|substituted| {
                let inside = path
                    .strip_prefix(&whole.path[..])?
                    .strip_prefix(&substituted.body_path.as_ref()?[..])?;
                let (_, value) = substituted.bindings.iter().rfind(|(bound, _)| *bound == name)?;
                result.replace_at(&[&substituted.result_path, inside].concat(), value.clone())
            });
            result = match replaced {
                Some(replaced) => replaced,
                None if step.account.bindings.iter().any(|(bound, _)| *bound == name) => {
                    let message = format!(
                        "One `{name}` that you picked is outside the scope of this binding."
                    );
                    return wrong(Mistake::Other, message);
                }
                None => {
                    return wrong(Mistake::Other, format!("This step gives no value to `{name}`."));
                }
            };
        }
        let term = whole.term.replace_at(&whole.path, result);
        let answer = term.and_then(|term| Answer::new(&term, self.state.settings()));
        let Some(answer) = answer.filter(|answer| answer.meets(&step.after).is_none()) else {
            return Ok(());
        };
        let inquiry = Inquiry { state: self.state, before: None, answer: &answer };
        let diagnosis = inquiry.wrong_step(self.state).unwrap_or_else(|| inquiry.step());
        Err(Objection::Wrong(inquiry.contrast(diagnosis, Some(step.after.term()))))
    }

    /// Whether the line is so long that only the redex is to be retyped.
    pub fn types_only_redex(&self) -> bool {
        self.state.size() > TYPED_NODES
    }

    fn to_retype(&self) -> State {
        match self.types_only_redex() {
            true => self.redex_alone(),
            false => self.state.clone(),
        }
    }

    fn redex_alone(&self) -> State {
        self.state.with_term(self.state.focus().clone(), self.state.settings())
    }

    /// The text to edit into the next term, and the bytes of the redex in it.
    pub fn draft(&self, lambda: bool) -> (String, std::ops::Range<usize>) {
        let Window { term, path, .. } = self.to_retype().window(usize::MAX);
        let code = Code::new(&term, Look { lambda, ..Look::default() });
        match code.find(&path).filter(|_| !code.is_folded()) {
            Some(redex) => (code.text().into(), code.range(redex)),
            None => Default::default(),
        }
    }

    pub fn judge_term(&self, text: &str) -> Judgement {
        let state = &self.to_retype();
        // A term that shows a map or applies a functor can only be compared as text.
        if next(state).is_some_and(|after| Elided::verbatim(text).fits(&after, None)) {
            return Ok(());
        }
        let (mut trace, readings) =
            Trace::one_term(text, self.program, state).map_err(Objection::Unreadable)?;
        let answers = || readings.iter().map(|reading| &reading.answer);
        let step_from = |state: &State| answers().find(|it| by_one_step(state, it).is_some());
        match step_from(state).or_else(|| step_from(self.state)) {
            Some(right) if right.substitutions().is_empty() => {
                let after = self.step.map_or(self.state, |step| &step.after);
                trace.take_cells(after).map_or(Ok(()), |cell| {
                    Err(cell.diagnose(after).map_or_else(Objection::Unreadable, Objection::Wrong))
                })
            }
            Some(_) => advise("Right so far. Now carry out the substitution."),
            None if answers().any(|answer| answer.meets(state).is_some()) => {
                advise("That is still the same term. Replace the redex with what it steps to.")
            }
            None if self.step.is_some() && step_from(&self.redex_alone()).is_some() => advise(
                "That is what the redex steps to. Now type the whole term, with that in its place.",
            ),
            None => match trace.credible(&readings).as_deref() {
                Ok([Reading { answer, .. }, ..]) => {
                    Err(Objection::Wrong(Inquiry { state, before: None, answer }.step()))
                }
                Ok([]) => advise("Type the next term first."),
                Err(doubt) => Err(Objection::Unreadable(doubt.at(0..0))),
            },
        }
    }
}
