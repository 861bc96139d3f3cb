//! The built-in operators.

use std::cmp::Ordering;

use super::comparison::{identical, partial_order};
use super::values::{Work, as_list, float, join, prepend, raise};
use crate::semantics::{Fault, Halt, Stuck};
use crate::syntax::store::Store;
use crate::syntax::{Constant, Form, Operator, Term};

/// `left operator right`, where both operands are values.
#[inline]
pub fn operate(operator: Operator, left: &Term, right: &Term) -> Result<Term, Fault> {
    operate_in(None, operator, left, right)
}

/// The same, where comparisons see through the locations of a store.
#[inline]
pub(crate) fn operate_in(
    store: Option<&Store>,
    operator: Operator,
    left: &Term,
    right: &Term,
) -> Result<Term, Fault> {
    if let Form::Constant(Constant::Int(a)) = left.form()
        && let Form::Constant(Constant::Int(b)) = right.form()
    {
        match (operate_on_ints(operator, *a, *b), operator) {
            (Some(value), _) => return Ok(value),
            (None, Operator::Divide | Operator::Modulo) => return Err(raise("Division_by_zero")),
            (None, _) => {}
        }
    }
    operate_on_others(store, operator, left, right)
}

/// `a operator b`, if that is a value.
pub fn operate_on_ints(operator: Operator, a: i64, b: i64) -> Option<Term> {
    use Operator::*;
    // OCaml leaves a shift by more than 63 open. Its 64-bit machines use the low six bits.
    let shift = b as u32;
    let truth = |truth| Some(Term::bool(truth));
    Some(Term::int(match operator {
        Add => a + b,
        Subtract => a - b,
        Multiply => a.wrapping_mul(b),
        Divide => a.checked_div(b)?,
        Modulo => a.checked_rem(b)?,
        BitAnd => a & b,
        BitOr => a | b,
        BitXor => a ^ b,
        ShiftLeft => a.wrapping_shl(shift),
        ShiftRight => (a & i64::MAX).wrapping_shr(shift),
        ShiftSigned => a.wrapping_shr(shift),
        Equal | Identical => return truth(a == b),
        NotEqual | NotIdentical => return truth(a != b),
        Less => return truth(a < b),
        LessEqual => return truth(a <= b),
        Greater => return truth(a > b),
        GreaterEqual => return truth(a >= b),
        FloatAdd | FloatSubtract | FloatMultiply | FloatDivide | Power | And | Or | Concatenate
        | Append | Pipe | ApplyTo => return None,
    }))
}

#[inline(never)]
fn operate_on_others(
    store: Option<&Store>,
    operator: Operator,
    left: &Term,
    right: &Term,
) -> Result<Term, Fault> {
    use Operator::*;
    use Ordering as O;
    let work = &mut Work::over(store);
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
