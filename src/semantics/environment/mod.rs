//! The environment model: `<env, e> ==> v`, under lexical or dynamic scope.
//!
//! It has rules of its own, and looks a variable up where `-->` would have replaced it. It shares
//! with the other evaluators what lies under the rules: the table of forms, pattern matching, the
//! primitives and the store.

mod evaluation;
mod given;
mod machine;
mod misconception;
mod parting;
mod record;
mod rules;
mod sameness;
mod substituted;

pub use evaluation::{Evaluation, Refusal};
pub use machine::{Call, Machine, Open, Phase, Step};
pub use misconception::Misconception;
pub use parting::{Parting, Search};
pub use record::Judgement;
pub use rules::value_in;
pub use substituted::substituted;
