//! A file gives the same program in every encoding and with every line ending.

use substep::syntax::source::{decode, join};
use substep::syntax::{Position, parse};

use crate::same;

const PROGRAM: &str = "(* café, naïve *)\nlet s = \"a\nb\" in\n\tlet x = 1 in\n\t(s, x) ;;\n";

fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let utf32 = |unit: fn(u32) -> [u8; 4]| marked.chars().map(u32::from).flat_map(unit).collect();
    vec![
        ("UTF-8", text.into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("UTF-32LE", utf32(u32::to_le_bytes)),
        ("UTF-32BE", utf32(u32::to_be_bytes)),
        ("Latin-1", text.chars().map(|c| u8::try_from(c).unwrap()).collect()),
        ("a DOS end-of-file mark", format!("{text}\u{1a}").into()),
    ]
}

#[test]
fn every_encoding_and_line_ending_gives_the_same_program() {
    let clean = parse(r#"let s = "a\nb" in let x = 1 in (s, x)"#, None).unwrap();
    for ending in ["\n", "\r\n", "\r"] {
        for (name, bytes) in encodings(&PROGRAM.replace('\n', ending)) {
            let read = parse(&decode(&bytes).expect(name), None).expect(name);
            assert!(same(&read.term, &clean.term), "{name} with {ending:?} gives {}", read.term);
        }
    }
}

#[test]
fn curly_quotes_of_windows_1252_are_read() {
    let text = decode(b"\x93a\x94 ^ x\x92").unwrap();
    assert!(same(&parse(&text, None).unwrap().term, &parse("\"a\" ^ x'", None).unwrap().term));
}

#[test]
fn a_file_that_is_not_text_is_refused() {
    for bytes in
        [&b"PK\x03\x04\x14\0\x06\0\x08\0\0\0!\0"[..], b"\xff\xfe1\0 ", b"\xff\xfe\0\xd81\0"]
    {
        assert_eq!(decode(bytes).unwrap_err().title, "Not a text file", "{bytes:?}");
    }
}

#[test]
fn a_place_is_counted_in_the_text_as_it_was_given() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = format!("\u{feff}(* 😀 *){ending}λx → x ≤ )");
        let error = parse(&text, None).unwrap_err();
        assert_eq!(error.position(&text), Position { line: 2, column: 10 });
        let units = text.encode_utf16().count();
        assert_eq!(error.utf16_span(&text), units - 1..units);
    }
}

fn joined(files: &[(&str, &str)]) -> String {
    let owned: Vec<_> = files.iter().map(|&(name, text)| (name.into(), text.into())).collect();
    join(&owned)
}

#[test]
fn each_file_but_the_last_is_a_module_under_its_interface() {
    let files =
        [("src/my-stack.mli", "val x : int\n"), ("src/my-stack.ml", "let x = 1"), ("main.ml", "2")];
    let expected = "module My_stack : sig\nval x : int\nend = struct\nlet x = 1\nend;;\n\n2";
    assert_eq!(joined(&files), expected);
    assert_eq!(joined(&[("only.ml", "1 + 1\n")]), "1 + 1\n");
}

#[test]
fn a_file_comes_after_those_that_it_uses() {
    let files = [("c.ml", "open B;; y"), ("b.ml", "let y = A.x"), ("a.ml", "(* C *) let x = 1")];
    let plain = parse("let A.x = 1 let B.y = A.x;; B.y", None).unwrap().term;
    assert!(same(&parse(&joined(&files), None).unwrap().term, &plain));
    let circle = joined(&[("a.ml", "B.x"), ("b.ml", "A.x")]);
    assert!(circle.starts_with("module A") && circle.ends_with("A.x"), "{circle}");
}
