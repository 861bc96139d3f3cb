//! Starts the animation of a step. `js/motion.ts` plays it, from the marks in the document.

use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::current_line::PrintedLine;
use crate::explain::{self, Marks};

#[wasm_bindgen(raw_module = "@js/motion")]
extern "C" {
    #[wasm_bindgen(js_name = playStep)]
    fn play_step(trace: &Element, moves: Vec<u32>);
    #[wasm_bindgen(js_name = stopStep)]
    fn stop_step(trace: &Element);
}

/// What to do after the next draw.
pub enum Motion {
    /// Each value's node in the line before, and then its node in the current line.
    Play(Vec<u32>),
    Stop,
}

impl Motion {
    /// Only a single step forward is played. A jump has no one thing that moved.
    pub fn between(before: &PrintedLine, after: &PrintedLine) -> Motion {
        let is_step = std::rc::Rc::ptr_eq(&before.run, &after.run)
            && before.number + 1 == after.number
            && after.code.marked_with(Marks::RESULT).next().is_some();
        match is_step.then(|| before.run.state(before.number).record()) {
            Some(Ok(step)) => {
                let moves = explain::moves(&before.code, &step, &after.code).into_iter();
                Motion::Play(moves.flat_map(|(from, to)| [from as u32, to as u32]).collect())
            }
            Some(Err(_)) | None => Motion::Stop,
        }
    }

    pub fn apply(self, trace: &Element) {
        match self {
            Motion::Play(moves) => play_step(trace, moves),
            Motion::Stop => stop_step(trace),
        }
    }
}
