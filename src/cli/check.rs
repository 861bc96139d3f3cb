//! `substep check` and `substep exercise`: marking written traces, and setting them.

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use serde::Serialize;

use super::flags::SettingFlags;
use super::{Exit, Failure, Format, Out, Source};
use crate::explain::{self, Code, ErrorReport, Look, Marks};
use crate::practice::{self, Check, Diagnosis, Verdict, topics};
use crate::semantics::Settings;
use crate::syntax::{self, Diagnostic, Program, Term};

#[derive(clap::Args)]
pub struct Args {
    /// The files that hold the traces, or - for standard input
    files: Vec<PathBuf>,
    /// The trace itself
    #[arg(short = 'e', long = "expression", value_name = "TRACE")]
    #[arg(allow_hyphen_values = true, conflicts_with = "files")]
    expression: Option<String>,
    /// The program that each trace must start with
    #[arg(long, value_name = "PROGRAM", allow_hyphen_values = true)]
    start: Option<String>,
    /// The most steps that the -->* lines of one trace may stand for [default: 2000000]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// How to write the result: text, or json with one object a line
    #[arg(long, value_enum, default_value_t, hide_possible_values = true)]
    format: Format,
    #[command(flatten)]
    settings: SettingFlags,
}

/// A line of JSON when there are several files.
#[derive(Serialize)]
struct Filed<'a, T> {
    file: &'a str,
    #[serde(flatten)]
    result: T,
}

#[derive(Serialize)]
struct Unreadable {
    correct: bool,
    #[serde(flatten)]
    report: ErrorReport,
}

struct Marking<'a> {
    args: &'a Args,
    settings: Settings,
    start: Option<Program>,
}

pub fn run(args: &Args, out: &mut Out) -> Result<Exit, Failure> {
    if !matches!(args.format, Format::Text | Format::Json) {
        return Err(args.format.unsupported("check"));
    }
    let settings = args.settings.settings()?;
    if settings.chooses() && args.start.is_none() {
        let message = "`--phrase` and `--evaluate` choose from a program, so they need `--start`.";
        return Err(Failure::Usage(message.into()));
    }
    let source = |text: &String| Source { name: "--start".into(), text: text.clone() };
    let start = args.start.as_ref().map(|text| source(text).choose(&settings).map(|it| it.program));
    let marking = Marking { args, start: start.transpose()?, settings };
    match (&args.expression, &args.files[..]) {
        (Some(text), _) => {
            marking.one(Ok(Source { name: "<trace>".into(), text: text.clone() }), out)
        }
        (None, []) if std::io::IsTerminal::is_terminal(&std::io::stdin()) => Err(Failure::Usage(
            "There is no trace. Give one or more files, or `-` for standard input.".into(),
        )),
        (None, []) => marking.one(Source::open_long(Path::new("-")), out),
        (None, files) => {
            let exits = files.iter().map(|file| match marking.one(Source::open_long(file), out) {
                Err(failure @ (Failure::Usage(_) | Failure::Input(..))) if files.len() > 1 => {
                    marking.unreadable(&file.display().to_string(), &failure, out)
                }
                exit => exit,
            });
            let exits = exits.collect::<Result<Vec<_>, _>>()?;
            let worst = [Exit::BadInput, Exit::Wrong, Exit::Unfinished];
            Ok(worst.into_iter().find(|exit| exits.contains(exit)).unwrap_or(Exit::Success))
        }
    }
}

impl Marking<'_> {
    fn one(&self, source: Result<Source, Failure>, out: &mut Out) -> Result<Exit, Failure> {
        let source = source?;
        let check = Check::new(&source.text, &self.settings, self.start.as_ref());
        let verdict = match check.and_then(|check| check.max_steps(self.args.max_steps).finish()) {
            Ok(verdict) => verdict,
            Err(problem) => return Err(Failure::Input(source.into(), problem)),
        };
        match (self.args.format, self.args.files.len()) {
            (Format::Json, 0 | 1) => out.json(&verdict)?,
            (Format::Json, _) => out.json(&Filed { file: &source.name, result: &verdict })?,
            _ => describe(&source.name, &verdict, out)?,
        }
        Ok(match verdict {
            Verdict { correct: true, .. } => Exit::Success,
            Verdict { limit: true, .. } => Exit::Unfinished,
            _ => Exit::Wrong,
        })
    }

    /// One bad file does not stop the marking of the others.
    fn unreadable(&self, file: &str, failure: &Failure, out: &mut Out) -> Result<Exit, Failure> {
        let (problem, text) = match failure {
            Failure::Input(source, problem) => (problem.clone(), &source.text[..]),
            Failure::Usage(message) => (Diagnostic::new("Cannot read the file", message, 0..0), ""),
            Failure::Write(_) => return Ok(Exit::BadInput),
        };
        if self.args.format == Format::Json {
            let result = Unreadable { correct: false, report: ErrorReport::new(&problem, text) };
            out.json(&Filed { file, result })?;
        } else {
            out.line(&format!("{file}:{}: unreadable\n  {problem}", problem.position(text).line))?;
        }
        Ok(Exit::BadInput)
    }
}

fn describe(file: &str, verdict: &Verdict, out: &mut Out) -> Result<(), Failure> {
    let Some((line, mistake)) = verdict.line.zip(verdict.mistake) else {
        return out.line(&format!("{file}: correct\n  {}", verdict.message));
    };
    let word = if verdict.limit { "limit" } else { mistake.word() };
    out.line(&format!("{file}:{line}: {word}\n  {}", verdict.message))?;
    if let Some(Diagnosis { written, expected, differences, .. }) = &verdict.diagnosis {
        for (label, term) in [("written: ", written), ("expected:", expected)] {
            if let Some(term) = term {
                out.line(&underlined(label, term, differences))?;
            }
        }
    }
    let flag = |(name, value): &(&str, String)| match (*name, &value[..]) {
        ("letters", "on") => "--letters".into(),
        ("letters", _) => format!("--letters={value}"),
        _ => format!("--{name} {value}"),
    };
    match verdict.settings.iter().map(flag).collect::<Vec<String>>().join(" ") {
        flags if flags.is_empty() => Ok(()),
        flags => out.line(&format!("  right with: {flags}")),
    }
}

/// The term on one line, with carets under the places that differ.
fn underlined(label: &str, term: &Term, places: &[syntax::Path]) -> String {
    let marks: Vec<_> = places.iter().map(|path| (path.clone(), Marks::STUCK)).collect();
    let code = Code::marked(term, &marks, Look::default(), &[]);
    let ranges: Vec<_> = code.marked_with(Marks::STUCK).map(|id| code.range(id)).collect();
    let under = |(at, _)| if ranges.iter().any(|range| range.contains(&at)) { '^' } else { ' ' };
    let carets: String = code.text().char_indices().map(under).collect();
    let indent = " ".repeat(label.len());
    format!("  {label} {}\n  {indent} {carets}", code.text()).trim_end().into()
}

#[derive(clap::Args)]
pub struct ExerciseArgs {
    /// What the exercise is about
    #[arg(long, value_parser = PossibleValuesParser::new(topics().map(|(word, _)| word)))]
    topic: String,
    /// From 1 to 3
    #[arg(long, default_value_t = 1, value_parser = 1..=3)]
    difficulty: i64,
    /// The same seed always gives the same program
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub fn exercise(args: &ExerciseArgs, out: &mut Out) -> Result<Exit, Failure> {
    let program =
        practice::exercise(&args.topic, Some(args.difficulty.unsigned_abs()), Some(args.seed));
    let missing = || Failure::Usage(format!("There is no topic {}.", explain::quote(&args.topic)));
    out.line(&program.ok_or_else(missing)?)?;
    Ok(Exit::Success)
}
