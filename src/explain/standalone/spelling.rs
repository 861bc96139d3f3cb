//! Rewrites what only Substep reads into OCaml: `rec f -> e`, locations, names such as `$x1`,
//! `List.init'` and a module's `Stack.push`, and constructors that no type declares.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Standalone, Unwritable, cells};
use crate::syntax::store::{Cell, Store, location_name, location_number};
use crate::syntax::{
    Constructor, Declaration, Form, Name, NameSet, Term, View, is_built_in, is_name_character,
};

const SUM: &str = "type ('a, 'b) either = Left of 'a | Right of 'b";
const LIBRARY_SUM: &str = "type ('a, 'b) either = ('a, 'b) Either.t = Left of 'a | Right of 'b";

pub fn as_ocaml(program: &Term, store: &Store) -> Result<Standalone, Unwritable> {
    let (mut names, mut needs_sum) = (Names::of(program), false);
    let mut program = program.rewrite(|term| {
        Ok(match term.view() {
            View::Rec { binder, body } => {
                let View::Binder(name) = binder.view() else { return Ok(term) };
                let parts = [binder.clone(), body.clone(), Term::var(name)];
                Term::new(Form::Let { recursive: true, top: false }, parts)
            }
            View::Var(name) if names.bound.contains(name) || !name.text().contains('.') => {
                Term::var(names.variable(name))
            }
            View::Binder(name) => Term::binder(names.variable(name)),
            View::Named(named) => Term::var(names.variable(Name::new(&named.label()))),
            View::Library(library) if library.is_internal() => Term::var(match library.code() {
                Some(_) => names.variable(library.name()),
                // One directive is a format too.
                None if library.name().text() == "Printf.directive'" => Name::new("Printf.sprintf"),
                None => return Err(Unwritable::Library),
            }),
            View::Location(number) => Term::var(Name::new(&location_name(number))),
            View::Fill { location, .. } => {
                let View::Var(name) = location.view() else { return Err(Unwritable::Cycle) };
                let cell = location_number(&name.text()).and_then(|number| store.cell(number));
                cells::in_place_of_fill(location, matches!(cell, Some(Cell::Forcing)))
            }
            View::Construct { constructor: Constructor { name, rank }, argument } => {
                let (text, declared) = (name.text(), names.declared.contains(name));
                let prefix = match &*text {
                    "Nil" | "Cons" if rank.is_none() && names.uses_seq => "Seq.",
                    _ if declared || text.contains(['`', '.']) || is_built_in(&text) => "",
                    // A polymorphic variant needs no declaration.
                    _ => "`",
                };
                needs_sum |= !declared && matches!(&*text, "Left" | "Right");
                let name = names.declared_word(&[prefix, &text].concat());
                Term::new(Form::Construct(Constructor { name, rank }), argument.cloned())
            }
            View::Declare { declaration, rest } => declare(names.declaration(declaration), rest),
            View::Functor { .. } | View::Instance { .. } => return Err(Unwritable::Functor),
            View::Collection { .. } => return Err(Unwritable::Library),
            _ => term,
        })
    })?;
    if needs_sum {
        program = declare(if names.uses_either { LIBRARY_SUM } else { SUM }.into(), &program);
    }
    Ok(Standalone { program, spellings: names.spellings.into_iter().collect() })
}

fn declare(text: String, rest: &Term) -> Term {
    Term::new(Form::Declare(Rc::new(Declaration { text })), [rest.clone()])
}

#[derive(Default)]
struct Names {
    /// What a new spelling must differ from.
    taken: NameSet,
    bound: NameSet,
    declared: NameSet,
    spellings: HashMap<Name, Name>,
    uses_seq: bool,
    uses_either: bool,
}

impl Names {
    fn of(program: &Term) -> Names {
        let mut names = Names::default();
        for term in program.distinct_subterms() {
            match term.form() {
                Form::Var(name) => names.taken.insert(*name),
                Form::Binder(name) => names.bound.insert(*name),
                Form::Declare(declaration) if !is_signature(declaration) => {
                    names.declared.add(&declared_names(declaration));
                }
                Form::Library(library) => {
                    let name = library.name().text();
                    names.uses_seq |= name.contains("Seq.") || name.contains("_seq");
                    names.uses_either |= name.contains("Either.") || name.contains("partition_map");
                }
                _ => {}
            }
        }
        names.taken.add(&names.bound);
        names.taken.add(&names.declared);
        names
    }

    /// `$x1` becomes `_x1`, `K` becomes `_K`, and `Stack.push` becomes `_Stack_push`.
    fn variable(&mut self, name: Name) -> Name {
        let is_legal = !name.text().starts_with(|c: char| c == '$' || c.is_uppercase());
        let is_operator = name.is_symbolic() && name.text().starts_with('$');
        if is_legal || is_operator { name } else { self.respell(name, "_") }
    }

    /// A module's type `Stack.t` becomes `_Stack_t`, and its exception `Stack.Empty` becomes
    /// `Stack_Empty`. The library's stay as they are.
    fn declared_word(&mut self, word: &str) -> Name {
        let name = Name::new(word);
        match word.rsplit_once('.').filter(|_| self.declared.contains(name)) {
            Some((_, last)) if last.starts_with(char::is_uppercase) => self.respell(name, ""),
            Some(_) => self.respell(name, "_"),
            None => name,
        }
    }

    fn respell(&mut self, name: Name, prefix: &str) -> Name {
        if let Some(&spelling) = self.spellings.get(&name) {
            return spelling;
        }
        let mut text = prefix.to_string();
        let legal = |c| if is_name_character(c) { c } else { '_' };
        text.extend(name.text().trim_start_matches('$').chars().map(legal));
        while self.taken.contains(Name::new(&text)) {
            text.insert(if prefix.is_empty() { text.len() } else { 0 }, '_');
        }
        let spelling = Name::new(&text);
        self.taken.insert(spelling);
        self.spellings.insert(name, spelling);
        spelling
    }

    fn declaration(&mut self, declaration: &Declaration) -> String {
        let whole = &declaration.text;
        // No line uses a signature, and what it lists may belong to modules that are gone.
        if is_signature(declaration) {
            return format!("{} = sig end", declaration.heading());
        }
        let (mut text, mut copied) = (String::new(), 0);
        for (word, after) in each_word(declaration) {
            let end = whole.len() - after.len();
            text += &whole[copied..end - word.len()];
            text += &self.declared_word(word).text();
            copied = end;
        }
        text + &whole[copied..]
    }
}

/// Whether a spelled program declares a constructor or a field twice, once for a module, or has the
/// exception of a functor. Their uses no longer say which declaration they mean.
pub fn mixes_modules(program: &Term) -> bool {
    let mut declared = NameSet::EMPTY;
    program.distinct_subterms().any(|term| {
        let declaration = match term.form() {
            Form::Declare(declaration) => declaration,
            Form::Construct(constructor) => return constructor.name.text().contains('('),
            _ => return false,
        };
        let names = declared_names(declaration);
        let is_repeated = names.intersects(&declared);
        declared.add(&names);
        is_repeated && declaration.heading().contains(" _")
    })
}

/// Whether it is a `module type`.
pub fn is_signature(declaration: &Declaration) -> bool {
    declaration.text.starts_with("module")
}

/// Each word of a declaration, with the text after it.
fn each_word(declaration: &Declaration) -> impl Iterator<Item = (&str, &str)> {
    let in_word = |c: char| c.is_alphanumeric() || "_'`.".contains(c);
    let mut rest = declaration.text.as_str();
    std::iter::from_fn(move || {
        let word;
        rest = &rest[rest.find(in_word)?..];
        (word, rest) = rest.split_at(rest.find(|c| !in_word(c)).unwrap_or(rest.len()));
        Some((word, rest))
    })
}

/// Every word of a declaration, which includes the types that it uses.
pub fn words(declaration: &Declaration) -> NameSet {
    each_word(declaration).map(|(word, _)| Name::new(word)).collect()
}

/// The constructors, fields and types that a declaration introduces.
pub fn declared_names(declaration: &Declaration) -> NameSet {
    let is_abstract = !declaration.text.contains('=') && declaration.text.starts_with("type");
    let exception = declaration.text.strip_prefix("exception").map(str::trim_start);
    let introduces = |(word, after): &(&str, &str)| {
        let is_exception = exception.is_some_and(|it| it.len() == word.len() + after.len());
        let after = after.trim_start();
        is_exception
            || (word.starts_with(|c: char| c.is_uppercase()) && !word.contains('.'))
            || after.starts_with([':', '='])
            || (is_abstract && after.is_empty())
    };
    each_word(declaration).filter(introduces).map(|(word, _)| Name::new(word)).collect()
}
