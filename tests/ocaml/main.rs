//! Agreement with real OCaml. The `ocaml` toplevel gives every expected value.

mod agreement;
mod bounded_steps;
mod library;
#[path = "../support/ocaml.rs"]
mod ocaml;
mod order;
mod programs;
mod random;
mod standalone;
mod typed_programs;
