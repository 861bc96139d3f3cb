use substep::limits::SOURCE_BYTES;
use substep::session::Action::*;
use substep::share::Theme;
use substep::syntax::Census;

use super::*;

#[test]
fn an_edit_restarts_the_run_and_the_same_text_does_not() {
    let mut session = open(FACTORIAL, &[("step", "5")]);
    assert_eq!((act(&mut session, [Edit(FACTORIAL.into())]).0, session.edits), (5, 0));
    assert_eq!(act(&mut session, [Edit("1 + 1".into())]), line(0, "1 + 1"));
    assert_eq!((session.furthest(), session.edits), (0, 1));
}

#[test]
fn a_long_run_is_freed_in_slices_after_an_edit() {
    let mut session = open("let rec up n = 1 + up (n + 1) in up 0", &[("step", "60000")]);
    let start = Census::now();
    session.apply(Edit("1 +".into()));
    session.advance(1_000);
    let freed_at_once = -start.growth_since();
    rest(&mut session);
    assert!(10 * freed_at_once < -start.growth_since(), "{freed_at_once}");
}

#[test]
fn a_program_that_cannot_be_read_is_kept_and_every_move_is_harmless() {
    let mut session = open("1 +", &[("step", "3")]);
    for action in [Step, StepInto, Back, Run, Stop, Continue, Play(true), Beat, Pick(vec![0])] {
        session.apply(action);
    }
    assert!(session.problem().is_some() && !session.has_work() && !session.playing);
    assert_eq!((session.step(), session.link.source.as_str()), (0, "1 +"));
}

#[test]
fn a_setting_restarts_the_run_and_a_display_option_does_not() {
    let mut session = open("(fun x -> x * x) (1 + 2)", &[("step", "1")]);
    let unchanged = [set("lambda", "on"), set("theme", "dark"), set("strategy", "value")];
    assert_eq!(act(&mut session, unchanged), line(1, "(fun x -> x * x) 3"));
    assert_eq!(act(&mut session, [set("strategy", "name"), Step]), line(1, "(1 + 2) * (1 + 2)"));
    session.apply(set("lang", "simpl"));
    assert!(session.problem().is_some());
    assert_eq!(act(&mut session, [set("lang", "core")]).0, 0);
}

#[test]
fn a_bad_value_is_one_notice() {
    let mut session = open("1 + 2", &[]);
    act(&mut session, [set("strategy", "lazy"), set("strategy", "lazy")]);
    assert!(matches!(&session.notices[..], [notice] if notice.text.contains("`lazy`")));
    act(&mut session, [Dismiss(7), Dismiss(0)]);
    assert!(session.notices.is_empty());
}

#[test]
fn loading_keeps_the_presentation_and_drops_the_settings() {
    let mut session = open("1", &[("theme", "dark"), ("embed", "on"), ("strategy", "name")]);
    act(&mut session, [Load(Link::new("2"))]);
    let Link { settings, options, .. } = &session.link;
    assert_eq!((options.theme, options.embed, settings.changed().len()), (Theme::Dark, true, 0));
    assert_eq!((session.edits, session.landmarks), (1, 1));
}

#[test]
fn a_file_is_decoded_and_one_that_is_no_program_changes_nothing() {
    let mut session = open("1", &[]);
    let notepad = "\u{feff}2 + 3\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(act(&mut session, [LoadFile(notepad)]).1, "2 + 3");
    let refused = [LoadFile(vec![0x89, 0, 0, 1, 0, 0, 2]), LoadFile(vec![b'1'; SOURCE_BYTES + 1])];
    assert_eq!((act(&mut session, refused).1.as_str(), session.notices.len()), ("2 + 3", 2));
}

#[test]
fn what_belongs_to_a_line_is_left_with_it() {
    let mut session = open("1 + 2 + 3", &[]);
    act(&mut session, [Pick(vec![0]), Highlight(vec![(vec![1], "hint")]), Expand(1), Settle]);
    assert_eq!((session.selection.clone(), session.picks), (Some(vec![0]), 1));
    act(&mut session, [Step]);
    assert!(
        session.selection.is_none() && session.highlights.is_empty() && session.opened.is_empty()
    );
}
