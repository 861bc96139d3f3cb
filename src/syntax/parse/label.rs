//! Labels on arguments and parameters.

use super::atom::name;
use super::expression::{Held, starts_argument};
use super::parser::Parser;
use super::pattern::Place;
use super::tree::{Node, Rule};
use crate::syntax::Name;
use crate::syntax::ast::{
    Argument, ArgumentLabel, Ast, ExprId, ExprKind, Ident, Parameter, PatternKind, Phrase,
    PhraseKind, Span,
};
use crate::syntax::wording::{self, Fallible};

/// `~x:` has its name, and `~` takes that of the variable after it, which is `punned`.
fn read(token: Node, punned: Option<(Name, &Span)>) -> Fallible<ArgumentLabel> {
    let name = match (token.text()[1..].strip_suffix(':'), punned) {
        (Some(word), _) => Ident { name: name(word), span: token.start() + 1..token.end() - 1 },
        (None, Some((name, span))) => Ident { name, span: span.clone() },
        (None, None) => return Err(wording::NO_LABEL_NAME.about(token.text(), token.span())),
    };
    Ok(ArgumentLabel { name, optional: token.text().starts_with('?') })
}

pub fn labelled(ast: &Ast, label: Option<Node>, value: ExprId) -> Fallible<Argument> {
    let punned = match &ast.bare_expression(value).kind {
        ExprKind::Variable(path) => path.plain().map(|name| (name, &path.span)),
        _ => None,
    };
    Ok(Argument { label: label.map(|label| read(label, punned)).transpose()?, value })
}

impl<'a> Parser<'a> {
    /// Reads the first token of an argument, which may be its label.
    pub fn begin_argument(&mut self, token: Node<'a>) -> Held {
        if !token.is(Rule::label) {
            return self.begin(token);
        }
        match self.next()? {
            Some(next) if starts_argument(next) && !next.is(Rule::label) => self.begin(next),
            _ => Err(wording::NO_LABELLED_VALUE.about(token.text(), token.span())),
        }
    }

    /// A parameter that is the label `token` and then `written`, or that is all in `written`.
    pub fn labelled_parameter(&mut self, token: Node, written: Node<'a>) -> Fallible<Parameter> {
        let (pattern, default) = match written.child(Rule::pattern) {
            Some(inner) if written.is(Rule::optional) => {
                let inner = self.pattern(inner, Place::Elsewhere)?;
                let annotation = self.annotation_in(written)?;
                let kind = PatternKind::Parenthesised { inner, annotation };
                let pattern = self.ast.add_pattern(kind, token.end()..written.end());
                (pattern, written.child(Rule::default_text))
            }
            _ => (self.pattern(written, Place::Elsewhere)?, None),
        };
        let default = default.map(|text| self.default(text)).transpose()?;
        let bare = self.ast.bare_pattern(pattern);
        let punned = match bare.kind {
            PatternKind::Binder(name) => Some((name, &bare.span)),
            _ => None,
        };
        let span = token.start()..written.end();
        Ok(Parameter::Labelled { label: read(token, punned)?, pattern, default, span })
    }

    fn default(&mut self, text: Node<'a>) -> Fallible<ExprId> {
        let outer = self.descend(1, text)?;
        let phrases = self.nested(text)?;
        self.depth = outer;
        match phrases[..] {
            [Phrase { kind: PhraseKind::Expression(default), .. }] => Ok(default),
            _ => Err(wording::NO_EXPRESSION.about("=", text.span())),
        }
    }
}
