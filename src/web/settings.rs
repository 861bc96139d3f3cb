//! The settings of a run and the options of its display, as controls with titles.

use yew::prelude::*;

use super::stage::Stage;
use super::widgets::{block, checkbox, field, heading, select};
use crate::semantics::Settings;
use crate::share::Options;

/// A setting's label, and a title for each of its words.
fn titles(name: &str) -> (&'static str, &'static [&'static str]) {
    match name {
        "lang" => {
            ("Language", &["Any language", "SimPL", "Lambda calculus", "Core OCaml", "OCaml"])
        }
        "strategy" => (
            "Strategy",
            &["Call by value", "Call by name", "Normal order", "Applicative order", "Free choice"],
        ),
        "order" => ("Operand order", &["Left to right", "Right to left"]),
        "fresh" => ("Fresh names", &["Primes: z'", "A stream: $x1", "Gensym: $x1"]),
        "desugar" => ("Desugar let", &["Keep let", "Rewrite to fun"]),
        "recursion" => ("Recursion", &["Named functions", "Unroll rec"]),
        "arms" => ("Match arms", &["Skip to the match", "Try one at a time"]),
        "substitution" => {
            ("Substitution", &["Correct", "Wrong: ignores shadowing", "Wrong: captures"])
        }
        _ => ("Theme", &["As the system", "Light", "Dark"]),
    }
}

pub fn label(name: &str) -> &'static str {
    titles(name).0
}

/// The control for one setting.
pub fn choice(name: &str, settings: &Settings, on_choose: Callback<String>) -> Html {
    titled(name, Settings::words(name), settings.get(name), None, on_choose)
}

/// The choice of language, which names the one that `auto` picked.
pub fn language(stage: &Stage) -> Html {
    let settings = &stage.session.link.settings;
    let run = stage.session.run().filter(|_| settings.lang.is_none());
    let auto = run.map(|run| format!("{} (auto)", run.program.language.title()));
    titled(
        "lang",
        Settings::words("lang"),
        settings.get("lang"),
        auto.as_deref(),
        stage.set("lang"),
    )
}

fn titled(
    name: &str,
    words: &[&str],
    current: Option<String>,
    first_title: Option<&str>,
    on_choose: Callback<String>,
) -> Html {
    let (label, titles) = titles(name);
    let mut options: Vec<_> = words.iter().copied().zip(titles.iter().copied()).collect();
    if let (Some(first), Some(title)) = (options.first_mut(), first_title) {
        first.1 = title;
    }
    select(label, &options, &current.unwrap_or_default(), on_choose)
}

/// The body of the Settings menu.
pub fn menu(stage: &Stage) -> Html {
    let (settings, options) = (&stage.session.link.settings, stage.options());
    let row = |name| field(label(name).into(), choice(name, settings, stage.set(name)));
    let switch = |name, title, on| {
        checkbox(title, on, stage.set(name).reform(|on| if on { "on" } else { "off" }.into()))
    };
    let theme =
        titled("theme", Options::words("theme"), options.get("theme"), None, stage.set("theme"));
    // On a narrow screen, the top bar has no room for the language.
    let language = block("when-narrow", [field(label("lang").into(), language(stage))]);
    let mut rows = vec![heading("Evaluation"), language];
    rows.extend(["order", "recursion", "arms", "fresh", "desugar", "substitution"].map(row));
    rows.extend([
        heading("Display"),
        switch("pairs", "Show e{v/x} on a line of its own", options.pairs),
        switch("fold", "Fold arithmetic into -->*", options.fold),
        switch("lambda", "Write functions as λx.e", options.lambda),
        switch("church", "Label Church numerals and booleans", options.church),
        switch("abbreviate", "Show long rec terms as a letter", options.abbreviate),
        field("Theme".into(), theme),
    ]);
    rows.into_iter().collect()
}
