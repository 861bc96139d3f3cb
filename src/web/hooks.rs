//! Where the page makes room for the views, for practice and for sharing.

use yew::prelude::*;

use super::stage::Stage;

/// Inside the explanation of the next step.
pub fn unfolding(_stage: &Stage) -> Html {
    Html::default()
}

/// Above line 0, when the program holds an `e{v/x}`.
pub fn written_substitution(_stage: &Stage) -> Html {
    Html::default()
}

/// A card in the side column.
pub fn why(_stage: &Stage) -> Html {
    Html::default()
}

pub fn big(_stage: &Stage) -> Html {
    Html::default()
}

pub fn compare(_stage: &Stage) -> Html {
    Html::default()
}

/// A menu in the header.
pub fn export(_stage: &Stage) -> Html {
    Html::default()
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
