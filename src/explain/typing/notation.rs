//! How judgements, environments, constraints and substitutions are written.

use super::remarks;
use crate::derivation::JudgementId;
use crate::explain::derivation::{Formula, Notation, Part};
use crate::explain::{Code, Look, quote};
use crate::syntax::Name;
use crate::syntax::print::whole_up_to;
use crate::types::Type;
use crate::types::book::{Env, Note, Premise, Relation, Scheme, Typing};

/// Names of `I` that are spelled out.
const LISTED_NAMES: usize = 12;

/// The most characters of an environment or of a set of constraints that one line has.
const WIDEST: usize = 2_000;

pub(crate) fn equation([left, right]: &[Type; 2]) -> String {
    format!("{left} = {right}")
}

/// `{(int -> 'a) / 'b}`
pub(crate) fn binding((variable, ty): &(Name, Type)) -> String {
    match ty {
        Type::Arrow(_) | Type::Tuple(_) => format!("{{({ty}) / {variable}}}"),
        _ => format!("{{{ty} / {variable}}}"),
    }
}

/// The items with `separator` between them, and `…` for those after about `room` characters.
pub(crate) fn joined(
    items: &mut dyn Iterator<Item = String>,
    separator: &str,
    room: usize,
) -> String {
    let mut text = items.next().unwrap_or_else(|| "{}".into());
    for item in items {
        text += separator;
        if text.len() + item.len() > room {
            return text + "…";
        }
        text += &item;
    }
    text
}

fn scheme(Scheme { quantified, ty }: &Scheme) -> String {
    let names: String = quantified.iter().map(|name| format!("{name} ")).collect();
    format!("{names}{}{ty}", if quantified.is_empty() { "" } else { ". " })
}

/// `x : int`, or `( + ) : …`
pub(crate) fn type_line(name: Name, ty: &str) -> String {
    if name.is_symbolic() { format!("( {name} ) : {ty}") } else { format!("{name} : {ty}") }
}

/// A sentence that gives the types of the names from outside the term.
pub(crate) fn i_holds(typing: &Typing) -> Option<String> {
    let mut lines = Vec::new();
    for (name, of) in typing.outside.iter().filter(|_| typing.has_i()) {
        let line = quote(&type_line(*name, &scheme(of)));
        if lines.len() == LISTED_NAMES {
            lines.push("more".into());
            break;
        } else if !lines.contains(&line) {
            lines.push(line);
        }
    }
    let (last, others) = lines.split_last()?;
    let and = if others.is_empty() { "" } else { " and " };
    Some(format!("The environment `I` has {}{and}{last}.", others.join(", ")))
}

impl Typing {
    /// Checking has rules for the operators, and so needs no environment for them.
    fn has_i(&self) -> bool {
        let is_ruled = |name: Name| crate::syntax::Operator::from_symbol(&name.text()).is_some();
        self.outside
            .iter()
            .any(|(name, _)| self.relation == Relation::Inference || !is_ruled(*name))
    }

    pub(super) fn entry(&self, index: usize) -> String {
        type_line(self.entries[index].name, &scheme(&self.entries[index].scheme))
    }

    /// `I, x : 'a` for inference, and `{x:int}` for checking. The oldest names give way to `…`.
    fn env(&self, env: Env, room: usize) -> String {
        let (mut shown, mut names, mut width) = (Vec::new(), Vec::new(), 0);
        let is_inference = self.relation == Relation::Inference;
        let mut start = if self.has_i() { "I" } else { "{}" };
        for entry in self.entries_of(env) {
            let line = type_line(entry.name, &scheme(&entry.scheme));
            width += line.len() + 2;
            if width > room && !shown.is_empty() {
                start = "…";
                break;
            }
            if is_inference || !names.contains(&entry.name) {
                shown.push(if is_inference { line } else { line.replacen(" : ", ":", 1) });
                names.push(entry.name);
            }
        }
        if is_inference || start == "…" || shown.is_empty() {
            shown.push(start.into());
        }
        shown.reverse();
        match (is_inference || names.is_empty(), start) {
            (true, _) => shown.join(", "),
            (false, "I") => format!("I + {{{}}}", shown.join(", ")),
            (false, _) => format!("{{{}}}", shown.join(", ")),
        }
    }

    pub(super) fn equations(&self, constraints: &[usize], room: usize) -> String {
        joined(&mut constraints.iter().map(|&it| equation(&self.constraints[it].sides)), ", ", room)
    }

    /// Those that the judgement's own rule adds come first, and are marked.
    fn constraint_set(&self, id: JudgementId, room: usize) -> Formula {
        let (mut formula, failed) = (Formula::default(), self.failed_constraint());
        let listed = self.constraints_of(id..self.judgements[id].end, room);
        for (position, &index) in listed.iter().enumerate() {
            let (constraint, is_first) = (&self.constraints[index], position == 0);
            let (text, is_own) = (equation(&constraint.sides), constraint.judgement == id);
            formula.push(if is_first { "" } else { ", " });
            if formula.text().len() + text.len() > if is_own { WIDEST } else { room } {
                formula.push("…");
                break;
            }
            match is_own {
                true if failed == Some(index) => formula.mark("added failing", &text),
                true => formula.mark("added", &text),
                false => formula.push(&text),
            }
        }
        formula.push(if listed.is_empty() { "{}" } else { "" });
        formula
    }

    fn note(&self, note: &Note, room: usize) -> Vec<Part> {
        use Part::Words;
        let formula = |text: String| Part::Formula(Formula::new(text));
        match note {
            Note::Instantiate(of, fresh) => {
                let mut bindings =
                    of.quantified.iter().zip(fresh).map(|(name, ty)| binding(&(*name, ty.clone())));
                let replaced = joined(&mut bindings, " ", room);
                vec![Words("instantiate"), formula(scheme(of)), Words("with"), formula(replaced)]
            }
            Note::Solve(constraints, solution) => {
                let call = formula(format!("unify({})", self.equations(constraints, room)));
                let result = match solution {
                    Some(it) => {
                        formula(format!("= {}", joined(&mut it.iter().map(binding), "; ", room)))
                    }
                    None => Words("fails"),
                };
                vec![Words("generalize: solve"), call, result]
            }
            Note::Apply { name, after, changed, .. } => {
                let own = type_line(*name, &after.to_string());
                let mut lines = [own].into_iter().chain(changed.iter().map(|&it| self.entry(it)));
                vec![
                    Words("generalize: apply the solution, so"),
                    formula(joined(&mut lines, ", ", room)),
                ]
            }
            Note::Quantify { entry, .. } => {
                vec![Words("generalize: quantify, so"), formula(self.entry(*entry))]
            }
            Note::Keep(entry) => vec![Words("not generalized:"), formula(self.entry(*entry))],
        }
    }
}

impl Notation for Typing {
    /// Environments and constraints get about as many characters as a term gets nodes.
    fn parts(&self, premise: &Premise, look: Look, is_concluded: bool) -> Vec<Part> {
        use Part::Sign;
        let room = look.budget.min(WIDEST);
        let formula = |text: String| Part::Formula(Formula::new(text));
        let id = match *premise {
            Premise::Judgement(id) => id,
            Premise::Note(moment) => {
                let note = self.moments[moment].1.as_ref();
                return note.map(|note| self.note(note, 2 * room)).unwrap_or_default();
            }
        };
        let judgement = &self.judgements[id];
        let budget = whole_up_to(look.budget, judgement.term.size()).min(look.budget);
        let code =
            Code::new(&judgement.term, Look { budget, abbreviate: false, church: false, ..look });
        let code = match &judgement.annotation {
            Some(written) => formula(format!("({} : {written})", code.text())),
            None => Part::Code(code),
        };
        let mut parts = vec![formula(self.env(judgement.env, room)), Sign("|-"), code];
        match judgement.ty.as_ref().filter(|_| is_concluded) {
            Some(ty) => parts.extend([Sign(":"), formula(ty.to_string())]),
            None if is_concluded && judgement.fails => parts.push(Part::Words("has no type")),
            None => parts.extend([Sign(":"), Sign("?")]),
        }
        if is_concluded && judgement.ty.is_some() && self.relation == Relation::Inference {
            parts.extend([Sign("-|"), Part::Formula(self.constraint_set(id, room + room / 2))]);
        }
        parts
    }

    fn size(&self, id: JudgementId) -> usize {
        self.judgements[id].term.size()
    }

    fn closing(&self) -> Vec<String> {
        let ending = self.ending_sentence();
        let ending = (self.relation == Relation::Inference || self.solved_type().is_none())
            .then(|| format!("{}. {}", ending.title, ending.text));
        ending.into_iter().chain(remarks(self)).chain(i_holds(self)).collect()
    }
}
