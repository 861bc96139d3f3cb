//! The ways that a run ends. `explain` puts them into words.

use crate::syntax::{Name, Term};

#[derive(Clone, Debug)]
pub enum Outcome {
    /// A value, or a normal form under the strategies that reduce inside functions.
    Value,
    /// The subterm at fault is the focus of the last state.
    Stuck(Stuck),
    /// This exception reached the top.
    Exception(Term),
    /// The last line repeats line `first`, up to renaming.
    Loop {
        first: u64,
    },
    Limit(Limit),
}

impl Outcome {
    /// The word used in JSON and in `data-outcome`.
    pub fn word(&self) -> &'static str {
        match self {
            Outcome::Value => "value",
            Outcome::Stuck(_) => "stuck",
            Outcome::Exception(_) => "exception",
            Outcome::Loop { .. } => "loop",
            Outcome::Limit(_) => "limit",
        }
    }
}

/// Why no rule applies to a term that is not a value.
#[derive(Clone, Debug)]
pub enum Stuck {
    Unbound(Name),
    /// The guard of an `if` or an `assert` is not a boolean.
    Guard,
    /// An operator has an operand of the wrong type.
    Operands,
    /// What is applied is not a function.
    NotAFunction,
    /// A library function needs, say, "a pair" where it got `found`.
    Argument {
        expected: &'static str,
        found: Term,
    },
    /// A part of a pattern and the part of the value that it meets have different types.
    Pattern {
        pattern: Term,
        found: Term,
    },
    /// The term is no record, or has no such field.
    Field(Name),
    /// `==` asks where data lives in memory, which substitution does not track.
    Identity,
    /// A read or a write needs, say, "an array" where it got `found`.
    Cell {
        expected: &'static str,
        found: Term,
    },
    /// No parameter of the function has this argument's label.
    Label(Term),
    /// The program has this imperative construct, which has a meaning only under call by value.
    Strategy(Term),
    /// The library leaves out what the call asks for, and this sentence says what that is.
    Unsupported(&'static str),
}

/// The budget that ran out. `limits` has the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Depth,
    Memory,
    StepWork,
    String,
    Output,
    Array,
}

/// Why a redex gives no result.
#[derive(Clone, Debug)]
pub enum Halt {
    Stuck(Stuck),
    Limit(Limit),
}

/// Why an operator or a library function gives no value.
#[derive(Clone, Debug)]
pub enum Fault {
    /// It raises this exception.
    Raise(Term),
    Halt(Halt),
}

impl From<Stuck> for Halt {
    fn from(stuck: Stuck) -> Halt {
        Halt::Stuck(stuck)
    }
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Halt {
        Halt::Limit(limit)
    }
}

impl From<Stuck> for Fault {
    fn from(stuck: Stuck) -> Fault {
        Fault::Halt(stuck.into())
    }
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Fault {
        Fault::Halt(limit.into())
    }
}

impl From<Halt> for Outcome {
    fn from(halt: Halt) -> Outcome {
        match halt {
            Halt::Stuck(stuck) => Outcome::Stuck(stuck),
            Halt::Limit(limit) => Outcome::Limit(limit),
        }
    }
}
