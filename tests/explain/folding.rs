//! What is too large to show is folded away from the redex, and opens when asked.

use substep::explain::{Code, Line, Look, Marks, Piece, quoted};
use substep::limits::BRIEF_NODES;
use substep::syntax::{Language, Term};

use crate::terms::Generator;
use crate::{beside, drawn, run, term};

fn within(budget: usize) -> Look {
    Look { budget, ..Look::default() }
}

#[test]
fn folded_lines() {
    let cases = "60: let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 500\n\
        1500: let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 500\n\
        9000: List.init 1000 (fun i -> i)\n\
        1: List.length (String.split_on_char 'a' (String.make 500 'a'))\n\
        2: List.length (String.split_on_char 'a' (String.make 500 'a'))\n\
        1: String.make 5000 'a' ^ \"b\"\n\
        40: let rec grow a = grow (a, a) in grow 1\n\
        200: let rec copy n = if n = 0 then [] else n :: copy (n - 1) in copy 100\n\
        150: let rec wrap n = if n = 0 then [] else n :: List.rev (wrap (n - 1)) in wrap 100\n\
        100: (fun x -> x x x) (fun x -> x x x)";
    let shown = beside(cases, |case| {
        let (index, source) = case.split_once(": ").unwrap();
        let index = index.parse().unwrap();
        drawn(&Line::at(&run(source, index).1, index, Marks::REDEX, within(60), &[]).code)
    });
    insta::assert_snapshot!(shown);
}

#[test]
fn a_term_is_whole_up_to_the_budget_and_folded_past_it() {
    let list = term(&format!("[{}]", ["1"; 100].join("; ")));
    assert!(!Code::new(&list, within(list.size())).is_folded());
    assert!(Code::new(&list, within(list.size() - 1)).is_folded());
}

#[test]
fn opening_every_fold_gives_the_whole_term() {
    for seed in 0..50 {
        let mut generator = Generator::new(seed, Language::Ocaml).wild(true);
        let part = generator.term(40).to_string();
        let term = match seed % 5 {
            0 => term(&format!("f {}", ["x"; 90].join(" "))),
            1 => term(&format!("({})", vec!["[1; 2]"; 20 + seed as usize].join(", "))),
            2 => term(&format!("{} {part}", "let a = 1 and b = 2 ;; ".repeat(seed as usize))),
            _ => generator.term(150),
        };
        let (look, mut opened) = (within(10 + seed as usize % 30), Vec::new());
        let mut code = Code::new(&term, look);
        while let Some(fold) = shown(&code).into_iter().find(|&id| code.is_fold(id)) {
            assert!(code.text().contains('…') && !opened.ends_with(&[fold; 2]), "{}", code.text());
            let path = code.path(fold);
            opened.push(fold);
            code = Code::marked(&term, &[], look, &opened);
            assert!(code.find(&path).is_some());
        }
        assert_eq!(code.text(), Code::new(&term, within(usize::MAX)).text());
    }
}

/// A chain of `links` links around a variable, each drawn from a few shapes.
fn chain(seed: u64, links: usize) -> Term {
    const SHAPES: [&str; 16] = [
        "(#) + N",
        "(#) * N",
        "(#) - N",
        "(#) ^ sN",
        "N + (#)",
        "N :: (#)",
        "fN (#)",
        "(#) aN",
        "Some (#)",
        "[#]",
        "(N, (#))",
        "pN; (#)",
        "let xN = N in (#)",
        "(#).next",
        "if cN then N else (#)",
        "match mN with 0 -> N | _ -> (#)",
    ];
    let shapes = [seed, seed / 16, seed / 16].map(|pick| SHAPES[pick as usize % 16]);
    let link = |inner: String, n: usize| {
        shapes[(n + n / 5) % 3].replace('N', &n.to_string()).replace('#', &inner)
    };
    term(&format!("g ({}) last", (0..links).fold("core".into(), link)))
}

/// The words and signs of a node, but for parentheses.
fn words(code: &Code) -> Vec<String> {
    let word = |piece| match piece {
        Piece::Text(_, text) if !matches!(text.trim(), "" | "(" | ")") => Some(text.to_owned()),
        _ => None,
    };
    code.pieces().filter_map(word).collect()
}

/// Whether `whole` is `folded` with words in place of each `…`, or only parentheses.
fn fills_in(folded: &[String], whole: &[String]) -> bool {
    // Whether the folded words so far can stand for each length of the start of `whole`.
    let mut reaches: Vec<bool> = (0..=whole.len()).map(|length| length == 0).collect();
    for word in folded {
        let first = reaches.iter().position(|&reached| reached).unwrap_or(usize::MAX);
        let reach = |length: usize| match word.as_str() {
            "…" => length >= first,
            _ => length > 0 && reaches[length - 1] && whole[length - 1] == *word,
        };
        reaches = (0..=whole.len()).map(reach).collect();
    }
    reaches[whole.len()]
}

#[test]
fn a_folded_term_is_the_whole_term_with_stretches_left_out() {
    let mut folded = 0;
    for seed in 0..512 {
        let term = match seed {
            ..256 => chain(seed, 24 + seed as usize % 7),
            _ => Generator::new(seed, Language::Ocaml).term(120),
        };
        let whole = Code::new(&term, within(usize::MAX));
        for budget in [12, 24, 40] {
            let code = Code::new(&term, within(budget));
            folded += usize::from(code.is_folded());
            assert!(fills_in(&words(&code), &words(&whole)), "{}\n{}", code.text(), whole.text());
        }
    }
    assert!(folded > 1_000, "{folded}");
}

#[test]
fn what_stands_for_one_argument_reads_as_one_argument() {
    for seed in 0..256 {
        let code = Code::new(&chain(seed, 26), within(30));
        // With a name for each `…`, the text must still be `g` applied to two arguments.
        let named = code.text().replace("= …", "= hidden").replace("… in", "let hidden = 0 in");
        let named = named.replace('…', "hidden");
        assert_eq!(term(&named).spine().1.len(), 2, "{}", code.text());
    }
    let nested = term(&format!("f {}1{}", "(0, f ".repeat(20), ")".repeat(20)));
    for budget in 8..40 {
        let text = Code::new(&nested, within(budget)).text().to_owned();
        assert!(!text.contains("f … ") && !text.contains("… f"), "{text}");
    }
}

#[test]
fn a_gap_in_a_sequence_ends_as_its_last_link_does() {
    for (link, gap) in [("a; ", "…; a"), ("let a = 1 in ", "… in let"), ("1 ;; ", "… ;; 1")] {
        let code = Code::new(&term(&format!("{}0", link.repeat(40))), within(24));
        assert!(code.text().contains(gap), "{}", code.text());
    }
}

fn shown(code: &Code) -> Vec<usize> {
    let mut nodes = vec![code.root()];
    let mut next = 0;
    while let Some(&id) = nodes.get(next) {
        nodes.extend(code.children(id));
        next += 1;
    }
    nodes
}

#[test]
fn a_window_on_a_deep_term_keeps_whole_paths_and_opens() {
    let timeline = run("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 2000", 4000).1;
    let line = Line::at(&timeline, 4000, Marks::ALL, Look::default(), &[]);
    let redex = line.code.marked_with(Marks::REDEX).next().unwrap();
    let path = line.code.path(redex);
    assert!(line.state.term().at(&path).unwrap().is(line.state.focus()));
    assert_eq!((path.len(), line.code.find(&path)), (line.state.depth(), Some(redex)));
    assert!(line.code.text().starts_with('…') && line.code.is_fold(line.code.root()));
    let opened = Line::at(&timeline, 4000, Marks::ALL, Look::default(), &[line.code.root()]).code;
    assert!(opened.text().starts_with("2000 + (1999 + ") && opened.find(&path).is_some());
}

#[test]
fn a_long_rec_term_is_a_letter_with_a_key() {
    let source = "recursion=rec |- let rec f = fun n -> if n = 0 then 0 else f (n - 1) in f 1";
    let (timeline, look) = (run(source, 20).1, Look { abbreviate: true, ..Look::default() });
    let code = Line::at(&timeline, 3, Marks::ALL, look, &[]).code;
    assert_eq!(code.text(), "if 1 = 0 then 0 else F (1 - 1)");
    let [(letter, meaning)] = &code.key()[..] else { panic!() };
    assert_eq!(
        format!("{letter} = {}", meaning.text()),
        "F = rec f -> fun n -> if n = 0 then 0 else f (n - 1)"
    );
}

#[test]
fn a_sentence_quotes_a_term_whole_up_to_its_limit() {
    let call = |arguments| quoted(&term(&format!("Some (f{})", " x".repeat(arguments))));
    assert!(!call(BRIEF_NODES / 2 - 1).contains('…'));
    assert!(call(BRIEF_NODES / 2).contains('…'));
}
