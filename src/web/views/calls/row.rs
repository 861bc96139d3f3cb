//! The rows of the tree of calls.

use std::rc::Rc;

use yew::prelude::*;

use super::picture::{fits_in_row, small_tree};
use crate::explain::calls::{CallRow, Drawing, Page, Variants, verb};
use crate::explain::{Code, Look, count};
use crate::semantics::calls::{Call, CallEnd, CallResult};
use crate::syntax::{Form, Name, Term};
use crate::web::widgets::code::code;
use crate::web::widgets::{Icon, icon, span, truth};

/// Nodes that a row prints of a value, and of an anonymous function.
const VALUE_NODES: usize = 40;
const FUNCTION_NODES: usize = 14;

const DEEPEST_INDENT: usize = 12;

/// A call, and how to show it. A row is printed again only when this changes.
#[derive(Properties)]
pub struct Shown {
    pub found: Rc<(Call, CallEnd)>,
    pub variants: Rc<Variants>,
    pub look: Look,
    pub draws_trees: bool,
    pub is_running: bool,
}

impl PartialEq for Shown {
    fn eq(&self, other: &Shown) -> bool {
        let how = |it: &Shown| (it.look, it.draws_trees, it.is_running);
        Rc::ptr_eq(&self.found, &other.found) && how(self) == how(other)
    }
}

impl Shown {
    /// The value or the exception.
    pub fn result(&self) -> Option<&Term> {
        match &self.found.1.result {
            CallResult::Value(term) | CallResult::Exception(term) => Some(term),
            CallResult::Stuck | CallResult::Loop | CallResult::Unfinished => None,
        }
    }

    pub fn verb(&self) -> &'static str {
        match &self.found.1.result {
            CallResult::Unfinished if self.is_running => "is running",
            result => verb(result),
        }
    }

    /// Those of the arguments and of the result, marked with how they differ.
    pub fn drawings(&self) -> (Vec<Option<Drawing>>, Option<Drawing>) {
        let draw = |value| Drawing::new(value, &self.variants);
        let mut given: Vec<_> = self.found.0.arguments.iter().map(|it| draw(&it.value)).collect();
        let mut result = self.result().and_then(draw);
        if let Some(result) = &mut result {
            result.compare(given.iter_mut().flatten());
        }
        (given, result)
    }

    fn print(&self, term: &Term, budget: usize) -> Code {
        Code::new(term, Look { budget, ..self.look })
    }

    /// A term with the parentheses that it needs beside another in an application.
    fn operand(&self, term: &Term, budget: usize) -> (Html, String) {
        let alone = self.print(term, budget);
        if let Form::Label(_) = term.form() {
            return (code(&alone), alone.text().into());
        }
        let applied = self.print(&Term::apply(Term::var(Name::new("f")), term.clone()), budget + 2);
        let has_its_own = alone.text().starts_with('(')
            && (term.children().is_empty() || *term.form() == Form::Tuple);
        let (open, close) =
            if applied.text().starts_with("f (") && !has_its_own { ("(", ")") } else { ("", "") };
        (html! { <>{open}{code(&alone)}{close}</> }, format!("{open}{}{close}", alone.text()))
    }
}

pub fn call(row: &CallRow, shown: Shown, place: usize, is_cursor: bool, selected: bool) -> Html {
    let (call, end) = &*row.found;
    html! {
        <div key={call.line} role="treeitem" class="call"
            data-call={end.result.word()} data-row={place.to_string()}
            aria-level={(row.level + 1).to_string()} aria-posinset={row.position.to_string()}
            aria-setsize={row.siblings.map_or("-1".into(), |count| count.to_string())}
            aria-expanded={row.is_open.map(truth)} aria-selected={truth(selected)}
            tabindex={tab_index(is_cursor)}>
            {indent(row.level)}
            <span class="call-twist">{row.is_open.map(|_| icon(Icon::DOWN))}</span>
            <Summary ..shown />
            <span class="call-steps" title="Show these steps">
                {" "}{count(end.line - call.line, "step")}
            </span>
        </div>
    }
}

pub fn page(page: Page, level: usize, place: usize, is_cursor: bool) -> Html {
    let title = if page.is_later { "Later calls" } else { "Earlier calls" };
    html! {
        <div key={format!("{title} {}", page.parent.map_or(0, |line| line + 1))} role="treeitem"
            class="call call-page" data-row={place.to_string()}
            aria-level={(level + 1).to_string()} aria-selected="false"
            tabindex={tab_index(is_cursor)}>
            {indent(level)}<span class="call-twist">{icon(Icon::MORE)}</span>{title}
        </div>
    }
}

/// A guide for each caller. A row that is too deep to indent gives its depth as a number.
fn indent(level: usize) -> Html {
    let guides = (0..level.min(DEEPEST_INDENT)).map(|_| span("call-guide", Html::default()));
    let depth = (level > DEEPEST_INDENT).then(|| span("call-depth", level.to_string().into()));
    html! { <span class="call-indent" aria-hidden="true">{for guides}{depth}</span> }
}

fn tab_index(is_cursor: bool) -> &'static str {
    if is_cursor { "0" } else { "-1" }
}

/// The call and its result. Where a tree is drawn, a screen reader is given the code instead.
#[function_component]
fn Summary(shown: &Shown) -> Html {
    let (call, (given, result)) = (&shown.found.0, shown.drawings());
    let mut is_drawn = false;
    let mut picture = |drawing: Option<&Drawing>| {
        let drawing = drawing.filter(|drawing| shown.draws_trees && fits_in_row(drawing))?;
        is_drawn = true;
        Some(small_tree(drawing))
    };
    let (function, mut text) = shown.operand(&call.function, FUNCTION_NODES);
    let mut parts = vec![span(if call.name.is_some() { "call-name" } else { "" }, function)];
    for (argument, drawing) in call.arguments.iter().zip(&given) {
        let (written, words) = shown.operand(&argument.value, VALUE_NODES);
        parts.extend([" ".into(), picture(drawing.as_ref()).unwrap_or(written)]);
        text += &format!(" {words}");
    }
    let value = shown.result().map(|value| shown.print(value, VALUE_NODES));
    text += &format!(" {} {}", shown.verb(), value.as_ref().map_or("", Code::text));
    let value = picture(result.as_ref()).or_else(|| value.as_ref().map(code));
    html! {
        <>
            if is_drawn { <span class="visually-hidden">{text}</span> }
            <span class="call-summary" aria-hidden={is_drawn.then_some("true")}>
                <span>{for parts}</span>{" "}
                <span>{span("call-verb", shown.verb().into())}{" "}{value}</span>
            </span>
        </>
    }
}
