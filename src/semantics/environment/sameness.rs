//! Whether two values or two moments are the same, as far as a little work can tell.

use super::machine::Machine;
use super::rules::value_in;
use crate::semantics::run::Configuration;
use crate::syntax::store::Store;
use crate::syntax::{Env, Term};

/// Pairs of nodes that one comparison looks at.
const COMPARED: usize = 200;

/// `with_environments`: whether closures must agree on their variables too, and not only on code.
pub(super) fn same_values(mut pairs: Vec<(Term, Term)>, with_environments: bool) -> bool {
    for _ in 0..COMPARED {
        let Some((a, b)) = pairs.pop() else { return true };
        let code = |term: &Term| term.as_closure().map_or(term, |closure| &closure.code).clone();
        match (a.as_closure(), b.as_closure()) {
            _ if a.is(&b) => {}
            (Some(a), Some(b)) if with_environments && a.code.is(&b.code) => {
                pairs.extend(variables(&a.code, &a.env, &b.env));
            }
            (None, None)
                if (a.shape(), a.form(), a.children().len())
                    == (b.shape(), b.form(), b.children().len()) =>
            {
                pairs.extend(a.children().iter().cloned().zip(b.children().iter().cloned()));
            }
            _ if !with_environments && code(&a).is(&code(&b)) => {}
            _ => return false,
        }
    }
    false
}

/// What each of two environments gives the free variables of some code.
fn variables(code: &Term, a: &Env, b: &Env) -> Vec<(Term, Term)> {
    let value = |env: &Env, name| value_in(&env.holder(name), name, false);
    let names = if a.serial() == b.serial() { Vec::new() } else { code.free_names().names() };
    names.into_iter().filter_map(|name| value(a, name).zip(value(b, name))).collect()
}

/// A judgement that comes back as its own last premise has no finite derivation.
#[derive(Clone)]
pub(super) struct LastPremise {
    term: Term,
    env: Env,
    store: Store,
    is_dynamic: bool,
    /// How many judgements are waiting for it.
    pub depth: usize,
    index: u64,
}

impl LastPremise {
    pub fn of(machine: &Machine) -> LastPremise {
        LastPremise {
            term: machine.open.term.clone(),
            env: machine.open.env.clone(),
            store: machine.store().clone(),
            is_dynamic: machine.is_dynamic(),
            depth: machine.waiting.len(),
            index: machine.index,
        }
    }
}

impl Configuration for LastPremise {
    fn steps(&self) -> u64 {
        self.index
    }

    fn repeats(&self, earlier: &LastPremise) -> bool {
        // Under dynamic scope, a function that is called later may read any name that is new.
        let changed = || {
            let newer = self.env.frames().take_while(|frame| frame.serial > earlier.env.serial());
            let mut pairs = Vec::new();
            for (count, frame) in newer.enumerate() {
                for (name, value) in &frame.bindings {
                    pairs.push((value.clone(), value_in(&earlier.env.holder(*name), *name, true)?));
                }
                if count > COMPARED {
                    return None;
                }
            }
            (self.env.extends(&earlier.env) && !self.env.is_library()).then_some(pairs)
        };
        let pairs = || match self.is_dynamic {
            true => changed(),
            false => Some(variables(&self.term, &self.env, &earlier.env)),
        };
        self.term.is(&earlier.term)
            && (self.depth, self.store.seed) == (earlier.depth, earlier.store.seed)
            && self.store.is_unchanged_since(&earlier.store)
            && pairs()
                .filter(|pairs| pairs.iter().all(|(a, b)| a.shape() == b.shape()))
                .is_some_and(|pairs| same_values(pairs, true))
    }
}
