//! The parts that every view is made of.

mod basic;
pub(crate) mod code;
pub(crate) mod editor;
pub(crate) mod editor_types;
pub(crate) mod ending;
pub(crate) mod memo;
pub(crate) mod menu;
pub(crate) mod place;
pub(crate) mod settings;

pub use basic::*;
pub use menu::{entry, item, menu, menu_with};
