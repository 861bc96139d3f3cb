//! Students' errors and their own fixes, from the data set of *Learning to Blame* (BSD-3), which is
//! read in place and never committed.

use std::ops::Range;

use serde::Deserialize;

use super::*;

#[derive(Deserialize)]
struct Case {
    program: String,
    fix: String,
    changed: Vec<[usize; 2]>,
}

/// A range without the parentheses around it.
fn bare(text: &str, range: Range<usize>) -> Range<usize> {
    let mut depth = 0;
    let closes = text[range.clone()].bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    });
    match range.len() > 2 && closes == Some(range.len() - 1) {
        true => bare(text, range.start + 1..range.end - 1),
        false => range,
    }
}

/// Whether one of the first error's places is code that the student changed.
fn is_blamed_well(Case { program, changed, .. }: &Case) -> bool {
    let places = &checked(program).errors[0].places;
    assert!(places.len() <= 3);
    let mut changed = changed.iter().map(|&[start, end]| bare(program, start..end));
    changed.any(|range| places.iter().any(|place| bare(program, place.span.clone()) == range))
}

#[test]
#[ignore = "needs the nate corpus: set NATE and pass --include-ignored"]
fn corpus_nate_is_refused_with_a_place_that_the_student_changed() {
    let folder = std::env::var("NATE").expect("set NATE to the corpus's folder");
    let text = std::fs::read_to_string(format!("{folder}/sp14.jsonl")).unwrap();
    let cases: Vec<Case> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(cases.len(), 870);
    for Case { program, fix, .. } in &cases {
        assert_eq!(checked(program).verdict, Verdict::IllTyped, "{program}");
        assert_eq!(checked(fix).verdict, Verdict::Typed, "{fix}");
    }
    // The rules for places were chosen on the first half alone.
    for (name, half) in ["first", "second"].into_iter().zip(cases.chunks(cases.len() / 2)) {
        let hits = half.iter().filter(|case| is_blamed_well(case)).count();
        println!("The {name} half: {hits} of {}", half.len());
        assert!(4 * hits >= 3 * half.len());
    }
}
