//! `substep type`, `infer` and `unify`.

use annotate_snippets::Level;

use super::input::Input;
use super::{Common, Exit, Failure, Format, Out, Source};
use crate::explain::Look;
use crate::explain::derivation::Proof;
use crate::explain::export::{Shape, proof_picture};
use crate::explain::typing::{InferenceReport, TypeReport, Unified, written};
use crate::limits::TRACE_NODES;
use crate::semantics::Settings;
use crate::toplevel::{check_types, derive_type};
use crate::types::book::{Relation, Typing};
use crate::types::{Checked, Verdict};

#[derive(clap::Args)]
pub struct TypeArgs {
    /// Print the derivation of env |- e : t
    #[arg(long)]
    derive: bool,
    /// Write it as a proof tree, folded if it is large [default for svg, and for latex if it fits]
    #[arg(long, alias = "proof", requires = "derive")]
    tree: bool,
    /// Write it as an indented list, even in LaTeX
    #[arg(long, conflicts_with = "tree", requires = "derive")]
    list: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
pub struct InferArgs {
    /// Write only the derivation, as a proof tree [default for svg]
    #[arg(long, alias = "proof")]
    tree: bool,
    /// Add the work of generalize and instantiate to the derivation
    #[arg(long, conflicts_with = "tree")]
    opened: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
#[command(mut_arg("files", |arg| arg.help("The file that holds the constraints, or - for standard input")))]
#[command(mut_arg("expression", |arg| arg.value_name("CONSTRAINTS").help("The constraints themselves")))]
pub struct UnifyArgs {
    #[command(flatten)]
    input: Input,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn check(
    TypeArgs { derive, tree, list, common }: &TypeArgs,
    out: &mut Out,
) -> Result<Exit, Failure> {
    let (settings, source) = (common.settings.settings()?, common.input.read()?);
    let (checked, text) = check_types(&source.text, &settings)
        .map_err(|refusal| Failure::of_refusal(refusal, &source, &settings))?;
    let derived = derive.then(|| typing(&source, &settings, Relation::Checking)).transpose()?;
    match (common.format, &derived) {
        (Format::Json, _) => {
            out.json(&TypeReport::new(&checked, derived.as_ref(), look(common)))?
        }
        (_, Some(typing)) => {
            let shape = tree.then_some(Shape::Tree).or(list.then_some(Shape::List));
            write(typing, common, shape, false, out)?;
        }
        (Format::Text, None) => answers(&checked, &Source { text, ..source }, out)?,
        (format, None) => return Err(format.unsupported("type")),
    }
    Ok(match (&checked.verdict, derived.as_ref().map(exit)) {
        (Verdict::IllTyped, _) => Exit::Wrong,
        (Verdict::Unchecked(_), None | Some(Exit::Success)) => Exit::Unfinished,
        (_, derived) => derived.unwrap_or(Exit::Success),
    })
}

pub fn infer(
    InferArgs { tree, opened, common }: &InferArgs,
    out: &mut Out,
) -> Result<Exit, Failure> {
    let (settings, source) = (common.settings.settings()?, common.input.read()?);
    let typing = typing(&source, &settings, Relation::Inference)?;
    match common.format {
        Format::Json => out.json(&InferenceReport::new(
            &typing,
            &source.text,
            &settings.evaluate,
            look(common),
        ))?,
        _ => write(&typing, common, tree.then_some(Shape::Tree), *opened, out)?,
    }
    Ok(exit(&typing))
}

pub fn unify(UnifyArgs { input, format }: &UnifyArgs, out: &mut Out) -> Result<Exit, Failure> {
    let source = input.read()?;
    let unified = Unified::read(&source.text)
        .map_err(|problem| Failure::Input(source.clone().into(), problem))?;
    match format {
        Format::Json => out.json(&unified.report(&source.text))?,
        format => out.text(&unified.write(format.markup("unify")?))?,
    }
    Ok(match unified.unification.is_solved() {
        true => Exit::Success,
        false if unified.is_unfinished() => Exit::Unfinished,
        false => Exit::Wrong,
    })
}

fn typing(source: &Source, settings: &Settings, relation: Relation) -> Result<Typing, Failure> {
    derive_type(&source.text, settings, relation)
        .map_err(|refusal| Failure::of_refusal(refusal, source, settings))
}

fn look(common: &Common) -> Look {
    Look { budget: TRACE_NODES, ..common.look() }
}

fn write(
    typing: &Typing,
    common: &Common,
    shape: Option<Shape>,
    is_opened: bool,
    out: &mut Out,
) -> Result<(), Failure> {
    match common.format {
        Format::Svg if shape != Some(Shape::List) => {
            out.text(&proof_picture(&Proof::new(typing, look(common))).svg)
        }
        format => {
            let markup = format.markup("type --derive --list")?;
            out.text(&written(typing, look(common), shape, is_opened, markup))
        }
    }
}

fn exit(typing: &Typing) -> Exit {
    match typing.solved_type() {
        Some(_) => Exit::Success,
        None if typing.is_unfinished() => Exit::Unfinished,
        None => Exit::Wrong,
    }
}

/// Each name's type as the toplevel gives it, and then the errors and the warnings.
fn answers(checked: &Checked, source: &Source, out: &mut Out) -> Result<(), Failure> {
    for item in &checked.items {
        let keyword = if item.name == "-" { "" } else { "val " };
        out.line(&format!("{keyword}{} : {}", item.name, item.ty))?;
    }
    for error in &checked.errors {
        out.diagnostic(Level::ERROR, source, &error.diagnostic("OCaml would refuse this"))?;
    }
    for warning in &checked.warnings {
        out.diagnostic(Level::WARNING, source, &warning.diagnostic("OCaml would warn of this"))?;
    }
    match &checked.verdict {
        Verdict::Unchecked(reason) => out.line(&format!("Unchecked. {reason}")),
        Verdict::Typed | Verdict::IllTyped => Ok(()),
    }
}
