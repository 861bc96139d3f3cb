//! Limits on modules.

/// Levels of modules and module types inside one another. A functor's parameter or argument is a
/// level too, and so is the default of an optional parameter.
pub const MODULE_NESTING: usize = 40;
