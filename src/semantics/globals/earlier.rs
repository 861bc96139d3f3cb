//! Finding the functions that earlier phrases have named, so that a run can start with them.

use std::collections::HashSet;
use std::rc::Rc;

use super::definitions::{Definition, Definitions};
use crate::syntax::{Form, Group, Legacy, Name, Named, Term};

/// Remembers which groups of functions it has already found.
#[derive(Default)]
pub(crate) struct GroupFinder(HashSet<(Name, u32)>);

impl GroupFinder {
    /// The groups that `value` names, and that their code names in turn, unless found before.
    pub fn new_in(&mut self, value: &Term) -> Vec<Rc<Group>> {
        let (mut groups, mut pending) = (Vec::new(), vec![value.clone()]);
        while let Some(code) = pending.pop() {
            // Plain data has no names in it, and may be very large.
            for term in code.distinct_subterms_where(|part| !part.free_names().is_empty()) {
                if let Form::Named(Named { group, .. }) = term.form()
                    && group.functions.first().is_some_and(|it| self.0.insert((it.name, it.serial)))
                {
                    pending.extend(group.functions.iter().map(|function| function.body.clone()));
                    groups.push(group.clone());
                }
            }
        }
        groups
    }
}

/// The groups of functions that a program starts with. Only a chosen phrase has any.
pub(crate) fn earlier_groups(program: &Term) -> Vec<Rc<Group>> {
    program.as_chosen().map_or(Vec::new(), |(chain, _)| GroupFinder::default().new_in(chain))
}

/// The definitions at line 0.
pub(super) fn first_definitions(program: &Term) -> Definitions {
    let (mut definitions, mut finder) = (Definitions::new(program), GroupFinder::default());
    for legacy in program.legacies() {
        match legacy {
            Legacy::Declaration(term) => {
                if let Form::Declare(declaration) = term.form() {
                    definitions.record(Definition::Declaration(declaration.clone()));
                }
            }
            Legacy::Store(store) => {
                for term in store.terms() {
                    finder.new_in(&term).iter().for_each(|group| definitions.adopt(group));
                }
            }
            Legacy::Value(name, value) => {
                let groups = finder.new_in(&value);
                groups.iter().for_each(|group| definitions.adopt(group));
                if let Form::Named(named) = value.form()
                    && named.function().name == name
                    && !groups.is_empty()
                {
                    definitions.record(Definition::Functions(named.group.clone()));
                }
            }
        }
    }
    definitions
}
