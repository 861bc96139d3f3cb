//! `Hashtbl.hash`: MurmurHash3 of the start of a value, as it would lie in OCaml's memory.
//!
//! With OCaml's numbers, a table lists its bindings in OCaml's order.

use super::exceptions::tag;
use crate::syntax::store::{Cell, Collection, Store};
use crate::syntax::{Constant, Form, Term, View};

/// The hash stops after this many numbers and strings, or this many values of any kind.
const MOST_LEAVES: usize = 10;
const MOST_VALUES: usize = 100;

/// Only so many bytes of a string count, so that a hash takes constant time.
const MOST_BYTES: usize = 4096;

/// Values that `compare` finds equal have one hash. It goes breadth first.
pub fn hash(value: &Term, store: &Store) -> u32 {
    let (mut hash, mut leaves, mut next, mut queue) = (0, 0, 0, vec![value.clone()]);
    while leaves < MOST_LEAVES
        && let Some(value) = queue.get(next)
    {
        next += 1;
        let value = match store.cell_of(value) {
            Some(Cell::Items(Collection::Bytes, items)) => Term::string(items.bytes(MOST_BYTES)),
            Some(Cell::Forced(value)) => value.clone(),
            Some(cell) => cell.contents(MOST_VALUES),
            None => value.clone(),
        };
        if let Some(mixed) = mix_leaf(hash, &value) {
            (hash, leaves) = (mixed, leaves + 1);
        } else if value.form().is_data() || *value.form() == Form::Array {
            let (tag, fields) = block(&value);
            hash = mix(hash, (fields.len() as u32) << 10 | tag);
            queue.extend(fields.iter().take(MOST_VALUES - queue.len()).cloned());
        }
    }
    hash = (hash ^ hash >> 16).wrapping_mul(0x85eb_ca6b);
    hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
    (hash ^ hash >> 16) & 0x3fff_ffff
}

/// The tag and the fields of a value that has parts. Only a type says which constructors have a
/// tag of this kind, so the place in the declaration stands in for it.
fn block(value: &Term) -> (u32, &[Term]) {
    let View::Construct { constructor, argument: Some(argument) } = value.view() else {
        return (0, value.children());
    };
    match (constructor.rank, argument.view()) {
        _ if matches!(&*constructor.name.text(), "Some" | "Ok") => (0, value.children()),
        (Some(rank), View::Tuple { parts }) => (rank.into(), parts),
        (rank, _) => {
            (rank.map_or((constructor.name.text() == "Error").into(), u32::from), value.children())
        }
    }
}

fn mix_leaf(hash: u32, value: &Term) -> Option<u32> {
    let number = match value.form() {
        Form::Constant(Constant::String(bytes)) => {
            let word =
                |four: &[u8]| four.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte));
            let words = bytes[..bytes.len().min(MOST_BYTES)].chunks(4).map(word);
            return Some(words.fold(hash, mix) ^ bytes.len() as u32);
        }
        Form::Constant(Constant::Float(x)) => {
            // Adding zero makes `-0.` into `0.`.
            let bits = if x.is_nan() { 0x7ff0_0000_0000_0001 } else { (x + 0.0).to_bits() };
            return Some(mix(mix(hash, bits as u32), (bits >> 32) as u32));
        }
        Form::Constant(Constant::Int(n)) => *n,
        Form::Constant(Constant::Char(c)) => (*c).into(),
        Form::Constant(Constant::Bool(b)) => (*b).into(),
        Form::Constant(Constant::Unit) | Form::Nil => 0,
        Form::Construct(constructor) if value.children().is_empty() => {
            tag(constructor).unwrap_or(0)
        }
        _ => return None,
    };
    let word = number << 1 | 1;
    Some(mix(hash, (word >> 32 ^ word >> 63 ^ word) as u32))
}

fn mix(hash: u32, word: u32) -> u32 {
    let word = word.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593);
    (hash ^ word).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64)
}
