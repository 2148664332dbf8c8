//! What a report works out beyond the log: readable proofs, the elements, and families of rules.

mod elements;
mod proofs;

pub(super) use self::elements::Elements;
pub(super) use self::proofs::{GoalProof, LONGEST_FROM_AXIOMS};
use super::history::History;
use crate::algebra::rewriting::{Family, families};
use crate::log::Outcome;
use crate::proof::{FactId, WORK_PER_PROOF};

pub(super) struct Analysis {
    /// By goal; `None` unless it was proved.
    pub proofs: Vec<Option<GoalProof>>,
    pub elements: Option<Elements>,
    /// Among the final rules of a run that a limit ended.
    pub families: Vec<Family>,
}

impl Analysis {
    pub(super) fn without_proofs(history: &History) -> Self {
        let finals = (history.outcome() == Some(Outcome::Limit)).then(|| history.final_facts());
        let rules: Vec<_> = finals.into_iter().flatten().map(|fact| &history.graph[fact].rule).collect();
        Self {
            proofs: history.verdicts.iter().map(|_| None).collect(),
            elements: Elements::of(history),
            families: families(&rules),
        }
    }

    pub(super) fn of(history: &History) -> Self {
        // Half the work is left for the rest of the report.
        let proofs = history.fuel.share(history.fuel.left() / 2, |fuel| {
            let proof = |verdict| fuel.share(WORK_PER_PROOF, |fuel| GoalProof::of(history, verdict, fuel));
            history.verdicts.iter().map(proof).collect()
        });
        Self { proofs, ..Self::without_proofs(history) }
    }

    pub(super) fn outside_families(&self, history: &History) -> Vec<FactId> {
        let mut finals: Vec<_> = history.final_facts().into_iter().map(Some).collect();
        self.families.iter().flat_map(|family| &family.members).for_each(|&member| finals[member] = None);
        finals.into_iter().flatten().collect()
    }
}
