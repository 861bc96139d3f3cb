//! The derivation of a type as far as the current step, with the unification under it.

use yew::prelude::*;

use crate::derivation::{Folds, JudgementId, ROOT};
use crate::explain::typing::{Row, Stage, application_row, i_holds, unification_row};
use crate::explain::{Look, count};
use crate::limits::PROOF_LINES;
use crate::session::Action;
use crate::types::book::Typing;
use crate::web::handle::SessionHandle;
use crate::web::views::derivation::{Claim, Clicks, claims, formula, frame};
use crate::web::widgets::code::small_look;
use crate::web::widgets::ending::paragraph;
use crate::web::widgets::{block, heading, span};

/// Nodes of a term in a judgement, and about as many characters of its environment.
const NODES: usize = 32;

/// Characters of constraints in a row of the unification.
const ROOM: usize = 110;

/// Rows of a chain that are drawn, counting back from the newest.
const ROWS: usize = 60;

pub fn draw(
    typing: &Typing,
    folds: &Folds,
    handle: &SessionHandle,
    toggle: Callback<JudgementId>,
) -> Html {
    let (session, is_tree) = (&handle.session, handle.options().proof);
    let stage = session.steps_inference().then(|| typing.stage(session.type_steps().0));
    let now = if let Some(Stage::Deriving(moment)) = stage { moment } else { usize::MAX };
    // The last moment of a derivation that stops short concludes what can be.
    let is_over = now >= typing.last_step();
    let (look, mut drawn) = (Look { budget: NODES, ..small_look(handle) }, Vec::new());
    for line in folds.lines(typing, PROOF_LINES) {
        let (mut claim, appears) = (Claim::at(&line), typing.appears(line.premise));
        if let Some(id) = line.judgement() {
            let judgement = &typing.judgements[id];
            claim.is_concluded = is_over || judgement.concluded <= now;
            // A name is concluded by the note that instantiates it, which is then the newest line.
            let is_noted = typing.moments.get(now).is_none_or(|(_, note)| note.is_some());
            claim.is_newest = judgement.concluded == now && !is_noted;
            claim.is_selected = session.selected_judgement() == Some(id);
            (claim.rule, claim.has_no_rule) = (judgement.rule, judgement.rule == "no rule");
        }
        if appears <= now && (!is_tree || line.is_in_tree()) {
            claim.is_newest |= appears == now;
            claim.lead = if stage.is_some() { "" } else { line.lead };
            claim.parts = line.parts(typing, look, claim.is_concluded);
            drawn.push(claim);
        }
    }
    let selected = session.selected_judgement();
    let select = handle
        .send
        .reform(move |id| Action::SelectJudgement(Some(id).filter(|_| selected != Some(id))));
    let mut parts = Vec::from_iter(stage.map(|_| heading("1. Constraints")));
    parts.push(claims(drawn, is_tree, &Clicks { toggle, select }));
    parts.push(block("soft given", i_holds(typing).map(|it| paragraph(&it))));
    if let Some(unification) = &typing.unification {
        let (rows, applied) = match stage {
            Some(Stage::Unifying(row)) => (Some(row), None),
            Some(Stage::Applying(count)) => (Some(typing.unification_rows() - 1), Some(count)),
            Some(Stage::Deriving(_)) | None => (None, None),
        };
        if let Some(last) = rows {
            parts.push(heading("2. Unification"));
            parts.push(chain(last, applied.is_none(), &|row| {
                unification_row(unification, row, ROOM)
            }));
        }
        if let (Some(last), Some(ty)) = (applied, &typing.judgements[ROOT].ty) {
            parts.push(heading("3. The solution, applied"));
            parts.push(chain(last, true, &|count| application_row(unification, ty, count, ROOM)));
        }
    }
    frame(is_tree, parts.into_iter().collect())
}

/// The rows up to `last`, with `=` between them.
fn chain(last: usize, is_current: bool, row: &dyn Fn(usize) -> Row) -> Html {
    let first = last.saturating_sub(ROWS);
    let mut rows = Vec::new();
    if first > 0 {
        rows.push(span("soft", format!("… {}", count(first as u64, "earlier line")).into()));
    }
    for index in first..=last {
        let Row { formula: text, label } = row(index);
        let class = if is_current && index == last { "solving newest" } else { "solving" };
        let sign = span("sign", if index == 0 { "" } else { "=" }.into());
        rows.push(block(
            class,
            [sign, span("judgement", formula(&text)), span("rule", label.into())],
        ));
    }
    block("chain", rows)
}
