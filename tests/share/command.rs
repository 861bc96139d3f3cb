//! `substep link`.

use std::io::Write;
use std::process::{Command, Stdio};

use substep::limits::LINK_BYTES;

/// The exit code, the output and the errors.
fn link(arguments: &[&str], base: Option<&str>, input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_substep"));
    command.arg("link").args(arguments).env_remove("SUBSTEP_BASE");
    command.envs(base.map(|base| ("SUBSTEP_BASE", base)));
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = pipes.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let ran = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (ran.status.code().unwrap(), text(ran.stdout), text(ran.stderr))
}

fn printed(arguments: &[&str]) -> String {
    let (code, out, err) = link(arguments, Some("https://a.edu/"), b"");
    assert_eq!((code, err.as_str()), (0, ""));
    out
}

#[test]
fn flags_become_parameters() {
    let flags = "--lang simpl --desugar --step 1 --view big --panels trace,tree --readonly -e 1+2";
    assert_eq!(
        printed(&flags.split(' ').collect::<Vec<_>>()),
        "https://a.edu/#src=1%2B2&lang=simpl&desugar&step=1&view=big&panels=trace,tree&readonly\n"
    );
}

#[test]
fn the_base_is_the_flag_or_the_variable_or_this_computer() {
    assert_eq!(printed(&["-e", "1", "--base", "https://b.edu/s/"]), "https://b.edu/s/#src=1\n");
    assert_eq!(link(&["-e", "1"], None, b"").1, "http://127.0.0.1:8080/#src=1\n");
}

#[test]
fn each_snippet_has_a_flag() {
    let snippet = |flag| printed(&[flag, "-e", "1"]);
    assert!(snippet("--iframe").starts_with("<iframe src=\"https://a.edu/#src=1&embed\""));
    assert!(snippet("--element").ends_with("<substep-stepper>\n1\n</substep-stepper>\n"));
    assert!(snippet("--markdown").ends_with("(https://a.edu/#src=1)\n"));
}

#[test]
fn a_file_from_notepad_gives_the_clean_link() {
    let utf16: Vec<u8> = "\u{feff}1+2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16, "\u{feff}1+2\r\n".as_bytes()] {
        assert_eq!(link(&["-"], Some("https://a.edu/"), bytes).1, printed(&["-e", "1+2"]));
    }
}

#[test]
fn a_program_that_does_not_parse_can_be_asked_about() {
    assert_eq!(printed(&["-e", "1+"]), "https://a.edu/#src=1%2B\n");
}

#[test]
fn bad_usage_is_refused() {
    for (flags, complaint) in [
        (["--step", "two"], "whole number"),
        (["--panels", "plot"], "joined by commas"),
        (["--theme", "pink"], "auto, light, dark"),
        (["--iframe", "--element"], "cannot be used with"),
    ] {
        let (code, out, err) = link(&[flags[0], flags[1], "-e", "1"], None, b"");
        assert_eq!((code, out.as_str()), (2, ""));
        assert!(err.contains(complaint), "{err}");
    }
}

#[test]
fn a_program_too_large_for_a_link_is_refused() {
    let (code, _, err) = link(&["-"], None, "1".repeat(LINK_BYTES).as_bytes());
    assert_eq!(code, 2);
    assert!(err.contains("too large"), "{err}");
}
