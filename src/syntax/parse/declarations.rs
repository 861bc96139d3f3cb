//! What type declarations decide: the rank of each constructor and the order of a record's fields.

use std::collections::BinaryHeap;
use std::rc::Rc;

use super::scope::last_name;
use super::tree::{Node, Rule};
use crate::syntax::{Children, Constructor, Fields, Name, Term};

/// Of the record types that share a field, a record is compared with this many, latest first.
const RIVAL_TYPES: usize = 32;

const VARIANTS: [[&str; 2]; 3] = [["None", "Some"], ["Ok", "Error"], ["Left", "Right"]];

const EXCEPTIONS: [&str; 9] = [
    "Assert_failure",
    "Division_by_zero",
    "End_of_file",
    "Exit",
    "Failure",
    "Invalid_argument",
    "Match_failure",
    "Not_found",
    "Stack_overflow",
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
    /// For each name's number, every declaration of it, oldest first.
    places: Vec<Vec<Place>>,
    /// How many constructors or fields each type has.
    sizes: Vec<usize>,
}

impl Declarations {
    pub fn add(&mut self, declaration: Node) {
        let exception = declaration.child(Rule::variant).map(|_| declaration);
        let original =
            declaration.child(Rule::constructor).map(|it| self.constructor(it.text()).name);
        let lists =
            declaration.descendants().filter(|n| n.is(Rule::variants) || n.is(Rule::record_type));
        for list in exception.into_iter().chain(lists) {
            let (owner, mut size) = (self.sizes.len(), 0);
            for member in list.children().filter(|n| n.is(Rule::variant) || n.is(Rule::field_type))
            {
                let field = member.child(Rule::variable).filter(|_| member.is(Rule::field_type));
                let name = field.unwrap_or(member.first()).text();
                let number = Name::new(last_name(name)).0 as usize;
                let index = u16::try_from(size).ok().filter(|_| !list.is(Rule::declaration));
                // Generated names have enormous numbers, and are never declared in earnest.
                if !last_name(name).starts_with('$') {
                    self.places.resize(self.places.len().max(number + 1), Vec::new());
                    self.places[number].push(Place { owner, index, original });
                }
                size += 1;
            }
            self.sizes.push(size);
        }
    }

    fn places(&self, name: Name) -> &[Place] {
        self.places.get(name.0 as usize).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, name: Name) -> bool {
        !self.places(name).is_empty()
    }

    /// The latest constructor of this name. With a module in front, it is the library's.
    pub fn constructor(&self, path: &str) -> Constructor {
        let text = last_name(path);
        let name = Name::new(text);
        let declared = self.places(name).last().filter(|_| text.len() == path.len());
        Constructor {
            name: declared.and_then(|place| place.original).unwrap_or(name),
            rank: declared.map_or(built_in_rank(text), |place| place.index),
        }
    }

    /// Puts fields, and the terms that end `terms`, in the order of the latest type that has just
    /// these fields, or else of the latest that has them all.
    pub fn arrange(&self, mut names: Vec<Name>, terms: &mut Children, open: bool) -> Rc<Fields> {
        let index_in = |owner: usize, name: Name| {
            let places = self.places(name);
            places[places.binary_search_by_key(&owner, |place| place.owner).ok()?].index
        };
        let rarest = names.iter().map(|&name| self.places(name)).min_by_key(|places| places.len());
        let candidates = rarest.filter(|_| names.len() > 1).unwrap_or(&[]);
        let owners = candidates.iter().rev().take(RIVAL_TYPES).map(|place| place.owner);
        let fits = |&owner: &usize| names.iter().all(|&name| index_in(owner, name).is_some());
        let exact = owners.clone().find(|&owner| self.sizes[owner] == names.len() && fits(&owner));
        if let Some(owner) = exact.or_else(|| owners.clone().find(fits)) {
            // A heap sorts with far less code than `sort` does.
            let order: BinaryHeap<_> =
                names.iter().map(|&name| index_in(owner, name)).zip(0..).collect();
            let first = terms.len() - names.len();
            let written: Vec<_> = names.drain(..).zip(terms.drain(first..)).collect();
            for (_, position) in order.into_sorted_vec() {
                let (name, term): &(Name, Term) = &written[position];
                names.push(*name);
                terms.push(term.clone());
            }
        }
        Rc::new(Fields { names, open })
    }
}
