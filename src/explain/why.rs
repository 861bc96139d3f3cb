//! Why a step is a step: its derivation, from the axiom out through the context rules.

use super::derivation::{Notation, Part};
use super::sheet::{Relation, SheetRule, sheet};
use super::vocabulary::vocabulary;
use super::{Code, Look, Marks, count};
use crate::derivation::{JudgementId, Tree};
use crate::semantics::context::is_delayed;
use crate::semantics::{Context, Outcome, Rule, State, Step};
use crate::syntax::{Form, Name, Path, Term, View};

/// Nodes of one term of the derivation that are shown before the rest is folded.
const NODES: usize = 30;

/// One line `from --> to`, which the line before it justifies.
pub struct Inference {
    pub from: Code,
    /// `None` where nothing steps: `from -/->`.
    pub to: Option<Code>,
    /// The rule on the sheet. A term that does not step has none at the top.
    pub rule: Option<SheetRule>,
}

pub struct Why {
    /// The axiom first, and then the context rules from the inside out.
    pub inferences: Vec<Inference>,
    /// How many more context rules lead from the last of these to the whole term.
    pub hidden: usize,
    /// Whether some lines write `e` and `e'` for the two sides of the line before.
    pub abbreviates: bool,
}

impl Why {
    /// For the step from `state`, with at most `most` context rules. A term of more than
    /// `whole` nodes writes its hole as a letter. `None` if the run ends other than by being stuck.
    pub fn new(state: &State, look: Look, most: usize, whole: usize) -> Option<Why> {
        let step = match state.record() {
            Ok(step) => Some(step),
            Err(Outcome::Stuck(_)) => None,
            Err(_) => return None,
        };
        let rules = sheet(Relation::Small, state.language(), state.settings());
        let look = Look { budget: NODES.max(whole), abbreviate: false, ..look };
        let marks = [if step.is_some() { Marks::REDEX } else { Marks::STUCK }, Marks::RESULT];
        let infer = |sides: &[Term], path: &Path, name: Option<&str>| {
            let code = |side: usize| {
                Some(Code::marked(sides.get(side)?, &[(path.clone(), marks[side])], look, &[]))
            };
            let rule = rules.iter().find(|rule| Some(rule.name) == name).cloned();
            Some(Inference { from: code(0)?, to: code(1), rule })
        };

        let mut sides = vec![state.focus().clone()];
        sides.extend(step.as_ref().map(|step| step.result.clone()));
        let (axiom, mut path) = (step.as_ref().map(axiom_name), Path::new());
        let (inferences, hidden) =
            (vec![infer(&sides, &path, axiom)?], state.depth().saturating_sub(most));
        let mut why = Why { inferences, hidden, abbreviates: false };
        for context in state.contexts().take(most) {
            let plug =
                |inner: &Term| context.parent.clone().with_child(context.hole, inner.clone());
            let is_crowded = plug(&sides[0]).size() > whole && sides[0].size() > 3;
            why.abbreviates |= is_crowded;
            if why.abbreviates {
                let letters = ["e", "e'"].map(|letter| Term::var(Name::new(letter)));
                (sides, path) = (letters[..sides.len()].to_vec(), Path::new());
            }
            sides = sides.iter().map(plug).collect();
            path.insert(0, context.hole);
            why.inferences.push(infer(&sides, &path, Some(context_name(context)))?);
        }
        Some(why)
    }

    /// The same as a derivation, whose root is the outermost inference.
    pub fn derivation(&self) -> impl Notation {
        StepDerivation { why: self, premises: (1..self.inferences.len()).collect() }
    }
}

/// Judgements are numbered from the outside in, and each but the axiom has the next as its premise.
struct StepDerivation<'a> {
    why: &'a Why,
    premises: Vec<JudgementId>,
}

impl StepDerivation<'_> {
    fn inference(&self, id: JudgementId) -> &Inference {
        &self.why.inferences[self.premises.len() - id]
    }
}

impl Tree for StepDerivation<'_> {
    type Premise = JudgementId;

    fn premises(&self, id: JudgementId) -> &[JudgementId] {
        self.premises.get(id..=id).unwrap_or_default()
    }

    fn rule_name(&self, id: JudgementId) -> &'static str {
        self.inference(id).rule_name()
    }

    fn is_unexpanded(&self, _: JudgementId) -> bool {
        false
    }

    fn fails(&self, id: JudgementId) -> bool {
        self.inference(id).to.is_none()
    }
}

impl Notation for StepDerivation<'_> {
    /// Its terms were printed with their marks by `Why::new`, so `look` changes nothing.
    fn parts(&self, id: &JudgementId, _: Look, is_concluded: bool) -> Vec<Part> {
        let inference = self.inference(*id);
        match is_concluded {
            true => inference.parts(),
            false => vec![Part::Code(inference.from.clone()), Part::Sign("-->"), Part::Sign("?")],
        }
    }

    fn size(&self, id: JudgementId) -> usize {
        self.inference(id).from.node_count()
    }

    fn closing(&self) -> Vec<String> {
        let mut closing = Vec::new();
        if self.why.hidden > 0 {
            let hidden = count(self.why.hidden as u64, "more context rule");
            closing.push(format!("From the first line to the whole term takes {hidden}."));
        }
        if self.why.abbreviates {
            closing.push("`e` and `e'` stand for the two sides of the premise.".into());
        }
        closing
    }
}

impl Inference {
    pub fn text(&self) -> String {
        Part::join(&self.parts())
    }

    fn parts(&self) -> Vec<Part> {
        let from = Part::Code(self.from.clone());
        match &self.to {
            Some(to) => vec![from, Part::Sign("-->"), Part::Code(to.clone())],
            None => vec![from, Part::Sign("-/->")],
        }
    }

    /// The name that the trace has for an axiom, or that the sheet has for a context rule.
    pub fn rule_name(&self) -> &'static str {
        match self.rule.as_ref().map(|rule| rule.name) {
            Some("call" | "function-arms") => Rule::Apply.name(),
            name => name.unwrap_or("no rule"),
        }
    }
}

/// The sheet has three rules where the trace says `apply`.
fn axiom_name(step: &Step) -> &'static str {
    match (step.rule, step.redex.view()) {
        (Rule::Apply, View::Apply { function, .. }) if *function.form() == Form::Function => {
            "function-arms"
        }
        (Rule::Apply, _) if step.account.called.is_some() => "call",
        (rule, _) => rule.name(),
    }
}

fn context_name(Context { parent, hole }: &Context) -> &'static str {
    match vocabulary(parent).contexts {
        Some([first, later]) if !is_delayed(parent, *hole) => {
            if *hole == 0 {
                first
            } else {
                later
            }
        }
        // Only the strategies that reduce inside functions step in a part that waits.
        _ if matches!(parent.form(), Form::Fun { .. }) => "under fun",
        _ => "anywhere",
    }
}
