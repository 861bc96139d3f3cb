//! The cells that a step made or changed, as text to stand beside its line.

use crate::limits::{LISTED_ELEMENTS, SCREEN_NODES};
use crate::semantics::Step;
use crate::syntax::print::{self, Style};
use crate::syntax::store::{AccessKind, location_name};

/// Each cell's name and its new contents, such as `loc1` and `{contents = 5}`.
pub fn changed_cells(step: &Step) -> Vec<(String, String)> {
    let mut cells: Vec<(String, String)> = Vec::new();
    for access in step.account.accesses.iter().filter(|access| access.kind != AccessKind::Read) {
        let name = location_name(access.location);
        if let Some(cell) = step.after.store().cell(access.location)
            && !cells.iter().any(|(known, _)| *known == name)
        {
            let contents = cell.contents(LISTED_ELEMENTS);
            cells.push((name, print::text(&contents, Style::default(), SCREEN_NODES)));
        }
    }
    cells
}
