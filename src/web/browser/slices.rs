//! Gives a long computation a few milliseconds at a time, so that the page stays alive.

use gloo::timers::callback::Timeout;
use yew::Callback;

use super::dom;

/// How long a computation may keep the browser from everything else.
const SLICE_MS: f64 = 8.0;

/// The work between two looks at the clock.
const WORK_A_LOOK: u64 = 4_000;

/// Calls `advance` until it says that it is done, or the slice is over. Gives its last answer.
pub fn work_for_a_slice(advance: &mut dyn FnMut(u64) -> bool) -> bool {
    let end = dom::now() + SLICE_MS;
    while !advance(WORK_A_LOOK) {
        if dom::now() >= end {
            return false;
        }
    }
    true
}

/// Dropping it cancels the next slice.
pub struct Slices {
    wake: Callback<()>,
    timer: Option<Timeout>,
}

impl Slices {
    pub fn new(wake: Callback<()>) -> Slices {
        Slices { wake, timer: None }
    }

    /// Works for a slice. If that does not finish the work, `wake` follows soon.
    pub fn work(&mut self, advance: &mut dyn FnMut(u64) -> bool) -> bool {
        let (is_done, wake) = (work_for_a_slice(advance), self.wake.clone());
        self.timer = (!is_done).then(|| Timeout::new(0, move || wake.emit(())));
        is_done
    }
}
