//! Files as people save them, and input that cannot be used.

use std::path::Path;

use serde_json::json;
use substep::limits::SOURCE_BYTES;

use crate::{substep, substep_with_input};

#[test]
fn a_file_gives_the_same_trace_however_it_was_saved() {
    let clean = "(* café *)\nlet x = 1 in\nif x <= 2 then x * 3 else 0";
    let expected = substep(&["trace", "-e", clean]).out;
    let windows = format!("\u{feff}{};;\r\n", clean.replace('\n', "\r\n\t"));
    let pasted = "```ocaml\n# let x\u{a0}= 1 in\nif x ≤ 2 then x × 3 else 0;;\n```\n";
    let saved: [Vec<u8>; 6] = [
        windows.clone().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        clean.chars().map(|c| c as u8).collect(),
        clean.replace('\n', "\r").into(),
        pasted.into(),
    ];
    for (count, bytes) in saved.iter().enumerate() {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("saved {count} é.ml"));
        std::fs::write(&path, bytes).unwrap();
        assert_eq!(substep(&["trace", path.to_str().unwrap()]).out, expected, "file {count}");
        assert_eq!(substep_with_input(&["trace", "-"], bytes).out, expected, "input {count}");
    }
    assert_eq!(substep_with_input(&["trace"], clean.as_bytes()).out, expected);
}

#[test]
fn a_syntax_error_shows_its_place_whatever_ends_the_lines() {
    for end in ["\n", "\r\n", "\r"] {
        let ran =
            substep_with_input(&["eval"], format!("let y = 1 in{end}fun x => x{end}").as_bytes());
        assert_eq!((ran.code, ran.out.as_str()), (2, ""));
        assert!(ran.err.contains("<stdin>:2:7") && ran.err.contains("^^"), "{}", ran.err);
        assert!(!ran.err.contains("let y"), "{}", ran.err);
    }
}

#[test]
fn every_slip_is_reported_in_text_and_json() {
    let slips = ["let x = 1 x + 1", "(1 + 2", "(* open", "let in = 1 in in", "1 +", "", "α\n"];
    for slip in slips.into_iter().chain(["99999999999999999999", "1 +\n\n", "\u{feff})"]) {
        let ran = substep(&["trace", "--lang", "simpl", "--format", "json", "-e", slip]);
        let report = ran.json();
        assert_eq!((ran.code, &report["version"]), (2, &json!(1)), "{slip}");
        assert!(ran.err.contains(report["error"]["message"].as_str().unwrap()), "{}", ran.err);
    }
}

#[test]
fn bad_usage_exits_with_2_and_says_what_is_wrong() {
    for (args, said) in [
        (&["trace", "--strategy", "lazy", "-e", "1"][..], "applicative"),
        (&["trace", "--desugar=maybe", "-e", "1"], "off, on"),
        (&["trace", "--max-steps", "many", "-e", "1"], "many"),
        (&["trace", "no-such-file.ml"], "no-such-file.ml"),
        (&["trace", "1 + 2"], "-e"),
        (&["trace", "."], "Cannot read"),
        (&["trace", "file.ml", "-e", "1"], "cannot be used with"),
        (&["fv", "--format", "svg", "-e", "1"], "no svg format"),
        (&["step"], "step"),
        (&[], "Usage"),
    ] {
        let ran = substep(args);
        assert_eq!((ran.code, ran.out.as_str()), (2, ""), "{args:?}");
        assert!(ran.err.contains(said), "{args:?}: {}", ran.err);
    }
}

#[test]
fn what_is_not_a_program_is_refused() {
    let padded = |bytes: usize| format!("1{}", " ".repeat(bytes - 1)).into_bytes();
    assert_eq!(substep_with_input(&["eval"], &padded(SOURCE_BYTES)).out, "1\n");
    for (bytes, said) in [
        (padded(SOURCE_BYTES + 1), "too long"),
        (padded(10 * SOURCE_BYTES), "too long"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".to_vec(), "Not a text file"),
    ] {
        let ran = substep_with_input(&["eval"], &bytes);
        assert!(ran.code == 2 && ran.err.contains(said), "{}", ran.err);
    }
}
