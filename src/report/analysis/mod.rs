//! What a report works out beyond the log: readable proofs, the elements, and families of rules.

mod elements;

pub(super) use self::elements::Elements;
use super::history::History;
use crate::algebra::rewriting::{Family, families};
use crate::log::Outcome;
use crate::proof::{Allowance, FactId, Theorems};

pub(super) struct Analysis {
    pub theorems: Theorems,
    pub elements: Option<Elements>,
    /// Among the final rules of a run that a limit ended.
    pub families: Vec<Family>,
}

impl Analysis {
    pub(super) fn without_proofs(history: &History) -> Self {
        let finals = (history.outcome() == Some(Outcome::Limit)).then(|| history.final_facts());
        let rules: Vec<_> = finals.into_iter().flatten().map(|fact| &history.graph[fact].rule).collect();
        Self { theorems: Theorems::default(), elements: Elements::of(history), families: families(&rules) }
    }

    pub(super) fn of(history: &History, shortening: u64) -> Self {
        // Half the work is left for the rest of the report.
        let theorems = history.fuel.share(history.fuel.left() / 2, |fuel| {
            let allowance = Allowance { fuel: Some(fuel), shortening };
            Theorems::new((&history.kernel, &history.graph), &history.verdicts, allowance)
        });
        Self { theorems: theorems.unwrap_or_default(), ..Self::without_proofs(history) }
    }

    pub(super) fn outside_families(&self, history: &History) -> Vec<FactId> {
        let mut finals: Vec<_> = history.final_facts().into_iter().map(Some).collect();
        self.families.iter().flat_map(|family| &family.members).for_each(|&member| finals[member] = None);
        finals.into_iter().flatten().collect()
    }
}
