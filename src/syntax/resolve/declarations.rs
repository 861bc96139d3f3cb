//! What type declarations decide: the rank of each constructor and the order of a record's fields.

use std::collections::HashMap;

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
    /// The `F` of `exception E = F`.
    original: Option<Name>,
}

#[derive(Clone, Default)]
pub struct Declarations {
    /// Every declaration of each name, oldest first.
    places: HashMap<Name, Vec<Place>>,
    /// How many constructors or fields each type has.
    sizes: Vec<usize>,
    fields: NameSet,
}

impl Declarations {
    pub fn add(&mut self, declaration: &Declaration) {
        match &declaration.kind {
            DeclarationKind::Exception { constructor, original } => {
                let original = original.as_ref().map(|path| self.constructor(path).name);
                let place = Place { owner: self.sizes.len(), index: None, original };
                self.places.entry(constructor.name.name).or_default().push(place);
                self.sizes.push(1);
                self.add_inline_record(constructor);
            }
            DeclarationKind::Types { definitions, .. } => {
                for definition in definitions {
                    match &definition.representation {
                        Representation::Variants(variants) => {
                            self.add_type(variants.iter().map(|variant| variant.name.name));
                            variants.iter().for_each(|variant| self.add_inline_record(variant));
                        }
                        Representation::Record(fields) => self.add_record(fields),
                        Representation::Abstract | Representation::Extensible => {}
                    }
                }
            }
        }
    }

    fn add_inline_record(&mut self, variant: &Variant) {
        if let Arguments::Record(fields) = &variant.arguments {
            self.add_record(fields);
        }
    }

    fn add_record(&mut self, fields: &[FieldDeclaration]) {
        fields.iter().for_each(|field| self.fields.insert(field.name.name));
        self.add_type(fields.iter().map(|field| field.name.name));
    }

    fn add_type(&mut self, members: impl ExactSizeIterator<Item = Name>) {
        let owner = self.sizes.len();
        self.sizes.push(members.len());
        for (index, name) in members.enumerate() {
            let place = Place { owner, index: u16::try_from(index).ok(), original: None };
            self.places.entry(name).or_default().push(place);
        }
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

    /// The latest constructor of this name. With a module in front, it is the library's.
    pub fn constructor(&self, path: &Path) -> Constructor {
        match path.plain().and_then(|name| self.places(name).last()) {
            Some(place) => {
                Constructor { name: place.original.unwrap_or(path.name), rank: place.index }
            }
            None => Constructor { name: path.name, rank: built_in_rank(&path.name.text()) },
        }
    }

    /// The positions in `names`, sorted into the order of the latest type that has just these
    /// fields, or else of the latest that has them all.
    pub fn field_order(&self, names: &[Name]) -> Vec<usize> {
        let index_in = |owner: usize, name: Name| {
            let places = self.places(name);
            places[places.binary_search_by_key(&owner, |place| place.owner).ok()?].index
        };
        let rarest = names.iter().map(|&name| self.places(name)).min_by_key(|places| places.len());
        let owners = rarest.unwrap_or(&[]).iter().rev().take(RIVAL_TYPES).map(|place| place.owner);
        let fits = |&owner: &usize| names.iter().all(|&name| index_in(owner, name).is_some());
        let exact = owners.clone().find(|&owner| self.sizes[owner] == names.len() && fits(&owner));
        let mut order: Vec<_> = (0..names.len()).collect();
        if let Some(owner) = exact.or_else(|| owners.clone().find(fits)) {
            order.sort_by_key(|&position| index_in(owner, names[position]));
        }
        order
    }
}
