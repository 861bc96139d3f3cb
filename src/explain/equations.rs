//! The lines of a trace that `=` joins to the next, because they are no step apart.

use super::code::{MarkedTerm, OuterFrames};
use super::{Code, Look, Marks};
use crate::semantics::prepare::{self, desugar, expand_let_rec};
use crate::semantics::{Bindings, Settings, State, Step, Supply};
use crate::syntax::{Form, Program, Term, View};

/// The program as it was written, when the run starts from something else.
#[derive(Clone, PartialEq)]
pub struct Rewrite {
    pub written: Code,
    /// What turns it into line 0.
    pub reason: &'static str,
}

pub fn rewrite(program: &Program, settings: &Settings, look: Look) -> Option<Rewrite> {
    let written = program.term.traced();
    let expanded = expand_let_rec(written, settings);
    let reason = if settings.desugar && !desugar(&expanded).is(&expanded) {
        "desugar"
    } else if !expanded.is(written) {
        "let rec"
    } else if expanded.distinct_subterms().any(|term| *term.form() == Form::Substitute) {
        "substitution"
    } else if prepare::make_room_for_library(
        written,
        settings,
        &mut Supply::new(settings.fresh, written),
    )
    .is_ok_and(|renamed| !renamed.is(written))
    {
        "renaming"
    } else {
        return None;
    };
    Some(Rewrite { written: Code::new(written, look), reason })
}

/// The term that `before` steps to, with its substitution still written as `e{v/x}`.
/// There is none if the step substitutes nothing, or if that notation would mean something else.
pub fn substitution_line(before: &State, look: Look) -> Option<Code> {
    let pending = pending_result(&before.record().ok()?)?;
    let window = before.window(look.budget);
    let term = window.term.replace_at(&window.path, pending)?;
    // Beside a substitution's braces, those of a map could not be told apart.
    if term.distinct_subterms().take(look.budget).any(|part| *part.form() == Form::Collection) {
        return None;
    }
    let mut marked = MarkedTerm::new(term);
    let outside = OuterFrames { state: before.clone(), frames: window.hidden, has_fold: true };
    marked.outside = (window.hidden > 0).then_some(outside);
    let place = marked.guide.anchor(&window.path);
    marked.guide.flag(place, Marks::RESULT.0);
    Some(marked.print(look, &[]))
}

fn pending_result(step: &Step) -> Option<Term> {
    let substitutions = &step.account.substitutions;
    let (first, mut result) = (substitutions.first()?, step.result.clone());
    if *first.body.form() != Form::Arm {
        for each in substitutions {
            result = result.replace_at(&each.result_path, written(&each.body, &each.bindings)?)?;
        }
        return Some(result);
    }
    // An arm is not a term, so the substitution is written on the whole `match`.
    let path = first.result_path.split_last()?.1;
    let View::Match { subject, .. } = result.at(path)?.view() else { return None };
    if first.bindings.iter().any(|(name, _)| subject.free_names().contains(*name)) {
        return None;
    }
    let arms = substitutions.iter().map(|each| each.body.clone());
    let whole = Term::new(Form::Match, [subject.clone()].into_iter().chain(arms));
    result.replace_at(path, written(&whole, &first.bindings)?)
}

/// `body{v/x}{w/y}`. One after another is the same as all at once unless `y` is free in `v`.
fn written(body: &Term, bindings: &Bindings) -> Option<Term> {
    // The rest of a program is not a term, so no parentheses can go around it.
    if matches!(body.form(), Form::Let { top: true, .. } | Form::Phrase | Form::Declare(_)) {
        return None;
    }
    let mut term = body.clone();
    for (index, (name, value)) in bindings.iter().enumerate() {
        if bindings[..index].iter().any(|(_, earlier)| earlier.free_names().contains(*name)) {
            return None;
        }
        term = Term::new(Form::Substitute, [term, value.clone(), Term::binder(*name)]);
    }
    Some(term)
}
