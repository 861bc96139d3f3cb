//! From text to terms. Most cases are lines of the files in `cases/`.

mod cases;
mod files;
mod like_ocaml;
mod limits;
#[path = "../support/ocaml.rs"]
mod ocaml;
mod random;

use substep::syntax::Term;

/// Whether two terms are the same tree, with the same names.
fn same(left: &Term, right: &Term) -> bool {
    let nodes = |term: &Term| -> Vec<_> {
        term.distinct_subterms().map(|node| (node.form().clone(), node.children().len())).collect()
    };
    nodes(left) == nodes(right)
}

/// Fails with all the faults, so that one run shows them all.
fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<_> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n\n"));
}
