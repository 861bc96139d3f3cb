//! Written traces, their diagnosis, practice mode and the exercises.

mod cases;
mod course;
mod drills;
mod exercises;
mod limits;
mod properties;
#[path = "../support/terms.rs"]
mod terms;

use substep::semantics::Settings;

/// Settings from text such as `strategy=name order=rtl`.
fn settings(text: &str) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in text.split_whitespace().filter_map(|pair| pair.split_once('=')) {
        settings.set(name, value).unwrap();
    }
    settings
}
