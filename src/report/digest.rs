//! What a report says, in brief.

use super::figure::GraphvizError;
use super::result::RunResult;
use crate::log::{Comparison, LogError};
use crate::verify::Certificate;

/// For the index and the terminal.
pub(crate) struct Digest {
    pub title: String,
    pub result: RunResult,
    pub comparisons: Vec<Comparison>,
    /// The report stops at a bad event, if there is one.
    pub verification: Result<Certificate, LogError>,
    /// Why the built-in layout took over from Graphviz, if it did.
    pub layout_fallback: Option<GraphvizError>,
}

impl Digest {
    /// Whether the log holds, but some answer in it is not certified.
    pub(crate) fn is_certified_in_part(&self) -> bool {
        self.verification.iter().flat_map(Certificate::unchecked_answers).next().is_some()
    }
}
