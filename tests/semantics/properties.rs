//! Laws of substitution and stepping, over seeded random terms.

use substep::semantics::{
    Outcome, Settings, State, Substitution, Supply, Timeline, binders, same_up_to_renaming,
    substitute,
};
use substep::syntax::{Form, Language, Name, Role, Term};

use crate::settings;
use crate::terms::Generator;

const STRATEGIES: [&str; 5] =
    ["strategy=value", "order=rtl", "strategy=name", "strategy=normal", "strategy=applicative"];

fn samples(count: u64) -> impl Iterator<Item = (Term, Language)> {
    let languages = [Language::Lambda, Language::Core, Language::Ocaml];
    (0..count).map(move |seed| {
        let language = languages[seed as usize % 3];
        (Generator::new(seed, language).open(seed % 2 == 0).term(5 + seed as usize % 30), language)
    })
}

/// The term with each bound name replaced by a number, and `replaced` put in for free variables.
/// Nothing can be captured here, so it is the judge of substitution.
fn nameless(term: &Term, scope: &[Name], replaced: &[(Name, String)]) -> String {
    if let Form::Var(name) | Form::Binder(name) = term.form() {
        let bound = scope.iter().rev().position(|bound| bound == name).map(|n| format!("#{n}"));
        let value = replaced.iter().find(|(x, _)| x == name).map(|(_, value)| value.clone());
        return bound.or(value).unwrap_or(name.to_string());
    }
    let inside = [scope, &binders(term)].concat();
    let children = term.children().iter().enumerate().map(|(index, child)| {
        nameless(child, if term.role(index) == Role::Outside { scope } else { &inside }, replaced)
    });
    format!("{:?}({})", term.form(), children.collect::<Vec<_>>().join(","))
}

/// Gives every binder a name of its own.
fn renamed_apart(term: &Term, scope: &[(Name, Name)], count: &mut u32) -> Term {
    let new = |name: &Name| scope.iter().rfind(|(old, _)| old == name).map_or(*name, |pair| pair.1);
    match term.form() {
        Form::Var(name) => return Term::var(new(name)),
        Form::Binder(name) => return Term::binder(new(name)),
        _ => {}
    }
    let mut inside = scope.to_vec();
    for old in binders(term) {
        *count += 1;
        inside.push((old, Name::new(&format!("apart{count}"))));
    }
    let children = term.children().iter().enumerate().map(|(index, child)| {
        renamed_apart(child, if term.role(index) == Role::Outside { scope } else { &inside }, count)
    });
    term.with_children(children.collect())
}

/// The first lines of a run, while they stay small.
fn lines(term: &Term, language: Language, settings: &Settings) -> Vec<State> {
    let next = |state: &State| state.record().ok().map(|step| step.after);
    let states = std::iter::successors(Some(State::of_term(term, language, settings)), next);
    states.take_while(|state| state.size() < 400).take(25).collect()
}

fn assert_same_lines(left: &[State], right: &[State]) {
    assert_eq!(left.len(), right.len(), "{}", left[0].term());
    for (a, b) in left.iter().zip(right).map(|(a, b)| (a.term(), b.term())) {
        assert!(same_up_to_renaming(&a, &b), "{}\n{a}\n{b}", left[0].term());
    }
}

#[test]
fn substitution_never_captures() {
    let mut captures_avoided = 0;
    for (seed, (body, language)) in (0..).zip(samples(1500)) {
        let value = Generator::new(seed + 9999, language).open(true).term(6);
        for x in body.free_names().names() {
            let expected = nameless(&body, &[], &[(x, nameless(&value, &[], &[]))]);
            let carry_out = |fresh, kind| {
                let mut supply = Supply::new(settings(fresh).fresh, &body);
                nameless(
                    &substitute(&body, &[(x, value.clone())], kind, &mut supply).unwrap(),
                    &[],
                    &[],
                )
            };
            for fresh in ["fresh=prime", "fresh=stream"] {
                assert_eq!(
                    carry_out(fresh, Substitution::Correct),
                    expected,
                    "({body}){{{value}/{x}}}"
                );
            }
            captures_avoided += usize::from(carry_out("", Substitution::Capture) != expected);
        }
    }
    assert!(captures_avoided > 50, "only {captures_avoided} samples could capture");
}

#[test]
fn equality_up_to_renaming_is_equality_without_names() {
    let small = (0..250).map(|seed| Generator::new(seed, Language::Lambda).open(true).term(4));
    let small: Vec<_> = small.map(|term| (nameless(&term, &[], &[]), term)).collect();
    for (a, left) in &small {
        for (b, right) in &small {
            assert_eq!(same_up_to_renaming(left, right), a == b, "{left} and {right}");
        }
    }
}

#[test]
fn stepping_commutes_with_renaming() {
    for (term, language) in samples(600) {
        for words in STRATEGIES {
            // A named function keeps the name that it was given, so only `rec` can be compared.
            let settings = settings(&format!("{words} recursion=rec"));
            let apart = renamed_apart(&term, &[], &mut 0);
            assert_same_lines(
                &lines(&term, language, &settings),
                &lines(&apart, language, &settings),
            );
        }
    }
}

#[test]
fn the_three_kinds_of_fresh_name_agree_up_to_renaming() {
    for (term, language) in samples(600) {
        for strategy in ["name", "normal"] {
            let with = |fresh| {
                let words = format!("strategy={strategy} fresh={fresh} recursion=rec");
                lines(&term, language, &settings(&words))
            };
            assert_same_lines(&with("prime"), &with("stream"));
            assert_same_lines(&with("prime"), &with("gensym"));
        }
    }
}

#[test]
fn the_next_step_depends_only_on_the_term() {
    for (term, language) in samples(600) {
        for settings in STRATEGIES.map(settings) {
            for state in lines(&term, language, &settings) {
                let afresh = state.with_term(state.term(), &settings).window(usize::MAX);
                assert_eq!(afresh.path, state.window(usize::MAX).path, "{}", afresh.term);
                assert_eq!(state.size(), afresh.term.size());
            }
        }
    }
}

#[test]
fn normal_order_takes_the_first_redex_that_free_mode_lists() {
    for (term, language) in samples(900).filter(|(_, language)| *language != Language::Ocaml) {
        for state in lines(&term, language, &settings("strategy=normal")) {
            let taken = state.record().is_ok().then(|| state.window(usize::MAX).path);
            assert_eq!(taken.as_ref(), state.redexes().first(), "{}", state.term());
        }
    }
}

#[test]
fn going_back_and_forward_gives_the_same_terms() {
    for (term, language) in samples(400) {
        let settings = settings("strategy=normal fresh=gensym");
        let forward = lines(&term, language, &settings);
        let texts: Vec<_> = forward.iter().map(|state| state.term().to_string()).collect();
        let mut timeline = Timeline::new(forward[0].clone(), forward.len() as u64 - 1);
        timeline.finish();
        for index in (0..=timeline.len()).rev().chain(0..=timeline.len()) {
            assert_eq!(timeline.state(index).term().to_string(), texts[index as usize]);
            assert_eq!(forward[index as usize].term().to_string(), texts[index as usize]);
        }
    }
}

#[test]
fn desugaring_keeps_the_value() {
    let mut values = 0;
    for (term, language) in samples(1500) {
        let [plain, desugared] = ["recursion=rec", "recursion=rec desugar=on"].map(|words| {
            let mut timeline =
                Timeline::new(State::of_term(&term, language, &settings(words)), 200);
            (timeline.finish(), timeline.last().term())
        });
        assert_eq!(plain.0.word(), desugared.0.word(), "{term}");
        if let Outcome::Value = plain.0 {
            let expected = substep::semantics::prepare::desugar(&plain.1);
            assert!(same_up_to_renaming(&expected, &desugared.1), "{term}");
            values += 1;
        }
    }
    assert!(values > 200, "only {values} samples had a value");
}
