//! A checked log, kept for the sake of its goals.

use std::io::BufRead;

use super::{Graph, Proof, ProofError};
use crate::log::{Event, GoalStatus, LogError, Outcome, Verdict};
use crate::verify::{Certificate, Checker, Effort, Ledger};

pub(crate) struct Proved {
    pub ledger: Ledger,
    pub graph: Graph,
    /// In the order of the goals. Their steps cite facts.
    pub verdicts: Vec<Verdict>,
    pub outcome: Option<Outcome>,
    pub certificate: Certificate,
}

impl Proved {
    pub(crate) fn read(log: impl BufRead, effort: Effort) -> Result<Self, LogError> {
        let mut checker = Checker::open(log, effort)?;
        let has_goals = !checker.ledger.problem.goals.is_empty();
        let (mut graph, mut verdicts, mut outcome) = (Graph::default(), Vec::new(), None);
        let certificate = checker.run(|mut event, _| {
            if has_goals {
                graph.enter(&mut event);
            }
            match event {
                Event::Goal(verdict) => verdicts.push(verdict),
                Event::End(end) => outcome = Some(end.outcome),
                _ => {}
            }
        })?;
        verdicts.sort_by_key(|verdict| verdict.goal);
        Ok(Self { ledger: checker.ledger, graph, verdicts, outcome, certificate })
    }

    /// Each proved goal's verdict, with its proof.
    pub(crate) fn proofs(&self) -> Result<Vec<(&Verdict, Proof)>, ProofError> {
        let proved = self.verdicts.iter().filter(|verdict| verdict.status == GoalStatus::Proved);
        proved.map(|verdict| Ok((verdict, Proof::of_goal(&self.ledger, &self.graph, verdict)?))).collect()
    }
}
