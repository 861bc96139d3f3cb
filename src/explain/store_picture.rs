//! The store as boxes and arrows, for any front end to draw. It costs only what is drawn.

use super::Code;
use super::prose::{count, list, number};
use crate::limits::{DRAWN_CELLS, DRAWN_HOLDERS, DRAWN_SLOTS, STORE_SEARCH_NODES};
use crate::semantics::{State, Step};
use crate::syntax::print::{self, NodeId, Piece, Style};
use crate::syntax::store::{Access, AccessKind, Cell, Collection, Store, location_name};
use crate::syntax::{Form, Legacy, Name, Term, View};

/// Nodes that are printed of a cell's only value, and of one field or element among several.
const WHOLE_NODES: usize = 60;
const PART_NODES: usize = 16;

/// Characters of the code around a location that label its arrow.
const PLACE_CHARACTERS: usize = 13;

/// Nodes of one value that are searched for the locations in it.
const LINK_NODES: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct StorePicture {
    /// In the order in which they were made.
    pub cells: Vec<DrawnCell>,
    /// Whether more cells are in reach. Those nearest the redex are the ones drawn.
    pub has_more: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DrawnCell {
    pub location: u32,
    /// Such as "a reference" or "an array of 5 elements".
    pub sort: String,
    pub slots: Vec<Slot>,
    /// How many slots are left out before those drawn, and after them.
    pub hidden: [usize; 2],
    /// The names and the pieces of code that hold its location.
    pub holders: Vec<String>,
    pub more_holders: usize,
    /// What the next step does with it. A cell that it makes does not exist yet.
    pub next: Option<AccessKind>,
    /// Whether the last step made or wrote it.
    pub is_changed: bool,
}

/// A field, an element, or all that a cell holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slot {
    /// The field's name or the index, if there is one.
    pub label: String,
    pub text: String,
    /// The locations in its value.
    pub links: Vec<u32>,
    pub next: Option<AccessKind>,
    pub is_changed: bool,
}

/// What the steps on either side of a line touch.
#[derive(Clone, Copy, Default)]
pub struct Touches<'a> {
    pub last: &'a [Access],
    pub next: &'a [Access],
}

/// How much of the store the reader has asked to see.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StoreWindow {
    /// Cells besides the usual number.
    pub more_cells: usize,
    /// Locations, each with the first of its slots to draw.
    pub first_slots: Vec<(u32, usize)>,
}

/// A line of a trace, with what is to be marked on its store.
pub struct StoreScene<'a> {
    /// Its earlier phrases give names to locations.
    pub program: &'a Term,
    pub state: &'a State,
    pub code: &'a Code,
    pub last: Option<&'a Step>,
    pub next: Option<&'a Step>,
}

impl StorePicture {
    pub fn new(scene: &StoreScene, window: &StoreWindow) -> StorePicture {
        let (store, names) = (scene.state.store(), names(scene.program));
        let [last, next] = [scene.last, scene.next]
            .map(|step| step.map_or(&[][..], |step| &step.account.accesses));
        // The last step may have written a cell and dropped its location, as `r := 1` does.
        let written = last.iter().filter(|access| access.kind != AccessKind::Read);
        let touched = next.iter().chain(written).map(|access| access.location);
        let used = scene.program.traced().free_names();
        let mut named = names.iter().filter(|it| used.contains(it.0)).map(|it| &it.1);
        let named = store.reachable(&mut named, STORE_SEARCH_NODES);
        let (mut locations, most) = (Vec::new(), DRAWN_CELLS + window.more_cells);
        for location in touched.chain(scene.state.reachable(STORE_SEARCH_NODES)).chain(named) {
            if locations.len() <= most && !locations.contains(&location) {
                locations.push(location);
            }
        }
        let has_more = locations.len() > most;
        locations.truncate(most);
        locations.sort_by_cached_key(|&location| location as usize);

        let draw = |location| {
            let is_new =
                next.iter().any(|it| (it.location, it.kind) == (location, AccessKind::Made));
            let store = scene.next.filter(|_| is_new).map_or(store, |step| step.after.store());
            let first = window.first_slots.iter().rfind(|it| it.0 == location).map(|it| it.1);
            DrawnCell::new(store, location, Touches { last, next }, first)
        };
        let cells = locations.into_iter().filter_map(draw).collect();
        let mut picture = StorePicture { cells, has_more };
        for (name, value) in &names {
            picture.add_holder(value, &name.text());
        }
        picture.add_places(scene.code);
        picture
    }

    /// Adds the places in the line that hold a location, from left to right.
    fn add_places(&mut self, code: &Code) {
        for piece in code.pieces() {
            let Piece::Open(id) = piece else { continue };
            match code.term(id).form() {
                _ if code.is_fold(id) => {}
                Form::Location(_) => self.add_holder(code.term(id), &place(code, id)),
                Form::Named(named) => self.add_holder(code.term(id), &named.label()),
                _ => {}
            }
        }
    }

    fn add_holder(&mut self, value: &Term, label: &str) {
        let links = links(value);
        for cell in self.cells.iter_mut().filter(|cell| links.contains(&cell.location)) {
            // Each copy of a location is an alias, but a function is the same one wherever it is.
            if !matches!(value.form(), Form::Location(_))
                && cell.holders.iter().any(|it| it == label)
            {
                continue;
            }
            match cell.holders.len() < DRAWN_HOLDERS {
                true => cell.holders.push(label.into()),
                false => cell.more_holders += 1,
            }
        }
    }
}

impl DrawnCell {
    /// A cell with no holders yet. Unless `first` is given, its slots include the one touched.
    pub fn new(
        store: &Store,
        location: u32,
        touches: Touches,
        first: Option<usize>,
    ) -> Option<DrawnCell> {
        let cell = store.cell(location)?;
        let [last, next] = [touches.last, touches.next]
            .map(|all| all.iter().filter(|access| access.location == location).collect::<Vec<_>>());
        let (contents, mut sort) = (cell.contents(DRAWN_SLOTS), cell.sort().to_string());
        let (length, is_numbered) = match (cell, contents.form()) {
            (Cell::Items(Collection::Array, items), _) => {
                sort += &format!(" of {}", count(items.len() as u64, "element"));
                (items.len(), true)
            }
            (Cell::Record(_), _) => (contents.children().len(), true),
            (_, Form::Collection) => (contents.children().len().max(1), false),
            _ => (1, false),
        };
        let touched = next.iter().chain(&last).find_map(|access| access.part).unwrap_or(0);
        // Slots come in pages, so that they stand still while a loop goes along them.
        let first = first.unwrap_or(touched / DRAWN_SLOTS * DRAWN_SLOTS);
        let first = first.min(length.saturating_sub(1)) * usize::from(is_numbered);
        let end = if is_numbered { length.min(first + DRAWN_SLOTS) } else { length };
        let slot = |index: usize| {
            let (label, value) = match contents.form() {
                Form::Record(fields) if is_numbered && !cell.is_reference() => {
                    (fields.names[index].to_string(), cell.part(index))
                }
                Form::Array if is_numbered => (number(index as u64), cell.part(index)),
                _ if is_numbered => (String::new(), cell.part(index)),
                Form::Collection => (String::new(), contents.children().get(index).cloned()),
                _ => (String::new(), None),
            };
            let value = value.unwrap_or_else(|| contents.clone());
            let kind = |all: &[&Access]| {
                let is_here =
                    |it: &&&Access| length == 1 || (is_numbered && it.part == Some(index));
                strongest(&mut all.iter().filter(is_here).copied())
            };
            let nodes = if length == 1 { WHOLE_NODES } else { PART_NODES };
            Slot {
                label,
                text: print::text(&value, Style::default(), nodes),
                links: links(&value),
                next: kind(&next),
                is_changed: is_change(kind(&last)),
            }
        };
        if let Cell::Suspended(_) = cell {
            sort += ", not forced yet";
        }
        Some(DrawnCell {
            location,
            sort,
            slots: (first..end).map(slot).collect(),
            hidden: [first, length - end],
            holders: Vec::new(),
            more_holders: 0,
            next: strongest(&mut next.iter().copied()),
            is_changed: is_change(strongest(&mut last.iter().copied())),
        })
    }

    pub fn name(&self) -> String {
        location_name(self.location)
    }

    /// The drawing in words.
    pub fn description(&self) -> String {
        let slot = |Slot { label, text, .. }: &Slot| match label.is_empty() {
            true => text.clone(),
            false => format!("{label}: {text}"),
        };
        let mut text = format!("{} is {}.", self.name(), self.sort);
        if !self.slots.is_empty() {
            let among = if self.hidden == [0, 0] { "" } else { ", among others," };
            let slots: Vec<String> = self.slots.iter().map(slot).collect();
            text += &format!(" It holds{among} {}.", slots.join(", "));
        }
        if !self.holders.is_empty() {
            let more = (self.more_holders > 0).then(|| format!("{} more", self.more_holders));
            let holders = list(&mut self.holders.iter().cloned().chain(more));
            text += &format!(" It is reached from {holders}.");
        }
        if let Some(kind) = self.next {
            let marked = self.slots.iter().filter(|it| it.next.is_some() && !it.label.is_empty());
            let mut labels = marked.map(|slot| slot.label.clone()).peekable();
            let part = labels.peek().is_some().then(|| format!(" at {}", list(&mut labels)));
            text += &format!(" The next step {} it{}.", verb(kind), part.unwrap_or_default());
        }
        text + if self.is_changed { " The last step put that there." } else { "" }
    }
}

/// What a step does with a cell: "makes", "reads" or "writes".
pub fn verb(kind: AccessKind) -> &'static str {
    match kind {
        AccessKind::Made => "makes",
        AccessKind::Read => "reads",
        AccessKind::Wrote => "writes",
    }
}

/// A step that reads a cell and writes it, as `incr` does, is said to write it.
fn strongest(accesses: &mut dyn Iterator<Item = &Access>) -> Option<AccessKind> {
    accesses.map(|access| access.kind).max_by_key(|kind| match kind {
        AccessKind::Read => 0,
        AccessKind::Wrote => 1,
        AccessKind::Made => 2,
    })
}

fn is_change(kind: Option<AccessKind>) -> bool {
    kind.is_some_and(|kind| kind != AccessKind::Read)
}

/// The names that earlier phrases gave to values with locations in them, unless hidden since.
fn names(program: &Term) -> Vec<(Name, Term)> {
    let mut names: Vec<(Name, Term)> = Vec::new();
    for legacy in program.legacies() {
        if let Legacy::Value(name, value) = legacy {
            names.retain(|(older, _)| *older != name);
            names.extend(value.holds_locations().then_some((name, value)));
        }
    }
    names
}

/// The first few locations in a value, and in the code of the functions that it names.
pub fn links(value: &Term) -> Vec<u32> {
    let (mut pending, mut found) = (vec![value], Vec::new());
    for _ in 0..LINK_NODES {
        let Some(term) = pending.pop() else { break };
        match term.form() {
            _ if !term.holds_locations() => {}
            Form::Location(location) if !found.contains(location) => found.push(*location),
            Form::Named(named) => pending.extend(named.group.functions.iter().map(|it| &it.body)),
            _ => pending.extend(term.children().iter().take(LINK_NODES).rev()),
        }
    }
    found
}

/// The variable that is about to be bound to the location at `id`, or else the code around it.
fn place(code: &Code, id: NodeId) -> String {
    let Some(parent) = code.parent(id).filter(|&parent| !code.is_fold(parent)) else {
        return "the term".into();
    };
    let pattern = code.children(parent).take_while(|&child| child != id).last();
    if let (View::Let { .. }, Some(View::Binder(name))) =
        (code.term(parent).view(), pattern.map(|pattern| code.term(pattern).view()))
    {
        return name.to_string();
    }
    let (around, own) = (code.range(code.whole(parent)), code.range(id));
    let is_near = own.end.saturating_sub(around.start) <= PLACE_CHARACTERS;
    let text =
        &code.text()[if is_near { around.start } else { own.start }..around.end.max(own.end)];
    let words = text.split_whitespace().take(PLACE_CHARACTERS).collect::<Vec<_>>().join(" ");
    let words = format!("{}{words}", if is_near { "" } else { "…" });
    match words.char_indices().nth(PLACE_CHARACTERS) {
        Some((end, _)) => format!("{}…", words[..end].trim_end()),
        None => words,
    }
}
