//! `substep trace`: every small step.

use super::failure::show_stuck_source;
use super::{Common, Exit, Failure, Format, Out};
use crate::explain::export::{self, Subject, tree_picture};
use crate::explain::{self, Layout, Listing, Report};
use crate::limits::TRACE_STEPS;
use crate::semantics::Outcome;
use crate::toplevel::trace_look;

#[derive(clap::Args)]
pub struct Args {
    /// Print each term as a complete OCaml program, with the definitions it uses
    #[arg(long)]
    standalone: bool,
    /// With --format svg: the line whose syntax tree is drawn [default: 0]
    #[arg(long, value_name = "N")]
    step: Option<u64>,
    #[command(flatten)]
    common: Common,
}

pub fn run(Args { standalone, step, common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let (source, program, settings) = common.read()?;
    if step.is_some() && common.format != Format::Svg {
        return Err(Failure::Usage(
            "`--step` picks the tree to draw, so it needs `--format svg`.".into(),
        ));
    }
    let timeline = explain::run(&program, &settings, common.max_steps.unwrap_or(TRACE_STEPS));
    let look = trace_look(common.look(), &source.text, &settings);
    let layout = Layout { look, standalone: *standalone, ..common.layout() };
    let kind = match common.format {
        Format::Text => {
            let ending = out.trace(Listing::new(&program, &timeline, layout))?;
            out.flush()?;
            ending.iter().for_each(|it| show_stuck_source(it, timeline.last().focus(), &source));
            ending.map_or("limit", |ending| ending.kind)
        }
        Format::Json => {
            let mut report = Report::with_steps(&program, &timeline, *standalone);
            if layout.look.types {
                report.add_types(&timeline);
            }
            out.json(&common.with_skipped(&report))?;
            report.outcome.kind
        }
        Format::Markdown | Format::Latex => {
            out.text(&export::trace(&program, &timeline, layout, common.format.markup("trace")?))?;
            timeline.outcome().map_or("limit", Outcome::word)
        }
        Format::Svg => {
            let subject =
                Subject { program: &program, settings: &settings, max_steps: timeline.max_steps() };
            let tree = subject.tree(step.unwrap_or(0), layout.look).map_err(Failure::Usage)?;
            out.text(&tree_picture(&tree).svg)?;
            timeline.outcome().map_or("limit", Outcome::word)
        }
    };
    Ok(Exit::of(kind))
}
