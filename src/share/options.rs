//! What a link holds besides the program and the settings of its run: what is on screen.

use super::LinkError;
use super::field::{Field, field_choice};
use crate::semantics::Settings;

/// Declares `Options`. Each line is at once a link parameter, an attribute and a flag.
macro_rules! options {
    ($($name:literal $field:ident: $type:ty, $help:literal;)*) => {
        #[derive(Clone, Debug, Default, PartialEq, Eq)]
        pub struct Options {
            $(#[doc = $help] pub $field: $type,)*
        }

        impl Options {
            pub const NAMES: &[&str] = &[$($name),*];
            /// A line on each of `NAMES`.
            pub const HELP: &[&str] = &[$($help),*];

            /// The words that an option takes, the default first. Empty if it takes other text.
            pub fn words(name: &str) -> &'static [&'static str] {
                match name {
                    $($name => <$type as Field>::WORDS,)*
                    // Callers take every name outside `Settings::NAMES` to be an option.
                    _ if !Settings::NAMES.contains(&name) => Settings::words(name),
                    _ => &[],
                }
            }

            pub fn set(&mut self, name: &str, value: &str) -> Result<(), LinkError> {
                match name {
                    $($name => self.$field = read(name, value)?,)*
                    _ => return Err(LinkError::UnknownName(name.into())),
                }
                Ok(())
            }

            pub fn get(&self, name: &str) -> Option<String> {
                match name {
                    $($name => Some(self.$field.write()),)*
                    _ => None,
                }
            }
        }
    };
}

options! {
    "step" step: u64, "The step to open at; 0 is the program";
    "max-steps" max_steps: Option<u64>, "The most steps that the run takes";
    "view" view: View, "The tab to open";
    "mode" mode: Mode, "Whether the student watches the steps or predicts them";
    "lambda" lambda: bool, "Write functions as λx.e";
    "church" church: bool, "Label Church numerals and booleans";
    "fold" fold: bool, "Fold runs of arithmetic into one line";
    "pairs" pairs: bool, "Show each substitution on a line of its own";
    "abbreviate" abbreviate: bool, "Show long rec terms as a letter";
    "whole" whole: bool, "Show each line of a long program in full, not one call at a time";
    "types" types: bool, "Show the type beside each line of the trace";
    "unfold" unfold: bool, "Unfold the next step's substitution, case by case";
    "proof" proof: bool, "Show a derivation as a proof tree";
    "hide-axioms" hide_axioms: bool, "Leave the axioms out of the page's proof tree";
    "derive" derive: bool, "In the Types and Environment tabs, show the derivation";
    "type-step" type_step: u64, "The step of the inference to open at";
    "env-step" env_step: u64, "The step of the environment model to open at";
    "both" both: bool, "In the Environment tab, show lexical and dynamic scope side by side";
    "vs" vs: Versus, "How the compared run differs, such as strategy:name";
    "topic" topic: String, "The topic of a generated exercise";
    "difficulty" difficulty: Option<u64>, "The difficulty of a generated exercise";
    "seed" seed: Option<u64>, "The seed of a generated exercise";
    "panels" panels: Panels, "The panels to show, such as controls,trace,tree";
    "theme" theme: Theme, "The colours; auto follows the reader's system";
    "guess" guess: bool, "Hide the explanation of the next step until it is asked for";
    "present" present: bool, "Show the trace alone, in large type";
    "present-tree" present_tree: bool, "While presenting, show the syntax tree too";
    "readonly" readonly: bool, "Show the program without an editor";
    "embed" embed: bool, "Use the compact layout";
}

field_choice! { View { Trace "trace" Big "big" Compare "compare" Check "check" Calls "calls" Types "types" Environment "environment" } }
field_choice! { Mode { Watch "watch" Practice "practice" } }
field_choice! { Theme { Auto "auto" Light "light" Dark "dark" } }
field_choice! {
    Panel {
        Editor "editor" Settings "settings" Controls "controls"
        Trace "trace" Explanation "explanation" Tree "tree" Why "why" Definitions "definitions"
    }
}

impl Options {
    /// The names and values of the options that are not at their default.
    pub fn changed(&self) -> Vec<(&'static str, String)> {
        let default = Options::default();
        let changed = Self::NAMES.iter().filter(|name| self.get(name) != default.get(name));
        changed.filter_map(|&name| Some((name, self.get(name)?))).collect()
    }

    pub fn shows(&self, panel: Panel) -> bool {
        match self.panels.0 {
            Some(chosen) => chosen & panel.bit() != 0,
            None => !(self.embed && matches!(panel, Panel::Settings | Panel::Tree | Panel::Why)),
        }
    }

    /// Shows or hides one panel and leaves the others as they are.
    pub fn show(&mut self, panel: Panel, shown: bool) {
        let visible = |options: &Options| {
            let panels = Panel::ALL.iter().filter(|&&panel| options.shows(panel));
            panels.fold(0, |bits, panel| bits | panel.bit())
        };
        let chosen = if shown { visible(self) | panel.bit() } else { visible(self) & !panel.bit() };
        self.panels = Panels(None);
        if chosen != visible(self) {
            self.panels = Panels(Some(chosen));
        }
    }
}

fn read<T: Field>(name: &str, value: &str) -> Result<T, LinkError> {
    T::read(value).ok_or_else(|| LinkError::bad_value(name, value, T::WORDS, T::TAKES))
}

impl Panel {
    fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// A choice of panels. The default leaves the choice to the layout: ask `Options::shows`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Panels(Option<u8>);

impl Field for Panels {
    const TAKES: &str = "any of editor, settings, controls, trace, explanation, tree, why and \
        definitions, joined by commas";

    fn read(text: &str) -> Option<Panels> {
        match text {
            "auto" => Some(Panels(None)),
            "none" => Some(Panels(Some(0))),
            _ => {
                let mut words = text.split([',', ' ']).filter(|word| !word.is_empty());
                let bits = words.try_fold(0, |bits, word| Some(bits | Panel::read(word)?.bit()))?;
                Some(Panels(Some(bits)))
            }
        }
    }

    fn write(&self) -> String {
        match self.0 {
            None => "auto".into(),
            Some(0) => "none".into(),
            Some(bits) => {
                let chosen = Panel::ALL.iter().filter(|panel| bits & panel.bit() != 0);
                chosen.map(|panel| panel.word()).collect::<Vec<_>>().join(",")
            }
        }
    }
}

/// The settings of the compared run, as differences from those of the first run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Versus(Vec<(&'static str, String)>);

impl Versus {
    pub fn between(first: &Settings, second: &Settings) -> Versus {
        let names = Settings::NAMES.into_iter().filter(|name| first.get(name) != second.get(name));
        Versus(names.filter_map(|name| Some((name, second.get(name)?))).collect())
    }

    pub fn apply(&self, first: &Settings) -> Settings {
        let mut second = first.clone();
        for (name, value) in &self.0 {
            // Every pair came from a `Settings`, so it is valid.
            let _ = second.set(name, value);
        }
        second
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Field for Versus {
    const TAKES: &str = "settings and their values, such as strategy:name,order:rtl";

    fn read(text: &str) -> Option<Versus> {
        let difference = |pair: &str| {
            let (name, value) = pair.split_once(':')?;
            let name = Settings::NAMES.into_iter().find(|&known| known == name)?;
            let mut settings = Settings::default();
            settings.set(name, value).ok()?;
            Some((name, settings.get(name)?))
        };
        text.split_terminator(',').map(difference).collect::<Option<_>>().map(Versus)
    }

    fn write(&self) -> String {
        let pairs = self.0.iter().map(|(name, value)| format!("{name}:{value}"));
        pairs.collect::<Vec<_>>().join(",")
    }
}
