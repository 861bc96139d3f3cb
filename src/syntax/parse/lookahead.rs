//! What the parser must know before it gets there, found in passes over all the tokens.

use super::tree::{Node, Rule};
use crate::syntax::{Name, NameSet};

pub struct Lookahead {
    /// The index of each `{`, in order, with that of the `/` if it has no `with` and ends in `/x}`.
    braces: Vec<(usize, Option<usize>)>,
    /// The operators that a pattern binds.
    pub operators: NameSet,
    pub has_capitals: bool,
    pub has_lambda: bool,
    /// See [`super::Tokens::capitals_bound`].
    pub capitals_bound: NameSet,
}

impl Lookahead {
    pub fn new(tokens: &[Node]) -> Lookahead {
        let inner = || tokens.iter().flat_map(|token| token.descendants());
        let names = |rule| {
            let matches = inner().filter(move |node| node.is(rule));
            matches.map(|node| Name::new(node.first().text())).collect::<NameSet>()
        };
        let is_capital = |node: Node| matches!(node.rule(), Rule::constructor | Rule::capital);
        let bound: NameSet = tokens.iter().flat_map(|&token| capitals_bound(token)).collect();
        Lookahead {
            braces: braces(tokens),
            operators: names(Rule::section),
            has_capitals: tokens.iter().copied().chain(inner()).any(is_capital),
            has_lambda: tokens.iter().any(|token| token.is(Rule::lambda_head)),
            capitals_bound: bound.without(&names(Rule::variant)),
        }
    }

    /// The index of the `/`, if the token at `brace` may open the `{v/x}` of a substitution.
    pub fn slash(&self, brace: usize) -> Option<usize> {
        self.braces[self.braces.binary_search_by_key(&brace, |it| it.0).ok()?].1
    }
}

/// `let C p =` is left out, because it takes a constructor apart.
fn capitals_bound(token: Node) -> Vec<Name> {
    let capitals = match (token.rule(), token.child(Rule::pattern)) {
        (Rule::lambda_head, _) => token.children().filter(|it| it.is(Rule::capital)).collect(),
        (Rule::let_head | Rule::and_head, Some(pattern))
            if pattern.children().count() == 1
                && pattern.first().children().count() != 2
                && pattern.first().first().is(Rule::constructor) =>
        {
            vec![pattern.first().first()]
        }
        _ => Vec::new(),
    };
    capitals.into_iter().map(|capital| Name::new(capital.text())).collect()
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
