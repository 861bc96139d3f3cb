//! Every format that was ever stored still reads as it did.

use serde_json::Value;
use substep::share::{Link, draft};

fn samples(kind: &str) -> Vec<Value> {
    let frozen: Value = serde_json::from_str(include_str!("frozen.json")).unwrap();
    let samples = frozen[kind].as_array().unwrap().clone();
    assert!(!samples.is_empty());
    samples
}

fn assert_matches(link: &Link, sample: &Value) {
    assert_eq!(link.source, sample["source"]);
    let parameters = link.parameters().into_iter();
    let parameters = parameters.map(|(name, value)| (name, value.unwrap_or("on".into())));
    assert_eq!(Value::from_iter(parameters), sample["parameters"]);
}

#[test]
fn old_links_open() {
    for sample in samples("links") {
        let opened = Link::read(sample["fragment"].as_str().unwrap()).unwrap();
        assert_eq!(opened.ignored, []);
        assert_matches(&opened.link, &sample);
    }
}

#[test]
fn old_drafts_open() {
    for sample in samples("drafts") {
        assert_matches(&draft::read(sample["stored"].as_str().unwrap()).unwrap(), &sample);
    }
}

#[test]
fn a_draft_leaves_out_the_step_and_an_instructors_presentation() {
    let link = Link::read("src=1+2&order=rtl&step=1&readonly&embed&panels=trace").unwrap().link;
    assert_eq!(draft::write(&link), "substep draft 1\norder=rtl\n1+2");
}

#[test]
fn what_is_no_draft_of_a_known_version_is_not_read() {
    for stored in ["", "1 + 2", "substep draft 2\n\n1 + 2", "substep draft 1\n"] {
        assert_eq!(draft::read(stored), None, "{stored}");
    }
}
