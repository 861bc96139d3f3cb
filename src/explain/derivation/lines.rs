//! One line of a derivation, as code and the words between.

use crate::explain::{Code, Look};
use crate::semantics::Definition;
use crate::semantics::big::{Demand, Derivation, Fact, JudgementId, Premise, Verdict};
use crate::semantics::definitions::references;
use crate::syntax::Term;
use crate::syntax::print::whole_up_to;

/// Functions of one definition that are named.
const NAMES: usize = 8;

#[derive(Clone)]
pub struct DerivationLine {
    pub premise: Premise,
    pub depth: usize,
    /// Nothing for the root, then "because" or "and".
    pub lead: &'static str,
    /// Its premises follow.
    pub is_open: bool,
    /// It has premises, and they do not follow.
    pub is_folded: bool,
    /// Some of its premises are past the last line.
    pub is_cut: bool,
    /// When the derivation is built up premise by premise, the moment at which the line appears,
    /// and that at which its value does.
    pub appears: usize,
    pub concluded: usize,
}

#[derive(Clone)]
pub enum Part {
    Code(Code),
    /// `==>`, `=` and the like.
    Sign(&'static str),
    Words(&'static str),
}

impl DerivationLine {
    pub(super) fn new(premise: Premise, depth: usize, is_first: bool, moment: usize) -> Self {
        DerivationLine {
            premise,
            depth,
            lead: match (depth, is_first) {
                (0, _) => "",
                (_, true) => "because",
                (_, false) => "and",
            },
            is_open: false,
            is_folded: false,
            is_cut: false,
            appears: moment,
            concluded: moment,
        }
    }

    pub fn judgement(&self) -> Option<JudgementId> {
        match self.premise {
            Premise::Judgement(id) => Some(id),
            Premise::Fact(_) => None,
        }
    }

    /// The equation `e{v/x} = e'` belongs in a list, but would double the width of a proof tree.
    pub fn is_in_tree(&self) -> bool {
        !matches!(self.premise, Premise::Fact(Fact::Substitutes { .. }))
    }

    /// The rule's name, or why there is none. It is empty for a fact and for an unknown rule.
    pub fn rule(&self, derivation: &Derivation) -> &'static str {
        match self.judgement().map(|id| derivation.judgement(id)) {
            Some(judgement) if matches!(judgement.verdict, Verdict::NoRule) => "no rule",
            judgement => judgement.and_then(|j| j.rule).map_or("", |rule| rule.name()),
        }
    }

    /// Until `is_concluded`, a judgement's value is a question mark.
    pub fn parts(&self, derivation: &Derivation, look: Look, is_concluded: bool) -> Vec<Part> {
        use Part::{Sign, Words};
        let code = |term: &Term| {
            let budget = whole_up_to(look.budget, term.size()).min(look.budget);
            Part::Code(Code::new(term, Look { budget, abbreviate: false, ..look }))
        };
        let fact = match &self.premise {
            Premise::Fact(fact) => fact,
            Premise::Judgement(id) => {
                let judgement = derivation.judgement(*id);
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
}

impl Part {
    pub fn join(parts: &[Part]) -> String {
        parts.iter().map(Part::text).collect::<Vec<_>>().join(" ")
    }

    pub fn text(&self) -> &str {
        match self {
            Part::Code(code) => code.text(),
            Part::Sign(text) | Part::Words(text) => text,
        }
    }
}
