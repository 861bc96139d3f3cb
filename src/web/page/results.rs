//! Under the editor: what each phrase gave, and the box that evaluates an expression.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::session::{Action, Session, Side};
use crate::toplevel::{Marked, Row};
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::prose;
use crate::web::widgets::{Button, block, slots, span, truth};

/// The most of a phrase's output that its row shows.
const OUTPUT_BYTES: usize = 200;

pub fn panel(handle: &SessionHandle) -> Option<Html> {
    let (session, settings) = (&handle.session, &handle.session.link.settings);
    // A result is the answer to what practice asks.
    if handle.is_compact() || session.is_practice() {
        return chosen(handle);
    }
    (session.is_workspace() || settings.chooses())
        .then(|| html! { <><Results ..handle.clone() /><Evaluate ..handle.clone() /></> })
}

/// Where there are no rows, says which part of the program is traced.
fn chosen(handle: &SessionHandle) -> Option<Html> {
    let settings = &handle.session.link.settings;
    let rows = &handle.session.results().rows;
    let code = match settings.phrase {
        Some(phrase) => &rows.iter().find(|row| row.phrase == phrase)?.source,
        None => Some(&settings.evaluate).filter(|text| !text.is_empty())?,
    };
    Some(html! { <p class="notice-this">{"Tracing "}<code>{code}</code></p> })
}

/// Makes a choice of what to trace, and turns to its steps.
fn choose(handle: &SessionHandle, action: Action) -> Callback<MouseEvent> {
    let send = handle.send.clone();
    Callback::from(move |_| {
        send.emit(action.clone());
        send.emit(Action::Show(Side::Run));
    })
}

#[derive(Default)]
struct Results {
    list: NodeRef,
    /// The phrase whose row was last scrolled to.
    shown: Option<usize>,
}

impl Component for Results {
    type Message = ();
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> Results {
        Results::default()
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let (new, old) = (&context.props().session, &old.session);
        let findings = |it: &Session| it.findings().map(Rc::as_ptr);
        new.results() != old.results()
            || findings(new) != findings(old)
            || new.link.settings != old.link.settings
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let handle = context.props();
        let (results, settings) = (handle.session.results(), &handle.session.link.settings);
        let whole = Button {
            pressed: Some(!settings.chooses()),
            ..Button::new("small quiet", "Whole program")
        };
        let whole = whole.on(choose(handle, Action::TracePhrase(None)));
        let invitation = results.suggestion.as_ref().filter(|_| !settings.chooses()).map(|call| {
            let offer = Button::new("small", html! { <code>{call}</code> });
            html! {
                <p class="invitation">
                    {"This file only defines things. Evaluate a call to see it run, such as "}
                    {offer.on(choose(handle, Action::Evaluate(call.clone())))}
                </p>
            }
        });
        let rows = results.rows.iter().map(|it| row(handle, it));
        html! {
            <div class={classes!("results", results.is_stale.then_some("outdated"))} role="group" aria-label="Results">
                <div class="results-bar"><h2>{"Results"}</h2>{span("grow", tally(&results.rows, results.is_stale).into())}{whole}</div>
                {invitation}
                <div class="result-rows" ref={&self.list}>{for rows}</div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let phrase = context.props().session.link.settings.phrase;
        if std::mem::replace(&mut self.shown, phrase) != phrase
            && let Some(list) = self.list.cast()
            && let Some(row) = dom::find(&list, "[aria-pressed=true]")
        {
            dom::reveal(&list, &row);
        }
    }
}

fn tally(rows: &[Rc<Row>], is_stale: bool) -> String {
    if is_stale {
        return "from before the syntax error".into();
    }
    let count = |test: fn(&Row) -> bool| rows.iter().filter(|row| test(row)).count();
    let counts = [
        (count(|row| row.passed == Some(true)), "passed"),
        (count(Row::is_failure), "failed"),
        (count(Row::is_running), "running"),
    ];
    let counts = counts.iter().filter(|(count, _)| *count > 0);
    counts.map(|(count, word)| format!("{count} {word}")).collect::<Vec<_>>().join(", ")
}

fn row(handle: &SessionHandle, row: &Row) -> Html {
    let (sign, word) = match row.passed {
        Some(true) => ("✓", "Passed"),
        _ if row.is_failure() => ("✗", "Failed"),
        _ if row.is_running() => ("…", "Running"),
        _ => ("", ""),
    };
    let comparison = row.comparison.as_ref().filter(|_| row.is_failure());
    let source = comparison.and_then(|it| it.tested.as_ref()).unwrap_or(&row.source);
    let answer = match (comparison, &row.message) {
        (Some(comparison), _) => {
            let (found, expected) = comparison.found_and_expected();
            Some(html! { <>{"is "}{marked(found)}{", not "}{marked(expected)}</> })
        }
        (None, Some(message)) => Some(prose(message)),
        (None, None) if row.passed == Some(true) => None,
        (None, None) => answers(row),
    };
    let output =
        (!row.output.is_empty()).then(|| span("prints", row.output_text(OUTPUT_BYTES).into()));
    let errors = handle.session.findings().map_or(&[][..], |it| &it.checked.errors);
    let is_refused = errors.iter().any(|error| error.phrase == row.phrase);
    let refusal = is_refused.then(|| span("refused", "OCaml would refuse this".into()));
    let is_chosen = handle.session.link.settings.phrase == Some(row.phrase);
    html! {
        <button type="button" class={classes!("result", row.is_failure().then_some("fails"))}
            data-phrase={row.phrase.to_string()} data-result={row.result()} aria-pressed={truth(is_chosen)}
            onclick={choose(handle, Action::TracePhrase(Some(row.phrase)))}>
            <span class="verdict-sign" aria-hidden="true">{sign}</span>
            <span class="at">{span("visually-hidden", format!("{word} on line ").into())}{row.line}{" "}</span>
            <span class="phrase">{source}{" "}</span>
            {slots([answer.map(|answer| span("gives", answer)), output, refusal])}
        </button>
    }
}

/// The values, as the toplevel would give them. A phrase that is run for its output has none.
fn answers(row: &Row) -> Option<Html> {
    let told = row.answers.iter().filter(|(_, value)| row.output.is_empty() || value != "()");
    let told = told.map(|(name, value)| match name.as_str() {
        "-" => format!("= {value}"),
        _ => format!("{name} = {value}"),
    });
    let text = told.collect::<Vec<_>>().join(", ");
    (!text.is_empty()).then(|| html! { <code>{text}</code> })
}

fn marked(value: &Marked) -> Html {
    let piece = |(text, differs): (&str, bool)| match differs {
        true => html! { <mark>{text}</mark> },
        false => text.into(),
    };
    html! { <code>{for value.pieces().into_iter().map(piece)}</code> }
}

/// The box keeps its own text, so that a draw never disturbs typing.
#[derive(Default)]
struct Evaluate {
    input: NodeRef,
    /// Which earlier expression the arrow keys have reached, and what was typed before them.
    recalled: Option<(usize, String)>,
    /// The link's expression, when it was last put in the box.
    traced: String,
}

impl Component for Evaluate {
    type Message = KeyboardEvent;
    type Properties = SessionHandle;

    fn create(_: &Context<Self>) -> Evaluate {
        Evaluate::default()
    }

    fn update(&mut self, context: &Context<Self>, event: KeyboardEvent) -> bool {
        let Some(input) = self.input.cast::<HtmlInputElement>() else { return false };
        let SessionHandle { session, send, .. } = context.props();
        let earlier = &session.results().expressions;
        let reached = self.recalled.as_ref().map(|(index, _)| *index);
        let index = match event.key().as_str() {
            "Enter" => {
                self.recalled = None;
                send.emit(Action::Evaluate(input.value()));
                send.emit(Action::Decide(Rc::new(|session| {
                    session.results().refused.is_none().then_some(Action::Show(Side::Run))
                })));
                return false;
            }
            // The latest may still be in the box.
            "ArrowUp" => Some(
                reached.map_or(usize::from(earlier.first() == Some(&input.value())), |it| it + 1),
            ),
            _ => reached.and_then(|index| index.checked_sub(1)),
        };
        if index.is_none_or(|index| index < earlier.len()) {
            let typed = self.recalled.take().map_or_else(|| input.value(), |(_, typed)| typed);
            input.set_value(index.map_or(&typed, |index| &earlier[index]));
            self.recalled = index.map(|index| (index, typed));
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let results = context.props().session.results();
        let onkeydown = context.link().batch_callback(|event: KeyboardEvent| {
            let is_ours = matches!(event.key().as_str(), "Enter" | "ArrowUp" | "ArrowDown");
            (is_ours && !event.is_composing()).then_some(event).inspect(|event| dom::claim(event))
        });
        let placeholder = match (&results.suggestion, results.expressions.is_empty()) {
            (_, false) => "an expression, or ↑ for earlier ones".into(),
            (Some(call), true) => format!("an expression, such as {call}"),
            (None, true) => "an expression, then Enter".into(),
        };
        let refusal = results.refused.as_ref().map(|(_, problem)| {
            html! { <p class="refusal" role="alert">{prose(&problem.to_string())}</p> }
        });
        html! {
            <div class="evaluate">
                <label>
                    <span>{"Evaluate"}</span>
                    <input type="text" ref={&self.input} {placeholder} {onkeydown} enterkeyhint="go"
                        aria-invalid={refusal.is_some().then_some("true")}
                        spellcheck="false" autocapitalize="off" autocomplete="off" />
                </label>
                {block("", refusal)}
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let traced = &context.props().session.link.settings.evaluate;
        if let Some(input) =
            self.input.cast::<HtmlInputElement>().filter(|_| *traced != self.traced)
        {
            // What the reader has typed since then stays.
            if !traced.is_empty() || input.value().trim() == self.traced {
                input.set_value(traced);
            }
            self.traced = traced.clone();
        }
    }
}
