//! What a step of the environment model does, in words and with the program's own values.

use super::notation::with_closures;
use crate::explain::prose::list;
use crate::explain::{Look, quote};
use crate::limits::BRIEF_NODES;
use crate::semantics::big::{BigRule, Fact};
use crate::semantics::environment::{Machine, Phase, value_in};
use crate::syntax::store::{AccessKind, location_name};
use crate::syntax::{Closure, Env, Form, Frame, FrameKind, Origin, Term, View, print};

/// Frames and waiting judgements that are looked through for one sentence.
const NEARBY: usize = 200;

/// Code stands between backquotes.
#[non_exhaustive]
pub struct Sentence {
    pub title: String,
    pub text: String,
}

/// Where the open judgement's code is written. For the library's code, it is the call that led there.
pub fn origin(machine: &Machine) -> Option<Origin> {
    let opens = [&machine.open].into_iter().chain(machine.waiting.iter()).take(NEARBY);
    let calls = machine.open.calls.iter().take(NEARBY).map(|call| &call.site);
    let mut terms = opens.map(|open| &open.term).chain(calls);
    let term = terms.find(|term| term.origin().is_some())?;
    // A top-level expression stands for the rest of the file too, which is not about to run.
    let first = if let View::Phrase { expression, .. } = term.view() { expression } else { term };
    first.origin().or(term.origin()).copied()
}

pub fn sentence(machine: &Machine) -> Sentence {
    let (open, step) = (&machine.open, &machine.last);
    let term = brief(&alone(&open.term));
    let (title, text) = match (&machine.phase, &step.holder) {
        (Phase::Value(_) | Phase::Halted(_), Some(holder)) => {
            (format!("Look up {term}"), lookup(machine, holder))
        }
        (Phase::Entered, _) => (format!("Evaluate {term}"), entry(machine)),
        (Phase::Value(value), _) if open.rule == Some(BigRule::Function) => {
            match value.as_closure() {
                Some(Closure { env, .. }) => (
                    "Make a closure".into(),
                    format!(
                        "The code {term} is kept together with the environment that it was defined in, {}.",
                        if env.depth() == 0 { "which is empty" } else { "for when it is called" }
                    ),
                ),
                None if matches!(value.form(), Form::Library(_)) => {
                    (format!("Evaluate {term}"), "It is one of the library's functions.".into())
                }
                None => (
                    format!("Evaluate {term}"),
                    "Under dynamic scope a function gives itself, and keeps no environment.".into(),
                ),
            }
        }
        (Phase::Value(_), _) if step.enters => {
            (format!("Evaluate {term}"), "It is a value already.".into())
        }
        (Phase::Value(value), _) => (format!("Finish {term}"), conclusion(machine, value)),
        (Phase::Raises(raise), _) => {
            let why = if step.rule == Some(BigRule::Propagate) {
                "A part of it raised an exception, so it gives"
            } else {
                "It gives"
            };
            (format!("Leave {term}"), format!("{why} {}.", brief(raise)))
        }
        (Phase::Halted(_), _) => (format!("Stop at {term}"), String::new()),
    };
    Sentence { title, text }
}

fn entry(machine: &Machine) -> String {
    let (open, step) = (&machine.open, &machine.last);
    let mut new = open.env.frames().take(if step.extends { 1 } else { 0 });
    if let Some(frame) = new.next().filter(|frame| {
        !frame.is_library || frame.kind == FrameKind::Call || !frame.bindings.is_empty()
    }) {
        let bound = bindings(&open.env, frame, machine);
        let is_call = matches!(
            step.rule,
            Some(BigRule::Apply | BigRule::ApplyLabels | BigRule::ApplyFunctor)
        );
        let extended = match () {
            _ if frame.is_library => {
                "The function is the library's, and sees none of the program's names"
            }
            _ if machine.is_dynamic() => "Under dynamic scope it extends the caller's environment",
            _ => "It extends the environment in the closure, and not the caller's",
        };
        return match () {
            _ if is_call => format!("The call gets a new environment, with {bound}. {extended}."),
            _ if frame.is_recursive && !machine.is_dynamic() => format!(
                "`let rec` extends the environment with {bound}. The closure holds this new environment, so it can find itself."
            ),
            _ if frame.kind == FrameKind::Top => format!("The top level is extended with {bound}."),
            _ if matches!(step.rule, Some(BigRule::Match | BigRule::Catch)) => {
                format!("This arm's pattern fits, and extends the environment with {bound}.")
            }
            _ => format!("The environment is extended with {bound}."),
        };
    }
    let waiting = machine.waiting.first().filter(|_| !step.is_tail);
    match (waiting, step.rule) {
        (Some(parent), _) => format!("{} needs its value, and waits.", brief(&alone(&parent.term))),
        (None, None) if open.env.depth() == 0 => {
            "The program starts in the empty environment, `{}`.".into()
        }
        (None, None) => "It starts in the environment of the top level.".into(),
        (None, Some(rule)) => match rule {
            BigRule::IfTrue => "The guard is `true`, so this comes next.",
            BigRule::IfFalse => "The guard is `false`, so this comes next.",
            BigRule::Match | BigRule::Catch => "This arm's pattern fits, and binds no name.",
            BigRule::Rec => "The name stands for this code, which runs again at each use.",
            BigRule::RecValue => {
                "A value that holds itself needs a cell, which is filled when the value is known."
            }
            _ => "This is what is left to do, and its value will be that of the whole.",
        }
        .into(),
    }
}

fn lookup(machine: &Machine, holder: &Env) -> String {
    let (env, name) = (&machine.open.env, brief(&machine.open.term));
    let Phase::Value(value) = &machine.phase else {
        return format!("Neither the current environment nor any that it extends has {name}.");
    };
    let passed = (env.depth() - holder.depth()) as usize;
    let leaves_call =
        env.frames().take(passed.min(NEARBY)).any(|frame| frame.kind == FrameKind::Call);
    let value = described(value);
    match (leaves_call, machine.is_dynamic()) {
        (false, _) if passed == 0 => format!("The current environment has it: it is {value}."),
        (false, _) => format!("The nearest binding of {name} gives {value}."),
        (true, false) => format!(
            "This call has no {name}, so the search goes on where the function was defined. There it is {value}."
        ),
        (true, true) => format!(
            "This call has no {name}, so the search goes on in its caller. There it is {value}."
        ),
    }
}

fn conclusion(machine: &Machine, value: &Term) -> String {
    let mut text = format!("It gives {}.", described(value));
    for fact in &machine.last.facts {
        match fact {
            Fact::Computes { operation, result } => {
                text = format!("{} is {}.", brief(operation), described(result))
            }
            Fact::Prints(bytes) => {
                text += &format!(" It prints {}.", brief(&Term::string(bytes.clone())))
            }
            _ => {}
        }
    }
    let change = machine.last.accesses.iter().find(|access| access.kind != AccessKind::Read);
    if let Some((access, cell)) =
        change.and_then(|it| Some((it, machine.store().cell(it.location)?)))
    {
        let (name, contents) =
            (quote(&location_name(access.location)), brief(&cell.contents(BRIEF_NODES)));
        text += &match access.kind {
            AccessKind::Made => format!(" The new cell {name} holds {contents}."),
            _ => format!(" The cell {name} now holds {contents}, for every name that leads to it."),
        };
    }
    text
}

/// "`x:1` and a closure for `f`"
fn bindings(env: &Env, frame: &Frame, machine: &Machine) -> String {
    let mut each = frame.bindings.iter().filter_map(|&(name, _)| {
        Some(match value_in(env, name, machine.is_dynamic())? {
            value if value.as_closure().is_some() => {
                format!("a closure for {}", quote(&name.text()))
            }
            value => quote(&format!("{name}:{}", short(&value))),
        })
    });
    Some(list(&mut each)).filter(|text| !text.is_empty()).unwrap_or("no variables".into())
}

fn described(value: &Term) -> String {
    match value.as_closure() {
        Some(closure) => format!("the closure for {}", quote(&print::brief(&closure.code))),
        None => brief(value),
    }
}

/// A phrase without those that follow it.
fn alone(term: &Term) -> Term {
    term.next_phrase().map_or(term.clone(), |rest| term.with_part(rest, Term::leaf(Form::End)))
}

pub(super) fn brief(term: &Term) -> String {
    quote(&short(term))
}

fn short(term: &Term) -> String {
    let mut closure = |it: &Closure| Some(format!("(| {}, … |)", print::brief(&it.code)));
    with_closures(term, Look { budget: BRIEF_NODES, ..Look::default() }, &mut closure)
        .unwrap_or_default()
}
