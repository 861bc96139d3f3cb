//! A phrase that defines a module. Its term is a chain of the definitions inside it.

use crate::semantics::Bindings;
use crate::semantics::definitions::binds_only_functions;
use crate::syntax::{Form, Name, Term, View};

/// The definitions and declarations in a phrase. Any phrase but a module's has at most one.
pub(super) fn links(phrase: &Term) -> impl Iterator<Item = &Term> {
    let chain = std::iter::successors(Some(phrase), |link| link.next_phrase());
    chain.filter(|link| link.next_phrase().is_some())
}

/// The names that a phrase binds for the later ones.
pub(super) fn top_level_names(phrase: &Term) -> Vec<Name> {
    let mut names = Vec::new();
    for name in links(phrase).flat_map(|link| link.bound_names().names()) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

pub(super) fn is_structure(phrase: &Term) -> bool {
    let is_member =
        |name: &Name| name.text().starts_with(char::is_uppercase) && name.text().contains('.');
    matches!(phrase.form(), Form::Instance(_) | Form::Phrase)
        || links(phrase).nth(1).is_some()
        || top_level_names(phrase).iter().any(is_member)
}

/// Whether a phrase has nothing to compute. In a module, a constant is one more definition.
pub(super) fn only_defines(phrase: &Term) -> bool {
    let is_given =
        |bound: &Term| bound.is_value() || matches!(bound.form(), Form::Var(_) | Form::Library(_));
    let is_structure = is_structure(phrase);
    let defines = |link: &Term| match link.view() {
        View::Let { bindings, .. } if is_structure => bindings.iter().all(|it| is_given(it.bound)),
        View::Let { .. } => binds_only_functions(link),
        View::Instance { functor, .. } => matches!(functor.form(), Form::Library(_)),
        _ => matches!(link.form(), Form::Declare(_)),
    };
    (phrase.next_phrase().is_some() || *phrase.form() == Form::End) && links(phrase).all(defines)
}

/// The structure, followed by a tuple of the names that it binds.
pub(super) fn giving_members(phrase: &Term) -> Term {
    let members = Term::new(Form::Tuple, top_level_names(phrase).into_iter().map(Term::var));
    let links: Vec<&Term> = links(phrase).collect();
    links
        .into_iter()
        .rfold(members, |rest, link| link.with_part(link.next_phrase().unwrap_or(link), rest))
}

/// What it bound, from the value of that tuple.
pub(super) fn members(phrase: &Term, tuple: &Term) -> Bindings {
    top_level_names(phrase).into_iter().zip(tuple.children().iter().cloned()).collect()
}
