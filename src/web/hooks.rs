//! Where the page makes room for the views, for practice and for sharing.

use yew::prelude::*;

use super::stage::Stage;
use super::views;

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
    html! { <views::Big ..stage.clone() /> }
}

pub fn compare(stage: &Stage) -> Html {
    html! { <views::Compare ..stage.clone() /> }
}

/// A menu in the header.
pub fn export(stage: &Stage) -> Html {
    views::export_menu(stage)
}

/// Under the current line, in practice mode.
pub fn practice(stage: &Stage) -> Html {
    html! { <super::practice::Panel ..stage.clone() /> }
}

/// Above the controls, in practice mode.
pub fn exercises(stage: &Stage) -> Html {
    super::practice::exercises(stage)
}

pub fn check(stage: &Stage) -> Html {
    html! { <super::practice::Checker ..stage.clone() /> }
}

/// A button in the header, with its dialog.
pub fn share(stage: &Stage) -> Html {
    super::share::button(stage)
}
