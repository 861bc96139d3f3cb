//! Small values of a type, as source, for trying a function on.

use super::declared::{self, DeclaredId, Kind};
use super::graph::{Head, Label, Site, Ty};
use super::phrase::{binding_at, spelled};
use super::scope::{Meaning, Space};
use super::{Checker, Mismatch, World};
use crate::syntax::ast::{PatternKind, Phrase};

/// Types that are entered for one sample. A recursive type ends long before, at a smallest case.
const DEEPEST: usize = 6;

/// Types that are looked at for one call.
const LARGEST: usize = 60;

struct Sampler<'a> {
    world: &'a mut World,
    /// The length of a list, the first integer, and which constructor to start with.
    size: usize,
    /// Integers used so far, so that they differ.
    numbers: usize,
    room: usize,
}

/// Calls with every argument, from the most telling to the smallest.
pub fn calls(world: &mut World, name: &str, ty: Ty) -> Vec<String> {
    let mut calls = Vec::new();
    for size in [3, 1, 2, 0] {
        let call = Sampler { world, size, numbers: 0, room: LARGEST }.call(name, ty);
        calls.extend(call.filter(|call| call != name && !calls.contains(call)));
    }
    calls
}

impl Checker<'_> {
    /// Calls of the function that has an error, with arguments of the types found up to there.
    pub fn trials(&mut self, phrase: &Phrase, mismatch: &Mismatch) -> Vec<String> {
        if let Some((binding, _)) = binding_at(self.ast, phrase, self.span(mismatch.site).start)
            && let PatternKind::Binder(name) = self.ast[binding.pattern].kind
            && let Some(ty) = self.types.get(Site::Pattern(binding.pattern))
        {
            let mut trials = calls(&mut self.world, &spelled(name), ty);
            // The shortest run that gets stuck is the easiest to follow.
            let first = usize::from(!trials.is_empty());
            trials.rotate_left(first);
            return trials;
        }
        Vec::new()
    }
}

/// Each sample needs no parentheses around it.
impl Sampler<'_> {
    fn call(&mut self, name: &str, mut ty: Ty) -> Option<String> {
        let mut call = name.to_string();
        while let Some((label, parameter, result)) = self.world.graph.as_arrow(ty) {
            match label {
                Label::None => call += &format!(" {}", self.value(parameter, 0)?),
                Label::Named(label) => call += &format!(" ~{label}:{}", self.value(parameter, 0)?),
                Label::Optional(_) => {}
            }
            ty = result;
        }
        Some(call)
    }

    fn several(&mut self, types: &[Ty], separator: &str, depth: usize) -> Option<String> {
        let mut samples = Vec::new();
        for &ty in types {
            samples.push(self.value(ty, depth + 1)?);
        }
        Some(samples.join(separator))
    }

    fn value(&mut self, ty: Ty, depth: usize) -> Option<String> {
        self.room = self.room.checked_sub(1).filter(|_| depth <= DEEPEST)?;
        let graph = &mut self.world.graph;
        let (concrete, expansion) = (graph.concrete(ty), graph.expand(ty));
        let (head, parts) = (graph[expansion].head, graph.parts(expansion).to_vec());
        let length = if depth == 0 { self.size } else { self.size.min(2) };
        Some(match head {
            Head::Named(declared::INT) | Head::Variable(_) | Head::Rigid(_) => {
                self.number(depth).to_string()
            }
            Head::Named(declared::FLOAT) => format!("{}.0", self.number(depth)),
            Head::Named(declared::BOOL) => (self.size % 2 == 1).to_string(),
            Head::Named(declared::CHAR) => "'a'".into(),
            Head::Named(declared::STRING) => format!("\"{}\"", &"abc"[..self.size]),
            Head::Named(declared::UNIT) => "()".into(),
            Head::Named(declared::EXN) => "Not_found".into(),
            Head::Named(declared::LIST) => {
                format!(
                    "[{}]",
                    self.several(&parts.repeat(length), "; ", depth).unwrap_or_default()
                )
            }
            Head::Named(declared::ARRAY) => {
                format!("[|{}|]", self.several(&parts.repeat(length), "; ", depth)?)
            }
            Head::Named(declared::REF) => format!("(ref {})", self.several(&parts, "", depth)?),
            Head::Named(declared::LAZY) => format!("(lazy {})", self.several(&parts, "", depth)?),
            Head::Tuple => format!("({})", self.several(&parts, ", ", depth)?),
            Head::Arrow(Label::None) => {
                let graph = &mut self.world.graph;
                let (parameter, result) = (graph.expand(parts[0]), graph.expand(parts[1]));
                let is_same = parameter == result
                    || graph[parameter].head == graph[result].head
                        && graph.parts(result).is_empty();
                match is_same {
                    true => "(fun x -> x)".into(),
                    false => format!("(fun _ -> {})", self.value(result, depth + 1)?),
                }
            }
            Head::Row { .. } => {
                return self.value(*parts.get(self.size % parts.len().max(1))?, depth + 1);
            }
            Head::Tag { name, .. } if parts.is_empty() => name.to_string(),
            Head::Tag { name, .. } => format!("({name} {})", self.several(&parts, "", depth)?),
            _ => return self.declared(concrete?, &parts, depth),
        })
    }

    fn number(&mut self, depth: usize) -> usize {
        if depth == 0 {
            return self.size;
        }
        self.numbers += 1;
        self.numbers
    }

    /// The largest constructor at the top, or else the `size`th, and the smallest below it.
    fn declared(&mut self, id: DeclaredId, arguments: &[Ty], depth: usize) -> Option<String> {
        let World { graph, scope, library, .. } = &mut *self.world;
        let (parameters, is_record) =
            (graph[id].parameters.clone(), graph[id].kind == Kind::Record);
        let mut members = graph[id].members.get(..graph[id].members.len().min(LARGEST))?.to_vec();
        let (first, space) =
            (members.first()?.name, if is_record { Space::Field } else { Space::Constructor });
        let entry = scope.get(space, first).or(library.get(space, first));
        let is_in_scope =
            entry.is_some_and(|it| matches!(it.meaning, Meaning::Member(own, _) if own == id));
        // A constructor that needs its module's name gets no sample.
        if !is_in_scope && !graph[id].name.text().contains('.') {
            return None;
        }
        members
            .iter_mut()
            .for_each(|it| graph.instantiate(&mut it.types, (&parameters, arguments), false));
        if is_record {
            let mut fields = Vec::new();
            for field in &members {
                fields.push(format!("{} = {}", field.name, self.value(field.types[1], depth + 1)?));
            }
            return Some(format!("{{ {} }}", fields.join("; ")));
        }
        let member = match (depth, self.size) {
            (0, 3) => members.iter().rev().max_by_key(|it| it.types.len()),
            (0, size) => members.get(size % members.len()),
            _ => members.iter().min_by_key(|it| it.types.len()),
        }?;
        let (name, inside) = (member.name, self.several(&member.types[1..], ", ", depth)?);
        Some(match member.types.len() {
            1 => name.to_string(),
            2 => format!("({name} {inside})"),
            _ => format!("({name} ({inside}))"),
        })
    }
}
