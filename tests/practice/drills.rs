//! Practice mode, without a browser.

use substep::limits::TYPED_NODES;
use substep::practice::{
    Attempt, Claim, Drill, Feedback, Hint, Mistake, Move, Objection, Phase, Progress, Question,
    Summary, TOPICS, exercise, fingerprint,
};
use substep::semantics::{Rule, Settings, State};
use substep::syntax::{Program, parse};

use crate::settings;

struct Student {
    program: Program,
    state: State,
    drill: Drill,
}

impl Student {
    fn new(text: &str) -> Student {
        let program = parse(text, None).unwrap();
        Student {
            state: State::start(&program, &Settings::default()),
            program,
            drill: Drill::default(),
        }
    }

    fn ask<T>(&self, ask: impl FnOnce(&Question) -> T) -> T {
        let step = self.state.record().ok();
        ask(&Question { program: &self.program, state: &self.state, step: step.as_ref() })
    }

    /// Makes a move, and gives the word for what the student is told.
    fn make(&mut self, action: Move) -> &'static str {
        let mut drill = self.drill.clone();
        self.ask(|question| drill.apply(question, action));
        self.drill = drill;
        if self.state.index() < self.drill.progress.line {
            self.state.step().unwrap();
        }
        match &self.drill.feedback {
            None => "",
            Some(Feedback::Right(_)) => "right",
            Some(Feedback::Shown(_)) => "shown",
            Some(Feedback::Objection(Objection::Advice(_))) => "advice",
            Some(Feedback::Objection(Objection::Unreadable(_))) => "unreadable",
            Some(Feedback::Objection(Objection::Wrong(diagnosis))) => diagnosis.mistake.word(),
        }
    }

    fn pick(&mut self, path: &[usize]) -> &'static str {
        self.make(Move::Pick(path.to_vec()))
    }

    fn types(&mut self, text: &str) -> &'static str {
        self.make(Move::Type(text.into()))
    }
}

#[test]
fn typing_only_what_the_redex_steps_to_is_no_mistake() {
    for (program, redex, result, whole) in [
        ("let n = 2 + 3 in n", &[1][..], "5", "let n = 5 in n"),
        ("1 + (if true then 2 * 2 else 0)", &[1], "2 * 2", "1 + 2 * 2"),
        ("((fun x -> x + 1) 4, 0)", &[0], "--> 4 + 1  (apply)", "(4 + 1, 0)"),
    ] {
        let mut student = Student::new(program);
        student.pick(redex);
        assert_eq!(student.types(result), "advice", "{program}");
        assert_eq!(student.types("17 zork"), "unreadable");
        assert_eq!(student.types(whole), "right");
        assert_eq!(student.drill.progress.summary().mistakes, []);
    }
}

#[test]
fn a_wrong_redex_is_diagnosed() {
    for (program, path, told) in [
        ("(1 + 2) * (3 + 4)", &[1][..], "wrong-order"),
        ("(1 + 2) * (3 + 4)", &[], "wrong-order"),
        ("let x = 1 + 2 in x", &[], "substituted-too-early"),
        ("(fun x -> x) (1 + 2)", &[0], "substituted-too-early"),
        ("(fun x -> 1 + 2) 3", &[0, 1], "reduced-under-fun"),
        ("fun x -> 1 + 2", &[1, 0], "reduced-under-fun"),
        ("1 + true", &[], "other"),
        ("(1, 2)", &[0], "advice"),
    ] {
        let mut student = Student::new(program);
        assert_eq!(student.pick(path), told, "{program}");
        assert_eq!(student.drill.progress.phase, Phase::Redex);
    }
}

#[test]
fn a_click_on_a_part_of_the_redex_picks_the_redex() {
    for path in [&[][..], &[0], &[0, 0], &[0, 1], &[1]] {
        let mut student = Student::new("(fun x -> x) 3");
        student.pick(path);
        assert_eq!(student.drill.progress.phase, Phase::Result, "{path:?}");
    }
}

#[test]
fn occurrences_are_picked_and_judged() {
    let mut student = Student::new("let x = 1 in x + (let x = x in x + y)");
    let (first, bound, shadowed, other) = ([2, 0], [2, 1, 1], [2, 1, 2, 0], [2, 1, 2, 1]);
    student.pick(&[]);
    assert_eq!(student.pick(&[0]), "advice");
    student.pick(&first);
    assert_eq!(student.make(Move::Replace), "missed-occurrence");
    student.pick(&bound);
    for (extra, told) in [(shadowed, "ignored-shadowing"), (other, "other")] {
        student.pick(&extra);
        assert_eq!(student.make(Move::Replace), told);
        student.pick(&extra);
    }
    assert_eq!(student.make(Move::Replace), "right");
    assert_eq!(student.drill.progress.line, 1);
}

#[test]
fn a_step_that_renames_must_be_typed() {
    let mut student = Student::new("(fun f -> fun y -> f) (fun x -> y)");
    student.pick(&[]);
    assert!(student.ask(|question| student.drill.is_typing(question)));
    assert_eq!(student.types("fun y -> fun x -> y"), "captured-variable");
    assert_eq!(student.types("fun k -> fun x -> y"), "right");
}

#[test]
fn only_a_wrong_term_counts_as_a_mistake() {
    let mut student = Student::new("let x = 2 in x * 3");
    student.pick(&[]);
    for (text, told) in [
        ("", "unreadable"),
        ("2 *", "unreadable"),
        ("2 * 3 --> 6", "unreadable"),
        ("let x = 2 in x * 3", "advice"),
        ("(x * 3){2/x}", "advice"),
        ("6", "skipped-steps"),
        ("--> (2)*3", "right"),
    ] {
        assert_eq!(student.types(text), told, "{text}");
    }
    assert_eq!(student.drill.progress.summary().mistakes, [Mistake::SkippedSteps]);
}

#[test]
fn the_ending_is_a_question_too() {
    let claims = [Claim::Value, Claim::Stuck, Claim::Exception];
    for (program, right) in [("1", 0), ("1 + true", 1), ("raise Exit", 2), ("1 + 1", 3)] {
        for (index, claim) in claims.into_iter().enumerate() {
            let mut student = Student::new(program);
            student.make(Move::Claim(claim));
            assert_eq!(student.drill.progress.phase == Phase::Done, index == right, "{program}");
        }
    }
}

#[test]
fn hints_come_in_stages() {
    let mut student = Student::new("1 + (2 * 3 + 4)");
    let shown =
        |s: &Student| s.ask(|q| (s.drill.region(q), s.drill.hint_text(q).unwrap_or_default()));
    assert_eq!(shown(&student), (None, "".into()));
    student.make(Move::Hint);
    let (region, text) = shown(&student);
    assert_eq!((region, text.contains("`2 * 3 + 4`")), (Some(vec![1]), true));
    student.make(Move::Hint);
    assert!(shown(&student).1.contains("`primitive`"));
    assert_eq!(student.make(Move::Hint), "shown");
    assert_eq!((student.drill.progress.line, student.drill.progress.summary().shown), (1, 1));
}

#[test]
fn of_a_long_line_only_the_redex_is_retyped() {
    let sum = |nodes: usize| Student::new(&format!("2 * 3{}", " + 1".repeat((nodes - 3) / 2)));
    assert!(!sum(TYPED_NODES - 1).ask(|question| question.types_only_redex()));
    let mut student = sum(TYPED_NODES + 1);
    assert_eq!(student.ask(|question| question.draft(false)), ("2 * 3".into(), 0..5));
    student.pick(&student.ask(|question| question.whole().path));
    assert_eq!((student.types("5"), student.types("6")), ("wrong-arithmetic", "right"));
}

#[test]
fn every_exercise_can_be_finished_by_typing_over_the_redex() {
    for (topic, seed) in TOPICS.iter().flat_map(|topic| (0..9).map(move |seed| (topic, seed))) {
        let mut student =
            Student::new(&exercise(topic.word, Some(1 + seed % 3), Some(seed)).unwrap());
        while let Ok(step) = student.state.record() {
            if step.rule == Rule::Define {
                student.drill.pass(step.after.index(), 0);
                student.state = step.after;
                continue;
            }
            student.pick(&student.ask(|question| question.whole().path));
            let (mut text, redex) = student.ask(|question| question.draft(false));
            text.replace_range(redex, &format!("({})", step.result));
            assert_eq!(student.types(&text), "right", "{text}");
        }
        student.make(Move::Claim(Claim::Value));
        let summary = student.drill.progress.summary();
        assert_eq!(
            (student.drill.progress.phase, summary.unaided),
            (Phase::Done, summary.questions)
        );
    }
}

/// Browsers hold this text under this key. Every later release must read it.
#[test]
fn stored_progress_is_frozen() {
    let stored = "substep practice 1\n4 1 result\nnone\nregion wrong-order other\nanswer\nrule skipped-steps\n";
    let progress = Progress::read(stored).unwrap();
    let current = Attempt { hint: Some(Hint::Rule), mistakes: vec![Mistake::SkippedSteps] };
    assert_eq!((progress.line, progress.phase, &progress.current), (4, Phase::Result, &current));
    let mistakes = vec![Mistake::WrongOrder, Mistake::Other];
    assert_eq!(
        progress.summary(),
        Summary { questions: 3, unaided: 1, hinted: 1, shown: 1, skipped: 1, mistakes }
    );
    assert_eq!(progress.write(), stored);
    // The first is the published FNV-1a value for this text.
    assert_eq!(fingerprint("foobar\n", &Settings::default()), "85944171f73967e8");
    assert_eq!(
        fingerprint("a", &settings("order=rtl")),
        fingerprint("a\norder=rtl", &Settings::default())
    );
    for damaged in [
        "",
        "substep practice 2\n0 0 redex\nnone\n",
        "substep practice 1\n0 0 redex\n",
        &stored[..40],
    ] {
        assert_eq!(Progress::read(damaged), None, "{damaged}");
    }
}
