//! A derivation of `<env, e> ==> v` as a tree, and how its judgements are written.

use super::ending::ending;
use super::notation::Writer;
use crate::derivation::{JudgementId, Tree};
use crate::explain::derivation::{Formula, Notation, Part, Proof};
use crate::explain::export::{Picture, keyed_proof_picture};
use crate::explain::{Look, quote};
use crate::limits::{BRIEF_NODES, KEY_ENTRIES, PROOF_LINES, SCREEN_NODES, WRITTEN_ENVIRONMENT};
use crate::semantics::big::{Fact, Premise, Verdict};
use crate::semantics::environment::{Evaluation, Judgement, Machine, substituted};
use crate::syntax::Term;

/// Characters of an environment that are written out where room is short.
const SHORT_ENVIRONMENT: usize = 56;

pub struct Derivation<'a> {
    pub(super) evaluation: &'a Evaluation,
    pub(super) writer: Writer,
    is_dynamic: bool,
    /// Whether each judgement is followed by its term with the environment substituted in.
    pub shows_substituted: bool,
}

impl<'a> Derivation<'a> {
    /// `None` until the evaluation has started. `is_brief`: whether letters come sooner.
    pub fn new(evaluation: &'a Evaluation, is_brief: bool) -> Option<Derivation<'a>> {
        let is_dynamic = evaluation.last().map(Machine::is_dynamic)?;
        let writer =
            Writer::new(is_dynamic, if is_brief { SHORT_ENVIRONMENT } else { WRITTEN_ENVIRONMENT });
        Some(Derivation { evaluation, writer, is_dynamic, shows_substituted: false })
    }

    /// What the letters that have been written so far stand for.
    pub fn key(&self, look: Look, most: usize) -> Vec<String> {
        self.writer.key(look, most)
    }

    /// The proof tree, with its key under it.
    pub fn picture(&self, look: Look) -> Picture {
        let proof = Proof::new(self, look);
        keyed_proof_picture(&proof, &self.key(Look { budget: BRIEF_NODES, ..look }, PROOF_LINES))
    }

    /// The substitution model's term for a judgement. Dynamic scope has none.
    pub fn substituted(&self, id: JudgementId) -> Option<Term> {
        let Judgement { term, env, .. } = self.judgement(id);
        (!self.is_dynamic).then(|| substituted(term, env))
    }

    pub(super) fn judgement(&self, id: JudgementId) -> &Judgement {
        &self.evaluation.judgements()[id]
    }

    pub(super) fn fact(&self, fact: &Fact, look: Look) -> Vec<Part> {
        let code = |term: &Term| Part::Formula(Formula::new(self.writer.value(term, look)));
        match fact {
            Fact::Computes { operation, result } => {
                vec![code(operation), Part::Words("is"), code(result)]
            }
            Fact::Stores { location, contents } => {
                vec![code(location), Part::Words("now holds"), code(contents)]
            }
            Fact::Prints(bytes) => {
                vec![Part::Words("it prints"), code(&Term::string(bytes.clone()))]
            }
            // The environment of the next premise shows what these would say.
            Fact::Substitutes { .. }
            | Fact::Matches { .. }
            | Fact::MatchesNothing { .. }
            | Fact::Defines(_) => Vec::new(),
        }
    }
}

impl Tree for Derivation<'_> {
    type Premise = Premise;

    fn premises(&self, id: JudgementId) -> &[Premise] {
        &self.judgement(id).premises
    }

    fn rule_name(&self, id: JudgementId) -> &'static str {
        match (&self.judgement(id).verdict, self.judgement(id).rule) {
            (Verdict::NoRule, _) => "no rule",
            (_, rule) => rule.map_or("", |rule| rule.name()),
        }
    }

    fn is_unexpanded(&self, id: JudgementId) -> bool {
        self.judgement(id).is_unexpanded
    }

    fn fails(&self, id: JudgementId) -> bool {
        matches!(self.judgement(id).verdict, Verdict::Fails | Verdict::NoRule)
    }
}

impl Notation for Derivation<'_> {
    fn parts(&self, premise: &Premise, look: Look, is_concluded: bool) -> Vec<Part> {
        let id = match premise {
            Premise::Fact(fact) => return self.fact(fact, look),
            Premise::Judgement(id) => *id,
        };
        let Judgement { term, env, verdict, .. } = self.judgement(id);
        let (mut pair, term) = (Formula::new("<".into()), self.writer.value(term, look));
        pair.mark("environment", &self.writer.env(env, look));
        pair.push(&format!(", {term}>"));
        let mut parts = vec![Part::Formula(pair)];
        match verdict {
            Verdict::Value(value) | Verdict::Raises(value) if is_concluded => {
                let value = Formula::new(self.writer.value(value, look));
                parts.extend([Part::Sign("==>"), Part::Formula(value)]);
            }
            Verdict::NoRule | Verdict::Fails if is_concluded => parts.push(Part::Sign("=/=>")),
            _ => parts.extend([Part::Sign("==>"), Part::Sign("?")]),
        }
        let other = self.shows_substituted.then(|| self.substituted(id)).flatten();
        if let Some(other) = other.map(|it| self.writer.value(&it, look)).filter(|it| *it != term) {
            let mut beside = Formula::default();
            beside.mark("by-substitution", &format!("(* by substitution: {other} *)"));
            parts.push(Part::Formula(beside));
        }
        parts
    }

    fn size(&self, id: JudgementId) -> usize {
        self.judgement(id).term.size() + BRIEF_NODES
    }

    fn closing(&self) -> Vec<String> {
        let key = self.key(Look { budget: SCREEN_NODES, ..Look::default() }, KEY_ENTRIES);
        let failure = ending(self.evaluation).filter(|ending| ending.kind != "value");
        let key = key.iter().map(|entry| format!("where {}", quote(entry)));
        key.chain(failure.map(|ending| ending.to_string())).collect()
    }
}
