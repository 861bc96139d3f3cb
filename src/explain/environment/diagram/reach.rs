//! Which frames, closures and cells a moment can still reach, as far as a diagram has room.

use std::collections::VecDeque;

use crate::explain::store_picture::{DrawnCell, Touches};
use crate::limits::{DIAGRAM_CALLS, DIAGRAM_ITEMS, DRAWN_SLOTS};
use crate::semantics::environment::{Call, Machine, value_in};
use crate::syntax::store::Cell;
use crate::syntax::{Env, Form, FrameKind, Term};

/// Waiting judgements whose environments and values are looked at.
const WAITING: usize = 64;

/// Frames of one chain that are drawn.
const CHAIN: usize = 12;

/// A top level of more definitions than this shows only the latest, and those that are in use.
const DEFINITIONS: u32 = 7;

/// Nodes of one value that are searched for closures and locations.
const SEARCHED: usize = 64;

/// The bindings of a frame that are drawn.
pub const ROWS: usize = 10;

pub struct Reach<'a> {
    machine: &'a Machine,
    /// Each ends in a frame that is drawn. The oldest comes first.
    pub frames: Vec<Env>,
    /// Closures and locations, the nearest first.
    pub values: Vec<Term>,
    /// The environments that something points to, by their serial numbers.
    pub pinned: Vec<u64>,
    /// The calls in progress that are drawn, the innermost first.
    pub calls: Vec<&'a Call>,
    /// How many are folded, between the last two of those.
    pub folded: usize,
    pending: VecDeque<Term>,
}

impl<'a> Reach<'a> {
    pub fn new(machine: &'a Machine) -> Reach<'a> {
        let (open, depth) = (&machine.open, machine.open.calls.len());
        // Calls fold a block at a time, so that those on show never have to move.
        let folded = depth.saturating_sub(2) / DIAGRAM_CALLS * DIAGRAM_CALLS;
        let inner = open.calls.iter().take(depth.saturating_sub(folded + 1));
        let calls: Vec<&Call> = inner.chain(open.calls.last()).collect();
        let (frames, values, pinned, pending) = Default::default();
        let mut reach =
            Reach { machine, frames, values, pinned, calls: calls.clone(), folded, pending };

        machine.last.holder.iter().for_each(|holder| reach.add_frame(holder));
        reach.add_chain(current(machine));
        reach.pinned.push(current(machine).serial());
        reach
            .pending
            .extend(machine.last.accesses.iter().map(|access| Term::location(access.location)));
        reach.pending.extend(open.holdings().1.chain(machine.result()).cloned());
        calls.iter().for_each(|call| reach.add_chain(&call.env));
        // The application's judgement is still open, and its bindings are those that lexical scope
        // is seen to pass over.
        if let Some(outermost) = calls.last() {
            reach.add_chain(&outermost.from);
            reach.pinned.push(outermost.from.serial());
        }
        let is_unfolded = |calls: usize| calls <= 1 || calls > folded + 1;
        let waiting =
            machine.waiting.iter().take(WAITING).take_while(|it| is_unfolded(it.calls.len()));
        let waiting: Vec<_> = waiting.collect();
        for waiting in &waiting {
            let (env, values) = waiting.holdings();
            reach.add_chain(env);
            reach.pinned.push(env.serial());
            reach.pending.extend(values.cloned());
        }
        reach.add_chain(&machine.top);
        reach.add_frame(&machine.top);
        let in_play =
            [open].into_iter().chain(waiting).filter(|it| it.term.next_phrase().is_none());
        for open in in_play.filter(|_| reach.has_long_top()).collect::<Vec<_>>() {
            for name in open.term.free_names().names().into_iter().take(CHAIN) {
                let holder = open.env.holder(name);
                if holder.frame().is_some_and(|frame| frame.kind == FrameKind::Top) {
                    reach.add_frame(&holder);
                }
            }
        }
        while let Some(value) = reach.pending.pop_front() {
            pointers(&value).for_each(|pointer| reach.add_value(pointer));
        }
        reach.frames.sort_by_cached_key(|frame| frame.serial() as usize);
        reach
    }

    fn has_long_top(&self) -> bool {
        self.machine.top.depth() > DEFINITIONS
    }

    fn is_full(&self) -> bool {
        self.frames.len() + self.values.len() >= DIAGRAM_ITEMS
    }

    fn add_chain(&mut self, env: &Env) {
        let mut env = env.clone();
        for _ in 0..CHAIN {
            let Some(frame) = env.frame() else { return };
            if frame.kind == FrameKind::Top && self.has_long_top() {
                return;
            }
            self.add_frame(&env);
            // Under dynamic scope, the chain goes on through the calls that are folded.
            let is_last_shown =
                self.calls.iter().rev().nth(1).is_some_and(|it| it.env.serial() == env.serial());
            if self.machine.is_dynamic() && self.folded > 0 && is_last_shown {
                return;
            }
            env = frame.parent.clone();
        }
    }

    fn add_frame(&mut self, env: &Env) {
        let Some(frame) = env.frame() else { return };
        let is_blank = frame.bindings.is_empty() && frame.kind != FrameKind::Call;
        if !is_blank
            && !self.is_full()
            && !self.frames.iter().any(|known| known.serial() == frame.serial)
        {
            self.frames.push(env.clone());
            let names = frame.bindings.iter().take(ROWS);
            self.pending
                .extend(names.filter_map(|it| value_in(env, it.0, self.machine.is_dynamic())));
        }
    }

    fn add_value(&mut self, value: &Term) {
        if self.is_full() || self.values.iter().any(|known| known.form() == value.form()) {
            return;
        }
        if let Some(closure) = value.as_closure() {
            self.values.push(value.clone());
            self.pinned.push(closure.env.serial());
            self.add_chain(&closure.env);
            self.pending.push_back(closure.code.clone());
        } else if let Some((_, held)) = cell_at(value, self.machine) {
            self.values.push(value.clone());
            self.pending.extend(held);
        }
    }
}

/// The open judgement's environment. A last definition leaves the top level with its bindings.
pub fn current(machine: &Machine) -> &Env {
    let has_defined = machine.result().is_some() && machine.open.term.next_phrase().is_some();
    if has_defined && machine.waiting.is_empty() { &machine.top } else { &machine.open.env }
}

/// The closures and locations near the top of a value.
pub fn pointers(value: &Term) -> impl Iterator<Item = &Term> {
    let parts = value.distinct_subterms().take(SEARCHED);
    parts.filter(|part| matches!(part.form(), Form::Closure(_) | Form::Location(_)))
}

/// A location's cell as the trace draws it, and the value in each of its slots.
pub fn cell_at(value: &Term, machine: &Machine) -> Option<(DrawnCell, Vec<Term>)> {
    let (&Form::Location(location), cell) = (value.form(), machine.store().cell_of(value)?) else {
        return None;
    };
    let touches = Touches { last: &[], next: &machine.last.accesses };
    let (drawn, contents) =
        (DrawnCell::new(machine.store(), location, touches, None)?, cell.contents(DRAWN_SLOTS));
    let held = |index: usize| match (cell, contents.form()) {
        (Cell::Record(_), _) | (_, Form::Array) => cell.part(drawn.hidden[0] + index),
        (_, Form::Collection) => contents.children().get(index).cloned(),
        _ => None,
    };
    let held = (0..drawn.slots.len())
        .map(|index| held(index).unwrap_or_else(|| contents.clone()))
        .collect();
    Some((drawn, held))
}
