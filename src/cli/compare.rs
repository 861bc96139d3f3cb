//! `substep compare`: two runs of one program.

use super::{Common, Exit, Failure, Format, Out};
use crate::explain::export::{ComparisonReport, Document, Subject};
use crate::limits::EVAL_STEPS;
use crate::share::Options;

#[derive(clap::Args)]
pub struct Args {
    /// How the second run differs, such as strategy:name,order:rtl [default: another strategy]
    #[arg(long, value_name = "SETTINGS", default_value = "", hide_default_value = true)]
    vs: String,
    #[command(flatten)]
    common: Common,
}

pub fn run(Args { vs, common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let mut options = Options::default();
    options.set("vs", vs).map_err(|error| Failure::Usage(error.to_string()))?;
    let (_, program, settings) = common.read()?;
    let max_steps = common.max_steps.unwrap_or(EVAL_STEPS);
    let subject = Subject { program: &program, settings: &settings, max_steps };
    let comparison = subject.comparison(&options.vs.apply(&settings));
    match common.format {
        Format::Json => {
            out.json(&common.with_skipped(ComparisonReport::new(&comparison, &program)))?
        }
        format => {
            let markup = format.markup("compare")?;
            out.text(&Document::comparison(&comparison, common.look()).write(markup))?;
        }
    }
    Ok(Exit::Success)
}
