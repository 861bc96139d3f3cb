//! From a resolved [`Ast`] to the [`Term`] that runs.
//!
//! Notation is written out, types are dropped, and every piece that can step or get stuck keeps its
//! origin. Each arena has children before their parents, so one loop over it lowers every node.

mod binding;
mod expression;
mod pattern;

use std::collections::HashMap;
use std::rc::Rc;

use la_arena::ArenaMap;

use super::ast::{Ast, ExprId, ExprKind, Field, PatternId, Phrase, PhraseKind, Span};
use super::resolve::Resolution;
use super::source::Locator;
use super::{Constant, Declaration, Fields, Form, Language, Term};

pub(super) struct Lowering<'a> {
    ast: &'a Ast,
    resolution: &'a Resolution,
    language: Language,
    /// There is none for code that is no part of the user's text.
    locator: Option<&'a Locator<'a>>,
    expressions: ArenaMap<ExprId, Term>,
    patterns: ArenaMap<PatternId, Term>,
}

pub(super) fn lower<'a>(
    ast: &'a Ast,
    resolution: &'a Resolution,
    language: Language,
    locator: Option<&'a Locator<'a>>,
) -> Lowering<'a> {
    let (expressions, patterns) = (ArenaMap::default(), ArenaMap::default());
    let mut lowering = Lowering { ast, resolution, language, locator, expressions, patterns };
    for (id, pattern) in ast.patterns.iter() {
        lowering.patterns.insert(id, lowering.pattern(pattern));
    }
    let parentheses = outer_parentheses(ast);
    for (id, expression) in ast.expressions.iter() {
        let outer = parentheses.get(&id).copied().unwrap_or(expression.span.start);
        lowering.expressions.insert(id, lowering.expression(expression, outer));
    }
    lowering
}

/// For each expression in parentheses, where the outermost pair opens. OCaml counts them into the
/// place of a `match` that fails.
fn outer_parentheses(ast: &Ast) -> HashMap<ExprId, usize> {
    let (mut starts, mut of_module) = (HashMap::new(), None);
    for (id, expression) in ast.expressions.iter().rev() {
        match &expression.kind {
            ExprKind::Parenthesised(inner) if of_module != Some(expression.span.start) => {
                starts.insert(*inner, starts.get(&id).copied().unwrap_or(expression.span.start));
            }
            // Those of `M.( … )` belong to the `M.`.
            ExprKind::Open { module, .. } => of_module = Some(ast[*module].span.end),
            _ => {}
        }
    }
    starts
}

impl Lowering<'_> {
    /// A program is a chain, in which each phrase has the rest as its last child.
    pub fn program(&self) -> Term {
        let (mut local, mut rest) = (self.local_exceptions(), None);
        for phrase in self.ast.phrases.iter().rev() {
            rest = self.phrase(phrase, rest);
            while let Some(declaration) = local.pop_if(|span| span.start >= phrase.span.start) {
                rest = Some(self.declare(declaration, rest));
            }
        }
        // A program of nothing but `open`s has no phrase for an `End` to follow.
        rest.unwrap_or_else(Term::unit)
    }

    /// Each phrase as a program of its own, with the declarations of its local exceptions.
    pub fn phrases(&self) -> Vec<(Term, Vec<Term>)> {
        let mut local = self.local_exceptions().into_iter().peekable();
        let alone = |phrase: &Phrase| {
            let inside = std::iter::from_fn(|| local.next_if(|span| span.start < phrase.span.end));
            let exceptions = inside.map(|span| self.declare(span, None)).collect();
            (self.phrase(phrase, None).unwrap_or_else(end), exceptions)
        };
        self.ast.phrases.iter().map(alone).collect()
    }

    /// OCaml makes a new exception each time that a `let exception` runs. Here it is declared
    /// once, in front of its phrase.
    fn local_exceptions(&self) -> Vec<&Span> {
        let local = self.ast.expressions.values().filter_map(|expression| match &expression.kind {
            ExprKind::LetException { declaration, .. } => Some(&declaration.span),
            _ => None,
        });
        let mut local: Vec<_> = local.collect();
        local.sort_by_key(|span| span.start);
        local
    }

    fn phrase(&self, Phrase { kind, span }: &Phrase, rest: Option<Term>) -> Option<Term> {
        Some(match (kind, rest) {
            (
                PhraseKind::Open(_)
                | PhraseKind::Directive
                | PhraseKind::Module(_)
                | PhraseKind::ModuleType(_)
                | PhraseKind::Include(_),
                rest,
            ) => return rest,
            (PhraseKind::Expression(last), None) => self.term(last),
            (PhraseKind::Expression(expression), Some(rest)) => {
                self.at(span, Term::new(Form::Phrase, [self.term(expression), rest]))
            }
            (PhraseKind::Definition { definition, .. }, rest) => {
                self.at(span, self.definition(definition, None, rest.unwrap_or_else(end)))
            }
            (PhraseKind::Declaration(_), rest) => self.declare(span, rest),
        })
    }

    fn declare(&self, span: &Span, rest: Option<Term>) -> Term {
        let words: Vec<_> = self.ast.text[span.clone()].split_ascii_whitespace().collect();
        let form = Form::Declare(Rc::new(Declaration { text: words.join(" ") }));
        self.at(span, Term::new(form, [rest.unwrap_or_else(end)]))
    }

    fn term(&self, expression: &ExprId) -> Term {
        self.expressions[*expression].clone()
    }

    /// Gives a term its origin.
    fn at(&self, span: &Span, term: Term) -> Term {
        self.failing_at(span.start, span, term)
    }

    /// The same, where OCaml reports its failure at another offset than the start of its span.
    fn failing_at(&self, failure: usize, span: &Span, term: Term) -> Term {
        match self.locator {
            Some(locator) => term.with_origin(locator.origin(span.clone(), failure)),
            None => term,
        }
    }

    /// The names and the values of the record at `record`, in the order that its type declares.
    fn in_order<'f, T>(
        &self,
        fields: &'f [Field<T>],
        record: &Span,
        open: bool,
    ) -> (Rc<Fields>, Vec<&'f T>) {
        let sorted = self.resolution.field_order(record).iter().map(|&position| &fields[position]);
        let (names, values) = sorted.map(|field| (field.name.name, &field.value)).unzip();
        (Rc::new(Fields { names, open }), values)
    }
}

fn end() -> Term {
    Term::leaf(Form::End)
}

fn constant(constant: &Constant) -> Term {
    match *constant {
        Constant::Int(n) => Term::int(n),
        Constant::Bool(b) => Term::bool(b),
        _ => Term::constant(constant.clone()),
    }
}

fn cons(head: Term, tail: Term) -> Term {
    Term::new(Form::Cons { bracketed: false }, [head, tail])
}

fn list(elements: impl DoubleEndedIterator<Item = Term>) -> Term {
    Term::list(elements, Term::leaf(Form::Nil))
}
