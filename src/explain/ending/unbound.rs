//! What the author of an unbound variable may have meant.

use crate::explain::prose::quote;
use crate::syntax::library::standard;
use crate::syntax::{Form, Language, Library, Name, Program};

/// A name longer than this is not searched for slips of the finger.
const LONGEST_NAME: usize = 60;

/// `intended` is the language that the author meant, which may be larger than `auto` picked.
pub fn hint(name: Name, program: &Program, intended: Language) -> Option<String> {
    let (text, quoted) = (name.text(), quote(&name.text()));
    let binders = program.term.distinct_subterms().filter_map(|term| match term.form() {
        Form::Binder(name) => Some(name.text()),
        _ => None,
    });
    let binders: Vec<_> = binders.collect();
    if binders.contains(&text) {
        return Some(format!("The program binds {quoted}, but this use is outside its scope."));
    }
    let is_missing = standard::is_missing(&text);
    if is_missing && intended == Language::Ocaml {
        return None;
    }
    if is_missing || Library::find(&text).is_some() {
        let language = program.language.title();
        return Some(format!("{quoted} is in OCaml's library, but not in {language}."));
    }
    // `auto` reads `lenght x` as lambda calculus, so the library is searched in every language.
    let library = if text.len() > 2 { Library::names() } else { Vec::new() };
    let candidates = binders.iter().map(|name| &**name).chain(library);
    let nearest = candidates.filter_map(|other| Some((distance(&text, other)?, other)));
    match nearest.min_by_key(|candidate| candidate.0) {
        Some((_, near)) => Some(format!("Did you mean {}?", quote(near))),
        None => (program.language == Language::Lambda).then(|| {
            "Normal order and applicative order allow free variables, and would go on.".into()
        }),
    }
}

/// How unlike two names are, if one could be a slip for the other. A missing module counts least,
/// and among modules `List` is the likeliest.
fn distance(written: &str, other: &str) -> Option<usize> {
    let (other, module) = match other.rsplit_once('.').filter(|_| !written.contains('.')) {
        Some((module, short)) => (short, if module == "List" { 1 } else { 2 }),
        None => (other, 0),
    };
    let allowed = match written.len() {
        0..=2 => 0,
        3..=5 => 1,
        _ => 2,
    };
    if written.len() > LONGEST_NAME || written.len().abs_diff(other.len()) > allowed {
        return None;
    }
    let edits = strsim::osa_distance(&written.to_ascii_lowercase(), &other.to_ascii_lowercase());
    (edits <= allowed).then_some(3 * edits + module)
}
