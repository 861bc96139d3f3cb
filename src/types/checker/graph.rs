//! Types as a graph that unification changes in place, with a level on each node.
//!
//! A node's level is the number of `let`s around the place where it is last needed, so
//! generalisation looks only at the type itself and never at the environment (Rémy's method).
//! Nothing here recurses: a type can be as deep as its program is long.

use super::declared::{Declared, DeclaredId, Home};
use crate::limits::TYPE_NODES;
use crate::syntax::Name;
use crate::syntax::ast::{ExprId, PatternId, TypeId};

/// The level of a node that every use copies.
pub const GENERIC: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ty(u32);

impl Ty {
    pub fn is_older_than(self, other: Ty) -> bool {
        self.0 < other.0
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    None,
    Named(Name),
    /// The parameter's type is an option.
    Optional(Name),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Head {
    /// With the name that an annotation gave it.
    Variable(Option<Name>),
    /// A variable that must stay one, such as the `a` of `(type a)`.
    Rigid(Option<Name>),
    /// Unification has made it the same as another node.
    Link(Ty),
    Named(DeclaredId),
    Arrow(Label),
    Tuple,
    /// A polymorphic variant type, whose parts are its tags. If `closed`, it can gain no more.
    Row {
        closed: bool,
        rigid: bool,
        /// The type that gave it its tags, as in `[< colour ]`.
        name: Option<DeclaredId>,
    },
    /// A tag that a row has if `present`, and may have if not. Its part is its argument.
    Tag {
        name: Name,
        present: bool,
    },
}

/// The code that a type came from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Site {
    #[default]
    Nowhere,
    Expression(ExprId),
    Pattern(PatternId),
    Annotation(TypeId),
}

#[derive(Clone, Copy)]
pub struct Node {
    pub head: Head,
    pub level: u32,
    pub site: Site,
    /// Where its parts start and end in [`Graph::parts`].
    parts: [u32; 2],
    /// The last walk that visited it, and the copy that the walk made.
    visit: (u32, Ty),
}

/// The head and the level of a node that is about to be made.
type Blank = (Head, u32);

#[derive(Default)]
pub struct Graph {
    nodes: Vec<Node>,
    parts: Vec<Ty>,
    walks: u32,
    /// The nodes from before the current phrase, and how each was before the phrase changed it.
    settled: u32,
    settled_parts: usize,
    trail: Vec<(Ty, Node)>,
    /// The level and the site of new nodes.
    pub level: u32,
    pub site: Site,
    /// Nodes made or visited so far, and the number at which to give up.
    pub work: u64,
    pub budget: u64,
    pub declared: Vec<Declared>,
    pub homes: Vec<Home>,
    /// Whether some abbreviation ignores a parameter, as `type 'a t = int` does.
    pub has_phantom: bool,
    /// Whether unification assumed more than OCaml does, so that a failure may be its own fault.
    pub has_guessed: bool,
}

impl std::ops::Index<Ty> for Graph {
    type Output = Node;

    fn index(&self, ty: Ty) -> &Node {
        &self.nodes[self.find(ty).0 as usize]
    }
}

impl Graph {
    pub fn add(&mut self, head: Head, parts: &[Ty]) -> Ty {
        let (ty, parts) = (Ty(self.nodes.len() as u32), self.store(parts));
        self.nodes.push(Node { head, level: self.level, site: self.site, parts, visit: (0, ty) });
        ty
    }

    fn store(&mut self, parts: &[Ty]) -> [u32; 2] {
        self.work += 1 + parts.len() as u64;
        self.parts.extend_from_slice(parts);
        [(self.parts.len() - parts.len()) as u32, self.parts.len() as u32]
    }

    pub fn fresh(&mut self) -> Ty {
        self.add(Head::Variable(None), &[])
    }

    pub fn several_fresh(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub fn named(&mut self, id: DeclaredId, arguments: &[Ty]) -> Ty {
        self.add(Head::Named(id), arguments)
    }

    pub fn arrow(&mut self, parameter: Ty, result: Ty) -> Ty {
        self.add(Head::Arrow(Label::None), &[parameter, result])
    }

    /// The node at the end of any links.
    pub fn find(&self, mut ty: Ty) -> Ty {
        while let Head::Link(next) = self.nodes[ty.0 as usize].head {
            ty = next;
        }
        ty
    }

    /// Like [`Graph::find`], and shortens the way for the next time.
    pub fn shorten(&mut self, mut ty: Ty) -> Ty {
        let end = self.find(ty);
        while let Head::Link(next) = self.nodes[ty.0 as usize].head
            && next != end
        {
            self.change(ty).head = Head::Link(end);
            ty = next;
        }
        end
    }

    pub fn parts(&self, ty: Ty) -> &[Ty] {
        let [start, end] = self[ty].parts;
        &self.parts[start as usize..end as usize]
    }

    /// This very node, whether or not it is a link.
    pub fn change(&mut self, ty: Ty) -> &mut Node {
        let node = &mut self.nodes[ty.0 as usize];
        if ty.0 < self.settled {
            self.trail.push((ty, *node));
        }
        node
    }

    pub fn replace(&mut self, ty: Ty, head: Head, parts: &[Ty]) {
        let parts = self.store(parts);
        let node = self.change(ty);
        (node.head, node.parts) = (head, parts);
    }

    pub fn is_exhausted(&self) -> bool {
        self.work > self.budget || self.nodes.len().max(self.parts.len() / 4) > TYPE_NODES
    }

    /// Starts a phrase, which [`Graph::undo`] can take back.
    pub fn settle(&mut self) {
        (self.settled, self.settled_parts) = (self.nodes.len() as u32, self.parts.len());
        self.trail.clear();
    }

    pub fn undo(&mut self) {
        while let Some((ty, node)) = self.trail.pop() {
            self.nodes[ty.0 as usize] = node;
        }
    }

    /// Frees the nodes of a phrase that has been undone, if nothing refers to them.
    pub fn discard(&mut self) {
        self.parts.truncate(self.settled_parts);
        self.nodes.truncate(self.settled as usize);
    }

    /// Visits each node once, and its parts if `visit` says so.
    pub fn walk(&mut self, ty: Ty, visit: &mut dyn FnMut(&mut Graph, Ty) -> bool) {
        self.walks += 1;
        let (mut next, mut rest) = (Some(ty), Vec::new());
        while let Some(ty) = next {
            let ty = self.shorten(ty);
            self.work += 1;
            let last = std::mem::replace(&mut self.nodes[ty.0 as usize].visit.0, self.walks);
            if last != self.walks && visit(self, ty) {
                rest.extend(self.parts(ty).iter().rev());
            }
            next = rest.pop();
        }
    }

    /// Whether it is a variable, or a row that can still change.
    pub fn is_flexible(&self, ty: Ty) -> bool {
        let is_absent = |&tag: &Ty| matches!(self[tag].head, Head::Tag { present: false, .. });
        match self[ty].head {
            Head::Row { closed, .. } => !closed || self.parts(ty).iter().any(is_absent),
            head => matches!(head, Head::Variable(_)),
        }
    }

    /// Gives `level` to every node that is above `above`. Returns a rigid variable that went down.
    fn relevel(&mut self, ty: Ty, above: u32, level: u32) -> Option<Ty> {
        let mut escaped = None;
        self.walk(ty, &mut |graph, ty| {
            let old = graph[ty];
            let moves = old.level > above && old.level != level;
            if moves {
                graph.change(ty).level = level;
                escaped = escaped.or(matches!(old.head, Head::Rigid(_)).then_some(ty));
            }
            moves
        });
        escaped
    }

    pub fn lower(&mut self, ty: Ty, level: u32) -> Option<Ty> {
        self.relevel(ty, level, level)
    }

    /// Quantifies what nothing outside the `let` that has just ended refers to.
    pub fn generalise(&mut self, ty: Ty) {
        self.relevel(ty, self.level, GENERIC);
    }

    /// The parts of a type in which a value could be stored: left of an arrow, or inside a `ref`.
    pub fn weak_parts(&mut self, ty: Ty) -> Vec<Ty> {
        let mut weak = Vec::new();
        self.walk(ty, &mut |graph, ty| {
            for (index, &part) in graph.parts(ty).iter().enumerate() {
                match graph[ty].head {
                    Head::Arrow(_) if index == 0 => weak.push(part),
                    Head::Named(id) if graph[id].is_weak[index] => weak.push(part),
                    _ => {}
                }
            }
            true
        });
        weak
    }

    /// The relaxed value restriction: keeps the variables of the weak parts from being quantified.
    pub fn restrict(&mut self, ty: Ty) {
        let (weak, mut variables) = (self.weak_parts(ty), Vec::new());
        let all = self.add(Head::Tuple, &weak);
        self.walk(all, &mut |graph, ty| {
            let is_variable = graph.is_flexible(ty);
            variables.extend(is_variable.then_some(ty));
            !is_variable
        });
        for variable in variables {
            self.lower(variable, self.level);
        }
    }

    /// Copies types, keeping what they share. `given` has the copies of some nodes. `new` gives
    /// the head and the level of a node's copy, or nothing if the node itself will do.
    pub fn copy(
        &mut self,
        types: &mut [Ty],
        given: (&[Ty], &[Ty]),
        new: &mut dyn FnMut(&mut Graph, Ty) -> Option<Blank>,
    ) {
        self.walks += 1;
        for (&old, &copy) in given.0.iter().zip(given.1) {
            let old = self.find(old);
            self.nodes[old.0 as usize].visit = (self.walks, copy);
        }
        // Each new node's parts go on the end of the list, where this loop comes to them in turn.
        let start = self.store(types)[0] as usize;
        let mut at = start;
        while let Some(&part) = self.parts.get(at) {
            let old = self.shorten(part);
            let node = self.nodes[old.0 as usize];
            self.parts[at] = if node.visit.0 == self.walks {
                node.visit.1
            } else if let Some((head, level)) = new(self, old) {
                let (copy, first) = (Ty(self.nodes.len() as u32), self.parts.len() as u32);
                self.parts.extend_from_within(node.parts[0] as usize..node.parts[1] as usize);
                // Within a phrase, the code that made a type says more than the name that has it.
                let is_near = old.0 >= self.settled && node.site != Site::Nowhere;
                let site = if is_near { node.site } else { self.site };
                let parts = [first, self.parts.len() as u32];
                self.nodes.push(Node { head, level, site, parts, visit: (0, copy) });
                self.nodes[old.0 as usize].visit = (self.walks, copy);
                copy
            } else {
                old
            };
            at += 1;
        }
        self.work += (at - start) as u64;
        types.copy_from_slice(&self.parts[start..start + types.len()]);
    }

    /// Copies what is generic. The variables that are not `given` become fresh, or else `rigid`.
    pub fn instantiate(&mut self, types: &mut [Ty], given: (&[Ty], &[Ty]), rigid: bool) {
        self.copy(types, given, &mut |graph, ty| {
            let head = match graph[ty].head {
                _ if graph[ty].level != GENERIC => return None,
                Head::Variable(name) if rigid => Head::Rigid(name),
                Head::Variable(_) => Head::Variable(None),
                Head::Row { closed, name, .. } => Head::Row { closed, rigid, name },
                head => head,
            };
            Some((head, graph.level))
        });
    }

    pub fn instance(&mut self, ty: Ty) -> Ty {
        self.instance_with(ty, (&[], &[]), false)
    }

    pub fn instance_with(&mut self, ty: Ty, given: (&[Ty], &[Ty]), rigid: bool) -> Ty {
        let mut types = [ty];
        self.instantiate(&mut types, given, rigid);
        types[0]
    }

    /// What an abbreviation stands for.
    pub fn expand_once(&mut self, ty: Ty) -> Option<Ty> {
        let Node { head: Head::Named(id), level, site, .. } = self[ty] else { return None };
        let manifest = self[id].manifest?;
        let (parameters, arguments) = (self[id].parameters.clone(), self.parts(ty).to_vec());
        let outer = (self.level, self.site);
        (self.level, self.site) = (level, site);
        let expansion = self.instance_with(manifest, (&parameters, &arguments), false);
        (self.level, self.site) = outer;
        Some(expansion)
    }

    /// The type with no abbreviation at its head.
    pub fn expand(&mut self, mut ty: Ty) -> Ty {
        while !self.is_exhausted()
            && let Some(expansion) = self.expand_once(ty)
        {
            ty = expansion;
        }
        self.shorten(ty)
    }

    /// The label, the parameter and the result, if it is known to be a function's type.
    pub fn as_arrow(&mut self, ty: Ty) -> Option<(Label, Ty, Ty)> {
        let ty = self.expand(ty);
        match (self[ty].head, self.parts(ty)) {
            (Head::Arrow(label), &[parameter, result]) => Some((label, parameter, result)),
            _ => None,
        }
    }

    pub fn is_variable(&mut self, ty: Ty) -> bool {
        let ty = self.expand(ty);
        matches!(self[ty].head, Head::Variable(_))
    }

    /// The nodes of a type, from left to right.
    pub fn nodes_of(&mut self, ty: Ty) -> Vec<Ty> {
        let mut nodes = Vec::new();
        self.walk(ty, &mut |_, ty| {
            nodes.push(ty);
            true
        });
        nodes
    }
}
