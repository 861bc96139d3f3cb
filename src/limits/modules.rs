//! Limits on modules.

/// Levels of modules and module types inside one another. A functor's parameter or argument is a
/// level too, and so is the default of an optional parameter.
pub const MODULE_NESTING: usize = 40;

/// Layers of one scope. Each `open`, `include`, `struct`, local module and local exception adds
/// one, and so does the first declaration after any of them.
pub const SCOPE_LAYERS: usize = 200;

/// Members of modules that one program may copy, by `include`, signatures and functors.
pub const COPIED_MEMBERS: usize = 200_000;
