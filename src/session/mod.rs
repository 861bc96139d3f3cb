//! One stepper as a reader uses it: a program, its run and a place in that run.
//!
//! Every change is an [`Action`], and long work is done in slices by [`Session::advance`], so
//! nothing here needs a browser or a clock.

mod action;
pub mod examples;
mod folds;
mod journey;
mod moves;
mod reducer;
mod retired;
mod run;
mod window;

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

pub use action::Action;
pub use folds::{Fold, FoldKind};
pub use run::Run;
pub use window::Window;

use crate::explain::Marks;
use crate::semantics::{Outcome, State, Step, Strategy};
use crate::share::{Link, Mode};
use crate::syntax::print::NodeId;
use crate::syntax::{Diagnostic, Name, Path};
use journey::Journey;
use retired::Retired;

/// Milliseconds that timed play stays on a line, unless told otherwise.
const PAUSE_MS: u32 = 1_000;

#[derive(Clone)]
pub struct Session {
    /// Its `step` is always the current line.
    pub link: Link,
    pub notices: Vec<Notice>,
    /// The subterm of the current line that was clicked, or reached with the arrow keys.
    pub selection: Option<Path>,
    /// Subterms of the current line, each with a class to draw it in.
    pub highlights: Vec<(Path, &'static str)>,
    /// The `…` of the current line that were opened.
    pub opened: Vec<NodeId>,
    /// Lines that another view points at.
    pub lit: Option<RangeInclusive<u64>>,
    pub breakpoints: Vec<Name>,
    pub playing: bool,
    pub pause_ms: u32,
    /// Counts the times that a subterm was picked.
    pub picks: u32,
    /// Counts the reader's own changes to the program.
    pub edits: u32,
    /// Counts the changes that deserve an entry in the browser's history.
    pub landmarks: u32,
    /// The last line that the trace shows. In practice mode, no move passes it.
    furthest: u64,
    place: Result<Place, Diagnostic>,
    retired: Rc<RefCell<Retired>>,
}

/// A line of a run.
#[derive(Clone)]
struct Place {
    run: Rc<Run>,
    journey: Rc<RefCell<Journey>>,
    state: State,
    next: Option<Rc<Step>>,
    /// Set only on the last line.
    outcome: Option<Outcome>,
}

#[derive(Clone, PartialEq)]
pub struct Notice {
    /// Code stands between backquotes.
    pub text: String,
    /// A button's label, and what it loads.
    pub offer: Option<(&'static str, Link)>,
}

impl Notice {
    pub fn new(text: impl ToString) -> Notice {
        Notice { text: text.to_string(), offer: None }
    }
}

impl Session {
    pub fn new(link: Link) -> Session {
        let mut session = Session {
            link: Link::default(),
            notices: Vec::new(),
            selection: None,
            highlights: Vec::new(),
            opened: Vec::new(),
            lit: None,
            breakpoints: Vec::new(),
            playing: false,
            pause_ms: PAUSE_MS,
            picks: 0,
            edits: 0,
            landmarks: 0,
            furthest: 0,
            place: Err(Diagnostic::new("", "", 0..0)),
            retired: Rc::default(),
        };
        session.apply(Action::Open(link));
        session
    }

    /// The number of the current line.
    pub fn step(&self) -> u64 {
        self.link.options.step
    }

    /// The last line that the trace shows.
    pub fn furthest(&self) -> u64 {
        self.furthest
    }

    pub fn run(&self) -> Option<&Rc<Run>> {
        self.place().map(|place| &place.run)
    }

    /// Why there is no run.
    pub fn problem(&self) -> Option<&Diagnostic> {
        self.place.as_ref().err()
    }

    /// The current line.
    pub fn state(&self) -> Option<&State> {
        self.place().map(|place| &place.state)
    }

    /// The step from the current line, unless the run ends here.
    pub fn next(&self) -> Option<&Step> {
        self.place()?.next.as_deref()
    }

    /// How the run ends, if the current line is its last.
    pub fn outcome(&self) -> Option<Outcome> {
        self.place()?.outcome.clone()
    }

    pub fn is_practice(&self) -> bool {
        self.link.options.mode == Mode::Practice
    }

    /// Whether the reader chooses each redex.
    pub fn is_free(&self) -> bool {
        self.link.settings.strategy == Strategy::Free && !self.is_practice()
    }

    pub fn can_step(&self) -> bool {
        self.next().is_some() && !(self.is_practice() && self.step() >= self.furthest)
    }

    /// Whether a line was asked for that has not been reached yet.
    pub fn is_moving(&self) -> bool {
        self.place().is_some_and(|place| place.journey.borrow().is_under_way())
    }

    /// Whether `advance` has anything to do.
    pub fn has_work(&self) -> bool {
        !self.retired.borrow().is_empty()
            || self.place().is_some_and(|place| place.journey.borrow().has_work())
    }

    /// Does about this much work. `true` means that it is time for `Action::Settle`.
    pub fn advance(&self, work: u64) -> bool {
        self.retired.borrow_mut().free(work);
        let busy = self.place().filter(|place| place.journey.borrow().has_work());
        busy.map_or(!self.has_work(), |place| place.journey.borrow_mut().advance(work))
    }

    /// The last line that can be shown at once.
    pub fn reach(&self) -> u64 {
        self.place().map_or(0, |place| place.journey.borrow().reach())
    }

    /// How far a move that is under way has come.
    pub fn progress(&self) -> u64 {
        self.place().map_or(0, |place| place.journey.borrow().progress())
    }

    /// The steps that are shown as one `-->*` and start at `line`.
    pub fn fold_from(&self, line: u64) -> Option<Fold> {
        self.place()?.journey.borrow().folds.around(line + 1).filter(|fold| fold.from == line)
    }

    /// The steps that are shown as one `-->*` and end at `line`.
    pub fn fold_to(&self, line: u64) -> Option<Fold> {
        let hidden = line.checked_sub(1)?;
        self.place()?.journey.borrow().folds.around(hidden).filter(|fold| fold.to == line)
    }

    /// `line`, or the line above the `-->*` that hides it.
    pub fn shown_at(&self, line: u64) -> u64 {
        let fold = self.place().and_then(|place| place.journey.borrow().folds.around(line));
        fold.map_or(line, |fold| fold.from)
    }

    /// The marks that a line may carry.
    pub fn marks(&self, line: u64) -> Marks {
        let is_cut_short = self.run().is_some_and(|run| {
            let outcome = run.timeline().outcome().cloned();
            run.end() == Some(line)
                && matches!(outcome, Some(Outcome::Loop { .. } | Outcome::Limit(_)))
        });
        let is_secret = self.is_practice() && line >= self.furthest;
        let next = if is_secret || is_cut_short { Marks::NONE } else { Marks::NEXT };
        // The last step of a `-->*` starts from a line that is not shown.
        if self.fold_to(line).is_some() { next } else { next | Marks::ARRIVAL }
    }

    /// The redexes that the reader may choose from on the current line.
    pub fn redexes(&self) -> Vec<Path> {
        let state = self.state().filter(|_| self.is_free() && self.next().is_some());
        state.map(State::redexes).unwrap_or_default()
    }

    /// The line that the trace shows above `line`.
    pub fn line_before(&self, line: u64) -> Option<u64> {
        self.fold_to(line).map(|fold| fold.from).or(line.checked_sub(1))
    }

    /// The line that the trace shows below `line`.
    pub fn line_after(&self, line: u64) -> Option<u64> {
        let after = self.fold_from(line).map_or(line + 1, |fold| fold.to);
        (after <= self.furthest).then_some(after)
    }

    fn place(&self) -> Option<&Place> {
        self.place.as_ref().ok()
    }
}
