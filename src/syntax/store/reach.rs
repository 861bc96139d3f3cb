//! Which cells a term can still reach, and dropping the others.

use std::collections::{HashSet, VecDeque};
use std::rc::Rc;

use super::{Cell, Store};
use crate::syntax::{Census, Form, Term};

/// At least this many cells are made between two collections.
const LEAST_GARBAGE: usize = 32;

/// A term no larger than this is searched again rather than remembered.
const SMALL: usize = 8;

/// A search for locations, breadth first through the cells.
struct Search<'a> {
    store: &'a Store,
    found: Vec<u32>,
    /// The locations, nodes and groups of functions that were met. The first go by their numbers,
    /// which are doubled and made odd so as not to be taken for addresses.
    seen: HashSet<usize>,
    cells: VecDeque<&'a Cell>,
    work: usize,
}

impl Store {
    /// The locations that the terms reach, nearest first, as far as `work` nodes show.
    pub fn reachable<'a>(
        &'a self,
        roots: &mut dyn Iterator<Item = &'a Term>,
        work: usize,
    ) -> Vec<u32> {
        Search::new(self).run(roots, work).found
    }

    /// Whether enough cells were made since the last collection to pay for another.
    #[inline]
    pub(crate) fn is_crowded(&self) -> bool {
        self.cells.size() > self.roomy_until + LEAST_GARBAGE
    }

    /// Drops the cells that none of the terms can reach. No line shows a difference.
    pub(crate) fn collect(&mut self, roots: &mut dyn Iterator<Item = &Term>) {
        let store = self.clone();
        let mut search = Search::new(&store);
        let (kept, own): (Vec<_>, Vec<_>) = store.cells.iter().partition(|it| *it.0 <= self.kept);
        search.cells.extend(kept.into_iter().map(|(_, cell)| cell));
        let roots: Vec<&Term> = roots.collect();
        let Search { seen, work, .. } = search.run(&mut roots.into_iter(), usize::MAX);
        let garbage: Vec<u32> =
            own.into_iter().map(|it| *it.0).filter(|&it| !seen.contains(&key(it))).collect();
        drop(store);
        garbage.iter().for_each(|location| _ = self.cells.remove_mut(location));
        Census::charge(work + garbage.len());
        self.roomy_until = self.cells.size() + work / 2;
    }

    /// The terms in its cells that may name a function.
    pub(crate) fn terms(&self) -> Vec<Term> {
        let mut terms = Vec::new();
        for cell in self.cells.values() {
            terms.extend(cell.term().cloned());
            if let Cell::Items(_, items) = cell {
                terms.extend(items.links().cloned());
            }
        }
        terms
    }

    /// Keeps every present cell for good, since a later phrase may use it.
    pub(crate) fn keep_all(&mut self) {
        self.kept = self.latest;
    }
}

fn key(location: u32) -> usize {
    (location as usize) << 1 | 1
}

impl<'a> Search<'a> {
    fn new(store: &'a Store) -> Search<'a> {
        let (found, seen, cells) = Default::default();
        Search { store, found, seen, cells, work: 0 }
    }

    fn run(mut self, roots: &mut dyn Iterator<Item = &'a Term>, most: usize) -> Search<'a> {
        while let Some(root) = roots.next().filter(|_| self.work < most) {
            self.search(root, most);
        }
        while let Some(cell) = self.cells.pop_front().filter(|_| self.work < most) {
            self.work += 1;
            if let Some(term) = cell.term() {
                self.search(term, most);
            } else if let Cell::Items(_, items) = cell {
                for item in items.links().take(most) {
                    self.search(item, most);
                }
            }
        }
        self
    }

    fn search(&mut self, term: &'a Term, most: usize) {
        let mut pending = vec![term];
        while let Some(term) = pending.pop().filter(|_| self.work < most) {
            self.work += 1;
            match term.form() {
                _ if !term.holds_locations() => {}
                &Form::Location(location) => {
                    if let Some(cell) = self.store.cell(location)
                        && self.seen.insert(key(location))
                    {
                        self.found.push(location);
                        self.cells.push_back(cell);
                    }
                }
                Form::Named(named) => {
                    if self.seen.insert(Rc::as_ptr(&named.group) as usize) {
                        pending.extend(named.group.functions.iter().map(|it| &it.body));
                    }
                }
                Form::Closure(closure) => {
                    pending.push(&closure.code);
                    for frame in closure.env.frames() {
                        if !self.seen.insert(std::ptr::from_ref(frame).addr()) {
                            break;
                        }
                        pending.extend(frame.bindings.iter().map(|(_, value)| value));
                    }
                }
                _ if term.size() > SMALL && !self.seen.insert(term.address()) => {}
                _ => pending.extend(term.children().iter().rev()),
            }
        }
    }
}
