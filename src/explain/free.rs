//! The free variables of a term, `FV(e)`.

use std::collections::HashMap;

use super::prose::{list, quote, quoted};
use crate::syntax::library::standard;
use crate::syntax::{Form, Language, NameSet, Role, Term};

/// In alphabetical order. The names of defined and library functions are not variables.
pub fn free_variables(term: &Term) -> Vec<String> {
    let mut names: Vec<String> = variables(term).names().iter().map(ToString::to_string).collect();
    names.sort_by_cached_key(String::clone);
    names
}

/// The same for a whole program. In OCaml, the parts of its library that Substep lacks are not
/// variables either.
pub fn free_variables_in(program: &Term, language: Language) -> Vec<String> {
    let mut names = free_variables(program);
    names.retain(|name| language != Language::Ocaml || !standard::is_missing(name));
    names
}

/// `Term::free_names` will not do: it holds the names of functions too, and a variable elsewhere in
/// the term may have one of those names.
fn variables(root: &Term) -> NameSet {
    // A subterm is visited once, because a shared term can be exponentially large when written out.
    let mut known: HashMap<usize, NameSet> = HashMap::new();
    let mut pending = vec![root];
    while let Some(&term) = pending.last() {
        let parts =
            term.children().iter().enumerate().map(|(index, part)| (term.role(index), part));
        let parts = parts.filter(|(role, part)| {
            *role != Role::Pattern && part.free_names().intersects(root.free_names())
        });
        let (mut inside, mut outside, waiting) = (NameSet::EMPTY, NameSet::EMPTY, pending.len());
        for (role, part) in parts {
            match known.get(&part.address()) {
                Some(names) if role == Role::Inside => inside.add(names),
                Some(names) => outside.add(names),
                None => pending.push(part),
            }
        }
        if pending.len() == waiting {
            outside.add(&inside.without(&term.bound_names()));
            if let Form::Var(name) = term.form() {
                outside.insert(*name);
            }
            known.insert(term.address(), outside);
            pending.pop();
        }
    }
    known.remove(&root.address()).unwrap_or_default()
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
