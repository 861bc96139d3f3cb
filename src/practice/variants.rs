//! Each named mistake as a deliberately wrong variant of `-->`. A variant bends one thing, such as
//! the place of the redex or the kind of substitution, and leaves the rest to the real rules.

use super::Mistake;
use super::order::out_of_turn;
use crate::limits::{DIAGNOSED_NODES, DIAGNOSED_REDEXES};
use crate::semantics::context::{Callee, callee};
use crate::semantics::values::truth;
use crate::semantics::{Rule, Settings, State, Step, Substitution, Window, same_up_to_renaming};
use crate::syntax::{Constant, Form, Operator, Path, Term};

/// A wrong step.
#[derive(Clone)]
pub struct Variant {
    pub mistake: Mistake,
    pub after: State,
    pub(super) twist: Twist,
}

/// What was bent.
#[derive(Clone)]
pub(super) enum Twist {
    Substitution,
    /// The step was taken at this path.
    Place(Path),
    /// This operation was carried out, though it is no subterm.
    Grouping(Term),
    Choice,
    Result,
}

/// The wrong steps that the named mistakes give from this state. Skipping steps needs no variant.
pub fn variants(state: &State) -> Vec<Variant> {
    if state.size() > DIAGNOSED_NODES {
        return Vec::new();
    }
    let mut search = Variants { state, whole: state.window(usize::MAX), found: Vec::new() };
    let right = state.record().ok().filter(|step| step.after.size() <= DIAGNOSED_NODES);
    if let Some(step) = &right {
        search.substitute_wrongly(step);
        search.choose_wrongly(step);
        search.miscalculate(step);
    }
    search.step_elsewhere();
    search.regroup();
    let right = right.map(|step| step.after.term());
    search.found.retain(|variant| {
        variant.after.size() <= DIAGNOSED_NODES
            && !right
                .as_ref()
                .is_some_and(|right| same_up_to_renaming(right, &variant.after.term()))
    });
    search.found
}

struct Variants<'a> {
    state: &'a State,
    whole: Window,
    found: Vec<Variant>,
}

impl Variants<'_> {
    fn substitute_wrongly(&mut self, step: &Step) {
        if step.account.substitutions.is_empty() {
            return;
        }
        for (mistake, substitution) in [
            (Mistake::IgnoredShadowing, Substitution::IgnoreShadowing),
            (Mistake::CapturedVariable, Substitution::Capture),
        ] {
            let settings = Settings { substitution, ..self.state.settings().clone() };
            let bent = self.state.with_term(self.whole.term.clone(), &settings);
            self.step_at(mistake, Twist::Substitution, &bent, &self.whole.path.clone());
        }
        let untouched =
            step.account.substitutions.iter().try_fold(step.result.clone(), |term, s| {
                term.replace_at(&s.result_path, s.body.clone())
            });
        self.give(Mistake::MissedOccurrence, Twist::Substitution, step, untouched);
    }

    fn choose_wrongly(&mut self, step: &Step) {
        let redex = &step.redex;
        if let (Form::If, Some(guard)) = (redex.form(), redex.children().first().and_then(truth)) {
            let flipped = redex.clone().with_child(0, Term::bool(!guard));
            self.contract(Mistake::WrongBranch, flipped);
        }
        if !matches!(step.rule, Rule::Match | Rule::Catch) {
            return;
        }
        let others = (1..redex.children().len()).filter(|&arm| Some(arm) != step.account.arm);
        for arm in others.take(DIAGNOSED_REDEXES) {
            let (subject, arm) = (redex.child(0), redex.child(arm));
            let pattern = arm.child(0);
            // The arm is made to fit: it takes the subject's constructor, or else takes anything.
            let relabelled = match (pattern.form(), subject.form()) {
                (Form::Construct(_), Form::Construct(_))
                    if pattern.children().len() == subject.children().len() =>
                {
                    subject.with_children(pattern.children().iter().cloned().collect())
                }
                _ => pattern.clone(),
            };
            for pattern in [relabelled, Term::leaf(Form::Wildcard)] {
                let parts = [subject.clone(), arm.clone().with_child(0, pattern)];
                if self.contract(Mistake::WrongBranch, Term::new(redex.form().clone(), parts)) {
                    break;
                }
            }
        }
    }

    /// One wrong result stands for them all.
    fn miscalculate(&mut self, step: &Step) {
        let wrong = match step.result.form() {
            _ if step.rule != Rule::Primitive => None,
            Form::Constant(Constant::Int(n)) => Some(Term::int(n + 1)),
            Form::Constant(Constant::Bool(truth)) => Some(Term::bool(!truth)),
            _ => None,
        };
        self.give(Mistake::WrongArithmetic, Twist::Result, step, wrong);
    }

    /// Reduces another redex, or a term around the redex that is not ready to be reduced.
    fn step_elsewhere(&mut self) {
        let focus = &self.whole.path;
        let around =
            (0..focus.len()).rev().take(DIAGNOSED_REDEXES).map(|depth| focus[..depth].to_vec());
        let mut paths: Vec<Path> =
            around.filter(|path| self.whole.term.at(path).is_some_and(can_be_hurried)).collect();
        for path in self.state.redexes().into_iter().take(DIAGNOSED_REDEXES) {
            if path != *focus && !paths.contains(&path) {
                paths.push(path);
            }
        }
        for path in paths {
            let mistake = out_of_turn(&self.whole, &path, self.state.settings()).mistake;
            self.step_at(mistake, Twist::Place(path.clone()), self.state, &path);
        }
    }

    /// Reads `a + b * c` as `(a + b) * c`, or `a - b - c` as `a - (b - c)`.
    fn regroup(&mut self) {
        let Some((&side, above)) = self.whole.path.split_last() else { return };
        let (Some(outer), inner) = (self.whole.term.at(above), self.state.focus()) else { return };
        let is_arithmetic = |term: &Term| match term.form() {
            Form::Operator(operator) => !matches!(operator, Operator::Pipe | Operator::ApplyTo),
            _ => false,
        };
        if !is_arithmetic(outer) || !is_arithmetic(inner) || !outer.child(1 - side).is_value() {
            return;
        }
        let first = outer.clone().with_child(side, inner.child(1 - side).clone());
        let regrouped = inner.clone().with_child(1 - side, first.clone());
        if let Some(term) = self.whole.term.replace_at(above, regrouped) {
            let bent = self.state.with_term(term, self.state.settings());
            let path = [above, &[1 - side]].concat();
            self.step_at(Mistake::WrongOrder, Twist::Grouping(first), &bent, &path);
        }
    }

    /// Takes the real step from a term with another redex in the place of the true one.
    fn contract(&mut self, mistake: Mistake, redex: Term) -> bool {
        let path = self.whole.path.clone();
        self.whole.term.replace_at(&path, redex).is_some_and(|term| {
            let bent = self.state.with_term(term, self.state.settings());
            self.step_at(mistake, Twist::Choice, &bent, &path)
        })
    }

    fn step_at(&mut self, mistake: Mistake, twist: Twist, from: &State, path: &[usize]) -> bool {
        let Some(after) = step_at(from, path).filter(|(rule, _)| is_progress(*rule)) else {
            return false;
        };
        self.found.push(Variant { mistake, after: after.1, twist });
        true
    }

    /// Puts another result in the place of the true one.
    fn give(&mut self, mistake: Mistake, twist: Twist, step: &Step, result: Option<Term>) {
        if let Some(term) = result.and_then(|r| self.whole.term.replace_at(&self.whole.path, r)) {
            let after = step.after.with_term(term, self.state.settings());
            self.found.push(Variant { mistake, after, twist });
        }
    }
}

/// Takes a step at `path`, whether or not it is that subterm's turn.
pub fn step_at(state: &State, path: &[usize]) -> Option<(Rule, State)> {
    let mut after = state.focused_at(path)?;
    let rule = after.step().ok()?;
    // The next redex may now be anywhere, so it is looked for from the root.
    Some((rule, after.with_term(after.term(), after.settings())))
}

/// A pattern that was forced on a term may fail, which is no mistake that anyone makes.
fn is_progress(rule: Rule) -> bool {
    !matches!(rule, Rule::MatchFailure | Rule::Reraise | Rule::MatchNext)
}

/// Whether a rule can be used on the term before its operands are values.
fn can_be_hurried(term: &Term) -> bool {
    match (term.form(), term.children()) {
        (Form::Let { .. } | Form::Match, _) => true,
        (Form::Apply, [function, _]) => match function.form() {
            Form::Fun { .. } => true,
            Form::Library(library) if library.is_fst() || library.is_snd() => true,
            _ => function.missing_arguments() == 1 && callee(term) == Some(Callee::Code),
        },
        _ => false,
    }
}
