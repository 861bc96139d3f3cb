//! `substep trace`: every small step.

use super::{Common, Exit, Failure, Format, Out};
use crate::explain::{self, Layout, Listing, Look, Report};
use crate::limits::TRACE_STEPS;
use crate::semantics::State;

#[derive(clap::Args)]
pub struct Args {
    /// Print each term as a complete OCaml program, with the definitions it uses
    #[arg(long)]
    standalone: bool,
    #[command(flatten)]
    common: Common,
}

pub fn run(Args { standalone, common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let (_, program, settings) = common.read()?;
    let timeline = explain::run(&program, &settings, common.max_steps.unwrap_or(TRACE_STEPS));
    let layout = Layout { standalone: *standalone, ..common.layout() };
    let kind = match common.format {
        Format::Text => {
            let ending = out.trace(Listing::new(&program, &timeline, layout))?;
            ending.map_or("limit", |ending| ending.kind)
        }
        Format::Json => {
            let report = Report::with_steps(&program, &timeline, standalone.then_some(on_one_line));
            out.json(&report)?;
            report.outcome.kind
        }
        Format::Markdown | Format::Latex | Format::Svg => {
            return Err(common.format.unsupported("trace"));
        }
    };
    Ok(Exit::of(kind))
}

fn on_one_line(state: &State, budget: usize) -> String {
    explain::standalone(state, Look::default().style(), budget)
}
