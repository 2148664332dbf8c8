//! A log's proofs and rules in other tools' formats.

use std::io::BufRead;

use crate::export::{ExportError, Target};
use crate::host::threads::on_large_stack;
use crate::log::GoalStatus;
use crate::proof::{CheckedLog, shortening_work};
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

/// Which part of a log to export. The default is all of it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Only the goal that has this name, or this number from 1.
    pub goal: Option<String>,
    /// For LaTeX and Markdown: the axioms and the theorems, to be put into another document.
    pub is_fragment: bool,
    /// About how many seconds to spend on shortening each proof, in place of 2.
    pub shorten: Option<f64>,
}

/// Checks a log as [`verify`](crate::verify) does, and writes it in another tool's format.
pub fn export(log: impl BufRead + Send, target: Target) -> Result<Export, ExportError> {
    export_part(log, target, &Selection::default())
}

/// The same for a part of the log.
pub fn export_part(
    log: impl BufRead + Send,
    target: Target,
    selection: &Selection,
) -> Result<Export, ExportError> {
    on_large_stack(|| {
        let read = if target.has_every_derivation() { CheckedLog::read_with_graph } else { CheckedLog::read };
        let mut log = read(log, Effort::Full)?;
        if let Some(wanted) = &selection.goal {
            if !target.has_proofs() {
                return Err(ExportError::Unfit("this format has no proofs, so no goal can be chosen"));
            }
            let is_proved = |goal: &usize| {
                (target == Target::Coq && log.kernel.counterexamples.contains_key(goal))
                    || log.verdicts.iter().any(|own| own.goal == *goal && own.status == GoalStatus::Proved)
            };
            let goal = log.kernel.problem.find_goal(wanted).filter(is_proved);
            log.keep_only(goal.ok_or_else(|| ExportError::NoGoal(wanted.clone()))?);
        }
        let has_proof = log.verdicts.iter().any(|verdict| verdict.status == GoalStatus::Proved)
            || (target == Target::Coq && !log.kernel.counterexamples.is_empty());
        let warnings = [
            (log.certificate.is_truncated(), "the log is truncated"),
            (
                target.has_only_proofs() && !has_proof,
                "no goal was proved, so there are only the axioms to export",
            ),
        ];
        let warnings =
            warnings.into_iter().filter(|(applies, _)| *applies).map(|(_, warning)| warning.to_owned());
        Ok(Export {
            text: crate::export::export(
                &log,
                target,
                selection.is_fragment,
                shortening_work(selection.shorten),
            )?,
            warnings: warnings.collect(),
        })
    })
}
