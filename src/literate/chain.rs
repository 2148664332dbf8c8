//! Judging an author's own proof, step by step.

use itertools::Itertools;

use super::blocks::Line;
use super::laws::{Cited, Laws, Name};
use crate::algebra::{Cancel, Equation, Fuel, Theory};
use crate::proof::{Chain, Context, Proof, Reason, UncheckedProof, few_steps};

/// A step may use its laws this many times in all, enough to rebracket a long product.
const MOST_USES: usize = 12;
/// A tenth of a second for the cited laws, and less for each guess at a reason.
const CITED_WORK: u64 = 20_000_000;
const GUESS_WORK: u64 = 300_000;

pub(super) struct Step {
    pub ends: Equation,
    /// `None` if the author gives no reason.
    pub cited: Option<Cited>,
    pub truth: Truth,
}

pub(super) enum Truth {
    /// By the cited laws, or by any if none is cited.
    Follows(Proof),
    /// Not by the cited laws, as far as was found, but by others.
    True(Proof),
    /// It is this goal of the run that judged the chain's doubtful steps.
    False(usize),
    Unconfirmed,
}

impl Step {
    pub(super) fn is_circular(&self) -> bool {
        self.cited.as_ref().is_some_and(|cited| !cited.circular.is_empty())
    }

    pub(super) fn holds(&self) -> bool {
        matches!(self.truth, Truth::Follows(_))
    }

    /// Records a proof that is not by the cited laws alone.
    pub(super) fn prove(&mut self, proof: Proof) {
        self.truth = if self.cited.is_some() { Truth::True(proof) } else { Truth::Follows(proof) };
    }
}

pub(super) struct Judge<'j> {
    pub theory: &'j Theory,
    pub laws: &'j Laws,
    pub cancel: &'j Cancel,
}

impl Judge<'_> {
    /// Judges as far as a short search can. What stays unconfirmed is for a run to decide.
    pub(super) fn steps(&self, lines: &[Line], ahead: &[Name]) -> Vec<Step> {
        let step = |(from, to): (&Line, &Line)| {
            let ends = Equation::new(from.expr.clone(), to.expr.clone());
            let cited = to.reasons.as_ref().map(|reasons| self.laws.cited(reasons, ahead));
            let sound = cited
                .as_ref()
                .filter(|cited| cited.circular.len() + cited.failed.len() + cited.unknown.len() == 0);
            let as_cited = sound.and_then(|cited| self.search(&ends, &cited.laws, CITED_WORK));
            let mut step = Step { ends, cited, truth: Truth::Unconfirmed };
            if let Some(proof) = as_cited {
                step.truth = Truth::Follows(proof);
            } else if let Some(proof) = self.any_reason(&step.ends) {
                step.prove(proof);
            }
            step
        };
        lines.iter().tuple_windows().map(step).collect()
    }

    /// One law if that will do, and otherwise the shortest way by all of them.
    fn any_reason(&self, ends: &Equation) -> Option<Proof> {
        let all: Vec<usize> = (0..self.laws.equations.len()).collect();
        let by_one = all
            .iter()
            .take(100)
            .filter_map(|&law| self.search(ends, &[law], GUESS_WORK))
            .min_by_key(Proof::length);
        by_one.or_else(|| self.search(ends, &all, CITED_WORK / 4))
    }

    fn search(&self, ends: &Equation, allowed: &[usize], work: u64) -> Option<Proof> {
        // Inserting inverse pairs makes the search much wider, so it is first tried without.
        let with_free: Vec<usize> = allowed.iter().copied().chain(self.laws.free()).unique().collect();
        [allowed, &with_free].into_iter().dedup().find_map(|allowed| {
            let equations: Vec<Equation> =
                allowed.iter().map(|&law| self.laws.equations[law].clone()).collect();
            let fuel = Fuel::new(work).until(self.cancel.clone());
            let found =
                few_steps(Context { theory: self.theory, axioms: &equations, fuel: &fuel }, ends, MOST_USES)?;
            let mut main = Chain::at(found.start().clone());
            for (_, reason, to) in found.links() {
                let Reason::Axiom(index) = reason else { return None };
                main.push(Reason::Axiom(allowed[index]), to.clone());
            }
            self.checked(UncheckedProof { lemmas: Vec::new(), main })
        })
    }

    fn checked(&self, proof: UncheckedProof) -> Option<Proof> {
        proof
            .check(Context { theory: self.theory, axioms: &self.laws.equations, fuel: &Fuel::unlimited() })
            .ok()
    }

    /// The proof of a claim, if every step holds and they lead from one of its sides to the other.
    pub(super) fn whole(&self, claim: &Equation, steps: &[Step]) -> Option<Proof> {
        let mut whole =
            UncheckedProof { lemmas: Vec::new(), main: Chain::at(steps.first()?.ends.lhs.clone()) };
        for step in steps {
            let Truth::Follows(proof) = &step.truth else { return None };
            let known = whole.lemmas.len();
            let mut chains = proof.chains().map(|chain| {
                let mut chain = Chain::clone(chain);
                chain.renumber_lemmas(|index| known + index);
                chain
            });
            whole.lemmas.extend(chains.by_ref().take(proof.lemmas().len()));
            whole.main.append(chains.next()?);
        }
        if whole.main.statement() != *claim {
            whole.main = whole.main.reversed();
        }
        self.checked(whole).filter(|proof| proof.main().statement() == *claim)
    }
}
