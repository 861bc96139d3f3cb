//! The stepper in a browser: Yew components, the glue that mounts them, and the JavaScript API.

mod api;
mod arrival;
mod drafts;
pub mod host;
mod mount;
mod share;
pub mod app;
pub mod code;
pub mod dom;
pub mod editor;
pub mod ending;
pub mod hooks;
pub mod kept;
pub mod menu;
pub mod page;
mod practice;
pub mod settings;
pub mod stage;
mod views;
pub mod widgets;
