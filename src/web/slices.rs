//! Gives a long computation a few milliseconds at a time, so that the page stays alive.

use gloo::timers::callback::Timeout;
use yew::Callback;

use crate::web::dom;

const SLICE_MS: f64 = 8.0;

/// The work between two looks at the clock.
const WORK_A_LOOK: u64 = 4_000;

/// Dropping it cancels the next slice.
pub struct Slices {
    wake: Callback<()>,
    timer: Option<Timeout>,
}

impl Slices {
    pub fn new(wake: Callback<()>) -> Slices {
        Slices { wake, timer: None }
    }

    /// Calls `advance` until it is done or the slice is over, in which case `wake` follows soon.
    pub fn work(&mut self, advance: &mut dyn FnMut(u64) -> bool) -> bool {
        let end = dom::now() + SLICE_MS;
        while !advance(WORK_A_LOOK) {
            if dom::now() >= end {
                let wake = self.wake.clone();
                self.timer = Some(Timeout::new(0, move || wake.emit(())));
                return false;
            }
        }
        self.timer = None;
        true
    }
}
