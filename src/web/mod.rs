//! The stepper in a browser: Yew components, the glue that mounts them, and the JavaScript API.

mod absent;
#[cfg(feature = "full")]
mod api;
pub mod app;
mod arrival;
pub mod code;
pub mod dom;
mod drafts;
pub mod editor;
pub mod ending;
pub mod hooks;
pub mod host;
pub mod kept;
pub mod menu;
mod mount;
pub mod page;
mod practice;
pub mod settings;
mod share;
mod slices;
pub mod stage;
mod views;
pub mod widgets;
