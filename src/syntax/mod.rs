//! Terms, and the way from text to terms and back.

mod diagnostic;
mod float;
mod language;
pub mod library;
mod name;
mod operator;
mod parse;
pub mod print;
pub mod source;
mod term;

pub use diagnostic::{Diagnostic, Note, Position, Slip};
pub use float::read_float;
pub use language::Language;
pub use library::Library;
pub use name::Name;
pub use operator::Operator;
pub use parse::{Program, Surroundings, is_built_in, parse, parse_in};
pub use term::{
    Arm, ArmList, Binding, BindingList, Census, Children, Constant, Constructor, Declaration,
    Fields, Form, Function, Group, Mismatch, NameSet, Named, Path, Role, Term, View,
};
pub(crate) use term::{Clash, Operands};
