//! The parts of OCaml that Substep leaves out, each refused by name.

use std::ops::Range;

use super::Diagnostic;
use super::library::{standard, within_stdlib};
use super::wording::{Fallible, Wording};

/// Well-known libraries that are not part of OCaml's standard one. `Lwt` stands for `Lwt_io` too.
const PACKAGES: &str = "ANSITerminal Alcotest Async Base Batteries Bisect Bogue Cmdliner Cohttp \
    Containers Core Csv Dream Eio Fmt Graphics Js Lwt Num OUnit Owl Ppxlib Q QCheck QCheck2 Re \
    Sexplib Stdio Str Stream Thread Unix Yojson Z";

const EVERYDAY: &str = "Substep has the everyday modules, such as `List`, `Array`, `Hashtbl` and `Map`, \
    but no files, input, threads or system calls.";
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
const PACKAGE: Wording = Wording(
    "Module not available",
    "The module `{}` belongs to a library outside OCaml's standard one, and Substep does not have it.",
    EVERYDAY,
);
const UNKNOWN_MODULE: Wording = Wording(
    "Unknown module",
    "The module `{}` is not in Substep's library, and the program has not defined it here.",
    "Check its spelling. If it is another file of yours, open the files together.",
);
pub const HIGHER_ORDER_FUNCTOR: Wording = Wording(
    "Higher-order functors are not supported",
    "This parameter is a functor, or has one inside it.",
    "Apply that functor first, and pass the module that it gives.",
);
pub const REFUTATION: Wording = Wording(
    "Refutation cases are not supported",
    "`-> .` says that no value can reach this arm.",
    "Write `-> assert false`.",
);
pub const VARIANT_TYPE_PATTERN: Wording = Wording(
    "Type patterns are not supported",
    "`#t` in a pattern stands for every polymorphic variant of the type `t`.",
    "List the variants, with `|` between them.",
);
pub const INDEX_OPERATOR: Wording = Wording(
    "Index operators are not supported",
    "An operator that starts with `.`, such as `.%()`, is a way of indexing.",
    "Define an ordinary function.",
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

/// Refuses a constructor of OCaml's library, such as `Fun.Finally_raised`.
pub fn check_constructor(path: &str, span: Range<usize>) -> Fallible<()> {
    if standard::is_missing(path) { Err(MISSING_CONSTRUCTOR.about(path, span)) } else { Ok(()) }
}

/// The message for a module that neither the program nor Substep's library has.
pub fn module(path: &str, span: Range<usize>) -> Box<Diagnostic> {
    let module = within_stdlib(path);
    let family = module.split(['.', '_']).next().unwrap_or(module);
    let wording = match family {
        "Effect" => EFFECT,
        _ if standard::is_module(module) => MISSING_MODULE,
        _ if PACKAGES.split(' ').any(|package| package == family) => PACKAGE,
        _ => UNKNOWN_MODULE,
    };
    wording.about(module, span)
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
