//! The tree of calls, found in slices and only as far as it is open.
//!
//! A call is known by the line that makes it. Only the rows on show are kept, so the reader's
//! choices are kept apart from them, and outlast a change in how much of the run is known.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::limits::{CALLS_A_PAGE, CALLS_REVEALED};
use crate::semantics::calls::{Call, CallEnd, CallSite, Functions, end_of};
use crate::semantics::{State, Timeline};
use crate::syntax::{Census, Name};

/// At first, one level after another opens for as long as there are no more rows than this.
const FEW_ROWS: usize = 12;

/// The work that finding one call's end counts as, besides its nodes.
const END_WORK: u64 = 1_000;

/// The line of a call, or `None` for the whole run.
type Parent = Option<u64>;

pub struct CallTree {
    functions: Functions,
    only: Option<Name>,
    open: HashSet<u64>,
    /// For each list of children, the line at which each page after the first starts.
    pages: HashMap<Parent, Vec<u64>>,
    /// The next level to open by itself.
    opening: Option<usize>,
    /// A line whose calls are being opened, and how many more levels or pages that may take.
    revealing: Option<(u64, usize)>,
    /// The length of the timeline that `children` is true of, and whether it had ended.
    known: (u64, bool),
    children: HashMap<Parent, Children>,
    /// The lists that may have more to find. The last is searched first.
    pending: Vec<Parent>,
}

/// The current page of the calls directly inside a call.
struct Children {
    /// The end of that call.
    caller: Option<CallEnd>,
    found: Vec<Rc<(Call, CallEnd)>>,
    search: Search,
}

enum Search {
    From(u64),
    Passing(State),
    /// At a call that is not in `found`, because the page is full or its parent is closed.
    At(State, CallSite),
    Ended,
}

pub enum Row {
    Call(CallRow),
    /// It stands for the calls before or after a page.
    Page {
        level: usize,
        page: Page,
    },
}

pub struct CallRow {
    pub level: usize,
    /// Among its siblings, counted from 1.
    pub position: usize,
    /// How many those are, if the last has been found.
    pub siblings: Option<usize>,
    /// `None` if no call has been found inside it.
    pub is_open: Option<bool>,
    pub found: Rc<(Call, CallEnd)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Page {
    /// The line of the call whose children these are, unless they are the outermost.
    pub parent: Option<u64>,
    pub is_later: bool,
}

impl CallTree {
    /// The tree of the run that begins with this line. It has no rows until it is advanced.
    pub fn new(start: State) -> CallTree {
        CallTree {
            functions: Functions::new(start),
            only: None,
            open: HashSet::new(),
            pages: HashMap::new(),
            opening: Some(0),
            revealing: None,
            known: (0, false),
            children: HashMap::new(),
            pending: Vec::new(),
        }
    }

    /// The names that it can be filtered by.
    pub fn names(&self) -> Vec<Name> {
        self.functions.names()
    }

    /// Whether the program gives any function a name.
    pub fn has_names(&self) -> bool {
        self.functions.has_names()
    }

    pub fn filter(&self) -> Option<Name> {
        self.only
    }

    /// Shows only the calls of the functions of this name, nested among themselves.
    pub fn set_filter(&mut self, only: Option<Name>) {
        (self.only, self.opening) = (only, Some(0));
        self.open.clear();
        self.pages.clear();
        self.children.clear();
    }

    pub fn set_open(&mut self, line: u64, is_open: bool) {
        (self.opening, self.revealing) = (None, None);
        if is_open {
            self.open.insert(line);
        } else {
            self.open.remove(&line);
            self.search_again(Some(line));
        }
        self.pending.push(Some(line));
    }

    pub fn turn(&mut self, page: Page) {
        (self.opening, self.revealing) = (None, None);
        self.turn_page(page);
    }

    /// Opens the calls that are in progress at this line, as it advances.
    pub fn reveal(&mut self, line: u64) {
        self.revealing = Some((line, CALLS_REVEALED));
    }

    /// Does about this much work, as `Timeline::advance` counts it. Says whether all is found.
    pub fn advance(&mut self, timeline: &Timeline, work: u64) -> bool {
        let known = (timeline.len(), timeline.outcome().is_some());
        if self.known != known || self.children.is_empty() {
            // A run that turns out to be a loop is cut short, perhaps before a page.
            self.pages.values_mut().for_each(|starts| starts.retain(|&line| line <= known.0));
            // What opened by itself suited a part of the run, so it is decided again.
            if self.opening.is_some() {
                self.open.clear();
                self.opening = Some(0);
                self.revealing = self.revealing.map(|(line, _)| (line, CALLS_REVEALED));
            }
            self.known = known;
            self.children.clear();
            self.pending.clear();
            self.add_list(None, None);
        }
        let (start, mut done) = (Census::now(), 0);
        while let Some(left @ 1..) = work.checked_sub(done + start.work_since()) {
            match self.pending.last().copied() {
                Some(parent) => done += 1 + self.search(parent, timeline, left),
                None if self.open_next_level() || self.reveal_further() => done += 1,
                None => return true,
            }
        }
        false
    }

    /// What has been found of the open part, from top to bottom.
    pub fn rows(&self) -> Vec<Row> {
        let (mut rows, mut later) = (Vec::new(), self.rows_in(None, 0));
        later.reverse();
        while let Some(row) = later.pop() {
            if let Row::Call(CallRow { level, is_open: Some(true), found, .. }) = &row {
                later.extend(self.rows_in(Some(found.0.line), level + 1).into_iter().rev());
            }
            rows.push(row);
        }
        rows
    }

    fn rows_in(&self, parent: Parent, level: usize) -> Vec<Row> {
        let Some(Children { found, search, .. }) = self.children.get(&parent) else {
            return Vec::new();
        };
        let before = CALLS_A_PAGE * self.pages_before(parent);
        let siblings = matches!(search, Search::Ended).then_some(before + found.len());
        let calls = (before + 1..).zip(found).map(|(position, found)| {
            let line = found.0.line;
            let is_open = self.has_children(line).then(|| self.open.contains(&line));
            Row::Call(CallRow { level, position, siblings, is_open, found: found.clone() })
        });
        let page = |is_later| Row::Page { level, page: Page { parent, is_later } };
        let has_later = found.len() == CALLS_A_PAGE && matches!(search, Search::At(..));
        let earlier = (before > 0).then(|| page(false));
        earlier.into_iter().chain(calls).chain(has_later.then(|| page(true))).collect()
    }

    fn pages_before(&self, parent: Parent) -> usize {
        self.pages.get(&parent).map_or(0, Vec::len)
    }

    fn has_children(&self, line: u64) -> bool {
        self.children.get(&Some(line)).is_some_and(|children| {
            !children.found.is_empty() || matches!(children.search, Search::At(..))
        }) || self.pages_before(Some(line)) > 0
    }

    fn add_list(&mut self, parent: Parent, caller: Option<CallEnd>) {
        let page = self.pages.get(&parent).and_then(|starts| starts.last().copied());
        let search = Search::From(page.or(parent.map(|line| line + 1)).unwrap_or(0));
        self.children.insert(parent, Children { caller, found: Vec::new(), search });
        self.pending.push(parent);
    }

    /// Forgets a list's rows and all those inside them, and starts its page again.
    fn search_again(&mut self, parent: Parent) {
        let Some(Children { caller, mut found, .. }) = self.children.remove(&parent) else {
            return;
        };
        while let Some(call) = found.pop() {
            found
                .extend(self.children.remove(&Some(call.0.line)).into_iter().flat_map(|c| c.found));
        }
        self.add_list(parent, caller);
    }

    fn turn_page(&mut self, Page { parent, is_later }: Page) {
        let starts = self.pages.entry(parent).or_default();
        match self.children.get(&parent).map(|children| &children.search) {
            Some(Search::At(_, next)) if is_later => starts.push(next.line()),
            _ if is_later => return,
            _ => _ = starts.pop(),
        }
        self.search_again(parent);
    }

    /// Takes the search of the last pending list one stage further. Gives the work that it did.
    fn search(&mut self, parent: Parent, timeline: &Timeline, work: u64) -> u64 {
        let is_open = parent.is_none_or(|line| self.open.contains(&line));
        let Some(children) = self.children.get_mut(&parent) else {
            self.pending.pop();
            return 0;
        };
        let stop = children.caller.as_ref().map_or(timeline.len() + 1, CallEnd::stop);
        match std::mem::replace(&mut children.search, Search::Ended) {
            Search::From(line) if line < stop => {
                children.search = Search::Passing(timeline.state(line));
                END_WORK
            }
            Search::Passing(mut state) => {
                let (start, first) = (Census::now(), state.index());
                let is_listed = |site: &CallSite| self.functions.is_own(site, self.only);
                let mut steps = 0;
                children.search = loop {
                    if let Some(site) = CallSite::at(&state).filter(is_listed) {
                        break Search::At(state, site);
                    } else if steps + start.work_since() >= work {
                        break Search::Passing(state);
                    } else if state.index() + 1 >= stop || state.step().is_err() {
                        break Search::Ended;
                    }
                    steps = state.index() - first;
                };
                steps
            }
            Search::At(state, site) if is_open && children.found.len() < CALLS_A_PAGE => {
                let end = end_of(timeline, &state, children.caller.as_ref());
                children.search = Search::From(end.stop());
                children.found.push(Rc::new((self.functions.describe(&site), end.clone())));
                // Siblings come first, so that a long search inside one does not hold them back.
                self.add_list(Some(site.line()), Some(end));
                let last = self.pending.len() - 1;
                self.pending.swap(last, last - 1);
                END_WORK
            }
            search => {
                children.search = if let Search::At(..) = search { search } else { Search::Ended };
                self.pending.pop();
                0
            }
        }
    }

    fn open_next_level(&mut self) -> bool {
        let Some(level) = self.opening else { return false };
        let rows = self.rows();
        let lines = rows.iter().filter_map(|row| match row {
            Row::Call(row) if row.level == level && row.is_open.is_some() => Some(row.found.0.line),
            Row::Call(_) | Row::Page { .. } => None,
        });
        let lines: Vec<u64> = lines.collect();
        if lines.is_empty() || rows.len() > FEW_ROWS {
            return false;
        }
        self.pending.extend(lines.iter().rev().copied().map(Some));
        self.open.extend(lines);
        self.opening = Some(level + 1);
        true
    }

    /// Opens one call, or turns one page, on the way to the line that is being revealed.
    fn reveal_further(&mut self) -> bool {
        let Some((line, left @ 1..)) = self.revealing else { return false };
        let mut parent = None;
        while let Some(Children { found, search, .. }) = self.children.get(&parent) {
            let start = self.pages.get(&parent).and_then(|starts| starts.last());
            let inside = found.iter().find(|it| (it.0.line + 1..it.1.stop()).contains(&line));
            match (inside.map(|found| found.0.line), search) {
                (Some(call), _) if self.open.contains(&call) => {
                    parent = Some(call);
                    continue;
                }
                (Some(call), _) => {
                    self.open.insert(call);
                    self.pending.push(Some(call));
                }
                (None, Search::At(_, next)) if next.line() <= line => {
                    self.turn_page(Page { parent, is_later: true });
                }
                _ if start.is_some_and(|&start| line < start) => {
                    self.turn_page(Page { parent, is_later: false });
                }
                _ => break,
            }
            self.revealing = Some((line, left - 1));
            return true;
        }
        false
    }
}
