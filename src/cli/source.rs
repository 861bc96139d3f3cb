//! A text that was read, with the name that messages give it.

#[derive(Clone)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
}
