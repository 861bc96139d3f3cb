//! Whole runs, `e -->* v`: taking many steps, going back to any of them, and noticing a loop.

pub mod calls;
pub mod compare;
mod loops;
mod places;
mod seek;
mod size_plot;
mod sprint;
mod timeline;

pub(crate) use loops::{Configuration, LoopDetector};
pub use seek::{Goal, Seek};
pub use size_plot::SizePlot;
pub use sprint::RunOptions;
pub use timeline::Timeline;
