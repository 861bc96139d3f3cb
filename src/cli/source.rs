//! A text that was read, with the name that messages give it.

use super::Failure;
use super::failure::note_passed_over;
use crate::semantics::Settings;
use crate::toplevel::{Chosen, choose};

#[derive(Clone)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
}

impl Source {
    /// What the settings choose to trace. Earlier phrases that fail are noted on standard error.
    pub fn choose(&self, settings: &Settings) -> Result<Chosen, Failure> {
        let refuse = |refusal| Failure::of_refusal(refusal, self, settings);
        let chosen = choose(&self.text, settings).map_err(refuse)?;
        note_passed_over(&chosen.passed_over);
        Ok(chosen)
    }
}
