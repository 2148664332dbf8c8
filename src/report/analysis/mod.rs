//! What a report works out beyond the log: readable proofs, and the elements of the algebra.

mod elements;
mod proofs;

pub(super) use self::elements::Elements;
pub(super) use self::proofs::{GoalProof, LONGEST_FROM_AXIOMS};
use super::history::History;
use crate::proof::WORK_PER_PROOF;

pub(super) struct Analysis {
    /// By goal; `None` unless it was proved.
    pub proofs: Vec<Option<GoalProof>>,
    pub elements: Option<Elements>,
}

impl Analysis {
    pub(super) fn without_proofs(history: &History) -> Self {
        Self { proofs: history.verdicts.iter().map(|_| None).collect(), elements: Elements::of(history) }
    }

    pub(super) fn of(history: &History) -> Self {
        // Half the work is left for the rest of the report.
        let proofs = history.fuel.share(history.fuel.left() / 2, |fuel| {
            let proof = |verdict| fuel.share(WORK_PER_PROOF, |fuel| GoalProof::of(history, verdict, fuel));
            history.verdicts.iter().map(proof).collect()
        });
        Self { proofs, elements: Elements::of(history) }
    }
}
