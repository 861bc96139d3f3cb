//! Terms, and the way from text to terms and back.

mod census;
mod form;
mod language;
pub mod library;
mod name;
mod name_set;
mod operator;
mod term;

pub use census::Census;
pub use form::{Constant, Constructor, Declaration, Fields, Form, Function, Group, Named, Role};
pub use language::Language;
pub use library::Library;
pub use name::Name;
pub use name_set::NameSet;
pub use operator::Operator;
pub use term::{Children, Path, Term};
