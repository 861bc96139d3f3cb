//! What a student is told: praise, a diagnosis with its differences marked, and the summary.

use yew::prelude::*;

use crate::explain::{self, Code, Marks};
use crate::practice::{Diagnosis, Feedback, Marked, Mistake, Objection, Summary};
use crate::syntax::{Path, Term};
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::{look, pointable};
use crate::web::widgets::ending::{paragraph, titled};
use crate::web::widgets::{block, span};

pub fn feedback(feedback: &Feedback, handle: &SessionHandle) -> Html {
    match feedback {
        Feedback::Right(text) => block("remark right", [titled("Right", text)]),
        Feedback::Shown(text) => block("remark", [titled("The answer", text)]),
        Feedback::Objection(Objection::Advice(text)) => block("remark", [paragraph(text)]),
        Feedback::Objection(Objection::Unreadable(problem)) => {
            let hint = problem.hint.as_deref().map(paragraph);
            block("remark", [titled(&problem.title, &problem.message)].into_iter().chain(hint))
        }
        Feedback::Objection(Objection::Wrong(wrong)) => {
            diagnosis(wrong.mistake.title(), wrong, None, handle)
        }
    }
}

/// In practice mode it keeps the right term, and whatever would give that away, to itself.
pub fn diagnosis(
    title: &str,
    diagnosis: &Diagnosis,
    offer: Option<Html>,
    handle: &SessionHandle,
) -> Html {
    let tells_all = !handle.session.is_practice();
    let text = if tells_all { diagnosis.explanation() } else { diagnosis.message.clone() };
    let row = |label: &'static str, term: &Term, class| {
        let code = marked(term, &diagnosis.differences, class, handle);
        Html::from_iter([span("soft", label.into()), code])
    };
    let rows = [
        diagnosis.written.as_ref().map(|term| row("Your term", term, "wrong")),
        diagnosis
            .expected
            .as_ref()
            .filter(|_| tells_all)
            .map(|term| row("Expected", term, "wanted")),
    ];
    let parts = diagnosis.written.iter().flat_map(|term| {
        diagnosis.differences.iter().filter_map(|path| term.at(path)).take(4).map(explain::quoted)
    });
    // Red would blame a trace that only needs other settings.
    let tone =
        if offer.is_some() && diagnosis.mistake == Mistake::Other { "hinted" } else { "mistaken" };
    let parts = parts.collect::<Vec<_>>().join(", ");
    let spoken = (!parts.is_empty()).then(|| format!("It differs at {}.", explain::plain(&parts)));
    html! {
        <div class={classes!("remark", tone)} data-mistake={diagnosis.mistake.word()}>
            {titled(title, &text)}{block("contrast", rows.into_iter().flatten())}
            {spoken.map(|text| span("visually-hidden", text.into()))}
            {offer.map(|offer| block("offers", [offer]))}
        </div>
    }
}

fn marked(term: &Term, places: &[Path], class: &'static str, handle: &SessionHandle) -> Html {
    let anchors: Vec<_> = places.iter().map(|path| (path.clone(), Marks::NONE)).collect();
    let code = Code::marked(term, &anchors, look(handle.options(), None), &[]);
    let accents: Vec<_> =
        places.iter().filter_map(|path| Some((code.find(path)?, class))).collect();
    pointable(&code, &accents)
}

pub fn summary(summary: &Summary) -> Html {
    let Summary { questions, unaided, hinted, shown, skipped, .. } = *summary;
    let of_all = explain::count(questions as u64, "question");
    let text = match unaided {
        _ if questions == 0 => "There was nothing to predict.".into(),
        _ if unaided == questions => format!("All right at the first try: {unaided} of {of_all}."),
        _ => format!("{unaided} of {of_all} right at the first try, with no hint."),
    };
    let times =
        |mistake: &Mistake| summary.mistakes.iter().filter(|made| *made == mistake).count() as u64;
    let mistakes = Mistake::ALL.iter().map(|mistake| (mistake.title(), times(mistake)));
    let help = [
        ("With a hint", hinted as u64),
        ("Answer shown", shown as u64),
        ("Steps left out", skipped),
    ];
    let tally = mistakes.chain(help).filter(|(_, count)| *count > 0);
    let tally = tally.map(|(title, count)| html! { <li>{title}<b>{format!(" ×{count}")}</b></li> });
    let tally: Vec<Html> = tally.collect();
    let list = (!tally.is_empty()).then(|| html! { <ul class="tally">{for tally}</ul> });
    block("summary", [titled("Finished", &text)].into_iter().chain(list))
}

/// What was said of an answer that is one term or one type.
pub fn judged(Marked { is_right, title, remarks }: &Marked) -> Html {
    let class = match is_right {
        Some(true) => "remark right",
        Some(false) => "remark mistaken",
        None => "remark",
    };
    let line = |(index, text): (usize, &String)| {
        if index == 0 { titled(title, text) } else { paragraph(text) }
    };
    block(class, remarks.iter().enumerate().map(line))
}
