//! Terms, and the way from text to terms and back.
//!
//! `program` runs the passes in turn: `source` cleans the text, `parse` makes an `ast` of it,
//! `resolve` finds what its names mean, `restriction` checks it against a language, and `lower`
//! makes the `term`. `print` goes the other way.

pub(crate) mod ast;
mod diagnostic;
mod file;
mod float;
mod language;
pub mod library;
mod lower;
mod name;
mod notes;
mod operator;
mod parse;
pub mod print;
mod program;
mod resolve;
mod restriction;
pub mod source;
pub mod store;
mod term;
mod unsupported;
mod wording;
mod written;

pub use diagnostic::{Diagnostic, Label, Note, Position, Slip};
pub(crate) use file::{File, Phrase};
pub use float::read_float;
pub use language::Language;
pub use library::Library;
pub use name::Name;
pub(crate) use name::is_name_character;
pub use operator::Operator;
pub(crate) use program::parse_file;
pub use program::{Program, Surroundings, parse, parse_in};
pub use resolve::is_built_in;
pub use source::Origin;
pub use term::{
    ArgumentLabel, Arm, ArmList, Binding, BindingList, Census, Children, Constant, Constructor,
    Declaration, Fields, Form, Function, Group, Instance, Mismatch, NameSet, Named, Path, Role,
    Term, View,
};
pub(crate) use term::{Clash, Effect, Legacy, Operands};
pub use term::{Closure, Env, Frame, FrameKind};
pub(crate) use written::Written;
