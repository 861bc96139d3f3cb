//! Links come back whole, or say what happened to them.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use substep::limits::{LINK_BYTES, LINK_COMPLAINTS};
use substep::semantics::Settings;
use substep::share::{Link, LinkError, Options, Snippet};

const FORTY_LINES: &str = include_str!("forty_lines.ml");

fn read(fragment: &str) -> Result<Link, LinkError> {
    Link::read(fragment).map(|opened| opened.link)
}

/// Values for a setting or an option.
fn values(name: &str) -> &'static [&'static str] {
    match name {
        "choices" => &["", "0", "0.2.1"],
        "phrase" => &["", "1", "14"],
        "evaluate" => &["", "f 1", "a&b=c d\n%. ="],
        "step" | "type-step" | "env-step" | "max-steps" | "seed" | "difficulty" => {
            &["0", "7", "18446744073709551615"]
        }
        "vs" => &["", "strategy:name", "order:rtl,substitution:capture"],
        "topic" => &["", "if", "a&b=c d\n%.", "on"],
        "env" => &["", "{x:1}", "{s:\"a&b\", f:(fun y -> x)}"],
        "panels" => &["auto", "none", "trace", "editor,why"],
        _ if Settings::has(name) => Settings::words(name),
        _ => Options::words(name),
    }
}

fn links() -> impl Strategy<Value = Link> {
    let source =
        prop_oneof![any::<String>(), "[-a-z%&+=#._ \r\n()]{0,30}", "(let x = 1 in ){0,60}"];
    let picks =
        prop::collection::vec(prop::option::weighted(0.2, 0..60usize), Link::all_names().count());
    (source, picks).prop_map(|(source, picks)| {
        let mut link = Link::new(source);
        for (name, pick) in Link::all_names().zip(picks) {
            if let Some(pick) = pick {
                link.set(name, values(name)[pick % values(name).len()]).unwrap();
            }
        }
        link
    })
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(3110),
        failure_persistence: None,
        ..Config::with_cases(1000)
    })]

    #[test]
    fn both_forms_carry_everything_and_end_in_a_letter_or_digit(link in links()) {
        for fragment in [link.readable(), link.compact()] {
            prop_assert_eq!(read(&fragment), Ok(link.clone()));
            prop_assert!(fragment.ends_with(|c: char| c.is_ascii_alphanumeric()), "{fragment}");
            prop_assert!(fragment.chars().all(|c| c.is_ascii_alphanumeric() || "%&=-_.,:".contains(c)));
        }
    }
}

#[test]
fn a_short_link_is_readable() {
    let mut link = Link::new("1 + 2");
    link.set("lang", "simpl").unwrap();
    link.set("step", "1").unwrap();
    assert_eq!(link.fragment(), "src=1%20%2B%202&lang=simpl&step=1");
}

#[test]
fn forty_lines_fit_in_a_chat_message() {
    assert_eq!(FORTY_LINES.lines().count(), 40);
    let link = Link::new(FORTY_LINES);
    assert!(link.readable().len() > 2_000);
    let address = Snippet::Link.write(&link, "https://www.cs.example.edu/courses/cs3110/substep/");
    assert!(address.len() < 1_000, "{}", address.len());
    assert_eq!(read(address.split_once('#').unwrap().1), Ok(link));
}

#[test]
fn a_link_written_by_hand_is_read_as_meant() {
    for (fragment, source) in [
        ("#src=1+2", "1+2"),
        ("src=let x = 1 in x", "let x = 1 in x"),
        ("src=\"100% sure\"", "\"100% sure\""),
        ("src=%ce%bbx.x", "λx.x"),
        ("lang=simpl&amp;src=1&amp;step=1&", "1"),
        ("src=1&src=2", "2"),
    ] {
        let opened = Link::read(fragment).unwrap();
        assert_eq!((opened.link.source.as_str(), opened.ignored), (source, vec![]));
    }
    assert!(Link::read("src=").unwrap().has_source);
    assert!(!Link::read("theme=dark").unwrap().has_source);
}

#[test]
fn a_compact_link_cut_anywhere_says_so() {
    let fragment = Link::new(FORTY_LINES).compact();
    // The final `z` carries nothing, so the link is whole without it.
    for end in "z=".len()..fragment.len() - 1 {
        assert_eq!(read(&fragment[..end]), Err(LinkError::Cut), "at {end}");
    }
}

#[test]
fn a_readable_link_cut_in_an_escape_says_so() {
    for fragment in ["src=1%20%2", "src=1%20%", "src=%F0%9F"] {
        assert_eq!(read(fragment), Err(LinkError::Cut), "{fragment}");
    }
}

#[test]
fn a_changed_character_never_gives_another_program() {
    let link = Link::new(FORTY_LINES);
    let fragment = link.compact();
    // The four characters after the version hold the length, and a greater one looks like a cut.
    for at in "z=1".len() + 4..fragment.len() - 1 {
        let mut changed = fragment.clone();
        changed.replace_range(at..=at, if &fragment[at..=at] == "A" { "g" } else { "A" });
        let result = read(&changed);
        assert!(result == Err(LinkError::Damaged) || result.as_ref() == Ok(&link), "at {at}");
    }
    assert_eq!(read("z=hello"), Err(LinkError::Damaged));
    assert_eq!(read("src=%FF%20"), Err(LinkError::Damaged));
}

#[test]
fn punctuation_after_a_compact_link_is_ignored() {
    let link = Link::new("1 + 2");
    assert_eq!(read(&format!("{}).", link.compact())), Ok(link));
}

#[test]
fn a_later_version_is_called_newer() {
    assert_eq!(read(&Link::new("1").compact().replace("z=1", "z=2")), Err(LinkError::Newer));
}

#[test]
fn a_link_holds_up_to_the_limit_and_no_more() {
    // The line of parameters ends in a newline, which counts.
    let (largest, over) =
        (Link::new("a".repeat(LINK_BYTES - 1)), Link::new("a".repeat(LINK_BYTES)));
    assert!(largest.fits() && !over.fits());
    assert!(read(&largest.compact()) == Ok(largest));
    assert_eq!(read(&over.compact()), Err(LinkError::Oversized));
    assert!(read(&over.readable()).is_ok());
    assert_eq!(read(&format!("{}a", over.readable())), Err(LinkError::Oversized));
}

#[test]
fn inflating_stops_at_the_limit() {
    // The stream is spoilt near its end, which a reader that went on would call damage.
    let mut fragment = Link::new("a".repeat(3 * LINK_BYTES)).compact();
    let end = fragment.len() - 8;
    fragment.replace_range(end - 40..end, &"_".repeat(40));
    assert_eq!(read(&fragment), Err(LinkError::Oversized));
}

#[test]
fn a_bad_parameter_is_named_and_the_rest_is_kept() {
    let opened = Link::read("src=1&strategy=lazy&colour=red&order=rtl").unwrap();
    assert_eq!(opened.link.readable(), "src=1&order=rtl");
    assert_eq!(
        opened.ignored.iter().map(LinkError::to_string).collect::<Vec<_>>(),
        [
            "`strategy` cannot be `lazy`. It takes one of value, name, normal, applicative, free.",
            "There is no setting called `colour`.",
        ]
    );
}

#[test]
fn complaints_stop_at_their_limit() {
    for count in [LINK_COMPLAINTS, LINK_COMPLAINTS + 1] {
        assert_eq!(Link::read(&"x&".repeat(count)).unwrap().ignored.len(), LINK_COMPLAINTS);
    }
}
