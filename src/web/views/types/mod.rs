//! The Types tab: the book's inference step by step, or the derivation of `env |- e : t`.

mod drawing;
mod tools;

use std::rc::Rc;

use yew::prelude::*;

use super::derivation::frame::{hold_focus, measure_tree, recentre};
use crate::derivation::{Folds, JudgementId, ROOT};
use crate::explain::typing::Stage;
use crate::limits::{PROOF_DEPTH, PROOF_LINES};
use crate::session::{Derived, Session};
use crate::types::book::Typing;
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::ending::problem;

/// Lines that opening one judgement adds.
const MORE_LINES: usize = 12;

pub struct Types {
    /// What `folds` is about, and the step at which they were chosen.
    shown: Option<(Rc<Derived>, usize)>,
    folds: Folds,
    /// Whether the next drawing should scroll to what matters.
    recentres: bool,
    root: NodeRef,
}

/// Opens or closes a judgement. `None` goes out to the derivation around the root.
type Toggle = Option<JudgementId>;

impl Component for Types {
    type Message = Toggle;
    type Properties = SessionHandle;

    fn create(context: &Context<Self>) -> Types {
        let (folds, root) = (Folds::none(ROOT, 0), NodeRef::default());
        let mut types = Types { shown: None, folds, recentres: true, root };
        types.follow(&context.props().session);
        types
    }

    fn changed(&mut self, context: &Context<Self>, old: &SessionHandle) -> bool {
        self.recentres |= old.options().proof != context.props().options().proof;
        self.follow(&context.props().session);
        true
    }

    fn update(&mut self, _: &Context<Self>, toggle: Toggle) -> bool {
        let Some(Ok(typing)) = self.shown.as_ref().map(|(derived, _)| &derived.typing) else {
            return false;
        };
        let lines = self.folds.lines(typing, PROOF_LINES);
        let line = lines.iter().find(|line| toggle.is_some() && line.judgement() == toggle);
        let root = match (toggle, line) {
            (Some(id), Some(line)) if line.is_open => {
                self.folds.close(id);
                return true;
            }
            (Some(id), Some(line))
                if line.depth < PROOF_DEPTH && lines.len() < PROOF_LINES - MORE_LINES =>
            {
                self.folds.open(typing, id, MORE_LINES);
                return true;
            }
            // Past the depth or the length of a screen, the judgement becomes the root.
            (Some(id), _) => id,
            (None, _) => {
                typing.way_out(self.folds.root).get(PROOF_DEPTH / 2).copied().unwrap_or(ROOT)
            }
        };
        (self.folds, self.recentres) = (typing.folds_from(root), true);
        hold_focus(&self.root);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (handle, toggle) = (context.props(), context.link().callback(|toggle| toggle));
        let Some((derived, _)) = &self.shown else { return Html::default() };
        let outer = (self.folds.root != ROOT).then(|| toggle.reform(|_| None));
        let body = match &derived.typing {
            Ok(typing) => Html::from_iter([
                drawing::draw(typing, &self.folds, handle, toggle.reform(Some)),
                tools::footer(typing, handle),
            ]),
            Err(refusal) => problem(refusal, tools::text_of(handle)),
        };
        let controls =
            if derived.typing.is_ok() { tools::controls(handle) } else { Html::default() };
        let toolbar = tools::toolbar(derived, handle, outer);
        html! { <div class="big typing" ref={&self.root}>{controls}{toolbar}{body}</div> }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if std::mem::take(&mut self.recentres) {
            self.show_newest();
        }
        measure_tree(&self.root);
    }
}

impl Types {
    /// At each step, the derivation opens on the way to the line that the step is about.
    fn follow(&mut self, session: &Session) {
        let step = if session.steps_inference() { session.type_steps().0 } else { usize::MAX };
        let now = session.derived().map(|derived| (derived.clone(), step));
        let place = |shown: &Option<(Rc<Derived>, usize)>| {
            shown.as_ref().map(|it| (Rc::as_ptr(&it.0), it.1))
        };
        if place(&now) != place(&self.shown) {
            self.folds = match now.as_ref().map(|(derived, _)| &derived.typing) {
                Some(Ok(typing)) => typing.folds_around(focus(typing, step)),
                _ => Folds::none(ROOT, 0),
            };
            (self.shown, self.recentres) = (now, true);
        }
    }

    fn show_newest(&self) -> Option<()> {
        let frame = dom::find(&self.root.cast()?, ".derivation")?;
        if frame.class_list().contains("proof") {
            recentre(&self.root);
        }
        let line =
            dom::find(&frame, ".newest > .judgement").or_else(|| dom::find(&frame, ".no-rule"));
        dom::reveal(&frame, &*line.or_else(|| dom::find(&frame, ".judgement"))?);
        Some(())
    }
}

fn focus(typing: &Typing, step: usize) -> JudgementId {
    match typing.stage(step) {
        Stage::Deriving(moment) if step != usize::MAX => typing.moments[moment].0,
        _ => typing.fault().unwrap_or(ROOT),
    }
}
