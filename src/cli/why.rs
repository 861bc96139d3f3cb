//! `substep why` and `substep rules`: the derivation of one step, and the rules that it draws on.

use super::flags::SettingFlags;
use super::{Common, Exit, Failure, Format, Out};
use crate::derivation::Proof;
use crate::explain::Look;
use crate::explain::export::{
    self, Document, Shape, SheetReport, Subject, WhyReport, proof_picture,
};
use crate::explain::sheet::{Relation, sheet};
use crate::limits::EVAL_STEPS;
use crate::syntax::Language;

#[derive(clap::Args)]
pub struct Args {
    /// The step to explain
    #[arg(long, value_name = "N", default_value_t = 1)]
    step: u64,
    /// Write a proof tree [default for svg]
    #[arg(long, alias = "proof")]
    tree: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
pub struct RulesArgs {
    /// The rules of ==> instead of those of -->
    #[arg(long)]
    big: bool,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    settings: SettingFlags,
}

pub fn run(Args { step, tree, common }: &Args, out: &mut Out) -> Result<Exit, Failure> {
    let (_, program, settings) = common.read()?;
    let max_steps = common.max_steps.unwrap_or(EVAL_STEPS);
    let subject = Subject { program: &program, settings: &settings, max_steps };
    let look = Look { width: None, ..common.look() };
    let why = subject.why(*step, look).map_err(Failure::Usage)?;
    match common.format {
        Format::Json => out.json(&common.with_skipped(WhyReport::new(&why)))?,
        Format::Svg => out.text(&proof_picture(&Proof::new(&why.derivation(), look)).svg)?,
        format => {
            let shape = Some(if *tree { Shape::Tree } else { Shape::List });
            out.text(&export::derivation(&why.derivation(), look, shape, format.markup("why")?))?;
        }
    }
    let is_stuck = why.inferences.iter().any(|inference| inference.to.is_none());
    Ok(if is_stuck { Exit::Wrong } else { Exit::Success })
}

pub fn rules(
    RulesArgs { big, format, settings }: &RulesArgs,
    out: &mut Out,
) -> Result<Exit, Failure> {
    let settings = settings.settings()?;
    let language = settings.lang.unwrap_or(Language::Core);
    let rules = sheet(if *big { Relation::Big } else { Relation::Small }, language, &settings);
    match format {
        Format::Json => out.json(&SheetReport::new(rules, language))?,
        format => out.text(&Document::sheet(&rules).write(format.markup("rules")?))?,
    }
    Ok(Exit::Success)
}
