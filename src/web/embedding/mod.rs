//! How a stepper gets into a document, and how scripts call Substep.

mod api;
pub mod app;
mod breakpoints;
mod drafts;
mod initial;
mod mount;
