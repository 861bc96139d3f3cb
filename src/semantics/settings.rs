//! The settings of a run, under the names that flags, links, attributes and options all use.

use std::fmt;

use crate::syntax::{self, Diagnostic, Language, Program, Surroundings};

/// An enum whose variants are written as words. The first is the default.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $first:ident $word:literal $($variant:ident $words:literal)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub enum $name { #[default] $first, $($variant),* }

        impl $name {
            pub const ALL: &[$name] = &[$name::$first, $($name::$variant),*];
            pub const WORDS: &[&str] = &[$word, $($words),*];

            pub fn word(self) -> &'static str {
                Self::WORDS[self as usize]
            }
        }
    };
}
pub(crate) use choice;

choice! {
    /// `Free` follows `Settings::choices`, and then goes on in normal order.
    Strategy { Value "value" Name "name" Normal "normal" Applicative "applicative" Free "free" }
}
choice! { Order { LeftToRight "ltr" RightToLeft "rtl" } }
choice! { Fresh { Prime "prime" Stream "stream" Gensym "gensym" } }
choice! { Recursion { Named "named" Rec "rec" } }
choice! { Arms { Skip "skip" Each "each" } }
choice! {
    /// The right substitution, or one of the two wrong ones that the textbook warns of.
    Substitution { Correct "correct" IgnoreShadowing "ignore-shadowing" Capture "capture" }
}

impl Strategy {
    /// Whether it reduces inside functions and allows free variables.
    pub fn is_strong(self) -> bool {
        !matches!(self, Strategy::Value | Strategy::Name)
    }

    /// Whether an argument is substituted before it is evaluated.
    pub fn is_lazy(self) -> bool {
        self != Strategy::Value
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    /// `None` is `auto`.
    pub lang: Option<Language>,
    pub strategy: Strategy,
    pub order: Order,
    pub fresh: Fresh,
    pub desugar: bool,
    pub recursion: Recursion,
    pub arms: Arms,
    pub substitution: Substitution,
    /// For `Strategy::Free`: which redex each step takes, counting from the leftmost outermost.
    pub choices: Vec<u32>,
    /// In a lambda term, each letter is a variable: `λxy.xy`.
    pub letters: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SettingError {
    UnknownName(String),
    BadValue { name: String, value: String },
}

impl Settings {
    /// The settings that two runs of one term can differ in, and `lang`. [`Self::names`] has all.
    pub const NAMES: [&str; 9] = [
        "lang",
        "strategy",
        "order",
        "fresh",
        "desugar",
        "recursion",
        "arms",
        "substitution",
        "choices",
    ];

    /// The name of every setting.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::NAMES.into_iter().chain(["letters"])
    }

    pub fn has(name: &str) -> bool {
        Self::names().any(|known| known == name)
    }

    /// Reads a program in the language and the notation that these settings ask for.
    pub fn parse(&self, text: &str) -> Result<Program, Diagnostic> {
        let around = Surroundings::default();
        syntax::parse_in(text, self.lang, &if self.letters { around.letters() } else { around })
    }

    /// The words that a setting takes, the default first. `choices` takes numbers instead.
    pub fn words(name: &str) -> &'static [&'static str] {
        match name {
            "lang" => &["auto", "simpl", "lambda", "core", "ocaml"],
            "strategy" => Strategy::WORDS,
            "order" => Order::WORDS,
            "fresh" => Fresh::WORDS,
            "desugar" | "letters" => &["off", "on"],
            "recursion" => Recursion::WORDS,
            "arms" => Arms::WORDS,
            "substitution" => Substitution::WORDS,
            _ => &[],
        }
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), SettingError> {
        let bad = || SettingError::BadValue { name: name.into(), value: value.into() };
        let index = || Self::words(name).iter().position(|&word| word == value).ok_or_else(bad);
        let switch = || match value {
            "" | "on" | "true" | "1" => Ok(true),
            "off" | "false" | "0" => Ok(false),
            _ => Err(bad()),
        };
        match name {
            "lang" => self.lang = index()?.checked_sub(1).map(|index| Language::ALL[index]),
            "strategy" => self.strategy = Strategy::ALL[index()?],
            "order" => self.order = Order::ALL[index()?],
            "fresh" => self.fresh = Fresh::ALL[index()?],
            "desugar" => self.desugar = switch()?,
            "letters" => self.letters = switch()?,
            "recursion" => self.recursion = Recursion::ALL[index()?],
            "arms" => self.arms = Arms::ALL[index()?],
            "substitution" => self.substitution = Substitution::ALL[index()?],
            "choices" => {
                let numbers = value.split_terminator('.').map(str::parse);
                self.choices = numbers.collect::<Result<_, _>>().map_err(|_| bad())?;
            }
            _ => return Err(SettingError::UnknownName(name.into())),
        }
        Ok(())
    }

    pub fn get(&self, name: &str) -> Option<String> {
        let word = match name {
            "lang" => self.lang.map_or("auto", Language::word),
            "strategy" => self.strategy.word(),
            "order" => self.order.word(),
            "fresh" => self.fresh.word(),
            "desugar" => Self::words(name)[usize::from(self.desugar)],
            "letters" => Self::words(name)[usize::from(self.letters)],
            "recursion" => self.recursion.word(),
            "arms" => self.arms.word(),
            "substitution" => self.substitution.word(),
            "choices" => &self.choices.iter().map(u32::to_string).collect::<Vec<_>>().join("."),
            _ => return None,
        };
        Some(word.into())
    }

    /// The names and values of the settings that are not at their default.
    pub fn changed(&self) -> Vec<(&'static str, String)> {
        let default = Settings::default();
        let changed = Self::names().filter(|name| self.get(name) != default.get(name));
        changed.filter_map(|name| Some((name, self.get(name)?))).collect()
    }
}

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SettingError::UnknownName(name) => write!(f, "There is no setting called `{name}`."),
            SettingError::BadValue { name, value } => {
                let allowed = match Settings::words(name) {
                    [] => "numbers joined by dots, such as 0.2.1".into(),
                    words => format!("one of {}", words.join(", ")),
                };
                write!(f, "`{name}` cannot be `{value}`. It takes {allowed}.")
            }
        }
    }
}

impl std::error::Error for SettingError {}
