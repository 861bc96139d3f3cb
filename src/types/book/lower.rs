//! From the syntax tree to a term as the book's rules take it.
//!
//! The term that runs will not do: it has no annotations, and its data has no place in the source.
//! Here a `fun` has one parameter, and inference is given the `( + ) e1 e2` that `e1 + e2` stands for.

use std::collections::HashMap;

use super::Relation;
use crate::syntax::ast::{
    Annotation, Arm, Ast, Definition, ExprId, ExprKind, Parameter, Path, PatternId, PatternKind,
    Sign, Signature, Span, TypeId,
};
use crate::syntax::source::Locator;
use crate::syntax::{Constructor, Form, Library, Name, Operator, Term};

/// The error is a construct that has no rule, and where it is.
type Lowered<T = Term> = Result<T, (&'static str, Span)>;

/// The types written on each term, innermost first, by the term's address.
pub(super) type Annotations = HashMap<usize, Vec<TypeId>>;

/// Each `e1 + e2`, by its address, with the call that it stands for. A judgement on a term around
/// it shows it as it is written.
pub(super) type Calls = HashMap<usize, [Term; 2]>;

pub(super) struct Lowering<'a> {
    ast: &'a Ast,
    locator: Locator<'a>,
    relation: Relation,
    /// By their numbers in the arenas.
    expressions: Vec<Lowered>,
    patterns: Vec<Lowered>,
    pub annotations: Annotations,
    pub calls: Calls,
}

impl<'a> Lowering<'a> {
    /// Lowers the expressions and patterns that start in `range`.
    pub fn new(ast: &'a Ast, locator: Locator<'a>, relation: Relation, range: &Span) -> Self {
        let (expressions, patterns, annotations, calls) = Default::default();
        let mut lowering =
            Lowering { ast, locator, relation, expressions, patterns, annotations, calls };
        lowering.lower_all(range);
        lowering
    }

    /// An arena has children before their parents. Nodes outside `range` are never asked for.
    fn lower_all(&mut self, range: &Span) {
        let unused = Err(("", 0..0));
        for pattern in self.ast.patterns.values() {
            let is_wanted = range.contains(&pattern.span.start);
            let term = is_wanted.then(|| self.lower_pattern(&pattern.kind, &pattern.span));
            self.patterns.push(term.unwrap_or(unused.clone()));
        }
        for expression in self.ast.expressions.values() {
            let is_wanted = range.contains(&expression.span.start);
            let term = is_wanted.then(|| self.lower(&expression.kind, &expression.span));
            self.expressions.push(term.unwrap_or(unused.clone()));
        }
    }

    fn lower(&mut self, kind: &ExprKind, span: &Span) -> Lowered {
        let refuse = |construct| Err((construct, span.clone()));
        let (form, parts) = match kind {
            ExprKind::Constant(constant) => (Form::Constant(constant.clone()), Vec::new()),
            ExprKind::Variable(path) => (Form::Var(full_name(path)), Vec::new()),
            ExprKind::Section(operator) => return Ok(self.operator(operator.name, span)),
            ExprKind::Parenthesised(inner)
            | ExprKind::Signed { sign: Sign::Plus, operand: inner } => return self.term(inner),
            ExprKind::Annotated { inner, annotation } => {
                return self.annotate(self.term(inner)?, Some(annotation));
            }
            ExprKind::Apply { function, arguments } => {
                let mut call = self.term(function)?;
                for argument in arguments {
                    if argument.label.is_some() {
                        return refuse("a labelled argument");
                    }
                    let so_far = span.start..self.ast[argument.value].span.end;
                    call = self.node(Form::Apply, vec![call, self.term(&argument.value)?], &so_far);
                }
                return Ok(call);
            }
            ExprKind::Infix { left, operator, right } => {
                let built_in = Operator::from_symbol(&operator.name.text());
                let parts = vec![self.operator(operator.name, &operator.span), self.term(left)?];
                let partial = self.node(Form::Apply, parts, &(span.start..operator.span.end));
                let call = self.node(Form::Apply, vec![partial, self.term(right)?], span);
                let Some(built_in) = built_in else { return Ok(call) };
                let infix =
                    self.node(Form::Operator(built_in), self.terms(&[*left, *right])?, span);
                if self.relation == Relation::Inference {
                    self.calls.insert(infix.address(), [infix.clone(), call]);
                }
                return Ok(infix);
            }
            ExprKind::Prefix { operator, operand } => (
                Form::Apply,
                vec![self.operator(operator.name, &operator.span), self.term(operand)?],
            ),
            ExprKind::Signed { sign, operand } => {
                let form = if *sign == Sign::Minus { Form::Negate } else { Form::NegateFloat };
                (form, self.terms(&[*operand])?)
            }
            ExprKind::Tuple(parts) => (Form::Tuple, self.terms(parts)?),
            ExprKind::List(elements) => return Ok(self.list(self.terms(elements)?, span)),
            ExprKind::Cons { head, tail } => {
                (Form::Cons { bracketed: false }, self.terms(&[*head, *tail])?)
            }
            ExprKind::Construct { name, argument } => {
                (constructor(name)?, self.terms(argument.as_slice())?)
            }
            ExprKind::If { guard, yes, no } => {
                (Form::If, self.terms(&[&[*guard, *yes], no.as_slice()].concat())?)
            }
            ExprKind::Sequence { first, second } => {
                (Form::Sequence, self.terms(&[*first, *second])?)
            }
            ExprKind::Assert(condition) => (Form::Assert, self.terms(&[*condition])?),
            ExprKind::Match { subject, arms } => (Form::Match, self.arms(&[*subject], arms)?),
            ExprKind::Try { body, arms } => (Form::Try, self.arms(&[*body], arms)?),
            ExprKind::Function(arms) => (Form::Function, self.arms(&[], arms)?),
            ExprKind::Fun { signature, body } => return self.function(signature, body, Some(span)),
            ExprKind::Rec { name, body } => {
                (Form::Rec, vec![self.pattern(name)?, self.term(body)?])
            }
            ExprKind::Let { definition, body } => {
                return self.definition(definition, false, self.term(body)?, span);
            }
            ExprKind::Record { .. } | ExprKind::Field { .. } => return refuse("a record"),
            ExprKind::Array(_) | ExprKind::Element { .. } => return refuse("an array"),
            ExprKind::Set { .. } => return refuse("an assignment with `<-`"),
            ExprKind::While { .. } => return refuse("a `while` loop"),
            ExprKind::For { .. } => return refuse("a `for` loop"),
            ExprKind::Lazy(_) => return refuse("`lazy`"),
            ExprKind::Index { .. } => return refuse("the indexing of a string"),
            ExprKind::LetOperator { .. } => return refuse("a binding operator"),
            ExprKind::LetException { .. } => return refuse("a local exception"),
            ExprKind::LetModule { .. } => return refuse("a local module"),
            ExprKind::Open { .. } => return refuse("a local `open`"),
            ExprKind::Substitute { .. } => return refuse("a substitution `e{v/x}`"),
        };
        Ok(self.node(form, parts, span))
    }

    fn lower_pattern(&mut self, kind: &PatternKind, span: &Span) -> Lowered {
        let parts: Result<Vec<Term>, _> = kind.parts().iter().map(|id| self.pattern(id)).collect();
        let refuse = |construct| Err((construct, span.clone()));
        let form = match kind {
            PatternKind::Binder(name) => Form::Binder(*name),
            PatternKind::Wildcard => Form::Wildcard,
            PatternKind::Constant(constant) => Form::Constant(constant.clone()),
            &PatternKind::Range(first, last) => Form::Range(first, last),
            PatternKind::Parenthesised { inner, annotation } => {
                return self.annotate(self.pattern(inner)?, annotation.as_ref());
            }
            PatternKind::Tuple(_) => Form::Tuple,
            PatternKind::Construct { name, .. } => constructor(name)?,
            PatternKind::List(_) => return Ok(self.list(parts?, span)),
            PatternKind::Cons { .. } => Form::Cons { bracketed: false },
            PatternKind::Or(_) => Form::Or,
            PatternKind::Alias { .. } => Form::Alias,
            PatternKind::Exception(_) => Form::Exception,
            PatternKind::Record { .. } => return refuse("a record"),
            PatternKind::Array(_) => return refuse("an array"),
            PatternKind::Lazy(_) => return refuse("`lazy`"),
            PatternKind::Open { .. } => return refuse("a local `open`"),
        };
        Ok(self.node(form, parts?, span))
    }

    /// `written` is the span of `fun x y -> e`. There is none for those of `let f x y = e`.
    fn function(
        &mut self,
        signature: &Signature,
        body: &ExprId,
        written: Option<&Span>,
    ) -> Lowered {
        let mut term = self.annotate(self.term(body)?, signature.result.as_ref())?;
        for (index, parameter) in signature.parameters.iter().enumerate().rev() {
            let pattern = match parameter {
                Parameter::Value(pattern) => pattern,
                Parameter::Labelled { span, .. } => {
                    return Err(("a labelled parameter", span.clone()));
                }
                Parameter::Types { span, .. } => {
                    return Err(("a locally abstract type", span.clone()));
                }
            };
            let rest = self.ast[*pattern].span.start..self.ast[*body].span.end;
            let span = written.filter(|_| index == 0).unwrap_or(&rest);
            term = self.node(Form::Fun { merged: false }, vec![self.pattern(pattern)?, term], span);
        }
        Ok(term)
    }

    pub fn definition(
        &mut self,
        definition: &Definition,
        top: bool,
        body: Term,
        span: &Span,
    ) -> Lowered {
        let mut parts = Vec::new();
        for binding in &definition.bindings {
            parts.push(self.pattern(&binding.pattern)?);
            parts.push(self.function(&binding.signature, &binding.value, None)?);
        }
        parts.push(body);
        Ok(self.node(Form::Let { recursive: definition.recursive.is_some(), top }, parts, span))
    }

    fn arms(&self, before: &[ExprId], arms: &[Arm]) -> Lowered<Vec<Term>> {
        let mut terms = self.terms(before)?;
        for Arm { pattern, guard, body } in arms {
            let mut parts = vec![self.pattern(pattern)?];
            parts.append(&mut self.terms(&[guard.as_slice(), &[*body]].concat())?);
            terms.push(self.node(Form::Arm, parts, &self.ast[*pattern].span));
        }
        Ok(terms)
    }

    fn annotate(&mut self, term: Term, annotation: Option<&Annotation>) -> Lowered {
        match annotation {
            Some(Annotation { coercion: true, span, .. }) => {
                return Err(("a coercion", span.clone()));
            }
            Some(it) => self.annotations.entry(term.address()).or_default().push(it.written),
            None => {}
        }
        Ok(term)
    }

    /// The printer writes a call of a library's operator as `( + ) a b`.
    fn operator(&self, name: Name, span: &Span) -> Term {
        let built_in = Operator::from_symbol(&name.text()).and(Library::find(&name.text()));
        self.node(built_in.map_or(Form::Var(name), Form::Library), Vec::new(), span)
    }

    fn list(&self, elements: Vec<Term>, span: &Span) -> Term {
        let list = Term::list(elements.into_iter(), Term::leaf(Form::Nil));
        list.with_origin(self.locator.origin(span.clone(), span.start))
    }

    pub fn node(&self, form: Form, parts: Vec<Term>, span: &Span) -> Term {
        Term::from_parts(form, parts.into())
            .with_origin(self.locator.origin(span.clone(), span.start))
    }

    pub fn term(&self, id: &ExprId) -> Lowered {
        self.expressions[id.into_raw().into_u32() as usize].clone()
    }

    fn terms(&self, ids: &[ExprId]) -> Lowered<Vec<Term>> {
        ids.iter().map(|id| self.term(id)).collect()
    }

    fn pattern(&self, id: &PatternId) -> Lowered {
        self.patterns[id.into_raw().into_u32() as usize].clone()
    }
}

pub(super) fn full_name(path: &Path) -> Name {
    path.plain().unwrap_or_else(|| Name::new(&path.to_string()))
}

fn constructor(path: &Path) -> Lowered<Form> {
    match path.name.text().starts_with('`') {
        true => Err(("a polymorphic variant", path.span.clone())),
        false => Ok(Form::Construct(Constructor { name: full_name(path), rank: None })),
    }
}
