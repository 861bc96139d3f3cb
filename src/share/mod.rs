//! Links, drafts and embed snippets: a program and how it is shown, as text that can travel.

mod compact;
pub mod draft;
mod error;
mod field;
mod link;
mod options;
mod percent;
mod snippet;

pub use error::LinkError;
pub use link::{Link, Opened};
pub use options::{Mode, Options, Panel, Panels, Theme, Versus, View};
pub use snippet::Snippet;
