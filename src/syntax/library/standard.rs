//! The names in the standard library of OCaml 5.3, so that one which Substep lacks is not taken
//! for a slip of the finger.

use super::{Library, within_stdlib};

/// A line for each module: its path, and then its values and constructors.
/// `tests/ocaml/library/names.ml` prints it.
const MODULES: &str = include_str!("standard.txt");

/// Whether OCaml has this module, such as `Sys` or `Stdlib.Float.Array`.
pub fn is_module(path: &str) -> bool {
    values(within_stdlib(path)).is_some()
}

/// Whether OCaml has this value, such as `read_line` or `Seq.transpose`, and Substep does not.
pub fn is_missing(path: &str) -> bool {
    let path = within_stdlib(path);
    // The dot of an operator such as `+.` is not part of a path.
    let qualified = path.rsplit_once('.').filter(|_| path.starts_with(char::is_uppercase));
    let (module, name) = qualified.unwrap_or(("Stdlib", path));
    Library::find(path).is_none() && values(module).is_some_and(|mut all| all.any(|it| it == name))
}

pub(crate) fn values(module: &str) -> Option<impl Iterator<Item = &'static str>> {
    let mut lines = MODULES.lines().map(|line| line.split(' '));
    lines.find_map(|mut words| (words.next() == Some(module)).then_some(words))
}
