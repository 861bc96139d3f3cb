//! The free variables of a term, `FV(e)`.

use std::collections::BinaryHeap;

use super::prose::{list, quote, quoted};
use crate::syntax::{Form, NameSet, Term};

/// In alphabetical order. The names of defined and library functions are not variables.
pub fn free_variables(term: &Term) -> Vec<String> {
    // A term's cached names include those functions, so only the names of its variables count.
    let names = term.free_names();
    let parts = term.distinct_subterms_where(|part| part.free_names().intersects(names));
    let variables: NameSet = parts
        .filter_map(|part| match part.form() {
            Form::Var(name) if names.contains(*name) => Some(*name),
            _ => None,
        })
        .collect();
    // A heap sorts with far less code than `sort` does.
    let mut texts = BinaryHeap::new();
    variables.names().iter().for_each(|name| texts.push(name.to_string()));
    texts.into_sorted_vec()
}

pub fn free_variables_sentence(term: &Term) -> String {
    let (names, term) = (free_variables(term), quoted(term));
    let listed = list(&mut names.iter().map(|name| quote(name)));
    match names.len() {
        0 => format!("{term} has no free variables."),
        1 => format!("The only free variable of {term} is {listed}."),
        _ => format!("The free variables of {term} are {listed}."),
    }
}
