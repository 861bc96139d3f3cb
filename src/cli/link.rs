//! `substep link`: what the Share dialog gives, from a script.

use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches, error::ErrorKind};

use super::flags::SettingFlags;
use super::input::Input;
use super::{Exit, Failure, Out};
use crate::explain;
use crate::share::{Link, LinkError, Options, Snippet};

/// Where `./dev serve` and `substep-serve` listen.
const LOCAL_SITE: &str = "http://127.0.0.1:8080/";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The address of the site [default: $SUBSTEP_BASE, else http://127.0.0.1:8080/]
    #[arg(long, value_name = "URL")]
    base: Option<String>,
    /// Print an <iframe> instead of a link
    #[arg(long, group = "snippet")]
    iframe: bool,
    /// Print a <substep-stepper> element and its script
    #[arg(long, group = "snippet")]
    element: bool,
    /// Print the program and the link as Markdown
    #[arg(long, group = "snippet")]
    markdown: bool,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    options: OptionFlags,
}

pub fn run(args: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let settings = args.settings.settings()?;
    // An editor's final newline is no part of the program.
    let source = args.input.read()?.text.trim_end_matches(['\r', '\n']).into();
    let link = Link { source, settings, options: args.options.0.clone() };
    if !link.fits() {
        return Err(Failure::Usage(LinkError::Oversized.to_string()));
    }
    let snippet = match args {
        Args { iframe: true, .. } => Snippet::Iframe,
        Args { element: true, .. } => Snippet::Element,
        Args { markdown: true, .. } => Snippet::Markdown,
        _ => Snippet::Link,
    };
    let base = args.base.clone().or_else(|| std::env::var("SUBSTEP_BASE").ok());
    out.line(&snippet.write(&link, base.as_deref().unwrap_or(LOCAL_SITE)))?;
    Ok(Exit::Success)
}

/// A flag for each of `Options::NAMES`, so that a new option needs no code here.
struct OptionFlags(Options);

impl clap::Args for OptionFlags {
    fn augment_args(command: Command) -> Command {
        let flags = Options::NAMES.iter().zip(Options::HELP).map(|(&name, &help)| {
            let flag = Arg::new(name).long(name).help(help).help_heading("What the link shows");
            match Options::words(name) {
                [] => flag,
                ["off", "on"] => {
                    flag.action(ArgAction::Set).num_args(0).default_missing_value("on")
                }
                words => flag.value_parser(words.to_vec()),
            }
        });
        command.args(flags)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for OptionFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<OptionFlags, clap::Error> {
        let mut flags = OptionFlags(Options::default());
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for name in Options::NAMES {
            if let Some(value) = matches.get_one::<String>(name) {
                self.0.set(name, value).map_err(|error| {
                    let message = explain::plain(&error.to_string()) + "\n";
                    clap::Error::raw(ErrorKind::InvalidValue, message)
                })?;
            }
        }
        Ok(())
    }
}
