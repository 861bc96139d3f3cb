//! Stepping: what each step says, going back, opening premises, and where the two scopes part.

use substep::explain::Look;
use substep::explain::environment::{Derivation, Diagram, origin, parting_sentence, sentence};
use substep::semantics::big::Detail;
use substep::semantics::environment::{Evaluation, Search};
use substep::syntax::parse;

use crate::{COUNTER, SHADOW, lines, moments, run, settings, sum};

fn parting(source: &str) -> Option<(u64, String)> {
    let starts = ["", "scope=dynamic"].map(|scope| run(source, scope).moment(0, None).unwrap());
    let mut search = Search::new(starts);
    search.advance(u64::MAX, u64::MAX);
    assert!(search.index().is_none());
    search.found().map(|parting| (parting.index, parting_sentence(parting)))
}

#[test]
fn each_step_has_a_sentence_and_a_place_in_the_source() {
    let said = moments(&run(SHADOW, "")).map(|machine| {
        let (sentence, span) = (sentence(&machine), origin(&machine).unwrap().span());
        format!("[{}] {}. {}\n", &SHADOW[span], sentence.title, sentence.text)
    });
    insta::assert_snapshot!(said.collect::<String>());
}

#[test]
fn the_scopes_part_at_the_first_lookup_that_finds_different_values() {
    let (index, words) = parting(SHADOW).unwrap();
    assert_eq!(index, run(SHADOW, "").last().unwrap().index);
    assert!(words.contains("defined, and finds `1`") && words.contains("caller, and finds `2`"));
    assert!(
        parting(COUNTER)
            .unwrap()
            .1
            .contains("finds `loc1`. Dynamic scope looks in the caller, and finds `100`")
    );
    assert!(parting("let add x y = x + y in add 1 2").unwrap().1.ends_with("finds nothing."));
    assert!(parting(&sum(3)).is_none());
    // Another binding with the same value changes nothing.
    assert!(parting("let x = 1 in let f y = x in let x = 1 in f 0").is_none());
}

#[test]
fn a_moment_is_the_same_however_it_is_reached() {
    let source =
        "let r = ref [] in for i = 1 to 900 do r := [fun () -> i]; ignore (ref i) done; !r";
    let evaluation = run(source, "");
    assert!(evaluation.last().unwrap().index > 512 * 16);
    for forward in moments(&evaluation).step_by(97) {
        let replayed = evaluation.moment(forward.index, None).unwrap();
        let [forward, replayed] =
            [forward, replayed].map(|it| Diagram::new(&it, Look::default()).text());
        assert_eq!(forward, replayed);
    }
}

#[test]
fn the_same_moment_by_substitution_has_the_terms_that_wait() {
    let evaluation = run(COUNTER, "");
    let mut lookups = moments(&evaluation).filter(|machine| machine.last.holder.is_some());
    let (term, path) = lookups.by_ref().last().unwrap().by_substitution();
    assert_eq!(term.to_string(), "let first = !loc1");
    assert_eq!(term.at(&path).unwrap().to_string(), "loc1");
}

#[test]
fn opening_every_premise_gives_the_whole_derivation() {
    let failing = "let rec f n = if n = 0 then 1 + true else 1 + f (n - 1) in f 3";
    let raising =
        "let rec f n = if n = 0 then raise Exit else 1 + f (n - 1) in try f 3 with Exit -> 0";
    let looping = "let rec f n = f n in 1 + f 0";
    for source in [SHADOW, COUNTER, &sum(4), failing, raising, looping] {
        let (program, little) = (parse(source, None).unwrap(), Detail { judgements: 2, depth: 2 });
        let mut lazy = Evaluation::new(&program, &[], &settings(""), 1_000, little).unwrap();
        while !lazy.advance(10) {}
        while let Some(id) = lazy.judgements().iter().position(|it| it.is_unexpanded) {
            lazy.expand(id);
            while !lazy.advance(10) {}
        }
        let [lazy, whole] =
            [lazy, run(source, "")].map(|it| lines(&Derivation::new(&it, false).unwrap()));
        assert_eq!(lazy, whole);
    }
}
