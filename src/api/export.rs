//! A log's proofs and rules in other tools' formats.

use std::io::BufRead;

use crate::export::{ExportError, Target};
use crate::host::threads::on_large_stack;
use crate::log::GoalStatus;
use crate::proof::CheckedLog;
use crate::verify::Effort;

/// A file for another tool.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The file's text.
    pub text: String,
    /// Why it may hold less than was hoped for.
    pub warnings: Vec<String>,
}

/// Checks a log as [`verify`](crate::verify) does, and writes it in another tool's format.
pub fn export(log: impl BufRead + Send, target: Target) -> Result<Export, ExportError> {
    on_large_stack(|| {
        let read = if target.has_every_derivation() { CheckedLog::read_with_graph } else { CheckedLog::read };
        let log = read(log, Effort::Full)?;
        let has_proof = log.verdicts.iter().any(|verdict| verdict.status == GoalStatus::Proved);
        let warnings = [
            (log.certificate.is_truncated(), "the log is truncated"),
            (
                target.has_only_proofs() && !has_proof,
                "no goal was proved, so there are only the axioms to export",
            ),
        ];
        let warnings =
            warnings.into_iter().filter(|(applies, _)| *applies).map(|(_, warning)| warning.to_owned());
        Ok(Export { text: crate::export::export(&log, target)?, warnings: warnings.collect() })
    })
}
