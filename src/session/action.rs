//! Everything that a reader can do.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::{Notice, Session, Side};
use crate::derivation::JudgementId;
use crate::semantics::Goal;
use crate::share::Link;
use crate::syntax::print::NodeId;
use crate::syntax::{Name, Path};

pub type Decision = dyn Fn(&Session) -> Option<Action>;

#[derive(Clone)]
pub enum Action {
    /// A link from outside. It replaces everything.
    Open(Link),
    /// The reader's choice of another program. How the stepper is presented stays.
    Load(Link),
    /// The bytes of a file.
    LoadFile(Vec<u8>),
    Edit(String),
    /// A setting or an option, by its name in links.
    Set(&'static str, String),
    /// Traces this top-level phrase alone, counting from 1. `None` traces the whole program.
    TracePhrase(Option<usize>),
    /// Traces an expression after all the phrases, or else says in `Results::refused` why not.
    Evaluate(String),
    Notify(Notice),
    Dismiss(usize),
    /// Opens or closes the help.
    Help(bool),

    /// To the next line that the trace shows, so over a library call.
    Step,
    /// Exactly one `-->`.
    StepInto,
    Back,
    Restart,
    /// To the next breakpoint, or the end.
    Run,
    Stop,
    /// Runs on past the step limit.
    Continue,
    GoTo(u64),
    /// Like `GoTo`, but it opens no fold.
    Slide(u64),
    /// Folds the steps up to the goal into one line.
    Skip(Goal),
    /// Takes this one of `State::redexes`.
    Choose(u32),
    /// Allows practice mode to show the lines up to this one, and goes there.
    Reveal(u64),
    /// Takes in what `Session::advance` has found.
    Settle,

    Play(bool),
    /// A step of timed play.
    Beat,
    Pace(u32),
    Breakpoint(Name),
    /// Sets or clears a breakpoint on a line of the source, counting from 1.
    BreakAt(usize),
    /// To the next time that this line of the source runs.
    RunTo(usize),
    /// Turns to one side of the workspace. The source is scrolled to where the run is.
    Show(Side),

    Select(Option<Path>),
    /// A click on a subterm. In free mode it takes the innermost redex around it.
    Pick(Path),
    Highlight(Vec<(Path, &'static str)>),
    Light(Option<RangeInclusive<u64>>),
    /// Shows the explanation of the next step, which the option `guess` hides.
    Explain,
    /// Opens a `…` of the current line.
    Expand(NodeId),
    /// Shows the steps of the `-->*` that starts at this line.
    Unfold(u64),
    /// Asks about a judgement of the Types tab, and lights its source.
    SelectJudgement(Option<JudgementId>),
    /// Opens or closes a judgement of one scope in the Environment tab. `None` goes further out.
    ToggleJudgement(usize, Option<JudgementId>),

    /// Whatever the session calls for when this action's turn comes.
    Decide(Rc<Decision>),
}
