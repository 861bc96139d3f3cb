//! The tabs that choose a view, and in an embed the link to the full page.

use yew::prelude::*;

use crate::session::Action;
use crate::share::{Panel, View};
use crate::web::browser::{dom, host};
use crate::web::handle::SessionHandle;
use crate::web::widgets::{Icon, block, icon, truth};

const EAGER_LINK_BYTES: usize = 10_000;

const ORDER: [View; 7] = [
    View::Trace,
    View::Big,
    View::Calls,
    View::Environment,
    View::Types,
    View::Compare,
    View::Check,
];

pub fn title(view: View) -> &'static str {
    match view {
        View::Trace => "Small step",
        View::Big => "Big step",
        View::Calls => "Calls",
        View::Types => "Types",
        View::Environment => "Environment",
        View::Compare => "Compare",
        View::Check => "Check a trace",
    }
}

/// The view on show. Practice has none that would give the next step away.
pub fn current(handle: &SessionHandle) -> View {
    Some(handle.options().view).filter(|&view| is_offered(handle, view)).unwrap_or_default()
}

fn is_offered(handle: &SessionHandle, view: View) -> bool {
    match view {
        View::Trace => true,
        _ if handle.options().present => false,
        View::Big | View::Compare => !handle.session.is_practice(),
        View::Calls if handle.session.is_practice() => false,
        View::Calls => {
            let has_functions = || handle.session.run().is_some_and(|run| run.calls().has_names());
            !handle.is_compact() || handle.options().view == view || has_functions()
        }
        View::Check | View::Types | View::Environment => {
            !handle.is_compact() || handle.options().view == view
        }
    }
}

pub fn bar(handle: &SessionHandle) -> Html {
    let tabs = handle.shows(Panel::Controls).then(|| tabs(handle));
    let full = handle.is_compact().then(|| {
        let session = handle.session.clone();
        // Compressing a long program at every step would be slow, so its link is made only when used.
        let is_short = session.link.source.len() <= EAGER_LINK_BYTES;
        let href = if is_short { host::full_link(&session.link) } else { host::base() };
        let complete = Callback::from(move |event: Event| {
            if let Some(anchor) = dom::closest(&event, "a").filter(|_| !is_short) {
                let _ = anchor.set_attribute("href", &host::full_link(&session.link));
            }
        });
        html! {
            <a class="button quiet full" {href} target="_blank" rel="noopener"
                onclick={complete.reform(Event::from)} onpointerdown={complete.reform(Event::from)}>
                <span>{"Open in full"}</span>{icon(Icon::OUT)}
            </a>
        }
    });
    if tabs.is_none() && full.is_none() {
        return Html::default();
    }
    block("bar", tabs.into_iter().chain(full))
}

fn tabs(handle: &SessionHandle) -> Html {
    let tab = |&view: &View| {
        let selected = view == current(handle);
        html! {
            <button type="button" role="tab" aria-selected={truth(selected)}
                tabindex={if selected { "0" } else { "-1" }}
                onclick={handle.on(Action::Set("view", view.word().into()))}>
                {title(view)}
            </button>
        }
    };
    let views = ORDER.iter().filter(|&&view| is_offered(handle, view));
    let onkeydown = |event| {
        move_between_tabs(&event);
    };
    html! { <div class="tabs" role="tablist" aria-label="View" {onkeydown}>{for views.map(tab)}</div> }
}

fn move_between_tabs(event: &KeyboardEvent) -> Option<()> {
    let tabs = dom::find_all(&dom::closest(event, ".tabs")?, "button");
    let here = tabs.iter().position(|tab| tab.matches(":focus").unwrap_or(false))?;
    let next = match event.key().as_str() {
        "ArrowRight" => here + 1,
        "ArrowLeft" => here + tabs.len() - 1,
        "Home" => 0,
        "End" => tabs.len() - 1,
        _ => return None,
    };
    dom::claim(event);
    let tab = &tabs[next % tabs.len()];
    dom::focus(tab);
    tab.click();
    Some(())
}
