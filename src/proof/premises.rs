//! What a proof may cite: the axioms, and then the goals before it that were proved.

use super::chain::Reason;
use super::graph::FactVerdict;
use crate::algebra::Equation;
use crate::log::GoalStatus;
use crate::problem::Problem;

/// Every premise is tried at every step of a proof, so later theorems are not cited.
const MOST_THEOREMS: usize = 200;

/// [`Reason::Axiom`] counts through all of these.
pub(crate) struct Premises {
    equations: Vec<Equation>,
    /// The goal that each theorem is, in order.
    goals: Vec<usize>,
}

impl Premises {
    /// `verdicts` are in the order of their goals.
    pub(crate) fn new(problem: &Problem, verdicts: &[FactVerdict]) -> Self {
        let proved = verdicts
            .iter()
            .filter(|verdict| verdict.status == GoalStatus::Proved)
            .map(|verdict| verdict.goal);
        let goals: Vec<usize> = proved
            .filter(|&goal| {
                let goal = &problem.goals[goal];
                !goal.existential && goal.equation.lhs != goal.equation.rhs
            })
            .take(MOST_THEOREMS)
            .collect();
        let axioms = problem.axioms.iter().filter(|_| !verdicts.is_empty()).map(|axiom| &axiom.equation);
        let equations =
            axioms.chain(goals.iter().map(|&goal| &problem.goals[goal].equation)).cloned().collect();
        Self { equations, goals }
    }

    pub(crate) fn axioms(&self) -> &[Equation] {
        self.before(0)
    }

    pub(crate) fn before(&self, goal: usize) -> &[Equation] {
        &self.equations
            [..self.equations.len() - self.goals.len() + self.goals.partition_point(|&own| own < goal)]
    }

    /// The goals that are theorems, in the order of their premises.
    pub(crate) fn theorems(&self) -> &[usize] {
        &self.goals
    }

    /// The goal that a premise is, unless it is an axiom.
    pub(crate) fn goal(&self, index: usize) -> Option<usize> {
        Some(self.goals[index.checked_sub(self.axioms().len())?])
    }

    /// A name of the author's, or else `A1`, `Goal 2` or `Lemma 3`.
    pub(crate) fn label(&self, problem: &Problem, reason: Reason) -> String {
        let Reason::Axiom(index) = reason else { return reason.to_string() };
        match self.goal(index) {
            Some(goal) => problem.goals[goal].name.clone().unwrap_or_else(|| format!("Goal {}", goal + 1)),
            None => problem.axioms[index].name.clone().unwrap_or_else(|| reason.to_string()),
        }
    }
}
