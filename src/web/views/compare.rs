//! The Compare tab: the program under two settings, line beside line.

use yew::prelude::*;

use super::versus::chooser;
use crate::explain::comparison::{
    parted_terms, parting_sentence, rival_for, run_summary, run_title, verdict_sentence,
    wrong_substitution,
};
use crate::explain::{Line, Marks, number};
use crate::limits::COMPARED_STEPS;
use crate::semantics::compare::{Comparison, Parting};
use crate::semantics::{Limit, Outcome, State};
use crate::web::browser::slices::Slices;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{code, prose, small_look};
use crate::web::widgets::ending::allow_more_steps;
use crate::web::widgets::{Button, block, span};

/// Lines on show at once, and how many of them come before the place where the runs part.
const LINES: u64 = 30;
const LEAD: u64 = 4;

pub struct Compare {
    comparison: Option<Comparison>,
    slices: Slices,
    /// The first line on show, once the reader has moved from where the runs part.
    first: Option<u64>,
}

pub enum Message {
    Slice,
    Show(u64),
}

impl Component for Compare {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Compare {
        let (handle, options) = (context.props(), context.props().options());
        let comparison = handle.session.run().map(|run| {
            let second = rival_for(&run.program, &run.settings, &options.vs.apply(&run.settings));
            let starts = [run.state(0), State::start(&run.program, &second)];
            Comparison::new(starts, options.max_steps.unwrap_or(COMPARED_STEPS))
        });
        let slices = Slices::new(context.link().callback(|()| Message::Slice));
        let mut compare = Compare { comparison, slices, first: None };
        Component::update(&mut compare, context, Message::Slice);
        compare
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let (handle, before, now) = (context.props(), old.options(), context.props().options());
        let is_new =
            !old.has_same_run(handle) || (&before.vs, before.max_steps) != (&now.vs, now.max_steps);
        if is_new {
            *self = Component::create(context);
        }
        is_new || before.lambda != now.lambda
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match (message, &mut self.comparison) {
            (Message::Slice, Some(comparison)) => {
                _ = self.slices.work(&mut |work| comparison.advance(work))
            }
            (Message::Show(first), _) => self.first = Some(first),
            (Message::Slice, None) => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Some(comparison) = &self.comparison else { return Html::default() };
        let (handle, runs) = (context.props(), comparison.runs());
        let settings = runs.each_ref().map(|run| run.last().settings());
        let is_done = runs.iter().all(|run| run.outcome().is_some());
        let parting = comparison.parting().filter(|_| is_done);
        let summary = match parting {
            Some(parting) => format!("{} {}", parting_sentence(parting), verdict_sentence(runs)),
            None => "Running both…".into(),
        };
        let heading = |side: usize| {
            let wrong = wrong_substitution(settings[side]);
            html! {
                <th scope="col" class={wrong.map(|_| "is-wrong")}>
                    {span("title", run_title(settings[side], settings[1 - side]).into())}
                    {span("result", prose(&run_summary(&runs[side])))}
                    {wrong.map(|warning| span("warning", warning.into()))}
                </th>
            }
        };
        let (rows, paging) = parting.map(|parting| self.rows(comparison, parting, context)).unzip();
        html! {
            <div class="compare" data-keys="">
                {chooser(handle, settings)}
                <p class="summary" role="status">{summary}</p>
                <div class="runs" role="group" aria-label="The two runs" tabindex="0">
                    <table>
                        <thead><tr><th scope="col">{span("visually-hidden", "Line".into())}</th>{heading(0)}{heading(1)}</tr></thead>
                        <tbody>{rows}</tbody>
                    </table>
                </div>
                {paging}
            </div>
        }
    }
}

impl Compare {
    /// The lines on show, and the buttons that move them.
    fn rows(
        &self,
        comparison: &Comparison,
        parting: Parting,
        context: &Context<Self>,
    ) -> (Html, Html) {
        let (runs, look) = (comparison.runs(), small_look(context.props()));
        let last = runs[0].len().max(runs[1].len());
        let parts = match parting {
            Parting::At(line) => Some(line),
            Parting::After(line) => Some(line + 1),
            Parting::Never | Parting::NotBy(_) => None,
        };
        let home = parts.filter(|&line| line + LEAD > LINES).map_or(0, |line| line - LEAD);
        let first = self.first.unwrap_or(home);
        let shown = first..=last.min(first + LINES - 1);
        let parted =
            parts.filter(|line| shown.contains(line)).and_then(|_| parted_terms(comparison, look));
        let cell = |side: usize, index: u64| {
            let line = (index <= runs[side].len())
                .then(|| Line::at(&runs[side], index, Marks::REDEX | Marks::STUCK, look, &[]));
            let line = line.map(|line| {
                let marked =
                    parted.as_ref().filter(|_| parts == Some(index)).map(|terms| &terms[side]);
                let rule = span("rule", line.rule.map_or("", |rule| rule.name()).into());
                Html::from_iter([code(marked.unwrap_or(&line.code)), rule])
            });
            html! { <td>{line}</td> }
        };
        let row = |index: u64| {
            let is_parting = parts == Some(index);
            html! {
                <tr class={is_parting.then_some("parting")}>
                    <th scope="row">{number(index)}{is_parting.then(|| span("note", "≠".into()))}</th>
                    {cell(0, index)}{cell(1, index)}
                </tr>
            }
        };
        let go = |title, to: u64, disabled| {
            let to = if disabled { first } else { to };
            Button { disabled, ..Button::new("small", title) }
                .on(context.link().callback(move |_| Message::Show(to)))
        };
        let at_end = *shown.end() == last;
        let mut paging = Vec::new();
        if last >= LINES {
            paging.push(go("Earlier", first.saturating_sub(LINES), first == 0));
            paging.push(go("Later", first + LINES, at_end));
            paging.extend(parts.map(|_| go("Where they part", home, first == home)));
            paging.push(go("The end", last + 1 - LINES, at_end));
        }
        if runs.iter().any(|run| matches!(run.outcome(), Some(Outcome::Limit(Limit::Steps)))) {
            paging.push(allow_more_steps(context.props(), last));
        }
        (shown.map(row).collect(), block("offers", paging))
    }
}
