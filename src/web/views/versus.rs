//! Choosing the settings of the second run of a comparison.

use yew::prelude::*;

use crate::explain::comparison::run_title;
use crate::semantics::Settings;
use crate::share::{Options, Versus};
use crate::web::handle::SessionHandle;
use crate::web::widgets::settings::{choice, label};
use crate::web::widgets::{block, field, menu, select};

/// Differences worth a look, each as the option `vs` and a title.
const PRESETS: [(&str, &str); 12] = [
    ("strategy:value", "Call by value"),
    ("strategy:name", "Call by name"),
    ("strategy:normal", "Normal order"),
    ("strategy:applicative", "Applicative order"),
    ("order:ltr", "Left to right"),
    ("order:rtl", "Right to left"),
    ("desugar:on", "let desugared"),
    ("recursion:rec", "Recursion by rec"),
    ("arms:each", "One arm at a time"),
    ("substitution:correct", "Correct substitution"),
    ("substitution:ignore-shadowing", "Wrong: ignores shadowing"),
    ("substitution:capture", "Wrong: captures"),
];

/// A short list of presets, and a menu that can change any setting of the second run.
pub fn chooser(handle: &SessionHandle, [first, second]: [&Settings; 2]) -> Html {
    let written = |first: &Settings, second: &Settings| {
        let options = Options { vs: Versus::between(first, second), ..Options::default() };
        options.get("vs").unwrap_or_default()
    };
    let current = written(first, &Settings { choices: first.choices.clone(), ..second.clone() });
    let differs = |vs: &str| {
        vs.split_once(':').is_some_and(|(name, word)| first.get(name).as_deref() != Some(word))
    };
    let mut presets: Vec<_> = PRESETS.into_iter().filter(|preset| differs(preset.0)).collect();
    let title = run_title(second, first);
    if !presets.iter().any(|preset| preset.0 == current) {
        presets.push((&current, &title));
    }
    let list = select("Compare with", &presets, &current, handle.set("vs"));
    let (first, second, set) = (first.clone(), second.clone(), handle.set("vs"));
    let each = move || {
        let row = |name: &'static str| {
            let (first, second) = (first.clone(), second.clone());
            let control = choice(
                name,
                &second.clone(),
                set.reform(move |word: String| {
                    let mut second = second.clone();
                    // The control offers only valid words.
                    let _ = second.set(name, &word);
                    written(&first, &second)
                }),
            );
            field(label(name).into(), control)
        };
        let names = ["strategy", "order", "recursion", "arms", "fresh", "desugar", "substitution"];
        names.into_iter().map(row).collect()
    };
    block("tools", [field("Compare with".into(), list), menu("More", each)])
}
