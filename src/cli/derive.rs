//! `substep derive`: the big-step derivation.

use super::{Common, Exit, Failure, Format, Out, environment};
use crate::explain::Look;
use crate::explain::derivation::Proof;
use crate::explain::export::{self, DerivationReport, Shape, Subject, proof_picture};
use crate::limits::{TRACE_NODES, TRACE_STEPS};

#[derive(clap::Args)]
pub struct Args {
    /// Write a proof tree, folded if it is large [default for svg, and for latex if it fits]
    #[arg(long, alias = "proof")]
    tree: bool,
    /// Write an indented list, even in LaTeX
    #[arg(long, conflicts_with = "tree")]
    list: bool,
    #[command(flatten)]
    environment: environment::Flags,
    #[command(flatten)]
    common: Common,
}

pub fn run(
    Args { tree, list, environment, common }: &Args,
    out: &mut Out,
) -> Result<Exit, Failure> {
    let (source, program, settings) = common.read()?;
    let max_steps = common.max_steps.unwrap_or(TRACE_STEPS);
    let subject = Subject { program: &program, settings: &settings, max_steps };
    let shape = tree.then_some(Shape::Tree).or(list.then_some(Shape::List));
    if settings.is_for_environments() || environment.are_given() {
        return environment::derive(subject, (&source, common), (environment, shape), out);
    }
    let derivation = subject.derivation(true).map_err(Failure::Usage)?;
    let look = Look { budget: TRACE_NODES, ..common.look() };
    match common.format {
        Format::Json => out.json(&common.with_skipped(DerivationReport::new(&derivation, look)))?,
        Format::Svg if !list => out.text(&proof_picture(&Proof::new(&derivation, look)).svg)?,
        format => {
            let markup = format.markup("derive --list")?;
            out.text(&export::derivation(&derivation, look, shape, markup))?;
        }
    }
    Ok(derivation.conclusion().map_or(Exit::Unfinished, |end| Exit::of(end.outcome.word())))
}
