//! The flags that several commands share.

use std::cell::RefCell;
use std::io::IsTerminal;
use std::rc::Rc;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use serde::Serialize;

use super::input::Input;
use super::{Failure, Source};
use crate::explain::export::Markup;
use crate::explain::{Layout, Look, SIGN_COLUMNS};
use crate::semantics::{SettingError, Settings};
use crate::syntax::Program;
use crate::toplevel::{Row, Skipped};

/// The width of a terminal that does not say what its own is.
const USUAL_COLUMNS: usize = 80;

/// Columns kept free for the name of a rule.
const REASON_COLUMNS: usize = 18;

#[derive(Args)]
pub struct Common {
    #[command(flatten)]
    pub input: Input,
    /// The most steps to take [default: 10000, and 10000000 for eval and for each phrase of run]
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub settings: SettingFlags,
    #[command(flatten)]
    pub display: DisplayFlags,
    /// The phrases that failed before the chosen one, once the program has been read.
    #[arg(skip)]
    skipped: RefCell<Vec<Rc<Row>>>,
}

/// A command's JSON, and the phrases that were passed over on the way to it.
#[derive(Serialize)]
pub struct WithSkipped<T> {
    #[serde(flatten)]
    report: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    skipped: Option<Skipped>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    Svg,
}

#[derive(Args)]
#[command(next_help_heading = "Settings (the first value is the default)")]
pub struct SettingFlags {
    /// The language; auto picks the smallest that accepts the program
    #[arg(long, alias = "language", value_parser = words("lang"))]
    lang: Option<String>,
    /// Which redex steps next
    #[arg(long, value_parser = words("strategy"))]
    strategy: Option<String>,
    /// Which operand is evaluated first; OCaml itself goes right to left
    #[arg(long, value_parser = words("order"))]
    order: Option<String>,
    /// How a binder is renamed when it would capture a variable
    #[arg(long, value_parser = words("fresh"))]
    fresh: Option<String>,
    /// Rewrite each let to an application before the run
    #[arg(long, num_args = 0..=1, require_equals = true, default_missing_value = "on")]
    #[arg(value_name = "on|off")]
    desugar: Option<String>,
    /// Whether a recursive function keeps its name or is unrolled as a rec term
    #[arg(long, value_parser = words("recursion"))]
    recursion: Option<String>,
    /// Whether dropping an arm that does not match is a step
    #[arg(long, value_parser = words("arms"))]
    arms: Option<String>,
    /// Use one of the two classic wrong substitutions
    #[arg(long, value_parser = words("substitution"))]
    substitution: Option<String>,
    /// With --strategy free: the redex of each step, counted from 0, such as 0.2.1
    #[arg(long)]
    choices: Option<String>,
    /// In a lambda term, read each letter as a variable, as in λxy.xy
    #[arg(long, num_args = 0..=1, require_equals = true, default_missing_value = "on")]
    #[arg(value_name = "on|off")]
    letters: Option<String>,
    /// Which lets the book's inference makes polymorphic
    #[arg(long, value_parser = words("generalize"))]
    generalize: Option<String>,
    /// Whether eval and derive replace variables, or look them up in an environment
    #[arg(long, value_parser = words("model"))]
    model: Option<String>,
    /// In the environment model: whether a call extends the definition's environment or the caller's
    #[arg(long, value_parser = words("scope"))]
    scope: Option<String>,
    /// In the environment model: the environment to start from, such as '{x:1}'
    #[arg(long)]
    env: Option<String>,
    /// Take only the Nth top-level phrase, counting from 1, after the earlier ones have run
    #[arg(long, value_name = "N", conflicts_with = "evaluate")]
    phrase: Option<String>,
    /// Take only this expression, after all the phrases have run
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    evaluate: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Display")]
pub struct DisplayFlags {
    /// Break terms to fit N columns; 0 never breaks them [default: a terminal's width, else 0]
    #[arg(long, value_name = "N")]
    width: Option<usize>,
    /// Write functions as λx.e
    #[arg(long)]
    lambda: bool,
    /// Label Church numerals and booleans
    #[arg(long)]
    church: bool,
    /// Show long rec terms as a letter
    #[arg(long)]
    abbreviate: bool,
    /// Show each substitution on a line of its own
    #[arg(long)]
    pairs: bool,
    /// Give each line of a trace its type
    #[arg(long)]
    types: bool,
    /// Fold each run of arithmetic into one -->* line
    #[arg(long)]
    fold: bool,
}

fn words(setting: &str) -> PossibleValuesParser {
    Settings::words(setting).iter().copied().into()
}

impl Common {
    pub fn read(&self) -> Result<(Source, Program, Settings), Failure> {
        let (settings, source) = (self.settings.settings()?, self.input.read()?);
        let chosen = source.choose(&settings)?;
        self.skipped.replace(chosen.passed_over);
        Ok((source, chosen.program, settings))
    }

    pub fn with_skipped<T>(&self, report: T) -> WithSkipped<T> {
        let rows = self.skipped.take();
        WithSkipped { report, skipped: (!rows.is_empty()).then_some(Skipped(rows)) }
    }

    pub fn look(&self) -> Look {
        let DisplayFlags { width, lambda, church, abbreviate, types, .. } = self.display;
        let of_terminal = || {
            let columns = std::env::var("COLUMNS").ok().and_then(|text| text.parse().ok());
            let columns: usize = columns.unwrap_or(USUAL_COLUMNS);
            let wraps = self.format == Format::Text && std::io::stdout().is_terminal();
            wraps.then(|| columns.saturating_sub(REASON_COLUMNS).max(USUAL_COLUMNS / 2))
        };
        let width = width.or_else(of_terminal).filter(|&width| width > 0);
        let width = width.map(|width| width.saturating_sub(SIGN_COLUMNS));
        Look { width, lambda, church, abbreviate, types, ..Look::default() }
    }

    pub fn layout(&self) -> Layout {
        let DisplayFlags { pairs, fold, .. } = self.display;
        Layout { look: self.look(), pairs, fold, standalone: false }
    }
}

impl SettingFlags {
    pub fn settings(&self) -> Result<Settings, Failure> {
        let given = [
            ("lang", &self.lang),
            ("strategy", &self.strategy),
            ("order", &self.order),
            ("fresh", &self.fresh),
            ("desugar", &self.desugar),
            ("recursion", &self.recursion),
            ("arms", &self.arms),
            ("substitution", &self.substitution),
            ("choices", &self.choices),
            ("letters", &self.letters),
            ("generalize", &self.generalize),
            ("model", &self.model),
            ("scope", &self.scope),
            ("env", &self.env),
            ("phrase", &self.phrase),
            ("evaluate", &self.evaluate),
        ];
        let mut settings = Settings::default();
        for (name, value) in given.into_iter().filter_map(|(n, value)| Some((n, value.as_ref()?))) {
            settings.set(name, value).map_err(|e: SettingError| Failure::Usage(e.to_string()))?;
        }
        Ok(settings)
    }
}

impl Format {
    /// The markup of a written format. It is for `command` to have dealt with the others.
    pub fn markup(self, command: &str) -> Result<Markup, Failure> {
        match self {
            Format::Text => Ok(Markup::Text),
            Format::Markdown => Ok(Markup::Markdown),
            Format::Latex => Ok(Markup::Latex),
            Format::Json | Format::Svg => Err(self.unsupported(command)),
        }
    }

    pub fn unsupported(self, command: &str) -> Failure {
        let name = self.to_possible_value().map(|value| value.get_name().to_string());
        Failure::Usage(format!("`{command}` has no {} format.", name.unwrap_or_default()))
    }
}
