//! What the browser offers: the DOM, storage, the clipboard and time. Nothing here is drawn.

pub mod dom;
pub mod host;
pub mod slices;
