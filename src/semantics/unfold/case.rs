//! The cases of the definition of `e{v/x}`, one for each kind of `e`.

use super::tags::{Tag, Tags};
use crate::limits::UNFOLDED_NODES;
use crate::semantics::outcome::Limit;
use crate::semantics::settings::Substitution;
use crate::semantics::substitution::{
    Binders, Bindings, Supply, at_once, avoid_capture, binders, read_braces, substitute,
};
use crate::syntax::{Children, Form, Name, NameSet, Path, Role, Term};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Case {
    /// `x{v/x} = v`
    SameVariable,
    /// `y{v/x} = y`
    OtherVariable,
    /// Also a defined or library function, and a list or record of constants.
    Constant,
    /// A form that binds nothing passes the substitution to its parts.
    Parts,
    /// A form that binds names, or has arms that do, and what happened at each name.
    Binders(Vec<(Name, Crossing)>),
    /// Binders that would capture take fresh names. The substitution itself has not moved.
    Rename(Vec<(Name, Name)>),
    /// A large term, or a value just substituted, in which the variable is not free.
    NotFree,
    /// All the cases that are left, when there are too many to write.
    Rest,
}

/// What a substitution does at one binder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crossing {
    /// It binds the variable being replaced.
    Stops,
    /// Its name is not free in the value.
    Enters,
    /// Its name is free in the value, but nothing is replaced under it.
    Harmless,
    /// Wrong: it binds the variable being replaced, and the substitution goes on.
    IgnoresShadowing,
    /// Wrong: it captures a free variable of the value.
    Captures,
}

/// A pair of braces that is still to be unfolded.
pub(super) struct Task {
    pub path: Path,
    /// The fresh names that the engine had here, for the first task of each of a step's parts.
    pub supply: Option<Supply>,
}

pub(super) struct Cases<'a> {
    pub kind: Substitution,
    pub skips_substituted: bool,
    pub supply: &'a mut Supply,
    pub tags: &'a mut Tags,
    /// The substitutions that the case leaves in its result, in order.
    pub tasks: Vec<Task>,
}

impl Cases<'_> {
    /// One case of `e{v/x}`, where neither `e` nor `v` holds another substitution.
    /// `None` if it meets a limit.
    pub fn apply(&mut self, substitution: &Term) -> Option<(Case, Term)> {
        let (body, bindings) = read_braces(substitution)?;
        let replaced: NameSet = bindings.iter().map(|(name, _)| *name).collect();
        let is_untouched =
            self.kind != Substitution::IgnoreShadowing && !body.free_names().intersects(&replaced);
        let is_literal = matches!(body.form(), Form::Cons { .. } | Form::Record(_))
            && body.is_value()
            && body.free_names().is_empty();
        let was_substituted =
            self.skips_substituted && self.tags.get(body) == Some(Tag::Substituted);
        Some(match body.form() {
            Form::Var(name) => match bindings.iter().rfind(|(replaced, _)| replaced == name) {
                Some((_, value)) => (Case::SameVariable, self.tags.copy(value, Tag::Substituted)),
                None => (Case::OtherVariable, body.clone()),
            },
            _ if body.children().is_empty() || (is_untouched && is_literal) => {
                (Case::Constant, body.clone())
            }
            _ if is_untouched && (was_substituted || body.size() > UNFOLDED_NODES) => {
                (Case::NotFree, body.clone())
            }
            _ => match self.rename(body, &bindings).ok()? {
                Some((case, renamed)) => {
                    self.tasks.push(Task { path: Path::new(), supply: None });
                    (
                        case,
                        substitution.clone().with_child(substitution.position_of(body)?, renamed),
                    )
                }
                None => self.pass_inward(body, &bindings).ok()?,
            },
        })
    }

    /// Renames the binders of `body` or of its arms that would capture, if any would.
    fn rename(&mut self, body: &Term, bindings: &Bindings) -> Result<Option<(Case, Term)>, Limit> {
        let mut renamed = Vec::new();
        let mut term = self.rename_own(body, bindings, &mut renamed)?;
        if arms(body).any(|arm| Binders::of(arm).capture_any(bindings)) {
            // The engine renames an arm only after the parts before it, which may use up names.
            let before = self.supply.clone();
            for (index, part) in body.children().iter().enumerate() {
                let part = match part.form() {
                    Form::Arm => self.rename_own(part, bindings, &mut renamed)?,
                    _ => part.clone(),
                };
                substitute(&part, bindings, self.kind, self.supply)?;
                term.set_child(index, part);
            }
            *self.supply = before;
            renamed.iter().for_each(|(_, new)| self.supply.reserve(*new));
        }
        Ok((!renamed.is_empty()).then_some((Case::Rename(renamed), term)))
    }

    fn rename_own(
        &mut self,
        binding: &Term,
        bindings: &Bindings,
        renamed: &mut Vec<(Name, Name)>,
    ) -> Result<Term, Limit> {
        if self.kind == Substitution::Capture || !binding.form().binds() {
            return Ok(binding.clone());
        }
        let inside = self.entering(binding, bindings);
        let (mut term, names) = avoid_capture(binding, inside.iter(), self.supply)?;
        for &(_, new) in &names {
            term = self.tags.binder(&term, new, Tag::Renamed, self.supply)?;
        }
        renamed.extend(names);
        Ok(term)
    }

    /// An arm that is safe to enter, and the bindings that enter it.
    pub fn prepare_arm(
        &mut self,
        arm: &Term,
        bindings: &Bindings,
    ) -> Result<(Term, Bindings), Limit> {
        Ok((self.rename_own(arm, bindings, &mut Vec::new())?, self.entering(arm, bindings)))
    }

    /// Moves the braces onto the parts of `body`, and into its arms.
    fn pass_inward(&mut self, body: &Term, bindings: &Bindings) -> Result<(Case, Term), Limit> {
        let mut crossings = Vec::new();
        let term = self.distribute(body, bindings, &[], &mut crossings)?;
        let binds = body.form().binds() || arms(body).next().is_some();
        Ok((if binds { Case::Binders(crossings) } else { Case::Parts }, term))
    }

    /// It recurses only from a form to its arms, which hold no arms directly.
    fn distribute(
        &mut self,
        body: &Term,
        bindings: &Bindings,
        at: &[usize],
        crossings: &mut Vec<(Name, Crossing)>,
    ) -> Result<Term, Limit> {
        let (mut body, inside) = (body.clone(), self.entering(body, bindings));
        for name in binders(&body) {
            let crossing = self.crossing(name, &body, bindings, &inside);
            if crossing == Crossing::Stops {
                body = self.tags.binder(&body, name, Tag::Shadowed, self.supply)?;
            }
            crossings.push((name, crossing));
        }
        let mut children = Children::new();
        for (index, child) in body.children().iter().enumerate() {
            let path = [at, &[index]].concat();
            let active = match body.role(index) {
                Role::Pattern => &[][..],
                Role::Inside => &inside[..],
                Role::Outside => &bindings[..],
            };
            children.push(match child.form() {
                Form::Arm => self.distribute(child, bindings, &path, crossings)?,
                Form::End => child.clone(),
                // As in the book, `(fst e){v/x} = fst e{v/x}`.
                Form::Library(_) | Form::Named(_) => child.clone(),
                _ if active.is_empty() => child.clone(),
                _ => {
                    self.tasks.push(Task { path, supply: None });
                    at_once(child.clone(), active)
                }
            });
        }
        Ok(body.with_children(children))
    }

    fn crossing(&self, name: Name, binding: &Term, all: &Bindings, inside: &Bindings) -> Crossing {
        let has_name = |bindings: &Bindings| bindings.iter().any(|(replaced, _)| *replaced == name);
        let scope = binding.scope_names();
        let mut bringing =
            inside.iter().filter(|(_, value)| binding.capturable_in(value).contains(name));
        if has_name(inside) {
            Crossing::IgnoresShadowing
        } else if has_name(all) {
            Crossing::Stops
        } else if bringing.clone().next().is_none() {
            Crossing::Enters
        } else if bringing.any(|(replaced, _)| scope.contains(*replaced)) {
            Crossing::Captures
        } else {
            Crossing::Harmless
        }
    }

    /// The bindings that get past the binders of `binding`.
    fn entering(&self, binding: &Term, bindings: &Bindings) -> Bindings {
        let stops = self.kind != Substitution::IgnoreShadowing;
        let bound = binding.bound_names();
        bindings.iter().filter(|(name, _)| !(stops && bound.contains(*name))).cloned().collect()
    }
}

fn arms(term: &Term) -> impl Iterator<Item = &Term> {
    term.children().iter().filter(|child| *child.form() == Form::Arm)
}
