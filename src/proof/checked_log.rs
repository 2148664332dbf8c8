//! A checked log, kept for the sake of its proofs.

use std::io::BufRead;

use super::{Context, Entered, FactVerdict, Graph, Premises, Proof, ProofError};
use crate::algebra::Fuel;
use crate::log::{Event, GoalStatus, LogError, Outcome};
use crate::verify::{Certificate, Checker, Effort, Kernel};

pub(crate) struct CheckedLog {
    pub kernel: Kernel,
    pub premises: Premises,
    pub graph: Graph,
    /// In the order of the goals.
    pub verdicts: Vec<FactVerdict>,
    pub outcome: Option<Outcome>,
    pub certificate: Certificate,
}

impl CheckedLog {
    /// The graph is left empty if there are no goals.
    pub(crate) fn read(log: impl BufRead, effort: Effort) -> Result<Self, LogError> {
        let checker = Checker::open(log, effort)?;
        let has_goals = !checker.kernel.problem.goals.is_empty();
        Self::gather(checker, has_goals)
    }

    pub(crate) fn read_with_graph(log: impl BufRead, effort: Effort) -> Result<Self, LogError> {
        Self::gather(Checker::open(log, effort)?, true)
    }

    fn gather(mut checker: Checker<impl BufRead>, has_graph: bool) -> Result<Self, LogError> {
        let (mut graph, mut verdicts, mut outcome) = (Graph::default(), Vec::new(), None);
        let certificate = checker.run(|event, _| {
            match if has_graph { graph.enter(event) } else { Entered::Other(event) } {
                Entered::Other(Event::Goal(verdict)) => verdicts.push(graph.verdict(verdict)),
                Entered::Other(Event::End(end)) => outcome = Some(end.outcome),
                _ => {}
            }
        })?;
        verdicts.sort_by_key(|verdict| verdict.goal);
        Ok(Self {
            premises: Premises::new(&checker.kernel.problem, &verdicts),
            kernel: checker.kernel,
            graph,
            verdicts,
            outcome,
            certificate,
        })
    }

    pub(crate) fn context<'a>(&'a self, fuel: &'a Fuel) -> Context<'a> {
        self.context_of(0, fuel)
    }

    /// With the theorems before a goal.
    pub(crate) fn context_of<'a>(&'a self, goal: usize, fuel: &'a Fuel) -> Context<'a> {
        Context { theory: self.kernel.theory(), axioms: self.premises.before(goal), fuel }
    }

    /// Leaves out every goal but one, whose proof then cites no other.
    pub(crate) fn keep_only(&mut self, goal: usize) {
        self.verdicts.retain(|verdict| verdict.goal == goal);
        self.premises = Premises::new(&self.kernel.problem, &self.verdicts);
    }

    pub(crate) fn proof(&self, verdict: &FactVerdict, fuel: &Fuel) -> Result<Proof, ProofError> {
        Proof::of_goal(self.context(fuel), &self.kernel, &self.graph, verdict)
    }

    /// Each proved goal's verdict, with its proof, however long that takes.
    pub(crate) fn proofs(&self) -> Result<Vec<(&FactVerdict, Proof)>, ProofError> {
        let proved = self.verdicts.iter().filter(|verdict| verdict.status == GoalStatus::Proved);
        let shortest = |verdict: &FactVerdict| -> Result<Proof, ProofError> {
            let proof = self.proof(verdict, &Fuel::unlimited())?;
            let fuel = Fuel::new(super::WORK_PER_PROOF);
            Ok(proof.best(self.context(&fuel), self.context_of(verdict.goal, &fuel)).0)
        };
        proved.map(|verdict| Ok((verdict, shortest(verdict)?))).collect()
    }
}
