//! Whether a binder would capture part of a value, and renaming the binder so that it does not.

use smallvec::{SmallVec, smallvec};

use super::fresh::Supply;
use super::substitute;
use crate::semantics::outcome::Limit;
use crate::semantics::settings::Substitution;
use crate::syntax::{Children, Form, Name, NameSet, Role, Term};

/// The names that one node binds.
pub struct Binders<'a> {
    binding: &'a Term,
    pub names: NameSet,
}

impl<'a> Binders<'a> {
    #[inline]
    pub fn of(binding: &'a Term) -> Binders<'a> {
        Binders { binding, names: binding.bound_names() }
    }

    /// The test for capture: whether `value` would change its meaning in the scope of these binders,
    /// because one of them has the name of a free variable or a built-in operator in it.
    #[inline]
    pub fn capture(&self, value: &Term) -> bool {
        self.names.intersects(value.free_names()) || self.binding.redefines_operator_of(value)
    }

    /// The same for any of the values of a substitution.
    #[inline]
    pub fn capture_any(&self, bindings: &[(Name, Term)]) -> bool {
        bindings.iter().any(|(_, value)| self.capture(value))
    }
}

/// Renames each binder of `binding` that would capture a free variable of an incoming value.
/// `bindings` are those that enter its scope. Gives the new node, and each old and new name.
pub fn avoid_capture<'a>(
    binding: &Term,
    bindings: impl Iterator<Item = &'a (Name, Term)>,
    supply: &mut Supply,
) -> Result<(Term, Vec<(Name, Name)>), Limit> {
    let (own, scope) = (Binders::of(binding), binding.scope_names());
    let (mut incoming, mut avoid, mut captures) = (NameSet::EMPTY, NameSet::EMPTY, false);
    for (name, value) in bindings {
        avoid.insert(*name);
        // A value that replaces nothing under the binders cannot be captured by them.
        if scope.contains(*name) {
            captures |= own.capture(value);
            incoming.add(&binding.capturable_in(value));
        }
    }
    avoid.add(&incoming);
    let (mut term, mut renamed) = (binding.clone(), Vec::new());
    if captures {
        for old in binders(binding).into_iter().filter(|&name| incoming.contains(name)) {
            let new = supply.rename(old, &term, &avoid);
            term = replace_binder(&term, old, &Term::binder(new), Term::var(new), supply)?;
            renamed.push((old, new));
        }
    }
    Ok((term, renamed))
}

/// The names that a node binds, from left to right.
pub fn binders(binding: &Term) -> SmallVec<[Name; 4]> {
    let mut names = smallvec![];
    for (_, pattern) in binding.parts().filter(|(role, _)| *role == Role::Pattern) {
        for part in pattern.distinct_subterms() {
            match part.form() {
                Form::Binder(name) if !names.contains(name) => names.push(*name),
                _ => {}
            }
        }
    }
    names
}

/// Puts `binder` in place of the binder of `name` in `binding`, and `variable` in place of its
/// occurrences. The caller sees to it that nothing there can capture `variable`.
pub fn replace_binder(
    binding: &Term,
    name: Name,
    binder: &Term,
    variable: Term,
    supply: &mut Supply,
) -> Result<Term, Limit> {
    let occurrences = [(name, variable)];
    let rebind =
        |part: Term| Ok(if *part.form() == Form::Binder(name) { binder.clone() } else { part });
    let mut children = Children::new();
    for (role, part) in binding.parts() {
        children.push(match role {
            Role::Pattern => part.rewrite(rebind)?,
            Role::Inside => substitute(part, &occurrences, Substitution::Capture, supply)?,
            Role::Outside => part.clone(),
        });
    }
    Ok(binding.with_children(children))
}
