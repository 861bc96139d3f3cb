//! The settings of a run, under the names that flags, links, attributes and options all use.

use std::fmt;

use crate::syntax::{self, Diagnostic, File, Language, Program, Surroundings};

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
choice! {
    /// Which `let`s the book's inference makes polymorphic: those of values, as in OCaml, all, or none.
    #[non_exhaustive]
    Generalize { Values "values" Always "always" Never "never" }
}

choice! {
    /// How `eval` and `derive` treat variables: by replacing them, or by looking them up.
    #[non_exhaustive]
    Model { Substitution "substitution" Environment "environment" }
}
choice! {
    /// Which environment a call extends: that of the function's definition, or the caller's.
    #[non_exhaustive]
    Scope { Lexical "lexical" Dynamic "dynamic" }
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
    /// For the book's inference. It changes no run.
    pub generalize: Generalize,
    pub model: Model,
    /// For the environment model.
    pub scope: Scope,
    /// The environment that the environment model starts from, such as `{x:1}`.
    pub env: String,
    /// The top-level phrase to trace alone, counting from 1. See [`crate::toplevel::choose`].
    pub phrase: Option<usize>,
    /// An expression to trace after all the phrases, unless it is empty.
    pub evaluate: String,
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

    /// The settings that choose a part of the program to trace. Setting one clears the other.
    pub const CHOOSERS: [&str; 2] = ["phrase", "evaluate"];

    /// The name of every setting.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::NAMES
            .into_iter()
            .chain(["letters", "generalize", "model", "scope", "env"])
            .chain(Self::CHOOSERS)
    }

    pub fn has(name: &str) -> bool {
        Self::names().any(|known| known == name)
    }

    /// Whether a phrase or an expression is traced, and not the whole program.
    pub fn chooses(&self) -> bool {
        self.phrase.is_some() || !self.evaluate.is_empty()
    }

    /// Whether `eval` and `derive` use the environment model. Its own settings ask for it too.
    pub fn is_for_environments(&self) -> bool {
        self.model == Model::Environment || self.scope == Scope::Dynamic || !self.env.is_empty()
    }

    /// The settings of the phrases that run unseen.
    pub(crate) fn for_earlier_phrases(&self) -> Settings {
        Settings { phrase: None, evaluate: String::new(), choices: Vec::new(), ..self.clone() }
    }

    /// Reads a whole program in the language and the notation that these settings ask for.
    pub fn parse(&self, text: &str) -> Result<Program, Diagnostic> {
        syntax::parse_in(text, self.lang, &self.surroundings())
    }

    /// The same, with its phrases. An expression to evaluate needs no program before it.
    pub(crate) fn parse_file(&self, text: &str) -> Result<File, Diagnostic> {
        let is_blank = || syntax::source::clean(text).is_ok_and(|it| it.text().trim().is_empty());
        if !self.evaluate.is_empty() && is_blank() {
            return Ok(File::empty(self.surroundings()));
        }
        syntax::parse_file(text, self.lang, self.surroundings())
    }

    fn surroundings(&self) -> Surroundings {
        let around = Surroundings::default();
        if self.letters { around.letters() } else { around }
    }

    /// What a setting that has no words takes, to finish the sentence "It takes …".
    pub(crate) fn takes(name: &str) -> &'static str {
        match name {
            "phrase" => "the number of a phrase, counting from 1",
            _ => "numbers joined by dots, such as 0.2.1",
        }
    }

    /// The words that a setting takes, the default first. Empty if it takes other text.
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
            "generalize" => Generalize::WORDS,
            "model" => Model::WORDS,
            "scope" => Scope::WORDS,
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
            "generalize" => self.generalize = Generalize::ALL[index()?],
            "model" => self.model = Model::ALL[index()?],
            "scope" => self.scope = Scope::ALL[index()?],
            "env" => self.env = value.trim().into(),
            "choices" => {
                let numbers = value.split_terminator('.').map(str::parse);
                self.choices = numbers.collect::<Result<_, _>>().map_err(|_| bad())?;
            }
            "phrase" if value.is_empty() => self.phrase = None,
            "phrase" => {
                let number = value.parse().ok().filter(|&number| number > 0).ok_or_else(bad)?;
                (self.phrase, self.evaluate) = (Some(number), String::new());
            }
            "evaluate" => {
                self.evaluate = value.trim().into();
                self.phrase = self.phrase.filter(|_| self.evaluate.is_empty());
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
            "generalize" => self.generalize.word(),
            "model" => self.model.word(),
            "scope" => self.scope.word(),
            "env" => &self.env,
            "choices" => &self.choices.iter().map(u32::to_string).collect::<Vec<_>>().join("."),
            "phrase" => &self.phrase.map(|number| number.to_string()).unwrap_or_default(),
            "evaluate" => &self.evaluate,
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
                    [] => Settings::takes(name).into(),
                    words => format!("one of {}", words.join(", ")),
                };
                write!(f, "`{name}` cannot be `{value}`. It takes {allowed}.")
            }
        }
    }
}

impl std::error::Error for SettingError {}
