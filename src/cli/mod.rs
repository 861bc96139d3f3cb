//! The command line. It reads flags and files and writes results, and evaluates nothing itself.

mod calls;
mod check;
mod compare;
mod derive;
mod environment;
mod eval;
mod failure;
mod flags;
mod fv;
mod input;
mod link;
mod out;
mod run;
mod source;
mod subst;
mod trace;
mod types;
mod why;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use failure::{Exit, Failure};
use flags::{Common, Format};
use out::Out;
use source::Source;

const EXIT_CODES: &str = "Exit codes:
  0  a value, a type, or a correct trace
  1  stuck, an exception, a failed test, a type error, or a wrong trace
  2  bad usage or input
  3  a loop, a limit, or a program whose types cannot be checked";

/// Watch a functional program evaluate, one step at a time, in the substitution model
#[derive(Parser)]
#[command(name = "substep", version, after_help = EXIT_CODES, args_override_self = true)]
enum Command {
    /// Print every small step
    Trace(trace::Args),
    /// Print any output, and then the value
    Eval(eval::Args),
    /// Print each phrase's answer, as the toplevel would, and each test's
    Run(run::Args),
    /// Print the calls of the program's own functions, with their results
    Calls(calls::Args),
    /// Print the big-step derivation
    Derive(derive::Args),
    /// Print what OCaml would say: each name's type, then errors and warnings
    Type(types::TypeArgs),
    /// Infer a type as the book does: constraints, unification, and the solution applied
    Infer(types::InferArgs),
    /// Unify constraints such as 'a = int, 'b = 'a -> 'a
    Unify(types::UnifyArgs),
    /// Unfold e{v/x}, one case at a time
    Subst(subst::Args),
    /// Print the derivation of one small step
    Why(why::Args),
    /// Print the rules of a language
    Rules(why::RulesArgs),
    /// Run a program under two settings, and find where the runs part
    Compare(compare::Args),
    /// Print the free variables
    Fv(fv::Args),
    /// Judge written traces
    Check(check::Args),
    /// Print a generated exercise
    Exercise(check::ExerciseArgs),
    /// Print a link to the program, or a snippet that embeds it
    Link(link::Args),
}

fn run(command: &Command, out: &mut Out) -> Result<Exit, Failure> {
    match command {
        Command::Trace(args) => trace::run(args, out),
        Command::Eval(args) => eval::run(args, out),
        Command::Run(args) => run::run(args, out),
        Command::Calls(args) => calls::run(args, out),
        Command::Derive(args) => derive::run(args, out),
        Command::Type(args) => types::check(args, out),
        Command::Infer(args) => types::infer(args, out),
        Command::Unify(args) => types::unify(args, out),
        Command::Subst(args) => subst::run(args, out),
        Command::Why(args) => why::run(args, out),
        Command::Rules(args) => why::rules(args, out),
        Command::Compare(args) => compare::run(args, out),
        Command::Fv(args) => fv::run(args, out),
        Command::Check(args) => check::run(args, out),
        Command::Exercise(args) => check::exercise(args, out),
        Command::Link(args) => link::run(args, out),
    }
}

pub fn main() -> ExitCode {
    let matches = Command::command().get_matches_from(arguments());
    let command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let format = matches.subcommand().and_then(|(_, flags)| flags.try_get_one("format").ok()?);
    let mut out = Out::new();
    let exit = run(&command, &mut out).and_then(|exit| out.flush().map(|()| exit));
    let exit = exit.unwrap_or_else(|failure| {
        let (exit, report) = failure.report();
        if let (Some(report), Some(Format::Json)) = (report, format) {
            _ = out.json(&report).and_then(|()| out.flush());
        }
        exit
    });
    ExitCode::from(exit as u8)
}

/// A switch may stand alone before a file's name, so a value after it is joined to it here.
fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = Vec::new();
    for argument in std::env::args_os() {
        let is_switch = ["on", "off", "true", "false"].iter().any(|word| argument == *word);
        match arguments.last_mut() {
            Some(flag) if is_switch && (flag == "--desugar" || flag == "--letters") => {
                flag.push("=");
                flag.push(argument);
            }
            _ => arguments.push(argument),
        }
    }
    arguments
}
