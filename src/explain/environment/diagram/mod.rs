//! One moment as boxes and arrows: its environments, closures and cells. `layout` places them.

mod reach;

use super::notation::with_closures;
use crate::explain::{Look, count, number};
use crate::semantics::environment::{Machine, value_in};
use crate::syntax::store::Cell;
use crate::syntax::{Env, Form, Frame, FrameKind, Operator, Term, View};
use reach::{ROWS, Reach, cell_at, current, pointers};

/// Nodes of a value or of a closure's code that a box shows.
const NODES: usize = 20;

/// The key of the box that stands for the folded calls. No frame has the serial number 0.
const FOLD: u64 = 0;

#[non_exhaustive]
pub struct Diagram {
    /// The environments from the oldest to the newest, and then the closures and cells.
    pub items: Vec<Item>,
    /// The calls in progress, the outermost first. They are no part of any environment.
    pub calls: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    Environments,
    Closures,
    Store,
}

/// A box.
#[non_exhaustive]
pub struct Item {
    /// It is the same at every step.
    pub key: u64,
    pub column: Column,
    pub title: String,
    pub rows: Vec<Row>,
    /// The environment that an environment extends, or that a closure holds.
    pub link: Option<u64>,
    pub is_current: bool,
    /// Whether the step finds its binding here, or touches this cell.
    pub is_lit: bool,
    /// Whether a lookup follows `link`.
    pub is_passed: bool,
}

#[derive(Default)]
#[non_exhaustive]
pub struct Row {
    pub text: String,
    /// The keys of the closures and cells in it.
    pub targets: Vec<u64>,
    pub is_lit: bool,
    /// It is a remark, and not a part of the program's state.
    pub is_note: bool,
}

impl Item {
    fn new(key: u64, column: Column, title: String) -> Item {
        Item {
            key,
            column,
            title,
            rows: Vec::new(),
            link: None,
            is_current: false,
            is_lit: false,
            is_passed: false,
        }
    }

    /// Whether it stands for calls that are left out.
    pub fn is_fold(&self) -> bool {
        self.key == FOLD
    }

    fn note(&mut self, text: String) {
        self.rows.push(Row { text, is_note: true, ..Row::default() });
    }
}

struct Builder<'a> {
    machine: &'a Machine,
    reach: Reach<'a>,
    look: Look,
    items: Vec<Item>,
    /// For each of `reach.frames` so far, the index of its box.
    boxes: Vec<usize>,
}

impl Diagram {
    pub fn new(machine: &Machine, look: Look) -> Diagram {
        let (reach, look) = (Reach::new(machine), Look { budget: NODES, ..look });
        let mut builder = Builder { machine, reach, look, items: Vec::new(), boxes: Vec::new() };
        builder.reach.frames.clone().iter().for_each(|env| builder.add_frame(env));
        builder.reach.values.clone().iter().for_each(|value| builder.add_value(value));
        let (mut calls, folded) = (Vec::new(), builder.reach.folded as u64);
        for call in builder.reach.calls.iter().rev() {
            let arguments = call.env.frame().into_iter().flat_map(|frame| &frame.bindings).take(3);
            let arguments: Vec<_> =
                arguments.map(|(name, it)| format!("{name}:{}", builder.text(it, 6))).collect();
            calls.push(format!("{} {{{}}}", callee(&call.site), arguments.join(", ")));
        }
        if let Some(outermost) = builder.reach.calls.last().filter(|_| folded > 0) {
            calls.insert(1, format!("… {} more …", number(folded)));
            let mut fold =
                Item::new(FOLD, Column::Environments, format!("{} more calls", number(folded)));
            fold.note("each with its own environment".into());
            let at = builder.box_of(&outermost.env).map_or(0, |index| index + 1);
            builder.items.insert(at, fold);
        }
        Diagram { items: builder.items, calls }
    }

    /// The same in words: a line for each box, and one for the calls.
    pub fn text(&self) -> Vec<String> {
        let name = |key: u64| {
            let Some(item) = self.items.iter().find(|item| item.key == key) else {
                return String::new();
            };
            let alike = self.items.iter().filter(|it| it.column == item.column && !it.is_fold());
            let number = 1 + alike.take_while(|it| it.key != key).count();
            match item.column {
                Column::Environments if !item.is_fold() => format!("environment {number}"),
                Column::Closures => format!("closure {number}"),
                Column::Environments | Column::Store => item.title.clone(),
            }
        };
        let row = |row: &Row| {
            let closures = row.targets.iter().filter(|&key| key % 3 == 1);
            closures.fold(row.text.clone(), |text, &key| text.replacen('•', &name(key), 1))
        };
        let line = |item: &Item| {
            let rows: Vec<_> = item.rows.iter().map(row).collect();
            let (mut line, link) = (name(item.key), item.link.map(name));
            if item.column == Column::Environments && !item.is_fold() {
                line +=
                    &format!(" ({}{})", item.title, if item.is_current { ", current" } else { "" });
            }
            line += &format!(": {}", rows.join("; "));
            let verb = if item.column == Column::Closures { " is" } else { "; extends" };
            line + &link.map(|link| format!("{verb} {link}")).unwrap_or_default()
        };
        let calls = Some(self.calls.join(", then ")).filter(|calls| !calls.is_empty());
        let calls = format!("calls in progress: {}", calls.unwrap_or("none".into()));
        self.items.iter().map(line).chain([calls]).collect()
    }
}

impl Builder<'_> {
    /// The box of the latest frame of `env`, if that is drawn.
    fn box_of(&self, env: &Env) -> Option<usize> {
        let index = self.reach.frames.iter().position(|known| known.serial() == env.serial())?;
        self.boxes.get(index).copied()
    }

    /// The nearest part of `env` that is drawn.
    fn drawn_part(&self, env: &Env) -> Option<&Env> {
        self.reach.frames.iter().rfind(|known| known.serial() <= env.serial() && env.extends(known))
    }

    /// Frames share a box as long as nothing points between them.
    fn box_to_join(&self, frame: &Frame) -> Option<usize> {
        let (index, parent) = self.box_of(&frame.parent).zip(frame.parent.frame())?;
        let is_child = |env: &&Env| {
            let drawn = env.frame().and_then(|frame| self.drawn_part(&frame.parent));
            drawn.is_some_and(|drawn| drawn.serial() == parent.serial)
        };
        let earlier = self.reach.frames.iter().zip(&self.boxes).filter(|(_, of)| **of == index);
        let mut names = earlier.filter_map(|(env, _)| env.frame()).flat_map(|it| &it.bindings);
        let joins = frame.kind != FrameKind::Call
            && (frame.kind == FrameKind::Top) == (parent.kind == FrameKind::Top)
            && !self.reach.pinned.contains(&parent.serial)
            && self.reach.frames.iter().filter(is_child).count() == 1
            && !names.any(|(name, _)| frame.position(*name).is_some());
        joins.then_some(index)
    }

    fn add_frame(&mut self, env: &Env) {
        let (machine, Some(frame)) = (self.machine, env.frame()) else { return };
        let holder = machine.last.holder.as_ref();
        let index = self.box_to_join(frame).unwrap_or_else(|| {
            let mut item = Item::new(3 * frame.serial, Column::Environments, self.title(frame));
            let drawn = self.drawn_part(&frame.parent);
            item.link = drawn.and_then(|it| self.box_of(it)).map(|index| self.items[index].key);
            item.is_passed =
                holder.is_some_and(|it| it.depth() < env.depth() && machine.open.env.extends(env));
            let skipped = frame.parent.depth() - drawn.map_or(0, Env::depth);
            if skipped > 0 && !frame.is_library {
                item.note(format!("after {}", count(skipped.into(), "folded frame")));
            }
            self.items.push(item);
            self.items.len() - 1
        });
        self.boxes.push(index);
        let is_holder = holder.is_some_and(|holder| holder.serial() == frame.serial);
        let mut rows = Vec::new();
        for (place, &(name, _)) in frame.bindings.iter().enumerate() {
            let is_lit = is_holder && *machine.open.term.form() == Form::Var(name);
            if place < ROWS || is_lit {
                let value = value_in(env, name, machine.is_dynamic());
                rows.extend(value.map(|value| self.row(&name.text(), &value, is_lit)));
            }
        }
        let (item, more) = (&mut self.items[index], frame.bindings.len() - rows.len());
        item.rows.retain(|row| row.text != NO_VARIABLES);
        item.rows.append(&mut rows);
        if more > 0 {
            item.note(format!("{} more", number(more as u64)));
        } else if item.rows.is_empty() {
            item.note(NO_VARIABLES.into());
        }
        item.is_lit |= is_holder;
        item.is_current |= current(machine).serial() == frame.serial;
    }

    fn title(&self, frame: &Frame) -> String {
        let call = self.reach.calls.iter().position(|call| call.env.serial() == frame.serial);
        match (frame.kind, call, frame.site.view()) {
            (FrameKind::Top, ..) if self.items.is_empty() => "top level".into(),
            (FrameKind::Top, ..) => "top level, later".into(),
            (_, _, View::Instance { written, .. }) => format!("module {}", written.name),
            (FrameKind::Call, Some(0), _) => format!("this call of {}", callee(&frame.site)),
            (FrameKind::Call, Some(_), _) => format!("waiting call of {}", callee(&frame.site)),
            (FrameKind::Call, None, _) => format!("made by {}", self.text(&frame.site, 8)),
            (FrameKind::Local, _, View::Constant(_)) => "given".into(),
            (FrameKind::Local, _, View::Apply { .. }) => "match".into(),
            (FrameKind::Local, ..) => frame.site.form().name().into(),
        }
    }

    fn add_value(&mut self, value: &Term) {
        let key = key_of(value);
        if let Some(closure) = value.as_closure() {
            let title = if closure.is_delayed { "delayed code" } else { "closure" };
            let mut item = Item::new(key, Column::Closures, title.into());
            item.rows.push(self.row("", &closure.code, false));
            item.link = self.box_of(&closure.env).map(|index| self.items[index].key);
            let last = closure.env.frames().take(2).find_map(|frame| frame.bindings.last());
            item.note(match (item.link, last) {
                (Some(_), _) => "its environment".into(),
                (None, Some((name, _))) => format!("its environment, up to {name}, is folded"),
                (None, None) => "environment: {}".into(),
            });
            return self.items.push(item);
        }
        let Some((cell, held)) = cell_at(value, self.machine) else { return };
        let mut item = Item::new(key, Column::Store, cell.name());
        item.is_lit = cell.next.is_some();
        for (slot, value) in cell.slots.iter().zip(&held) {
            let is_reference =
                self.machine.store().cell(cell.location).is_some_and(Cell::is_reference);
            item.rows.push(self.row(
                if is_reference { "contents" } else { &slot.label },
                value,
                slot.next.is_some(),
            ));
        }
        if cell.hidden != [0, 0] || held.is_empty() {
            item.note(cell.sort);
        }
        self.items.push(item);
    }

    fn row(&self, name: &str, value: &Term, is_lit: bool) -> Row {
        let is_drawn = |it: &&Term| self.reach.values.iter().any(|known| known.form() == it.form());
        let targets = pointers(value).filter(is_drawn).map(key_of).take(ROWS).collect();
        let text =
            [name, if name.is_empty() { "" } else { ": " }, &self.text(value, NODES)].concat();
        Row { text, targets, is_lit, is_note: false }
    }

    /// A closure is a dot, from which its arrow starts.
    fn text(&self, term: &Term, budget: usize) -> String {
        with_closures(term, Look { budget, ..self.look }, &mut |_| Some("•".into()))
            .unwrap_or_default()
    }
}

const NO_VARIABLES: &str = "no variables";

/// Environments, closures and cells take turns among the keys.
fn key_of(value: &Term) -> u64 {
    match value.form() {
        Form::Closure(closure) => 3 * closure.serial + 1,
        &Form::Location(location) => 3 * u64::from(location) + 2,
        _ => FOLD,
    }
}

/// The name by which an application calls its function.
fn callee(site: &Term) -> String {
    let function = match site.view() {
        View::Call { function, .. }
        | View::Operator { operator: Operator::Pipe, right: function, .. }
        | View::Operator { left: function, .. } => function,
        _ => site,
    };
    match function.spine().0.view() {
        View::Var(name) => name.to_string(),
        View::Library(library) => library.name().to_string(),
        _ => "fun".into(),
    }
}
