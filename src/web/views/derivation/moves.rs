//! Restart, Back, Step, Run and the slider, for a tab that has steps of its own.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::explain::number;
use crate::session::Action;
use crate::web::handle::SessionHandle;
use crate::web::widgets::{Button, Icon, block, icon};

/// `label` names the slider.
pub fn stepping(handle: &SessionHandle, (step, last): (u64, u64), label: &'static str) -> Html {
    let button = |class, face: Html, tip: &'static str, disabled, action| {
        Button { tip: Some(tip.into()), disabled, ..Button::new(class, face) }.on(handle.on(action))
    };
    let back = Html::from_iter([icon(Icon::LEFT), "Back".into()]);
    let forward = Html::from_iter(["Step".into(), icon(Icon::RIGHT)]);
    let moves = [
        button("", "Restart".into(), "Home", step == 0, Action::Restart),
        button("", back, "Left arrow", step == 0, Action::Back),
        button("primary", forward, "Right arrow", step == last, Action::Step),
        button("run", "Run".into(), "End", step == last, Action::Run),
    ];
    let oninput = handle.send.reform(|event: InputEvent| {
        Action::Slide(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u64)
    });
    let position = html! {
        <div class="position">
            <div class="slider">
                <svg viewBox="0 0 1000 100" preserveAspectRatio="none" aria-hidden="true">
                    <path d="M0 50h1000" /><path class="past" d={format!("M0 50h{}", 1_000 * step / last.max(1))} />
                </svg>
                <input type="range" aria-label={label} min="0" max={last.to_string()}
                    value={step.to_string()} {oninput} />
            </div>
            <span class="count"><b>{number(step)}</b>{format!(" of {}", number(last))}</span>
        </div>
    };
    block("controls", [block("moves", moves), position])
}
