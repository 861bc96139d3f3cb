//! Other code that could be to blame for a mismatch: an expression that, given another type,
//! would make its phrase well typed. It is found by checking the phrase with a hole in its place.

use std::mem::replace;

use super::graph::Site;
use super::{Checker, Fault, Types};
use crate::limits::ERROR_PLACES;
use crate::syntax::ast::{ExprKind, Phrase};

impl<'a> Checker<'a> {
    /// Fills a spare place of an error, whose phrase has been taken back to `mark`. A child comes
    /// before its parent in the tree's order, so the first expression that will do is a smallest.
    pub fn blame_other_code(&mut self, phrase: &'a Phrase, mark: usize, fault: &mut Fault) {
        if fault.places.len() >= ERROR_PLACES || self.blame_work == 0 {
            return;
        }
        let (ast, own, start) = (self.ast, fault.places[0].0.clone(), self.world.graph.work);
        let (reached, most) = (replace(&mut self.types, Types::new(ast)), start + self.blame_work);
        for (id, expression) in ast.expressions.iter() {
            let (site, span) = (Site::Expression(id), &expression.span);
            let is_candidate = phrase.span.contains(&span.start)
                && !(own.start <= span.start && span.end <= own.end)
                && reached.get(site).is_some()
                && is_changeable(&expression.kind)
                && !fault.has_place(span);
            if !is_candidate || self.world.graph.work >= most {
                continue;
            }
            self.hole = Some(id);
            let is_cured = self.attempt(phrase, most).is_ok();
            let needed = self.types.get(site).filter(|_| is_cured);
            // Code of which nothing is needed was not a reason for either type.
            let needed = needed.filter(|&ty| !self.world.graph.is_variable(ty));
            if let Some(ty) = needed {
                let (subject, [ty]) = (self.subject(site), self.quoted_types([ty]));
                let note = format!("The types would also fit if {subject} had type {ty} here.");
                fault.add_place(span.clone(), note);
            }
            self.abandon(mark);
            if needed.is_some() {
                break;
            }
        }
        // The search is paid for apart, so that it cannot make a later phrase `unchecked`.
        self.blame_work = most.saturating_sub(replace(&mut self.world.graph.work, start));
        (self.hole, self.types) = (None, reached);
    }
}

/// Nobody would give `List.map` another type, and parentheses only repeat what is inside them.
fn is_changeable(kind: &ExprKind) -> bool {
    match kind {
        ExprKind::Variable(path) => path.modules.is_empty(),
        _ => !matches!(kind, ExprKind::Parenthesised(_)),
    }
}
