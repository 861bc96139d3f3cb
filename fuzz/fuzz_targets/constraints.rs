//! Any text, as constraints to unify and as an answer to each exercise on types.

#![no_main]

mod input;

use substep::explain::export::Markup;
use substep::explain::typing::Unified;
use substep::practice::TYPING_TOPICS;
use substep::semantics::Settings;
use substep::toplevel::derive_type;
use substep::types::book::{Relation, Typing};

thread_local! {
    static ASKED: Typing =
        derive_type("fun f -> fun x -> f (x + 1)", &Settings::default(), Relation::Inference)
            .ok()
            .unwrap();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((text, _)) = input::read(bytes) else { return };
    match Unified::read(&text) {
        Ok(unified) => {
            unified.report(&text);
            for markup in [Markup::Text, Markup::Markdown, Markup::Latex] {
                assert!(!unified.write(markup).is_empty());
            }
        }
        Err(error) => input::check_place(&error, &text),
    }
    for (_, _, task) in TYPING_TOPICS {
        assert!(!ASKED.with(|typing| task.mark(typing, Some(&text))).title.is_empty());
    }
});
