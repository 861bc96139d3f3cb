//! A substitution as a chain of `=` lines, one case each.

use yew::prelude::*;

use crate::explain::unfolding::{UnfoldedLine, unfolded_lines};
use crate::semantics::unfold::Unfolding;
use crate::session::Action;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{code, prose, small_look};
use crate::web::widgets::{Button, Icon, block, icon, span, truth};

/// Lines shown at first, and added by each request for more.
const LINES: usize = 24;

#[derive(PartialEq, Properties)]
pub struct UnfoldedProps {
    pub handle: SessionHandle,
    /// Unfold the `e{v/x}` written in the program, and not the next step's.
    pub written: bool,
}

pub struct Unfolded {
    shown: usize,
    /// A written substitution is what its author came to see, so it starts open.
    is_written_open: bool,
}

pub enum Message {
    Toggle,
    More,
}

impl Component for Unfolded {
    type Message = Message;
    type Properties = UnfoldedProps;

    fn create(_: &Context<Self>) -> Unfolded {
        Unfolded { shown: LINES, is_written_open: true }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let UnfoldedProps { handle, written } = context.props();
        match message {
            Message::More => self.shown += LINES,
            Message::Toggle if *written => self.is_written_open ^= true,
            Message::Toggle => {
                let word = if handle.options().unfold { "off" } else { "on" };
                handle.send.emit(Action::Set("unfold", word.into()));
            }
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &UnfoldedProps) -> bool {
        let handle = &context.props().handle;
        if old.written {
            return !old.handle.has_same_run(handle)
                || old.handle.options().lambda != handle.options().lambda;
        }
        let has_moved = !old.handle.has_same_line(handle);
        if has_moved {
            self.shown = LINES;
        }
        has_moved || old.handle.options().unfold != handle.options().unfold
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.draw(context).unwrap_or_default()
    }
}

impl Unfolded {
    fn draw(&self, context: &Context<Self>) -> Option<Html> {
        let (UnfoldedProps { handle, written }, link) = (context.props(), context.link());
        let (run, look) = (handle.session.run()?, small_look(handle));
        let (unfolding, is_open) = match written {
            true => (
                Unfolding::of_term(run.program.term.traced(), &run.settings).ok()?,
                self.is_written_open,
            ),
            false => (Unfolding::of_step(handle.session.next()?)?, handle.options().unfold),
        };
        let mut lines = unfolded_lines(unfolding, look, look.budget);
        let toggle = html! {
            <button type="button" class="button quiet toggle" aria-expanded={truth(is_open)}
                onclick={link.callback(|_| Message::Toggle)}>
                {icon(Icon::DOWN)}{"substitution"}
            </button>
        };
        let mut rows = vec![row("", &lines.next()?, toggle)];
        if is_open {
            let case =
                |line: UnfoldedLine| row("=", &line, span("case", line.case.as_str().into()));
            rows.extend(lines.by_ref().take(self.shown).map(case));
            let more = Button::new("small", "Show more cases").on(link.callback(|_| Message::More));
            rows.extend(lines.next().map(|_| block("offers", [more])));
        }
        let class = match (*written, is_open) {
            (true, _) => "unfolding written",
            (false, true) => "unfolding",
            (false, false) => "unfolding closed",
        };
        Some(block(class, rows))
    }
}

fn row(sign: &'static str, line: &UnfoldedLine, label: Html) -> Html {
    let cells = [span("sign", sign.into()), code(&line.code), label];
    let conditions = line.conditions.iter().map(|text| span("condition", prose(text)));
    block("equation", cells.into_iter().chain(conditions))
}
