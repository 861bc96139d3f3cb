//! The functions that a program may use without defining them.

mod prelude;
mod primitives;
pub(crate) mod standard;

use std::collections::HashMap;

pub use primitives::{
    Convert, General, List, Number, Pretty, Primitive, Print, Random, Reference, Sequence, Sorted,
    Table, Text,
};

use super::{Name, Term, View};

/// A library function or constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Library {
    name: Name,
    arity: u8,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Primitive(Primitive),
    /// The number of its definition in the prelude.
    Prelude(u16),
}

/// A functor such as `Map.Make`, as a program's application of it needs to know it.
pub(crate) struct LibraryFunctor {
    /// A value, whose `code` is a `Form::Functor`.
    pub functor: Library,
    /// What it needs of its argument, such as `compare`, in the order of its parameters.
    pub parameters: Vec<Name>,
    /// What it defines, such as `add`, in the order of its `Form::Exports`.
    pub members: Vec<Name>,
}

thread_local! {
    static CATALOGUE: HashMap<&'static str, (u8, Kind)> = {
        let mut catalogue = HashMap::new();
        primitives::each(|name, arity, primitive| {
            catalogue.insert(name, (arity, Kind::Primitive(primitive)));
        });
        prelude::each(|name, arity, number| {
            catalogue.insert(name, (arity, Kind::Prelude(number)));
        });
        // What has no labels in `ListLabels` and its kin is the plain module's function.
        for (name, entry) in catalogue.clone() {
            if let Some((module @ ("Array" | "List" | "String"), short)) = name.split_once('.') {
                catalogue.entry([module, "Labels.", short].concat().leak()).or_insert(entry);
            }
        }
        catalogue
    };

    static RAISE: Name = Name::new("raise");
}

impl Library {
    /// Looks up `fst`, `List.map`, `+`, `Stdlib.compare` and so on.
    pub fn find(name: &str) -> Option<Library> {
        let short = within_stdlib(name);
        let (arity, kind) = CATALOGUE.with(|catalogue| catalogue.get(short).copied())?;
        // `Stdlib.compare` stays as written, because a program uses it when it has its own `compare`.
        let is_operator = matches!(kind, Kind::Primitive(Primitive::Operator(_)));
        Some(Library { name: Name::new(if is_operator { short } else { name }), arity, kind })
    }

    /// The names that OCaml's own library has too, in alphabetical order.
    pub fn names() -> Vec<&'static str> {
        let is_value = |name: &&str| {
            !(name.ends_with('\'') || name.ends_with(".Make") || name.starts_with("OUnit2."))
        };
        let mut names: Vec<_> =
            CATALOGUE.with(|all| all.keys().copied().filter(is_value).collect());
        names.sort_by_cached_key(|name| name.to_string());
        names
    }

    /// Whether the library has any function of this module.
    pub fn has_module(module: &str) -> bool {
        let is_inside = |name: &&str| name.rsplit_once('.').is_some_and(|path| path.0 == module);
        matches!(module, "Stdlib" | "Pervasives")
            || CATALOGUE.with(|catalogue| catalogue.keys().any(is_inside))
    }

    /// `Map.Make`, `Set.Make` or `Hashtbl.Make`.
    pub(crate) fn functor(path: &str) -> Option<LibraryFunctor> {
        let functor = Library::find(path).filter(|_| path.ends_with(".Make"))?;
        let code = functor.code()?;
        let View::Functor { parameters, body, .. } = code.view() else { return None };
        let exports = std::iter::successors(Some(body), |link| link.next_phrase()).last()?;
        let unqualified = |term: &Term| {
            let (View::Var(name) | View::Binder(name)) = term.view() else { return None };
            name.text().rsplit('.').next().map(Name::new)
        };
        let names = |all: &Term| all.children().iter().filter_map(unqualified).collect();
        Some(LibraryFunctor { functor, parameters: names(parameters), members: names(exports) })
    }

    /// Whether it has a labelled or optional parameter.
    pub fn has_labels(self) -> bool {
        matches!(self.kind, Kind::Prelude(number) if prelude::has_labels(number))
    }

    /// Whether it has this optional parameter in OCaml, and takes no notice of it here.
    pub(crate) fn ignores(self, label: Name) -> bool {
        self.primitive() == Some(Primitive::Table(Table::Create)) && label.text() == "random"
    }

    /// Whether a call may make, read or write a cell.
    #[inline]
    pub fn uses_store(self) -> bool {
        use Primitive::{Pretty, Random, Reference, Sequence, Table};
        match self.kind {
            Kind::Primitive(it) => {
                matches!(it, Reference(_) | Sequence(_) | Table(_) | Random(_) | Pretty(_))
            }
            Kind::Prelude(number) => prelude::uses_store(number),
        }
    }

    pub fn raise() -> Library {
        let kind = Kind::Primitive(Primitive::General(General::Raise));
        Library { name: RAISE.with(|name| *name), arity: 1, kind }
    }

    #[inline]
    pub fn is_raise(self) -> bool {
        self.primitive() == Some(Primitive::General(General::Raise))
    }

    #[inline]
    pub fn is_fst(self) -> bool {
        self.primitive() == Some(Primitive::General(General::Fst))
    }

    #[inline]
    pub fn is_snd(self) -> bool {
        self.primitive() == Some(Primitive::General(General::Snd))
    }

    /// Whether a call prints, at once or (for `Printf.printf`) in the steps that follow.
    pub fn has_effect(self) -> bool {
        use Convert::{Eprintf, Fprintf, Kfprintf, Printf};
        matches!(
            self.primitive(),
            Some(Primitive::Print(_) | Primitive::Convert(Printf | Eprintf | Fprintf | Kfprintf))
        )
    }

    /// The other library names that a call may put in the term, besides those in its `code`.
    pub fn brings(self) -> &'static [&'static str] {
        const FORMAT: [&str; 9] = [
            "raise",
            "^",
            "string_of_int",
            "string_of_bool",
            "print_string",
            "prerr_string",
            "output_string",
            "stdout",
            "stderr",
        ];
        match self.primitive() {
            Some(Primitive::Convert(_) | Primitive::Pretty(_))
                if self.name.text().ends_with("printf") =>
            {
                &FORMAT
            }
            Some(Primitive::Sorted(Sorted::Search)) => &["raise", "+", "/", "=", "<", "fst"],
            _ => &["raise"],
        }
    }

    /// Whether it is a part of another library function, which OCaml does not have by this name.
    /// Such a name ends in a prime.
    pub fn is_internal(self) -> bool {
        self.name.text().ends_with('\'')
    }

    #[inline]
    pub fn name(self) -> Name {
        self.name
    }

    /// How many arguments one call takes. A constant such as `max_int` takes none.
    #[inline]
    pub fn arity(self) -> u8 {
        self.arity
    }

    /// Which function it is, if it takes one step.
    #[inline]
    pub fn primitive(self) -> Option<Primitive> {
        match self.kind {
            Kind::Primitive(primitive) => Some(primitive),
            Kind::Prelude(_) => None,
        }
    }

    /// The OCaml code of a function that a student can step into.
    #[inline]
    pub fn code(self) -> Option<Term> {
        match self.kind {
            Kind::Primitive(_) => None,
            Kind::Prelude(number) => prelude::code(number),
        }
    }
}

/// A path without its `Stdlib.`, which is always open and which old code calls `Pervasives.`.
pub(crate) fn within_stdlib(path: &str) -> &str {
    path.strip_prefix("Stdlib.").or(path.strip_prefix("Pervasives.")).unwrap_or(path)
}
