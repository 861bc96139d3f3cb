//! How operators and applications are written.

use std::borrow::Cow;

use super::{
    Class, Constant, Follow, Form, Level, NodeId, Parentheses, Slot, Token, View, Writer,
    precedence,
};

impl Writer<'_> {
    /// Lines break after an operator, since a written trace reads a leading `=` as its own.
    pub(super) fn operation(
        &mut self,
        left: NodeId,
        symbol: &'static str,
        right: NodeId,
        slot: Slot,
    ) {
        let level = precedence::infix(symbol).unwrap_or(Level::Or);
        self.group(slot, |w| {
            w.child(left, level.operands().0.before(Follow::Operator));
            w.space().text(Class::Operator, symbol);
            w.right_operand(right, level, slot);
        });
    }

    fn right_operand(&mut self, id: NodeId, level: Level, slot: Slot) {
        let inner = match self.outline.form(id) {
            Some(Form::Operator(next)) => precedence::infix(next.symbol()),
            _ => self.infix_call(id),
        };
        // `5 * (4 * (3 * …` fills its lines like any chain, or a recursion would be a staircase.
        let chained = inner == Some(level);
        self.token(Token::Fill(0));
        self.last_operand(id, level.operands().1.before(slot.follow).chained(chained));
    }

    pub(super) fn last_operand(&mut self, id: NodeId, slot: Slot) {
        let sprawls = matches!(
            self.outline.form(id),
            Some(Form::Let { .. } | Form::If | Form::Match | Form::Try | Form::Rec)
        );
        match self.parentheses {
            Parentheses::Readable if sprawls => self.enclosed(id),
            _ => _ = self.child(id, slot),
        }
    }

    pub(super) fn negation(&mut self, sign: &'static str, operand: NodeId, slot: Slot) {
        self.text(Class::Operator, sign);
        if self.would_take_sign(operand) {
            self.enclosed(operand);
        } else {
            self.last_operand(operand, Level::Negate.before(slot.follow));
        }
    }

    /// Whether the operand starts with a number that a sign would join. `-3` is a value, `-(3)`
    /// is a step away from it, and `-3{v/x}` substitutes in the value.
    fn would_take_sign(&self, mut id: NodeId) -> bool {
        let mut joins = true;
        loop {
            let leftmost;
            (leftmost, joins) = match self.outline.view(id) {
                Some(View::Constant(Constant::Int(_) | Constant::Float(_))) => return joins,
                Some(View::Substitute { body, .. }) => (body, true),
                Some(
                    View::Apply { function: part, .. }
                    | View::Call { function: part, .. }
                    | View::Field { record: part, .. }
                    | View::Index { array: part, .. },
                ) => (part, false),
                _ => return false,
            };
            id = self.outline.part(id, leftmost);
        }
    }

    /// The function and the argument, if the node is shown as an application.
    fn applied(&self, id: NodeId) -> Option<(NodeId, NodeId)> {
        let View::Apply { function, argument } = self.outline.view(id)? else { return None };
        Some((self.outline.part(id, function), self.outline.part(id, argument)))
    }

    /// The level of `a op b`, if the node is a call of an operator that the program defines.
    pub(super) fn infix_call(&self, id: NodeId) -> Option<Level> {
        let (operator, _) = self.applied(self.applied(id)?.0)?;
        precedence::infix(&self.operator_name(operator)?.1)
    }

    fn operator_name(&self, id: NodeId) -> Option<(Class, Cow<'static, str>)> {
        match self.outline.form(id)? {
            Form::Var(name) => Some((Class::Variable, name.text())),
            Form::Named(named) => Some((Class::Function, named.label())),
            _ => None,
        }
    }

    pub(super) fn application(
        &mut self,
        id: NodeId,
        function: NodeId,
        argument: NodeId,
        slot: Slot,
    ) {
        self.group(slot, |w| {
            if let Some(level) = w.infix_call(id)
                && let Some((operator, left)) = w.applied(function)
                && let Some((class, name)) = w.operator_name(operator)
            {
                w.open_fragment(function);
                w.child(left, level.operands().0.before(Follow::Operator)).space();
                w.open_fragment(operator).text(class, name);
                w.token(Token::Close(operator as u32)).token(Token::Close(function as u32));
                return w.right_operand(argument, level, slot);
            }
            match w.outline.form(function) {
                // Without parentheses, a constructor would take the argument as its own.
                Some(Form::Construct(_)) => w.enclosed(function),
                // So would a call with labels.
                Some(Form::Call) => w.enclosed(function),
                _ => _ = w.child(function, Level::Apply.before(Follow::Operator)),
            }
            w.token(Token::Fill(2)).child(argument, Slot::ATOM);
        });
    }
}
