//! Why a subterm is not the next redex.

use super::{Diagnosis, Mistake};
use crate::explain::quoted;
use crate::semantics::context::{Callee, callee, is_delayed};
use crate::semantics::{Order, Settings, Strategy, Window};
use crate::syntax::{Form, Operator, Term, View};

/// Explains the mistake of reducing the subterm at `path`, which is not the window's focus.
pub fn out_of_turn(whole: &Window, path: &[usize], settings: &Settings) -> Diagnosis {
    let at = |depth: usize| whole.term.at(&path[..depth]).unwrap_or(&whole.term);
    let (chosen, shared) = (at(path.len()), shared_turns(path, &whole.path));
    let mut around = ancestors(&whole.term, path);
    if !settings.strategy.is_strong()
        && let Some(function) =
            around.find(|t| matches!(t.form(), Form::Fun { .. } | Form::Function))
    {
        let message = format!(
            "{} is inside the function {}. A function is already a value: its body does not \
             step until the function is applied.",
            quoted(chosen),
            quoted(function)
        );
        return Diagnosis::new(Mistake::ReducedUnderFun, message);
    }
    let Some(&turn) = path.get(shared) else {
        return not_ready(chosen, whole.path.get(shared).copied(), settings);
    };
    let reason = reason_to_wait(at(shared), turn, shared == whole.path.len(), settings);
    Diagnosis::new(
        Mistake::WrongOrder,
        format!("It is not the turn of {}. {reason}", quoted(chosen)),
    )
}

fn shared_turns(path: &[usize], other: &[usize]) -> usize {
    path.iter().zip(other).take_while(|(a, b)| a == b).count()
}

/// The terms around the one at `path`, outermost first.
pub fn ancestors<'a>(mut term: &'a Term, path: &'a [usize]) -> impl Iterator<Item = &'a Term> {
    path.iter().map_while(move |&child| {
        let parent = term;
        term = parent.children().get(child)?;
        Some(parent)
    })
}

/// The redex is inside child `busy` of the chosen term.
fn not_ready(chosen: &Term, busy: Option<usize>, settings: &Settings) -> Diagnosis {
    let early = |what: &str| {
        let message = match settings.strategy {
            Strategy::Applicative => format!(
                "There is still a redex inside {}. Applicative order reduces the parts of a \
                 term before it substitutes.",
                quoted(chosen)
            ),
            _ => format!(
                "In {}, {what} is not a value yet. It must be evaluated before it is substituted.",
                quoted(chosen)
            ),
        };
        Diagnosis::new(Mistake::SubstitutedTooEarly, message)
    };
    let is_busy = |part: &Term| busy.is_some() && chosen.position_of(part) == busy;
    let part = match chosen.view() {
        View::Let { bindings, .. } => match bindings.iter().find(|it| is_busy(it.bound)) {
            Some(it) => return early(&format!("the expression bound to {}", quoted(it.pattern))),
            None => "one of its parts",
        },
        View::Match { .. } => return early("the subject of the `match`"),
        View::Apply { function, .. } => match function.view() {
            View::Fun { pattern, .. } => {
                return early(&format!("the argument for {}", quoted(pattern)));
            }
            _ if callee(chosen) == Some(Callee::Code) => return early("an argument"),
            _ if is_busy(function) => "its function",
            _ => "its argument",
        },
        View::If { .. } => "its guard",
        View::Operator { .. } => "one of its operands",
        // This is true of any form, so a new one needs no words of its own.
        _ => "one of its parts",
    };
    let message = format!("{} must wait, because {part} is not a value yet.", quoted(chosen));
    Diagnosis::new(Mistake::WrongOrder, message)
}

/// Why child `turn` of `parent` waits, for the parent itself or for another child.
fn reason_to_wait(
    parent: &Term,
    turn: usize,
    for_parent: bool,
    settings: &Settings,
) -> &'static str {
    match (settings.strategy, parent.form()) {
        (Strategy::Normal | Strategy::Free, _) => {
            "Normal order takes the leftmost outermost redex."
        }
        (Strategy::Applicative, _) => "Applicative order takes the leftmost innermost redex.",
        (_, Form::If) => "A branch of an `if` waits until the guard has chosen it.",
        (_, Form::Match | Form::Try) => "An arm waits until it has been chosen.",
        (_, Form::Operator(Operator::And | Operator::Or)) => {
            "The right side of `&&` or `||` waits until the left side has been used."
        }
        (_, Form::Let { .. }) if is_delayed(parent, turn) => {
            "The body of a `let` waits until the `let` itself has stepped."
        }
        (_, Form::Rec) => "The body of a `rec` waits until the `rec` has been unrolled.",
        _ if is_delayed(parent, turn) => "What comes before it must finish first.",
        (Strategy::Name, Form::Let { .. } | Form::Apply) if for_parent || turn > 0 => {
            "Call by name substitutes an expression as it stands, without evaluating it first."
        }
        _ if for_parent => "The term around it steps first.",
        _ => match settings.order {
            Order::LeftToRight => "The parts of a term are evaluated from left to right.",
            Order::RightToLeft => "Here the parts of a term are evaluated from right to left.",
        },
    }
}
