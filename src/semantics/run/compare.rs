//! Two runs of one program, and the first line at which their terms differ.

use super::timeline::Timeline;
use crate::limits::{COMPARISON_WORK, STEP_WORK};
use crate::semantics::small::State;
use crate::semantics::substitution::same_up_to_renaming;
use crate::syntax::{Census, Path, Term};

/// Where two runs part. Terms that differ only in the names of bound variables are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parting {
    /// This line is the first whose terms differ.
    At(u64),
    /// One run ends at this line, and the other goes on.
    After(u64),
    Never,
    /// They agree up to this line, where `limits::COMPARISON_WORK` ran out.
    NotBy(u64),
}

/// Computed in slices, like a `Timeline`.
pub struct Comparison {
    runs: [Timeline; 2],
    /// The latest lines that are known to agree.
    cursors: [State; 2],
    /// How many outer frames are at the same place in both cursors.
    shared: usize,
    work_left: u64,
    parting: Option<Parting>,
}

impl Comparison {
    pub fn new(starts: [State; 2], max_steps: u64) -> Comparison {
        let runs = starts.clone().map(|start| Timeline::new(start, max_steps));
        let mut comparison = Comparison {
            runs,
            cursors: starts,
            shared: 0,
            work_left: COMPARISON_WORK,
            parting: None,
        };
        comparison.compare_cursors();
        comparison
    }

    /// The same, but giving up the search after this much work.
    pub fn within(self, work: u64) -> Comparison {
        Comparison { work_left: work, ..self }
    }

    pub fn runs(&self) -> &[Timeline; 2] {
        &self.runs
    }

    /// Known once `advance` has no work left.
    pub fn parting(&self) -> Option<Parting> {
        self.parting
    }

    /// Does about this much work, as `Timeline::advance` counts it. Says whether none is left.
    pub fn advance(&mut self, work: u64) -> bool {
        if let Some(run) = self.runs.iter_mut().find(|run| run.outcome().is_none()) {
            run.advance(work);
            return false;
        }
        let (start, first) = (Census::now(), self.cursors[0].index());
        let spent = |cursor: &State| cursor.index() - first + start.work_since();
        while self.parting.is_none() && spent(&self.cursors[0]) < work.min(STEP_WORK as u64) {
            self.step_cursors();
        }
        self.work_left = self.work_left.saturating_sub(spent(&self.cursors[0]));
        if self.work_left == 0 {
            self.parting.get_or_insert(Parting::NotBy(self.cursors[0].index()));
        }
        self.parting.is_some()
    }

    pub fn finish(&mut self) -> Parting {
        loop {
            if let (true, Some(parting)) = (self.advance(u64::MAX), self.parting) {
                return parting;
            }
        }
    }

    fn step_cursors(&mut self) {
        let line = self.cursors[0].index();
        match self.runs.each_ref().map(|run| run.len() > line) {
            [false, false] => self.parting = Some(Parting::Never),
            [true, true] if self.cursors.iter_mut().all(|cursor| cursor.step().is_ok()) => {
                self.shared =
                    self.cursors.iter().map(State::kept_depth).fold(self.shared, usize::min);
                self.compare_cursors();
            }
            _ => self.parting = Some(Parting::After(line)),
        }
    }

    /// Outside the shared frames nothing has changed, so only what is inside them is compared.
    fn compare_cursors(&mut self) {
        let [left, right] = &self.cursors;
        let [a, b] = [left, right].map(|cursor| cursor.window(cursor.depth() - self.shared));
        // A variable of the windows may be bound outside them, under two names.
        if same(&a.term, &b.term) || (self.shared > 0 && same(&left.term(), &right.term())) {
            self.shared += a.path.iter().zip(&b.path).take_while(|(a, b)| a == b).count();
        } else {
            self.parting = Some(Parting::At(left.index()));
        }
    }
}

/// Terms too large to walk are judged by their size and their hash.
fn same(a: &Term, b: &Term) -> bool {
    let is_huge = a.size() > STEP_WORK / 4;
    (is_huge && (a.size(), a.shape()) == (b.size(), b.shape())) || same_up_to_renaming(a, b)
}

/// The smallest subterm that holds every difference between two terms.
pub fn difference(mut a: &Term, mut b: &Term) -> Path {
    let (start, mut path) = (Census::now(), Path::new());
    while a.form() == b.form()
        && a.children().len() == b.children().len()
        && start.work_since() < STEP_WORK as u64 / 10
    {
        let differs = |(_, (a, b)): &(usize, (&Term, &Term))| !same(a, b);
        let mut differing = a.children().iter().zip(b.children()).enumerate().filter(differs);
        let (Some((child, parts)), None) = (differing.next(), differing.next()) else { break };
        path.push(child);
        (a, b) = parts;
    }
    path
}
