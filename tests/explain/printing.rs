//! A printed term is the term, with no more parentheses than it needs.

use substep::explain::{Code, Look, Piece};
use substep::syntax::print::{self, Style};
use substep::syntax::{Form, Language, Term, parse};

use crate::terms::Generator;
use crate::{beside, identical, term};

fn samples(count: u64) -> impl Iterator<Item = (Term, Language)> {
    use Language::*;
    (0..count).map(|seed| {
        let language = [Simpl, Lambda, Core, Ocaml, Ocaml, Ocaml][seed as usize % 6];
        (Generator::new(seed, language).wild(true).term(3 + seed as usize % 29), language)
    })
}

fn reads_as(text: &str, language: Language, term: &Term) -> bool {
    parse(text, Some(language)).is_ok_and(|program| identical(&program.term, term))
}

#[test]
fn a_printed_term_parses_back_to_itself_at_every_width() {
    let mut wrong = Vec::new();
    for (count, (term, language)) in samples(900).enumerate() {
        let styled = |width, lambda| print::text(&term, Style { width, lambda }, usize::MAX);
        let texts = [term.to_string(), styled(None, true), styled(Some(count % 61), false)];
        wrong.extend(texts.into_iter().filter(|text| !reads_as(text, language, &term)));
    }
    wrong.sort_by_key(String::len);
    assert!(wrong.is_empty(), "{} such as {:#?}", wrong.len(), &wrong[..wrong.len().min(12)]);
}

#[test]
fn a_sign_stays_apart_from_a_number_under_a_substitution() {
    for text in ["-(2{1/x})", "-.(2.5{1/x}{2/y})", "-(2{1/x} y)", "-(2{1/x}.a)", "-2 y{1/x}"] {
        assert_eq!(parse(text, Some(Language::Ocaml)).unwrap().term.to_string(), text);
    }
}

#[test]
fn no_parentheses_can_be_taken_away() {
    let (mut spare, mut tried) = (Vec::new(), 0);
    for (term, language) in samples(480) {
        let text = term.to_string();
        let mut open = Vec::new();
        for (at, c) in text.char_indices().filter(|_| !text.contains('"')) {
            match c {
                '(' => open.push(at),
                ')' => {
                    let start = open.pop().unwrap();
                    let inside = &text[start + 1..at];
                    let bare = format!("{} {inside} {}", &text[..start], &text[at + 1..]);
                    tried += 1;
                    let is_kept = is_tuple(inside)
                        || (language == Language::Ocaml
                            && is_customary(&text[..start], inside, &text[at + 1..]));
                    if !is_kept && reads_as(&bare, language, &term) {
                        spare.push(format!("({inside}) in {text}"));
                    }
                }
                _ => {}
            }
        }
    }
    spare.sort_by_key(String::len);
    assert!(spare.is_empty(), "{} such as {:#?}", spare.len(), &spare[..spare.len().min(25)]);
    assert!(tried > 500, "{tried}");
}

/// Corners where our parser forgives what OCaml refuses, or where no one writes it bare.
fn is_customary(before: &str, inside: &str, after: &str) -> bool {
    let signed = inside.starts_with('-') || inside.parse::<f64>().is_ok();
    before.ends_with("assert ")
        || before.ends_with("Some ")
        || (inside == "None" && after.starts_with('.'))
        || (before.ends_with('{') && after.starts_with(" with"))
        || (signed && (before.ends_with(['-', '.']) || after.starts_with('.')))
        || (signed
            && !inside.contains(' ')
            && (after.starts_with(" ->") || after.starts_with(" =")))
        || inside.rsplit(' ').nth(1) == Some("as")
}

/// A tuple keeps its parentheses, in an expression or a pattern.
fn is_tuple(inside: &str) -> bool {
    parse(&format!("function {inside} -> 0"), Some(Language::Ocaml))
        .map(|function| function.term.child(0).child(0).clone())
        .or_else(|_| parse(inside, Some(Language::Ocaml)).map(|program| program.term))
        .is_ok_and(|term| *term.form() == Form::Tuple)
}

#[test]
fn terms_are_written_as_people_and_the_toplevel_write_them() {
    for (source, printed) in [
        ("((1 + 2)) * (3 + 4)", "(1 + 2) * (3 + 4)"),
        ("(10 - 4) - 3", "10 - 4 - 3"),
        ("10 - (4 - 3)", "10 - (4 - 3)"),
        ("1+-2", "1 + -2"),
        ("f (-3)", "f (-3)"),
        ("((f x) y) (g z)", "f x y (g z)"),
        ("1, 2", "(1, 2)"),
        ("1 :: 2 :: 3 :: []", "[1; 2; 3]"),
        ("f x :: 2 :: []", "f x :: [2]"),
        ("[f x; 2]", "[f x; 2]"),
        ("Some (Some (-1))", "Some (Some (-1))"),
        (
            "(1.0, 1e100, 0.1, 1e-7, 0.30000000000000004)",
            "(1., 1e+100, 0.1, 1e-07, 0.300000000000000044)",
        ),
        (r#"("a\"\n\t\\\001é", '\'', '\200')"#, r#"("a\"\n\t\\\001é", '\'', '\200')"#),
        (
            "type t = { a : int; b : int } ;; { b = 1; a = 2 }",
            "type t = { a : int; b : int } ;; {a = 2; b = 1}",
        ),
        ("lang=ocaml |- let f x y = [x] in f", "let f x y = [x] in f"),
        ("(x + 42){1/x}{f y/z}", "(x + 42){1/x}{f y/z}"),
    ] {
        assert_eq!(term(source).to_string(), printed);
    }
}

#[test]
fn a_reader_gets_parentheses_around_a_last_operand_that_sprawls() {
    let sum = term("0 + (let x = 1 in x)");
    assert_eq!(sum.to_string(), "0 + let x = 1 in x");
    assert_eq!(Code::new(&sum, Look::default()).text(), "0 + (let x = 1 in x)");
}

#[test]
fn lambda_notation_is_optional() {
    let look = Look { lambda: true, ..Look::default() };
    assert_eq!(Code::new(&term("(fun f x -> f x) y"), look).text(), "(λf.λx.f x) y");
}

#[test]
fn lines_stay_within_a_width_that_has_room() {
    for (term, _) in samples(600) {
        let text = print::text(&term, Style { width: Some(100), lambda: false }, usize::MAX);
        assert!(text.lines().all(|line| line.chars().count() <= 100), "{text}");
        assert!(text.lines().all(|line| !line.ends_with(' ') && !line.is_empty()), "{text}");
    }
}

#[test]
fn the_pieces_are_the_text_and_each_node_has_its_range() {
    for (term, _) in samples(600) {
        let code = Code::new(&term, Look { width: Some(30), ..Look::default() });
        let (mut text, mut open, mut seen) = (String::new(), Vec::new(), 0);
        for piece in code.pieces() {
            match piece {
                Piece::Open(id) => {
                    assert_eq!(code.find(&code.path(id)), Some(id));
                    assert!(term.at(&code.path(id)).unwrap().is(code.term(id)));
                    open.push((id, text.len()));
                    seen += 1;
                }
                Piece::Text(_, piece) => text += piece,
                Piece::Close => {
                    let (id, start) = open.pop().unwrap();
                    assert_eq!(code.range(id), start..text.len());
                }
            }
        }
        assert_eq!((text.as_str(), seen), (code.text(), term.size()));
    }
}

#[test]
fn line_breaking() {
    let shown = beside(include_str!("cases/layout.txt"), |case| {
        let style = |width| Style { width: Some(width), lambda: false };
        [56, 32].map(|width| print::text(&term(case), style(width), usize::MAX)).join("\n\n")
    });
    insta::assert_snapshot!(shown);
}

#[test]
fn a_declaration_has_no_bar_before_its_first_constructor() {
    for (source, printed) in [
        ("type e = | A of int | B", "type e = A of int | B"),
        ("type e =\n  | A of int\n  | B\nand f = |C", "type e = A of int | B and f = C"),
        ("type e = private | A", "type e = private A"),
        (
            "type 'a l = 'a list = | [] | (::) of 'a * 'a l",
            "type 'a l = 'a list = [] | (::) of 'a * 'a l",
        ),
        ("type empty = |", "type empty = |"),
        ("type p = [ | `A | `B ]", "type p = [ | `A | `B ]"),
    ] {
        let program = term(&format!("{source} ;; 1"));
        assert_eq!(program.to_string(), format!("{printed} ;; 1"));
        assert!(reads_as(&program.to_string(), Language::Ocaml, &program), "{source}");
    }
}

#[test]
fn a_declaration_breaks_between_its_constructors_and_fields_and_never_inside_one() {
    for (source, lines) in [
        ("type e = | A of int | B", &["type e = A of int | B ;;", "1"][..]),
        (
            "type e = | Add of e * e | Pair of { l : e; r : e } | Tag of [ `A | `B ] and f = F",
            &[
                "type e =",
                "  | Add of e * e",
                "  | Pair of { l : e; r : e }",
                "  | Tag of [ `A | `B ]",
                "and f = F ;;",
                "1",
            ],
        ),
        (
            "type r = { name : string; age : int; }",
            &["type r =", "  { name : string;", "    age : int; } ;;", "1"],
        ),
        (
            "type p = [ `One of int | `Two of int ]",
            &["type p =", "  [ `One of int", "  | `Two of int ] ;;", "1"],
        ),
        ("exception E of int * int * int * int", &["exception E of int * int * int * int ;;", "1"]),
    ] {
        let program = term(&format!("{source} ;; 1"));
        let text = print::text(&program, Style { width: Some(25), lambda: false }, usize::MAX);
        assert_eq!(text.lines().collect::<Vec<_>>(), lines);
        assert!(reads_as(&text, Language::Ocaml, &program), "{text}");
    }
}
