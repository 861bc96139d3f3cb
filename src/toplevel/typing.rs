//! Types for the part of a file that the settings choose. Nothing is run.

use super::{Refusal, Target};
use crate::explain::Look;
use crate::semantics::{Settings, Substitution};
use crate::syntax::Language;
use crate::types::book::{Relation, Subject, Typing};
use crate::types::{Checked, Verdict, check};

/// The book's derivation. A construct that its rules do not cover is refused by name.
pub fn derive_type(text: &str, settings: &Settings, relation: Relation) -> Result<Typing, Refusal> {
    Target::of(&settings.parse_file(text).map_err(Refusal::Program)?, settings)?;
    let subject = Subject::read(text, settings).map_err(Refusal::Program)?;
    let refusal = if settings.evaluate.is_empty() { Refusal::Program } else { Refusal::Expression };
    subject.derive(relation).map_err(refusal)
}

/// What OCaml would say, and the text that its places are in. The expression of `evaluate` is a
/// last phrase of that text.
pub fn check_types(text: &str, settings: &Settings) -> Result<(Checked, String), Refusal> {
    // The checker reads more of OCaml than runs, so the run's parser is asked only if it must be.
    let (mut chosen, mut text) = (None, String::from(text));
    if settings.chooses() || settings.lang.is_some_and(|language| language != Language::Ocaml) {
        let file = settings.parse_file(&text).map_err(Refusal::Program)?;
        chosen = Target::of(&file, settings)?.map(|target| target.earlier(&file) + 1);
    }
    if !settings.evaluate.is_empty() {
        text = [&text, "\n;;\n", &settings.evaluate].concat();
    }
    let whole = Settings { evaluate: String::new(), ..settings.clone() };
    let mut checked = Subject::read(&text, &whole).map_err(Refusal::Program)?.checked;
    if let Some(phrase) = chosen {
        checked.items.retain(|item| item.phrase == phrase);
        checked.errors.retain(|error| error.phrase == phrase);
        checked.warnings.retain(|warning| warning.phrase == phrase);
        if checked.verdict == Verdict::IllTyped && checked.errors.is_empty() {
            checked.verdict = Verdict::Typed;
        }
    }
    let text = checked.written().source().into();
    Ok((checked, text))
}

/// Whether OCaml accepts all that is run, so that every line of its trace has a type. A wrong
/// substitution keeps no such promise.
pub(crate) fn is_well_typed(checked: &Checked, settings: &Settings) -> bool {
    let Settings { evaluate, substitution, .. } = settings;
    checked.verdict == Verdict::Typed
        && *substitution == Substitution::Correct
        && (evaluate.is_empty() || checked.type_of_text(usize::MAX, evaluate).is_some())
}

/// The look for writing out a trace of `text`. With types, it knows whether the program has one.
pub(crate) fn trace_look(look: Look, text: &str, settings: &Settings) -> Look {
    let checked = look.types.then(|| check(text, settings.lang).ok()).flatten();
    Look { is_well_typed: checked.is_some_and(|it| is_well_typed(&it, settings)), ..look }
}
