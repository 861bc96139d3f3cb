//! A substitution written down as the term `e{v/x}`, and not yet carried out.

use super::Bindings;
use super::capture::Binders;
use crate::semantics::settings::Substitution;
use crate::syntax::{Form, Name, NameSet, Term, View};

/// `body{v1/x1}{v2/x2}…`. Where replacing the variables in turn would differ from replacing them
/// at once, it is `body{(v1, v2)/(x1, x2)}`, which only an unfolding can carry out.
pub fn suspend(body: &Term, bindings: &[(Name, Term)], kind: Substitution) -> Term {
    if in_turn(body, bindings, kind) {
        bindings.chunks(1).fold(body.clone(), at_once)
    } else {
        at_once(body.clone(), bindings)
    }
}

/// One pair of braces.
pub fn at_once(body: Term, bindings: &[(Name, Term)]) -> Term {
    let (value, binder) = match bindings {
        [(name, value)] => (value.clone(), Term::binder(*name)),
        _ => (
            Term::new(Form::Tuple, bindings.iter().map(|(_, value)| value.clone())),
            Term::new(Form::Tuple, bindings.iter().map(|(name, _)| Term::binder(*name))),
        ),
    };
    Term::substitution(body, value, binder)
}

/// The body of one pair of braces, and what they replace in it.
pub fn read_braces(term: &Term) -> Option<(&Term, Bindings)> {
    let View::Substitute { body, value, binder } = term.view() else { return None };
    let binding = |(binder, value): (&Term, &Term)| match binder.view() {
        View::Binder(name) => Some((name, value.clone())),
        _ => None,
    };
    let bindings = match (binder.view(), value.view()) {
        (View::Tuple { parts: binders }, View::Tuple { parts: values }) => {
            binders.iter().zip(values).filter_map(binding).collect()
        }
        _ => binding((binder, value)).into_iter().collect(),
    };
    Some((body, bindings))
}

/// Whether no value has a variable that is replaced, or that a binder would have to avoid.
fn in_turn(body: &Term, bindings: &[(Name, Term)], kind: Substitution) -> bool {
    let replaced: NameSet = bindings.iter().map(|(name, _)| *name).collect();
    let may_capture = |term: &Term| term.form().binds() && Binders::of(term).capture_any(bindings);
    let mut entered = body.distinct_subterms_where(|term| term.free_names().intersects(&replaced));
    bindings.len() == 1
        || (kind != Substitution::IgnoreShadowing
            && !bindings.iter().any(|(_, value)| value.free_names().intersects(&replaced))
            && !entered.any(may_capture))
}
