//! The stretches of a run that the trace shows as one `-->*`.
//!
//! Whether a line is inside a library call cannot be told from that line alone, so a scan follows
//! the run and notes each stretch.

use super::run::is_prelude_function;
use crate::limits::TRACE_FOLDS;
use crate::semantics::{Rule, State};
use crate::syntax::Census;

/// It hides the lines strictly between `from` and `to`, of which there is at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub from: u64,
    pub to: u64,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    Library,
    Arithmetic,
    /// The reader stepped over it.
    Skipped,
}

#[derive(Default)]
pub struct Folds {
    /// In order, and without overlap.
    found: Vec<Fold>,
    scan: Option<Scan>,
}

struct Scan {
    cursor: State,
    folds_arithmetic: bool,
    stretch: Option<Stretch>,
}

/// A fold whose end has not been reached.
struct Stretch {
    from: u64,
    /// The depth of the library call. Arithmetic has none.
    call: Option<usize>,
    /// The reader has gone inside, so it stays unfolded.
    entered: bool,
}

impl Folds {
    pub fn scanning(start: State, folds_arithmetic: bool) -> Folds {
        Folds {
            found: Vec::new(),
            scan: Some(Scan { cursor: start, folds_arithmetic, stretch: None }),
        }
    }

    /// The line that the scan has reached.
    pub fn scanned(&self) -> u64 {
        self.scan.as_ref().map_or(u64::MAX, |scan| scan.cursor.index())
    }

    /// The line shown after `line`, unless that is still unknown.
    pub fn after(&self, line: u64) -> Option<u64> {
        let stretch = self.scan.as_ref().and_then(|scan| scan.stretch.as_ref());
        let pending = stretch.is_some_and(|stretch| !stretch.entered && stretch.from <= line);
        let after = self.around(line + 1).map_or(line + 1, |fold| fold.to);
        (!pending && line < self.scanned()).then_some(after)
    }

    /// The fold that hides `line`.
    pub fn around(&self, line: u64) -> Option<Fold> {
        self.position(line).map(|index| self.found[index])
    }

    /// Opens the fold that hides `line`.
    pub fn reveal(&mut self, line: u64) {
        if let Some(index) = self.position(line) {
            self.found.remove(index);
        }
        if let Some(stretch) = self.scan.as_mut().and_then(|scan| scan.stretch.as_mut()) {
            stretch.entered |= stretch.from < line;
        }
    }

    /// Folds the steps between two lines that are shown, in place of the folds among them.
    pub fn skip(&mut self, from: u64, to: u64) {
        if from + 1 < to && self.around(from + 1).is_none_or(|fold| fold.to != to) {
            let [first, last] =
                [from, to].map(|line| self.found.partition_point(|f| f.from < line));
            self.found.drain(first..last);
            self.found.insert(first, Fold { from, to, kind: FoldKind::Skipped });
        }
    }

    /// Scans for about `work`, and no further than line `last`.
    pub fn advance(&mut self, work: u64, last: u64) {
        let Some(scan) = &mut self.scan else { return };
        let (start, first) = (Census::now(), scan.cursor.index());
        while scan.cursor.index() < last && scan.cursor.index() - first + start.work_since() < work
        {
            scan.step(&mut self.found);
        }
        if self.found.len() >= TRACE_FOLDS {
            self.scan = None;
        }
    }

    /// The run ends at line `last`, which the scan has reached or, in a loop, passed.
    pub fn end_at(&mut self, last: u64) {
        if let Some(scan) = &mut self.scan {
            scan.close(scan.cursor.index(), &mut self.found);
        }
        self.found.truncate(self.found.partition_point(|fold| fold.from + 1 < last));
        if let Some(fold) = self.found.last_mut() {
            fold.to = fold.to.min(last);
        }
    }

    fn position(&self, line: u64) -> Option<usize> {
        let index = self.found.partition_point(|fold| fold.to <= line);
        (self.found.get(index)?.from < line).then_some(index)
    }
}

impl Scan {
    fn step(&mut self, found: &mut Vec<Fold>) {
        let (from, depth) = (self.cursor.index(), self.cursor.depth());
        let calls_library = self.cursor.next_call().is_some_and(is_prelude_function);
        // The timeline has already taken this step, so it succeeds.
        let is_arithmetic = self.cursor.step().is_ok_and(|rule| rule == Rule::Primitive);
        if !is_arithmetic && self.stretch.as_ref().is_some_and(|stretch| stretch.call.is_none()) {
            self.close(from, found);
        }
        if self.stretch.is_none() && (calls_library || (is_arithmetic && self.folds_arithmetic)) {
            let call = calls_library.then_some(depth);
            self.stretch = Some(Stretch { from, call, entered: false });
        }
        let call = self.stretch.as_ref().and_then(|stretch| stretch.call);
        if call.is_some_and(|depth| self.cursor.kept_depth() < depth) {
            self.close(from + 1, found);
        }
    }

    fn close(&mut self, to: u64, found: &mut Vec<Fold>) {
        if let Some(Stretch { from, call, entered: false }) = self.stretch.take()
            && from + 1 < to
        {
            let kind = call.map_or(FoldKind::Arithmetic, |_| FoldKind::Library);
            found.push(Fold { from, to, kind });
        }
    }
}
