//! The two things that a reader must know before it reaches them, found in one pass each.

use super::tree::{Node, Rule};
use crate::syntax::{Name, NameSet};

/// Both lists are in order of their first number, which is the index of a token.
pub struct Foresight {
    /// Each `{`, with the index of the `/` if it has no `with` and ends in `/x}`.
    braces: Vec<(usize, Option<usize>)>,
    /// Each `let`, with the names that its `and`s define.
    groups: Vec<(usize, NameSet)>,
}

impl Foresight {
    pub fn new(tokens: &[Node]) -> Foresight {
        Foresight { braces: braces(tokens), groups: groups(tokens) }
    }

    /// The index of the `/`, if the token at `brace` may open the `{v/x}` of a substitution.
    pub fn slash(&self, brace: usize) -> Option<usize> {
        self.braces[self.braces.binary_search_by_key(&brace, |it| it.0).ok()?].1
    }

    /// The names after each `and` of the `let` at `index`. Under `rec` they are in scope from its
    /// start, where they hide the library's.
    pub fn later_names(&self, index: usize) -> NameSet {
        let found = self.groups.binary_search_by_key(&index, |it| it.0);
        found.map_or(NameSet::EMPTY, |group| self.groups[group].1.clone())
    }
}

fn braces(tokens: &[Node]) -> Vec<(usize, Option<usize>)> {
    let (mut braces, mut open) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.rule() {
            Rule::opener if token.text() == "{" => {
                open.push(Some(braces.len()));
                braces.push((index, None));
            }
            Rule::with_fields => open.last_mut().into_iter().for_each(|brace| *brace = None),
            Rule::closer if token.text() == "}" => {
                if let (Some(Some(brace)), [.., slash, name]) = (open.pop(), &tokens[..index])
                    && slash.text() == "/"
                    && matches!(name.rule(), Rule::variable | Rule::constructor | Rule::section)
                {
                    braces[brace].1 = Some(index - 2);
                }
            }
            _ => {}
        }
    }
    braces
}

/// An `and` belongs to the latest `let` that has had no `in`.
fn groups(tokens: &[Node]) -> Vec<(usize, NameSet)> {
    let (mut groups, mut open) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.rule() {
            Rule::let_head => {
                open.push(groups.len());
                groups.push((index, NameSet::EMPTY));
            }
            Rule::IN => drop(open.pop()),
            Rule::and_head => {
                let is_name = |node: &Node| matches!(node.rule(), Rule::variable | Rule::section);
                if let (Some(&group), Some(name)) = (open.last(), token.descendants().find(is_name))
                {
                    groups[group].1.insert(Name::new(name.first().text()));
                }
            }
            _ => {}
        }
    }
    groups
}
