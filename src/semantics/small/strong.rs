//! Finding a redex under the strategies that reduce inside functions.
//!
//! A term that no rule fits, such as `x + 1`, is simply not a redex. Printing and raising wait
//! until they are outside every body, branch and arm, because they might never be reached.

use super::context::{Callee, callee, find_operand};
use super::rules::Rules;
use super::zipper::Zipper;
use crate::limits::{LISTED_REDEXES, STEP_WORK};
use crate::semantics::globals::Globals;
use crate::semantics::outcome::{Halt, Limit};
use crate::semantics::pattern::{is_handler, takes_anything};
use crate::semantics::settings::{Settings, Strategy};
use crate::semantics::values::raised;
use crate::syntax::{Census, Effect, Form, Language, Operator, Path, Role, Term, View};

pub struct Search<'a> {
    pub settings: &'a Settings,
    pub language: Language,
    pub globals: &'a Globals,
}

impl Search<'_> {
    /// Moves the focus from the last result to the next redex, or to the root if there is none.
    /// `low` is lowered to the depth of each term that is left because it is finished.
    pub fn next_redex(&self, zipper: &mut Zipper, low: &mut usize) -> Result<bool, Limit> {
        let outermost = self.settings.strategy != Strategy::Applicative;
        // The result may have turned a term around it into a redex.
        while (zipper.focus.is_value() || zipper.focus.missing_arguments() > 0)
            && zipper.context().is_some_and(|c| !matches!(c.parent.form(), Form::Fun { .. }))
        {
            zipper.up();
        }
        let mut next_child = 0;
        for visited in 0..STEP_WORK {
            let term = &zipper.focus;
            let is_phrase = || {
                matches!(term.form(), Form::Phrase | Form::Declare(_) | Form::Instance(_))
                    || matches!(*term.form(), Form::Let { recursive, top } if recursive || top)
            };
            let inner =
                |&index: &usize| term.role(index) != Role::Pattern && !is_normal(term.child(index));
            let child =
                (next_child..term.children().len()).find(inner).filter(|_| !is_functor(term));
            if (outermost || child.is_none() || is_phrase()) && self.is_redex(zipper) {
                Census::charge(visited);
                return Ok(true);
            }
            if let Some(child) = child {
                zipper.enter(child);
                next_child = 0;
                continue;
            }
            remember_if_normal(term);
            let Some(hole) = zipper.up() else { return Ok(false) };
            (next_child, *low) = (hole + 1, zipper.depth().min(*low));
        }
        Err(Limit::StepWork)
    }

    /// The first `limits::LISTED_REDEXES` redexes, outermost and leftmost first.
    pub fn redexes(&self, term: Term) -> Vec<Path> {
        let (mut zipper, mut path, mut next_child) = (Zipper::new(term), Path::new(), 0);
        let (mut found, mut work) = (Vec::new(), 0);
        while work < STEP_WORK {
            work += 1;
            let term = &zipper.focus;
            let inner =
                |&index: &usize| term.role(index) != Role::Pattern && !is_normal(term.child(index));
            if let Some(child) = (next_child..term.children().len()).find(inner) {
                zipper.enter(child);
                path.push(child);
                next_child = 0;
                continue;
            }
            if self.is_redex(&zipper) {
                work += path.len();
                found.push(path.clone());
            } else {
                remember_if_normal(term);
            }
            let Some(hole) = zipper.up() else { break };
            path.pop();
            next_child = hole + 1;
        }
        found.sort_unstable();
        found.truncate(LISTED_REDEXES);
        found
    }

    fn is_redex(&self, zipper: &Zipper) -> bool {
        let term = &zipper.focus;
        if zipper.is_delayed() && has_effect(term) {
            return false;
        }
        // The common cases are decided here. For any other, the rule is tried on a copy.
        match term.view() {
            View::Apply { function, .. } => match function.view() {
                View::Fun { pattern, .. } if takes_anything(pattern) => return true,
                View::Fun { .. } | View::LabelledFun { .. } | View::Function { .. } => {}
                _ if !is_full_call(term) => return false,
                _ if raised(term).is_some() => return true,
                _ if callee(term) == Some(Callee::Code) => return true,
                _ => {}
            },
            View::Match { subject, .. } | View::Try { body: subject, .. }
                if is_handler(term) && raised(subject).is_some() =>
            {
                return true;
            }
            View::Rec { .. } | View::Let { recursive: true, .. } | View::Declare { .. } => {
                return true;
            }
            View::Var(_) => return false,
            _ if term.form().is_data() || term.is_value() => return false,
            _ => {}
        }
        let mut rules = Rules {
            settings: self.settings,
            language: self.language,
            globals: &mut self.globals.clone(),
            delayed: zipper.is_delayed(),
            logger: None,
        };
        self.has_its_operands(term) && !matches!(rules.contract(term), Err(Halt::Stuck(_)))
    }

    /// Rules that only take data apart can do with a normal form, such as `(x, y)`, for a value.
    fn has_its_operands(&self, term: &Term) -> bool {
        let only_looks = match term.form() {
            Form::Match => !is_handler(term),
            Form::Apply => match term.spine().0.form() {
                Form::Library(library) => library.is_fst() || library.is_snd(),
                _ => true,
            },
            Form::Operator(operator) => matches!(operator, Operator::Pipe | Operator::ApplyTo),
            form => matches!(
                form,
                Form::Let { .. } | Form::Field(_) | Form::RecordWith(_) | Form::Phrase
            ),
        };
        // An operand is known to be normal only once a search has been through it. The search goes
        // left to right, so requiring the same of the children before it gives the same answer
        // whether or not an earlier search happened to visit a shared copy.
        let searched = |last: usize| term.parts().take(last + 1).all(is_finished);
        let lacking = |index| !(term.child(index).is_value() || (only_looks && searched(index)));
        find_operand(term, self.settings, lacking).is_none()
    }
}

/// A functor's body is a list of definitions, which must stay as they are until it is applied.
#[inline]
fn is_normal(term: &Term) -> bool {
    term.is_known_normal()
        || matches!(term.form(), Form::Var(_) | Form::Constant(_) | Form::Functor(_))
}

fn is_functor(term: &Term) -> bool {
    matches!(term.form(), Form::Functor(_))
}

/// Whether a part of a term needs no search.
#[inline]
fn is_finished((role, part): (Role, &Term)) -> bool {
    role == Role::Pattern || is_normal(part)
}

/// Whether it gives a function that has a name the last argument that it needs.
#[inline]
fn is_full_call(term: &Term) -> bool {
    matches!(term.view(), View::Apply { function, .. } if function.missing_arguments() > 0)
        && term.missing_arguments() == 0
}

fn has_effect(term: &Term) -> bool {
    match term.form().effect() {
        Effect::None => false,
        Effect::Imperative => true,
        Effect::OfCallee => {
            is_full_call(term)
                && matches!(term.spine().0.form(), Form::Library(f) if f.has_effect() || f.is_raise())
        }
    }
}

/// An effect that is waiting may run once its term has moved, so that term is searched again.
fn remember_if_normal(term: &Term) {
    if !has_effect(term) && term.parts().all(is_finished) {
        term.remember_normal();
    }
}
