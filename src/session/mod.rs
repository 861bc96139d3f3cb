//! One stepper as a reader uses it: a program, its run and a place in that run.
//!
//! Every change is an [`Action`], and long work is done in slices by [`Session::advance`], so
//! nothing here needs a browser or a clock.

mod action;
mod checking;
mod desk;
mod drop_queue;
mod edits;
mod environments;
pub mod examples;
mod excerpts;
mod folds;
mod line_window;
mod moves;
mod navigator;
mod reducer;
mod results;
mod run;
mod typing;
mod workspace;

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

pub use action::Action;
pub use checking::Findings;
pub use desk::{Desk, Side};
#[cfg(target_arch = "wasm32")]
pub(crate) use edits::is_mostly_new;
pub use environments::{Environments, Scoped};
pub use folds::{Fold, FoldKind};
pub use line_window::LineWindow;
pub use results::Results;
pub use run::Run;
pub use typing::Derived;

#[allow(deprecated)]
pub use crate::deprecated::Window;
use crate::explain::Marks;
use crate::semantics::{Outcome, State, Step, Strategy};
use crate::share::{Link, Mode};
use crate::syntax::print::NodeId;
use crate::syntax::{Diagnostic, Name, Path};
use checking::Checking;
use drop_queue::DropQueue;
use navigator::Navigator;
use results::Phrases;
use typing::Types;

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
    pub shows_help: bool,
    pub desk: Desk,
    pub playing: bool,
    pub pause_ms: u32,
    /// Counts the times that a subterm was picked.
    pub picks: u32,
    /// Counts the reader's own changes to the program.
    pub edits: u32,
    /// Counts the changes that deserve an entry in the browser's history.
    pub landmarks: u32,
    /// See [`Session::is_workspace`].
    is_file: bool,
    /// The line whose next step the reader asked to have explained, and `edits` at that time.
    explained: Option<(u64, u32)>,
    /// The last line that the trace shows. In practice mode, no move passes it.
    furthest: u64,
    position: Result<Position, Diagnostic>,
    results: Results,
    phrases: Phrases,
    types: Types,
    environments: environments::Shared,
    checking: Checking,
    drop_queue: Rc<RefCell<DropQueue>>,
}

/// A line of a run.
#[derive(Clone)]
struct Position {
    run: Rc<Run>,
    navigator: Rc<RefCell<Navigator>>,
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
            explained: None,
            breakpoints: Vec::new(),
            shows_help: false,
            desk: Desk::default(),
            playing: false,
            pause_ms: PAUSE_MS,
            picks: 0,
            edits: 0,
            landmarks: 0,
            is_file: false,
            furthest: 0,
            position: Err(Diagnostic::new("", "", 0..0)),
            results: Results::default(),
            phrases: Phrases::default(),
            types: Types::default(),
            environments: Rc::default(),
            checking: Checking::default(),
            drop_queue: Rc::default(),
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
        self.position().map(|position| &position.run)
    }

    /// Why there is no run, unless it [is waiting](Self::is_waiting).
    pub fn problem(&self) -> Option<&Diagnostic> {
        self.position.as_ref().err().filter(|_| !self.is_waiting())
    }

    /// The current line.
    pub fn state(&self) -> Option<&State> {
        self.position().map(|position| &position.state)
    }

    /// The step from the current line, unless the run ends here.
    pub fn next(&self) -> Option<&Step> {
        self.position()?.next.as_deref()
    }

    /// How the run ends, if the current line is its last.
    pub fn outcome(&self) -> Option<Outcome> {
        self.position()?.outcome.clone()
    }

    /// Whether the reader is to guess the next step, and has not asked for the answer yet.
    pub fn hides_explanation(&self) -> bool {
        self.link.options.guess && self.explained != Some((self.step(), self.edits))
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
        self.position().is_some_and(|position| position.navigator.borrow().is_under_way())
    }

    /// Whether `advance` has anything to do.
    pub fn has_work(&self) -> bool {
        !self.drop_queue.borrow().is_empty()
            || self.checking_has_work()
            || self.environments_have_work()
            || self.results_have_work()
            || self.position().is_some_and(|position| position.navigator.borrow().has_work())
    }

    /// Does about this much work. `true` means that it is time for `Action::Settle`.
    pub fn advance(&self, work: u64) -> bool {
        self.drop_queue.borrow_mut().free(work);
        if self.advance_checking() || self.advance_results(work) {
            return true;
        }
        if let Some(is_due) = self.advance_environments(work) {
            return is_due;
        }
        let busy = self.position().filter(|position| position.navigator.borrow().has_work());
        busy.map_or(!self.has_work(), |position| position.navigator.borrow_mut().advance(work))
    }

    /// The last line that can be shown at once.
    pub fn reach(&self) -> u64 {
        self.position().map_or(0, |position| position.navigator.borrow().reach())
    }

    /// How far a move that is under way has come.
    pub fn progress(&self) -> u64 {
        self.position().map_or(0, |position| position.navigator.borrow().progress())
    }

    /// The steps that are shown as one `-->*` and start at `line`.
    pub fn fold_from(&self, line: u64) -> Option<Fold> {
        self.position()?.navigator.borrow().folds.around(line + 1).filter(|fold| fold.from == line)
    }

    /// The steps that are shown as one `-->*` and end at `line`.
    pub fn fold_to(&self, line: u64) -> Option<Fold> {
        let hidden = line.checked_sub(1)?;
        self.position()?.navigator.borrow().folds.around(hidden).filter(|fold| fold.to == line)
    }

    /// `line`, or the line above the `-->*` that hides it.
    pub fn shown_at(&self, line: u64) -> u64 {
        let fold =
            self.position().and_then(|position| position.navigator.borrow().folds.around(line));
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

    fn position(&self) -> Option<&Position> {
        self.position.as_ref().ok()
    }
}
