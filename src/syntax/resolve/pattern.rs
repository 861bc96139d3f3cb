//! The names that patterns bind, and the constructors and fields in them.

use la_arena::ArenaMap;

use super::members::Space;
use super::structure::Prefix;
use super::{Context, Resolver, Scope};
use crate::syntax::ast::{Ast, PatternId, PatternKind, Span};
use crate::syntax::wording::{self, Fallible, Wording};
use crate::syntax::{Name, NameSet};

type Binders = ArenaMap<PatternId, NameSet>;

/// The names that each pattern of the program binds.
pub fn binders(ast: &Ast) -> Fallible<Binders> {
    let mut binders = Binders::default();
    for (id, pattern) in ast.patterns.iter() {
        let names = match &pattern.kind {
            PatternKind::Binder(name) => NameSet::of(*name),
            PatternKind::Or(alternatives) => same(ast, &binders, alternatives, &pattern.span)?,
            kind => distinct(ast, &binders, &kind.parts(), &wording::BOUND_TWICE)?,
        };
        binders.insert(id, names);
    }
    Ok(binders)
}

/// The names of patterns side by side, no two of which may bind the same one.
pub fn distinct(
    ast: &Ast,
    binders: &Binders,
    patterns: &[PatternId],
    twice: &Wording,
) -> Fallible<NameSet> {
    let mut names = NameSet::EMPTY;
    for &pattern in patterns {
        if names.intersects(&binders[pattern])
            && let Some(name) = binders[pattern].names().into_iter().find(|&it| names.contains(it))
        {
            let first = patterns.iter().find(|&&earlier| binders[earlier].contains(name));
            let first = place_of(name, ast, binders, *first.unwrap_or(&pattern));
            let error = twice.about(&name.text(), place_of(name, ast, binders, pattern));
            return Err(error.with_label(first, wording::FIRST_HERE).into());
        }
        names.add(&binders[pattern]);
    }
    Ok(names)
}

/// The names of the alternatives of `p | q`, which must all bind the same ones.
fn same(ast: &Ast, binders: &Binders, sides: &[PatternId], whole: &Span) -> Fallible<NameSet> {
    let Some((&first, others)) = sides.split_first() else { return Ok(NameSet::EMPTY) };
    for (side, other) in others.iter().flat_map(|&other| [(first, other), (other, first)]) {
        if let Some(name) = binders[side].without(&binders[other]).names().pop() {
            let error = wording::UNEVEN_ALTERNATIVES.about(&name.text(), whole.clone());
            let place = place_of(name, ast, binders, side);
            return Err(error.with_label(place, wording::BOUND_HERE).into());
        }
    }
    Ok(binders[first].clone())
}

/// Where a pattern binds a name.
fn place_of(name: Name, ast: &Ast, binders: &Binders, mut pattern: PatternId) -> Span {
    let binds = |part: &PatternId| binders[*part].contains(name);
    while let Some(part) = ast[pattern].kind.parts().into_iter().find(binds) {
        pattern = part;
    }
    ast[pattern].span.clone()
}

impl Resolver<'_> {
    /// `space` is [`Space::Exception`] for the pattern of a handler.
    pub(super) fn pattern(
        &mut self,
        whole: PatternId,
        space: Space,
        scope: &Scope,
    ) -> Fallible<()> {
        let (ast, mut pending) = (self.ast, vec![(whole, space, scope.clone())]);
        while let Some((id, mut space, mut scope)) = pending.pop() {
            match &ast[id].kind {
                PatternKind::Construct { name, .. } => {
                    self.constructor(name, space, &scope)?;
                    space = Space::Constructor;
                }
                PatternKind::Record { fields, .. } => self.fields(fields, &ast[id].span, &scope)?,
                PatternKind::Exception(_) => space = Space::Exception,
                PatternKind::Open { module, .. } => {
                    let context = Context { scope: scope.clone(), lacking_rec: NameSet::EMPTY };
                    scope.open(self.opened(*module, &context, &Prefix::default())?);
                }
                _ => {}
            }
            pending.extend(
                ast[id].kind.parts().into_iter().rev().map(|it| (it, space, scope.clone())),
            );
        }
        Ok(())
    }
}
