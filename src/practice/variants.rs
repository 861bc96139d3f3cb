//! Each named mistake as a deliberately wrong variant of `-->`. A variant changes one thing, such as
//! the place of the redex or the kind of substitution, and leaves the rest to the real rules.

use super::Mistake;
use super::order::out_of_turn;
use crate::limits::{DIAGNOSED_NODES, DIAGNOSED_REDEXES};
use crate::semantics::context::{Callee, callee};
use crate::semantics::values::truth;
use crate::semantics::{Rule, Settings, State, Step, Substitution, Window, same_up_to_renaming};
use crate::syntax::{Arm, Constant, Form, Operator, Path, Term, View};

/// A wrong step.
#[derive(Clone)]
pub struct Variant {
    pub mistake: Mistake,
    pub after: State,
    pub(super) deviation: Deviation,
}

/// What a variant does differently from the real step.
#[derive(Clone)]
pub(super) enum Deviation {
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
            let changed = self.state.with_term(self.whole.term.clone(), &settings);
            self.step_at(mistake, Deviation::Substitution, &changed, &self.whole.path.clone());
        }
        let untouched =
            step.account.substitutions.iter().try_fold(step.result.clone(), |term, s| {
                term.replace_at(&s.result_path, s.body.clone())
            });
        self.give(Mistake::MissedOccurrence, Deviation::Substitution, step, untouched);
    }

    fn choose_wrongly(&mut self, step: &Step) {
        let redex = &step.redex;
        match redex.view() {
            View::If { guard, yes, no } => {
                let Some(guard) = truth(guard) else { return };
                let parts = [Term::bool(!guard), yes.clone()].into_iter().chain(no.cloned());
                self.contract(Mistake::WrongBranch, Term::new(Form::If, parts));
            }
            View::Match { subject, arms } | View::Try { body: subject, arms }
                if matches!(step.rule, Rule::Match | Rule::Catch) =>
            {
                let others =
                    arms.iter().filter(|arm| redex.position_of(arm.term) != step.account.arm);
                others.take(DIAGNOSED_REDEXES).for_each(|arm| self.take_arm(redex, subject, arm));
            }
            _ => {}
        }
    }

    /// The arm is made to fit: it takes the subject's constructor, or else takes anything.
    fn take_arm(&mut self, redex: &Term, subject: &Term, arm: Arm) {
        let relabelled = match (arm.pattern.view(), subject.view()) {
            (
                View::Construct { argument, .. },
                View::Construct { constructor, argument: given },
            ) if argument.is_some() == given.is_some() => {
                Term::new(Form::Construct(constructor), argument.cloned())
            }
            _ => arm.pattern.clone(),
        };
        for pattern in [relabelled, Term::leaf(Form::Wildcard)] {
            let parts = [pattern].into_iter().chain(arm.guard.cloned()).chain([arm.body.clone()]);
            let parts = [subject.clone(), Term::new(Form::Arm, parts)];
            if self.contract(Mistake::WrongBranch, Term::new(redex.form().clone(), parts)) {
                break;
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
        self.give(Mistake::WrongArithmetic, Deviation::Result, step, wrong);
    }

    /// Reduces another redex, or a term around the redex that is not ready to be reduced.
    fn step_elsewhere(&mut self) {
        let focus = &self.whole.path;
        let around =
            (0..focus.len()).rev().take(DIAGNOSED_REDEXES).map(|depth| focus[..depth].to_vec());
        let mut paths: Vec<Path> =
            around.filter(|path| self.whole.term.at(path).is_some_and(can_step_early)).collect();
        for path in self.state.redexes().into_iter().take(DIAGNOSED_REDEXES) {
            if path != *focus && !paths.contains(&path) {
                paths.push(path);
            }
        }
        for path in paths {
            let mistake = out_of_turn(&self.whole, &path, self.state.settings()).mistake;
            self.step_at(mistake, Deviation::Place(path.clone()), self.state, &path);
        }
    }

    /// Reads `a + b * c` as `(a + b) * c`, or `a - b - c` as `a - (b - c)`.
    fn regroup(&mut self) {
        let Some((&side, above)) = self.whole.path.split_last() else { return };
        let (Some(outer), inner) = (self.whole.term.at(above), self.state.focus()) else { return };
        let (Some((around, left, right)), Some((within, a, b))) =
            (arithmetic(outer), arithmetic(inner))
        else {
            return;
        };
        let operation = |operator, left: &Term, right: &Term| {
            Term::operator(operator, left.clone(), right.clone())
        };
        let is_on_left = outer.position_of(left) == Some(side);
        let first =
            if is_on_left { operation(around, b, right) } else { operation(around, left, a) };
        let regrouped =
            if is_on_left { operation(within, a, &first) } else { operation(within, &first, b) };
        let Some((_, new_left, new_right)) = arithmetic(&regrouped) else { return };
        let (other, moved) = if is_on_left { (right, new_right) } else { (left, new_left) };
        if let Some(turn) = regrouped.position_of(moved).filter(|_| other.is_value())
            && let Some(term) = self.whole.term.replace_at(above, regrouped.clone())
        {
            let changed = self.state.with_term(term, self.state.settings());
            let path = [above, &[turn]].concat();
            self.step_at(Mistake::WrongOrder, Deviation::Grouping(first), &changed, &path);
        }
    }

    /// Takes the real step from a term with another redex in the place of the true one.
    fn contract(&mut self, mistake: Mistake, redex: Term) -> bool {
        let path = self.whole.path.clone();
        self.whole.term.replace_at(&path, redex).is_some_and(|term| {
            let changed = self.state.with_term(term, self.state.settings());
            self.step_at(mistake, Deviation::Choice, &changed, &path)
        })
    }

    fn step_at(
        &mut self,
        mistake: Mistake,
        deviation: Deviation,
        from: &State,
        path: &[usize],
    ) -> bool {
        let Some(after) = step_at(from, path).filter(|(rule, _)| is_progress(*rule)) else {
            return false;
        };
        self.found.push(Variant { mistake, after: after.1, deviation });
        true
    }

    /// Puts another result in the place of the true one.
    fn give(&mut self, mistake: Mistake, deviation: Deviation, step: &Step, result: Option<Term>) {
        if let Some(term) = result.and_then(|r| self.whole.term.replace_at(&self.whole.path, r)) {
            let after = step.after.with_term(term, self.state.settings());
            self.found.push(Variant { mistake, after, deviation });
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
fn can_step_early(term: &Term) -> bool {
    match term.view() {
        View::Let { .. } | View::Match { .. } => true,
        View::Apply { function, .. } => match function.view() {
            View::Fun { .. } => true,
            View::Library(library) if library.is_fst() || library.is_snd() => true,
            _ => function.missing_arguments() == 1 && callee(term) == Some(Callee::Code),
        },
        _ => false,
    }
}

/// The operator and the operands of an operation other than `|>` and `@@`, which apply functions.
fn arithmetic(term: &Term) -> Option<(Operator, &Term, &Term)> {
    let View::Operator { operator, left, right } = term.view() else { return None };
    (!matches!(operator, Operator::Pipe | Operator::ApplyTo)).then_some((operator, left, right))
}
