//! What stands under the current line: the next step in words, and what can be done about it.

use yew::prelude::*;

use super::current_line::CurrentLine;
use crate::explain::{self, Code, Look};
use crate::limits::BRIEF_NODES;
use crate::semantics::Goal;
use crate::session::{Action, FoldKind};
use crate::share::Panel;
use crate::syntax::Role;
use crate::web::practice;
use crate::web::views::Unfolded;
use crate::web::widgets::code::{self, in_notation, look, prose, term};
use crate::web::widgets::ending::{ending, paragraph, titled};
use crate::web::widgets::place::written_at;
use crate::web::widgets::{Button, Icon, block, slots, span};

/// Redexes that get a button. The others can still be picked in the line.
const OFFERED_REDEXES: usize = 8;

/// A longer line is abridged when it is announced.
const SPOKEN_BYTES: usize = 300;

pub fn beneath(current_line: &CurrentLine) -> Html {
    let handle = &current_line.handle;
    if handle.session.is_practice() {
        return html! { <practice::Panel ..handle.clone() /> };
    }
    if handle.is_split() { Html::default() } else { in_words(current_line) }
}

/// The selection, and the next step or the ending.
pub fn in_words(current_line: &CurrentLine) -> Html {
    let handle = &current_line.handle;
    let explanation = handle.shows(Panel::Explanation).then(|| next_step(current_line)).flatten();
    slots([selection(current_line), explanation, Some(ending(handle))])
}

fn next_step(current_line: &CurrentLine) -> Option<Html> {
    let (handle, session) = (&current_line.handle, &current_line.handle.session);
    let (state, step) = (session.state()?, session.next()?);
    if session.hides_explanation() {
        let show = Button::new("small", "Show the answer").on(handle.on(Action::Explain));
        let ask = span("", "What is the next step? Make a guess.".into());
        return Some(block("explanation guess", [block("offers", [ask, show])]));
    }
    let sentence = explain::sentence(state, step);
    let has_choice = current_line.redexes.len() > 1;
    let opening = if has_choice { "Unless you choose" } else { "Next" };
    let details = sentence
        .details
        .iter()
        .map(|detail| html! { <li>{prose(&in_notation(detail, handle))}</li> });
    let supply = explain::supply_head(state)
        .map(|head| paragraph(&format!("The next fresh name in the stream is `{head}`.")));
    Some(html! {
        <div class="explanation" data-explanation="">
            {has_choice.then(|| choices(current_line))}
            {titled(&format!("{opening}: {}", sentence.title), &in_notation(&sentence.text, handle))}
            if !sentence.details.is_empty() { <ul>{for details}</ul> }
            {supply}{written_at(handle)}{way_in(current_line)}<Unfolded handle={handle.clone()} written=false />
        </div>
    })
}

/// In free mode, a button for each redex.
fn choices(current_line: &CurrentLine) -> Html {
    let (handle, code) = (&current_line.handle, current_line.code());
    let offer = |(path, index): (&Vec<usize>, u32)| {
        let brief = Look { budget: BRIEF_NODES, ..look(handle.options(), None) };
        let face = code::code(&Code::new(code.term(code.find(path)?), brief));
        Some(Button::new("small", face).on(handle.on(Action::Choose(index))))
    };
    let offers = current_line.redexes.iter().zip(0..).filter_map(offer).take(OFFERED_REDEXES);
    let count = explain::number(current_line.redexes.len() as u64);
    let text = format!("There are {count}. Click one in the line, in the tree or here.");
    Html::from_iter([titled("Choose a redex", &text), block("offers choose", offers)])
}

/// The offer to go inside a library call that Step would pass over.
fn way_in(current_line: &CurrentLine) -> Option<Html> {
    let session = &current_line.handle.session;
    let function = session.state()?.next_call()?;
    let fold = session.fold_from(session.step()).filter(|fold| fold.kind == FoldKind::Library)?;
    let face = Html::from_iter(["Go inside ".into(), term(function, &current_line.handle)]);
    let note =
        format!("Step takes all its {} at once.", explain::count(fold.to - fold.from, "step"));
    let button = Button::new("small", face).on(current_line.handle.on(Action::StepInto));
    Some(block("offers", [button, span("soft", note.into())]))
}

/// The free variables of the selected subterm, and the offer to evaluate it.
fn selection(current_line: &CurrentLine) -> Option<Html> {
    let (handle, subterm) =
        (&current_line.handle, current_line.code().term(current_line.selected()?));
    let path = handle.session.selection.clone()?;
    let can_evaluate =
        !subterm.is_value() && handle.session.can_step() && !is_pattern(current_line);
    let evaluate = can_evaluate.then(|| {
        Button::new("small", "Run until this is a value")
            .on(handle.on(Action::Skip(Goal::Value(path))))
    });
    let close =
        Button::icon("quiet close", Icon::CLOSE, "Close").on(handle.on(Action::Select(None)));
    Some(block(
        "explanation selection",
        [
            close,
            paragraph(&in_notation(&about_selection(current_line)?, handle)),
            block("offers", evaluate),
        ],
    ))
}

fn is_pattern(current_line: &CurrentLine) -> bool {
    let (code, mut selected) = (current_line.code(), current_line.selected());
    while let Some((child, parent)) = selected.and_then(|id| Some((id, code.parent(id)?))) {
        let position = code.children(parent).position(|sibling| sibling == child);
        let role =
            position.filter(|_| !code.is_fold(parent)).map(|index| code.term(parent).role(index));
        if role == Some(Role::Pattern) {
            return true;
        }
        selected = Some(parent);
    }
    false
}

fn about_selection(current_line: &CurrentLine) -> Option<String> {
    let subterm = current_line.code().term(current_line.selected()?);
    Some(if current_line.handle.session.is_practice() {
        explain::quoted(subterm)
    } else if is_pattern(current_line) {
        format!("{} is a pattern. It binds names, and uses none.", explain::quoted(subterm))
    } else {
        explain::free_variables_sentence(subterm)
    })
}

/// What a screen reader is told: the selected subterm, or else the line and what comes next.
pub fn announcement(current_line: &CurrentLine) -> String {
    let session = &current_line.handle.session;
    if session.is_moving() {
        return "Running.".into();
    }
    if let Some(about) = about_selection(current_line) {
        return explain::plain(&about);
    }
    let mut text = format!("Step {}", explain::number(session.step()));
    if let Some(rule) = current_line.line.rule {
        text += &format!(", by {rule}");
    }
    let code = current_line.code();
    text += &match code.text().len() {
        ..SPOKEN_BYTES => format!(": {}.", explain::quote(code.text())),
        _ => format!(": {}.", explain::quoted(code.term(code.root()))),
    };
    if session.is_practice() || (session.hides_explanation() && session.can_step()) {
        return explain::plain(&text);
    }
    if let (Some(state), Some(step)) = (session.state(), session.next()) {
        let sentence = explain::sentence(state, step);
        let redex = explain::quoted(&step.redex);
        text += &format!(" The redex is {redex}. Next: {}. {}", sentence.title, sentence.text);
    } else if let Some(ending) = session.run().and_then(|run| run.ending()) {
        text += &format!(" {}. {}", ending.title, ending.message);
    }
    explain::plain(&text)
}
