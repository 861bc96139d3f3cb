//! Substep shows a functional program evaluating, one `-->` at a time, by substitution.
//!
//! Parse a program, run it, and read any line of its trace:
//!
//! ```
//! use substep::semantics::{Settings, State, Timeline};
//!
//! let (source, settings) = ("let x = 1 in x + 42", Settings::default());
//! let program = settings.parse(source)?;
//! let mut run = Timeline::new(State::start(&program, &settings), 1_000);
//! run.finish();
//! assert_eq!(run.last().term().to_string(), "43");
//!
//! let line = run.state(1);
//! assert_eq!(line.term().to_string(), "1 + 42");
//! let written = line.focus().origin().map(|origin| &source[origin.span()]);
//! assert_eq!(written, Some("x + 42"));
//! # Ok::<(), substep::syntax::Diagnostic>(())
//! ```
//!
//! [`explain::Report`] is the same run as the JSON that the command line prints.
//!
//! Each module uses only those above it. `docs/architecture.md` says what each must not know.

pub mod limits;

pub mod syntax;

pub mod semantics;

pub mod derivation;

pub mod types;

pub mod explain;

pub mod toplevel;

pub mod practice;

pub mod share;

pub mod session;

#[cfg(target_arch = "wasm32")]
pub mod web;

#[cfg(not(target_arch = "wasm32"))]
pub mod cli;

mod deprecated;
