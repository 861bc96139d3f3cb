//! Links, drafts, snippets and `substep link`.

mod command;
mod frozen;
mod links;
mod snippets;
