//! The four languages, each a restriction of the one grammar.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Language {
    Simpl,
    Lambda,
    Core,
    Ocaml,
}

impl Language {
    /// In the order that `auto` tries them.
    pub const ALL: [Language; 4] = [Self::Simpl, Self::Lambda, Self::Core, Self::Ocaml];

    /// The word used in flags, links and JSON.
    pub fn word(self) -> &'static str {
        match self {
            Self::Simpl => "simpl",
            Self::Lambda => "lambda",
            Self::Core => "core",
            Self::Ocaml => "ocaml",
        }
    }

    /// The name used in menus and messages.
    pub fn title(self) -> &'static str {
        match self {
            Self::Simpl => "SimPL",
            Self::Lambda => "Lambda calculus",
            Self::Core => "Core OCaml",
            Self::Ocaml => "OCaml",
        }
    }
}
