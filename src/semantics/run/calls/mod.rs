//! The calls of a run: which line makes one, where it ends, and which are in progress at a line.
//!
//! A call's body takes the place of its redex, so the call lasts until the focus leaves that place.
//! A tail call therefore ends with its caller. Nothing is recorded while a program runs: all of
//! this is found by replaying a few of the timeline's intervals.
//!
//! Only call by value and call by name have calls. The other strategies reduce inside functions,
//! where a body is not run once for each call.

mod end;
mod every;
mod functions;
mod trail;

pub use end::{CallEnd, CallResult, end_of};
pub use every::{Nested, every_call};
pub use functions::Functions;
pub use trail::{Trail, calls_in_progress};

use crate::semantics::labels::arrange;
use crate::semantics::small::State;
use crate::syntax::{Form, Name, Origin, Term, View};

/// A function applied to all its arguments.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Call {
    /// The line whose redex is the call. The next line has the body in its place.
    pub line: u64,
    /// How many frames are around the call, and so around its body.
    pub depth: usize,
    /// The function's name in the source. An anonymous function has none.
    pub name: Option<Name>,
    /// Whether the function is the library's, and not the program's own.
    pub is_library: bool,
    /// The function's name as a term, or the code of an anonymous one.
    pub function: Term,
    pub arguments: Vec<Argument>,
    /// Where the call is written. A call that the library makes has no such place.
    pub origin: Option<Origin>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Argument {
    /// The parameter, if it is a plain variable.
    pub parameter: Option<Name>,
    /// A `_` stands for what a local function was given earlier and does not use.
    pub value: Term,
}

impl Call {
    /// `f v1 … vn`, for showing. It is not a part of any line.
    pub fn term(&self) -> Term {
        let values = self.arguments.iter().map(|argument| argument.value.clone());
        match self.arguments.iter().any(|it| matches!(it.value.form(), Form::Label(_))) {
            true => Term::new(Form::Call, [self.function.clone()].into_iter().chain(values)),
            false => values.fold(self.function.clone(), Term::apply),
        }
    }
}

/// A redex that is a call. It is cheap to find and to keep, and [`Functions`] describes it.
#[derive(Clone, Debug)]
pub struct CallSite {
    line: u64,
    depth: usize,
    redex: Term,
}

impl CallSite {
    /// The call that this line is about to make, if there is one.
    pub fn at(state: &State) -> Option<CallSite> {
        let redex = state.focus();
        let (View::Apply { function, .. } | View::Call { function, .. }) = redex.view() else {
            return None;
        };
        let is_call = match function.form() {
            // With labels, a call that lacks arguments takes a step too, but runs nothing.
            _ if has_labels(redex) => {
                let (_, arguments) = redex.children().split_first()?;
                arrange(function, arguments).is_ok_and(|it| it.runs_body())
            }
            // A `fun` takes a step for each parameter, and its body runs after the last.
            // One with no origin is a detail of the library's code.
            Form::Fun { .. } | Form::Function => {
                function.written_at().is_some()
                    && functions::next_parameter(function).is_none()
                    && !only_passes_on(function)
            }
            _ => state.next_call().is_some(),
        };
        (is_call && state.is_at_redex() && has_calls(state)).then(|| CallSite {
            line: state.index(),
            depth: state.depth(),
            redex: redex.clone(),
        })
    }

    pub fn line(&self) -> u64 {
        self.line
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn is_library(&self) -> bool {
        self.parts().0.is_from_library()
    }

    /// The function, and its arguments as they are written.
    fn parts(&self) -> (&Term, Vec<&Term>) {
        let (function, last) = match self.redex.view() {
            View::Call { function, arguments } => (function, arguments),
            _ => (&self.redex, &[][..]),
        };
        let (function, first) = function.spine();
        (function, first.into_iter().chain(last).collect())
    }
}

/// Whether an application steps by the rule for labels.
fn has_labels(redex: &Term) -> bool {
    let View::Apply { function, .. } = redex.view() else { return true };
    let is_labelled = |code: &Term| matches!(code.form(), Form::LabelledFun { .. });
    match function.view() {
        View::Named(named) => is_labelled(&named.function().body),
        View::Library(library) => library.code().is_some_and(|code| is_labelled(&code)),
        _ => is_labelled(function),
    }
}

/// Whether a run with this state's strategy has calls.
pub fn has_calls(state: &State) -> bool {
    !state.settings().strategy.is_strong()
}

/// Whether a `fun` does nothing but hand values to a defined function, as `fun t x -> insert x t`
/// does. The call that it makes says all that its own would.
fn only_passes_on(function: &Term) -> bool {
    let View::Fun { body, .. } = function.view() else { return false };
    let (callee, arguments) = body.spine();
    matches!(callee.form(), Form::Named(_))
        && callee.missing_arguments() == arguments.len()
        && arguments.iter().all(|each| each.is_value() || matches!(each.form(), Form::Var(_)))
}
