//! Calls: which argument goes to which parameter.

use super::declared::OPTION;
use super::expression::unwrapped;
use super::graph::{Head, Label, Site, Ty};
use super::unify::{Cause, Clash};
use super::{Checker, Fault, Mismatch, Outcome, Stop};
use crate::syntax::Name;
use crate::syntax::ast::{ExprId, ExprKind};

type Arguments = Vec<(Label, ExprId)>;

impl Label {
    pub fn name(self) -> Option<Name> {
        match self {
            Label::None => None,
            Label::Named(name) | Label::Optional(name) => Some(name),
        }
    }

    pub fn is_optional(self) -> bool {
        matches!(self, Label::Optional(_))
    }
}

impl Checker<'_> {
    pub fn apply(&mut self, id: ExprId, function: ExprId, arguments: Arguments, expected: Ty) {
        let ty = self.infer(function);
        self.then(move |checker| checker.call(id, (function, ty), arguments, expected));
    }

    /// A call that has no expression for its function, such as `a + b`.
    pub fn call_plainly(
        &mut self,
        id: ExprId,
        ty: Ty,
        operands: &[ExprId],
        expected: Ty,
    ) -> Outcome {
        self.call(id, (id, ty), operands.iter().map(|&it| (Label::None, it)).collect(), expected)
    }

    fn call(
        &mut self,
        id: ExprId,
        (function, whole): (ExprId, Ty),
        mut arguments: Arguments,
        expected: Ty,
    ) -> Outcome {
        self.at(Site::Expression(id));
        let by_position = self.ignores_labels(whole, &arguments);
        let (mut ty, mut omitted, mut skips_first) = (whole, Vec::new(), None);
        arguments.reverse();
        while let Some(&(next_label, next)) = arguments.last() {
            self.afford()?;
            if self.world.graph.is_variable(ty) {
                let parts = self.world.graph.several_fresh(2);
                let parameter = self.parameter_for(next_label, parts[0]);
                let arrow = self.world.graph.add(Head::Arrow(next_label), &[parameter, parts[1]]);
                self.fit(Site::Nowhere, ty, arrow)?;
            }
            let Some((label, parameter, result)) = self.world.graph.as_arrow(ty) else {
                return self.not_taken((function, whole), ty, (next_label, next));
            };
            let position = match by_position {
                true => (!label.is_optional()).then(|| arguments.len() - 1),
                false => arguments.iter().rposition(|it| it.0.name() == label.name()),
            };
            self.world.graph.work += (arguments.len() - position.unwrap_or(0)) as u64;
            let is_omitted = match position.map(|position| arguments.remove(position)) {
                Some((given, argument)) => {
                    let is_wrapped = label.is_optional() && !given.is_optional();
                    let inside = self.world.graph.parts(parameter).first().filter(|_| is_wrapped);
                    self.argument(argument, inside.copied().unwrap_or(parameter));
                    false
                }
                // A later argument without a label makes an optional one take its default.
                None => !label.is_optional() || arguments.iter().all(|it| it.0 != Label::None),
            };
            skips_first = skips_first.or(Some(is_omitted));
            omitted.extend(is_omitted.then_some((label, parameter)));
            ty = result;
        }
        while let Some((label, parameter)) = omitted.pop() {
            ty = self.world.graph.add(Head::Arrow(label), &[parameter, ty]);
        }
        let raises = matches!(&self.ast[function].kind,
            ExprKind::Variable(path) if self.is_standard(path.name, "raise"));
        self.is_expansive |= skips_first != Some(true) && !raises;
        self.then_fit(id, ty, expected);
        Ok(())
    }

    /// The type that a parameter has inside an arrow, given that of the value it takes.
    pub fn parameter_for(&mut self, label: Label, ty: Ty) -> Ty {
        if label.is_optional() { self.world.graph.named(OPTION, &[ty]) } else { ty }
    }

    /// The labels of a function's parameters, and whether it may turn out to have more.
    fn labels(&mut self, mut ty: Ty) -> (Vec<Label>, bool) {
        let mut labels = Vec::new();
        while let Some((label, _, result)) = self.world.graph.as_arrow(ty) {
            self.world.graph.work += 1;
            labels.push(label);
            ty = result;
        }
        (labels, self.world.graph.is_variable(ty))
    }

    /// A call that gives every argument needs no labels.
    fn ignores_labels(&mut self, ty: Ty, arguments: &Arguments) -> bool {
        let (mut labels, is_open) = self.labels(ty);
        labels.retain(|label| !label.is_optional());
        !is_open
            && labels.len() == arguments.len()
            && arguments.iter().all(|argument| argument.0 == Label::None)
    }

    fn not_taken(
        &mut self,
        (function, found): (ExprId, Ty),
        result: Ty,
        (label, argument): (Label, ExprId),
    ) -> Outcome {
        if let Some(name) = label.name()
            && self.world.graph.as_arrow(found).is_some()
        {
            let message = format!("This function has no parameter `~{name}` left to take this.");
            let mut fault = Fault::new(&self.ast[argument].span, message);
            let [ty] = self.quoted_types([found]);
            fault.places.push((self.ast[function].span.clone(), format!("Its type is {ty}.")));
            return fault.stop();
        }
        let parts = self.world.graph.several_fresh(2);
        let expected = self.world.graph.arrow(parts[0], parts[1]);
        let clash = Clash { cause: Cause::Different, found: result, expected };
        let (site, extra) = (Site::Expression(function), Some(argument));
        Err(Box::new(Stop::Mismatch(Mismatch { site, found, expected, clash, extra })))
    }

    /// Whether an expression's type never depends on the type that is expected of it.
    pub fn is_inferred(&self, id: ExprId) -> bool {
        use ExprKind::*;
        let kind = &self.ast[unwrapped(self.ast, id)].kind;
        matches!(
            kind,
            Variable(_)
                | Section(_)
                | Apply { .. }
                | Infix { .. }
                | Field { .. }
                | Annotated { .. }
        )
    }

    /// Like [`Checker::check`]. A function that is passed where one without labels is expected
    /// takes the defaults of its first optional parameters.
    pub fn argument(&mut self, id: ExprId, expected: Ty) {
        if !self.is_inferred(id) {
            return self.check(id, expected);
        }
        self.then(move |checker| {
            let Some((Label::None, ..)) = checker.world.graph.as_arrow(expected) else {
                return checker.expression(id, expected);
            };
            let mut found = checker.infer(id);
            checker.then(move |checker| {
                while let Some((Label::Optional(_), _, result)) =
                    checker.world.graph.as_arrow(found)
                {
                    found = result;
                }
                checker.fit(Site::Expression(unwrapped(checker.ast, id)), found, expected)
            });
            Ok(())
        });
    }
}
