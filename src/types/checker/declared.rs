//! Declared types, and the modules that they live in.

use super::graph::{Graph, Head, Ty};
use crate::syntax::Name;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct DeclaredId(pub u32);

/// The first types of the library's text, in its order.
pub const INT: DeclaredId = DeclaredId(0);
pub const FLOAT: DeclaredId = DeclaredId(1);
pub const BOOL: DeclaredId = DeclaredId(2);
pub const CHAR: DeclaredId = DeclaredId(3);
pub const STRING: DeclaredId = DeclaredId(4);
pub const UNIT: DeclaredId = DeclaredId(5);
pub const EXN: DeclaredId = DeclaredId(6);
pub const ARRAY: DeclaredId = DeclaredId(7);
pub const LAZY: DeclaredId = DeclaredId(8);
pub const LIST: DeclaredId = DeclaredId(10);
pub const OPTION: DeclaredId = DeclaredId(11);
pub const FORMAT: DeclaredId = DeclaredId(12);
pub const REF: DeclaredId = DeclaredId(13);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Abstract,
    Variant,
    Record,
    /// Not a type: an exception, or another constructor that is added to an extensible type.
    Extension,
}

#[derive(Clone)]
pub struct Declared {
    pub name: Name,
    pub home: HomeId,
    pub parameters: Vec<Ty>,
    /// For each parameter, whether the value restriction applies to it.
    pub is_weak: Vec<bool>,
    /// The type that it is another name for.
    pub manifest: Option<Ty>,
    pub kind: Kind,
    pub members: Vec<Member>,
    pub is_private: bool,
    /// Its name means nothing to the user, so its manifest is printed in its place.
    pub is_hidden: bool,
    /// It came from a functor that another functor applied, and may equal a type that seems not to.
    pub is_doubtful: bool,
}

/// A constructor or a field.
#[derive(Clone)]
pub struct Member {
    pub name: Name,
    /// The type that it belongs to, and then its arguments, or the one type of the field.
    pub types: Vec<Ty>,
    /// The `'a` of a field `f : 'a. t`.
    pub quantified: Vec<Ty>,
    pub is_mutable: bool,
    /// It states its own result, as in a GADT.
    pub is_generalised: bool,
}

/// The later of two homes has the larger number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HomeId(pub u32);

pub const TOP: HomeId = HomeId(0);
pub const STDLIB: HomeId = HomeId(1);

/// A module or a module type, as the owner of types.
#[derive(Clone, Copy)]
pub struct Home {
    pub name: Option<Name>,
    pub parent: HomeId,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Module,
    /// A module type, or a functor's parameter or result: each use has types of its own.
    Template,
    /// `F(M)`, which has the same types wherever it is written.
    Application,
    /// No name leads to it any more.
    Hidden,
}

impl std::ops::Index<DeclaredId> for Graph {
    type Output = Declared;

    fn index(&self, id: DeclaredId) -> &Declared {
        &self.declared[id.0 as usize]
    }
}

impl std::ops::IndexMut<DeclaredId> for Graph {
    fn index_mut(&mut self, id: DeclaredId) -> &mut Declared {
        &mut self.declared[id.0 as usize]
    }
}

impl std::ops::Index<HomeId> for Graph {
    type Output = Home;

    fn index(&self, id: HomeId) -> &Home {
        &self.homes[id.0 as usize]
    }
}

impl Declared {
    pub fn new(name: Name, home: HomeId, parameters: Vec<Ty>) -> Declared {
        Declared {
            name,
            home,
            is_weak: vec![true; parameters.len()],
            parameters,
            manifest: None,
            kind: Kind::Abstract,
            members: Vec::new(),
            is_private: false,
            is_hidden: false,
            is_doubtful: false,
        }
    }

    pub fn position(&self, member: Name) -> Option<usize> {
        self.members.iter().position(|it| it.name == member)
    }
}

impl Member {
    pub fn new(name: Name, types: Vec<Ty>) -> Member {
        Member { name, types, quantified: Vec::new(), is_mutable: false, is_generalised: false }
    }
}

impl Graph {
    pub fn declare(&mut self, declared: Declared) -> DeclaredId {
        self.work += 10;
        self.declared.push(declared);
        DeclaredId(self.declared.len() as u32 - 1)
    }

    pub fn add_home(&mut self, name: Option<Name>, parent: HomeId, role: Role) -> HomeId {
        self.homes.push(Home { name, parent, role });
        HomeId(self.homes.len() as u32 - 1)
    }

    /// A home and those around it, from the inside out.
    pub fn homes_around(&self, home: HomeId) -> impl Iterator<Item = HomeId> {
        std::iter::successors(Some(home), |&home| (home != TOP).then(|| self[home].parent))
    }

    pub fn set_manifest(&mut self, id: DeclaredId, manifest: Ty) {
        let nodes = self.nodes_of(manifest);
        self.has_phantom |= self[id].parameters.iter().any(|it| !nodes.contains(&self.find(*it)));
        self[id].manifest = Some(manifest);
    }

    /// Works out which parameters are weak, for types that may refer to each other.
    pub fn find_variance(&mut self, group: &[DeclaredId]) {
        let mut concrete = group.to_vec();
        concrete.retain(|&id| self[id].manifest.is_some() || self[id].kind != Kind::Abstract);
        concrete.retain(|&id| !self[id].members.iter().any(|member| member.is_generalised));
        concrete.retain(|&id| !self[id].parameters.is_empty());
        concrete.iter().for_each(|&id| self[id].is_weak.fill(false));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) && !self.is_exhausted() {
            for &id in &concrete {
                let (mut all, mut weak) = (Vec::from_iter(self[id].manifest), Vec::new());
                for member in &self[id].members {
                    if member.is_mutable { &mut weak } else { &mut all }.extend(&member.types[1..]);
                }
                let all = self.add(Head::Tuple, &all);
                weak.extend(self.weak_parts(all));
                let weak = self.add(Head::Tuple, &weak);
                let weak = self.nodes_of(weak);
                let is_weak: Vec<_> =
                    self[id].parameters.iter().map(|it| weak.contains(&self.find(*it))).collect();
                has_changed |= is_weak != self[id].is_weak;
                self[id].is_weak = is_weak;
            }
        }
    }

    /// The variant or record type that a type is known to be, through any abbreviations.
    pub fn concrete(&mut self, mut ty: Ty) -> Option<DeclaredId> {
        while let Head::Named(id) = self[ty].head
            && !self.is_exhausted()
        {
            if self[id].kind != Kind::Abstract {
                return Some(id);
            }
            ty = self.expand_once(ty)?;
        }
        None
    }

    /// The declared type that a type is, once no abbreviation is left.
    pub fn head_of(&mut self, ty: Ty) -> Option<DeclaredId> {
        let ty = self.expand(ty);
        if let Head::Named(id) = self[ty].head { Some(id) } else { None }
    }

    /// A fresh instance of [`Member::types`].
    pub fn member_types(&mut self, id: DeclaredId, index: usize) -> Vec<Ty> {
        let mut types = self[id].members[index].types.clone();
        self.instantiate(&mut types, (&[], &[]), false);
        types
    }
}
