//! Lowers expressions. Constants and data take no step of their own, so they get no origin.

use super::{Lowering, cons, constant, list};
use crate::syntax::ast::{Argument, Arm, Expr, ExprId, ExprKind, Ident, Path, Sign, Span};
use crate::syntax::resolve::Referent;
use crate::syntax::{Constant, Form, Library, Name, Operator, Term};

impl Lowering<'_> {
    /// `outer` is where the expression starts, counting the parentheses around it.
    pub(super) fn expression(&self, id: ExprId, outer: usize) -> Term {
        let Expr { kind, span } = &self.ast[id];
        let term = |id: &ExprId| self.term(id);
        let node = |form, parts: &[&ExprId]| Term::new(form, parts.iter().copied().map(term));
        let code = match kind {
            ExprKind::Constant(value) => return constant(value),
            ExprKind::Tuple(parts) => return Term::new(Form::Tuple, parts.iter().map(term)),
            ExprKind::List(elements) => return list(elements.iter().map(term)),
            ExprKind::Cons { head, tail } => return cons(term(head), term(tail)),
            ExprKind::Construct { name, argument } => {
                return self.construct(name, argument.as_ref().map(term));
            }

            ExprKind::Parenthesised(inner)
            | ExprKind::Annotated { inner, .. }
            | ExprKind::LetException { body: inner, .. } => return term(inner),
            ExprKind::Open { body, .. } | ExprKind::LetModule { body, .. } => {
                let links = self.resolution.local_modules.get(id).map_or(&[][..], Vec::as_slice);
                return self.chain(links, false, term(body));
            }

            ExprKind::Variable(path) => return self.variable(path),
            ExprKind::Section(operator) => return self.operator(operator),
            ExprKind::Apply { function, arguments }
                if self.resolution.labelled_calls.contains_idx(id) =>
            {
                let arguments = arguments.iter().map(|Argument { label, value }| match label {
                    Some(label) => node(Form::Label(label.into()), &[value]),
                    None => term(value),
                });
                Term::new(Form::Call, [term(function)].into_iter().chain(arguments))
            }
            ExprKind::Apply { function, arguments } => {
                return arguments.iter().fold(term(function), |function, argument| {
                    let call = span.start..self.ast[argument.value].span.end;
                    self.at(&call, Term::apply(function, term(&argument.value)))
                });
            }
            ExprKind::Infix { left, operator, right } if self.resolution.is_built_in(operator) => {
                let built_in = Operator::written_as(&operator.name.text());
                node(built_in.map_or(Form::Assign, Form::Operator), &[left, right])
            }
            ExprKind::Infix { left, operator, right } => {
                self.call(self.operator(operator), [term(left), term(right)], span)
            }
            ExprKind::Prefix { operator, operand } => match &*operator.name.text() {
                _ if !self.resolution.is_built_in(operator) => {
                    Term::apply(self.operator(operator), term(operand))
                }
                "!" => node(Form::Deref, &[operand]),
                "~-" => node(Form::Negate, &[operand]),
                "~-." => node(Form::NegateFloat, &[operand]),
                _ => return term(operand),
            },
            ExprKind::Signed { sign, operand } => return self.signed(*sign, operand, span),
            ExprKind::Index { string, index } => {
                const GET: &str = "String.get";
                let get = Library::find(GET).map_or(Form::Var(Name::new(GET)), Form::Library);
                self.call(Term::leaf(get), [term(string), term(index)], span)
            }

            ExprKind::Record { base, fields } => {
                let (fields, values) = self.in_order(fields, span, false);
                let form = match (base, self.resolution.layout(span)) {
                    (Some(_), _) => Form::RecordWith,
                    (None, Some(layout)) if layout.is_mutable => Form::MutableRecord,
                    (None, _) => Form::Record,
                };
                Term::new(form(fields), base.iter().chain(values).map(term))
            }
            ExprKind::Field { record, name } => node(Form::Field(name.name), &[record]),
            ExprKind::Array(elements) => Term::new(Form::Array, elements.iter().map(term)),
            ExprKind::Element { array, index } => node(Form::Index, &[array, index]),
            ExprKind::Set { target, value } => match &self.ast[*target].kind {
                ExprKind::Field { record, name } => {
                    node(Form::SetField(name.name), &[record, value])
                }
                ExprKind::Element { array, index } => node(Form::SetIndex, &[array, index, value]),
                _ => node(Form::Fill, &[target, value]),
            },
            ExprKind::Lazy(body) => node(Form::Lazy, &[body]),
            ExprKind::While { guard, body } => node(Form::While, &[guard, body]),
            ExprKind::For { counter, first, last, downwards, body } => {
                let parts = [self.patterns[*counter].clone(), term(first), term(last), term(body)];
                Term::new(Form::For { down: *downwards }, parts)
            }

            ExprKind::If { guard, yes, no } => {
                Term::new(Form::If, [guard, yes].into_iter().chain(no).map(term))
            }
            ExprKind::Sequence { first, second } => node(Form::Sequence, &[first, second]),
            ExprKind::Assert(condition) => node(Form::Assert, &[condition]),
            ExprKind::Match { subject, arms } => {
                return self.failing_at(
                    outer,
                    span,
                    self.with_arms(Form::Match, Some(subject), arms),
                );
            }
            ExprKind::Try { body, arms } => self.with_arms(Form::Try, Some(body), arms),
            ExprKind::Function(arms) => self.with_arms(Form::Function, None, arms),

            ExprKind::Fun { signature, body } => return self.function(signature, body, Some(span)),
            ExprKind::Rec { name, body } => {
                Term::new(Form::Rec, [self.patterns[*name].clone(), term(body)])
            }
            ExprKind::Let { definition, body } => {
                self.definition(definition, false, Some(outer), term(body))
            }
            ExprKind::LetOperator { bindings, body } => self.let_operator(bindings, body, span),
            ExprKind::Substitute { body, value, name } => {
                Term::new(Form::Substitute, [term(body), term(value), self.patterns[*name].clone()])
            }
        };
        self.at(span, code)
    }

    fn variable(&self, path: &Path) -> Term {
        let form = match (self.resolution.referent(&path.span), path.plain()) {
            // These floats have no other spelling, so a line that shows one must read back as itself.
            (Some(Referent::Library(library)), plain) => match plain.map(Name::text).as_deref() {
                Some("infinity") => Form::Constant(Constant::Float(f64::INFINITY)),
                Some("neg_infinity") => Form::Constant(Constant::Float(f64::NEG_INFINITY)),
                Some("nan") => Form::Constant(Constant::Float(f64::NAN)),
                _ => Form::Library(library),
            },
            (Some(referent), _) => return self.at(&path.span, self.referent(referent)),
            (_, plain) => Form::Var(plain.unwrap_or_else(|| Name::new(&path.to_string()))),
        };
        self.at(&path.span, Term::leaf(form))
    }

    /// An operator as a function.
    pub(super) fn operator(&self, operator: &Ident) -> Term {
        let referent = self.resolution.referent(&operator.span);
        self.at(
            &operator.span,
            self.referent(referent.unwrap_or(Referent::Variable(operator.name))),
        )
    }

    /// `function first second`, which the notation at `span` stands for.
    pub(super) fn call(&self, function: Term, [first, second]: [Term; 2], span: &Span) -> Term {
        self.at(span, Term::apply(self.at(span, Term::apply(function, first)), second))
    }

    fn signed(&self, sign: Sign, operand: &ExprId, span: &Span) -> Term {
        if let Some(function) = self.resolution.referent(span) {
            return self.at(span, Term::apply(self.referent(function), self.term(operand)));
        }
        let form = match sign {
            Sign::Plus => return self.term(operand),
            Sign::Minus => Form::Negate,
            Sign::FloatMinus => Form::NegateFloat,
        };
        self.at(span, Term::new(form, [self.term(operand)]))
    }

    fn with_arms(&self, form: Form, subject: Option<&ExprId>, arms: &[Arm]) -> Term {
        let arms = arms.iter().map(|Arm { pattern, guard, body }| {
            let span = self.ast[*pattern].span.start..self.ast[*body].span.end;
            let parts = guard.iter().chain([body]).map(|part| self.term(part));
            let pattern = self.patterns[*pattern].clone();
            self.at(&span, Term::new(Form::Arm, [pattern].into_iter().chain(parts)))
        });
        Term::new(form, subject.map(|subject| self.term(subject)).into_iter().chain(arms))
    }
}
