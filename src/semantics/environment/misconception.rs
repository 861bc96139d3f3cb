//! What students believe that is not so, each as a change to one rule.

use std::convert::Infallible;

use super::machine::Machine;
use super::rules::value_in;
use crate::limits::SUBSTITUTED_NODES;
use crate::semantics::substitution::Bindings;
use crate::syntax::{Closure, Env, FrameKind, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Misconception {
    /// Binding an array or a reference to a name copies it.
    BindingCopies,
    /// A closure takes a copy of the cells that it can see.
    ClosureCopies,
    /// A call extends the caller's environment.
    DynamicScope,
    /// A call's variables are gone once it returns, even for a function that it made.
    VariablesDie,
}

impl Misconception {
    pub const ALL: [Misconception; 4] =
        [Self::BindingCopies, Self::ClosureCopies, Self::DynamicScope, Self::VariablesDie];

    /// The word used in the event `substep-result`.
    pub fn word(self) -> &'static str {
        match self {
            Self::BindingCopies => "binding-copies",
            Self::ClosureCopies => "closure-copies",
            Self::DynamicScope => "dynamic-scope",
            Self::VariablesDie => "variables-die",
        }
    }
}

/// Unless the machine holds the misconception, each of these changes nothing.
impl Machine {
    pub(super) fn misconceive_bindings(&mut self, bindings: &mut Bindings) {
        if self.rules.misconception == Some(Misconception::BindingCopies) {
            self.copy_cells(bindings);
        }
    }

    /// The environment that a closure for `code` keeps.
    pub(super) fn misconceive_capture(&mut self, code: &Term, env: &Env) -> Env {
        if self.rules.misconception != Some(Misconception::ClosureCopies) {
            return env.clone();
        }
        let seen = |name| Some((name, value_in(&env.holder(name), name, false)?));
        let mut bindings = code.free_names().names().into_iter().filter_map(seen).collect();
        self.copy_cells(&mut bindings);
        self.frame(env, FrameKind::Local).binding(&bindings)
    }

    /// What the open judgement gives in place of `value`.
    pub(super) fn misconceive_result(&self, value: Term) -> Term {
        let holds = self.rules.misconception == Some(Misconception::VariablesDie)
            && self.open.ends_call
            && value.size() <= SUBSTITUTED_NODES;
        let Some(call) = self.open.calls.first().filter(|_| holds) else { return value };
        let Ok(value) = value.rewrite::<Infallible>(|part| {
            Ok(match (part.as_closure(), call.env.frame()) {
                (Some(closure), Some(frame)) if closure.env.extends(&call.env) => {
                    let (code, env) = (closure.code.clone(), frame.parent.clone());
                    Term::closure(Closure { code, env, ..*closure })
                }
                _ => part,
            })
        });
        value
    }

    fn copy_cells(&mut self, bindings: &mut Bindings) {
        for (_, value) in bindings {
            if let Some(cell) = self.globals.store.cell_of(value).cloned() {
                *value = self.globals.store.allocate(cell);
            }
        }
    }
}
