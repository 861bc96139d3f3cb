//! Judges a student's constraints for a term, by finding the names that they gave its variables.

use super::Marked;
use crate::explain::typing::equation;
use crate::explain::{count, quote, quoted};
use crate::limits::{ANSWER_ITEMS, ANSWER_WORK};
use crate::syntax::Name;
use crate::types::Type;
use crate::types::book::{Typing, read_constraints, variables};

/// Missing constraints that are told of, and wrong ones.
const TOLD: usize = 3;

pub(super) fn mark(typing: &Typing, answer: &str) -> Marked {
    let written = match read_constraints(answer) {
        Ok(written) if written.len().max(typing.solved.len()) > ANSWER_ITEMS => {
            return Marked::too_long();
        }
        Ok(written) => Vec::from_iter(written.into_iter().map(|(sides, _)| sides)),
        Err(problem) => return Marked::unreadable(&problem, answer),
    };
    let (given, wanted) = (essential(&written), essential(&typing.sides_of(&typing.solved)));
    let mut search = Search {
        given: &given,
        wanted: &wanted,
        names: Vec::new(),
        pairs: Vec::new(),
        best: Vec::new(),
        work: 0,
    };
    // If the student's names are the book's, those must decide which constraint is to blame.
    for variable in wanted.iter().flatten().flat_map(variables) {
        search.names.push([variable; 2]);
    }
    search.pair_from(0);
    search.names.clear();
    search.pair_from(0);
    let paired = search.best;
    if paired.len() == given.len() && paired.len() == wanted.len() {
        return Marked::right("Those are the term's constraints.");
    }
    if search.work > ANSWER_WORK {
        let remark = "There are too many ways to match your variables with the book's.";
        return Marked::new(None, "Too long to judge", remark);
    }
    let mut remarks = Vec::new();
    for index in (0..given.len()).filter(|index| paired.iter().all(|it| it[0] != *index)).take(TOLD)
    {
        remarks.push(format!("No rule gives {}.", quote(&equation(&given[index]))));
    }
    let has_wrong = !remarks.is_empty();
    for index in
        (0..wanted.len()).filter(|index| paired.iter().all(|it| it[1] != *index)).take(TOLD)
    {
        let mut all = typing.solved.iter().map(|&index| &typing.constraints[index]);
        if let Some(constraint) = all.find(|it| it.sides == wanted[index]) {
            let code = quoted(&typing.judgements[constraint.about].term);
            remarks.push(format!("One is missing for {code}: {}.", constraint.reason));
        }
    }
    let title = match (paired.len(), wanted.len()) {
        (found, all) if found == all && has_wrong => "More than the rules give".into(),
        (found, all) => format!("{found} of {} found", count(all as u64, "constraint")),
    };
    Marked { is_right: Some(false), title, remarks }
}

/// Without repeats, and without those such as `bool = bool`, which a student may leave out.
fn essential(constraints: &[[Type; 2]]) -> Vec<[Type; 2]> {
    let mut kept: Vec<[Type; 2]> = Vec::new();
    for [left, right] in constraints {
        let is_repeat = |[a, b]: &[Type; 2]| (a == left && b == right) || (a == right && b == left);
        if left != right && !kept.iter().any(is_repeat) {
            kept.push([left.clone(), right.clone()]);
        }
    }
    kept
}

/// A search for the renaming under which the most given constraints are wanted ones.
struct Search<'a> {
    given: &'a [[Type; 2]],
    wanted: &'a [[Type; 2]],
    /// The student's name for a variable, and the book's.
    names: Vec<[Name; 2]>,
    /// The numbers of a given constraint and of the wanted one that it is.
    pairs: Vec<[usize; 2]>,
    best: Vec<[usize; 2]>,
    work: usize,
}

impl Search<'_> {
    /// It recurses once for each given constraint, of which there are `ANSWER_ITEMS` at most.
    fn pair_from(&mut self, next: usize) {
        if self.pairs.len() > self.best.len() {
            self.best.clone_from(&self.pairs);
        }
        let can_improve = |search: &Search| {
            let most = search.wanted.len().min(search.pairs.len() + search.given.len() - next);
            most > search.best.len() && search.work <= ANSWER_WORK
        };
        for index in 0..self.wanted.len() {
            for side in 0..2 {
                if !can_improve(self) {
                    return;
                }
                self.work += 1;
                let (given, wanted, named) =
                    (&self.given[next], &self.wanted[index], self.names.len());
                if self.renames(&given[0], &wanted[side])
                    && self.renames(&given[1], &wanted[1 - side])
                    && self.pairs.iter().all(|pair| pair[1] != index)
                {
                    self.pairs.push([next, index]);
                    self.pair_from(next + 1);
                    self.pairs.pop();
                }
                self.names.truncate(named);
            }
        }
        if can_improve(self) {
            self.pair_from(next + 1);
        }
    }

    /// Whether the types are the same under the names so far, and any more that this adds.
    fn renames(&mut self, given: &Type, wanted: &Type) -> bool {
        let (&Type::Variable(theirs), &Type::Variable(ours)) = (given, wanted) else {
            let mut parts = given.parts().iter().zip(wanted.parts());
            return given.has_form_of(wanted) && parts.all(|(it, other)| self.renames(it, other));
        };
        match self.names.iter().find(|pair| pair[0] == theirs || pair[1] == ours) {
            Some(pair) => *pair == [theirs, ours],
            None => {
                self.names.push([theirs, ours]);
                true
            }
        }
    }
}
