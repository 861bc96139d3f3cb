//! The stepper in a browser. Each module uses only those above it, and `js` is the script around them.

pub(crate) mod browser;

pub(crate) mod handle;

pub mod widgets;

pub(crate) mod views;

pub(crate) mod practice;

pub mod page;

pub(crate) mod embedding;

pub use crate::deprecated::web::*;
