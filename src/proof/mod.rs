//! From the derivations in a log to proofs that a person can read.
//!
//! A chain names only its expressions and the reason between each two. Positions and values are
//! found again by [`UncheckedProof::check`], which every pass ends with, so a pass cannot spoil a proof
//! without its being noticed.

mod chain;
mod check;
mod checked_log;
mod connect;
mod context;
mod counterexample;
mod graph;
mod lemmas;
mod path;
mod premises;
mod shorten;
mod slice;

pub(crate) use chain::{Chain, Reason};
pub(crate) use check::{CheckedChain, Proof, UncheckedProof};
pub(crate) use checked_log::CheckedLog;
pub(crate) use context::{Context, ProofError};
pub(crate) use counterexample::Table;
pub(crate) use graph::{Entered, FactDerivation, FactId, FactStep, FactVerdict, Graph};
pub(crate) use path::{Extent, Path};
pub(crate) use premises::Premises;
pub(crate) use shorten::{FromAxioms, few_steps};
pub(crate) use slice::derivations;

use crate::algebra::WORK_PER_SECOND;
use crate::log::GoalStatus;
use crate::verify::Kernel;

/// The most work that a proof for people to read may take. An export has no such limit.
pub(crate) const WORK_PER_PROOF: u64 = 5 * WORK_PER_SECOND;

impl Proof {
    /// The proof of a goal.
    pub(crate) fn of_goal(
        context: Context,
        kernel: &Kernel,
        graph: &Graph,
        verdict: &FactVerdict,
    ) -> Result<Self, ProofError> {
        debug_assert_eq!(verdict.status, GoalStatus::Proved);
        let sliced = slice::slice(kernel, graph, verdict, context.fuel)?.check(context)?;
        // Tidying only makes a proof nicer, so if it goes wrong the plain one will do.
        let tidied = context.fuel.share(context.fuel.left() / 2, |fuel| {
            let context = Context { fuel, ..context };
            sliced.unchecked().tidied(context)?.check(context)
        });
        Ok(tidied
            .ok()
            .filter(|tidied| tidied.main().statement() == sliced.main().statement())
            .unwrap_or(sliced))
    }

    /// The one proof of a goal that every command shows, and what is known of a proof without lemmas.
    /// `premises` has the earlier theorems after the axioms.
    pub(crate) fn best(&self, axioms: Context, premises: Context) -> (Self, FromAxioms) {
        let from_axioms = self.without_lemmas(axioms);
        let direct = from_axioms.proof.as_ref().filter(|direct| direct.length() <= self.length());
        (direct.unwrap_or(self).shortest(premises), from_axioms)
    }

    /// The shortest form found of this proof. The context may have theorems after the axioms that
    /// the proof was made with, which are cited where that makes it shorter.
    pub(crate) fn shortest(&self, context: Context) -> Self {
        let cited = self.unchecked().tidied(context).and_then(|proof| proof.check(context)).ok();
        let cited = cited.filter(|cited| {
            cited.length() < self.length() && cited.main().statement() == self.main().statement()
        });
        let best = cited.unwrap_or_else(|| self.clone());
        // Lemmas are no help if the proof is no longer without them.
        let is_better =
            |direct: &Self| direct.length() < best.length() + usize::from(!best.lemmas().is_empty());
        best.without_lemmas(context).proof.filter(is_better).unwrap_or(best)
    }
}
