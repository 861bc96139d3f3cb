//! The stepper in a browser: Yew components, the glue that mounts them, and the JavaScript API.

mod api;
pub mod app;
mod arrival;
pub mod code;
pub mod dom;
mod drafts;
pub mod editor;
pub mod ending;
pub mod host;
pub mod kept;
pub mod menu;
mod mount;
pub mod page;
pub(crate) mod practice;
pub mod settings;
pub(crate) mod share;
mod slices;
pub mod stage;
pub(crate) mod views;
pub mod widgets;

pub use crate::deprecated::web::*;
