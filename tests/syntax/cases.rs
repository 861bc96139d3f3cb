//! Runs the files in `cases/`. Each line is `PROGRAM  ==>  EXPECTED`, or a `//` comment.
//!
//! In a program, `⏎` is a line break, `«…»` marks the place of a message, `⟨a0⟩` is the character
//! with that code, and `simpl: ` in front chooses a language.

use substep::syntax::{Diagnostic, Language, Program, Surroundings, parse, parse_in};
use substep::syntax::{Form, Name};

use crate::{assert_none, same};

pub struct Case {
    pub text: String,
    marked: String,
    language: Option<Language>,
    expected: String,
}

pub fn read(file: &str) -> Vec<Case> {
    let lines = file.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
    let cases: Vec<_> = lines.map(Case::new).collect();
    assert!(!cases.is_empty());
    cases
}

fn expand(text: &str) -> String {
    let mut pieces = text.split('⟨');
    let first = pieces.next().unwrap().to_string();
    let expanded = pieces.fold(first, |text, piece| {
        let (code, rest) = piece.split_once('⟩').unwrap();
        format!("{text}{}{rest}", char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap())
    });
    expanded.replace('⏎', "\n")
}

impl Case {
    fn new(line: &str) -> Case {
        let (program, expected) = line.rsplit_once("  ==>  ").unwrap_or((line, ""));
        let chosen = Language::ALL.into_iter().find_map(|language| {
            Some((Some(language), program.strip_prefix(language.word())?.strip_prefix(": ")?))
        });
        let (language, program) = chosen.unwrap_or((None, program));
        let marked = expand(program);
        Case {
            text: marked.replace(['«', '»'], ""), marked, language, expected: expand(expected)
        }
    }

    fn parse(&self) -> Result<Program, Diagnostic> {
        parse(&self.text, self.language)
    }

    /// The place must be the marked one, and the words must have each part between `…`s.
    fn fault_in(&self, diagnostic: &Diagnostic) -> Option<String> {
        let (text, span, words) = (&self.text, diagnostic.span.clone(), diagnostic.to_string());
        let marked =
            format!("{}«{}»{}", &text[..span.start], &text[span.clone()], &text[span.end..]);
        let right = marked == self.marked
            && diagnostic.hint.as_ref().is_some_and(|hint| !hint.is_empty())
            && self.expected.split(" … ").all(|part| words.contains(part));
        (!right).then(|| format!("{}  ==>  {}\n{marked}  ==>  {words}", self.marked, self.expected))
    }
}

fn check(file: &str, fault: impl Fn(&Case) -> Option<String>) {
    assert_none(read(file).iter().filter_map(fault));
}

fn check_same(file: &str) {
    check(file, |case| {
        let plain = parse(&case.expected, case.language).expect(&case.expected);
        match case.parse() {
            Ok(read) if same(&read.term, &plain.term) => None,
            Ok(read) => Some(format!("{}\nis read as {}", case.text, read.term)),
            Err(error) => Some(format!("{}\n{error}", case.text)),
        }
    });
}

fn check_refused(file: &str) {
    check(file, |case| match case.parse() {
        Ok(read) => Some(format!("{}\nis read as {}", case.text, read.term)),
        Err(error) => case.fault_in(&error),
    });
}

#[test]
fn notation_means_what_it_stands_for() {
    check_same(include_str!("cases/notation.txt"));
}

#[test]
fn modules_are_flattened() {
    check_same(include_str!("cases/flattened.txt"));
}

#[test]
fn slips_in_modules_labels_and_loops_have_their_messages() {
    check_refused(include_str!("cases/modules.txt"));
}

#[test]
fn a_location_is_read_only_in_a_line_of_a_trace() {
    let in_trace = |text| parse_in(text, None, &Surroundings::default().with_locations());
    let filled = in_trace("loc7 <- fun loc2 -> loc2").unwrap().term;
    assert_eq!((filled.form(), filled.child(0).form()), (&Form::Fill, &Form::Location(7)));
    assert!(matches!(filled.child(1).child(1).form(), Form::Var(_)));
    assert!(matches!(parse("!loc7", None).unwrap().term.child(0).form(), Form::Var(_)));
    assert!(parse("loc7 <- 1", None).is_err());
}

#[test]
fn pasted_text_is_the_clean_program() {
    check_same(include_str!("cases/pasted.txt"));
}

#[test]
fn auto_picks_the_first_language_that_fits() {
    check(include_str!("cases/auto.txt"), |case| {
        let picked = case.parse().map_or_else(|e| e.to_string(), |it| it.language.word().into());
        (picked != case.expected).then(|| format!("{}\n{picked}", case.text))
    });
}

#[test]
fn each_slip_has_its_message_at_its_place() {
    check_refused(include_str!("cases/slips.txt"));
}

#[test]
fn a_construct_outside_the_language_is_named() {
    check_refused(include_str!("cases/outside.txt"));
}

#[test]
fn suspect_code_gets_a_note_and_sound_code_gets_none() {
    check(
        include_str!("cases/notes.txt"),
        |case| match &case.parse().expect(&case.text).notes[..] {
            [] if case.expected == "none" => None,
            [note] => case.fault_in(&note.diagnostic),
            notes => Some(format!("{}\nhas {} notes", case.text, notes.len())),
        },
    );
}

#[test]
fn a_name_is_the_librarys_unless_the_program_binds_it() {
    check(include_str!("cases/scope.txt"), |case| {
        let term = case.parse().expect(&case.text).term;
        let used = term.distinct_subterms().filter_map(|node| match node.form() {
            Form::Library(library) => Some(library.name().to_string()),
            Form::Operator(operator) => Some(operator.symbol().into()),
            _ => None,
        });
        let used = format!("[{}]", used.collect::<Vec<_>>().join(" "));
        (used != case.expected).then(|| format!("{}\n{used}", case.text))
    });
}

#[test]
fn with_letters_each_letter_of_a_lambda_term_is_a_variable() {
    check(include_str!("cases/letters.txt"), |case| {
        let spaced = parse(&case.expected, None).expect(&case.expected);
        match parse_in(&case.text, case.language, &Surroundings::default().letters()) {
            Ok(read) if same(&read.term, &spaced.term) => None,
            Ok(read) => Some(format!("{}\nis read as {}", case.text, read.term)),
            Err(error) => Some(format!("{}\n{error}", case.text)),
        }
    });
}

#[test]
fn with_letters_a_message_points_into_the_text_as_given() {
    let text = "(λxy.xy) (λab.ab";
    let error = parse_in(text, Some(Language::Lambda), &Surroundings::default().letters());
    assert_eq!(&text[error.unwrap_err().span.start..], "(λab.ab");
}

#[test]
fn a_message_labels_the_other_place() {
    check(include_str!("cases/labels.txt"), |case| {
        let error = case.parse().expect_err(&case.text);
        let [label] = &error.labels[..] else { return Some(format!("{}\n{error:?}", case.text)) };
        let (span, message) = (label.span.clone(), label.note.clone());
        case.fault_in(&Diagnostic { span, message, ..error })
    });
}

#[test]
fn surroundings_give_names_and_the_order_of_fields() {
    let program = parse("type p = { x : int; y : int } ;; { x = 1; y = 2 }", None).unwrap().term;
    let around = Surroundings::default().declare(&program).bind(Name::new("F"));
    let read = |text| parse_in(text, Some(Language::Ocaml), &around).unwrap().term;
    assert!(same(&read("{ y = 2; x = 1 }"), program.child(0)));
    assert!(matches!(read("F [1]").child(0).form(), Form::Var(_)));
    assert!(matches!(read("G [1]").form(), Form::Construct(_)));
}

#[test]
fn constructors_are_ranked_by_their_latest_declaration() {
    let rank = |text| {
        let term = parse(text, Some(Language::Ocaml)).unwrap().term;
        match term.distinct_subterms().last().unwrap().form() {
            Form::Construct(constructor) => constructor.rank,
            _ => panic!("{text} ends in no constructor"),
        }
    };
    assert_eq!(rank("type t = A | B | C ;; C"), Some(2));
    assert_eq!(rank("type t = A | B and u = B | A ;; A"), Some(1));
    assert_eq!(rank("type t = Some | None ;; None"), Some(1));
    assert_eq!(rank("None"), Some(0));
    assert_eq!(rank("exception E ;; E"), None);
}
