//! `substep run`: each phrase's answer, as the toplevel would give it, and each test's.

use super::failure::note_passed_over;
use super::{Common, Exit, Failure, Format, Out};
use crate::limits::EVAL_STEPS;
use crate::toplevel::RunReport;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    common: Common,
}

pub fn run(Args { common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let (settings, source) = (common.settings.settings()?, common.input.read()?);
    if !matches!(common.format, Format::Text | Format::Json) {
        return Err(common.format.unsupported("run"));
    }
    let report = RunReport::new(&source.text, &settings, common.max_steps.unwrap_or(EVAL_STEPS))
        .map_err(|refusal| Failure::of_refusal(refusal, &source, &settings))?;
    note_passed_over(&report.skipped);
    match common.format {
        Format::Json => out.json(&report)?,
        _ => out.bytes(&report.text())?,
    }
    Ok(if report.has_failure() { Exit::Wrong } else { Exit::Success })
}
