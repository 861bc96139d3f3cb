//! Other code that could be to blame for a mismatch.
