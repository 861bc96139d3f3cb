//! The store: what each location stands for. A line of a trace is a term and a store.
//!
//! It is persistent, so a copy takes constant time and an earlier line keeps the earlier store.

mod cell;
mod items;
mod reach;
mod run;
mod spell;

use std::cell::RefCell;
use std::rc::Rc;

use rpds::RedBlackTreeMap;

use super::{Form, Name, Term};
pub use cell::{Cell, Collection};
pub use items::Items;

/// What every location's name starts with.
const PREFIX: &str = "loc";

#[derive(Clone, Default)]
pub struct Store {
    cells: RedBlackTreeMap<u32, Cell>,
    /// The number of the latest location.
    latest: u32,
    /// The numbers whose names the program uses for something else.
    taken: Option<Rc<[u32]>>,
    /// Cells up to this number belong to earlier phrases, which may still need them.
    kept: u32,
    /// How many cells there may be before those out of reach are dropped.
    roomy_until: usize,
    /// How many cells were made or written.
    changes: u64,
    /// The state of `Random`. It is here so that a replay draws the same numbers.
    pub(crate) seed: u64,
    /// What `Format.std_formatter` was given since its last flush, and how many bytes of that
    /// are in the output already.
    pub(crate) unflushed: (Items, usize),
    /// Where a step that is being described notes what it touches.
    log: Option<Rc<RefCell<Vec<Access>>>>,
}

/// What a step did with a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    pub location: u32,
    pub kind: AccessKind,
    /// The number of the field or the element, if the step touched only one.
    pub part: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AccessKind {
    Made,
    Read,
    Wrote,
}

/// `loc1`, `loc2`, …
pub fn location_name(number: u32) -> String {
    format!("{PREFIX}{number}")
}

/// The number of a name such as `loc7`.
pub fn location_number(name: &str) -> Option<u32> {
    name.strip_prefix(PREFIX).filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()
}

impl Store {
    /// An empty store, whose locations will not be named like any variable of the program.
    pub fn new(program: &Term) -> Store {
        let number = |name: Name| location_number(&name.text());
        let mut taken = Vec::new();
        for term in program.distinct_subterms() {
            if let Form::Var(name) | Form::Binder(name) = term.form() {
                taken.extend(number(*name));
            }
        }
        Store { taken: (!taken.is_empty()).then(|| taken.into()), ..Store::default() }
    }

    /// Whether nothing has used it yet.
    pub fn is_untouched(&self) -> bool {
        self.changes == 0 && self.seed == 0 && self.unflushed.0.is_empty()
    }

    /// About how many nodes it keeps alive. What cells share is counted for each of them.
    pub(crate) fn weight(&self) -> u64 {
        let weight = |cell: &Cell| match cell {
            Cell::Items(_, items) => items.weight(),
            _ => cell.term().map_or(0, Term::size) as u64,
        };
        self.cells.values().map(weight).fold(0, u64::saturating_add)
    }

    pub fn cell(&self, location: u32) -> Option<&Cell> {
        self.cells.get(&location)
    }

    /// Whether some step has made this location, even if its cell has since been dropped.
    pub(crate) fn has_made(&self, location: u32) -> bool {
        location <= self.latest
    }

    /// The cell that a term stands for, if it is a location. This does not count as reading it.
    pub fn cell_of(&self, term: &Term) -> Option<&Cell> {
        let &Form::Location(location) = term.form() else { return None };
        self.cell(location)
    }

    /// Makes a cell, and gives its location.
    pub(crate) fn allocate(&mut self, cell: Cell) -> Term {
        self.latest += 1;
        while self.taken.as_ref().is_some_and(|taken| taken.contains(&self.latest)) {
            self.latest += 1;
        }
        self.cells.insert_mut(self.latest, cell);
        self.changes += 1;
        let location = Term::location(self.latest);
        self.note(&location, AccessKind::Made, None);
        location
    }

    /// The cell of a location, for a step that reads it or one `part` of it.
    pub(crate) fn read(&self, location: &Term, part: Option<usize>) -> Option<&Cell> {
        self.note(location, AccessKind::Read, part);
        self.cell_of(location)
    }

    /// The same for a step that changes it. A step that fails is tried again later, so it must
    /// check its operands before it calls this.
    pub(crate) fn write(&mut self, location: &Term, part: Option<usize>) -> Option<&mut Cell> {
        let &Form::Location(number) = location.form() else { return None };
        self.note(location, AccessKind::Wrote, part);
        self.changes += 1;
        self.cells.get_mut(&number)
    }

    /// The value itself, or what it stands for if `let rec` made it a location.
    pub(crate) fn follow<'a>(&'a self, value: &'a Term) -> &'a Term {
        let Some(Cell::Recursive(contents)) = self.cell_of(value) else { return value };
        self.note(value, AccessKind::Read, None);
        contents
    }

    /// Whether no cell has changed since `earlier`, which is a store of the same run.
    pub(crate) fn is_unchanged_since(&self, earlier: &Store) -> bool {
        self.changes == earlier.changes
    }

    /// Starts to note what is touched.
    pub(crate) fn start_log(&mut self) {
        self.log = Some(Rc::default());
    }

    /// Stops that, and gives what was touched, in order.
    pub(crate) fn take_log(&mut self) -> Vec<Access> {
        self.log.take().map(|log| log.take()).unwrap_or_default()
    }

    /// Notes an access, for a step that has found its cell by `cell_of`.
    #[inline]
    pub(crate) fn note(&self, location: &Term, kind: AccessKind, part: Option<usize>) {
        if let (Some(log), &Form::Location(location)) = (&self.log, location.form()) {
            let (access, mut log) = (Access { location, kind, part }, log.borrow_mut());
            if log.len() < crate::limits::NOTED_ACCESSES && !log.contains(&access) {
                log.push(access);
            }
        }
    }
}

impl std::fmt::Debug for Store {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Store({} cells)", self.cells.size())
    }
}
