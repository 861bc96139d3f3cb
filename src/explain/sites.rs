//! Where one substitution acts: what it replaces, where a binder stops it, and what it renames.
//!
//! The outcome of a substitution has the shape of its body, so one walk marks both.

use super::Marks;
use crate::limits::{MARK_NODES, SHADOW_NODES};
use crate::semantics::{Substituted, Substitution};
use crate::syntax::print::Guide;
use crate::syntax::{Form, Name, NameSet, Role, Term};

#[derive(Default)]
pub struct Sites {
    /// The marked nodes and those above them, parents first.
    nodes: Vec<Site>,
    /// The variable at each place that is replaced.
    pub replaced: Vec<Name>,
    /// Each binder that stops the substitution, with the term that it belongs to.
    pub stops: Vec<(Name, Term)>,
    /// Each renamed binder, with its new name.
    pub renamed: Vec<(Name, Name)>,
    /// The walk reached its limit, so there may be more of each.
    pub partial: bool,
}

struct Site {
    parent: usize,
    child: usize,
    marks: Marks,
    /// Its own marks and those below it.
    within: Marks,
}

/// A node whose children are being visited.
struct Visit<'a> {
    before: &'a Term,
    after: &'a Term,
    site: usize,
    next_child: usize,
    /// The variables being replaced here, and those that an inner binder has taken over.
    active: NameSet,
    shadowed: NameSet,
    /// The binding term, if this is part of its pattern.
    pattern_of: Option<&'a Term>,
}

impl Sites {
    /// `result` is the whole result of the step that made the substitution.
    pub fn new(substituted: &Substituted, result: &Term, kind: Substitution) -> Sites {
        let mut sites = Sites::default();
        let Some(after) = result.at(&substituted.result_path) else { return sites };
        let root = Visit {
            before: &substituted.body,
            after,
            site: 0,
            next_child: 0,
            active: substituted.bindings.iter().map(|binding| binding.0).collect(),
            shadowed: NameSet::EMPTY,
            pattern_of: None,
        };
        let (mut visits, mut spare) = (vec![sites.enter(root, 0, 0)], SHADOW_NODES);
        let mut entered = 0;
        while let Some(visit) = visits.last_mut() {
            let index = visit.next_child;
            visit.next_child += 1;
            let Some(child) = visit.child(index, kind).filter(|_| !sites.partial) else {
                sites.leave(visit.site);
                visits.pop();
                continue;
            };
            // A subterm that the substitution left alone matters only for its shadowing binders.
            if child.before.is(child.after) && !child.before.free_names().intersects(&child.active)
            {
                if spare == 0 || child.before.size() > SHADOW_NODES {
                    continue;
                }
                spare -= 1;
            }
            let parent = visit.site;
            visits.push(sites.enter(child, parent, index));
            entered += 1;
            sites.partial = entered >= MARK_NODES;
        }
        sites
    }

    /// Puts the marks that are among `wanted` into a guide, where the body is at `place`.
    pub fn mark(&self, guide: &mut Guide, place: usize, wanted: Marks) {
        let mut places = vec![place; self.nodes.len()];
        for (index, site) in self.nodes.iter().enumerate().filter(|s| s.1.within.has(wanted)) {
            if index > 0 {
                places[index] = guide.enter(places[site.parent], site.child);
            }
            guide.flag(places[index], (site.marks & wanted).0);
        }
    }

    fn enter<'a>(&mut self, visit: Visit<'a>, parent: usize, child: usize) -> Visit<'a> {
        let mut marks = Marks::NONE;
        match (visit.before.form(), visit.after.form()) {
            (&Form::Var(name), _) if visit.active.contains(name) => {
                marks = Marks::OCCURRENCE | Marks::SUBSTITUTED;
                self.replaced.push(name);
            }
            (&Form::Var(old), &Form::Var(new)) | (&Form::Binder(old), &Form::Binder(new)) => {
                if visit.shadowed.contains(old) {
                    marks |= Marks::SHADOWED;
                    self.stops.extend(visit.pattern_of.map(|binding| (old, binding.clone())));
                }
                if old != new {
                    marks |= Marks::RENAMED;
                    self.renamed.extend(visit.pattern_of.map(|_| (old, new)));
                }
            }
            _ => {}
        }
        self.nodes.push(Site { parent, child, marks, within: marks });
        Visit { site: self.nodes.len() - 1, ..visit }
    }

    fn leave(&mut self, site: usize) {
        let Site { parent, within, .. } = self.nodes[site];
        self.nodes[parent].within |= within;
        if within.is_empty() {
            self.nodes.truncate(site);
        }
    }
}

impl<'a> Visit<'a> {
    fn child(&self, index: usize, kind: Substitution) -> Option<Visit<'a>> {
        let (before, after) =
            (self.before.children().get(index)?, self.after.children().get(index)?);
        let (mut active, mut shadowed) = (self.active.clone(), self.shadowed.clone());
        let role = self.before.role(index);
        if role != Role::Outside && kind != Substitution::IgnoreShadowing {
            active = self.active.without(&self.before.bound_names());
            shadowed.add(&self.active.without(&active));
        }
        let pattern_of = if role == Role::Pattern { Some(self.before) } else { self.pattern_of };
        Some(Visit { before, after, site: 0, next_child: 0, active, shadowed, pattern_of })
    }
}
