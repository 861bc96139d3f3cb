//! `substep subst`: a substitution, one case at a time.

use super::{Common, Exit, Failure, Format, Out};
use crate::explain::export::{self, Subject, UnfoldingReport};
use crate::limits::EVAL_STEPS;

#[derive(clap::Args)]
pub struct Args {
    /// Unfold what step N of the run substitutes, instead of the program's own e{v/x}
    #[arg(long, value_name = "N")]
    step: Option<u64>,
    #[command(flatten)]
    common: Common,
}

pub fn run(Args { step, common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let (_, program, settings) = common.read()?;
    let max_steps = common.max_steps.unwrap_or(EVAL_STEPS);
    let subject = Subject { program: &program, settings: &settings, max_steps };
    let unfolding = subject.unfolding(*step).map_err(Failure::Usage)?;
    match common.format {
        Format::Json => out.json(&common.with_skipped(UnfoldingReport::new(
            unfolding,
            program.language,
            common.look(),
        )))?,
        format => {
            out.text(&export::unfolding(unfolding, common.look(), format.markup("subst")?))?
        }
    }
    Ok(Exit::Success)
}
