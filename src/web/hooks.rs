//! Where the page makes room for its larger parts. The light build has stand-ins for most of them.

use yew::prelude::*;

use super::stage::Stage;
use super::widgets::Icon;
use super::{absent, views};

/// As this is a constant, what only the full build draws is not linked into the light one.
pub const FULL: bool = cfg!(feature = "full");

/// Inside the explanation of the next step.
pub fn unfolding(stage: &Stage) -> Html {
    html! { <views::Unfolded stage={stage.clone()} written=false /> }
}

/// Above line 0, when the program holds an `e{v/x}`.
pub fn written_substitution(stage: &Stage) -> Html {
    html! { <views::Unfolded stage={stage.clone()} written=true /> }
}

/// A card in the side column.
pub fn why(stage: &Stage) -> Html {
    html! { <views::WhyCard ..stage.clone() /> }
}

pub fn big(stage: &Stage) -> Html {
    if FULL {
        html! { <views::Big ..stage.clone() /> }
    } else {
        absent::part(stage)
    }
}

pub fn compare(stage: &Stage) -> Html {
    if FULL {
        html! { <views::Compare ..stage.clone() /> }
    } else {
        absent::part(stage)
    }
}

/// A menu in the header.
pub fn export(stage: &Stage) -> Html {
    if FULL { views::export_menu(stage) } else { absent::button(stage, "Export", Some(Icon::DOWN)) }
}

/// Under the current line, in practice mode.
pub fn practice(stage: &Stage) -> Html {
    // In the light build, `exercises` stands in for both.
    html! { if FULL { <super::practice::Panel ..stage.clone() /> } }
}

/// Above the controls, in practice mode.
pub fn exercises(stage: &Stage) -> Html {
    if FULL { super::practice::exercises(stage) } else { absent::part(stage) }
}

pub fn check(stage: &Stage) -> Html {
    if FULL {
        html! { <super::practice::Checker ..stage.clone() /> }
    } else {
        absent::part(stage)
    }
}

/// A button in the header, with its dialog.
pub fn share(stage: &Stage) -> Html {
    if FULL { super::share::button(stage) } else { absent::button(stage, "Share", None) }
}
