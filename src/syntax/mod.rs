//! Terms, and the way from text to terms and back.

mod census;
mod diagnostic;
mod float;
mod form;
mod language;
pub mod library;
mod name;
mod name_set;
mod node;
mod operator;
mod parse;
pub mod print;
mod slots;
pub mod source;
mod term;

pub use census::Census;
pub use diagnostic::{Diagnostic, Note, Position, Slip};
pub use float::read_float;
pub use form::{Constant, Constructor, Declaration, Fields, Form, Function, Group, Named, Role};
pub use language::Language;
pub use library::Library;
pub use name::Name;
pub use name_set::NameSet;
pub use operator::Operator;
pub use parse::{Program, Surroundings, is_built_in, parse, parse_in};
pub use term::{Children, Path, Term};
