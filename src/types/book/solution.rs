//! Substitutions of types for type variables, and the bounds on applying them.

use std::collections::HashMap;

use crate::limits::{INFERENCE_WORK, INFERRED_TYPE_NODES, TYPE_DEPTH};
use crate::syntax::Name;
use crate::types::Type;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Limit {
    TypeSize,
    Judgements,
    Work,
}

/// The work done so far.
#[derive(Default)]
pub(crate) struct Work(usize);

impl Work {
    pub fn spend(&mut self, nodes: usize) -> Result<(), Limit> {
        self.0 += nodes;
        if self.0 > INFERENCE_WORK { Err(Limit::Work) } else { Ok(()) }
    }

    /// Fails on a type that is too large for the functions that recurse on it.
    pub fn measure(&mut self, ty: &Type) -> Result<(), Limit> {
        Solution::default().apply(ty, self).map(drop)
    }
}

/// `S1; S2; …`. No binding's type has its own variable, or that of an earlier binding.
#[derive(Default)]
pub(crate) struct Solution {
    pub bindings: Vec<(Name, Type)>,
    positions: HashMap<Name, usize>,
}

impl Solution {
    pub fn bind(&mut self, variable: Name, ty: Type) {
        self.positions.insert(variable, self.bindings.len());
        self.bindings.push((variable, ty));
    }

    pub fn apply(&self, ty: &Type, work: &mut Work) -> Result<Type, Limit> {
        self.rewrite(ty, usize::MAX, 0, &mut 0, work)
    }

    /// The type after the first `count` bindings, or `…` if that is too large.
    pub fn apply_first(&self, count: usize, ty: &Type) -> Type {
        self.rewrite(ty, count, 0, &mut 0, &mut Work::default()).unwrap_or(Type::Folded)
    }

    /// One pass gives what applying each binding in turn would, since a binding's type holds only
    /// variables that are bound later.
    fn rewrite<'a>(
        &'a self,
        mut ty: &'a Type,
        count: usize,
        depth: usize,
        nodes: &mut usize,
        work: &mut Work,
    ) -> Result<Type, Limit> {
        while let Type::Variable(name) = ty
            && let Some(&position) = self.positions.get(name).filter(|&&at| at < count)
        {
            ty = &self.bindings[position].1;
            work.spend(1)?;
        }
        work.spend(1)?;
        *nodes += 1;
        if *nodes > INFERRED_TYPE_NODES || depth >= TYPE_DEPTH {
            return Err(Limit::TypeSize);
        }
        let mut parts = Vec::new();
        for part in ty.parts() {
            parts.push(self.rewrite(part, count, depth + 1, nodes, work)?);
        }
        Ok(if parts.is_empty() { ty.clone() } else { ty.with_parts(parts) })
    }
}

/// Replaces all the variables at once, from left to right.
pub(crate) fn map_variables(ty: &Type, replace: &mut dyn FnMut(Name) -> Type) -> Type {
    match ty {
        Type::Variable(name) => replace(*name),
        _ => ty.with_parts(ty.parts().iter().map(|part| map_variables(part, replace)).collect()),
    }
}

/// Each variable once, from left to right.
pub(crate) fn variables(ty: &Type) -> Vec<Name> {
    let mut found = Vec::new();
    map_variables(ty, &mut |name| {
        if !found.contains(&name) {
            found.push(name);
        }
        Type::Folded
    });
    found
}

/// Names variables `'a`, `'b`, … in the order that it meets them, as OCaml does.
#[derive(Default)]
pub(crate) struct Renaming(HashMap<Name, usize>);

impl Renaming {
    pub fn rename(&mut self, ty: &Type) -> Type {
        map_variables(ty, &mut |name| {
            let next = self.0.len();
            match is_weak(name) {
                true => Type::Variable(name),
                false => Type::nth_variable(*self.0.entry(name).or_insert(next)),
            }
        })
    }
}

/// Whether it is a variable such as `'_weak1`, which an earlier phrase has left to be settled.
pub(super) fn is_weak(name: Name) -> bool {
    name.text().starts_with("'_")
}
