//! Work that a student does: written traces, predicted steps, and the diagnosis of their mistakes.

mod alternatives;
mod answer;
mod attempt;
mod check;
mod diagnosis;
mod difference;
mod drill;
mod elided;
mod ending;
mod exercise;
mod mistake;
mod moves;
mod notation;
mod occurrences;
mod order;
mod progress;
mod question;
mod restated;
mod scope;
mod search;
mod stated;
mod typing;
mod variants;
mod verdict;
mod wording;
mod written;

pub use check::{Check, check};
pub use drill::{Drill, Feedback, Move};
pub use exercise::{DIFFICULTIES, TOPICS, Topic, exercise, topics};
pub use mistake::{Diagnosis, Mistake};
pub use progress::{Attempt, Hint, Phase, Progress, Summary, fingerprint};
pub use question::{Claim, Objection, Question};
pub use typing::{Marked, TYPING_TOPICS, Task};
pub use variants::{Variant, variants};
pub use verdict::Verdict;
