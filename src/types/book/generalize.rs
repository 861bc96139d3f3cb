//! The polymorphic `let`: `generalize(C1, env, x : t1)`, and `instantiate`.

use super::inferring::{Inferring, binders};
use super::rules::RECURSIVE;
use super::solution::is_weak;
use super::{Limit, Note, Scheme, Solution, Unification, map_variables, variables};
use crate::semantics::Generalize;
use crate::syntax::{Form, Name, NameSet, Term, View};
use crate::types::Type;

/// The type constructors that can only give out the values in them.
const COVARIANT: [&str; 6] = ["list", "option", "result", "Either.t", "Seq.t", "Lazy.t"];

/// A name that a `let` binds.
pub(super) struct Bound {
    pub name: Name,
    pub ty: Type,
    is_value: bool,
}

impl Inferring<'_> {
    pub(super) fn instantiate(&mut self, scheme: Scheme) -> Type {
        if scheme.quantified.is_empty() {
            return scheme.ty;
        }
        let fresh: Vec<Type> = scheme.quantified.iter().map(|_| self.fresh()).collect();
        let instance = map_variables(&scheme.ty, &mut |name| {
            let position = scheme.quantified.iter().position(|&it| it == name);
            position.map_or(Type::Variable(name), |position| fresh[position].clone())
        });
        self.note(Note::Instantiate(scheme, fresh));
        instance
    }

    /// The names of the current `let`. It adds the constraints between patterns and definitions.
    pub(super) fn bound_names(&mut self) -> Result<Vec<Bound>, Limit> {
        let (term, mut premises) = (self.judgement().term.clone(), self.typed_premises());
        let mut names = Vec::new();
        let View::Let { recursive, bindings, .. } = term.view() else { return Ok(names) };
        for binding in bindings.iter() {
            let ((t1, e1), is_value) = (premises.take(), is_value(binding.bound));
            let (pattern, env) = match self.plain_name(binding.pattern) {
                Some(name) if !recursive => {
                    names.push(Bound { name, ty: t1, is_value });
                    continue;
                }
                Some(_) => (None, self.env),
                None => {
                    let (tp, p) = premises.take();
                    (Some(tp), self.typing.judgements[p].env)
                }
            };
            for name in binders(binding.pattern) {
                let ty = self.find(env, name)?.map_or(Type::Folded, |scheme| scheme.ty);
                if pattern.is_none() {
                    self.require([&ty, &t1], e1, RECURSIVE)?;
                }
                names.push(Bound { name, ty, is_value });
            }
            if let Some(tp) = pattern {
                self.require([&tp, &t1], e1, "a pattern has the type of what it is bound to")?;
            }
        }
        Ok(names)
    }

    /// Makes the environment of the current `let`'s body.
    pub(super) fn generalize(&mut self) -> Result<(), Limit> {
        let (names, setting) = (self.bound_names()?, self.subject.settings.generalize);
        self.env = self.judgement().env;
        if matches!(self.judgement().term.form(), Form::Let { top: true, .. }) {
            self.named.clear();
        }
        let is_wanted = setting != Generalize::Never && !names.is_empty();
        let Some(solution) = (if is_wanted { self.solve_so_far()? } else { None }) else {
            for Bound { name, ty, .. } in names {
                let entry = self.extend(name, Scheme { quantified: Vec::new(), ty });
                self.note(Note::Keep(entry));
            }
            return Ok(());
        };
        let (free, mut changed) = self.apply_to_env(&solution)?;
        for Bound { name, ty: before, is_value } in names {
            let ty = solution.apply(&before, &mut self.work)?;
            if ty != before || !changed.is_empty() {
                let changed = std::mem::take(&mut changed);
                self.note(Note::Apply { name, before, after: ty.clone(), changed });
            }
            let mut unsafe_variables = NameSet::default();
            if setting == Generalize::Values && !is_value {
                add_inputs(&ty, false, &mut unsafe_variables);
            }
            let (mut quantified, mut in_env, mut restricted) = (Vec::new(), Vec::new(), Vec::new());
            for variable in variables(&ty) {
                match (free.contains(variable), unsafe_variables.contains(variable)) {
                    (true, _) => in_env.push(variable),
                    (false, true) => restricted.push(variable),
                    (false, false) => quantified.push(variable),
                }
            }
            let entry = self.extend(name, Scheme { quantified, ty });
            self.note(Note::Quantify { entry, in_env, restricted });
        }
        Ok(())
    }

    /// Solves `C1`. If that fails, the derivation goes on, and the last unification fails too,
    /// since its constraints include these.
    fn solve_so_far(&mut self) -> Result<Option<Solution>, Limit> {
        let judgements = self.current..self.typing.judgements.len();
        self.work.spend(judgements.len())?;
        let constraints = self.typing.constraints_of(judgements, usize::MAX);
        let unification = Unification::new(&self.typing.sides_of(&constraints), &mut self.work);
        unification.limit.map_or(Ok(()), Err)?;
        let solution = unification.is_solved().then_some(unification.solution);
        if !constraints.is_empty() {
            self.note(Note::Solve(constraints, solution.as_ref().map(|it| it.bindings.clone())));
        }
        Ok(solution)
    }

    /// Gives the variables that are then free in the environment, and the entries that changed.
    fn apply_to_env(&mut self, solution: &Solution) -> Result<(NameSet, Vec<usize>), Limit> {
        let (mut open, mut free, mut changed) = (Vec::new(), NameSet::default(), Vec::new());
        while let Some(index) = self.env.filter(|&index| !self.typing.entries[index].is_closed) {
            open.push(index);
            self.env = self.typing.entries[index].outer;
        }
        for index in open.into_iter().rev() {
            let old = &self.typing.entries[index];
            let (name, quantified) = (old.name, old.scheme.quantified.clone());
            let ty = solution.apply(&old.scheme.ty, &mut self.work)?;
            for variable in variables(&ty).into_iter().filter(|it| !quantified.contains(it)) {
                free.insert(variable);
            }
            match (ty == old.scheme.ty, self.env == old.outer) {
                (true, true) => self.env = Some(index),
                (true, false) => _ = self.extend(name, Scheme { quantified, ty }),
                (false, _) => changed.push(self.extend(name, Scheme { quantified, ty })),
            }
        }
        // Weak variables of `I`, and those that annotations name, belong to no one `let`.
        let mut shared: Vec<Type> = self.named.iter().map(|(_, ty)| ty.clone()).collect();
        for (_, scheme) in &self.typing.outside {
            self.work.measure(&scheme.ty)?;
            let weak = variables(&scheme.ty).into_iter().filter(|&name| is_weak(name));
            shared.extend(weak.map(Type::Variable));
        }
        for ty in shared {
            for variable in variables(&solution.apply(&ty, &mut self.work)?) {
                free.insert(variable);
            }
        }
        Ok((free, changed))
    }
}

/// OCaml's test for code that can make no ref that its value keeps.
fn is_value(term: &Term) -> bool {
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        match term.view() {
            View::Constant(_) | View::Var(_) | View::Library(_) | View::Nil => {}
            View::Fun { .. } | View::Function { .. } | View::Rec { .. } => {}
            View::Tuple { .. }
            | View::Cons { .. }
            | View::Construct { .. }
            | View::Assert { .. } => {
                pending.extend(term.children());
            }
            View::Let { bindings, body, .. } => {
                pending.extend(bindings.iter().map(|binding| binding.bound).chain([body]));
            }
            View::If { yes, no, .. } => {
                pending.push(yes);
                pending.extend(no);
            }
            View::Sequence { second, .. } => pending.push(second),
            View::Match { subject, arms } => {
                pending.push(subject);
                for arm in arms.iter() {
                    pending.push(arm.body);
                    pending.extend(arm.guard);
                }
            }
            _ => return false,
        }
    }
    true
}

/// The variables through which a value could be put in. OCaml generalizes the others even in the
/// type of code that is no value.
fn add_inputs(ty: &Type, is_input: bool, found: &mut NameSet) {
    if let (Type::Variable(name), true) = (ty, is_input) {
        found.insert(*name);
    }
    for (index, part) in ty.parts().iter().enumerate() {
        let takes_in = match ty {
            Type::Arrow(_) => index == 0,
            Type::Constructor(name, _) => !COVARIANT.contains(&&*name.text()),
            _ => false,
        };
        add_inputs(part, is_input || takes_in, found);
    }
}
