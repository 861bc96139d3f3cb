//! A tree of paths into a term, with flags on some of them. Folding keeps these places in view.

/// Places are numbered, and the root is place 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guide {
    places: Vec<Place>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Place {
    flags: u8,
    anchor: bool,
    leads_to_anchor: bool,
    closed: bool,
    dimmed: bool,
    /// Child numbers in increasing order, each with its place.
    branches: Vec<(usize, usize)>,
}

impl Default for Guide {
    fn default() -> Guide {
        Guide { places: vec![Place::default()] }
    }
}

impl Guide {
    pub const ROOT: usize = 0;

    /// The place of a child, made if it is new.
    pub fn enter(&mut self, place: usize, child: usize) -> usize {
        let new = self.places.len();
        let branches = &mut self.places[place].branches;
        match branches.binary_search_by_key(&child, |branch| branch.0) {
            Ok(found) => branches[found].1,
            Err(position) => {
                branches.insert(position, (child, new));
                self.places.push(Place::default());
                new
            }
        }
    }

    pub fn follow(&mut self, place: usize, path: &[usize]) -> usize {
        path.iter().fold(place, |place, &child| self.enter(place, child))
    }

    /// The place at the end of a path from the root, which no fold may hide.
    pub fn anchor(&mut self, path: &[usize]) -> usize {
        let end = path.iter().fold(Guide::ROOT, |place, &child| {
            self.places[place].leads_to_anchor = true;
            self.enter(place, child)
        });
        self.places[end].anchor = true;
        end
    }

    /// Adds a new root, with the old one as its child number `child`.
    pub fn put_under(&mut self, child: usize) {
        let (leads_to_anchor, branches) =
            (self.is_anchored(Guide::ROOT), vec![(child, self.places.len())]);
        let root = Place { leads_to_anchor, branches, ..Place::default() };
        let old = std::mem::replace(&mut self.places[Guide::ROOT], root);
        self.places.push(old);
    }

    pub fn flag(&mut self, place: usize, flags: u8) {
        self.places[place].flags |= flags;
    }

    pub fn flags(&self, place: usize) -> u8 {
        self.places[place].flags
    }

    /// Folds a place whatever the budget, until the reader opens it. An anchor stays in view.
    pub(crate) fn close(&mut self, place: usize) {
        self.places[place].closed = true;
    }

    pub(super) fn is_closed(&self, place: usize) -> bool {
        self.places[place].closed && !self.is_anchored(place)
    }

    /// Asks for a place to be drawn faintly.
    pub(crate) fn dim(&mut self, place: usize) {
        self.places[place].dimmed = true;
    }

    pub(super) fn is_dimmed(&self, place: usize) -> bool {
        self.places[place].dimmed
    }

    pub(crate) fn child(&self, place: usize, child: usize) -> Option<usize> {
        let branches = &self.places[place].branches;
        branches.binary_search_by_key(&child, |branch| branch.0).ok().map(|found| branches[found].1)
    }

    pub(super) fn branches(&self, place: usize) -> &[(usize, usize)] {
        &self.places[place].branches
    }

    pub(super) fn is_anchor(&self, place: usize) -> bool {
        self.places[place].anchor
    }

    /// Whether an anchor lies here or below.
    pub(super) fn is_anchored(&self, place: usize) -> bool {
        self.is_anchor(place) || self.leads_to_anchor(place)
    }

    /// Whether an anchor lies strictly below.
    pub(super) fn leads_to_anchor(&self, place: usize) -> bool {
        self.places[place].leads_to_anchor
    }
}
