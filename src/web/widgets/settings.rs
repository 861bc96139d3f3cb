//! The settings of a run and the options of its display, as controls with titles.

use yew::prelude::*;

use super::basic::{Button, block, checkbox, field, heading, select};
use super::ending;
use crate::semantics::{Settings, Substitution};
use crate::session::Action;
use crate::share::Options;
use crate::web::handle::SessionHandle;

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
        "letters" => ("Lambda terms", &["Words are names: λx y.x y", "Letters are names: λxy.xy"]),
        "recursion" => ("Recursion", &["Named functions", "Unroll rec"]),
        "arms" => ("Match arms", &["Skip to the match", "Try one at a time"]),
        "substitution" => {
            ("Substitution", &["Correct", "Wrong: ignores shadowing", "Wrong: captures"])
        }
        "generalize" => {
            ("Generalize", &["Generalize values", "Generalize every let", "Never generalize"])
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
pub fn language(handle: &SessionHandle) -> Html {
    let settings = &handle.session.link.settings;
    let run = handle.session.run().filter(|_| settings.lang.is_none());
    let auto = run.map(|run| format!("{} (auto)", run.program.language.title()));
    titled(
        "lang",
        Settings::words("lang"),
        settings.get("lang"),
        auto.as_deref(),
        handle.set("lang"),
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

/// The settings that are chosen in the menu.
const IN_MENU: [&str; 7] =
    ["order", "recursion", "arms", "fresh", "desugar", "substitution", "letters"];

/// Whether any setting in the menu is away from its default.
pub fn hides_a_change(handle: &SessionHandle) -> bool {
    handle.session.link.settings.changed().iter().any(|(name, _)| IN_MENU.contains(name))
}

/// A trace made with a wrong substitution must never pass for a right one.
pub fn warning(handle: &SessionHandle) -> Option<Html> {
    let fault = match handle.session.link.settings.substitution {
        Substitution::Correct => return None,
        Substitution::IgnoreShadowing => "It ignores shadowing, so these steps may be wrong.",
        Substitution::Capture => "It captures variables, so these steps may be wrong.",
    };
    let mend = handle.on(Action::Set("substitution", "correct".into()));
    let mend = Button::new("small", "Use the correct one").on(mend);
    Some(block("notice warning", [ending::titled("Wrong substitution", fault), mend]))
}

/// The body of the Settings menu.
pub fn menu(handle: &SessionHandle) -> Html {
    let (settings, options) = (&handle.session.link.settings, handle.options());
    let row = |name| field(label(name).into(), choice(name, settings, handle.set(name)));
    let switch = |name, title, on| {
        checkbox(title, on, handle.set(name).reform(|on| if on { "on" } else { "off" }.into()))
    };
    let theme =
        titled("theme", Options::words("theme"), options.get("theme"), None, handle.set("theme"));
    // On a narrow screen, the top bar has no room for the language.
    let language = block("when-narrow", [field(label("lang").into(), language(handle))]);
    let mut rows = vec![heading("Evaluation"), language];
    rows.extend(IN_MENU.map(row));
    rows.extend([
        heading("Display"),
        switch("pairs", "Show e{v/x} on a line of its own", options.pairs),
        switch("fold", "Fold arithmetic into -->*", options.fold),
        switch("types", "Show the type beside each line", options.types),
        switch("lambda", "Write functions as λx.e", options.lambda),
        switch("church", "Label Church numerals and booleans", options.church),
        switch("abbreviate", "Show long rec terms as a letter", options.abbreviate),
        field("Theme".into(), theme),
    ]);
    rows.into_iter().collect()
}
