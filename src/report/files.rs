//! The files of a report, in memory.

use std::collections::BTreeMap;

/// The text of some files, by name.
pub(crate) type Files = BTreeMap<String, String>;
