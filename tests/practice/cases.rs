//! The traces in `traces/`, written by a model as a student would write them, and model-labelled.
//! A file is named for its verdict. The `courses-` files are in the notations of other courses.
//!
//! A case starts with `%% title`. Lines starting with `%` give its settings (`set`), its assigned
//! program (`start`) or the one in `scope`, and what must come back: `mistake`, `line`, `expected`,
//! a part of the message (`says`), the parts of the student's term that are marked (`differs`), and
//! the settings that it `offers`.

use substep::practice::{Check, Mistake, Verdict};
use substep::semantics::{Settings, same_up_to_renaming};
use substep::syntax::source::decode;
use substep::syntax::{Diagnostic, parse};

struct Case {
    title: String,
    facts: Vec<(String, String)>,
    trace: String,
}

fn cases(name: &str) -> Vec<Case> {
    let path = format!("{}/tests/practice/traces/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let mut cases: Vec<Case> = Vec::new();
    for line in std::fs::read_to_string(path).unwrap().lines() {
        if let Some(title) = line.strip_prefix("%% ") {
            cases.push(Case { title: format!("{name}: {title}"), facts: vec![], trace: "".into() });
        } else if let Some((key, value)) = line.strip_prefix("% ").and_then(|f| f.split_once(' ')) {
            cases.last_mut().unwrap().facts.push((key.into(), value.into()));
        } else {
            cases.last_mut().unwrap().trace += &format!("{line}\n");
        }
    }
    cases
}

impl Case {
    fn facts(&self, key: &'static str) -> impl Iterator<Item = &str> {
        self.facts.iter().filter(move |fact| fact.0 == key).map(|fact| &fact.1[..])
    }

    fn check(&self, text: &str) -> Result<Verdict, Diagnostic> {
        self.check_with(text, &[])
    }

    fn check_with(&self, text: &str, more: &[(&str, String)]) -> Result<Verdict, Diagnostic> {
        let mut settings = Settings::default();
        let own = self.facts("set").filter_map(|pair| pair.split_once(' '));
        for (name, value) in own.chain(more.iter().map(|(name, value)| (*name, &value[..]))) {
            settings.set(name, value).unwrap();
        }
        let program = |key| self.facts(key).next().map(|text| parse(text, settings.lang).unwrap());
        let check = match program("scope") {
            Some(scope) => Check::in_scope_of(text, &settings, &scope),
            None => Check::new(text, &settings, program("start").as_ref()),
        };
        check?.max_steps(Some(500)).finish()
    }

    fn line(&self) -> Option<usize> {
        self.facts("line").next().map(|line| line.parse().unwrap())
    }

    /// What is amiss with the verdict on this case.
    fn fault(&self, mistake: Option<Mistake>) -> Option<String> {
        let verdict = match self.check(&self.trace) {
            Ok(verdict) => verdict,
            Err(problem) => return Some(format!("{}: {problem:?}", self.title)),
        };
        let is_expected = |text: &str| {
            let term = |text| parse(text, None).unwrap().term;
            verdict
                .expected
                .as_deref()
                .is_some_and(|it| same_up_to_renaming(&term(it), &term(text)))
        };
        let marked = verdict.diagnosis.iter().flat_map(|diagnosis| {
            let at = |path: &Vec<usize>| {
                diagnosis.written.as_ref().unwrap().at(path).unwrap().to_string()
            };
            diagnosis.differences.iter().map(at)
        });
        let marked = marked.collect::<Vec<_>>().join(" | ");
        let fits = (verdict.correct, verdict.mistake, verdict.line)
            == (mistake.is_none(), mistake, self.line())
            && !verdict.limit
            && self.facts("says").all(|part| verdict.message.contains(part))
            && self.facts("expected").all(is_expected)
            && self.facts("differs").all(|parts| parts == marked);
        (!fits).then(|| {
            format!("{}: {} [{marked}]", self.title, serde_json::to_string(&verdict).unwrap())
        })
    }
}

fn assert_no_faults(faults: impl Iterator<Item = String>) {
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn each_mistake_is_found_at_its_line() {
    assert_no_faults(Mistake::ALL.iter().flat_map(|&mistake| {
        let cases = cases(mistake.word());
        assert!(cases.len() >= 3, "{}", mistake.word());
        cases.into_iter().filter_map(move |case| case.fault(Some(mistake)))
    }));
}

#[test]
fn untidy_traces_are_accepted() {
    let cases = cases("correct");
    assert!(cases.len() >= 3 * Mistake::ALL.len());
    assert_no_faults(cases.iter().filter_map(|case| case.fault(None)));
}

#[test]
fn right_traces_in_other_courses_notations_are_accepted() {
    assert_no_faults(cases("courses-right").iter().filter_map(|case| case.fault(None)));
}

#[test]
fn wrong_traces_in_other_courses_notations_are_rejected_at_their_line() {
    assert_no_faults(cases("courses-wrong").iter().filter_map(|case| {
        case.fault(Some(case.facts("mistake").find_map(Mistake::from_word).unwrap()))
    }));
}

#[test]
fn the_settings_that_are_offered_make_the_trace_right() {
    assert_no_faults(cases("courses-wrong").iter().filter_map(|case| {
        let offered = case.check(&case.trace).ok()?.settings;
        let words: Vec<_> = offered.iter().map(|(name, value)| format!("{name}={value}")).collect();
        let is_right = case.check_with(&case.trace, &offered).is_ok_and(|it| it.correct);
        let fits = words.join(" ") == case.facts("offers").next().unwrap_or_default()
            && is_right != offered.is_empty();
        (!fits).then(|| format!("{}: {words:?}", case.title))
    }));
}

/// Whatever is passed over as a reason, the terms are not: another last number is always noticed.
#[test]
fn a_right_trace_with_another_result_is_not_accepted() {
    let mut changed = 0;
    for case in cases("courses-right") {
        let message = case.check(&case.trace).map(|it| it.message).unwrap_or_default();
        let value = message.strip_suffix("`.").and_then(|it| it.rsplit('`').next());
        let Some(value) = value.and_then(|it| it.parse::<u32>().ok()) else { continue };
        let is_number = |&(at, digits): &(usize, &str)| {
            let (before, after) = (&case.trace[..at], &case.trace[at + digits.len()..]);
            !before.ends_with(char::is_numeric) && !after.starts_with(char::is_numeric)
        };
        let (digits, mut text) = (value.to_string(), case.trace.clone());
        for (at, digits) in case.trace.rmatch_indices(&digits).filter(is_number) {
            let starts_line =
                case.trace[..at].trim_end_matches(' ').ends_with(['\n', '>', '*', '→', '↦', '⇝']);
            if starts_line && case.trace[..at].contains(['\n', '>']) {
                text.replace_range(at..at + digits.len(), &(value + 100).to_string());
            }
        }
        if text != case.trace {
            assert!(!case.check(&text).is_ok_and(|it| it.correct), "{}\n{text}", case.title);
            changed += 1;
        }
    }
    assert!(changed > 25, "{changed}");
}

#[test]
fn what_cannot_be_read_or_may_be_misread_is_pointed_at_with_no_mistake() {
    assert_no_faults(["unreadable", "misread"].into_iter().flat_map(cases).filter_map(|case| {
        let result = case.check(&case.trace);
        let fits = result.as_ref().is_err_and(|problem| {
            Some(problem.position(&case.trace).line) == case.line()
                && case.facts("says").all(|part| problem.to_string().contains(part))
        });
        (!fits).then(|| format!("{}: {:?}", case.title, result.map(|verdict| verdict.message)))
    }));
}

#[test]
fn encodings_and_line_endings_change_no_verdict() {
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files = Mistake::ALL.iter().map(|mistake| mistake.word()).chain([
        "correct",
        "courses-right",
        "courses-wrong",
        "misread",
    ]);
    for case in files.flat_map(cases).filter(|case| !case.trace.contains('"')) {
        let text = &case.trace;
        let saved: [Vec<u8>; 6] = [
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', " \t\r\n").into(),
            text.replace(' ', "\u{a0}").replace("-->", "\u{200b}⟶").into(),
            text.trim_end().into(),
            utf16(&text.replace('\n', "\r\n")),
        ];
        let json = |text: &str| {
            let verdict = case.check(text).map_err(|it| (it.position(text).line, it.to_string()));
            verdict.map(|verdict| serde_json::to_string(&verdict).unwrap())
        };
        let clean = json(text);
        for (index, bytes) in saved.iter().enumerate() {
            assert_eq!(json(&decode(bytes).unwrap()), clean, "{}, form {index}", case.title);
        }
    }
}

/// Every way to cut a trace short, and to drop one character from it, gets an answer.
#[test]
fn damaged_traces_get_a_verdict_or_a_place() {
    let all = cases("correct").into_iter().chain(cases("courses-right").into_iter().step_by(4));
    for case in all.filter(|case| case.trace.len() < 80) {
        for (at, c) in case.trace.char_indices() {
            let (before, after) = (&case.trace[..at], &case.trace[at + c.len_utf8()..]);
            for text in [before.to_string(), format!("{before}{after}")] {
                let span = case.check(&text).map_or_else(|problem| Some(problem.span), |v| v.span);
                assert!(span.is_none_or(|span| text.get(span).is_some()), "{text}");
            }
        }
    }
}

#[test]
fn the_phrases_before_a_chosen_one_are_in_scope() {
    let mut settings = Settings::default();
    settings.set("evaluate", "sq 2").unwrap();
    let chosen = substep::toplevel::choose("let k = 1 + 2 let sq n = n * n", &settings);
    let program = chosen.ok().unwrap().program;
    let is_right = |text| {
        let verdict = Check::in_scope_of(text, &settings, &program).and_then(Check::finish);
        verdict.is_ok_and(|verdict| verdict.correct)
    };
    assert!(is_right("sq k --> 3 * 3 --> 9"));
    assert!(!is_right("sq k --> 2 * 2 --> 4"));
}

#[test]
fn a_chosen_phrase_adds_its_own_definitions_to_the_earlier_ones() {
    let file = "type t = Z | S of t let k = 1 let k = S Z \
        let rec count n = match n with Z -> 0 | S m -> 1 + count m \
        let twice n = 2 * count n";
    let mut settings = Settings::default();
    settings.set("phrase", "5").unwrap();
    let program = substep::toplevel::choose(file, &settings).ok().unwrap().program;
    let verdict = |text| Check::in_scope_of(text, &settings, &program).unwrap().finish().unwrap();
    assert!(verdict("twice k --> 2 * count (S Z) -->* 2 * (1 + count Z) -->* 2").correct);
    assert!(!verdict("twice k --> 2 * count Z -->* 0").correct);
}
