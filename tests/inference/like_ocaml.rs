//! The rules beyond the book's give OCaml's types, and the checker's.

use substep::syntax::Language;
use substep::types::{Verdict, check};

use super::*;
use crate::terms::Generator;

const HOMEWORK: &str = include_str!("../cases/homework.ml");

#[test]
fn each_rule_gives_the_type_that_ocaml_gives() {
    let programs = Vec::from_iter(include_str!("programs.txt").lines());
    for (program, (_, reply)) in programs.iter().zip(ocaml::replies(&programs)) {
        let answer = reply.lines().rfind(|line| line.starts_with("- : "));
        let answer = answer.filter(|_| !reply.contains("Error"));
        let expected = answer.map(|line| renamed(line[4..].split(" = ").next().unwrap()));
        // OCaml keeps the names of abbreviations, which unification writes out.
        let expected = expected.map(|ty| ty.replace("int pair", "int * int"));
        for relation in [Relation::Inference, Relation::Checking] {
            assert_eq!(type_of(&derive(program, "lang=ocaml", relation)), expected, "{program}");
        }
    }
}

#[test]
fn each_phrase_of_a_file_gets_the_checkers_type() {
    let items = check(HOMEWORK, None).unwrap().items;
    assert_eq!(items.len(), 8);
    for item in items {
        let found = type_of(&infer(HOMEWORK, &format!("phrase={}", item.phrase)));
        assert_eq!(found, Some(renamed(&item.ty.to_string())), "{}", item.name);
    }
    assert_eq!(type_of(&infer(HOMEWORK, "")).unwrap(), "unit");
    let settings = Settings { evaluate: "fun l -> height (of_list l)".into(), ..settings("") };
    let typing = derive_type(HOMEWORK, &settings, Relation::Inference).unwrap();
    assert_eq!(type_of(&typing).unwrap(), "int list -> int");
}

#[test]
fn a_weak_variable_of_an_earlier_phrase_has_one_type() {
    let source = "let r = ref [] ;; let put x = r := [x] in put 1; put true";
    assert_eq!(type_of(&infer(source, "phrase=2")), None);
    assert_eq!(type_of(&infer(&source.replace("true", "2"), "phrase=2")).unwrap(), "unit");
}

#[test]
fn inference_and_the_checker_agree_on_random_terms() {
    let (mut typed, mut refused) = (0, 0);
    for seed in 0..1_200 {
        let language = [Language::Lambda, Language::Core, Language::Ocaml][seed as usize % 3];
        let mut generator = Generator::new(seed, language);
        let size = 4 + generator.below(24);
        let mut source = generator.term(size).to_string();
        // A constant of another type makes most typed programs ill-typed.
        if seed % 2 == 0 {
            source = source.replacen(["1", "2", "true", "[]"][generator.below(4)], " \"s\" ", 1);
        }
        let settings = settings("lang=ocaml");
        let (Ok(checked), Ok(typing)) =
            (check(&source, settings.lang), derive_type(&source, &settings, Relation::Inference))
        else {
            continue;
        };
        let expected = match checked.verdict {
            Verdict::Typed => Some(renamed(&checked.items.last().unwrap().ty.to_string())),
            Verdict::IllTyped => None,
            _ => continue,
        };
        assert_eq!(type_of(&typing), expected, "{source}");
        assert_eq!(
            type_of(&derive(&source, "lang=ocaml", Relation::Checking)),
            expected,
            "{source}"
        );
        *(if expected.is_some() { &mut typed } else { &mut refused }) += 1;
    }
    assert!(typed > 400 && refused > 200, "{typed} typed and {refused} refused");
}

#[test]
fn the_settings_of_generalize_part_on_the_two_classic_programs() {
    let id = "let id = fun x -> x in let a = id 0 in id true";
    let cell = "let r = ref (fun x -> x) in r := (fun x -> x + 1); !r true";
    for (setting, expected) in
        [("never", [false, false]), ("values", [true, false]), ("always", [true, true])]
    {
        let is_typed =
            |source| infer(source, &format!("generalize={setting}")).solved_type().is_some();
        assert_eq!([id, cell].map(is_typed), expected, "{setting}");
    }
    let hint = report(id, "generalize=never")["error"]["hint"].to_string();
    assert!(hint.contains("OCaml accepts this program. It generalizes"), "{hint}");
}

#[test]
fn a_construct_with_no_rule_is_refused_by_name_at_its_place() {
    for (source, name, place) in [
        ("type r = { a : int } ;; fun x -> x.a", "a record", "x.a"),
        ("fun x -> while x do () done", "a `while` loop", "while x do () done"),
        ("fun x -> [| x |]", "an array", "[| x |]"),
        ("fun ~x -> x", "a labelled parameter", "~x"),
        ("fun x -> `A x", "a polymorphic variant", "`A"),
        ("Printf.printf \"%d\" 1", "a format string", "Printf.printf"),
        ("Option.value None", "a function with labels", "Option.value"),
        ("(x + 1){2/x}", "a substitution", "(x + 1){2/x}"),
    ] {
        let Err(substep::toplevel::Refusal::Program(problem)) =
            derive_type(source, &settings(""), Relation::Inference)
        else {
            panic!("{source} is not refused");
        };
        assert!(problem.message.contains(name), "{problem}");
        assert_eq!(&source[problem.span], place);
    }
}

#[test]
fn every_constraint_and_failure_knows_its_source() {
    let source = "(* é𝜆 *) fun x -> if x then [1; x] else []";
    let (found, units) = (report(source, ""), Vec::from_iter(source.encode_utf16()));
    let text = |range: &Value| {
        let [start, end] = [0, 1].map(|side| range[side].as_u64().unwrap() as usize);
        String::from_utf16(&units[start..end]).unwrap()
    };
    let origins = Vec::from_iter(found["origins"].as_array().unwrap().iter().map(text));
    assert_eq!(origins, ["x", "[1; x]", "[]", "1", "x"]);
    assert_eq!(
        (text(&found["error"]["range"]), &found["error"]["column"]),
        ("x".into(), &33.into())
    );
}

#[test]
fn letters_and_capitals_are_read_as_a_run_reads_them() {
    assert_eq!(type_of(&infer("λxy.xy", "letters=on")).unwrap(), "('0 -> '1) -> '0 -> '1");
    assert_eq!(type_of(&infer("let K = λx.λy.x in K K", "")).unwrap(), "'0 -> '1 -> '2 -> '1");
}
