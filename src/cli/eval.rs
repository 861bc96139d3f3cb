//! `substep eval`: what the program prints, and then its value.

use super::failure::explain_ending;
use super::{Common, Exit, Failure, Format, Out, Source};
use crate::explain::derivation::big_ending;
use crate::explain::export::{Subject, big_report};
use crate::explain::{self, Code, Ending, Look, Report, comment};
use crate::limits::{EVAL_STEPS, PRINT_NODES};
use crate::syntax::Term;
use crate::syntax::print::whole_up_to;

#[derive(clap::Args)]
pub struct Args {
    /// Evaluate by the big-step relation ==>
    #[arg(long)]
    big: bool,
    #[command(flatten)]
    common: Common,
}

pub fn run(args: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let common = &args.common;
    let (source, program, settings) = common.read()?;
    if !matches!(common.format, Format::Text | Format::Json) {
        return Err(common.format.unsupported("eval"));
    }
    if settings.is_for_environments() {
        let max_steps = common.max_steps.unwrap_or(EVAL_STEPS);
        let subject = Subject { program: &program, settings: &settings, max_steps };
        return super::environment::eval(subject, (&source, common), out);
    }
    if args.big {
        let max_steps = common.max_steps.unwrap_or(EVAL_STEPS);
        let subject = Subject { program: &program, settings: &settings, max_steps };
        return big(subject, (&source, common), out);
    }
    let timeline = explain::run(&program, &settings, common.max_steps.unwrap_or(EVAL_STEPS));
    if common.format == Format::Json {
        let report = Report::without_steps(&program, &timeline);
        out.json(&common.with_skipped(&report))?;
        return Ok(Exit::of(report.outcome.kind));
    }
    let Some(ending) = explain::full_ending(&program, &timeline) else {
        return Ok(Exit::Unfinished);
    };
    let last = timeline.last();
    let value = last.store().spell_out(last.focus(), PRINT_NODES);
    write(&last.output().bytes(), &value, &ending, (&source, common), out)
}

fn big(subject: Subject, input: (&Source, &Common), out: &mut Out) -> Result<Exit, Failure> {
    let derivation = subject.derivation(false).map_err(Failure::Usage)?;
    let (Some(end), Some(ending)) = (derivation.conclusion(), big_ending(&derivation)) else {
        return Ok(Exit::Unfinished);
    };
    if input.1.format == Format::Json {
        out.json(&input.1.with_skipped(big_report(&derivation)))?;
        return Ok(Exit::of(ending.kind));
    }
    write(&end.output.bytes(), &end.store.spell_out(&end.term, PRINT_NODES), &ending, input, out)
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
    explain_ending(ending, value, source);
    Ok(Exit::of(ending.kind))
}
