//! `substep calls`: the tree of the calls of the program's own functions.

use std::num::NonZeroUsize;

use super::failure::explain_ending;
use super::{Common, Exit, Failure, Format, Out};
use crate::explain;
use crate::explain::calls::{CallsReport, Selection};
use crate::limits::TRACE_STEPS;

#[derive(clap::Args)]
pub struct Args {
    /// List only the calls of the function of this name
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    /// List only the outer N levels of calls
    #[arg(long, value_name = "N")]
    levels: Option<NonZeroUsize>,
    #[command(flatten)]
    common: Common,
}

pub fn run(Args { function, levels, common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let (source, program, settings) = common.read()?;
    if !matches!(common.format, Format::Text | Format::Json) {
        return Err(common.format.unsupported("calls"));
    }
    let timeline = explain::run(&program, &settings, common.max_steps.unwrap_or(TRACE_STEPS));
    let selection = Selection { function: function.clone(), levels: levels.map(usize::from) };
    let report =
        CallsReport::new(&program, &timeline, &selection, common.look()).map_err(Failure::Usage)?;
    if common.format == Format::Json {
        out.json(&report)?;
    } else {
        out.page(|page| report.write(page))?;
        out.flush()?;
        if let Some(ending) = explain::full_ending(&program, &timeline) {
            explain_ending(&ending, timeline.last().focus(), &source);
        }
    }
    Ok(Exit::of(report.run.outcome.kind))
}
