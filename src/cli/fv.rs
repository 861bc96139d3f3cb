//! `substep fv`: the free variables.

use serde::Serialize;

use super::{Common, Exit, Failure, Format, Out};
use crate::explain::free_variables_in;
use crate::semantics::State;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    common: Common,
}

#[derive(Serialize)]
struct Free {
    version: u32,
    language: &'static str,
    term: String,
    free: Vec<String>,
}

pub fn run(Args { common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let (_, program, settings) = common.read()?;
    // `e{v/x}` means its outcome, in which the variables of `v` are free only if `x` was.
    let free = free_variables_in(&State::start(&program, &settings).term(), program.language);
    match common.format {
        Format::Text => out.line(&format!("{{{}}}", free.join(", ")))?,
        Format::Json => {
            let (language, term) = (program.language.word(), program.term.traced().to_string());
            out.json(&common.with_skipped(Free { version: 1, language, term, free }))?;
        }
        Format::Markdown | Format::Latex | Format::Svg => {
            return Err(common.format.unsupported("fv"));
        }
    }
    Ok(Exit::Success)
}
