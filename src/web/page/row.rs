//! One line of the trace, with the lines of notation that lead up to it.

use std::rc::Rc;

use yew::prelude::*;

use super::current_line::PrintedLine;
use crate::explain::{self, Code, LineType, Marks};
use crate::session::{Action, Fold, FoldKind};
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{Accents, code, neighbour, pointable, prose};
use crate::web::widgets::memo::Memo;
use crate::web::widgets::{Button, block, span};

/// Church labels that are spelled out under one line.
const MOST_LABELS: usize = 4;

pub struct Row {
    pub printed: Rc<PrintedLine>,
    pub html: Memo,
    standing: Standing,
    /// What the checker said of the line, which is too slow to ask again.
    checked: Option<LineType>,
}

/// What the look of a line depends on, besides its code.
#[derive(PartialEq)]
struct Standing {
    class: &'static str,
    is_lit: bool,
    pairs: bool,
    ty: Option<LineType>,
    fold: Option<Fold>,
    accents: Option<Vec<(usize, &'static str)>>,
}

impl Row {
    /// Only the current line has `accents`. If `old` is still right, it is not drawn again.
    pub fn new(
        handle: &SessionHandle,
        printed: Rc<PrintedLine>,
        accents: Option<&Accents>,
        old: Option<Row>,
    ) -> Row {
        let (session, number) = (&handle.session, printed.number);
        let class = match number > session.step() {
            true if session.line_after(session.step()) == Some(number) => "line later next",
            true => "line later",
            false => "line",
        };
        let checked = printed.look.types.then(|| {
            let same_run = old.as_ref().filter(|old| Rc::ptr_eq(&old.printed.run, &printed.run));
            let known = same_run.and_then(|old| old.checked.clone());
            known.unwrap_or_else(|| explain::line_type(&printed.run.state(number)))
        });
        let standing = Standing {
            ty: checked.clone().map(|ty| match ty {
                LineType::IllTyped(_) if session.is_well_typed() => ty.of_well_typed(),
                _ => ty,
            }),
            class,
            is_lit: session.lit.as_ref().is_some_and(|lines| lines.contains(&number)),
            pairs: handle.options().pairs,
            fold: session.fold_to(number),
            accents: accents.map(<[_]>::to_vec),
        };
        old.filter(|old| old.printed == printed && old.standing == standing).unwrap_or_else(|| {
            Row { html: Memo::new(draw(handle, &printed, &standing)), printed, standing, checked }
        })
    }
}

fn draw(handle: &SessionHandle, printed: &PrintedLine, standing: &Standing) -> Html {
    let PrintedLine { run, number, look, .. } = printed;
    let rule = Html::from(printed.rule.unwrap_or_default());
    let lead = |sign, term: &Code, reason| {
        html! {
            <div class="line lead" data-line={number.to_string()}>{cells(sign, code(term), reason)}</div>
        }
    };
    let (lead, sign, reason) = match (number.checked_sub(1), standing.fold) {
        (None, _) => match explain::rewrite(&run.program, &run.settings, *look) {
            Some(rewrite) => {
                (Some(lead("", &rewrite.written, Html::default())), "  =", rewrite.reason.into())
            }
            None => (None, "", Html::default()),
        },
        (_, Some(fold)) => (None, "-->*", unfolder(handle, fold)),
        (Some(before), None) => {
            let pair =
                standing.pairs.then(|| explain::substitution_line(&run.state(before), *look));
            match pair.flatten() {
                Some(pending) => (Some(lead("-->", &pending, rule)), "  =", "substitution".into()),
                None => (None, "-->", rule),
            }
        }
    };
    let term = match &standing.accents {
        Some(accents) => pointable(&printed.code, accents),
        None => neighbour(&printed.code),
    };
    let is_current = standing.accents.is_some();
    let (lit, inside) =
        (standing.is_lit.then_some("lit"), printed.inside.as_ref().map(|_| "inside"));
    let muted = Some(printed.code.muted_marks()).filter(|muted| !muted.is_empty());
    html! {
        <>
            {lead}
            <div class={classes!(standing.class, lit, inside)} data-muted={muted.map(Marks::words)}
                data-step={number.to_string()} aria-current={is_current.then_some("step")}>
                {cells(sign, term, reason)}{standing.ty.as_ref().map(beside)}{labels(&printed.code)}
                if is_current { {letters(&printed.code)} }
            </div>
        </>
    }
}

fn cells(sign: &'static str, term: Html, reason: Html) -> Html {
    Html::from_iter([span("arrow", sign.into()), span("term", term), span("rule", reason)])
}

/// The type beside a line. One that has none says why when it is pointed at.
fn beside(ty: &LineType) -> Html {
    let (class, why) = match ty {
        LineType::Typed { .. } => ("line-type", None),
        LineType::IllTyped(why) => ("line-type refused", Some(explain::plain(why))),
        LineType::Unknown(why) => ("line-type soft", Some(explain::plain(why))),
    };
    html! { <span {class} title={why}>{ty.remark().trim_start_matches("- ")}</span> }
}

/// The button that shows the steps of a `-->*`.
fn unfolder(handle: &SessionHandle, fold: Fold) -> Html {
    let what = match fold.kind {
        FoldKind::Library => "library",
        FoldKind::Arithmetic => "arithmetic",
        FoldKind::Skipped => "skipped",
    };
    let face = format!("{what} ×{}", explain::number(fold.to - fold.from));
    let tip =
        format!("Show the {} folded into this line", explain::count(fold.to - fold.from, "step"));
    Button { tip: Some(tip.into()), ..Button::new("unfold", face) }
        .on(handle.on(Action::Unfold(fold.from)))
}

/// What the Church numerals and booleans in a line stand for.
fn labels(line: &Code) -> Option<Html> {
    let mut sentences: Vec<String> = Vec::new();
    for (id, label) in line.labels() {
        let text = line.text()[line.range(id)].split_whitespace().collect::<Vec<_>>().join(" ");
        let sentence = match text.len() {
            _ if id == line.root() => format!("This is {label}."),
            ..60 => format!("{} is {label}.", explain::quote(&text)),
            _ => format!("{} is {label}.", explain::quoted(line.term(id))),
        };
        if sentences.len() < MOST_LABELS && !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }
    (!sentences.is_empty()).then(|| html! { <p class="aside">{prose(&sentences.join(" "))}</p> })
}

/// What the letters in a line stand for.
fn letters(line: &Code) -> Html {
    let entry = |(letter, term): (String, Code)| {
        block("aside", [prose(&format!("where `{letter}` is ")), code(&term)])
    };
    line.key().into_iter().map(entry).collect()
}
