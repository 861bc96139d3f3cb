//! Agreement with real OCaml. The `ocaml` toplevel gives every expected value.

mod agreement;
mod bounded_steps;
mod containers;
#[path = "../support/course.rs"]
mod course;
#[path = "../support/imperative_programs.rs"]
mod imperative_programs;
mod library;
mod long_lists;
mod modules;
mod names;
mod new_syntax;
#[path = "../support/ocaml.rs"]
mod ocaml;
mod order;
mod parameters;
mod phrases;
mod places;
mod programs;
mod random;
mod standalone;
#[path = "../support/stateful.rs"]
mod stateful;
#[path = "../support/typed_programs.rs"]
mod typed_programs;
