//! `Random`, by the generator SplitMix64. Its numbers are not OCaml's.

use super::values::*;
use crate::semantics::Fault;
use crate::syntax::Term;
use crate::syntax::library::Random;

/// `Random.bits` gives this many, and a bound of `Random.int` must fit in them.
const BITS: u32 = 30;

pub fn call(function: Random, argument: &Term, seed: &mut u64) -> Result<Term, Fault> {
    use Random::*;
    // A seed keeps to the bits of an integer, so that `Random.State` can hold one.
    let next = seed.wrapping_add(0x9e37_79b9_7f4a_7c15) << 1 >> 1;
    let mut bits = (next ^ next >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^= bits >> 31;
    if matches!(function, SelfInit | Bits | Bool | Seed) {
        as_unit(argument)?;
    }
    let drawn = match function {
        Init => {
            *seed = (as_int(argument)? as u64) << 1 >> 1;
            return Ok(Term::unit());
        }
        Seed => return Ok(Term::int(*seed as i64)),
        // A link must give the same run, so the clock plays no part.
        SelfInit => Term::unit(),
        Bits => Term::int((bits >> (64 - BITS)) as i64),
        Bool => Term::bool(bits >> 63 == 1),
        Float => float((bits >> 11) as f64 / (1u64 << 53) as f64 * as_float(argument)?),
        Int | FullInt => match as_int(argument)? {
            bound @ 1.. if function == FullInt || bound < 1 << BITS => {
                Term::int((bits % bound as u64) as i64)
            }
            _ => {
                return Err(invalid_argument(if function == Int {
                    "Random.int"
                } else {
                    "Random.full_int"
                }));
            }
        },
    };
    *seed = next;
    Ok(drawn)
}
