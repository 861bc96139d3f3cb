//! The order of evaluation: which parts of a term become values before its rule applies.

use super::pattern::{is_handler, takes_anything};
use super::settings::{Order, Settings};
use crate::syntax::{Binding, Form, Operands, Term, View};

/// The first operand of `term`, in the order of evaluation, that is `wanted`.
///
/// It follows the table of forms, so an application has two operands. A strategy that passes
/// arguments unevaluated looks at applications itself.
#[inline]
pub fn find_operand<'a>(
    term: &'a Term,
    settings: &Settings,
    mut wanted: impl FnMut(&'a Term) -> bool,
) -> Option<&'a Term> {
    let (mut parts, mut wanted) = (term.children().iter(), |part: &&'a Term| wanted(part));
    match (term.form().operands(), settings.order) {
        (Operands::None, _) => None,
        (Operands::Middle, _) => {
            parts.next_back();
            parts.skip(1).find(wanted)
        }
        // Whether `?x:e` gives a value decides whether a default is used.
        (Operands::Arguments, _) if settings.strategy.is_lazy() => {
            let is_optional = |part: &&Term| part.label().is_some_and(|it| it.optional);
            parts.next().filter(&mut wanted).or_else(|| parts.filter(is_optional).find(wanted))
        }
        (Operands::First, _) => parts.next().filter(wanted),
        (Operands::FirstToLast, _)
        | (Operands::All | Operands::Arguments | Operands::FirstThenAll, Order::LeftToRight) => {
            parts.find(wanted)
        }
        (Operands::All, Order::RightToLeft) => parts.rfind(wanted),
        // OCaml first puts the arguments in the order of the parameters.
        (Operands::Arguments, Order::RightToLeft) => {
            let View::Call { function, arguments } = term.view() else { return None };
            [function].into_iter().chain(function.in_order_of_parameters(arguments)).rfind(wanted)
        }
        (Operands::FirstThenAll, Order::RightToLeft) => {
            parts.next().filter(&mut wanted).or_else(|| parts.rfind(wanted))
        }
        (Operands::Bound, _) => {
            let View::Let { bindings, .. } = term.view() else { return None };
            // Even a lazy strategy evaluates what a pattern must look into.
            let is_needed = |binding: &Binding| {
                !(settings.strategy.is_lazy() && takes_anything(binding.pattern))
            };
            bindings.iter().filter(is_needed).map(|binding| binding.bound).find(wanted)
        }
    }
}

/// Whether this is `match (e1, e2) with …`, whose parts OCaml evaluates first to last because it
/// never builds the tuple. It does build it if there is an `exception` arm.
#[inline]
pub fn matches_tuple_in_place(term: &Term) -> bool {
    matches!(term.view(), View::Match { subject, .. } if matches!(subject.form(), Form::Tuple))
        && !is_handler(term)
}
