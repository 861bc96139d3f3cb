//! Library functions on integers and floats.

use super::values::{as_float, as_int, float, pair};
use crate::semantics::Fault;
use crate::syntax::Term;
use crate::syntax::library::Number;

pub const MAX_INT: i64 = i64::MAX >> 1;

pub fn call(function: Number, arguments: &[&Term]) -> Result<Term, Fault> {
    use Number::*;
    let n = || as_int(arguments[0]);
    let x = || as_float(arguments[0]);
    let y = || as_float(arguments[1]);
    Ok(match function {
        MaxInt => Term::int(MAX_INT),
        MinInt => Term::int(-MAX_INT - 1),
        Zero => Term::int(0),
        One => Term::int(1),
        MinusOne => Term::int(-1),
        Negate => Term::int(-n()?),
        Plus => Term::int(n()?),
        Succ => Term::int(n()? + 1),
        Pred => Term::int(n()? - 1),
        Abs => Term::int(n()?.abs()),
        Lnot => Term::int(!n()?),
        ToFloat => float(n()? as f64),
        // OCaml leaves the result open past the range of integers. On x86-64 it gives 0.
        ToInt => Term::int(if x()?.abs() < i64::MAX as f64 { x()? as i64 } else { 0 }),

        FloatZero => float(0.0),
        FloatOne => float(1.0),
        FloatMinusOne => float(-1.0),
        Infinity => float(f64::INFINITY),
        NegInfinity => float(f64::NEG_INFINITY),
        Nan => float(f64::NAN),
        Pi => float(std::f64::consts::PI),
        MaxFloat => float(f64::MAX),
        MinFloat => float(f64::MIN_POSITIVE),
        Epsilon => float(f64::EPSILON),
        NegateFloat => float(-x()?),
        PlusFloat => float(x()?),
        AbsFloat => float(x()?.abs()),
        Sqrt => float(x()?.sqrt()),
        Exp => float(x()?.exp()),
        Log => float(x()?.ln()),
        Log10 => float(x()?.log10()),
        Log2 => float(x()?.log2()),
        Sin => float(x()?.sin()),
        Cos => float(x()?.cos()),
        Tan => float(x()?.tan()),
        Asin => float(x()?.asin()),
        Acos => float(x()?.acos()),
        Atan => float(x()?.atan()),
        Sinh => float(x()?.sinh()),
        Cosh => float(x()?.cosh()),
        Tanh => float(x()?.tanh()),
        Floor => float(x()?.floor()),
        Ceil => float(x()?.ceil()),
        Round => float(x()?.round()),
        Trunc => float(x()?.trunc()),
        IsNan => Term::bool(x()?.is_nan()),
        IsFinite => Term::bool(x()?.is_finite()),
        IsInteger => Term::bool(x()?.fract() == 0.0),
        Modf => {
            let x = x()?;
            let fraction = if x.is_infinite() { 0.0 } else { x.fract() };
            pair(float(fraction.copysign(x)), float(x.trunc()))
        }
        Atan2 => float(x()?.atan2(y()?)),
        Hypot => float(x()?.hypot(y()?)),
        Remainder => float(x()? % y()?),
        CopySign => float(x()?.copysign(y()?)),
        FloatMin | FloatMax => {
            let (x, y) = (x()?, y()?);
            let keeps_first = x.total_cmp(&y).is_le() == (function == FloatMin);
            float(if x.is_nan() || (keeps_first && !y.is_nan()) { x } else { y })
        }
    })
}
