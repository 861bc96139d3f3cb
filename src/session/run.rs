//! A program under some settings, and as much of its run as has been computed.

use std::cell::{Ref, RefCell, RefMut};
use std::collections::VecDeque;
use std::rc::Rc;

use crate::explain::calls::CallTree;
use crate::explain::{Ending, Line, Look, Marks};
use crate::semantics::definitions::binds_only_functions;
use crate::semantics::{Definition, Recursion, Settings, State, Timeline, earlier_groups};
use crate::syntax::print::NodeId;
use crate::syntax::store::Store;
use crate::syntax::{Form, Name, Program, Term};

/// Lines before the one asked for that are kept from its replay, since they are wanted next.
const LINES_BEHIND: u64 = 6;

/// Lines that are kept in all.
const KEPT_LINES: usize = 32;

pub struct Run {
    pub program: Program,
    pub settings: Settings,
    /// Whether the program holds an `e{v/x}`.
    pub has_substitution: bool,
    /// Whether it names a library function that has steps of its own.
    pub has_prelude_call: bool,
    /// The store at line 0, and whether that line holds any of its locations.
    first_store: Store,
    starts_with_cells: bool,
    pub(super) timeline: RefCell<Timeline>,
    recent: RefCell<VecDeque<State>>,
    /// With the number of the last line, which changes when the run is continued.
    ending: RefCell<Option<(u64, Rc<Ending>)>>,
    calls: RefCell<CallTree>,
}

impl Run {
    pub(super) fn new(program: Program, settings: &Settings, max_steps: u64) -> Run {
        let (mut has_substitution, mut has_prelude_call) = (false, false);
        let groups = earlier_groups(&program.term);
        let bodies = groups.iter().flat_map(|group| &group.functions).map(|it| &it.body);
        // The values of earlier phrases can be very large, but one that is plain data has no names.
        let has_names = |part: &Term| !part.free_names().is_empty();
        let earlier = bodies.chain([&program.term]).filter(|_| program.term.as_chosen().is_some());
        let earlier = earlier.flat_map(|code| code.distinct_subterms_where(has_names));
        for term in earlier.chain(program.term.traced().distinct_subterms()) {
            has_substitution |= *term.form() == Form::Substitute;
            has_prelude_call |= is_prelude_function(term);
        }
        let start = State::start(&program, settings);
        let (first_store, starts_with_cells) =
            (start.store().clone(), start.term().holds_locations());
        let timeline = RefCell::new(Timeline::new(start, max_steps));
        let calls = RefCell::new(CallTree::new(timeline.borrow().state(0)));
        let (settings, recent, ending) = (settings.clone(), RefCell::default(), RefCell::default());
        Run {
            program,
            settings,
            has_substitution,
            has_prelude_call,
            first_store,
            starts_with_cells,
            timeline,
            recent,
            ending,
            calls,
        }
    }

    pub fn timeline(&self) -> Ref<'_, Timeline> {
        self.timeline.borrow()
    }

    /// Whether any line that is known so far has cells.
    pub fn has_store(&self) -> bool {
        let timeline = self.timeline();
        let is_used = !timeline.last().store().is_unchanged_since(&self.first_store);
        is_used || self.starts_with_cells
    }

    /// The tree of calls. It is kept here so that it stays as the reader left it.
    pub fn calls(&self) -> RefMut<'_, CallTree> {
        self.calls.borrow_mut()
    }

    /// Computes more of the run, without moving the current line. Says whether it has ended.
    pub fn advance(&self, work: u64) -> bool {
        self.timeline.borrow_mut().advance(work).is_some()
    }

    /// A line, or the last one known if there are fewer.
    pub fn state(&self, line: u64) -> State {
        let (timeline, mut recent) = (self.timeline(), self.recent.borrow_mut());
        let line = line.min(timeline.len());
        let position =
            |recent: &VecDeque<State>, line| recent.iter().position(|s| s.index() == line);
        if let Some(index) = position(&recent, line) {
            return recent[index].clone();
        }
        let follows = position(&recent, line.saturating_sub(1)).is_some();
        let first = if follows { line } else { line.saturating_sub(LINES_BEHIND) };
        recent.extend((first..=line).map(|line| timeline.state(line)));
        let excess = recent.len().saturating_sub(KEPT_LINES);
        recent.drain(..excess);
        recent[recent.len() - 1].clone()
    }

    /// A line, printed with those of its marks that are in `marks`.
    pub fn line(&self, line: u64, marks: Marks, look: Look, opened: &[NodeId]) -> Line {
        let before = line.checked_sub(1).filter(|_| marks.has(Marks::ARRIVAL));
        before
            .and_then(|before| Line::after(&self.state(before), marks, look, opened))
            .unwrap_or_else(|| Line::first(&self.state(line), marks, look, opened))
    }

    /// How the run ends, in words, once that is known.
    pub fn ending(&self) -> Option<Rc<Ending>> {
        let (last, mut cached) = (self.end()?, self.ending.borrow_mut());
        if cached.as_ref().is_none_or(|(line, _)| *line != last) {
            *cached = Some((last, Rc::new(Ending::of(&self.program, &self.timeline())?)));
        }
        cached.as_ref().map(|(_, ending)| ending.clone())
    }

    /// The first few functions that keep their names as the program runs.
    pub fn function_names(&self, most: usize) -> Vec<Name> {
        let (first, mut names) = (self.state(0), Vec::new());
        let earlier = first.definitions().iter().flat_map(|definition| match definition {
            Definition::Functions(group) => &group.functions[..],
            Definition::Declaration(_) => &[],
        });
        let keeps_names = |term: &&Term| {
            matches!(*term.form(), Form::Let { recursive, top } if recursive || top)
                && self.settings.recursion == Recursion::Named
                && binds_only_functions(term)
        };
        let start = first.term();
        let bindings = start.distinct_subterms().filter(keeps_names).take(most);
        let own = bindings.flat_map(|binding| binding.bound_names().names());
        for name in earlier.map(|function| function.name).take(most).chain(own) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// The number of the last line, once that is known.
    pub fn end(&self) -> Option<u64> {
        let timeline = self.timeline();
        timeline.outcome().map(|_| timeline.len())
    }
}

pub(super) fn is_prelude_function(term: &Term) -> bool {
    term.is_from_library() && !matches!(term.form(), Form::Library(it) if it.primitive().is_some())
}
