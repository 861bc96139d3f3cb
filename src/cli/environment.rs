//! `eval` and `derive` in the environment model.

use super::failure::explain_ending;
use super::{Common, Exit, Failure, Format, Out, Source};
use crate::explain::Look;
use crate::explain::environment::{self, Derivation, DerivationReport, Diagram, evaluate};
use crate::explain::export::{self, Shape, Subject};
use crate::limits::TRACE_NODES;
use crate::semantics::environment::Evaluation;
use crate::toplevel::earlier_phrases;

fn run(subject: Subject, source: &Source, recorded: bool) -> Result<Evaluation, Failure> {
    let earlier = earlier_phrases(&source.text, subject.settings);
    evaluate(subject, &earlier, recorded, u64::MAX).map_err(Failure::Usage)
}

pub fn eval(
    subject: Subject,
    (source, common): (&Source, &Common),
    out: &mut Out,
) -> Result<Exit, Failure> {
    let evaluation = run(subject, source, false)?;
    let (Some(last), Some(ending)) = (evaluation.last(), environment::ending(&evaluation)) else {
        return Ok(Exit::Unfinished);
    };
    if common.format == Format::Json {
        out.json(&common.with_skipped(environment::report(&evaluation)))?;
        return Ok(Exit::of(ending.kind));
    }
    let output = last.globals.output.bytes();
    out.bytes(&output)?;
    if output.last().is_some_and(|&last| last != b'\n') {
        out.line("")?;
    }
    if ending.kind == "value" {
        out.line(&environment::result(last, common.look()))?;
    }
    out.flush()?;
    explain_ending(&ending, last.focus(), source);
    Ok(Exit::of(ending.kind))
}

/// The flags of `derive` that only the environment model has.
#[derive(clap::Args)]
pub struct Flags {
    /// In the environment model: follow each judgement with its term by substitution
    #[arg(long)]
    substituted: bool,
    /// In the environment model: write the diagram at step N, as text or svg, and no derivation
    #[arg(long, value_name = "N")]
    env_step: Option<u64>,
}

impl Flags {
    pub fn are_given(&self) -> bool {
        self.substituted || self.env_step.is_some()
    }
}

pub fn derive(
    subject: Subject,
    (source, common): (&Source, &Common),
    (flags, shape): (&Flags, Option<Shape>),
    out: &mut Out,
) -> Result<Exit, Failure> {
    let (evaluation, look) =
        (run(subject, source, true)?, Look { budget: TRACE_NODES, ..common.look() });
    let is_tree = shape == Some(Shape::Tree) || (shape.is_none() && common.format == Format::Svg);
    let Some(mut derivation) = Derivation::new(&evaluation, look.abbreviate || is_tree) else {
        return Ok(Exit::Unfinished);
    };
    derivation.shows_substituted = flags.substituted;
    let diagram = flags.env_step.and_then(|step| evaluation.moment(step, None));
    match (diagram.map(|moment| Diagram::new(&moment, look)), common.format) {
        (Some(diagram), Format::Svg) => out.text(&diagram.picture().svg)?,
        (Some(diagram), Format::Text) => out.line(&diagram.text().join("\n"))?,
        (Some(_), format) => return Err(format.unsupported("derive --env-step")),
        (None, Format::Json) => {
            out.json(&common.with_skipped(DerivationReport::new(&derivation, look)))?
        }
        (None, Format::Svg) if is_tree => out.text(&derivation.picture(look).svg)?,
        (None, format) => {
            out.text(&export::derivation(
                &derivation,
                look,
                shape,
                format.markup("derive --list")?,
            ))?;
        }
    }
    Ok(evaluation.outcome().map_or(Exit::Unfinished, |outcome| Exit::of(outcome.word())))
}
