//! Which limit a run reached, and what made it so deep if it is.

use crate::explain::prose::number;
use crate::limits;
use crate::semantics::{Limit, State, earlier_groups};
use crate::syntax::{Form, Program, Term};

/// A run this deep is told about its depth, even if another limit is the first to stop it.
const DEEP: usize = 1_000_000;

const BASE_CASE: &str = "Does every recursion reach its base case?";

const LONG_LIST: &str = "A library function such as `List.init` or `List.map` keeps one waiting for \
                         each element, so a list can be too long for Substep.";

pub fn reached(limit: Limit) -> String {
    let (before, amount, after) = match limit {
        Limit::Steps => {
            return "that is the step limit. The program has not finished, and it may never."
                .into();
        }
        Limit::Depth => ("more than", limits::CONTEXT_DEPTH, "operations are waiting for a value."),
        Limit::Memory => ("the run would keep more than", limits::LIVE_NODES, "nodes in memory."),
        Limit::StepWork => {
            ("the next step would build or compare more than", limits::STEP_WORK, "nodes.")
        }
        Limit::String => {
            ("the next step would make a string of more than", limits::STRING_BYTES, "bytes.")
        }
        Limit::Array => {
            ("the next step would make an array of more than", limits::ARRAY_ELEMENTS, "elements.")
        }
        Limit::Output => ("the program would print more than", limits::OUTPUT_BYTES, "bytes."),
    };
    format!("{before} {} {after}", number(amount as u64))
}

/// A program with no recursion of its own is not asked about its base cases.
pub fn cause_of_depth(limit: Limit, program: &Program, last: &State) -> Option<String> {
    let waiting = match limit {
        Limit::Depth => String::new(),
        Limit::Steps | Limit::Memory if last.depth() > DEEP => {
            format!("{} operations are waiting for a value. ", number(last.depth() as u64))
        }
        Limit::Steps
        | Limit::Memory
        | Limit::StepWork
        | Limit::String
        | Limit::Output
        | Limit::Array => {
            return None;
        }
    };
    let groups = earlier_groups(&program.term);
    let has = |wanted: fn(&Term) -> bool| {
        let bodies = groups.iter().flat_map(|group| &group.functions).map(|it| &it.body);
        bodies.chain([program.term.traced()]).any(|code| code.distinct_subterms().any(wanted))
    };
    let recurses = groups.iter().any(|group| group.recursive)
        || has(|term| matches!(term.form(), Form::Rec | Form::Let { recursive: true, .. }));
    let uses_prelude = has(|term| matches!(term.form(), Form::Library(f) if f.code().is_some()));
    Some(match (recurses, uses_prelude) {
        (_, false) => format!("{waiting}{BASE_CASE}"),
        (false, true) => format!("{waiting}{LONG_LIST}"),
        (true, true) => format!("{waiting}{LONG_LIST} If no list is that long: {BASE_CASE}"),
    })
}
