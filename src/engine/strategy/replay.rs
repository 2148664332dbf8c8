//! Replaying a published run, in which step n is rule n.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::algebra::rewriting::{Rewriter, System};
use crate::algebra::{Equation, Exhausted, Expr, Fuel, RuleId, Step};
use crate::engine::budget::Budget;
use crate::engine::state::{Candidate, Halt, State};
use crate::log::{Event, Redundancy, Source, StepFlaw};
use crate::problem::{Citation, PublishedStep};

/// The work allowed for finding one step's sides among the reducts of what it cites.
const SEARCH_WORK: u64 = 5_000_000;
/// How many of the pairs that the cited rules really give are recorded.
const SHOWN: usize = 8;

struct Replay {
    /// Every step adopted so far. A step may use any of them, even one that has disappeared.
    adopted: System,
    live: System,
    /// The rules that were withdrawn, and have not come back as a later step.
    withdrawn: Vec<RuleId>,
    unused_axioms: Vec<Candidate>,
}

/// Replays the problem's derivation, and leaves on the agenda what it did not account for.
/// Adds to `failed` each step that is not adopted.
pub(in crate::engine) fn replay(state: &mut State, failed: &mut Vec<(RuleId, StepFlaw)>) -> Result<(), Halt> {
    let mut replay = Replay {
        adopted: System::default(),
        live: System::default(),
        withdrawn: Vec::new(),
        unused_axioms: state.axioms(),
    };
    let mut past_axioms = false;
    for (step, number) in state.problem.clone().derivation.iter().zip(RuleId::all()) {
        state.budget.time_limit().map_or(Ok(()), |limit| Err(Halt::Limit(limit)))?;
        past_axioms |= step.from != Citation::Axiom;
        if past_axioms {
            state.check_rule_limit()?;
            state.begin_iteration(0);
        }
        if let Some(flaw) = replay.step(state, step, number)? {
            failed.push((number, flaw));
            state.rules.skip_number();
        }
    }
    let withdrawn: Vec<Candidate> = replay.withdrawn.iter().map(|&id| state.reopened(id)).collect();
    state.agenda.extend(replay.unused_axioms.into_iter().chain(withdrawn));
    // A published rule may be reducible from the start, and then no later one has displaced it.
    for id in replay.live.rules().map(|rule| rule.id).collect::<Vec<_>>() {
        if let Some(by) = reducer(state, &replay.live, id)? {
            replay.live.remove(&state.theory, id);
            state.withdraw(id, by);
            state.agenda.push_back(state.reopened(id));
        }
    }
    Ok(())
}

/// A rule of `system` that rewrites a side of rule `id`.
fn reducer(state: &State, system: &System, id: RuleId) -> Result<Option<RuleId>, Exhausted> {
    let (rewriter, equation) =
        (system.rewriter(&state.theory, &state.fuel).without(id), &state.rules[id].equation);
    Ok(rewriter.first_step(&equation.lhs)?.or(rewriter.first_step(&equation.rhs)?).map(|step| step.rule))
}

impl Replay {
    fn step(
        &mut self,
        state: &mut State,
        step: &PublishedStep,
        number: RuleId,
    ) -> Result<Option<StepFlaw>, Halt> {
        let cited = match step.from {
            Citation::Axiom => vec![],
            Citation::Simplified(rule) => vec![rule],
            Citation::Pair(one, other) => vec![one, other],
        };
        let (mut starts, mut flaw) = (Vec::new(), StepFlaw::DoesNotFollow);
        if let Some(&failed) = cited.iter().find(|&&rule| self.adopted.get(rule).is_none()) {
            flaw = StepFlaw::CitesFailed(failed);
        } else {
            starts = starting_points(state, step.from)?;
            match self.justify(state, &starts, &step.rule) {
                Ok(Some(found)) if state.decreases(&step.rule)? => {
                    return self.adopt(state, found, step).map(|()| None);
                }
                Ok(Some(found)) => (starts, flaw) = (vec![found], StepFlaw::NotDecreasing),
                Ok(None) if starts.is_empty() => flaw = StepFlaw::NoOverlap,
                Ok(None) => {}
                Err(Exhausted) => flaw = StepFlaw::Unconfirmed,
            }
        }
        for start in starts.iter_mut().filter(|_| flaw != StepFlaw::NotDecreasing) {
            start.reduce(self.live.rewriter(&state.theory, &state.fuel))?;
        }
        // The pair that was probably meant goes first: one that shares a side with the step.
        let renumbered = |side: &Expr| state.theory.renumbered(Equation::new(side.clone(), side.clone()));
        let shares_side = |ends: &Equation| {
            [&ends.lhs, &ends.rhs].iter().any(|end| renumbered(end) == renumbered(&step.rule.lhs))
        };
        starts.sort_by_key(|start| (start.ends.lhs == start.ends.rhs, !shares_side(&start.ends)));
        let really = starts.into_iter().take(SHOWN).map(|start| start.proof).collect();
        state.recorder.record(|| Event::StepFailed { step: number, flaw, really });
        Ok(Some(flaw))
    }

    /// The shortest way from one of `starts` to the claimed rule, by live rules if possible.
    fn justify(
        &self,
        state: &State,
        starts: &[Candidate],
        claim: &Equation,
    ) -> Result<Option<Candidate>, Exhausted> {
        let mut outcome = Ok(None);
        for system in [&self.live, &self.adopted] {
            let mut found: Vec<Candidate> = Vec::new();
            for start in starts.iter().take_while(|_| state.budget.time_limit().is_none()) {
                let fuel = Budget { work: SEARCH_WORK, ..state.budget.clone() }.fuel();
                let mut rewriter = system.rewriter(&state.theory, &fuel);
                if let Source::Rule(own) = start.proof.source {
                    rewriter = rewriter.without(own);
                }
                match reach(rewriter, start, claim) {
                    Ok(reached) => found.extend(reached),
                    Err(exhausted) => outcome = Err(exhausted),
                }
            }
            if let Some(best) =
                found.into_iter().min_by_key(|found| found.proof.left.len() + found.proof.right.len())
            {
                return Ok(Some(best));
            }
        }
        if state.budget.time_limit().is_some() { Err(Exhausted) } else { outcome }
    }

    fn adopt(&mut self, state: &mut State, found: Candidate, step: &PublishedStep) -> Result<(), Halt> {
        match found.proof.source {
            Source::Rule(id) => self.withdrawn.retain(|&other| other != id),
            Source::Overlap(_) => state.counts.pairs += 1,
            ref axiom => self.unused_axioms.retain(|unused| unused.proof.source != *axiom),
        }
        let new = state.keep_as(found.proof, step.rule.clone(), true)?;
        let newcomer = System::of(&state.theory, [state.rules[new].clone()]);
        let mut superseded = Vec::new();
        for rule in self.live.rules() {
            superseded.extend(reducer(state, &newcomer, rule.id)?.map(|_| rule.id));
        }
        self.adopted.insert(&state.theory, state.rules[new].clone());
        self.live.insert(&state.theory, state.rules[new].clone());
        for id in superseded {
            self.live.remove(&state.theory, id);
            let mut candidate = state.reopened(id);
            candidate.reduce(self.live.rewriter(&state.theory, &state.fuel))?;
            if candidate.ends.lhs == candidate.ends.rhs {
                state.remove(id, candidate.proof, Redundancy::Joined);
            } else {
                state.withdraw(id, new);
                self.withdrawn.push(id);
            }
        }
        Ok(())
    }
}

/// Every equation that a citation may stand for.
fn starting_points(state: &State, citation: Citation) -> Result<Vec<Candidate>, Exhausted> {
    let (one, other) = match citation {
        Citation::Axiom => return Ok(state.axioms()),
        Citation::Simplified(rule) => return Ok(vec![state.reopened(rule)]),
        Citation::Pair(one, other) => (&state.rules[one], &state.rules[other]),
    };
    let mut overlaps = state.theory.overlaps(one, other, &state.fuel)?;
    for overlap in state.theory.overlaps(other, one, &state.fuel)? {
        if !overlaps
            .iter()
            .any(|known| *known == overlap || (known.inner == overlap.outer && known.outer == overlap.inner))
        {
            overlaps.push(overlap);
        }
    }
    overlaps.into_iter().map(|overlap| state.critical_pair(overlap)).collect()
}

/// Extends `start` by rewriting each side in any way, until its ends are the claim.
fn reach(rewriter: Rewriter, start: &Candidate, claim: &Equation) -> Result<Option<Candidate>, Exhausted> {
    let sizes = [claim.lhs.size(), claim.rhs.size()];
    let (lefts, left_done) = reducts(rewriter, &start.ends.lhs, sizes);
    let (rights, right_done) = reducts(rewriter, &start.ends.rhs, sizes);
    let pairs = lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)));
    let is_claim = |ends: Equation| {
        rewriter.theory.is_variant(&ends, claim) || rewriter.theory.is_variant(&ends.flipped(), claim)
    };
    let best = pairs
        .filter(|(left, right)| is_claim(Equation::new(left.0.clone(), right.0.clone())))
        .min_by_key(|(left, right)| left.1.len() + right.1.len());
    let Some((left, right)) = best else {
        return left_done.and(right_done).map(|()| None);
    };
    let mut found = Candidate { ends: Equation::new(left.0.clone(), right.0.clone()), ..start.clone() };
    found.proof.left.extend_from_slice(&left.1);
    found.proof.right.extend_from_slice(&right.1);
    Ok(Some(found))
}

type Reduct = (Expr, Vec<Step>);

/// The reducts of the wanted sizes, each with a shortest way there, and whether that is all of
/// them. The normal form is always among them, however soon the work runs out.
fn reducts(rewriter: Rewriter, start: &Expr, sizes: [usize; 2]) -> (Vec<Reduct>, Result<(), Exhausted>) {
    const MOST: usize = 1000;
    let fuel = Fuel::new(SEARCH_WORK / 2);
    let mut found = Vec::new();
    let mut normal = start.clone();
    let normal_steps = Rewriter { fuel: &fuel, ..rewriter }.normalize(&mut normal);
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let mut frontier = VecDeque::from([(start.clone(), Vec::new())]);
    let mut explore = || {
        while let Some((expr, steps)) = frontier.pop_front() {
            for step in rewriter.all_steps(&expr)? {
                let mut next = expr.clone();
                rewriter.take(&mut next, &step)?;
                rewriter.fuel.spend(steps.len())?;
                if seen.insert(next.clone()) {
                    frontier.push_back((next, [&steps[..], &[step]].concat()));
                }
            }
            found.extend(sizes.contains(&expr.size()).then_some((expr, steps)));
            if found.len() > MOST {
                return Err(Exhausted);
            }
        }
        Ok(())
    };
    let done = explore();
    found.extend(normal_steps.ok().map(|steps| (normal, steps)));
    (found, done)
}
