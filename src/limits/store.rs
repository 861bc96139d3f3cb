//! Limits on the store.

/// Elements in one array, or in one of the library's containers.
pub const ARRAY_ELEMENTS: usize = 4_000_000;

/// Nodes that a run with a store keeps, besides its last line's, before it gives up checkpoints.
pub const COMFORTABLE_NODES: usize = 400_000;

/// Cells that are compared in asking whether a line repeats. With more, it counts as different.
pub const COMPARED_CELLS: usize = 1_000;

/// Cells that one step is said to have made, read or written. Later ones go unmentioned.
pub const NOTED_ACCESSES: usize = 32;

/// Elements of a cell that a trace lists before `…`.
pub const LISTED_ELEMENTS: usize = 100;

/// Cells that the page draws at first, and adds each time that the reader asks for more.
pub const DRAWN_CELLS: usize = 24;

/// Elements or fields of one cell that are drawn at a time.
pub const DRAWN_SLOTS: usize = 20;

/// Names and places in the line that get an arrow to one cell. The others are counted.
pub const DRAWN_HOLDERS: usize = 4;

/// Nodes of a line and its cells that are searched for the cells to draw.
pub const STORE_SEARCH_NODES: usize = 5_000;
