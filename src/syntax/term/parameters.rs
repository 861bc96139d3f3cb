//! Where a function's list of parameters ends, which is when OCaml matches them.
//!
//! `fun p q -> e` and `fun p -> function …` take two arguments, and match `p` when both have
//! arrived. `fun p -> fun q -> e` matches `p` at once. All three are nested nodes, so a `fun` node
//! remembers whether its body continues its list. That is fixed when the node is first built,
//! because substitution may later put any function in the place of its body.

use smallvec::SmallVec;

use super::node::Node;
use super::slots::Slots;
use super::{ArgumentLabel, Constant, Form, Term, View};

/// Whether a new node with this form and these children is a `fun` whose list goes on.
pub(super) fn list_continues(form: &Form, children: &[Term]) -> bool {
    matches!((form, children), (Form::Fun { .. }, [_, body])
        if matches!(body.form(), Form::Fun { merged: true } | Form::Function))
}

impl Term {
    /// A `fun` that ends its list of parameters, whatever its body is.
    pub(crate) fn last_parameter(merged: bool, pattern: Term, body: Term) -> Term {
        Term(Node::new(Form::Fun { merged }, Slots::Two([pattern, body]), false, None))
    }

    /// The function that holds the next parameter of this `fun`'s list, if there is one.
    #[inline]
    pub(crate) fn next_parameter(&self) -> Option<&Term> {
        match self.view() {
            View::Fun { body, .. } if self.0.more_parameters => Some(body),
            _ => None,
        }
    }

    /// Whether this is a `fun` whose pattern may not match, for all that can be told without types.
    pub(crate) fn has_fallible_parameter(&self) -> bool {
        let View::Fun { pattern, .. } = self.view() else { return false };
        !pattern.distinct_subterms().all(|part| {
            use Form::{Alias, Binder, Record, Tuple, Wildcard};
            matches!(
                part.form(),
                Binder(_) | Wildcard | Alias | Tuple | Record(_) | Form::Constant(Constant::Unit)
            )
        })
    }

    /// The arguments of a call of this function, in the order of the parameters that they go to.
    pub(crate) fn in_order_of_parameters<'a>(&self, arguments: &'a [Term]) -> Vec<&'a Term> {
        let (head, earlier) = self.spine();
        let code = match head.form() {
            Form::Named(named) => Some(named.function().body.clone()),
            Form::Library(library) => library.code(),
            _ => Some(head.clone()),
        };
        let (mut left, mut ordered): (Vec<&Term>, _) = (arguments.iter().collect(), Vec::new());
        let parameters = std::iter::successors(code.as_ref(), |code| code.children().last());
        for parameter in parameters.skip(earlier.len()) {
            let wanted = match parameter.form() {
                Form::Fun { .. } => None,
                Form::LabelledFun { label, .. } => Some(label.name),
                _ => break,
            };
            let found = left.iter().position(|it| it.label().map(|it| it.name) == wanted);
            ordered.extend(found.map(|found| left.remove(found)));
        }
        ordered.append(&mut left);
        ordered
    }

    /// The label, if this is an argument that has one.
    pub(crate) fn label(&self) -> Option<ArgumentLabel> {
        if let Form::Label(label) = self.form() { Some(*label) } else { None }
    }

    /// How many parameters follow this `fun`'s own in its list.
    pub(crate) fn later_parameters(&self) -> usize {
        std::iter::successors(self.next_parameter(), |function| function.next_parameter()).count()
    }
}

/// Whether `function argument`, a partial call of a defined function, fails to match already.
///
/// A defined function takes the arguments of all its nested `fun`s in one step, so a partial call
/// is usually a value. But after `let f (x :: _) = fun y -> e`, OCaml raises at `f []`.
pub(super) fn fails_early(function: &Term, argument: &Term) -> bool {
    let ends_list = |code: &Term| code.next_parameter().is_none();
    parameter_for(function).is_some_and(ends_list) && has_misfit(function, argument)
}

/// The `fun` that takes the next argument of a defined function, which may have some already.
/// It recurses once for each of those, and a function's arity fits in a byte.
fn parameter_for(function: &Term) -> Option<&Term> {
    match function.view() {
        View::Named(named) => Some(&named.function().body),
        View::Apply { function, .. } => match parameter_for(function)?.view() {
            View::Fun { body, .. } => Some(body),
            _ => None,
        },
        _ => None,
    }
}

/// Whether some argument of `function argument` does not fit its parameter.
fn has_misfit(function: &Term, argument: &Term) -> bool {
    let (head, earlier) = function.spine();
    let mut code = parameter_for(head);
    earlier.into_iter().chain([argument]).any(|argument| {
        let Some(View::Fun { pattern, body, .. }) = code.map(Term::view) else { return false };
        code = Some(body);
        matches!(argument.match_against(pattern, None, &mut SmallVec::new()), Ok(Some(_)))
    })
}
