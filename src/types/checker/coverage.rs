//! Whether patterns cover every value, and whether each can be reached: Maranget's usefulness.

use super::data::MemberId;
use super::declared::{DeclaredId, Kind};
use super::graph::{Graph, Head, Site, Ty};
use super::{Checker, Fault};
use crate::limits::{COVERAGE_WORK, TYPE_NESTING};
use crate::syntax::ast::{ExprKind, PatternId};
use crate::syntax::{Constant, Name};

pub type ShapeId = usize;

/// The shape of a field that a pattern leaves out.
pub const ANY: ShapeId = usize::MAX;

#[derive(Clone, PartialEq)]
pub enum Form {
    Any,
    Or,
    Annotated,
    /// `exception p`, which matches no value.
    Exception,
    Constant(Constant),
    Tuple,
    Record(DeclaredId),
    Lazy,
    Array(usize),
    Constructor(MemberId),
    Tag(Name),
}

/// A pattern without its names.
struct Shape {
    form: Form,
    parts: Vec<ShapeId>,
    ty: Ty,
}

pub struct Row {
    pub id: PatternId,
    pub shape: ShapeId,
    pub is_guarded: bool,
}

/// The arms of a `match`, or the one pattern of a `let` or a parameter.
pub struct Cases {
    pub site: Site,
    pub rows: Vec<Row>,
}

/// The patterns of the current phrase.
#[derive(Default)]
pub struct Coverage {
    shapes: Vec<Shape>,
    cases: Vec<Cases>,
    /// The shapes from here on have not been searched for tags.
    searched: usize,
}

impl Coverage {
    pub fn add(&mut self, form: Form, parts: Vec<ShapeId>, ty: Ty) -> ShapeId {
        self.shapes.push(Shape { form, parts, ty });
        self.shapes.len() - 1
    }

    pub fn parts(&self, id: ShapeId) -> Option<(Form, Vec<ShapeId>, Ty)> {
        self.shapes.get(id).map(|shape| (shape.form.clone(), shape.parts.clone(), shape.ty))
    }
}

/// A search for a value that one row of patterns matches and some others do not. In each row, the
/// first column is the last element.
struct Search<'a> {
    shapes: &'a [Shape],
    graph: &'a mut Graph,
    /// While rows of tags are being closed: the one that is tried as open. The others are complete.
    open: Option<Ty>,
    work: usize,
    is_cut_short: bool,
}

impl Search<'_> {
    /// Gives an example for each column. If `needs_tag`, it must have an unknown tag of the open row.
    fn useful(
        &mut self,
        mut rows: Vec<Vec<ShapeId>>,
        mut query: Vec<ShapeId>,
        needs_tag: bool,
        depth: usize,
    ) -> Option<Vec<String>> {
        self.work += 1 + rows.len() * (1 + query.len() / 8);
        self.is_cut_short |= self.work > COVERAGE_WORK || depth > TYPE_NESTING;
        // An arm for an exception is taken as reached.
        if query
            .last()
            .and_then(|&id| self.shapes.get(id))
            .is_some_and(|it| it.form == Form::Exception)
        {
            return Some(vec![String::new(); query.len()]);
        }
        if self.is_cut_short || rows.iter().any(|row| row.iter().all(|&it| self.is_any(it))) {
            return None;
        }
        let Some(first) = query.pop() else { return (!needs_tag).then(Vec::new) };
        let (shapes, mut column) = (self.shapes, Vec::new());
        if let Some(Shape { form: Form::Or | Form::Annotated, parts, .. }) = shapes.get(first) {
            return parts.iter().find_map(|&part| {
                self.useful(rows.clone(), [&query[..], &[part]].concat(), needs_tag, depth + 1)
            });
        }
        while let Some(mut row) = rows.pop() {
            match row.pop().and_then(|id| shapes.get(id)) {
                Some(Shape { form: Form::Or | Form::Annotated, parts, .. }) => {
                    self.work += parts.len();
                    rows.extend(parts.iter().map(|&part| [&row[..], &[part]].concat()));
                }
                Some(Shape { form: Form::Exception, .. }) => {}
                shape => column.push((shape.filter(|shape| shape.form != Form::Any), row)),
            }
        }
        let narrowed = |search: &mut Self, head: &Shape, own: &[ShapeId]| {
            let with = |row: &[ShapeId], parts: &[ShapeId]| {
                let padded =
                    (0..head.parts.len()).rev().map(|at| parts.get(at).map_or(ANY, |it| *it));
                row.iter().copied().chain(padded).collect::<Vec<_>>()
            };
            let mut rows = Vec::new();
            for (shape, row) in &column {
                match shape {
                    Some(shape) if shape.form != head.form => search.work += 1,
                    _ => rows.push(with(row, shape.map_or(&[], |shape| &shape.parts))),
                }
            }
            let mut examples = search.useful(rows, with(&query, own), needs_tag, depth + 1)?;
            let mut parts = examples.split_off(query.len());
            parts.reverse();
            examples.push(search.example(&head.form, &parts));
            Some(examples)
        };
        if let Some(shape) = shapes.get(first).filter(|shape| shape.form != Form::Any) {
            return narrowed(self, shape, &shape.parts);
        }
        let mut heads: Vec<&Shape> = Vec::new();
        for shape in column.iter().rev().filter_map(|it| it.0) {
            self.work += heads.len() / 8;
            if self.work <= COVERAGE_WORK && !heads.iter().any(|head| head.form == shape.form) {
                heads.push(shape);
            }
        }
        if let Some(absent) = self.absent(&heads) {
            let is_open = matches!(heads[..], [Shape { form: Form::Tag(_), .. }, ..]);
            let rows = column.iter().filter(|it| it.0.is_none()).map(|it| it.1.clone()).collect();
            let found = self.useful(rows, query.clone(), needs_tag && !is_open, depth + 1);
            if found.is_some() || !needs_tag {
                return found.map(|examples| [examples, vec![absent]].concat());
            }
        }
        heads.iter().find_map(|head| narrowed(self, head, &[]))
    }

    fn is_any(&self, id: ShapeId) -> bool {
        self.shapes.get(id).is_none_or(|shape| shape.form == Form::Any)
    }

    /// An example of a value that starts with none of these.
    fn absent(&mut self, heads: &[&Shape]) -> Option<String> {
        let Some(first) = heads.first() else { return Some("_".into()) };
        let count = heads.len() + 1;
        let candidates: Vec<(Form, usize)> = match &first.form {
            Form::Constant(constant) => {
                let nth = |n: usize| match constant {
                    Constant::Int(_) => Constant::Int(n as i64),
                    Constant::Bool(_) => Constant::Bool(n > 0),
                    Constant::Unit => Constant::Unit,
                    Constant::Float(_) => Constant::Float(n as f64),
                    Constant::Char(_) => Constant::Char(b'a'.wrapping_add(n as u8)),
                    Constant::String(_) => Constant::String(vec![b'*'; n.min(1000)].into()),
                };
                (0..count).map(|n| (Form::Constant(nth(n)), 0)).collect()
            }
            Form::Array(_) => (0..count).map(|length| (Form::Array(length), length)).collect(),
            Form::Constructor((id, _)) if self.graph[*id].kind == Kind::Extension => {
                return Some("_".into());
            }
            Form::Constructor((id, _)) => {
                // A type that re-exports another has the same constructors under other names.
                let has = |index| {
                    heads
                        .iter()
                        .any(|it| matches!(it.form, Form::Constructor((_, at)) if at == index))
                };
                let members = self.graph[*id].members.iter().enumerate().filter(|it| !has(it.0));
                members
                    .take(1)
                    .map(|(index, it)| (Form::Constructor((*id, index)), it.types.len() - 1))
                    .collect()
            }
            Form::Tag(_) => {
                let row = self.graph.expand(first.ty);
                let is_closed = matches!(self.graph[row].head, Head::Row { closed: true, .. });
                match self.open {
                    Some(open) => return (open == row).then(String::new),
                    None if !is_closed => return Some("`AnyOtherTag".into()),
                    None => {}
                }
                let tag = |&tag: &Ty| match self.graph[tag].head {
                    Head::Tag { name, .. } => Some((Form::Tag(name), self.graph.parts(tag).len())),
                    _ => None,
                };
                self.graph.parts(row).iter().filter_map(tag).collect()
            }
            _ => Vec::new(),
        };
        let (form, arity) =
            candidates.iter().find(|it| heads.iter().all(|head| head.form != it.0))?;
        Some(self.example(form, &vec!["_".into(); *arity]))
    }

    fn example(&self, form: &Form, parts: &[String]) -> String {
        let tight = |part: &String| match part.contains(' ')
            && !part.starts_with(['(', '{', '[', '\''])
            || part.contains(" :: ") && !part.ends_with([')', '}'])
        {
            true => format!("({part})"),
            false => part.clone(),
        };
        let applied = |name: &str| match parts {
            [] => name.into(),
            [head, tail] if name == "::" && head.contains(" :: ") => {
                format!("{} :: {tail}", tight(head))
            }
            [head, tail] if name == "::" => format!("{head} :: {tail}"),
            [only] => format!("{name} {}", tight(only)),
            _ => format!("{name} ({})", parts.join(", ")),
        };
        match form {
            Form::Constant(constant) => crate::syntax::print::constant(constant),
            Form::Tuple => format!("({})", parts.join(", ")),
            Form::Record(id) => {
                let fields = self.graph[*id].members.iter().zip(parts);
                let fields: Vec<_> =
                    fields.map(|(field, part)| format!("{} = {part}", field.name)).collect();
                format!("{{{}}}", fields.join("; "))
            }
            Form::Lazy => applied("lazy"),
            Form::Array(_) => format!("[|{}|]", parts.join("; ")),
            Form::Constructor((id, index)) => applied(&self.graph[*id].members[*index].name.text()),
            Form::Tag(name) => applied(&name.text()),
            Form::Any | Form::Or | Form::Annotated | Form::Exception => "_".into(),
        }
    }
}

fn unguarded(rows: &[Row]) -> Vec<Vec<ShapeId>> {
    rows.iter().filter(|row| !row.is_guarded).map(|row| vec![row.shape]).collect()
}

impl Checker<'_> {
    fn search(&mut self, open: Option<Ty>) -> Search<'_> {
        let (shapes, graph) = (&self.coverage.shapes[..], &mut self.world.graph);
        Search { shapes, graph, open, work: 0, is_cut_short: false }
    }

    /// Keeps the cases for [`Checker::warnings`], and settles their polymorphic variants: a row
    /// is closed if no case would match another tag, and otherwise has the tags that they name.
    pub fn cover(&mut self, cases: Cases) {
        let (coverage, mut rows) = (&mut self.coverage, Vec::new());
        for shape in &coverage.shapes[coverage.searched..] {
            if let Form::Tag(_) = shape.form {
                let row = self.world.graph.expand(shape.ty);
                rows.extend((!rows.contains(&row)).then_some(row));
            }
        }
        coverage.searched = coverage.shapes.len();
        for row in rows {
            if let Head::Row { closed: false, rigid: false, name } = self.world.graph[row].head {
                let mut search = self.search(Some(row));
                let closed = search.useful(unguarded(&cases.rows), vec![ANY], true, 0).is_some();
                search.graph.has_guessed |= search.is_cut_short;
                search.graph.work += search.work as u64;
                let source = if closed { row } else { self.with_tags(row, false, true) };
                let graph = &mut self.world.graph;
                graph.lower(source, graph[row].level);
                let tags = graph.parts(source).to_vec();
                graph.replace(row, Head::Row { closed, rigid: false, name }, &tags);
            }
        }
        let is_plain =
            |row: &Row| self.coverage.shapes[row.shape].form == Form::Any && !row.is_guarded;
        if !matches!(&cases.rows[..], [only] if is_plain(only)) {
            self.coverage.cases.push(cases);
        }
    }

    /// The missing cases and the unreachable arms of a phrase that is well typed.
    pub fn warnings(&mut self) -> Vec<Fault> {
        let (ast, mut warnings) = (self.ast, Vec::new());
        for Cases { site, rows } in std::mem::take(&mut self.coverage.cases) {
            let (span, mut search) = (self.span(site), self.search(None));
            let is_handler = matches!(site, Site::Expression(id) if matches!(ast[id].kind, ExprKind::Try { .. }));
            if !is_handler
                && let Some(example) = search.useful(unguarded(&rows), vec![ANY], false, 0)
            {
                let example = super::wording::code(&example.concat());
                let message = match site {
                    Site::Pattern(_) => {
                        format!("This pattern does not match every value, such as {example}.")
                    }
                    _ => format!(
                        "This `{}` has no arm for some values, such as {example}.",
                        &ast.text[ast.first_word(&span)]
                    ),
                };
                let has_guard = rows.iter().any(|row| row.is_guarded);
                let hint = has_guard.then(|| {
                    "An arm with `when` does not count, since its guard may be false.".into()
                });
                warnings.push(Fault { hint, ..Fault::new(&span, message) });
            }
            for (index, row) in rows.iter().enumerate().skip(1) {
                let is_reached =
                    search.useful(unguarded(&rows[..index]), vec![row.shape], false, 0).is_some();
                if search.is_cut_short {
                    break;
                } else if !is_reached {
                    let message =
                        "This arm is never reached: the arms before it match all that it does.";
                    warnings.push(Fault::new(&ast[row.id].span, message.into()));
                }
            }
            search.graph.work += search.work as u64;
            if search.graph.is_exhausted() {
                break;
            }
        }
        warnings
    }
}
