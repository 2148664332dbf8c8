//! From the derivations in a log to proofs that a person can read.
//!
//! A chain names only its expressions and the reason between each two. Positions and values are
//! found again by [`Proof::check`], which every pass ends with, so a pass cannot spoil a proof
//! without its being noticed.

mod chain;
mod checked_log;
mod connect;
mod graph;
mod lemmas;
mod path;
mod shorten;
mod slice;

pub(crate) use chain::{Chain, Reason};
pub(crate) use checked_log::CheckedLog;
pub(crate) use graph::{Entered, FactDerivation, FactId, FactStep, FactVerdict, Graph};
pub(crate) use path::{Extent, Path};
pub(crate) use shorten::FromAxioms;
pub(crate) use slice::derivations;

use self::connect::connect;
use crate::algebra::{Equation, Exhausted, Expr, Fuel, Step, Theory, WORK_PER_SECOND};
use crate::log::GoalStatus;
use crate::verify::Kernel;

/// The most work that a proof for people to read may take. An export has no such limit.
pub(crate) const WORK_PER_PROOF: u64 = 5 * WORK_PER_SECOND;

/// The lemmas, each resting on axioms and earlier lemmas only, and the chain for the goal.
#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub lemmas: Vec<Chain>,
    pub main: Chain,
}

/// What proofs may rest on.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub theory: &'a Theory,
    pub axioms: &'a [Equation],
    /// Once it is gone, no step is found any more.
    pub fuel: &'a Fuel,
}

#[derive(Debug, thiserror::Error)]
#[error("a step of the proof could not be reconstructed")]
pub(crate) struct ProofError;

impl From<Exhausted> for ProofError {
    fn from(_: Exhausted) -> Self {
        Self
    }
}

impl Proof {
    /// The proof of a goal.
    pub(crate) fn of_goal(
        context: Context,
        kernel: &Kernel,
        graph: &Graph,
        verdict: &FactVerdict,
    ) -> Result<Self, ProofError> {
        debug_assert_eq!(verdict.status, GoalStatus::Proved);
        let sliced = slice::slice(kernel, graph, verdict, context.fuel)?;
        sliced.check(context)?;
        // Tidying only makes a proof nicer, so if it goes wrong the plain one will do.
        let tidied = context.fuel.share(context.fuel.left() / 2, |fuel| {
            let context = Context { fuel, ..context };
            sliced.clone().tidied(context).and_then(|tidied| tidied.check(context).map(|()| tidied))
        });
        Ok(tidied.ok().filter(|tidied| tidied.main.statement() == sliced.main.statement()).unwrap_or(sliced))
    }

    pub(crate) fn statement(&self, context: Context, reason: Reason) -> Equation {
        match reason {
            Reason::Axiom(index) => context.axioms[index].clone(),
            Reason::Lemma(index) => self.lemmas[index].statement(),
        }
    }

    /// The step of each link of a chain, confirmed by taking it.
    pub(crate) fn steps(&self, context: Context, chain: &Chain) -> Result<Vec<Step<Expr, ()>>, ProofError> {
        let step = |(from, reason, to)| {
            connect(context, (from, to), &self.statement(context, reason)).ok_or(ProofError)
        };
        chain.links().map(step).collect()
    }

    pub(crate) fn chains(&self) -> impl Iterator<Item = &Chain> {
        self.lemmas.iter().chain([&self.main])
    }

    pub(crate) fn check(&self, context: Context) -> Result<(), ProofError> {
        for (index, chain) in self.chains().enumerate() {
            if chain.lemmas_used().any(|used| used >= index) {
                return Err(ProofError);
            }
            self.steps(context, chain)?;
        }
        Ok(())
    }

    pub(crate) fn length(&self) -> usize {
        self.chains().map(Chain::len).sum()
    }
}
