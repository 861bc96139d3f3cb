//! How the derivation of a type ends: with the type, or with why there is none and where.

use super::unification::case_explanation;
use super::{Explanation, equation, notation::type_line};
use crate::derivation::JudgementId;
use crate::explain::{number, quote, quoted};
use crate::limits::{INFERENCE_WORK, INFERRED_TYPE_NODES, TYPE_DEPTH, TYPING_JUDGEMENTS};
use crate::semantics::Generalize;
use crate::syntax::{Diagnostic, View};
use crate::types::Type;
use crate::types::book::{Ending, Limit, Relation, Renaming, Typing};

/// Names of a definition whose types the last sentence gives.
const LISTED_NAMES: usize = 8;

impl Typing {
    pub(crate) fn failed_constraint(&self) -> Option<usize> {
        match self.ending {
            Ending::Unsolvable(index) => Some(index),
            Ending::Typed(_) | Ending::Unbound(_) | Ending::Limit(_) => None,
        }
    }

    /// The judgement of the code that is to blame.
    pub(crate) fn fault(&self) -> Option<JudgementId> {
        match self.ending {
            Ending::Unsolvable(index) => Some(self.constraints[index].about),
            Ending::Unbound(id) => Some(id),
            Ending::Typed(_) | Ending::Limit(_) => None,
        }
    }

    /// Where a constraint is from, as a sentence.
    pub(super) fn provenance(&self, index: usize) -> String {
        let constraint = &self.constraints[index];
        let code = quoted(&self.judgements[constraint.about].term);
        match self.relation {
            Relation::Inference => {
                format!(
                    "{} comes from {code}: {}.",
                    quote(&equation(&constraint.sides)),
                    constraint.reason
                )
            }
            Relation::Checking => format!("The rule fails at {code}: {}.", constraint.reason),
        }
    }

    pub(crate) fn ending_sentence(&self) -> Explanation {
        let mut explanation = match &self.ending {
            Ending::Typed(ty) => Explanation::new("Typed", self.types_found(ty)),
            Ending::Unsolvable(index) => {
                let failure = self
                    .unification
                    .as_ref()
                    .and_then(|it| Some(case_explanation(it, it.failure()?)));
                let text = failure.map(|it| it.text).unwrap_or_default();
                Explanation::new("No type", format!("{text} {}", self.provenance(*index)))
            }
            Ending::Unbound(id) => {
                let (title, fault) = match self.judgements[*id].term.view() {
                    View::Construct { .. } => ("No such constructor", "fits no declaration"),
                    _ => ("Unbound name", "is not in the environment"),
                };
                let text = format!(
                    "{} {fault}. Either nothing defines it before here, or its definition has no type.",
                    quoted(&self.judgements[*id].term)
                );
                Explanation::new(title, text)
            }
            Ending::Limit(limit) => Explanation::new("Unfinished", limit_sentence(*limit)),
        };
        explanation.about = self.fault();
        explanation
    }

    fn types_found(&self, ty: &Type) -> String {
        let sentence = |opening: String, written: String, ty: &Type| {
            let renamed = Renaming::default().rename(ty);
            match renamed == *ty {
                true => format!("{opening} {}.", quote(&written)),
                false => format!("{opening} {}, which OCaml writes `{renamed}`.", quote(&written)),
            }
        };
        let named = self.defined.iter().take(LISTED_NAMES);
        let named =
            named.map(|(name, ty)| sentence("So".into(), type_line(*name, &ty.to_string()), ty));
        match self.defined.is_empty() {
            true => sentence("The type is".into(), ty.to_string(), ty),
            false => named.collect::<Vec<_>>().join(" "),
        }
    }
}

pub(super) fn limit_sentence(limit: Limit) -> String {
    let reached = match limit {
        Limit::TypeSize => format!(
            "{} parts in one type, nested {TYPE_DEPTH} deep",
            number(INFERRED_TYPE_NODES as u64)
        ),
        Limit::Judgements => format!("{} judgements", number(TYPING_JUDGEMENTS as u64)),
        Limit::Work => format!("{} parts of types visited", number(INFERENCE_WORK as u64)),
    };
    format!("It stopped at the limit of {reached}.")
}

/// Why there is no type, at its place in the text that the term was written in.
pub(crate) fn failure(typing: &Typing) -> Option<Diagnostic> {
    let Explanation { title, text, about, .. } = typing.ending_sentence();
    let origin = typing.judgements[about.unwrap_or(0)].term.written_at();
    let span = origin.map_or(0..0, |origin| origin.span());
    let mut problem = Diagnostic::new(&title, &text, span);
    problem.hint = remarks(typing).into_iter().next();
    typing.solved_type().is_none().then_some(problem)
}

/// Where the book's answer is not OCaml's, a sentence that says so.
pub(crate) fn remarks(typing: &Typing) -> Vec<String> {
    let comparison =
        "The book's `<=` takes integers, and OCaml's takes any two values of one type.";
    let remark = match (&typing.ending, typing.is_accepted) {
        (Ending::Typed(_), Some(false)) if typing.generalize == Generalize::Always => {
            "OCaml refuses this program. It generalizes only the types of values, because a ref \
             with a polymorphic type could be filled at one type and read at another."
                .into()
        }
        (Ending::Typed(_), Some(false)) => "OCaml refuses this program all the same.".into(),
        (Ending::Unsolvable(_), Some(true)) => {
            let never = typing.generalize == Generalize::Never;
            let reason = match () {
                _ if never && typing.has_let() => {
                    "It generalizes, so a name that `let` binds can be used at several types."
                }
                _ if typing.compares_integers => comparison,
                _ => "Its rules go beyond the book's.",
            };
            format!("OCaml accepts this program. {reason}")
        }
        (Ending::Typed(ty), _) if typing.compares_integers && matches!(ty, Type::Arrow(_)) => {
            comparison.into()
        }
        _ => return Vec::new(),
    };
    vec![remark]
}
