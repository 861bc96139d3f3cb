//! Rewrites what only Substep reads into OCaml: `rec f -> e`, names such as `$x1` and `List.init'`,
//! and constructors that no type declares.

use std::convert::Infallible;
use std::rc::Rc;

use crate::syntax::{Constructor, Declaration, Form, Name, NameSet, Term, View, is_built_in};

const SUM: &str = "type ('a, 'b) either = Left of 'a | Right of 'b";
const LIBRARY_SUM: &str = "type ('a, 'b) either = ('a, 'b) Either.t = Left of 'a | Right of 'b";

pub fn as_ocaml(program: &Term) -> Term {
    let (in_use, mut needs_sum) = (NamesInUse::of(program), false);
    let Ok(program) = program.rewrite::<Infallible>(|term| {
        Ok(match term.view() {
            View::Rec { binder, body } => {
                let View::Binder(name) = binder.view() else { return Ok(term) };
                let parts = [binder.clone(), body.clone(), Term::var(name)];
                Term::new(Form::Let { recursive: true, top: false }, parts)
            }
            View::Var(name) if !name.text().contains('.') => Term::var(in_use.variable(name)),
            View::Binder(name) => Term::binder(in_use.variable(name)),
            View::Named(named) => Term::var(in_use.variable(Name::new(&named.label()))),
            View::Library(library) if library.is_internal() => Term::var(match library.code() {
                Some(_) => in_use.variable(library.name()),
                // One directive is a format too.
                None => Name::new("Printf.sprintf"),
            }),
            View::Construct { constructor: Constructor { name, rank }, argument } => {
                let (text, declared) = (name.text(), in_use.declared.contains(name));
                let prefix = match &*text {
                    "Nil" | "Cons" if rank.is_none() && in_use.uses_seq => "Seq.",
                    _ if declared || text.starts_with('`') || is_built_in(&text) => "",
                    // A polymorphic variant needs no declaration.
                    _ => "`",
                };
                needs_sum |= !declared && matches!(&*text, "Left" | "Right");
                let name = Name::new(&[prefix, &text].concat());
                Term::new(Form::Construct(Constructor { name, rank }), argument.cloned())
            }
            _ => term,
        })
    });
    if !needs_sum {
        return program;
    }
    let text = if in_use.uses_either { LIBRARY_SUM } else { SUM }.into();
    Term::new(Form::Declare(Rc::new(Declaration { text })), [program])
}

#[derive(Default)]
struct NamesInUse {
    variables: NameSet,
    declared: NameSet,
    uses_seq: bool,
    uses_either: bool,
}

impl NamesInUse {
    fn of(program: &Term) -> NamesInUse {
        let mut in_use = NamesInUse::default();
        for term in program.distinct_subterms() {
            match term.form() {
                Form::Var(name) | Form::Binder(name) => in_use.variables.insert(*name),
                Form::Declare(declaration) => in_use.declared.add(&declared_names(declaration)),
                Form::Library(library) => {
                    let name = library.name().text();
                    in_use.uses_seq |= name.contains("Seq.") || name.contains("_seq");
                    in_use.uses_either |=
                        name.contains("Either.") || name.contains("partition_map");
                }
                _ => {}
            }
        }
        in_use
    }

    /// `$x1` becomes `_x1`, `K` becomes `_K`, and `List.init'` becomes `_List_init'`.
    fn variable(&self, name: Name) -> Name {
        let text = name.text();
        if name.is_symbolic() || !text.starts_with(|c: char| c == '$' || c.is_uppercase()) {
            return name;
        }
        let mut text = ["_", &text.trim_start_matches('$').replace('.', "_")].concat();
        while self.variables.contains(Name::new(&text)) {
            text.insert(0, '_');
        }
        Name::new(&text)
    }
}

/// Each word of a declaration, with the text after it.
fn each_word(declaration: &Declaration) -> impl Iterator<Item = (&str, &str)> {
    let in_word = |c: char| c.is_alphanumeric() || "_'`.".contains(c);
    let mut rest = declaration.text.as_str();
    std::iter::from_fn(move || {
        let word;
        rest = &rest[rest.find(in_word)?..];
        (word, rest) = rest.split_at(rest.find(|c| !in_word(c)).unwrap_or(rest.len()));
        Some((word, rest.trim_start()))
    })
}

/// Every word of a declaration, which includes the types that it uses.
pub fn words(declaration: &Declaration) -> NameSet {
    each_word(declaration).map(|(word, _)| Name::new(word)).collect()
}

/// The constructors, fields and types that a declaration introduces.
pub fn declared_names(declaration: &Declaration) -> NameSet {
    let is_abstract = !declaration.text.contains('=') && declaration.text.starts_with("type");
    let introduces = |(word, after): &(&str, &str)| {
        (word.starts_with(|c: char| c.is_uppercase()) && !word.contains('.'))
            || after.starts_with([':', '='])
            || (is_abstract && after.is_empty())
    };
    each_word(declaration).filter(introduces).map(|(word, _)| Name::new(word)).collect()
}
