//! The parts of OCaml that Substep leaves out, each refused by name.

use std::ops::Range;

use super::Library;
use super::library::{standard, within_stdlib};
use super::wording::{Fallible, Wording};

macro_rules! mutation {
    ($what:literal) => {
        concat!(
            $what,
            " Substitution cannot explain mutation: it copies a value to every place that uses it, \
             so a later change would reach only one of the copies."
        )
    };
}

const PASS_IT_ON: &str = "Pass the changing value along as an argument of a recursive function.";

const REFERENCE: Wording = Wording(
    "References are not supported",
    mutation!("OCaml's `{}` is for references, which are mutable."),
    PASS_IT_ON,
);
pub const DEREFERENCE: Wording = Wording(
    "References are not supported",
    mutation!("OCaml's `!` reads a mutable reference."),
    "To negate a boolean, write `not`.",
);
pub const ASSIGNMENT: Wording = Wording(
    "Assignment is not supported",
    mutation!("OCaml's `{}` changes a reference, an array or a mutable field."),
    PASS_IT_ON,
);
pub const ARRAY: Wording = Wording(
    "Arrays are not supported",
    mutation!("OCaml's `{}` is for arrays, which are mutable."),
    "Use a list, such as `[1; 2; 3]`.",
);
const MUTABLE_MODULE: Wording = Wording(
    "Mutable data is not supported",
    mutation!("OCaml's module `{}` is for data that changes in place."),
    "Use a list, or a list of pairs.",
);
const RANDOM: Wording = Wording(
    "Random numbers are not supported",
    mutation!("OCaml's module `Random` changes a hidden state at each call."),
    "Pass a seed along, and compute the next one from it.",
);
pub const LOOP: Wording = Wording(
    "Loops are not supported",
    mutation!("`{}` belongs to a loop, and loops work by mutation."),
    "Write a recursive function instead.",
);
pub const MODULE: Wording = Wording(
    "Modules are not supported",
    "`{}` belongs to OCaml's language of modules, which has no steps in the substitution model.",
    "Put the definitions at the top level, without the module around them.",
);
const EVERYDAY: &str =
    "Substep's library has the everyday functions of `List`, `Option`, `String`, `Char` and `Fun`.";
const MISSING_MODULE: Wording = Wording(
    "Module not available",
    "The module `{}` is in OCaml's standard library, but Substep does not have it.",
    EVERYDAY,
);
const MISSING_CONSTRUCTOR: Wording = Wording(
    "Constructor not available",
    "`{}` is in OCaml's standard library, but Substep does not have it.",
    "Declare a type or an exception of your own.",
);
const UNKNOWN_MODULE: Wording = Wording(
    "Module not available",
    "The module `{}` is not in Substep's library, and a program cannot define modules.",
    EVERYDAY,
);
pub const OBJECT: Wording = Wording(
    "Objects are not supported",
    "`{}` belongs to OCaml's objects and classes.",
    "Use a record of functions instead.",
);
pub const FIRST_CLASS_MODULE: Wording = Wording(
    "First-class modules are not supported",
    "`({} …)` turns a module into a value, or a value into a module.",
    "Use a functor, or a record of functions.",
);
pub const RECURSIVE_MODULE: Wording = Wording(
    "Recursive modules are not supported",
    "`module rec` defines modules that refer to one another.",
    "Put the types and functions that need one another in one module, joined by `and`.",
);
pub const EFFECT: Wording = Wording(
    "Effects are not supported",
    "`{}` belongs to OCaml's effect handlers.",
    "Use an exception, or pass a continuation.",
);
pub const BIGARRAY: Wording = Wording(
    "Big arrays are not supported",
    "`a.{i}` indexes an array of the module `Bigarray`.",
    "Use an ordinary array, and `a.(i)`.",
);
const LAZY: Wording = Wording(
    "Lazy values are not supported",
    mutation!(
        "OCaml's `{}` is for lazy values, which store their result when they are first forced."
    ),
    "Delay the work with `fun () -> …` instead.",
);
const EXTERNAL: Wording = Wording(
    "External functions are not supported",
    "`external` names a function that is written in C.",
    "Define the function in OCaml, with `let`.",
);
const SIGNATURE: Wording = Wording(
    "Misplaced `val`",
    "`val` gives a type in a module's signature, or in an answer from the toplevel.",
    "To define a name, write `let`. To use `val` as a name, choose another, such as `value`.",
);
pub const EXTENSION: Wording = Wording(
    "Extensions are not supported",
    "`%` starts an extension node, which needs a preprocessor.",
    "Remove it, or write the plain OCaml that it stands for.",
);
pub const SIZED_INTEGER: Wording = Wording(
    "Sized integers are not supported",
    "`{}` is an `Int32`, `Int64` or `Nativeint` literal.",
    "Remove the letter to get an ordinary integer.",
);

pub fn is_for_references(name: &str) -> bool {
    matches!(within_stdlib(name), "ref" | "incr" | "decr")
}

/// Refuses a name that OCaml's library has for references.
pub fn check_name(name: &str, span: Range<usize>) -> Fallible<()> {
    if is_for_references(name) { Err(REFERENCE.about(name, span)) } else { Ok(()) }
}

/// Refuses a constructor of OCaml's library, such as `Fun.Finally_raised`.
pub fn check_constructor(path: &str, span: Range<usize>) -> Fallible<()> {
    if standard::is_missing(path) { Err(MISSING_CONSTRUCTOR.about(path, span)) } else { Ok(()) }
}

pub fn check_module(path: &str, span: Range<usize>) -> Fallible<()> {
    let module = within_stdlib(path);
    let wording = match module {
        _ if Library::has_module(module) => return Ok(()),
        "Array" => ARRAY,
        "Buffer" | "Bytes" | "Hashtbl" | "Queue" | "Stack" => MUTABLE_MODULE,
        "Random" => RANDOM,
        "Lazy" => LAZY,
        _ if standard::is_module(module) => MISSING_MODULE,
        _ => UNKNOWN_MODULE,
    };
    Err(wording.about(module, span))
}

/// The construct that a reserved word belongs to, if Substep has no use for the word.
pub fn keyword(word: &str) -> Option<Wording> {
    Some(match word {
        "object" | "class" | "new" | "method" | "inherit" | "initializer" | "virtual" => OBJECT,
        "external" => EXTERNAL,
        "val" => SIGNATURE,
        _ => return None,
    })
}
