//! Unification. It links nodes in the direction that OCaml does, which decides the abbreviations
//! and the names of variables that are printed.

use super::graph::{Graph, Head, Ty};

/// The parts at which two types differ.
#[derive(Clone, Copy)]
pub struct Clash {
    pub cause: Cause,
    pub found: Ty,
    pub expected: Ty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Different,
    /// One is a variable that occurs in the other.
    Occurs,
    /// A rigid variable would be known outside its scope.
    Escapes,
}

enum Work {
    Unify(Ty, Ty),
    /// Their parts are unified. Linking them earlier would hide a type that contains itself.
    Link(Ty, Ty),
}

impl Graph {
    pub fn unify(&mut self, found: Ty, expected: Ty) -> Result<(), Clash> {
        let (mut next, mut rest) = (Some(Work::Unify(found, expected)), Vec::new());
        while let Some(work) = next {
            self.work += 1;
            match work {
                Work::Unify(found, expected) => {
                    let (found, expected) = (self.shorten(found), self.shorten(expected));
                    let outcome = self.unify_heads(found, expected, &mut rest);
                    outcome.map_err(|cause| Clash { cause, found, expected })?;
                }
                Work::Link(from, to) => self.merge(from, to),
            }
            next = rest.pop();
        }
        Ok(())
    }

    fn unify_heads(&mut self, found: Ty, expected: Ty, rest: &mut Vec<Work>) -> Result<(), Cause> {
        let (mut left, mut right) = (found, expected);
        match (self[found].head, self[expected].head) {
            _ if found == expected => return Ok(()),
            _ if self.is_exhausted() => return Err(Cause::Different),
            (Head::Variable(_), _) => return self.bind(found, expected),
            (_, Head::Variable(_)) => return self.bind(expected, found),
            (Head::Named(one), Head::Named(other))
                if one == other && (!self.has_phantom || self.parts(found).is_empty()) => {}
            _ => (left, right) = (self.expand(found), self.expand(expected)),
        }
        // An abbreviation is the side that is kept.
        let is_reversed = left != found && right == expected;
        let (from, to) = if is_reversed { (right, found) } else { (left, expected) };
        match (self[left].head, self[right].head) {
            _ if left == right => Ok(()),
            (Head::Variable(_), _) => self.bind(left, expected),
            (_, Head::Variable(_)) => self.bind(right, found),
            (Head::Row { .. }, Head::Row { .. }) => {
                let kept = if is_reversed { left } else { right };
                self.unify_rows(from, kept, rest)?;
                // At once, since a row may contain itself.
                let to = if self.contains(to, from) { kept } else { to };
                self.lower(to, self[from].level);
                self.change(from).head = Head::Link(to);
                Ok(())
            }
            (Head::Rigid(_), _) => Err(Cause::Different),
            (one, other) if one == other && self.parts(left).len() == self.parts(right).len() => {
                rest.push(Work::Link(from, to));
                let pairs = self.parts(left).iter().zip(self.parts(right));
                rest.extend(pairs.rev().map(|(&left, &right)| Work::Unify(left, right)));
                Ok(())
            }
            _ => Err(Cause::Different),
        }
    }

    fn merge(&mut self, from: Ty, to: Ty) {
        let (from, to) = (self.shorten(from), self.shorten(to));
        let is_abbreviation =
            matches!(self[to].head, Head::Named(id) if self[id].manifest.is_some());
        if from != to && !(is_abbreviation && self.contains(to, from)) {
            self.lower(to, self[from].level);
            // The first reason for a type stays the reason.
            if from.is_older_than(to) {
                self.change(to).site = self[from].site;
            }
            self.change(from).head = Head::Link(to);
        }
    }

    /// A row may contain itself, so what is inside one does not count.
    fn contains(&mut self, whole: Ty, part: Ty) -> bool {
        let mut is_found = false;
        self.walk(whole, &mut |graph, ty| {
            is_found |= ty == part;
            !matches!(graph[ty].head, Head::Row { .. })
        });
        is_found
    }

    fn bind(&mut self, variable: Ty, ty: Ty) -> Result<(), Cause> {
        let (old, new) = (self[variable], self[ty]);
        if !self.parts(ty).is_empty() && self.contains(ty, variable) {
            // With `type 'a id = 'a`, it only seems to.
            let expansion = self.expand(ty);
            if expansion == variable {
                return Ok(());
            }
            self.has_guessed |= self.has_phantom;
            return Err(Cause::Occurs);
        }
        if self.lower(ty, old.level).is_some() {
            return Err(Cause::Escapes);
        }
        if let (Head::Variable(Some(_)), Head::Variable(name)) = (old.head, new.head)
            && (name.is_none() || old.level < new.level)
        {
            self.change(ty).head = old.head;
        }
        self.change(variable).head = Head::Link(ty);
        Ok(())
    }

    /// Makes `kept` the row that satisfies both.
    fn unify_rows(&mut self, other: Ty, kept: Ty, rest: &mut Vec<Work>) -> Result<(), Cause> {
        let rows = [other, kept].map(|row| match self[row].head {
            Head::Row { closed, rigid, .. } => (self.parts(row).to_vec(), closed, rigid),
            _ => (Vec::new(), false, false),
        });
        self.work += (rows[0].0.len() * rows[1].0.len() / 8) as u64;
        let mut tags = Vec::new();
        for (side, (own, is_closed, is_rigid)) in rows.iter().enumerate() {
            let (theirs, they_are_closed, they_are_rigid) = &rows[1 - side];
            if *is_rigid && *they_are_closed && !is_closed {
                return Err(Cause::Different);
            }
            for &tag in own {
                let Head::Tag { name, present } = self[tag].head else { continue };
                let Some(twin) = self.tag_among(theirs, name) else {
                    match *they_are_closed || *they_are_rigid {
                        true if present || *is_rigid => return Err(Cause::Different),
                        true => {}
                        false => tags.push(tag),
                    }
                    continue;
                };
                let twin_is_present = matches!(self[twin].head, Head::Tag { present: true, .. });
                if side == 0 {
                    // OCaml lets a tag that may be absent have two types, as in `of int & bool`.
                    let arguments = (self.parts(tag).first(), self.parts(twin).first());
                    let is_conjunction = !present && !twin_is_present && arguments != (None, None);
                    match arguments {
                        (Some(&one), Some(&other)) => rest.push(Work::Unify(one, other)),
                        (None, None) => {}
                        _ if is_conjunction => {}
                        _ => return Err(Cause::Different),
                    }
                    self.has_guessed |= is_conjunction;
                    tags.push(if present { tag } else { twin });
                }
            }
        }
        let (closed, rigid) = (rows[0].1 || rows[1].1, rows[0].2 || rows[1].2);
        if closed && tags.is_empty() {
            return Err(Cause::Different);
        }
        let name = [other, kept].into_iter().find_map(|row| match self[row].head {
            Head::Row { name, .. } if self.parts(row).len() == tags.len() => name,
            _ => None,
        });
        self.replace(kept, Head::Row { closed, rigid, name }, &tags);
        let level = self[kept].level.min(self[other].level);
        for tag in tags {
            self.lower(tag, level);
        }
        Ok(())
    }

    pub fn tag_among(&self, tags: &[Ty], wanted: crate::syntax::Name) -> Option<Ty> {
        let is_it = |tag: &Ty| matches!(self[*tag].head, Head::Tag { name, .. } if name == wanted);
        tags.iter().copied().find(is_it)
    }
}
