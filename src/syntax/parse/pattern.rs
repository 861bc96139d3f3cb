//! Patterns. This recurses on brackets, which the grammar has limited, and on nothing else.

use super::literal;
use super::parser::Parser;
use super::tree::{Node, Rule};
use crate::syntax::ast::{Ast, Field, PatternId, PatternKind};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Constant, Name, Slip, unsupported};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// The whole pattern of an arm of `match`, or an alternative of it: `exception p` may be here.
    MatchArm,
    Elsewhere,
}

/// The operands read so far at each of the three levels: `|` around `,` around `::`.
#[derive(Default)]
struct Levels {
    alternatives: Vec<PatternId>,
    parts: Vec<PatternId>,
    heads: Vec<PatternId>,
}

impl Levels {
    fn end_cons(&mut self, ast: &mut Ast, tail: PatternId) -> PatternId {
        self.heads.drain(..).rfold(tail, |tail, head| {
            let span = ast[head].span.start..ast[tail].span.end;
            ast.add_pattern(PatternKind::Cons { head, tail }, span)
        })
    }

    fn end_tuple(&mut self, ast: &mut Ast, last: PatternId) -> PatternId {
        let last = self.end_cons(ast, last);
        gather(ast, PatternKind::Tuple, &mut self.parts, last)
    }

    fn end(&mut self, ast: &mut Ast, last: PatternId) -> PatternId {
        let last = self.end_tuple(ast, last);
        gather(ast, PatternKind::Or, &mut self.alternatives, last)
    }
}

fn gather(
    ast: &mut Ast,
    kind: fn(Vec<PatternId>) -> PatternKind,
    earlier: &mut Vec<PatternId>,
    last: PatternId,
) -> PatternId {
    let Some(&first) = earlier.first() else { return last };
    earlier.push(last);
    let span = ast[first].span.start..ast[last].span.end;
    ast.add_pattern(kind(std::mem::take(earlier)), span)
}

impl<'a> Parser<'a> {
    /// A name or an operator in parentheses, as a pattern. It may have modules in front, as in a
    /// line of a trace.
    pub fn binder(&mut self, node: Node) -> Fallible<PatternId> {
        let text = node.first().text();
        if text == "::" || (node.is(Rule::constructor) && text.contains(['.', '`'])) {
            return Err(wording::NOT_A_NAME.about(text, node.span()));
        }
        let name = match node.rule() {
            Rule::opened_pattern => Name::new(&format!("{text}{}", node.last().ident().name)),
            _ => node.ident().name,
        };
        Ok(self.ast.add_pattern(PatternKind::Binder(name), node.span()))
    }

    pub fn pattern(&mut self, node: Node<'a>, place: Place) -> Fallible<PatternId> {
        let kind = match node.rule() {
            Rule::pattern => return self.chain(node, place),
            Rule::group => PatternKind::Parenthesised {
                inner: self.chain(node.first(), place)?,
                annotation: self.annotation_in(node)?,
            },
            Rule::list_pattern => PatternKind::List(self.elements(node)?),
            Rule::array_pattern => PatternKind::Array(self.elements(node)?),
            Rule::opened_pattern if node.last().is(Rule::section) => return self.binder(node),
            Rule::opened_pattern => PatternKind::Open {
                module: self.named_module(node.first()),
                inner: self.pattern(node.last(), Place::Elsewhere)?,
            },
            Rule::record_pattern => self.fields(node)?,
            Rule::variable | Rule::section => return self.binder(node),
            _ => leaf(node)?,
        };
        Ok(self.ast.add_pattern(kind, node.span()))
    }

    fn chain(&mut self, node: Node<'a>, mut place: Place) -> Fallible<PatternId> {
        if node.children().any(|child| !matches!(child.rule(), Rule::applied | Rule::bar)) {
            place = Place::Elsewhere;
        }
        let mut levels = Levels::default();
        let mut last = self.applied(node.first(), place)?;
        for child in node.children().skip(1) {
            match child.rule() {
                Rule::applied => last = self.applied(child, place)?,
                Rule::cons => levels.heads.push(last),
                Rule::comma => {
                    let part = levels.end_cons(&mut self.ast, last);
                    levels.parts.push(part);
                }
                Rule::bar => {
                    let alternative = levels.end_tuple(&mut self.ast, last);
                    levels.alternatives.push(alternative);
                }
                _ => {
                    let inner = levels.end(&mut self.ast, last);
                    let alias = PatternKind::Alias { inner, binder: self.binder(child.last())? };
                    last = self.ast.add_pattern(alias, node.start()..child.end());
                }
            }
        }
        Ok(levels.end(&mut self.ast, last))
    }

    /// Patterns side by side. All but the last must be constructors, as in `Some Some x`.
    fn applied(&mut self, node: Node<'a>, place: Place) -> Fallible<PatternId> {
        let mut heads: Vec<Node> = node.children().collect();
        let last = heads.pop().unwrap_or(node);
        let mut pattern =
            self.pattern(last, if heads.is_empty() { place } else { Place::Elsewhere })?;
        while let Some(head) = heads.pop() {
            let kind = match head.rule() {
                Rule::EXCEPTION if heads.is_empty() && place == Place::MatchArm => {
                    PatternKind::Exception(pattern)
                }
                Rule::EXCEPTION => return Err(wording::MISPLACED_EXCEPTION.at(head.span())),
                Rule::LAZY => PatternKind::Lazy(pattern),
                _ if node.first().text() == "effect" => {
                    return Err(unsupported::EFFECT.about("effect", node.first().span()));
                }
                Rule::section if head.first().is(Rule::cons) && !self.is_pair(pattern) => {
                    return Err(wording::CONS_SECTION.at(node.span()));
                }
                _ if head.is(Rule::constructor) || head.first().is(Rule::cons) => {
                    PatternKind::Construct { name: head.path(), argument: Some(pattern) }
                }
                _ if node.first().is(Rule::constructor) => {
                    let name = node.first().text();
                    return Err(wording::CURRIED_CONSTRUCTOR.about(name, node.span()));
                }
                _ => return Err(wording::CALL_IN_PATTERN.at(node.span())),
            };
            pattern = self.ast.add_pattern(kind, head.start()..node.end());
        }
        Ok(pattern)
    }

    fn is_pair(&self, pattern: PatternId) -> bool {
        matches!(&self.ast.bare_pattern(pattern).kind, PatternKind::Tuple(parts) if parts.len() == 2)
    }

    fn elements(&mut self, node: Node<'a>) -> Fallible<Vec<PatternId>> {
        if let (Some(comma), None) = (node.first().child(Rule::comma), node.children().nth(1)) {
            self.notes.add(Slip::CommaInList, wording::COMMA_IN_LIST.at(comma.span()));
        }
        let mut elements = Vec::new();
        for element in node.children() {
            elements.push(self.chain(element, Place::Elsewhere)?);
        }
        Ok(elements)
    }

    fn fields(&mut self, node: Node<'a>) -> Fallible<PatternKind> {
        let mut fields = Vec::new();
        for field in node.children().filter(|field| field.is(Rule::field_pattern)) {
            let annotation = self.annotation_in(field)?;
            let name = field.first().path();
            let value = match field.child(Rule::pattern) {
                Some(written) => self.pattern(written, Place::Elsewhere)?,
                None => self.ast.add_pattern(PatternKind::Binder(name.name), name.span.clone()),
            };
            fields.push(Field { name, annotation, value });
        }
        Ok(PatternKind::Record { fields, open: node.last().is(Rule::wildcard) })
    }
}

fn leaf(node: Node) -> Fallible<PatternKind> {
    Ok(match node.rule() {
        Rule::wildcard => PatternKind::Wildcard,
        Rule::nil if node.text().starts_with("[|") => PatternKind::Array(Vec::new()),
        Rule::nil => PatternKind::List(Vec::new()),
        Rule::constructor | Rule::capital => {
            PatternKind::Construct { name: node.path(), argument: None }
        }
        Rule::signed => {
            PatternKind::Constant(literal::read(node.last(), node.text().starts_with('-'))?)
        }
        Rule::range => {
            match (literal::read(node.first(), false)?, literal::read(node.last(), false)?) {
                (Constant::Char(first), Constant::Char(last)) => PatternKind::Range(first, last),
                _ => return Err(wording::NOT_A_PATTERN.at(node.span())),
            }
        }
        Rule::EXCEPTION => return Err(wording::MISPLACED_EXCEPTION.at(node.span())),
        Rule::type_parameter | Rule::LAZY | Rule::label | Rule::optional => {
            return Err(wording::NOT_A_PATTERN.at(node.span()));
        }
        _ => PatternKind::Constant(literal::read(node, false)?),
    })
}
