//! Typed documents, and a writer for each medium.

pub(crate) mod escape;
pub(crate) mod notes;
