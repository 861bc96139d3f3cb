//! The rules of `env |- e : t -| C`: the premises of each form, and then its type and constraints.
//!
//! A pattern is typed by the same rules as an expression, once each of its names has a fresh
//! variable. `explain/typing/rules.txt` states every rule.

use super::Limit;
use super::inferring::{Inferring, Stop, Task};
use crate::derivation::{JudgementId, Premise};
use crate::syntax::{ArmList, Constant, Form, Name, Term, View};
use crate::types::Type;

/// The premises of a judgement that have not been looked at, each with its type.
pub(super) struct Premises(std::vec::IntoIter<(Type, JudgementId)>);

impl Premises {
    pub fn take(&mut self) -> (Type, JudgementId) {
        self.0.next().unwrap_or((Type::Folded, 0))
    }
}

impl Inferring<'_> {
    /// The name of a term's rule, and how to derive its premises.
    pub(super) fn premises(&self, term: &Term) -> (&'static str, Vec<Task>) {
        let judge = |term: &Term| Task::Judge(term.clone());
        let all = || term.children().iter().map(judge).collect();
        let with_arms = |first: Option<&Term>, arms: ArmList| {
            let mut tasks = Vec::from_iter(first.map(judge));
            for arm in arms.iter() {
                tasks.extend([Task::Unbind, Task::Bind(arm.pattern.clone())]);
                tasks.extend(arm.term.children().iter().map(judge));
            }
            tasks
        };
        match term.view() {
            View::Constant(_) | View::Range(..) => ("constant", all()),
            View::Var(_) | View::Library(_) | View::Binder(_) => ("name", all()),
            View::Fun { pattern, body, .. } | View::Rec { binder: pattern, body } => {
                let mut tasks = vec![Task::Bind(pattern.clone())];
                tasks.extend(self.plain_name(pattern).is_none().then(|| judge(pattern)));
                tasks.push(judge(body));
                (if *term.form() == Form::Rec { "rec" } else { "fun" }, tasks)
            }
            View::Apply { .. } => ("apply", all()),
            View::If { no: Some(_), .. } => ("if", all()),
            View::If { no: None, .. } => ("if without else", all()),
            View::Let { recursive, bindings, body, .. } => {
                let mut tasks = Vec::new();
                for binding in bindings.iter().filter(|_| recursive) {
                    tasks.push(Task::Bind(binding.pattern.clone()));
                }
                for binding in bindings.iter() {
                    tasks.push(judge(binding.bound));
                    match (self.plain_name(binding.pattern), binding.pattern) {
                        (Some(_), _) => {}
                        (None, pattern) if recursive => tasks.push(judge(pattern)),
                        (None, it) => {
                            tasks.extend([Task::Bind(it.clone()), judge(it), Task::Unbind])
                        }
                    }
                }
                let rule = match body.unless_end() {
                    None => "definition",
                    Some(body) => {
                        tasks.extend([Task::Generalize, judge(body)]);
                        if recursive { "let rec" } else { "let" }
                    }
                };
                (rule, tasks)
            }
            View::Operator { .. } => ("operator", all()),
            View::Negate { .. } | View::NegateFloat { .. } => ("negate", all()),
            View::Tuple { .. } => ("tuple", all()),
            View::Nil | View::Cons { bracketed: true, .. } => {
                let (mut tasks, mut list) = (Vec::new(), term);
                while let View::Cons { head, tail, .. } = list.view() {
                    tasks.push(judge(head));
                    list = tail;
                }
                ("list", tasks)
            }
            View::Cons { .. } => ("cons", all()),
            View::Construct { .. } => ("constructor", all()),
            View::Match { subject, arms } => ("match", with_arms(Some(subject), arms)),
            View::Function { arms } => ("function", with_arms(None, arms)),
            View::Try { body, arms } => ("try", with_arms(Some(body), arms)),
            View::Sequence { .. } | View::Phrase { .. } => ("sequence", all()),
            View::Assert { .. } => ("assert", all()),
            View::Wildcard => ("wildcard", all()),
            View::Or { .. } | View::Alias { .. } => ("same value", all()),
            View::Exception { .. } => ("exception", all()),
            // `lower.rs` makes no other form.
            _ => ("no rule", Vec::new()),
        }
    }

    /// The type of the current judgement, whose premises are done. It adds the rule's constraints.
    pub(super) fn conclusion(&mut self) -> Result<Type, Stop> {
        let (whole, term) = (self.current, self.judgement().term.clone());
        let mut premises = self.typed_premises();
        if let Some(written) = self.judgement().annotation.clone() {
            let (t1, e1) = premises.take();
            self.require([&t1, &written], e1, "code has the type that is written on it")?;
            return Ok(written);
        }
        Ok(match term.view() {
            View::Constant(constant) => base(match constant {
                Constant::Int(_) => "int",
                Constant::Bool(_) => "bool",
                Constant::Unit => "unit",
                Constant::Float(_) => "float",
                Constant::Char(_) => "char",
                Constant::String(_) => "string",
            }),
            View::Range(..) => base("char"),
            View::Var(name) | View::Binder(name) => self.type_of_name(name)?,
            View::Library(library) => self.type_of_name(library.name())?,
            View::Fun { pattern, .. } => {
                let parameter = self.type_of_pattern(pattern, &mut premises)?;
                Type::arrow(parameter, premises.take().0)
            }
            View::Rec { binder, .. } => {
                let (t, (t1, e1)) = (self.type_of_pattern(binder, &mut premises)?, premises.take());
                self.require([&t, &t1], e1, RECURSIVE)?;
                t
            }
            View::Apply { .. } => {
                let ((t1, _), (t2, _), t) = (premises.take(), premises.take(), self.fresh());
                let reason = "what is applied must be a function that takes this argument";
                self.require([&t1, &Type::arrow(t2, t.clone())], whole, reason)?;
                t
            }
            View::If { no, .. } => {
                let (t1, e1) = premises.take();
                self.require([&t1, &base("bool")], e1, GUARD)?;
                match no {
                    Some(_) => {
                        self.one_type(premises, "both branches have the type of the `if`")?
                    }
                    None => {
                        self.of_base(premises, "unit", "without `else`, the branch is a `unit`")?
                    }
                }
            }
            View::Let { body, .. } if body.unless_end().is_some() => last(premises),
            View::Let { .. } => {
                let bound = self.bound_names()?;
                self.typing.defined = bound.into_iter().map(|it| (it.name, it.ty)).collect();
                let mut bounds = self.typed_premises().0;
                bounds.next().map_or(Type::Folded, |(ty, _)| ty)
            }
            View::Operator { operator, .. } => {
                let mut t = self.type_of_name(Name::new(operator.symbol()))?;
                for (operand, e) in premises.0 {
                    let (parameter, result) = (self.fresh(), self.fresh());
                    let reason = "an operand has the type that its operator takes";
                    self.require([&t, &Type::arrow(parameter.clone(), result.clone())], e, reason)?;
                    self.require([&operand, &parameter], e, reason)?;
                    t = result;
                }
                t
            }
            View::Negate { .. } => self.of_base(premises, "int", "`-` negates an `int`")?,
            View::NegateFloat { .. } => {
                self.of_base(premises, "float", "`-.` negates a `float`")?
            }
            View::Tuple { .. } => Type::Tuple(Vec::from_iter(premises.0.map(|it| it.0)).into()),
            View::Nil | View::Cons { bracketed: true, .. } => {
                list(self.one_type(premises, "the elements of a list have one type")?)
            }
            View::Cons { .. } => {
                let (t, (t2, _)) = (list(premises.take().0), premises.take());
                self.require([&t2, &t], whole, "the tail is a list of things like the head")?;
                t
            }
            View::Construct { constructor, argument } => {
                match (self.type_of_constructor(constructor.name, argument)?, premises.0.next()) {
                    (Type::Arrow(parts), Some((t1, e1))) => {
                        let reason = "a constructor carries the type that was declared for it";
                        self.require([&t1, &parts[0]], e1, reason)?;
                        parts[1].clone()
                    }
                    (t, _) => t,
                }
            }
            View::Match { arms, .. } => {
                let (subject, t) = (premises.take().0, self.fresh());
                self.arms(arms, premises, &subject, t)?
            }
            View::Function { arms } => {
                let (subject, t) = (self.fresh(), self.fresh());
                Type::arrow(subject.clone(), self.arms(arms, premises, &subject, t)?)
            }
            View::Try { arms, .. } => {
                let t = premises.take().0;
                self.arms(arms, premises, &base("exn"), t)?
            }
            // OCaml only warns if the first part is not a `unit`.
            View::Sequence { .. } | View::Phrase { .. } => last(premises),
            View::Assert { condition } => {
                self.of_base(premises, "bool", "an assertion is about a `bool`")?;
                let never_returns = *condition.form() == Form::Constant(Constant::Bool(false));
                if never_returns { self.fresh() } else { base("unit") }
            }
            View::Wildcard => self.fresh(),
            View::Or { .. } | View::Alias { .. } => {
                self.one_type(premises, "these patterns match the same value")?
            }
            View::Exception { .. } => {
                self.of_base(premises, "exn", "an exception has the type `exn`")?;
                self.fresh()
            }
            _ => return Err(Stop::Unbound),
        })
    }

    pub(super) fn typed_premises(&self) -> Premises {
        let ids = self.judgement().premises.iter().filter_map(Premise::judgement);
        let typed = ids.filter_map(|id| Some((self.typing.judgements[id].ty.clone()?, id)));
        Premises(Vec::from_iter(typed).into_iter())
    }

    /// A pattern that is only a name needs no premise.
    pub(super) fn plain_name(&self, pattern: &Term) -> Option<Name> {
        match pattern.view() {
            View::Binder(name) if !self.annotations.contains_key(&pattern.address()) => Some(name),
            _ => None,
        }
    }

    fn type_of_pattern(&mut self, pattern: &Term, premises: &mut Premises) -> Result<Type, Limit> {
        Ok(match self.plain_name(pattern) {
            Some(name) => self.find(self.env, name)?.map_or(Type::Folded, |scheme| scheme.ty),
            None => premises.take().0,
        })
    }

    /// A fresh `'t`, with `'t = ti` for each premise.
    fn one_type(&mut self, premises: Premises, reason: &'static str) -> Result<Type, Limit> {
        let t = self.fresh();
        for (ti, ei) in premises.0 {
            self.require([&t, &ti], ei, reason)?;
        }
        Ok(t)
    }

    /// The base type `name`, with `t1 = name`.
    fn of_base(
        &mut self,
        mut premises: Premises,
        name: &str,
        reason: &'static str,
    ) -> Result<Type, Limit> {
        let ((t1, e1), t) = (premises.take(), base(name));
        self.require([&t1, &t], e1, reason)?;
        Ok(t)
    }

    fn arms(
        &mut self,
        arms: ArmList,
        mut premises: Premises,
        subject: &Type,
        t: Type,
    ) -> Result<Type, Limit> {
        for arm in arms.iter() {
            let (tp, p) = premises.take();
            self.require([subject, &tp], p, "a pattern has the type of what it is matched with")?;
            if arm.guard.is_some() {
                let (tg, g) = premises.take();
                self.require([&tg, &base("bool")], g, GUARD)?;
            }
            let (te, e) = premises.take();
            self.require([&t, &te], e, "every arm gives the type of the whole")?;
        }
        Ok(t)
    }
}

const GUARD: &str = "a guard is a `bool`";

pub(super) const RECURSIVE: &str = "a recursive name has the type of its own definition";

pub(super) fn base(name: &str) -> Type {
    Type::constructor(name, &[])
}

fn list(element: Type) -> Type {
    Type::constructor("list", &[element])
}

fn last(mut premises: Premises) -> Type {
    premises.0.next_back().map_or(Type::Folded, |(ty, _)| ty)
}
