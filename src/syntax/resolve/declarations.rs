//! All that a program has declared, in scope or not: constructors with their ranks, records with
//! their fields, and the definitions of modules.
//!
//! OCaml can find a constructor or a field that is out of scope from its type. This stands in for that.

use std::collections::HashMap;

use super::Referent;
use super::binders::Binders;
use super::members::{Member, Space};
use crate::syntax::ast::{
    Arguments, Declaration, DeclarationKind, FieldDeclaration, Path, Representation, Variant,
};
use crate::syntax::{Constructor, Name, NameSet};

/// Of the record types that share a field, a record is compared with this many, latest first.
const RIVAL_TYPES: usize = 32;

const VARIANTS: [[&str; 2]; 3] = [["None", "Some"], ["Ok", "Error"], ["Left", "Right"]];

const EXCEPTIONS: [&str; 13] = [
    "Assert_failure",
    "Division_by_zero",
    "End_of_file",
    "Exit",
    "Failure",
    "Invalid_argument",
    "Match_failure",
    "Not_found",
    "Out_of_memory",
    "Stack_overflow",
    "Sys_blocked_io",
    "Sys_error",
    "Undefined_recursive_module",
];

/// Whether OCaml has a constructor of this name without any declaration.
pub fn is_built_in(name: &str) -> bool {
    built_in_rank(name).is_some() || EXCEPTIONS.contains(&name)
}

fn built_in_rank(name: &str) -> Option<u16> {
    VARIANTS.iter().find_map(|names| (0..2).find(|&rank| names[usize::from(rank)] == name))
}

/// A constructor or a field in one type.
#[derive(Clone, Copy)]
struct Place {
    /// The type's number, in order of declaration.
    owner: usize,
    /// An exception has none.
    index: Option<u16>,
}

/// How a record that is written somewhere fits its type.
pub struct Layout {
    /// The positions of its fields as written, in the order that the type declares them.
    pub order: Vec<usize>,
    pub is_mutable: bool,
    /// Whether a field that it names is mutable in some type.
    pub may_change: bool,
}

/// What a declaration puts in scope.
type Members = Vec<(Space, Name, Member)>;

#[derive(Clone, Default)]
pub struct Declarations {
    /// Every declaration of each name, oldest first.
    places: HashMap<Name, Vec<Place>>,
    /// How many constructors or fields each type has, and whether one of them is mutable.
    types: Vec<(usize, bool)>,
    fields: NameSet,
    mutable_fields: NameSet,
    /// The names, without their modules, that are anywhere bound to a function with labels.
    labelled: NameSet,
    pub binders: Binders,
}

impl Declarations {
    /// Gives the constructors and fields, but not the exception, whose name depends on its module.
    pub fn add(&mut self, declaration: &Declaration) -> Members {
        let mut members = Members::new();
        match &declaration.kind {
            DeclarationKind::Exception { constructor, .. } => {
                let place = Place { owner: self.types.len(), index: None };
                self.places.entry(constructor.name.name).or_default().push(place);
                self.types.push((1, false));
                self.add_inline_record(constructor, &mut members);
            }
            DeclarationKind::Types { definitions, .. } => {
                for definition in definitions {
                    match &definition.representation {
                        Representation::Variants(variants) => {
                            self.add_variants(variants, &mut members)
                        }
                        Representation::Record(fields) => self.add_record(fields, &mut members),
                        Representation::Abstract | Representation::Extensible => {}
                    }
                }
            }
        }
        members
    }

    fn add_variants(&mut self, variants: &[Variant], members: &mut Members) {
        for (index, variant) in variants.iter().enumerate() {
            let name = variant.name.name;
            let constructor = Constructor { name, rank: self.add_place(name, index) };
            members.push((
                Space::Constructor,
                name,
                Member::Term(Referent::Constructor(constructor)),
            ));
        }
        self.types.push((variants.len(), false));
        variants.iter().for_each(|variant| self.add_inline_record(variant, members));
    }

    fn add_inline_record(&mut self, variant: &Variant, members: &mut Members) {
        if let Arguments::Record(fields) = &variant.arguments {
            self.add_record(fields, members);
        }
    }

    fn add_record(&mut self, fields: &[FieldDeclaration], members: &mut Members) {
        for (index, field) in fields.iter().enumerate() {
            self.fields.insert(field.name.name);
            if field.mutable {
                self.mutable_fields.insert(field.name.name);
            }
            self.add_place(field.name.name, index);
            members.push((Space::Field, field.name.name, Member::Field(self.types.len())));
        }
        self.types.push((fields.len(), fields.iter().any(|field| field.mutable)));
    }

    /// Adds a constructor or a field to the next type.
    fn add_place(&mut self, name: Name, index: usize) -> Option<u16> {
        let place = Place { owner: self.types.len(), index: u16::try_from(index).ok() };
        self.places.entry(name).or_default().push(place);
        place.index
    }

    pub fn note_labels(&mut self, name: Name) {
        let text = name.text();
        self.labelled.insert(Name::new(text.rsplit('.').next().unwrap_or(&text)));
    }

    pub fn has_labels(&self, name: Name) -> bool {
        self.labelled.contains(name)
    }

    fn places(&self, name: Name) -> &[Place] {
        self.places.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, name: Name) -> bool {
        self.places.contains_key(&name)
    }

    pub fn fields(&self) -> &NameSet {
        &self.fields
    }

    /// A constructor that is not in scope: the library's, or else the latest of its name.
    pub fn constructor(&self, path: &Path) -> Constructor {
        let declared = || self.places(path.plain()?).last()?.index;
        Constructor { name: path.name, rank: built_in_rank(&path.name.text()).or_else(declared) }
    }

    /// The order is that of a type that has just these fields, or else of one that has them all: the
    /// type `in_scope` if it will do, and otherwise the latest. Only a type could tell which is meant,
    /// so the record is mutable if any that has just these fields is.
    pub fn layout(&self, names: &[Name], in_scope: Option<usize>) -> Layout {
        let index_in = |owner: usize, name: Name| {
            let places = self.places(name);
            places[places.binary_search_by_key(&owner, |place| place.owner).ok()?].index
        };
        let rarest = names.iter().map(|&name| self.places(name)).min_by_key(|places| places.len());
        let owners = rarest.unwrap_or(&[]).iter().rev().take(RIVAL_TYPES).map(|place| place.owner);
        let (mut exact, mut wider, mut is_mutable) = (None, None, false);
        for owner in in_scope.into_iter().chain(owners) {
            if names.iter().all(|&name| index_in(owner, name).is_some()) {
                let (size, has_mutable) = self.types[owner];
                wider = wider.or(Some(owner));
                if size == names.len() {
                    (exact, is_mutable) = (exact.or(Some(owner)), is_mutable || has_mutable);
                }
            }
        }
        let mut order: Vec<_> = (0..names.len()).collect();
        if let Some(owner) = exact.or(wider) {
            order.sort_by_cached_key(|&position| {
                index_in(owner, names[position]).map_or(0, |it| it + 1)
            });
        }
        let is_reference = exact.is_none() && matches!(names, [only] if only.text() == "contents");
        let may_change = is_reference || names.iter().any(|&it| self.mutable_fields.contains(it));
        Layout { order, is_mutable: is_mutable || is_reference, may_change }
    }
}
