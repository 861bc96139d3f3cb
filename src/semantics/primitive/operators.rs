//! The built-in operators.

use std::cmp::Ordering;

use super::comparison::{identical, partial_order};
use super::values::{Work, as_list, float, join, prepend, raise};
use crate::semantics::{Fault, Halt, Stuck};
use crate::syntax::{Constant, Form, Operator, Term};

/// `left operator right`, where both operands are values.
#[inline]
pub fn operate(operator: Operator, left: &Term, right: &Term) -> Result<Term, Fault> {
    use Operator::*;
    let (&Form::Constant(Constant::Int(a)), &Form::Constant(Constant::Int(b))) =
        (left.form(), right.form())
    else {
        return operate_on_others(operator, left, right);
    };
    // OCaml leaves a shift by more than 63 open. Its 64-bit machines use the low six bits.
    let shift = b as u32;
    let result = match operator {
        Add => Constant::Int(a + b),
        Subtract => Constant::Int(a - b),
        Multiply => Constant::Int(a.wrapping_mul(b)),
        Divide | Modulo if b == 0 => return Err(raise("Division_by_zero")),
        Divide => Constant::Int(a / b),
        Modulo => Constant::Int(a % b),
        BitAnd => Constant::Int(a & b),
        BitOr => Constant::Int(a | b),
        BitXor => Constant::Int(a ^ b),
        ShiftLeft => Constant::Int(a.wrapping_shl(shift)),
        ShiftRight => Constant::Int((a & i64::MAX).wrapping_shr(shift)),
        ShiftSigned => Constant::Int(a.wrapping_shr(shift)),
        Equal | Identical => Constant::Bool(a == b),
        NotEqual | NotIdentical => Constant::Bool(a != b),
        Less => Constant::Bool(a < b),
        LessEqual => Constant::Bool(a <= b),
        Greater => Constant::Bool(a > b),
        GreaterEqual => Constant::Bool(a >= b),
        FloatAdd | FloatSubtract | FloatMultiply | FloatDivide | Power | And | Or | Concatenate
        | Append | Pipe | ApplyTo => return operate_on_others(operator, left, right),
    };
    Ok(match result {
        Constant::Int(n) => Term::int(n),
        Constant::Bool(b) => Term::bool(b),
        other => Term::constant(other),
    })
}

#[inline(never)]
fn operate_on_others(operator: Operator, left: &Term, right: &Term) -> Result<Term, Fault> {
    use Operator::*;
    use Ordering as O;
    let work = &mut Work::default();
    let mut ordered = |wanted: fn(Option<Ordering>) -> bool| {
        Ok(Term::bool(wanted(partial_order(left, right, work)?)))
    };
    let result = match operator {
        Equal => ordered(|order| order == Some(O::Equal)),
        NotEqual => ordered(|order| order != Some(O::Equal)),
        Less => ordered(|order| order == Some(O::Less)),
        LessEqual => ordered(|order| order.is_some_and(O::is_le)),
        Greater => ordered(|order| order == Some(O::Greater)),
        GreaterEqual => ordered(|order| order.is_some_and(O::is_ge)),
        Identical | NotIdentical => {
            identical(left, right, work).map(|same| Term::bool(same == (operator == Identical)))
        }
        Append => as_list(right).and_then(|tail| Ok(prepend(&work.elements(left)?, tail.clone()))),
        Pipe => Ok(Term::apply(right.clone(), left.clone())),
        ApplyTo => Ok(Term::apply(left.clone(), right.clone())),
        _ => operate_on_constants(operator, left, right),
    };
    result.map_err(|fault| match fault {
        Fault::Halt(Halt::Stuck(Stuck::Argument { .. })) => Stuck::Operands.into(),
        other => other,
    })
}

fn operate_on_constants(operator: Operator, left: &Term, right: &Term) -> Result<Term, Fault> {
    use Constant::{Bool, Float, String};
    use Operator::*;
    let (Form::Constant(a), Form::Constant(b)) = (left.form(), right.form()) else {
        return Err(Stuck::Operands.into());
    };
    match (operator, a, b) {
        (FloatAdd, Float(a), Float(b)) => Ok(float(a + b)),
        (FloatSubtract, Float(a), Float(b)) => Ok(float(a - b)),
        (FloatMultiply, Float(a), Float(b)) => Ok(float(a * b)),
        (FloatDivide, Float(a), Float(b)) => Ok(float(a / b)),
        (Power, Float(a), Float(b)) => Ok(float(a.powf(*b))),
        (And, Bool(a), Bool(b)) => Ok(Term::bool(*a && *b)),
        (Or, Bool(a), Bool(b)) => Ok(Term::bool(*a || *b)),
        (Concatenate, String(a), String(b)) => join(&[a, b], b""),
        _ => Err(Stuck::Operands.into()),
    }
}

/// `-operand` or `-.operand`, as `form` says.
pub fn negate(form: &Form, operand: &Term) -> Result<Term, Fault> {
    match (form, operand.form()) {
        (Form::Negate, Form::Constant(Constant::Int(n))) => Ok(Term::int(-n)),
        (Form::NegateFloat, Form::Constant(Constant::Float(x))) => Ok(float(-x)),
        _ => Err(Stuck::Operands.into()),
    }
}
