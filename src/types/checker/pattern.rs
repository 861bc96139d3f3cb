//! The rule for each form of pattern.

use super::coverage::{ANY, Form, ShapeId};
use super::declared::{ARRAY, CHAR, LAZY};
use super::graph::{Head, Site, Ty};
use super::{Checker, Outcome, fault};
use crate::limits::TYPE_NESTING;
use crate::syntax::Constant;
use crate::syntax::ast::{Annotation, Field, Path, PatternId, PatternKind};

impl Checker<'_> {
    /// Adds the pattern's names to `binders`, and gives its shape.
    pub fn pattern(&mut self, mut id: PatternId, mut expected: Ty) -> Outcome<ShapeId> {
        self.descend()?;
        // A chain of `::` has no brackets to limit it.
        let mut conses = Vec::new();
        while let PatternKind::Cons { head, tail } = self.ast[id].kind {
            let cell = self.list(Site::Pattern(id), 1, false, expected)?;
            conses.push((cell[0].0, self.pattern(head, cell[0].1)?, expected));
            (id, expected) = (tail, cell[1].1);
        }
        let mut shape = self.other_pattern(id, expected)?;
        while let Some((member, head, ty)) = conses.pop() {
            shape = self.coverage.add(Form::Constructor(member), vec![head, shape], ty);
        }
        self.depth -= 1;
        Ok(shape)
    }

    fn all_patterns(&mut self, ids: &[PatternId], types: &[Ty]) -> Outcome<Vec<ShapeId>> {
        let mut shapes = Vec::new();
        for (&id, &ty) in ids.iter().zip(types.iter().cycle()) {
            shapes.push(self.pattern(id, ty)?);
        }
        Ok(shapes)
    }

    fn other_pattern(&mut self, id: PatternId, expected: Ty) -> Outcome<ShapeId> {
        let site = Site::Pattern(id);
        self.record(site, expected);
        self.at(site);
        let (form, parts) = match &self.ast[id].kind {
            PatternKind::Binder(name) => {
                self.binders.push((*name, expected, id));
                (Form::Any, Vec::new())
            }
            PatternKind::Wildcard => (Form::Any, Vec::new()),
            PatternKind::Constant(constant) => {
                let found = self.constant(constant);
                self.fit(site, found, expected)?;
                (Form::Constant(constant.clone()), Vec::new())
            }
            PatternKind::Range(first, last) => {
                let found = self.base(CHAR);
                self.fit(site, found, expected)?;
                self.world.graph.work += u64::from(first.abs_diff(*last));
                let each =
                    |it| self.coverage.add(Form::Constant(Constant::Char(it)), Vec::new(), found);
                (Form::Or, (*first.min(last)..=*first.max(last)).map(each).collect())
            }
            PatternKind::Parenthesised { inner, annotation } => {
                return self.annotated_pattern(id, *inner, annotation.as_ref(), expected);
            }
            PatternKind::Tuple(parts) => {
                let types = self.world.graph.several_fresh(parts.len());
                let found = self.world.graph.add(Head::Tuple, &types);
                self.fit(site, found, expected)?;
                (Form::Tuple, self.all_patterns(parts, &types)?)
            }
            PatternKind::Construct { name, argument } => {
                self.constructor_pattern(site, name, *argument, expected)?
            }
            PatternKind::List(elements) => {
                let cells = self.list(site, elements.len(), true, expected)?;
                let types: Vec<_> = cells.iter().map(|cell| cell.1).collect();
                let (mut heads, mut shape) = (self.all_patterns(elements, &types)?, ANY);
                for (index, cell) in cells.iter().enumerate().rev() {
                    let head = if index < elements.len() { heads.pop() } else { None };
                    let parts = head.map_or(Vec::new(), |head| vec![head, shape]);
                    shape = self.coverage.add(Form::Constructor(cell.0), parts, expected);
                }
                return Ok(shape);
            }
            kind @ (PatternKind::Array(_) | PatternKind::Lazy(_)) => {
                let (is_array, inside) =
                    (matches!(kind, PatternKind::Array(_)), self.world.graph.fresh());
                let found = self.world.graph.named(if is_array { ARRAY } else { LAZY }, &[inside]);
                self.fit(site, found, expected)?;
                let parts = self.all_patterns(&kind.parts(), &[inside])?;
                (if is_array { Form::Array(parts.len()) } else { Form::Lazy }, parts)
            }
            PatternKind::Open { module, inner } => {
                let mark = self.world.scope.mark();
                self.open(*module)?;
                let shape = self.pattern(*inner, expected);
                self.world.scope.leave(mark);
                return shape;
            }
            PatternKind::Cons { .. } => return self.pattern(id, expected),
            PatternKind::Record { fields, .. } => self.record_pattern(site, fields, expected)?,
            PatternKind::Or(alternatives) => (Form::Or, self.alternatives(alternatives, expected)?),
            PatternKind::Alias { inner, binder } => {
                let shape = self.pattern(*inner, expected)?;
                let ty = self.loosest(shape, TYPE_NESTING.saturating_sub(self.depth));
                self.pattern(*binder, ty.unwrap_or(expected))?;
                return Ok(shape);
            }
            PatternKind::Exception(inner) => {
                let exn = self.exception_type();
                (Form::Exception, vec![self.pattern(*inner, exn)?])
            }
        };
        Ok(self.coverage.add(form, parts, expected))
    }

    fn annotated_pattern(
        &mut self,
        id: PatternId,
        inner: PatternId,
        annotation: Option<&Annotation>,
        expected: Ty,
    ) -> Outcome<ShapeId> {
        let Some(annotation) = annotation else { return self.pattern(inner, expected) };
        let (inside, outside) = self.annotation(annotation)?;
        self.fit(Site::Pattern(id), outside, expected)?;
        let shape = self.pattern(inner, inside)?;
        Ok(self.coverage.add(Form::Annotated, vec![shape], inside))
    }

    fn constructor_pattern(
        &mut self,
        site: Site,
        path: &Path,
        argument: Option<PatternId>,
        expected: Ty,
    ) -> Outcome<(Form, Vec<ShapeId>)> {
        if path.name.text().starts_with('`') {
            let (found, types) = self.tag(path.name, argument.is_some(), false);
            let has_guessed = self.world.graph.has_guessed;
            self.fit(site, found, expected)?;
            self.world.graph.has_guessed = has_guessed;
            return Ok((Form::Tag(path.name), self.all_patterns(argument.as_slice(), &types)?));
        }
        let (member, types) = self.constructor(site, path, expected)?;
        let mut inside = argument.map(|argument| &self.ast[argument].kind);
        while let Some(PatternKind::Parenthesised { inner, annotation: None }) = inside {
            inside = Some(&self.ast[*inner].kind);
        }
        let arguments = match inside {
            Some(PatternKind::Tuple(parts)) if types.len() > 1 => parts.clone(),
            Some(PatternKind::Wildcard) => argument.as_slice().repeat(types.len()),
            _ => argument.as_slice().to_vec(),
        };
        if arguments.len() != types.len() {
            return self.wrong_arity(site, path, types.len(), arguments.len());
        }
        Ok((Form::Constructor(member), self.all_patterns(&arguments, &types)?))
    }

    fn record_pattern(
        &mut self,
        site: Site,
        fields: &[Field<PatternId>],
        expected: Ty,
    ) -> Outcome<(Form, Vec<ShapeId>)> {
        let paths: Vec<_> = fields.iter().map(|field| &field.name).collect();
        let (id, places) = self.fields(&paths, Some(expected), false)?;
        let mut shapes = vec![ANY; self.world.graph[id].members.len()];
        for (index, shape) in shapes.iter_mut().enumerate() {
            if let Some(given) = places.iter().position(|&place| place == index) {
                self.at(site);
                let types = self.world.graph.member_types(id, index);
                self.fit(site, types[0], expected)?;
                let Field { annotation, value, .. } = &fields[given];
                *shape = self.annotated_pattern(*value, *value, annotation.as_ref(), types[1])?;
            }
        }
        Ok((Form::Record(id), shapes))
    }

    /// Every side of `p | q` binds the same names, at the same types.
    fn alternatives(&mut self, ids: &[PatternId], expected: Ty) -> Outcome<Vec<ShapeId>> {
        let (start, mut shapes) = (self.binders.len(), Vec::new());
        for (index, &id) in ids.iter().enumerate() {
            let end = self.binders.len();
            shapes.push(self.pattern(id, expected)?);
            if index == 0 {
                continue;
            }
            let (own, first) = (self.binders.split_off(end), self.binders[start..].to_vec());
            self.world.graph.work += (own.len() * first.len()) as u64;
            self.afford()?;
            for (these, those) in [(&first, &own), (&own, &first)] {
                for &(name, ty, binder) in these {
                    let Some(twin) = those.iter().find(|twin| twin.0 == name) else {
                        let message = format!("`{name}` must be bound on every side of the `|`.");
                        return fault(&self.ast[binder].span, message);
                    };
                    self.fit(Site::Pattern(binder), ty, twin.1)?;
                }
            }
        }
        Ok(shapes)
    }

    /// The most general type of the values that a pattern matches. In `None as x`, `x` is any
    /// option, whatever was matched.
    fn loosest(&mut self, id: ShapeId, room: usize) -> Option<Ty> {
        let (form, parts, own) = self.coverage.parts(id)?;
        let Some(room) = room.checked_sub(1).filter(|_| !self.world.graph.is_exhausted()) else {
            return Some(own);
        };
        let mut types = Vec::new();
        for part in parts {
            types.push(self.loosest(part, room));
        }
        let known: Vec<_> = types.iter().flatten().copied().collect();
        let graph = &mut self.world.graph;
        let (mut pairs, mut loosest) = (Vec::new(), graph.fresh());
        match form {
            Form::Tuple => loosest = graph.add(Head::Tuple, &known),
            Form::Or => pairs.extend(known.iter().map(|&ty| (ty, loosest))),
            Form::Tag(name) => {
                let argument;
                (loosest, argument) = self.tag(name, !known.is_empty(), true);
                pairs.extend(known.into_iter().zip(argument));
            }
            Form::Constructor((id, index)) if !graph[id].is_private => {
                let fresh = graph.member_types(id, index);
                pairs.extend([loosest].into_iter().chain(known).zip(fresh));
            }
            Form::Record(id) if !graph[id].is_private => {
                for (index, ty) in types.into_iter().enumerate() {
                    let [new, old] = [(); 2].map(|()| graph.member_types(id, index));
                    pairs.push((new[0], loosest));
                    match ty.filter(|_| !graph[id].members[index].is_mutable) {
                        Some(ty) => pairs.push((ty, new[1])),
                        None => pairs.extend([(old[1], new[1]), (own, old[0])]),
                    }
                }
            }
            _ => return Some(own),
        }
        let fits = pairs.into_iter().all(|(one, other)| self.world.graph.unify(one, other).is_ok());
        Some(if fits { loosest } else { own })
    }
}
