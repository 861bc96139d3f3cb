//! Each limit from both sides, and the long programs that no limit refuses.

use substep::limits::{
    COPIED_MEMBERS, EXPRESSION_NESTING, MODULE_NESTING, PATTERN_NESTING, SCOPE_LAYERS, SOURCE_BYTES,
};
use substep::syntax::parse;
use substep::syntax::source::decode;

fn size(text: &str) -> usize {
    parse(text, None).unwrap_or_else(|error| panic!("{}…: {error}", &text[..40])).term.size()
}

fn refusal(text: &str) -> String {
    parse(text, None).map(drop).expect_err(&text[..40]).to_string()
}

fn nest(open: &str, inside: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inside, &close.repeat(depth)].concat()
}

#[test]
fn brackets_in_an_expression() {
    let brackets = [
        ("(", ")"),
        ("[", "]"),
        ("begin ", " end"),
        ("{a = ", "}"),
        ("f (", ")"),
        ("x{", "/x}"),
        ("[|", "|]"),
        ("a.(", ")"),
    ];
    for (open, close) in brackets {
        size(&nest(open, "1", close, EXPRESSION_NESTING));
        let message = refusal(&nest(open, "1", close, EXPRESSION_NESTING + 1));
        assert!(message.contains(&format!("More than {EXPRESSION_NESTING} brackets")), "{message}");
    }
}

#[test]
fn brackets_in_a_pattern_or_a_type() {
    let places = [
        ("fun ", "(", "x", ")", " -> 1"),
        ("function ", "Some (_, ", "x", ")", " -> 1"),
        ("fun ", "[", "x", "]", " -> 1"),
        ("fun ", "[|", "x", "|]", " -> 1"),
        ("fun ", "{a = ", "x", "}", " -> 1"),
        ("let x : ", "(int * ", "int", ") list", " = 1"),
        ("type t = ", "[`A of ", "int", "]", ""),
    ];
    for (before, open, inside, close, after) in places {
        let text = |depth| [before, &nest(open, inside, close, depth), after].concat();
        size(&text(PATTERN_NESTING));
        for depth in [PATTERN_NESTING + 1, 10 * PATTERN_NESTING] {
            let message = refusal(&text(depth));
            assert!(
                message.contains(&format!("More than {PATTERN_NESTING} brackets")),
                "{message}"
            );
        }
    }
}

/// The stack is a browser's.
#[test]
fn levels_of_modules() {
    std::thread::Builder::new().stack_size(1 << 20).spawn(nest_modules).unwrap().join().unwrap();
}

fn nest_modules() {
    let places = [
        ("", "module M = struct ", "let x = 1", " end", MODULE_NESTING),
        ("", "let module M = struct let x = ", "1", " end in M.x", MODULE_NESTING),
        ("", "fun ?(x = ", "1", ") () -> x", MODULE_NESTING),
        ("module type S = ", "sig module M : ", "sig end", " end", MODULE_NESTING - 1),
        ("module M = ", "(", "List", ")", MODULE_NESTING - 1),
        ("module F ", "(A : sig end) ", "= List", "", MODULE_NESTING - 1),
        ("module F (A : sig end) = A module M = ", "F (", "List", ")", MODULE_NESTING / 2 - 1),
        ("module M = List ", "module M = struct module N = M end ", "", "", MODULE_NESTING - 1),
    ];
    for (before, open, inside, close, most) in places {
        let text = |depth| [before, &nest(open, inside, close, depth)].concat();
        size(&text(most));
        for depth in [most + 1, 100 * most] {
            let message = refusal(&text(depth));
            assert!(message.starts_with("Nested too deeply"), "{open}: {message}");
        }
    }
}

#[test]
fn layers_of_a_scope() {
    let text = |opens| format!("{};; x", "open List open String ".repeat(opens / 2));
    size(&text(SCOPE_LAYERS));
    let message = refusal(&format!("open Char {}", text(SCOPE_LAYERS)));
    assert!(message.contains(&format!("More than {SCOPE_LAYERS} modules")), "{message}");
}

#[test]
fn members_that_are_copied() {
    let values: String = (0..1_000).map(|number| format!("let x{number} = 0 ")).collect();
    let copies = "module N = struct include M end ".repeat(COPIED_MEMBERS / 1_000);
    let text = format!("module M = struct {values} end {copies}");
    size(&text);
    let one_more = text + "include struct include struct let x = 0 end end";
    assert!(refusal(&one_more).contains(&format!("more than {COPIED_MEMBERS} names")));
    // Each line doubles the members of a parameter.
    let doubled = "module type S = sig module A : S module B : S end ".repeat(35);
    let functor = format!("module type S = sig end {doubled} module F (M : S) = struct end");
    assert!(refusal(&functor).starts_with("Modules too large"));
}

#[test]
fn length_of_the_source() {
    let text = |bytes| format!("1{}", " ".repeat(bytes - 1));
    assert_eq!(size(&decode(text(SOURCE_BYTES).as_bytes()).unwrap()), 1);
    assert!(refusal(&text(SOURCE_BYTES + 1)).contains("limit of 2 MB"));
    assert_eq!(decode(text(SOURCE_BYTES + 1).as_bytes()).unwrap_err().title, "Program too long");
}

#[test]
fn a_chain_of_20_000_substitutions_for_a_library_name() {
    assert_eq!(size(&format!("not{}", "{not/not}".repeat(20_000))), 60_001);
}

#[test]
fn a_list_of_100_000_elements() {
    assert_eq!(size(&format!("[{}]", "1;".repeat(100_000))), 200_001);
}

#[test]
fn a_chain_of_20_000_operators() {
    assert_eq!(size(&format!("{}1", "1+".repeat(20_000))), 40_001);
}

/// On this stack, even 100 bytes for each link would overflow.
#[test]
fn no_chain_recurses() {
    std::thread::Builder::new().stack_size(256 << 10).spawn(read_chains).unwrap().join().unwrap();
}

fn read_chains() {
    const LINKS: usize = 3_000;
    let chains = [
        ("", "1 + ", "1", 2),
        ("", "1 :: ", "[]", 2),
        ("", "x; ", "x", 2),
        ("", "- ", "x", 1),
        ("", "f ", "x", 2),
        ("", "let x = 1 in ", "x", 3),
        ("", "let x = 1\n", ";; x", 3),
        ("", "if a then 1 else ", "2", 3),
        ("", "λx.", "x", 2),
        ("", "match x with _ -> ", "1", 4),
        ("function ", "| 1 -> 2 ", "", 3),
        ("function ", "_ :: ", "[] -> 1", 2),
        ("function ", "Some ", "x -> 1", 1),
        ("x", "{1/y}", "", 3),
        ("type t = ", "int -> ", "int", 0),
        ("type t = int ", "list ", "", 0),
        ("", "a.f <- ", "b", 2),
        ("f ", "~x:1 ", "", 2),
        ("fun ", "?(x = 1) ", "-> x", 3),
        ("", "let open List in ", "x", 0),
        ("", "module M = struct let x = 1 end ", "", 3),
        ("module M = struct ", "let x = 1 ", "end", 3),
        ("module type S = sig ", "val x : int ", "end", 0),
        ("", "(* *)", "1", 0),
    ];
    for (before, link, after, nodes) in chains {
        let built = size(&[before, &link.repeat(LINKS), after].concat());
        assert!((nodes * LINKS..nodes * LINKS + 9).contains(&built), "{link}: {built}");
    }
}

#[test]
fn long_unfinished_input_is_refused_for_what_it_lacks() {
    let cases = [
        ("(", "Unclosed `(`"),
        ("[1; ", "Unclosed `[`"),
        ("(* ", "Unclosed comment"),
        ("[@a ", "Unclosed attribute"),
        ("{a|", "Unclosed string"),
        ("let x = ", "Missing expression"),
        ("if a ", "Missing parentheses"),
        ("match (", "Unclosed `(`"),
        ("fun x -> ", "Missing expression"),
        ("[|", "Missing expression"),
        ("while a do ", "Missing expression"),
        ("module M = struct ", "Nested too deeply"),
        ("module M : sig ", "Nested too deeply"),
        ("fun ?(x = ", "Nested too deeply"),
    ];
    for (link, title) in cases {
        let message = refusal(&link.repeat(3_000));
        assert!(message.starts_with(title), "{link}: {message}");
    }
}
