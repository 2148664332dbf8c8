//! Checked proofs. Their fields are private to this file, so only the check can make one.

use std::cmp::Ordering;

use super::chain::{Chain, Reason};
use super::connect::connect;
use super::context::{Context, ProofError};
use crate::algebra::{Equation, Expr, Step};

/// Lemmas and a chain for the goal, as the passes build and change them.
#[derive(Clone, Debug)]
pub(crate) struct UncheckedProof {
    pub lemmas: Vec<Chain>,
    pub main: Chain,
}

/// A chain whose every step has been found and taken.
#[derive(Clone, Debug)]
pub(crate) struct CheckedChain {
    chain: Chain,
    steps: Vec<Step<Expr, Reason>>,
}

/// The lemmas, each resting on axioms and earlier lemmas only, and the chain for the goal.
#[derive(Clone, Debug)]
pub(crate) struct Proof {
    lemmas: Vec<CheckedChain>,
    main: CheckedChain,
}

impl Context<'_> {
    /// What an axiom or a lemma says.
    pub(crate) fn statement(self, lemmas: &[CheckedChain], reason: Reason) -> Equation {
        match reason {
            Reason::Axiom(index) => self.axioms[index].clone(),
            Reason::Lemma(index) => lemmas[index].statement(),
        }
    }

    pub(crate) fn check_chain(
        self,
        earlier: &[CheckedChain],
        chain: Chain,
    ) -> Result<CheckedChain, ProofError> {
        if chain.lemmas_used().any(|used| used >= earlier.len()) {
            return Err(ProofError);
        }
        let step = |(from, reason, to)| {
            let step = connect(self, (from, to), &self.statement(earlier, reason)).ok_or(ProofError)?;
            Ok(step.citing(reason))
        };
        let steps = chain.links().map(step).collect::<Result<_, ProofError>>()?;
        Ok(CheckedChain { chain, steps })
    }

    pub(crate) fn check_lemmas(self, lemmas: Vec<Chain>) -> Result<Vec<CheckedChain>, ProofError> {
        let mut checked = Vec::new();
        for lemma in lemmas {
            checked.push(self.check_chain(&checked, lemma)?);
        }
        Ok(checked)
    }
}

impl UncheckedProof {
    pub(crate) fn check(self, context: Context) -> Result<Proof, ProofError> {
        let lemmas = context.check_lemmas(self.lemmas)?;
        Ok(Proof { main: context.check_chain(&lemmas, self.main)?, lemmas })
    }

    pub(super) fn chains(&self) -> impl Iterator<Item = &Chain> {
        self.lemmas.iter().chain([&self.main])
    }
}

impl CheckedChain {
    /// The step of each link, with a value for every variable.
    pub(crate) fn steps(&self) -> &[Step<Expr, Reason>] {
        &self.steps
    }

    /// The steps, with those that a reader can take at once as one: the reason, how many times it is
    /// used, and the index of the result. In a term they must change separate parts, from one end to the other.
    pub(crate) fn runs(&self) -> Vec<(Reason, usize, usize)> {
        let mut runs: Vec<(Reason, usize, usize)> = Vec::new();
        let mut direction = None;
        for (index, step) in self.steps.iter().enumerate() {
            let next = index.checked_sub(1).and_then(|before| self.direction_after(before));
            match runs.last_mut() {
                Some((reason, times, end))
                    if *reason == step.rule
                        && next.is_some()
                        && direction.is_none_or(|own| Some(own) == next) =>
                {
                    (*times, *end, direction) = (*times + 1, index + 1, next);
                }
                _ => {
                    runs.push((step.rule, 1, index + 1));
                    direction = None;
                }
            }
        }
        runs
    }

    /// On which side of a step's result the next step is taken, unless one is inside the other.
    fn direction_after(&self, step: usize) -> Option<Ordering> {
        let Expr::Term(between) = &self.exprs()[step + 1] else { return Some(Ordering::Equal) };
        let part = |step: &Step<Expr, Reason>| {
            Some(step.at as usize..step.at as usize + between.get(step.at as usize)?.len as usize)
        };
        let (changed, next) = (part(&self.steps[step])?, part(&self.steps[step + 1])?);
        (changed.end <= next.start || next.end <= changed.start).then(|| next.start.cmp(&changed.start))
    }
}

impl std::ops::Deref for CheckedChain {
    type Target = Chain;

    fn deref(&self) -> &Chain {
        &self.chain
    }
}

impl Proof {
    pub(crate) fn lemmas(&self) -> &[CheckedChain] {
        &self.lemmas
    }

    pub(crate) fn main(&self) -> &CheckedChain {
        &self.main
    }

    pub(crate) fn chains(&self) -> impl Iterator<Item = &CheckedChain> {
        self.lemmas.iter().chain([&self.main])
    }

    pub(crate) fn length(&self) -> usize {
        self.chains().map(|chain| chain.len()).sum()
    }

    /// A copy for a pass to work on.
    pub(super) fn unchecked(&self) -> UncheckedProof {
        let lemmas = self.lemmas.iter().map(|lemma| lemma.chain.clone()).collect();
        UncheckedProof { lemmas, main: self.main.chain.clone() }
    }
}
