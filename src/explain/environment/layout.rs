//! Where a diagram's boxes and arrows go.
//!
//! Environments have a column of their own. Closures and cells share the rest, and no two of them
//! are at the same height. An arrow runs level with its own box to the gap between the columns, and
//! bends only there, so it never meets another box. A box keeps the place that it had a step ago.

use super::diagram::{Column, Diagram, Item};

/// Pixels of a character, of a line of text, and of the line with a box's title.
pub(super) const CHARACTER: i32 = 8;
pub(super) const LINE: i32 = 20;
const TITLE: i32 = 22;

/// Pixels inside a box's edge, between two boxes, and above the first.
pub(super) const PADDING: i32 = 8;
const GAP: i32 = 18;
const TOP: i32 = 26;

/// Lines that one row may take.
const LINES: usize = 3;

/// The left edge and the width of each column's boxes.
const WIDE: [(i32, i32); 3] = [(40, 216), (336, 248), (624, 176)];
const NARROW: [(i32, i32); 3] = [(18, 152), (204, 144), (204, 144)];

#[derive(Default)]
#[non_exhaustive]
pub struct Layout {
    /// One for each of the diagram's items.
    pub places: Vec<Place>,
    pub arrows: Vec<Arrow>,
    pub is_narrow: bool,
    pub width: i32,
    pub height: i32,
}

#[non_exhaustive]
pub struct Place {
    pub key: u64,
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
    pub title: String,
    /// The lines of each row.
    pub rows: Vec<Vec<String>>,
}

/// A level line, a curve, and a level line.
#[non_exhaustive]
pub struct Arrow {
    /// The start, the four points of a Bézier curve, and the tip.
    pub points: [(i32, i32); 6],
    pub is_lit: bool,
    /// Whether it goes from a closure to its environment.
    pub is_captured: bool,
}

impl Place {
    /// The middle of the first line of a row.
    pub fn row_y(&self, row: usize) -> i32 {
        let lines: usize = self.rows.iter().take(row).map(Vec::len).sum();
        self.y + TITLE + LINE * lines as i32 + LINE / 2
    }

    pub fn title_y(&self) -> i32 {
        self.y + TITLE / 2 + 1
    }

    fn bottom(&self) -> i32 {
        self.y + self.height
    }
}

impl Layout {
    /// `earlier` is the layout that the reader has just seen, if any.
    pub fn new(diagram: &Diagram, is_narrow: bool, earlier: &Layout) -> Layout {
        let mut layout = Layout { is_narrow, ..Layout::default() };
        layout.places = diagram.items.iter().map(|item| layout.measure(item)).collect();
        let mut is_placed = vec![false; diagram.items.len()];
        // The boxes that stay go first, from the top, so that one moves only if one above it grows.
        let mut stayers: Vec<&Place> =
            earlier.places.iter().filter(|_| earlier.is_narrow == is_narrow).collect();
        while let Some(highest) = (0..stayers.len()).min_by_key(|&index| stayers[index].y) {
            let old = stayers.swap_remove(highest);
            if let Some(index) = layout.index_of(old.key) {
                layout.settle(index, old.y, &mut is_placed);
            }
        }
        while let Some((index, y)) = layout.next_newcomer(diagram, &is_placed) {
            layout.settle(index, y.max(TOP), &mut is_placed);
        }
        diagram.items.iter().enumerate().for_each(|(index, item)| layout.add_arrows(index, item));
        let (x, width) = layout.column(Column::Store);
        layout.width = x + width + 2;
        layout.height = layout.places.iter().map(Place::bottom).max().unwrap_or(TOP + LINE) + 2;
        layout
    }

    pub(super) fn column(&self, column: Column) -> (i32, i32) {
        (if self.is_narrow { NARROW } else { WIDE })[column as usize]
    }

    fn index_of(&self, key: u64) -> Option<usize> {
        self.places.iter().position(|place| place.key == key)
    }

    fn measure(&self, item: &Item) -> Place {
        let (x, width) = self.column(item.column);
        let room = ((width - 2 * PADDING) / CHARACTER) as usize;
        // Titles and notes are in smaller type.
        let small = room * 8 / 7;
        let rows = item
            .rows
            .iter()
            .map(|row| wrap(&row.text, if row.is_note { small } else { room }, LINES));
        let rows: Vec<_> = rows.collect();
        let height = TITLE + LINE * rows.iter().map(Vec::len).sum::<usize>() as i32 + 4;
        Place {
            key: item.key,
            x,
            y: 0,
            width,
            height,
            title: wrap(&item.title, small, 1).concat(),
            rows,
        }
    }

    /// A box that has no place yet, and the height that it wants. Environments come in the order in
    /// which they were made, and then the others in that of their arrows, so that few arrows cross.
    fn next_newcomer(&self, diagram: &Diagram, is_placed: &[bool]) -> Option<(usize, i32)> {
        let newcomers = diagram.items.iter().enumerate().filter(|(index, _)| !is_placed[*index]);
        let (first, item) = newcomers.clone().next()?;
        if item.column == Column::Environments {
            return Some((
                first,
                first.checked_sub(1).map_or(TOP, |it| self.places[it].bottom() + GAP),
            ));
        }
        let wanted = newcomers.filter_map(|(index, it)| {
            Some((index, self.level_with_source(diagram, it.key, is_placed)?))
        });
        wanted.min_by_key(|(_, y)| *y).or(Some((first, TOP)))
    }

    /// Puts a box at the first free height from `y` down.
    fn settle(&mut self, index: usize, mut y: i32, is_placed: &mut [bool]) {
        let left = self.column(Column::Environments).0;
        let Place { x, height, .. } = self.places[index];
        let rivals = self
            .places
            .iter()
            .zip(&*is_placed)
            .filter(|(it, placed)| **placed && (it.x == left) == (x == left));
        while let Some((rival, _)) =
            rivals.clone().find(|(it, _)| y < it.bottom() + GAP && it.y < y + height + GAP)
        {
            y = rival.bottom() + GAP;
        }
        (self.places[index].y, is_placed[index]) = (y, true);
    }

    /// The height at which the highest arrow to a box would be straight.
    fn level_with_source(&self, diagram: &Diagram, key: u64, is_placed: &[bool]) -> Option<i32> {
        let sources =
            diagram.items.iter().zip(&self.places).zip(is_placed).filter(|(_, placed)| **placed);
        let rows = sources.filter_map(|((item, place), _)| {
            Some(place.row_y(item.rows.iter().position(|row| row.targets.contains(&key))?))
        });
        rows.min().map(|y| y - TITLE / 2 - 1)
    }

    fn add_arrows(&mut self, index: usize, item: &Item) {
        let (from, mut arrows) = (&self.places[index], Vec::new());
        let place = |key| self.index_of(key).map(|index| &self.places[index]);
        let (left, width) = self.column(Column::Environments);
        let (near, far) = (left + width, self.column(Column::Closures).0);
        let across = |start: (i32, i32), (x1, x2): (i32, i32), end: (i32, i32)| {
            let middle = (x1 + x2) / 2;
            [start, (x1, start.1), (middle, start.1), (middle, end.1), (x2, end.1), end]
        };
        // It leaves by the left of one box and comes back to the left of another.
        let around = |start: (i32, i32), edge: i32, room: i32, end: (i32, i32)| {
            let bend = edge - (20 + (start.1 - end.1).abs() / 8).min(room);
            [start, (edge, start.1), (bend, start.1), (bend, end.1), (edge - 6, end.1), end]
        };
        for (number, row) in item.rows.iter().enumerate() {
            let last = from.rows[number].last().map_or(0, |line| columns(line));
            let y = from.row_y(number + 1) - LINE;
            for to in row.targets.iter().filter_map(|&key| place(key)) {
                let end = (to.x, to.title_y());
                let points = match item.column {
                    Column::Environments => across(
                        (from.x + PADDING + CHARACTER * last as i32 + 3, y),
                        (near, far - 6),
                        end,
                    ),
                    _ => around((from.x, y), from.x.min(to.x), (far - near).min(40), end),
                };
                arrows.push(Arrow { points, is_lit: row.is_lit, is_captured: false });
            }
        }
        if let Some(to) = item.link.and_then(place) {
            let is_between = |it: &Place| it.x == left && to.y < it.y && it.y < from.y;
            let points = match item.column {
                Column::Environments if to.y < from.y && !self.places.iter().any(is_between) => {
                    let (start, end) = ((left + 24, from.y), (left + 24, to.bottom()));
                    [start, start, start, start, start, end]
                }
                Column::Environments => {
                    around((left, from.title_y()), left, left + 2, (left, to.bottom() - 10))
                }
                _ => across(
                    (from.x, from.row_y(item.rows.len() - 1)),
                    (far, near + 6),
                    (near, to.title_y()),
                ),
            };
            arrows.push(Arrow {
                points,
                is_lit: item.is_passed,
                is_captured: item.column == Column::Closures,
            });
        }
        self.arrows.append(&mut arrows);
    }
}

/// How many characters wide a text is. Those of the East Asian scripts, and emoji, take two.
pub(super) fn columns(text: &str) -> usize {
    text.chars().map(|c| if c < '\u{2e80}' { 1 } else { 2 }).sum()
}

/// At most this many lines of `room` characters, broken at spaces where there are any.
fn wrap(text: &str, room: usize, most: usize) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for c in text.chars() {
        line.push(c);
        if columns(&line) > room {
            if lines.len() + 1 == most {
                while columns(&line) >= room {
                    line.pop();
                }
                line.push('…');
                break;
            }
            let at = line.rfind(' ').filter(|&at| at > 1).unwrap_or(line.len() - c.len_utf8());
            let rest = line.split_off(at);
            lines.push(std::mem::replace(&mut line, rest.trim_start().into()));
        }
    }
    lines.push(line);
    lines
}
