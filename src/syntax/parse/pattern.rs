//! Patterns. This recurses on brackets, which the grammar has limited, and on nothing else.

use super::literal;
use super::reader::Reader;
use super::scope::last_name;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use crate::syntax::{Children, Constant, Form, Language, Name, NameSet, Slip, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// The whole pattern of an arm of `match`, or an alternative of it: `exception p` may be here.
    MatchArm,
    Elsewhere,
}

/// The operands read so far at each of the three levels: `|` around `,` around `::`.
#[derive(Default)]
struct Levels {
    alternatives: Children,
    parts: Children,
    heads: Children,
}

impl Levels {
    fn end_cons(&mut self, tail: Term) -> Term {
        let cons = |tail, head| Term::new(Form::Cons { bracketed: false }, [head, tail]);
        self.heads.drain(..).rfold(tail, cons)
    }

    fn end_tuple(&mut self, last: Term) -> Term {
        let last = self.end_cons(last);
        gather(Form::Tuple, &mut self.parts, last)
    }

    /// Ends an alternative, which must bind the names that the first one does.
    fn end_alternative(&mut self, last: Term, whole: Node) -> Fallible<Term> {
        let last = self.end_tuple(last);
        let Some(first) = self.alternatives.first() else { return Ok(last) };
        let (first, ours) = (first.free_names(), last.free_names());
        match first.without(ours).names().pop().or_else(|| ours.without(first).names().pop()) {
            Some(name) => Err(wording::UNEVEN_ALTERNATIVES.about(&name.text(), whole.span())),
            None => Ok(last),
        }
    }

    fn end(&mut self, last: Term, whole: Node) -> Fallible<Term> {
        let last = self.end_alternative(last, whole)?;
        Ok(gather(Form::Or, &mut self.alternatives, last))
    }
}

fn gather(form: Form, earlier: &mut Children, last: Term) -> Term {
    if earlier.is_empty() {
        return last;
    }
    earlier.push(last);
    Term::from_parts(form, std::mem::take(earlier))
}

impl<'a> Reader<'a> {
    pub fn pattern(&mut self, node: Node<'a>, place: Place) -> Fallible<Term> {
        self.subpattern(node, place, &mut NameSet::default())
    }

    /// A name or an operator in parentheses, as a pattern.
    pub fn binder(&mut self, node: Node) -> Fallible<Term> {
        let text = node.first().text();
        if node.is(Rule::section) {
            self.require(Language::Ocaml, "Defining an operator", node.span());
        }
        if text == "::" || (!node.is(Rule::section) && text.contains(['.', '`'])) {
            return Err(wording::NOT_A_NAME.about(text, node.span()));
        }
        Ok(Term::binder(Name::new(text)))
    }

    /// `seen` has the names bound further left in the whole pattern.
    fn subpattern(&mut self, node: Node<'a>, place: Place, seen: &mut NameSet) -> Fallible<Term> {
        match node.rule() {
            Rule::pattern => self.chain(node, place, seen),
            Rule::applied => self.applied(node, place, seen),
            Rule::group => {
                if let Some(annotation) = node.child(Rule::annotation) {
                    self.require(Language::Ocaml, "A type annotation", annotation.span());
                }
                self.chain(node.first(), place, seen)
            }
            Rule::list_pattern => self.list(node, seen),
            Rule::record_pattern => self.fields(node, seen),
            _ => self.leaf(node, seen),
        }
    }

    fn leaf(&mut self, node: Node<'a>, seen: &mut NameSet) -> Fallible<Term> {
        match node.rule() {
            Rule::variable | Rule::section => {
                let binder = self.binder(node)?;
                if seen.intersects(binder.free_names()) {
                    return Err(wording::BOUND_TWICE.about(node.text(), node.span()));
                }
                seen.add(binder.free_names());
                Ok(binder)
            }
            Rule::wildcard => Ok(Term::leaf(Form::Wildcard)),
            Rule::constructor | Rule::capital => self.constructor(node),
            Rule::signed => literal::read(node.last(), node.text().starts_with('-')),
            Rule::range => {
                let ends =
                    (literal::read(node.first(), false)?, literal::read(node.last(), false)?);
                match (ends.0.form(), ends.1.form()) {
                    (&Form::Constant(Constant::Char(a)), &Form::Constant(Constant::Char(b))) => {
                        Ok(Term::leaf(Form::Range(a.min(b), a.max(b))))
                    }
                    _ => Err(wording::NOT_A_PATTERN.at(node.span())),
                }
            }
            Rule::EXCEPTION => Err(wording::MISPLACED_EXCEPTION.at(node.span())),
            Rule::type_parameter => Err(wording::NOT_A_PATTERN.at(node.span())),
            _ => literal::read(node, false),
        }
    }

    fn chain(&mut self, node: Node<'a>, mut place: Place, seen: &mut NameSet) -> Fallible<Term> {
        if node.children().any(|child| !matches!(child.rule(), Rule::applied | Rule::bar)) {
            place = Place::Elsewhere;
        }
        let (outside, mut levels) = (seen.clone(), Levels::default());
        let mut last = self.applied(node.first(), place, seen)?;
        for child in node.children().skip(1) {
            match child.rule() {
                Rule::applied => last = self.applied(child, place, seen)?,
                Rule::cons => levels.heads.push(last.clone()),
                Rule::comma => {
                    let part = levels.end_cons(last.clone());
                    levels.parts.push(part);
                }
                Rule::bar => {
                    let alternative = levels.end_alternative(last.clone(), node)?;
                    levels.alternatives.push(alternative);
                    *seen = outside.clone();
                }
                _ => {
                    let named = levels.end(last, node)?;
                    last = Term::new(Form::Alias, [named, self.leaf(child.last(), seen)?]);
                }
            }
        }
        levels.end(last, node)
    }

    /// Patterns side by side. All but the last must be constructors, as in `Some Some x`.
    fn applied(&mut self, node: Node<'a>, place: Place, seen: &mut NameSet) -> Fallible<Term> {
        let mut heads: Vec<Node> = node.children().collect();
        let last = heads.pop().unwrap_or(node);
        let inner = if heads.is_empty() { place } else { Place::Elsewhere };
        let mut pattern = self.subpattern(last, inner, seen)?;
        while let Some(head) = heads.pop() {
            pattern = match head.rule() {
                Rule::EXCEPTION if heads.is_empty() && place == Place::MatchArm => {
                    Term::new(Form::Exception, [pattern])
                }
                Rule::EXCEPTION => return Err(wording::MISPLACED_EXCEPTION.at(head.span())),
                _ if head.is(Rule::constructor) || head.first().is(Rule::cons) => {
                    self.construct(&self.constructor(head)?, pattern, node.span())?
                }
                _ if node.first().is(Rule::constructor) => {
                    return Err(
                        wording::CURRIED_CONSTRUCTOR.about(node.first().text(), node.span())
                    );
                }
                _ => return Err(wording::CALL_IN_PATTERN.at(node.span())),
            };
        }
        Ok(pattern)
    }

    fn list(&mut self, node: Node<'a>, seen: &mut NameSet) -> Fallible<Term> {
        if let (Some(comma), None) = (node.first().child(Rule::comma), node.children().nth(1)) {
            self.note(Slip::CommaInList, &wording::COMMA_IN_LIST, "", comma.span());
        }
        let mut elements = Vec::new();
        for element in node.children() {
            elements.push(self.chain(element, Place::Elsewhere, seen)?);
        }
        Ok(Term::list(elements.into_iter(), Term::leaf(Form::Nil)))
    }

    fn fields(&mut self, node: Node<'a>, seen: &mut NameSet) -> Fallible<Term> {
        let (mut labels, mut used, mut parts) = (Vec::new(), NameSet::EMPTY, Children::new());
        for field in node.children().filter(|field| field.is(Rule::field_pattern)) {
            let label = field.first();
            let name = Name::new(last_name(label.text()));
            if used.contains(name) {
                return Err(wording::FIELD_TWICE.about(label.text(), label.span()));
            }
            used.insert(name);
            labels.push(name);
            let pattern = field.child(Rule::pattern).unwrap_or(label);
            parts.push(self.subpattern(pattern, Place::Elsewhere, seen)?);
        }
        let fields = self.declarations.arrange(labels, &mut parts, node.last().is(Rule::wildcard));
        Ok(Term::from_parts(Form::Record(fields), parts))
    }
}
