//! The programs in the Examples menu, each with a line on what to notice.

mod chapter;
mod environments;
mod modules;
mod ocaml;
mod state;
mod theory;

use crate::semantics::Settings;
use crate::share::Link;

pub struct Example {
    pub title: &'static str,
    /// Code stands between backquotes.
    pub notice: &'static str,
    pub source: &'static str,
    /// Link parameters, by name.
    pub settings: &'static [(&'static str, &'static str)],
}

pub struct Group {
    pub title: &'static str,
    pub examples: &'static [Example],
}

impl Example {
    pub fn link(&self) -> Link {
        let mut link = Link::new(self.source);
        for (name, value) in self.settings {
            // A test checks that every example's parameters are valid.
            let _ = link.set(name, value);
        }
        link
    }

    /// The example that `link` shows, if it has not been changed.
    pub fn of(link: &Link) -> Option<&'static Example> {
        let mut same_program = Example::all().filter(|example| example.source == link.source);
        same_program.find(|example| {
            let Link { settings, options, .. } = example.link();
            let choices = link.settings.choices.clone();
            link.settings == Settings { choices, ..settings } && link.options.vs == options.vs
        })
    }

    pub fn all() -> impl Iterator<Item = &'static Example> {
        GROUPS.iter().flat_map(|group| group.examples)
    }
}

/// What a first visit shows.
pub fn opening() -> Link {
    Link::new("let n = 2 + 3 in\n1 + (fun x -> x * (let x = x in x)) n")
}

pub const GROUPS: &[Group] = &[
    Group { title: "First steps", examples: chapter::FIRST_STEPS },
    Group { title: "Functions", examples: chapter::FUNCTIONS },
    Group { title: "Data and recursion", examples: chapter::DATA },
    Group { title: "Substitution", examples: theory::SUBSTITUTION },
    Group { title: "Strategies", examples: theory::STRATEGIES },
    Group { title: "Other views", examples: theory::VIEWS },
    Group { title: "Environments", examples: environments::ENVIRONMENTS },
    Group { title: "Types", examples: theory::TYPES },
    Group { title: "Everyday OCaml", examples: ocaml::OCAML },
    Group { title: "State", examples: state::STATE },
    Group { title: "Modules and labels", examples: modules::MODULES },
    Group { title: "The library", examples: modules::LIBRARY },
];
