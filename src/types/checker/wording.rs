//! A mismatch in words: the code, both types, and the reason for each.

use super::export::Naming;
use super::graph::{Site, Ty};
use super::{Checker, Fault, Stop};

pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

pub fn code(text: &str) -> String {
    format!("`{text}`")
}

impl Checker<'_> {
    pub fn quoted_types<const N: usize>(&mut self, types: [Ty; N]) -> [String; N] {
        let mut naming = Naming::default();
        types.map(|ty| code(&self.world.export(ty, &mut naming).to_string()))
    }
    pub fn worded(&mut self, stop: &Stop, _mark: usize) -> Option<Fault> {
        match stop {
            Stop::Mismatch(m) => {
                let [a, b] = self.quoted_types([m.found, m.expected]);
                Some(Fault::new(&self.span(m.site), format!("{a} vs {b}")))
            }
            Stop::Fault(f) => Some(Fault {
                message: f.message.clone(),
                hint: f.hint.clone(),
                places: f.places.clone(),
            }),
            _ => None,
        }
    }
    pub fn blame_missing_rec(&self, _: crate::syntax::Name, _: &mut Fault) {}
}
