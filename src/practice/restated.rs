//! Lines that repeat the definitions in front of the term, as `trace --standalone` prints them.

use super::notation::on_paper;
use crate::explain::standalone;
use crate::limits::DIAGNOSED_NODES;
use crate::semantics::definitions::{code_of, references};
use crate::semantics::{Definition, State, same_up_to_renaming};
use crate::syntax::print::Style;
use crate::syntax::{Binding, Census, Form, Language, Name, NameSet, Term, View, parse};

/// What follows each of the definitions and declarations that a written term starts with.
pub fn rests(written: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(rest(written), |&phrase| rest(phrase))
}

fn rest(phrase: &Term) -> Option<&Term> {
    match phrase.view() {
        View::Declare { rest, .. } => Some(rest),
        View::Let { recursive, top, body, .. } if recursive || top => Some(body),
        _ => None,
    }
}

/// Whether the first `count` phrases of a written term define functions just as the run has.
pub fn are_in_force(written: &Term, count: usize, state: &State) -> bool {
    let known = functions_in_force(state);
    let Some(rest) = rests(written).nth(count - 1) else { return false };
    let is_known = |Binding { pattern, bound }: Binding| {
        Census::charge(known.len());
        let &Form::Binder(name) = pattern.form() else { return false };
        match known.iter().find(|(label, _)| *label == name) {
            Some((_, code)) => {
                code.size() <= bound.size().saturating_mul(2)
                    && same_up_to_renaming(&on_paper(code), bound)
            }
            // A run forgets a local function once nothing calls it.
            None => {
                state.index() > 0
                    && bound.is_function()
                    && state.supply().is_in_program(name)
                    && !rest.free_names().contains(name)
            }
        }
    };
    let mut phrases = std::iter::once(written).chain(rests(written)).take(count);
    phrases.all(|phrase| {
        let View::Let { bindings, .. } = phrase.view() else { return true };
        bindings.iter().all(is_known)
    })
}

/// Whether a written term is the state as a complete OCaml program. That spells the inner parts of
/// library functions, such as `List.mapi'`, in its own way.
pub fn is_standalone(written: &Term, state: &State) -> bool {
    let printed = || standalone(state, Style::default(), DIAGNOSED_NODES);
    let program = (state.size() <= written.size()).then(printed);
    let program = program.and_then(|text| parse(&text, Some(Language::Ocaml)).ok());
    program.is_some_and(|program| same_up_to_renaming(written, &on_paper(&program.term)))
}

/// The label and the code of each top-level function, and of each that the term can reach.
fn functions_in_force(state: &State) -> Vec<(Name, Term)> {
    let mut pending = vec![state.term()];
    for definition in state.definitions() {
        if let Definition::Functions(group) = definition {
            pending.extend(references(group).into_iter().map(|(_, function)| function));
        }
    }
    let (mut known, mut labels) = (Vec::new(), NameSet::EMPTY);
    while let Some(term) = pending.pop().filter(|_| known.len() < DIAGNOSED_NODES) {
        for part in term.distinct_subterms() {
            Census::charge(1);
            let Form::Named(named) = part.form() else { continue };
            let label = Name::new(&named.label());
            if !labels.contains(label) {
                labels.insert(label);
                known.push((label, code_of(named)));
                pending.extend(known.last().map(|(_, code)| code.clone()));
                pending.extend(references(&named.group).into_iter().map(|(_, function)| function));
            }
        }
    }
    known
}
