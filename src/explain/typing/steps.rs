//! Inference as numbered steps: the derivation, then unification, then the solution applied.

use super::unification::case_explanation;
use super::{binding, equation, joined};
use crate::derivation::{Folds, JudgementId, ROOT};
use crate::explain::{quote, quoted};
use crate::limits::{PROOF_DEPTH, PROOF_LINES};
use crate::semantics::Generalize;
use crate::syntax::Name;
use crate::types::book::{Note, Premise, Relation, Typing};

/// Three lines for each rule: its name, its conclusion, and what it says.
const RULES: &str = include_str!("rules.txt");

/// Lines of a derivation that are open, besides those on the way to the current one.
const OPEN_LINES: usize = 120;

/// Characters of a sentence's list of constraints.
const ROOM: usize = 400;

/// What one step or one judgement says. Code stands between backquotes.
#[non_exhaustive]
pub struct Explanation {
    pub title: String,
    pub text: String,
    /// The conclusion of the rule in use.
    pub rule: Option<&'static str>,
    /// The judgement whose code it is about.
    pub(crate) about: Option<JudgementId>,
}

impl Explanation {
    pub(super) fn new(title: &str, text: String) -> Explanation {
        Explanation { title: title.into(), text, rule: None, about: None }
    }
}

/// Where a step is in the inference.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    /// At this moment of the derivation.
    Deriving(usize),
    /// At this row of the unification.
    Unifying(usize),
    /// After this many bindings have been applied to the type.
    Applying(usize),
}

impl Typing {
    /// The rows of the unification: one before each step, and one for a solution.
    pub(crate) fn unification_rows(&self) -> usize {
        self.unification.as_ref().map_or(0, |it| it.steps.len() + usize::from(it.is_solved()))
    }

    /// The number of the inference's last step. Step 0 begins the root.
    pub fn last_step(&self) -> usize {
        let solved = self.unification.as_ref().filter(|_| self.solved_type().is_some());
        let bindings = solved.map_or(0, |it| it.solution.bindings.len());
        self.moments.len() + self.unification_rows() + bindings - 1
    }

    /// The step at which a line of the derivation appears.
    pub fn appears(&self, line: Premise) -> usize {
        match line {
            Premise::Judgement(id) => self.judgements[id].appears,
            Premise::Note(moment) => moment,
        }
    }

    pub(crate) fn stage(&self, step: usize) -> Stage {
        let (step, rows) = (step.min(self.last_step()), self.unification_rows());
        match step.checked_sub(self.moments.len()) {
            None => Stage::Deriving(step),
            Some(row) if row < rows => Stage::Unifying(row),
            Some(row) => Stage::Applying(row + 1 - rows),
        }
    }

    pub fn explain_step(&self, step: usize) -> Explanation {
        let unification = self.unification.as_ref().filter(|_| step < self.last_step());
        match (self.stage(step), unification) {
            (Stage::Deriving(moment), _) if step < self.last_step() => {
                match &self.moments[moment] {
                    (id, Some(note)) => Explanation { about: Some(*id), ..self.explain_note(note) },
                    (id, None) => {
                        self.explain_judgement(*id, self.judgements[*id].concluded == moment)
                    }
                }
            }
            (Stage::Unifying(row), Some(unification)) if row < unification.steps.len() => {
                let about = Some(self.constraints[self.solved[unification.source(row)]].about);
                Explanation { about, ..case_explanation(unification, row) }
            }
            (stage, Some(unification)) => {
                let (title, count) = match stage {
                    Stage::Applying(count) => ("Next: the next binding", count),
                    _ => ("Next: apply the solution", 0),
                };
                let next =
                    unification.solution.bindings.get(count).map(binding).unwrap_or_default();
                let text = format!(
                    "The bindings are applied to the type in order. {} is next.",
                    quote(&next)
                );
                Explanation::new(title, text)
            }
            (_, None) => self.ending_sentence(),
        }
    }

    /// A judgement's rule, and once it is concluded, what that gave.
    pub(crate) fn explain_judgement(&self, id: JudgementId, is_concluded: bool) -> Explanation {
        let judgement = &self.judgements[id];
        let mut lines = RULES.lines();
        if !lines.any(|line| line == judgement.rule) {
            return self.ending_sentence();
        }
        let (rule, mut text) = (lines.next(), String::from(lines.next().unwrap_or_default()));
        let is_inference = self.relation == Relation::Inference;
        if let Some(ty) = judgement.ty.as_ref().filter(|_| is_concluded && is_inference) {
            let mut own = judgement.constraints.iter().map(|&index| {
                let constraint = &self.constraints[index];
                format!("{}, since {}", quote(&equation(&constraint.sides)), constraint.reason)
            });
            let gets = format!("{} gets the type `{ty}`", quoted(&judgement.term));
            text = match judgement.constraints.is_empty() {
                true => format!("{text} {gets}, with no new constraint."),
                false => format!("{gets}. The rule adds {}.", joined(&mut own, "; and ", ROOM)),
            };
        }
        let title = format!("The rule for {}", judgement.rule);
        Explanation { title, text, rule: rule.filter(|_| is_inference), about: Some(id) }
    }

    fn explain_note(&self, note: &Note) -> Explanation {
        let names =
            |names: &[Name]| joined(&mut names.iter().map(|it| format!("`{it}`")), ", ", ROOM);
        let (title, text) = match note {
            Note::Instantiate(scheme, _) => {
                let text = format!(
                    "The scheme quantifies {}. Each use gets fresh variables in their place, so that \
                     each use can have a type of its own.",
                    names(&scheme.quantified)
                );
                ("Instantiate", text)
            }
            Note::Solve(_, Some(_)) => {
                let text = "To see which variables are still open, the definition's constraints are \
                            solved now. They also stay in the set.";
                ("Generalize: solve", text.into())
            }
            Note::Solve(_, None) => {
                let text = "The definition's constraints have no solution, so nothing is \
                            generalized. Unification will show why.";
                ("Generalize: solve", text.into())
            }
            Note::Apply { name, before, after, changed } => {
                let also = if changed.is_empty() { "" } else { " It changes the environment too." };
                let text = format!(
                    "The solution takes the type of `{name}` from `{before}` to `{after}`.{also}"
                );
                ("Generalize: apply", text)
            }
            Note::Quantify { entry, in_env, restricted } => {
                let quantified = &self.entries[*entry].scheme.quantified;
                let reasons = [
                    (quantified, "Quantified, since nothing in the environment depends on it"),
                    (in_env, "Not quantified, since it is free in the environment"),
                    (
                        restricted,
                        "Not quantified, since the definition is no value and could make a ref",
                    ),
                ];
                let mut text = String::new();
                for (variables, reason) in reasons.into_iter().filter(|it| !it.0.is_empty()) {
                    text += &format!("{reason}: {}. ", names(variables));
                }
                if text.is_empty() {
                    text = "The type has no variable to quantify. ".into();
                }
                (
                    "Generalize: quantify",
                    format!("{text}The body gets {}.", quote(&self.entry(*entry))),
                )
            }
            Note::Keep(entry) => {
                let reason = if self.generalize == Generalize::Never {
                    "Without `generalize`, every"
                } else {
                    "Every"
                };
                let text =
                    format!("{reason} use shares the one type {}.", quote(&self.entry(*entry)));
                ("Not generalized", text)
            }
        };
        Explanation::new(title, text)
    }

    pub fn folds_from(&self, root: JudgementId) -> Folds {
        Folds::fitting(self, root, PROOF_DEPTH, OPEN_LINES)
    }

    /// Folds that show a judgement. If it is deep, the root is a judgement on the way to it.
    pub fn folds_around(&self, id: JudgementId) -> Folds {
        let way = self.way_out(id);
        // The root moves by half the depth that fits, so that it stays put for many steps.
        let stride = PROOF_DEPTH / 2;
        let hidden = way.len().saturating_sub(stride) / stride * stride;
        let way = &way[..way.len() - hidden];
        let mut folds = self.folds_from(way.last().copied().unwrap_or(ROOT));
        for &outer in way {
            folds.open(self, outer, 0);
        }
        match folds.lines(self, PROOF_LINES).iter().any(|line| line.judgement() == Some(id)) {
            true => folds,
            false => self.folds_from(id),
        }
    }
}
