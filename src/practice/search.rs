//! Looks ahead for the term of a `-->*` line, a step at a time.

use std::collections::VecDeque;

use super::moves::{in_rec_style, successors};
use super::restated;
use super::stated::StatedCell;
use super::written::Reading;
use crate::limits::{FREE_SEARCH_TERMS, LIVE_NODES};
use crate::semantics::{LoopDetector, Outcome, State, Strategy, same_up_to_renaming};
use crate::syntax::{Census, Language, Term};

/// Steps within which a line is also compared with the state as a complete program, which is slow.
const STANDALONE_STEPS: u64 = 16;

pub struct Search {
    pub readings: Vec<Reading>,
    /// A loop comes back to the same term, so these say which turn is meant.
    pub cells: Vec<StatedCell>,
    /// The first line that had the term, but not those cells.
    near_miss: Option<(usize, State)>,
    runs: Vec<Run>,
    /// In free mode: the terms whose other redexes are still to be tried, and all those seen.
    frontier: VecDeque<State>,
    seen: Vec<Term>,
    /// Where the run under the chosen settings ends, once it has.
    last: Option<State>,
    /// Whether some part of the search was given up.
    cut_short: bool,
    /// The nodes that the search keeps in memory.
    live: i64,
    taken: u64,
}

struct Run {
    state: State,
    loops: LoopDetector<State>,
}

pub enum Searched {
    /// This reading is the term of this state.
    Reached(usize, State),
    /// The run ends here, or loops.
    Never(Option<State>),
    TooFar,
}

impl Search {
    pub fn new(from: &State, readings: Vec<Reading>) -> Search {
        let other_style = readings.first().map_or(Vec::new(), |it| in_rec_style(from, &it.answer));
        let run = |state: State| Run { loops: LoopDetector::after(&state), state };
        let is_free = from.settings().strategy == Strategy::Free;
        Search {
            readings,
            cells: Vec::new(),
            near_miss: None,
            runs: [from.clone()].into_iter().chain(other_style).map(run).collect(),
            frontier: is_free.then(|| from.clone()).into_iter().collect(),
            seen: Vec::new(),
            last: None,
            cut_short: false,
            live: 0,
            taken: 0,
        }
    }

    /// Looks for no term, and so finds how the run ends.
    pub fn to_the_end(from: &State) -> Search {
        Search { frontier: VecDeque::new(), ..Search::new(from, Vec::new()) }
    }

    /// Takes one step of each run that is still going.
    pub fn advance(&mut self) -> Option<Searched> {
        let start = Census::now();
        let states = self.runs.iter().map(|run| &run.state).chain(self.frontier.front());
        let is_near = self.taken <= STANDALONE_STEPS;
        self.taken += 1;
        for state in states {
            let meets = |Reading { answer, .. }: &Reading| {
                let is_standalone = || {
                    is_near
                        && state.language() == Language::Ocaml
                        && restated::is_standalone(&answer.term, state)
                };
                answer.meets(state).or_else(|| is_standalone().then(|| state.clone()))
            };
            let mut readings = self.readings.iter().enumerate();
            if let Some((index, state)) = readings.find_map(|(i, it)| Some((i, meets(it)?))) {
                if self.cells.iter().all(|cell| cell.is_true_of(&state)) {
                    return Some(Searched::Reached(index, state));
                }
                self.near_miss.get_or_insert((index, state));
            }
        }
        self.runs.retain_mut(|run| match run.state.step() {
            Ok(_) => run.loops.observe(&run.state).is_none(),
            Err(Outcome::Limit(_)) => {
                self.cut_short = true;
                false
            }
            Err(_) => {
                self.last = self.last.take().or(Some(run.state.clone()));
                false
            }
        });
        self.widen();
        self.live += start.growth_since();
        match (self.runs.is_empty() && self.frontier.is_empty(), self.cut_short) {
            _ if self.live > LIVE_NODES as i64 / 2 => Some(Searched::TooFar),
            (true, true) => Some(Searched::TooFar),
            (true, false) => Some(match self.near_miss.take() {
                Some((index, state)) => Searched::Reached(index, state),
                None => Searched::Never(self.last.take()),
            }),
            (false, _) => None,
        }
    }

    fn widen(&mut self) {
        let Some(state) = self.frontier.pop_front() else { return };
        for next in successors(&state) {
            let term = next.term();
            let is_same =
                |seen: &Term| seen.shape() == term.shape() && same_up_to_renaming(seen, &term);
            if self.seen.len() == FREE_SEARCH_TERMS {
                self.cut_short = true;
                return;
            }
            if !self.seen.iter().any(is_same) {
                self.seen.push(term);
                self.frontier.push_back(next);
            }
        }
    }
}
