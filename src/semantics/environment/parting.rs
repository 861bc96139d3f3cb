//! The first lookup at which lexical and dynamic scope give different values.
//!
//! Until then the two evaluations take the same steps, so they are run side by side.

use super::machine::{Machine, Phase};
use super::sameness::same_values;
use crate::syntax::{Census, Env, Name, Term, View};

#[derive(Clone)]
#[non_exhaustive]
pub struct Parting {
    /// The number of the step, which is the same in both evaluations.
    pub index: u64,
    pub name: Name,
    /// What lexical scope finds, and what dynamic scope finds.
    pub values: [Option<Term>; 2],
}

pub struct Search {
    machines: Option<[Machine; 2]>,
    found: Option<Parting>,
}

impl Search {
    /// From step 0 of the two evaluations, the lexical one first.
    pub fn new(machines: [Machine; 2]) -> Search {
        Search { machines: Some(machines), found: None }
    }

    /// The step that it has come to, while it goes on.
    pub fn index(&self) -> Option<u64> {
        self.machines.as_ref().map(|[lexical, _]| lexical.index)
    }

    pub fn found(&self) -> Option<&Parting> {
        self.found.as_ref()
    }

    /// Does about this much work, and goes no further than step `last`, at which it is over.
    pub fn advance(&mut self, work: u64, last: u64) {
        let (start, mut moves) = (Census::now(), 0);
        while let Some([lexical, dynamic]) =
            self.machines.as_mut().filter(|_| moves + start.work_since() < work)
        {
            moves += 2;
            let goes_on = lexical.index < last && lexical.step() && dynamic.step();
            self.found = parting([lexical, dynamic]).filter(|_| goes_on);
            self.machines.take_if(|_| !goes_on || self.found.is_some());
        }
    }
}

fn parting(machines: [&Machine; 2]) -> Option<Parting> {
    let View::Var(name) = machines[0].open.term.view() else { return None };
    let [lexical, dynamic] = machines.map(|machine| machine.last.holder.as_ref().map(Env::serial));
    let values = machines.map(|machine| match &machine.phase {
        Phase::Value(value) => Some(value.clone()),
        _ => None,
    });
    let is_same = match values.clone() {
        _ if lexical == dynamic => true,
        [Some(lexical), Some(dynamic)] => same_values(vec![(lexical, dynamic)], false),
        _ => false,
    };
    (!is_same).then(|| Parting { index: machines[0].index, name, values })
}
