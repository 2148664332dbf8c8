//! The proof that a report gives of a goal.

use crate::algebra::Fuel;
use crate::log::GoalStatus;
use crate::proof::{FactVerdict, FromAxioms, Proof};
use crate::report::history::History;

/// A proof that needs more facts than this, or more steps, is left to the log and to `export`.
const MOST_FACTS: usize = 3000;
const MOST_STEPS: usize = 2500;
/// A proof from the axioms alone is shown too, if it has no more steps than this.
pub(in crate::report) const LONGEST_FROM_AXIOMS: usize = 40;

pub(in crate::report) struct GoalProof {
    pub proof: Proof,
    pub from_axioms: FromAxioms,
}

impl GoalProof {
    pub(super) fn of(history: &History, verdict: &FactVerdict, fuel: &Fuel) -> Option<Self> {
        if verdict.status != GoalStatus::Proved || fuel.spend(history.graph.len() / 64).is_err() {
            return None;
        }
        let facts = history.graph.goal_ancestry(verdict).len();
        if fuel.spend(16 * facts).is_err() || facts > MOST_FACTS {
            return None;
        }
        let context = history.context(0, fuel);
        let proof = Proof::of_goal(context, &history.kernel, &history.graph, verdict)
            .ok()
            .filter(|proof| proof.length() <= MOST_STEPS)?;
        let (proof, from_axioms) = proof.best(context, history.context(verdict.goal, fuel));
        Some(Self { proof, from_axioms })
    }
}
