//! The Big step tab: it runs `==>` in slices, and keeps what the reader has opened and chosen.

mod drawing;
mod tools;

use yew::prelude::*;

use super::derivation::frame::{hold_focus, keep_selected_in_view, measure_tree, recentre};
use super::inference::show_rule_in_use;
use crate::explain::derivation::{DerivationLine, Folds, big_ending};
use crate::explain::{Ending, count};
use crate::limits::{EVAL_STEPS, PROOF_DEPTH, PROOF_LINES};
use crate::semantics::big::{Derivation, Detail, JudgementId, Refusal};
use crate::session::Action;
use crate::web::browser::dom;
use crate::web::browser::slices::Slices;
use crate::web::handle::SessionHandle;

/// Lines that are open at first, and that opening one judgement adds.
const FIRST_LINES: usize = 40;
const MORE_LINES: usize = 12;

const DETAIL: Detail = Detail { judgements: 2 * PROOF_LINES, depth: PROOF_DEPTH };

pub struct Big {
    derivation: Result<Derivation, Refusal>,
    ending: Option<Ending>,
    slices: Slices,
    folds: Folds,
    /// The folds around earlier roots, for the way back out of a deep derivation.
    outer: Vec<Folds>,
    lines: Vec<DerivationLine>,
    /// The judgement that opens when its premises have been found.
    expanding: Option<JudgementId>,
    selected: Option<JudgementId>,
    /// While it is being built up premise by premise, how far that has got.
    moment: Option<usize>,
    shows_sheet: bool,
    /// Whether the next drawing should scroll to what matters.
    recentres: bool,
    /// Whether the trace has just appeared under the derivation.
    makes_room: bool,
    root: NodeRef,
}

#[derive(Clone, Copy)]
pub enum Message {
    Slice,
    Stop,
    Toggle(JudgementId),
    Select(JudgementId),
    Out,
    Build(Option<usize>),
    ToggleSheet,
}

impl Component for Big {
    type Message = Message;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Big {
        let handle = context.props();
        let max_steps = handle.options().max_steps.unwrap_or(EVAL_STEPS);
        // The tab is drawn only for a program that parses, so this refusal is never shown.
        let run = handle.session.run().ok_or(Refusal::FreeChoice);
        let mut big = Big {
            derivation: run
                .and_then(|run| Derivation::new(&run.program, &run.settings, max_steps, DETAIL)),
            ending: None,
            slices: Slices::new(context.link().callback(|()| Message::Slice)),
            folds: Folds::none(Derivation::ROOT, 0),
            outer: Vec::new(),
            lines: Vec::new(),
            expanding: Some(Derivation::ROOT),
            selected: None,
            moment: None,
            shows_sheet: false,
            recentres: true,
            makes_room: false,
            root: NodeRef::default(),
        };
        big.work();
        big
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        let handle = context.props();
        if !old.has_same_run(handle) || old.options().max_steps != handle.options().max_steps {
            *self = Big {
                shows_sheet: self.shows_sheet,
                root: self.root.clone(),
                ..Component::create(context)
            };
            return true;
        }
        let shape = |handle: &SessionHandle| (handle.options().proof, handle.options().hide_axioms);
        let shown = |handle: &SessionHandle| {
            (shape(handle), handle.options().lambda, handle.session.lit.is_some())
        };
        self.selected.take_if(|_| old.session.lit.is_some() && handle.session.lit.is_none());
        self.makes_room = old.session.lit.is_none() && handle.session.lit.is_some();
        self.recentres |= shape(old) != shape(handle);
        shown(old) != shown(handle)
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Ok(derivation) = &mut self.derivation else { return false };
        match message {
            Message::Slice => return self.work() || self.show_progress().is_none(),
            Message::Stop => derivation.stop(),
            Message::Toggle(id) => self.toggle(id),
            Message::Select(id) => {
                self.selected = Some(id).filter(|_| self.selected != Some(id));
                let steps = &derivation.judgement(id).steps;
                context
                    .props()
                    .send
                    .emit(Action::Light(self.selected.map(|_| steps.start..=steps.end)));
            }
            Message::Out => {
                self.folds = self.outer.pop().unwrap_or_else(|| self.folds.clone());
                (self.moment, self.recentres) = (None, true);
                hold_focus(&self.root);
            }
            Message::Build(moment) => {
                if self.moment.is_none() && moment.is_some() {
                    self.folds.open(derivation, self.folds.root, PROOF_LINES);
                    self.selected = None;
                    context.props().send.emit(Action::Light(None));
                }
                let moment = moment.map(|moment| self.drawn_moment(moment, context.props()));
                (self.moment, self.recentres) = (moment, true);
            }
            Message::ToggleSheet => self.shows_sheet ^= true,
        }
        self.list_lines();
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, send) = (context.props(), context.link().callback(|message| message));
        let body = match &self.derivation {
            Ok(derivation) => {
                drawing::Drawing { big: self, derivation, handle, send: &send }.draw()
            }
            Err(refusal) => tools::refusal(*refusal, handle),
        };
        let (moment, last) = (self.moment, self.last_moment());
        let onkeydown = context.link().batch_callback(move |event: KeyboardEvent| {
            let moment = match event.key().as_str() {
                _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
                "ArrowRight" => (moment? + 1).min(last),
                "ArrowLeft" => moment?.saturating_sub(1),
                _ => return None,
            };
            dom::claim(&event);
            Some(Message::Build(Some(moment)))
        });
        html! { <div class="big" ref={&self.root} data-keys="" {onkeydown}>{body}</div> }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        show_rule_in_use(&self.root);
        if std::mem::take(&mut self.makes_room) {
            keep_selected_in_view(&self.root);
        }
        if !self.lines.is_empty() && std::mem::take(&mut self.recentres) {
            recentre(&self.root);
        }
        measure_tree(&self.root);
    }
}

impl Big {
    /// Works for a slice, and says whether that finished the work.
    fn work(&mut self) -> bool {
        let Ok(derivation) = &mut self.derivation else { return true };
        if !self.slices.work(&mut |work| derivation.advance(work)) {
            return false;
        }
        self.ending = self.ending.take().or_else(|| big_ending(derivation));
        match self.expanding.take() {
            Some(id) if self.lines.is_empty() => {
                self.folds = Folds::fitting(derivation, id, PROOF_DEPTH, FIRST_LINES);
                self.recentres = true;
            }
            Some(id) => self.folds.open(derivation, id, MORE_LINES),
            None => {}
        }
        self.list_lines();
        true
    }

    /// Counting does not draw the derivation again.
    fn show_progress(&self) -> Option<()> {
        let steps = self.derivation.as_ref().ok()?.progress()?;
        let counter = dom::find(&self.root.cast()?, ".progress-count")?;
        counter.set_text_content(Some(&count(steps, "step")));
        Some(())
    }

    fn toggle(&mut self, id: JudgementId) {
        let Ok(derivation) = &mut self.derivation else { return };
        let line = self.lines.iter().find(|line| line.judgement() == Some(id));
        let (Some(line), None) = (line, self.expanding) else { return };
        self.moment = None;
        if line.is_open {
            return self.folds.close(id);
        }
        // Past the depth or the length of a screen, the judgement becomes the root.
        if line.depth >= PROOF_DEPTH || self.lines.len() + MORE_LINES > PROOF_LINES {
            self.outer.push(self.folds.clone());
            self.lines.clear();
            hold_focus(&self.root);
        }
        derivation.expand(id);
        self.expanding = Some(id);
        self.work();
    }

    fn list_lines(&mut self) {
        if let (Ok(derivation), None) = (&self.derivation, self.expanding) {
            self.lines = self.folds.lines(derivation, PROOF_LINES);
        }
    }

    fn last_moment(&self) -> usize {
        self.lines.first().map_or(0, |root| root.concluded)
    }

    /// Going on from the present moment through `wanted`, the first at which the drawing changes.
    fn drawn_moment(&self, wanted: usize, handle: &SessionHandle) -> usize {
        let Ok(derivation) = &self.derivation else { return wanted };
        let drawn =
            self.lines.iter().filter(|line| drawing::is_drawn(line, derivation, handle.options()));
        let moments = drawn.flat_map(|line| [line.appears, line.concluded]);
        let found = match self.moment.is_some_and(|moment| wanted < moment) {
            true => moments.filter(|&moment| moment <= wanted).max(),
            false => moments.filter(|&moment| moment >= wanted).min(),
        };
        found.unwrap_or(wanted)
    }

    /// The line that changed last while building up.
    fn newest(&self) -> Option<&DerivationLine> {
        let moment = self.moment?;
        self.lines.iter().find(|line| line.appears == moment || line.concluded == moment)
    }
}
