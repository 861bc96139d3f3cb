//! The note for a run that would end differently in real OCaml, whose operands go right to left.

use crate::limits::{DRAWN_CELLS, SCREEN_NODES, STORE_SEARCH_NODES, TRACE_NODES};
use crate::semantics::pattern::is_handler;
use crate::semantics::{Order, Outcome, Settings, State, Strategy, Timeline, same_up_to_renaming};
use crate::syntax::{Form, Term, print};

/// Output is quoted up to this many bytes.
const QUOTED_BYTES: usize = 40;

/// How the note starts.
const OPENING: &str = "Real OCaml evaluates operands right to left";

/// Says what OCaml does instead, if a finished left-to-right run depends on its order.
///
/// It repeats the run from right to left for at most `work`, as `Timeline::advance` counts it.
/// Past that, only a difference in what has been printed so far is reported.
pub fn order_note(timeline: &Timeline, work: u64) -> Option<String> {
    let (ours, ending) = (timeline.last(), timeline.outcome()?);
    let settings = ours.settings();
    if (settings.strategy, settings.order) != (Strategy::Value, Order::LeftToRight) {
        return None;
    }
    let start = timeline.state(0);
    let program = start.term();
    match ending {
        Outcome::Exception(_) => {}
        Outcome::Value if !ours.output().is_empty() => {}
        Outcome::Value if program.is_imperative() => {}
        Outcome::Value if program.distinct_subterms().any(is_handler) => {}
        _ => return None,
    }
    let reversed = Settings { order: Order::RightToLeft, ..settings.clone() };
    let mut rerun = Timeline::new(start.with_term(program, &reversed), u64::MAX);
    rerun.advance(work);

    let printing = other_output(ours, rerun.last(), rerun.outcome().is_some());
    let outcome = other_ending(ours, ending, &rerun).or_else(|| other_cell(&start, ours, &rerun));
    let differences = [printing, outcome];
    let differences: Vec<String> = differences.into_iter().flatten().collect();
    (!differences.is_empty()).then(|| {
        format!(
            "{OPENING}, so there this program {}. Set `order` to `rtl` to follow it.",
            differences.join(" and ")
        )
    })
}

/// Whether one of an ending's hints is this note.
pub(super) fn is_order_note(hint: &str) -> bool {
    hint.starts_with(OPENING)
}

/// A cell of an earlier phrase that the other order leaves otherwise, for later phrases to see.
fn other_cell(start: &State, ours: &State, rerun: &Timeline) -> Option<String> {
    rerun.outcome().filter(|outcome| matches!(outcome, Outcome::Value | Outcome::Exception(_)))?;
    start.reachable(STORE_SEARCH_NODES).into_iter().take(DRAWN_CELLS).find_map(|location| {
        let cell = Term::location(location);
        let [ours, theirs] =
            [ours, rerun.last()].map(|line| line.store().spell_out(&cell, SCREEN_NODES));
        let differs = !looks_same(&ours, &theirs);
        differs.then(|| format!("leaves `{}` in `{cell}`", print::brief(&theirs)))
    })
}

fn other_output(ours: &State, theirs: &State, finished: bool) -> Option<String> {
    let (ours, theirs) = (ours.output().bytes(), theirs.output().bytes());
    if ours == theirs || (!finished && ours.starts_with(&theirs)) {
        return None;
    }
    Some(match theirs.len() {
        0 => "prints nothing".into(),
        ..=QUOTED_BYTES if finished => format!("prints `{}`", Term::string(theirs)),
        _ => "prints something else".into(),
    })
}

fn other_ending(ours: &State, ending: &Outcome, rerun: &Timeline) -> Option<String> {
    let shown = |line: &State| line.store().spell_out(line.focus(), TRACE_NODES);
    let (our_value, their_value) = (&shown(ours), &shown(rerun.last()));
    match (ending, rerun.outcome()?) {
        (Outcome::Exception(_), Outcome::Exception(_)) | (Outcome::Value, Outcome::Value)
            if looks_same(our_value, their_value) =>
        {
            None
        }
        (_, Outcome::Exception(theirs)) => Some(format!("raises `{}`", print::brief(theirs))),
        (_, Outcome::Value) => Some(format!("gives `{}`", print::brief(their_value))),
        (_, Outcome::Loop { .. }) => Some("never ends".into()),
        (_, Outcome::Stuck(_) | Outcome::Limit(_)) => None,
    }
}

/// Local functions and locations are numbered as they are made, so in values whose functions hold
/// one, a difference may be only in those numbers.
fn looks_same(ours: &Term, theirs: &Term) -> bool {
    let is_named = |term: &Term| matches!(term.form(), Form::Named(_) | Form::Location(_));
    let holds_named = |value: &Term| value.distinct_subterms().any(is_named);
    same_up_to_renaming(ours, theirs) || (holds_named(ours) && holds_named(theirs))
}
