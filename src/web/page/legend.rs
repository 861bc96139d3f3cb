//! What each mark means: briefly under the trace, and in full in the help.

use yew::prelude::*;

use super::current_line::CurrentLine;
use crate::explain::Marks;
use crate::web::widgets::span;

pub struct Entry {
    mark: Marks,
    /// The classes that draw `sample` as the mark looks in code.
    pub class: &'static str,
    pub sample: &'static str,
    /// What follows the sample under the trace.
    name: &'static str,
    pub meaning: &'static str,
}

macro_rules! entries {
    ($($mark:ident $class:literal $sample:literal $name:literal $meaning:literal;)*) => {
        &[$(Entry {
            mark: Marks::$mark,
            class: concat!("sample as-", $class),
            sample: $sample,
            name: $name,
            meaning: $meaning,
        }),*]
    };
}

pub const MARKS: &[Entry] = entries! {
    REDEX "redex" "redex" "" "The part that the next step rewrites";
    OCCURRENCE "occurrence" "x" "will be replaced" "A variable that the next step replaces";
    SUBSTITUTED "substituted" "5" "substituted" "A value that has just replaced a variable";
    SHADOWED "shadowed" "x" "shadowed" "The same name under another binder, so it stays";
    BINDER "binder" "x" "binder" "The variable that is about to get a value";
    RESULT "result" "result" "" "What the last step put in place of its redex";
    RENAMED "renamed" "x'" "renamed" "A binder that was renamed to avoid capture";
    STUCK "stuck" "stuck" "" "The part that no rule fits";
};

/// The key under the trace. The rarer marks are listed only while they are on show.
pub fn key(current_line: &CurrentLine) -> Html {
    let always = Marks::REDEX | Marks::OCCURRENCE | Marks::SUBSTITUTED | Marks::SHADOWED;
    let (code, muted) = (current_line.code(), current_line.code().muted_marks());
    let is_shown =
        |mark| always.has(mark) || (code.marked_with(mark).next().is_some() && !muted.has(mark));
    let entries = MARKS.iter().filter(|entry| is_shown(entry.mark));
    let entries = entries.map(|it| html! { <li>{span(it.class, it.sample.into())}{it.name}</li> });
    html! { <ul class="key" aria-label="Key to the marks">{for entries}</ul> }
}
