//! Where two terms part, when the names of bound variables do not count.

use crate::syntax::{Form, Name, Path, Role, Term};

/// More marks than this would show nothing.
const MOST: usize = 64;

/// Two binders that correspond, and the next pair outward.
struct Pair {
    names: (Name, Name),
    outer: Option<usize>,
}

struct Visit<'a> {
    terms: (&'a Term, &'a Term),
    /// The length of the path to the parent, and which child this is.
    turn: Option<(usize, usize)>,
    scope: Option<usize>,
}

/// The outermost subterms that differ, from left to right. It visits the terms as written out.
pub fn differences(left: &Term, right: &Term) -> Vec<Path> {
    let (mut found, mut path, mut pairs) = (Vec::new(), Path::new(), Vec::<Pair>::new());
    let mut pending = vec![Visit { terms: (left, right), turn: None, scope: None }];
    while let Some(Visit { terms: (a, b), turn, scope }) = pending.pop() {
        if let Some((depth, child)) = turn {
            path.truncate(depth);
            path.push(child);
        }
        let same = match (a.form(), b.form()) {
            (Form::Binder(_), Form::Binder(_)) => true,
            (&Form::Var(x), &Form::Var(y)) => {
                let outward = std::iter::successors(scope, |&pair| pairs[pair].outer);
                let mut binders = outward.map(|pair| pairs[pair].names);
                binders.find(|&(p, q)| p == x || q == y).map_or(x == y, |names| names == (x, y))
            }
            (form, other) => form == other && a.children().len() == b.children().len(),
        };
        if !same {
            found.push(path.clone());
            if found.len() == MOST {
                break;
            }
            continue;
        }
        let children = || a.children().iter().zip(b.children()).enumerate();
        let mut inner = scope;
        for (_, patterns) in children().filter(|(child, _)| a.role(*child) == Role::Pattern) {
            for names in corresponding_binders(patterns) {
                pairs.push(Pair { names, outer: inner });
                inner = Some(pairs.len() - 1);
            }
        }
        pending.extend(children().rev().map(|(child, terms)| Visit {
            terms,
            turn: Some((path.len(), child)),
            scope: if a.role(child) == Role::Inside { inner } else { scope },
        }));
    }
    found
}

fn corresponding_binders(patterns: (&Term, &Term)) -> Vec<(Name, Name)> {
    let (mut names, mut pending) = (Vec::new(), vec![patterns]);
    while let Some((p, q)) = pending.pop() {
        match (p.form(), q.form()) {
            (&Form::Binder(x), &Form::Binder(y)) => names.push((x, y)),
            _ => pending.extend(p.children().iter().zip(q.children())),
        }
    }
    names
}
