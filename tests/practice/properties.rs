//! Whatever we print is accepted, and a line changed by a mistake is caught where it is.

use substep::explain::{Layout, Look, trace_text};
use substep::practice::{Check, Mistake, TOPICS, check, exercise, variants};
use substep::semantics::{Outcome, Rule, Settings, State, Timeline, same_up_to_renaming};
use substep::session::examples::Example;
use substep::share::Link;
use substep::syntax::{Language, Program, Term, parse};

use crate::settings;
use crate::terms::Generator;

const SETTINGS: [&str; 11] = [
    "",
    "order=rtl",
    "strategy=name",
    "strategy=normal fresh=stream",
    "strategy=applicative fresh=gensym",
    "strategy=free choices=1.0.2",
    "desugar=on",
    "recursion=rec",
    "arms=each",
    "substitution=ignore-shadowing",
    "strategy=name substitution=capture",
];

fn layouts() -> [Layout; 5] {
    let (plain, look) = (Layout::default(), Look::default());
    [
        plain,
        Layout { pairs: true, look: Look { width: Some(20), ..look }, ..plain },
        Layout { fold: true, look: Look { lambda: true, church: true, ..look }, ..plain },
        Layout { look: Look { abbreviate: true, width: Some(40), ..look }, ..plain },
        Layout {
            pairs: true,
            fold: true,
            look: Look { abbreviate: true, lambda: true, ..look },
            ..plain
        },
    ]
}

/// Programs as a file would give them. `SUBSTEP_SCALE=10` tries ten times as many.
fn random_programs(count: u64) -> impl Iterator<Item = (u64, Program)> {
    let scale: u64 = std::env::var("SUBSTEP_SCALE").map_or(1, |scale| scale.parse().unwrap());
    (0..count * scale).map(|seed| {
        let language = Language::ALL[seed as usize % 4];
        let term = Generator::new(seed, language).open(seed % 3 == 0).term(8 + seed as usize % 13);
        (seed, parse(&term.to_string(), None).unwrap())
    })
}

/// The run, unless it is too long to end in anything but a limit.
fn run(program: &Program, settings: &Settings, steps: u64) -> Option<Timeline> {
    let mut state = State::start(program, settings);
    let stays_small = (0..steps).all(|_| state.step().is_err() || state.size() < 200);
    let mut timeline = Timeline::new(State::start(program, settings), steps);
    (stays_small && !matches!(timeline.finish(), Outcome::Limit(_))).then_some(timeline)
}

fn assert_accepted(text: &str, settings: &Settings, start: Option<&Program>) {
    let verdict = check(text, settings, start);
    assert!(
        verdict.as_ref().is_ok_and(|v| v.correct),
        "{settings:?}\n{text}\n{:?}",
        verdict.map(|v| (v.line, v.message))
    );
}

#[test]
fn every_printed_trace_is_accepted() {
    let mut checked = 0;
    for (seed, program) in random_programs(88) {
        let settings = settings(SETTINGS[seed as usize % SETTINGS.len()]);
        let Some(timeline) = run(&program, &settings, 60) else { continue };
        for (index, layout) in layouts().into_iter().enumerate() {
            let start = Some(&program).filter(|_| index % 2 == 1);
            assert_accepted(&trace_text(&program, &timeline, layout), &settings, start);
        }
        checked += 1;
    }
    assert!(checked > 70, "{checked}");
}

#[test]
fn the_printed_trace_of_every_example_is_accepted() {
    let awkward = [
        "let y = 2;; let z = y + 1 in print_int z;; let w = y;; w",
        "List.mapi (fun i c -> i * c) [5]",
        "Printf.printf \"%4d\" 7",
    ];
    for link in Example::all().map(Example::link).chain(awkward.map(Link::new)) {
        let program = link
            .settings
            .parse(&link.source)
            .unwrap_or_else(|problem| panic!("{problem}\n{}", link.source));
        let mut timeline = Timeline::new(State::start(&program, &link.settings), 40);
        let is_cut_off = matches!(timeline.finish(), Outcome::Limit(_));
        let standalone = Layout { standalone: true, ..Layout::default() };
        for layout in layouts().into_iter().chain([standalone, Layout { fold: true, ..standalone }])
        {
            let text = trace_text(&program, &timeline, layout);
            match is_cut_off {
                true => assert_right_as_far_as_it_goes(&text, &link.settings),
                false => assert_accepted(&text, &link.settings, None),
            }
        }
    }
}

fn assert_right_as_far_as_it_goes(text: &str, settings: &Settings) {
    let verdict = Check::new(text, settings, None).and_then(|it| it.max_steps(Some(200)).finish());
    let message = verdict.map(|verdict| verdict.message);
    assert!(
        message.as_ref().is_ok_and(|it| it.starts_with("Every line is right")),
        "{text}\n{message:?}"
    );
}

fn printed(source: &str, steps: u64, layout: Layout) -> String {
    let program = parse(source, None).unwrap();
    let mut timeline = Timeline::new(State::start(&program, &Settings::default()), steps);
    timeline.finish();
    trace_text(&program, &timeline, layout)
}

#[test]
fn a_trace_printed_up_to_a_limit_is_correct_only_if_its_run_goes_on() {
    let judge = |text: &str| {
        let check = Check::new(text, &Settings::default(), None).unwrap();
        let verdict = check.max_steps(Some(500)).finish().unwrap();
        (verdict.correct, verdict.limit)
    };
    let endless = printed("let rec up n = up (n + 1) in up 0", 9, Layout::default());
    assert_eq!(judge(&endless), (true, false));
    assert_eq!(judge(&endless.replace("up 3", "up 4")), (false, false));
    assert_eq!(judge(&printed("1 + 2 + 3 + 4", 1, Layout::default())), (false, true));
}

#[test]
fn a_printed_trace_with_folded_terms_is_judged_on_what_it_shows() {
    // Each term is either small or far past the size that is printed whole.
    let wide = |part: &str| vec![part; 600].join(", ");
    let huge =
        |part, body| format!("let a = ({}) in let b = ({}) in {body}", wide(part), wide("a"));
    for source in [huge("1", "(3 + 4 + 5, b, b)"), huge("[0]", "(fun c -> 7) (b :: [b])")] {
        for layout in
            [Layout::default(), layouts()[4], Layout { standalone: true, ..Layout::default() }]
        {
            let text = printed(&source, 100, layout);
            assert!(text.contains('…'));
            assert_accepted(&text, &Settings::default(), None);
            let last = text.rfind("\n-->").unwrap();
            let spoilt = format!("{}\n--> (99, …)", &text[..last]);
            assert!(!check(&spoilt, &Settings::default(), None).is_ok_and(|it| it.correct));
        }
    }
}

#[test]
fn a_line_changed_by_a_mistake_is_rejected_there() {
    let mut named = Vec::new();
    let exercises =
        TOPICS.iter().map(|topic| parse(&exercise(topic.word, None, None).unwrap(), None));
    for (seed, program) in random_programs(40).chain(exercises.map(|it| (0, it.unwrap()))) {
        let settings = settings(
            ["", "order=rtl", "strategy=name", "strategy=normal", "recursion=rec"]
                [seed as usize % 5],
        );
        let Some(timeline) = run(&program, &settings, 25) else { continue };
        let states: Vec<State> = (0..=timeline.len()).map(|line| timeline.state(line)).collect();
        let lines: Vec<String> = states.iter().map(|state| state.term().to_string()).collect();
        let plain: Vec<Term> = lines.iter().map(|line| without_sugar(line)).collect();
        let is = |line: usize, term: &Term| {
            plain.get(line).is_some_and(|it| same_up_to_renaming(it, term))
        };
        for (index, state) in states.iter().enumerate().take(6).filter(|it| is_plain_step(it.1)) {
            let skips = states.get(index + 2).filter(|_| is_plain_step(&states[index + 1]));
            let wrong = variants(state).into_iter().map(|variant| (variant.mistake, variant.after));
            let wrong = wrong.chain(skips.map(|state| (Mistake::SkippedSteps, state.clone())));
            let wrong = wrong.map(|(mistake, after)| (mistake, after.term().to_string()));
            let wrong: Vec<_> =
                wrong.map(|(mistake, line)| (mistake, without_sugar(&line), line)).collect();
            for (_, term, line) in
                wrong.iter().filter(|it| !is(index, &it.1) && !is(index + 1, &it.1))
            {
                let later = lines.get(index + 2..).unwrap_or(&[]);
                let text =
                    [&lines[..=index], std::slice::from_ref(line), later].concat().join("\n--> ");
                let verdict = check(&text, &settings, Some(&program)).unwrap();
                let report = format!("{settings:?}\n{text}\n{}", verdict.message);
                assert_eq!(verdict.line, Some(index + 2), "{report}");
                // Two mistakes can give one term, and then either explains it.
                let mistake = verdict.mistake.unwrap();
                let explains = match mistake {
                    Mistake::SkippedSteps => (index + 2..states.len()).any(|line| is(line, term)),
                    _ => wrong.iter().any(|it| it.0 == mistake && same_up_to_renaming(&it.1, term)),
                };
                assert!(explains, "{report}");
                named.push(mistake);
            }
        }
    }
    let stepless =
        [Mistake::SubstitutionAsStep, Mistake::Unfinished, Mistake::Other, Mistake::WrongStore];
    for mistake in Mistake::ALL.iter().filter(|mistake| !stepless.contains(mistake)) {
        assert!(named.contains(mistake), "{mistake:?}");
    }
}

/// A `define` step may be left out, so no mistake is made there.
fn is_plain_step(state: &State) -> bool {
    state.clone().step().ok() != Some(Rule::Define)
}

/// A line as a reader sees it, with `let` and `let rec` taken for sugar.
fn without_sugar(line: &str) -> Term {
    let program = parse(line, Some(Language::Ocaml)).unwrap();
    State::start(&program, &settings("recursion=rec desugar=on")).term()
}

#[test]
fn a_printed_trace_with_an_arrow_for_an_equals_sign_or_without_its_end_is_rejected() {
    let (mut arrows, mut ends) = (0, 0);
    for (_, program) in random_programs(60) {
        let settings = Settings::default();
        let Some(timeline) = run(&program, &settings, 25) else { continue };
        let text = trace_text(&program, &timeline, Layout { pairs: true, ..Layout::default() });
        let lines: Vec<&str> = text.lines().collect();
        let judge =
            |text: String| check(&text, &settings, None).map(|v| (v.line, v.mistake)).unwrap();
        if !matches!(timeline.outcome(), Some(Outcome::Value)) || text.contains("(* define") {
            continue;
        }
        for (index, line) in
            lines.iter().enumerate().skip(2).filter(|(_, line)| line.starts_with("  ="))
        {
            let changed = format!("{}\n-->{}", lines[..index].join("\n"), &line[3..]);
            assert_eq!(
                judge(changed),
                (Some(index + 1), Some(Mistake::SubstitutionAsStep)),
                "{text}"
            );
            arrows += 1;
        }
        if let Some(last) = lines.iter().rposition(|line| line.starts_with("-->")) {
            assert_eq!(
                judge(lines[..last].join("\n")),
                (Some(last), Some(Mistake::Unfinished)),
                "{text}"
            );
            ends += 1;
        }
    }
    assert!(arrows > 20 && ends > 20, "{arrows} {ends}");
}

#[test]
fn a_first_term_that_lies_past_an_arrow_in_words_has_a_place() {
    let text = "(\\p$. p) ((\\q. q) &step=r) -> then the outer\np\n";
    let verdict = check(text, &Settings::default(), None).unwrap();
    assert_eq!(verdict.span.map(|span| &text[span]), Some("p"));
}
