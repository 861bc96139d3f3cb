//! Constructors and fields: which one a name means, and the expressions that use them.

use super::declared::{DeclaredId, Kind, LIST, UNIT};
use super::expression::unwrapped;
use super::graph::{Head, Site, Ty};
use super::scope::{Meaning, Space};
use super::wording::counted;
use super::{Checker, Fault, Outcome, fault, unchecked};
use crate::syntax::Name;
use crate::syntax::ast::{ExprId, ExprKind, Field, Path};

/// A constructor or a field: its type, and its place there.
pub type MemberId = (DeclaredId, usize);

impl<'a> Checker<'a> {
    /// The member of the type that is `known`, and otherwise the latest in scope. Of fields, one
    /// whose record has all the `others` comes first, and if `exactly`, one that has no more.
    pub fn member(
        &mut self,
        space: Space,
        path: &Path,
        known: Option<Ty>,
        (others, exactly): (&[Name], bool),
    ) -> Outcome<MemberId> {
        let graph = &mut self.world.graph;
        let concrete = known.and_then(|ty| graph.concrete(ty));
        let own = concrete.and_then(|id| Some((id, graph[id].position(path.name)?)));
        if let Some(own) = own.filter(|_| path.modules.is_empty()) {
            return Ok(own);
        }
        let wanted = known.and_then(|ty| graph.head_of(ty));
        let mut best = None;
        // With nothing to choose by, the latest will do, however many there are.
        let most =
            if wanted.is_none() && others.len() <= usize::from(!exactly) { 1 } else { usize::MAX };
        for meaning in self.candidates(space, path, most)? {
            let Meaning::Member(id, index) = meaning else { break };
            let graph = &mut self.world.graph;
            let is_wanted =
                wanted.is_some() && graph.head_of(graph[id].members[index].types[0]) == wanted;
            let has_all = others.iter().all(|&other| graph[id].position(other).is_some());
            let has_no_more = has_all && (!exactly || graph[id].members.len() == others.len());
            let score = 4 * u8::from(is_wanted) + u8::from(has_all) + u8::from(has_no_more);
            if best.is_none_or(|(best, _)| score > best) {
                best = Some((score, (id, index)));
            }
            if has_no_more && (is_wanted || wanted.is_none()) {
                break;
            }
        }
        match best {
            Some((_, member)) => Ok(member),
            None => self.meaning(space, path).and_then(|_| unchecked(&format!("`{path}`"))),
        }
    }

    /// The constructor that a path means, and the types of its arguments.
    pub fn constructor(
        &mut self,
        site: Site,
        path: &Path,
        expected: Ty,
    ) -> Outcome<(MemberId, Vec<Ty>)> {
        let (id, index) = self.member(Space::Constructor, path, Some(expected), (&[], false))?;
        if self.world.graph[id].members[index].is_generalised && matches!(site, Site::Pattern(_)) {
            return unchecked("code that matches on a GADT");
        }
        self.at(site);
        let mut types = self.world.graph.member_types(id, index);
        self.fit(site, types.remove(0), expected)?;
        Ok(((id, index), types))
    }

    pub fn wrong_arity<T>(
        &self,
        site: Site,
        path: &Path,
        needed: usize,
        given: usize,
    ) -> Outcome<T> {
        let needed = counted(needed, "argument");
        let message = format!("The constructor `{path}` takes {needed}, but it has {given} here.");
        let mut fault = Fault::new(&self.span(site), message);
        if let Some(entry) = self.world.scope.get(Space::Constructor, path.name)
            && path.modules.is_empty()
            && !entry.span.is_empty()
        {
            fault.places.push((entry.span.clone(), format!("`{path}` is declared here.")));
        }
        fault.stop()
    }

    /// For each of `length` conses, the constructor and the type of its head. Then the same for
    /// `[]` if the list `ends`, and otherwise the type of the tail. A program may define both.
    pub fn list(
        &mut self,
        site: Site,
        length: usize,
        ends: bool,
        mut expected: Ty,
    ) -> Outcome<Vec<(MemberId, Ty)>> {
        let mut path =
            Path { modules: Box::default(), name: Name::new("::"), span: self.span(site) };
        let mut cells: Vec<(MemberId, Ty)> = Vec::new();
        let whole = expected;
        while cells.len() < length {
            let (member, types) = self.constructor(site, &path, expected)?;
            let [head, tail] = types[..] else { return unchecked("a `::` of this kind") };
            let count = if member.0 == LIST { length } else { cells.len() + 1 };
            cells.resize(count, (member, head));
            expected = tail;
        }
        path.name = Name::new("[]");
        let last = if ends { self.constructor(site, &path, expected)?.0 } else { (LIST, 0) };
        cells.push((last, expected));
        self.record(site, whole);
        Ok(cells)
    }

    /// The type of a polymorphic variant with one tag, and of the tag's argument if it has one.
    pub fn tag(&mut self, name: Name, has_argument: bool, present: bool) -> (Ty, Vec<Ty>) {
        let graph = &mut self.world.graph;
        let argument = graph.several_fresh(usize::from(has_argument));
        let tag = graph.add(Head::Tag { name, present }, &argument);
        (graph.add(Head::Row { closed: false, rigid: false, name: None }, &[tag]), argument)
    }

    pub fn construct(
        &mut self,
        id: ExprId,
        path: &Path,
        argument: Option<ExprId>,
        expected: Ty,
    ) -> Outcome {
        let (ast, site) = (self.ast, Site::Expression(id));
        let types = if path.name.text().starts_with('`') {
            let (found, types) = self.tag(path.name, argument.is_some(), true);
            self.fit(site, found, expected)?;
            types
        } else {
            let ((declared, _), types) = self.constructor(site, path, expected)?;
            self.refuse_private(declared, site)?;
            types
        };
        let arguments = match argument.map(|argument| &ast[unwrapped(ast, argument)].kind) {
            Some(ExprKind::Tuple(parts)) if types.len() > 1 => parts,
            _ => argument.as_slice(),
        };
        if arguments.len() != types.len() {
            return self.wrong_arity(site, path, types.len(), arguments.len());
        }
        arguments.iter().zip(types).for_each(|(&argument, ty)| self.argument(argument, ty));
        Ok(())
    }

    fn refuse_private(&self, id: DeclaredId, site: Site) -> Outcome {
        let declared = &self.world.graph[id];
        match declared.is_private {
            true => fault(
                &self.span(site),
                format!(
                    "The type `{}` is private, so only its own module can make its values.",
                    declared.name
                ),
            ),
            false => Ok(()),
        }
    }

    /// The record type that has these fields, and the place of each in it.
    pub fn fields(
        &mut self,
        paths: &[&Path],
        known: Option<Ty>,
        exactly: bool,
    ) -> Outcome<(DeclaredId, Vec<usize>)> {
        let names: Vec<_> = paths.iter().map(|path| path.name).collect();
        // One field with a module in front speaks for them all.
        let Some(first) = paths.iter().find(|path| !path.modules.is_empty()).or(paths.first())
        else {
            return unchecked("an empty record");
        };
        let (id, _) = self.member(Space::Field, first, known, (&names, exactly))?;
        let graph = &mut self.world.graph;
        graph.work += (names.len() * graph[id].members.len() / 8) as u64;
        self.afford()?;
        let (declared, mut places) = (&self.world.graph[id], Vec::new());
        for Path { name, span, .. } in paths {
            match declared.position(*name).filter(|_| declared.kind == Kind::Record) {
                Some(place) if !places.contains(&place) => places.push(place),
                Some(_) => return fault(span, format!("The field `{name}` is here twice.")),
                None => {
                    return fault(
                        span,
                        format!("The type `{}` has no field `{name}`.", declared.name),
                    );
                }
            }
        }
        Ok((id, places))
    }

    /// Checks the value that goes into a field, which must be as polymorphic as the field says.
    fn fill(&mut self, (id, index): MemberId, record: Ty, value: ExprId) {
        let site = self.world.graph.site;
        self.then(move |checker| {
            let graph = &mut checker.world.graph;
            let mut member = graph[id].members[index].clone();
            graph.level += 1;
            let rigid = checker.rigid(&member.quantified);
            checker.at(site);
            checker.world.graph.instantiate(&mut member.types, (&member.quantified, &rigid), false);
            checker.fit(Site::Nowhere, member.types[0], record)?;
            checker.argument(value, member.types[1]);
            checker.then(|checker| {
                checker.world.graph.level -= 1;
                Ok(())
            });
            Ok(())
        });
    }

    /// `base` is the `r` of `{ r with … }`, with its type.
    pub fn build_record(
        &mut self,
        id: ExprId,
        base: Option<(ExprId, Ty)>,
        fields: &'a [Field<ExprId>],
        expected: Ty,
    ) -> Outcome {
        let site = Site::Expression(id);
        let is_known = self.world.graph.concrete(expected).is_some();
        let known = base.filter(|_| !is_known).map_or(expected, |base| base.1);
        let paths: Vec<_> = fields.iter().map(|field| &field.name).collect();
        let (declared, places) = self.fields(&paths, Some(known), base.is_none())?;
        self.refuse_private(declared, site)?;
        self.at(site);
        let found = self.world.graph.member_types(declared, 0)[0];
        self.fit(site, found, expected)?;
        if let Some((base, ty)) = base {
            let record = self.world.graph.member_types(declared, 0)[0];
            self.fit(Site::Expression(base), ty, record)?;
        }
        for index in 0..self.world.graph[declared].members.len() {
            let graph = &mut self.world.graph;
            let member = &graph[declared].members[index];
            match (places.iter().position(|&place| place == index), base) {
                (Some(given), _) => {
                    self.is_expansive |= member.is_mutable;
                    let Field { annotation, value, .. } = &fields[given];
                    if let Some(annotation) = annotation {
                        let types = graph.member_types(declared, index);
                        let (_, written) = self.annotation(annotation)?;
                        self.fit(site, types[0], found)?;
                        self.fit(Site::Annotation(annotation.written), written, types[1])?;
                    }
                    self.fill((declared, index), found, *value);
                }
                // A field that is kept has one type in both records, which may otherwise differ.
                (None, Some((base, ty))) => {
                    let [old, new] = [(); 2].map(|()| graph.member_types(declared, index));
                    self.fit(Site::Expression(base), ty, old[0])?;
                    self.fit(Site::Nowhere, old[1], new[1])?;
                    self.fit(site, new[0], found)?;
                }
                (None, None) => {
                    let message = format!("This record lacks the field `{}`.", member.name);
                    return fault(&self.ast[id].span, message);
                }
            }
        }
        Ok(())
    }

    /// `record.name`, or `record.name <- value`.
    pub fn field(
        &mut self,
        id: ExprId,
        (record, name): (ExprId, &'a Path),
        value: Option<ExprId>,
        expected: Ty,
    ) {
        let ty = self.infer(record);
        self.then(move |checker| {
            let (declared, places) = checker.fields(&[name], Some(ty), false)?;
            checker.at(Site::Expression(id));
            let types = checker.world.graph.member_types(declared, places[0]);
            checker.fit(Site::Expression(record), ty, types[0])?;
            let Some(value) = value else {
                return checker.fit(Site::Expression(id), types[1], expected);
            };
            if !checker.world.graph[declared].members[places[0]].is_mutable {
                let message = format!("The field `{name}` is not declared `mutable`.");
                return fault(&checker.ast[id].span, message);
            }
            checker.is_expansive = true;
            checker.fill((declared, places[0]), ty, value);
            checker.then_has(id, UNIT, expected);
            Ok(())
        });
    }
}
