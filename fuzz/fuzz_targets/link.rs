//! Any text, as a link or a stored draft: whatever opens is written again without loss.

#![no_main]

use substep::share::{Link, draft};

libfuzzer_sys::fuzz_target!(|text: &str| {
    draft::read(text);
    // A checksum stops most changes to a compact link, so the text also goes in as a program.
    let plain = Link::new(text);
    match Link::read(text) {
        Ok(opened) => survives(&opened.link),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    survives(&plain);
});

fn survives(link: &Link) {
    if !link.fits() {
        return;
    }
    for fragment in [link.readable(), link.compact()] {
        let again = Link::read(&fragment).unwrap_or_else(|error| panic!("{fragment}\n{error}"));
        assert_eq!(&again.link, link, "{fragment}");
        assert!(again.ignored.is_empty(), "{fragment}");
    }
}
