//! Whole runs, `e -->* v`: taking many steps, going back to any of them, and noticing a loop.

pub mod compare;
mod seek;
mod size_plot;
pub(super) mod sprint;
mod timeline;

pub use seek::{Goal, Seek};
pub use size_plot::SizePlot;
pub use sprint::Course;
pub use timeline::Timeline;
