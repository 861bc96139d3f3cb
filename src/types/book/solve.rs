//! What follows the constraints: the solution for inference, and for checking the types that it gives.

use super::{Ending, Limit, Relation, Renaming, Solution, Typing, Unification, Work};
use crate::derivation::{JudgementId, Premise, ROOT};
use crate::types::Type;

impl Typing {
    /// `stopped` says why not every judgement was concluded.
    pub(super) fn solve(
        &mut self,
        stopped: Option<Ending>,
        work: &mut Work,
    ) -> Result<Ending, Limit> {
        // Checking meets the constraints in the order that they were made, so that it stops at the
        // first judgement that has premises and no rule.
        self.solved = match (self.relation, &stopped) {
            (_, Some(Ending::Limit(limit))) => return Err(*limit),
            (Relation::Inference, Some(Ending::Unbound(id))) => {
                self.fail_at(*id, id + 1);
                return Ok(Ending::Unbound(*id));
            }
            (Relation::Inference, _) => self.constraints_of(0..self.judgements.len(), usize::MAX),
            (Relation::Checking, _) => (0..self.constraints.len()).collect(),
        };
        let unification = Unification::new(&self.sides_of(&self.solved), work);
        let ending = self.ending_of(&unification, stopped, work);
        self.unification = Some(unification);
        ending
    }

    fn ending_of(
        &mut self,
        unification: &Unification,
        stopped: Option<Ending>,
        work: &mut Work,
    ) -> Result<Ending, Limit> {
        unification.limit.map_or(Ok(()), Err)?;
        let failed = unification.failure().map(|step| self.solved[unification.source(step)]);
        let (solution, ending) =
            (&unification.solution, failed.map(Ending::Unsolvable).or(stopped));
        if self.relation == Relation::Checking {
            match ending {
                Some(Ending::Unsolvable(index)) => {
                    self.fail_at(self.constraints[index].judgement, self.constraints[index].after);
                }
                Some(Ending::Unbound(id)) => self.fail_at(id, id + 1),
                _ => {}
            }
            self.fill_in(solution, work)?;
        }
        let root = self.judgements[ROOT].ty.clone().unwrap_or(Type::Folded);
        match (ending, self.relation) {
            (Some(ending), _) => return Ok(ending),
            (None, Relation::Checking) => self.defined.clear(),
            (None, Relation::Inference) => {
                for (_, ty) in &mut self.defined {
                    *ty = solution.apply(ty, work)?;
                }
                return Ok(Ending::Typed(solution.apply(&root, work)?));
            }
        }
        Ok(Ending::Typed(root))
    }

    /// No rule concludes `id`, and the judgements from `end` on are never reached.
    fn fail_at(&mut self, id: JudgementId, end: JudgementId) {
        self.judgements[id].rule = "no rule";
        for id in self.way_out(id) {
            let judgement = &mut self.judgements[id];
            (judgement.ty, judgement.fails) = (None, true);
            judgement.premises.retain(|premise| premise.judgement().is_none_or(|id| id < end));
        }
    }

    /// Applies the solution everywhere, and names the variables that remain from the root up.
    fn fill_in(&mut self, solution: &Solution, work: &mut Work) -> Result<(), Limit> {
        let mut renaming = Renaming::default();
        let mut fill = |ty: &mut Type| {
            *ty = renaming.rename(&solution.apply(ty, work)?);
            Ok(())
        };
        for judgement in &mut self.judgements {
            judgement.ty.as_mut().map_or(Ok(()), &mut fill)?;
            judgement.annotation.as_mut().map_or(Ok(()), &mut fill)?;
        }
        for entry in &mut self.entries {
            fill(&mut entry.scheme.ty)?;
            for name in &mut entry.scheme.quantified {
                let mut variable = Type::Variable(*name);
                fill(&mut variable)?;
                if let Type::Variable(renamed) = variable {
                    *name = renamed;
                }
            }
        }
        Ok(())
    }
}
