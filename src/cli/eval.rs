//! `substep eval`: what the program prints, and then its value.

use super::failure::explain_ending;
use super::{Common, Exit, Failure, Format, Out, Source};
use crate::explain::{self, Code, Ending, Look, Report, comment};
use crate::limits::{EVAL_STEPS, PRINT_NODES};
use crate::syntax::Term;
use crate::syntax::print::whole_up_to;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    common: Common,
}

pub fn run(args: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let common = &args.common;
    let (source, program, settings) = common.read()?;
    if !matches!(common.format, Format::Text | Format::Json) {
        return Err(common.format.unsupported("eval"));
    }
    let timeline = explain::run(&program, &settings, common.max_steps.unwrap_or(EVAL_STEPS));
    if common.format == Format::Json {
        let report = Report::without_steps(&program, &timeline);
        out.json(&report)?;
        return Ok(Exit::of(report.outcome.kind));
    }
    let Some(ending) = explain::full_ending(&program, &timeline) else {
        return Ok(Exit::Unfinished);
    };
    let last = timeline.last();
    write(&last.output().bytes(), last.focus(), &ending, (&source, common), out)
}

/// The output and any value go to standard output, and why there is no value to standard error.
fn write(
    output: &[u8],
    value: &Term,
    ending: &Ending,
    (source, common): (&Source, &Common),
    out: &mut Out,
) -> Result<Exit, Failure> {
    out.bytes(output)?;
    if output.last().is_some_and(|&last| last != b'\n') {
        out.line("")?;
    }
    if ending.kind == "value" {
        let value = explain::spelled_out(value);
        let budget = whole_up_to(PRINT_NODES, value.size());
        let code = Code::new(&value, Look { budget, abbreviate: false, ..common.look() });
        out.code(&code, 0)?;
        let label = code.label(code.root()).map(|label| format!("   {}", comment(&label)));
        out.line(&label.unwrap_or_default())?;
    }
    out.flush()?;
    explain_ending(ending, source);
    Ok(Exit::of(ending.kind))
}
