//! A derivation of `==>` as a tree, and how its judgements are written.

use super::{Notation, Part, big_ending};
use crate::derivation::{self, Line, Tree};
use crate::explain::comparison::wrong_substitution;
use crate::explain::{Code, Look};
use crate::semantics::Definition;
use crate::semantics::big::{Demand, Derivation, Fact, JudgementId, Premise, Verdict};
use crate::semantics::definitions::references;
use crate::syntax::Term;
use crate::syntax::print::whole_up_to;

/// Functions of one definition that are named.
const NAMES: usize = 8;

pub type DerivationLine = Line<Premise>;

impl Tree for Derivation {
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
        self.judgement(id).is_unexpanded()
    }

    fn fails(&self, id: JudgementId) -> bool {
        matches!(self.judgement(id).verdict, Verdict::Fails | Verdict::NoRule)
    }
}

impl derivation::Premise for Premise {
    fn of_judgement(id: JudgementId) -> Premise {
        Premise::Judgement(id)
    }

    fn judgement(&self) -> Option<JudgementId> {
        match self {
            Premise::Judgement(id) => Some(*id),
            Premise::Fact(_) => None,
        }
    }

    /// The equation `e{v/x} = e'` belongs in a list, but would double the width of a proof tree.
    fn is_in_tree(&self) -> bool {
        !matches!(self, Premise::Fact(Fact::Substitutes { .. }))
    }
}

impl Notation for Derivation {
    fn parts(&self, premise: &Premise, look: Look, is_concluded: bool) -> Vec<Part> {
        use Part::{Sign, Words};
        let code = |term: &Term| {
            let budget = whole_up_to(look.budget, term.size()).min(look.budget);
            Part::Code(Code::new(term, Look { budget, abbreviate: false, ..look }))
        };
        let fact = match premise {
            Premise::Fact(fact) => fact,
            Premise::Judgement(id) => {
                let judgement = self.judgement(*id);
                let term = code(&judgement.term);
                let sign = Sign(if judgement.demand == Demand::Head { "==>h" } else { "==>" });
                return match &judgement.verdict {
                    Verdict::Value(v) | Verdict::Raises(v) if is_concluded => {
                        vec![term, sign, code(v)]
                    }
                    Verdict::NoRule | Verdict::Fails if is_concluded => vec![term, Sign("=/=>")],
                    _ => vec![term, sign, Sign("?")],
                };
            }
        };
        match fact {
            Fact::Computes { operation, result } => {
                vec![code(operation), Words("is"), code(result)]
            }
            Fact::Substitutes { written, result } => vec![code(written), Sign("="), code(result)],
            Fact::Matches { value, pattern } => vec![code(value), Words("matches"), code(pattern)],
            Fact::MatchesNothing { value } => vec![code(value), Words("matches no pattern")],
            Fact::Stores { location, contents } => {
                vec![code(location), Words("now holds"), code(contents)]
            }
            Fact::Prints(bytes) => vec![Words("it prints"), code(&Term::string(bytes.clone()))],
            Fact::Defines(Definition::Declaration(_)) => vec![Words("the declaration is noted")],
            Fact::Defines(Definition::Functions(group)) => {
                let mut parts = Vec::new();
                for (_, function) in references(group).iter().take(NAMES) {
                    parts.extend([Words("and"), code(function)]);
                }
                parts.push(Words(match group.functions.len() {
                    1 => "is defined",
                    ..=NAMES => "are defined",
                    _ => "and the rest are defined",
                }));
                parts.split_off(1)
            }
        }
    }

    fn size(&self, id: JudgementId) -> usize {
        self.judgement(id).term.size()
    }

    fn closing(&self) -> Vec<String> {
        let wrong = wrong_substitution(self.settings()).map(String::from);
        let failure = big_ending(self).filter(|ending| ending.kind != "value");
        failure.map(|ending| ending.to_string()).into_iter().chain(wrong).collect()
    }
}
