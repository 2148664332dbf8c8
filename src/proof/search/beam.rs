//! A search for a short derivation, cheapest first.
//!
//! Claims are combined in pairs, with no order to restrict them and no simplification. Each has a
//! cost: the steps of its proof, when a claim that is used twice is a lemma and any other is
//! written in place. Of the claims of one cost only the smallest are kept, and those that meet a
//! hint, as in Veroff's proof sketches. The goal is denied, and worked on from its own end.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::algebra::{Exhausted, Fuel};

/// What claims are, and how two give a third. A claim is a slice of units in a canonical form.
pub(super) trait Calculus {
    type Unit: Copy + Eq + Hash;
    /// A claim made ready for inferences.
    type Active;
    /// What it takes to repeat an inference.
    type Inference: Copy;

    fn activate(&self, claim: &[Self::Unit], is_denial: bool) -> Self::Active;

    /// Gives each result of using `inner`, which is no denial, in `outer`. `is_mirrored` says that
    /// the two have already been combined the other way round.
    fn infer(
        &self,
        parents: (&Self::Active, &Self::Active),
        is_mirrored: bool,
        found: &mut impl FnMut(&[Self::Unit], Self::Inference),
    ) -> Result<(), Exhausted>;

    fn is_absurd(&self, denial: &[Self::Unit]) -> bool;

    fn weight(&self, claim: &[Self::Unit]) -> usize;

    fn subsumes(&self, general: &Self::Active, claim: &[Self::Unit]) -> bool;

    fn hint_count(&self) -> usize;

    /// Lists the hints that a claim meets, among those that are wanted.
    fn meets(&self, claim: (&[Self::Unit], bool), is_wanted: impl Fn(usize) -> bool, met: &mut Vec<usize>);
}

#[derive(Clone, Copy)]
pub(super) enum Origin<I> {
    Premise(usize),
    Goal,
    Inferred { outer: usize, inner: usize, by: I },
}

pub(super) struct Node<C: Calculus> {
    pub claim: Vec<C::Unit>,
    pub is_denial: bool,
    pub origin: Origin<C::Inference>,
}

impl<C: Calculus> Clone for Node<C> {
    fn clone(&self) -> Self {
        Self { claim: self.claim.clone(), ..*self }
    }
}

/// What varies from one search to the next.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    /// How many equations of each cost are kept, hints aside, and how many denials.
    pub widths: [usize; 2],
    /// The cost of a step that is mentioned.
    pub step: usize,
    /// Up to this much is added to a claim's weight.
    pub noise: usize,
    /// One claim in this many is never kept, which forces other ways.
    pub ban_odds: u64,
    pub salt: u64,
}

/// The claims of one cost that wait for their turn, with their weights.
struct Level<C: Calculus> {
    waiting: Vec<(usize, Node<C>)>,
    heaviest: usize,
}

struct Waiting<C: Calculus> {
    /// By cost: the equations, and the denials.
    levels: Vec<[Level<C>; 2]>,
    /// By hint: the cheapest claim that meets it, and its cost.
    hinted: Vec<(usize, Option<Node<C>>)>,
    /// The least cost at which each claim has waited, by its hash.
    seen: FxHashMap<u64, usize>,
    met: Vec<usize>,
    /// Nothing dearer is of any use.
    bound: usize,
    refutation: Option<Node<C>>,
}

pub(super) struct Beam<'a, C: Calculus> {
    calculus: &'a C,
    settings: Settings,
    fuel: &'a Fuel,
    premise_costs: Vec<usize>,
    nodes: Vec<Node<C>>,
    active: Vec<C::Active>,
    waiting: Waiting<C>,
    /// For working out a cost: how often each node was reached, and which were.
    visits: (Vec<u8>, Vec<usize>),
}

impl<'a, C: Calculus> Beam<'a, C> {
    /// A derivation that costs at most `bound`, if one is found before the fuel is gone. Each
    /// premise has the cost of a step by it. The last node is absurd, and parents come first.
    pub(super) fn refute(
        calculus: &'a C,
        premises: Vec<(Vec<C::Unit>, usize)>,
        goal: Vec<C::Unit>,
        bound: usize,
        settings: Settings,
        fuel: &'a Fuel,
    ) -> Option<Vec<Node<C>>> {
        // The goal counts as a step, so that every claim costs more than its parents.
        let bound = bound + settings.step;
        let level = || Level { waiting: Vec::new(), heaviest: usize::MAX };
        let waiting = Waiting {
            levels: (0..=bound).map(|_| [level(), level()]).collect(),
            hinted: (0..calculus.hint_count()).map(|_| (usize::MAX, None)).collect(),
            seen: FxHashMap::default(),
            met: Vec::new(),
            bound,
            refutation: None,
        };
        let premise_costs = premises.iter().map(|&(_, cost)| cost).collect();
        let (nodes, active, visits) = Default::default();
        let mut beam = Self { calculus, settings, fuel, premise_costs, nodes, active, waiting, visits };
        let premises = (premises.into_iter().enumerate()).map(|(index, (claim, _))| Node {
            claim,
            is_denial: false,
            origin: Origin::Premise(index),
        });
        let _ = beam
            .run([Node { claim: goal, is_denial: true, origin: Origin::Goal }].into_iter().chain(premises));
        beam.nodes.push(beam.waiting.refutation?);
        Some(beam.nodes)
    }

    fn run(&mut self, mut given: impl Iterator<Item = Node<C>>) -> Result<(), Exhausted> {
        given.try_for_each(|node| self.activate(node))?;
        let mut cost = 0;
        while cost < self.waiting.bound {
            let hinted = self.waiting.hinted.iter_mut().filter(|(own, _)| *own == cost);
            let mut hinted: Vec<Node<C>> = hinted.filter_map(|(_, node)| node.take()).collect();
            hinted.sort_by_key(|node| node.claim.len());
            for node in hinted {
                self.activate_if_new(node)?;
            }
            for (kind, width) in self.settings.widths.into_iter().enumerate() {
                let mut waiting = std::mem::take(&mut self.waiting.levels[cost][kind].waiting);
                waiting.sort_by_key(|&(weight, _)| weight);
                let mut taken = 0;
                for (_, node) in waiting {
                    taken += usize::from(taken < width && self.activate_if_new(node)?);
                }
            }
            cost += 1;
        }
        Ok(())
    }

    fn activate_if_new(&mut self, node: Node<C>) -> Result<bool, Exhausted> {
        self.fuel.spend(2 * self.nodes.len())?;
        if is_subsumed(self.calculus, (&self.nodes, &self.active), &node.claim, node.is_denial) {
            return Ok(false);
        }
        self.activate(node).map(|()| true)
    }

    fn activate(&mut self, node: Node<C>) -> Result<(), Exhausted> {
        let new = self.nodes.len();
        self.active.push(self.calculus.activate(&node.claim, node.is_denial));
        self.nodes.push(node);
        self.visits.0.push(0);
        for old in 0..=new {
            let is_denial = [new, old].map(|node| self.nodes[node].is_denial);
            if is_denial == [true; 2] {
                continue;
            }
            let cost = self.cost([new, old])?;
            // An equation still has to be used on the goal.
            if cost + if is_denial == [false; 2] { self.settings.step } else { 0 } > self.waiting.bound {
                continue;
            }
            if !is_denial[1] {
                self.combine((new, old), false, cost)?;
            }
            if !is_denial[0] && old != new {
                self.combine((old, new), !is_denial[1], cost)?;
            }
        }
        Ok(())
    }

    /// The cost of any claim with these parents.
    fn cost(&mut self, parents: [usize; 2]) -> Result<usize, Exhausted> {
        let ((counts, reached), step) = (&mut self.visits, self.settings.step);
        let (mut cost, mut next) = (0, 0);
        reached.clear();
        reached.extend(parents);
        while let Some(&node) = reached.get(next) {
            next += 1;
            counts[node] = counts[node].saturating_add(1);
            match (self.nodes[node].origin, counts[node]) {
                (Origin::Premise(index), _) => cost += self.premise_costs[index],
                (Origin::Inferred { outer, inner, .. }, 1) => reached.extend([outer, inner]),
                // It becomes a lemma, so its first use is a step too.
                (Origin::Inferred { .. }, 2) => cost += 2 * step,
                _ => cost += step,
            }
        }
        reached.iter().for_each(|&node| counts[node] = 0);
        self.fuel.spend(2 + reached.len()).map(|()| cost)
    }

    fn combine(
        &mut self,
        (outer, inner): (usize, usize),
        is_mirrored: bool,
        cost: usize,
    ) -> Result<(), Exhausted> {
        let Self { calculus, settings, nodes, active, waiting, .. } = self;
        let (is_denial, mut work) = (nodes[outer].is_denial, 0);
        calculus.infer((&active[outer], &active[inner]), is_mirrored, &mut |claim, by| {
            let node =
                || Node { claim: claim.to_vec(), is_denial, origin: Origin::Inferred { outer, inner, by } };
            if is_denial && cost <= waiting.bound && calculus.is_absurd(claim) {
                (waiting.refutation, waiting.bound) = (Some(node()), cost - 1);
            }
            let hash = FxBuildHasher.hash_one((settings.salt, claim, is_denial));
            if cost >= waiting.bound || (hash >> 32) % settings.ban_odds == 0 {
                return;
            }
            let Waiting { hinted, met, seen, levels, .. } = waiting;
            calculus.meets((claim, is_denial), |hint| cost <= hinted[hint].0, met);
            for hint in met.drain(..) {
                // Derivations of one cost differ in what they can share, so any may be taken.
                if cost < hinted[hint].0 || FxBuildHasher.hash_one((hash, outer, inner)) >> 62 == 0 {
                    hinted[hint] = (cost, Some(node()));
                }
            }
            let level = &mut levels[cost][usize::from(is_denial)];
            let weight = calculus.weight(claim) + (hash >> 8) as usize % settings.noise;
            if weight >= level.heaviest || seen.get(&hash).is_some_and(|&least| least <= cost) {
                return;
            }
            work += 20 + 2 * nodes.len();
            if is_subsumed(*calculus, (nodes, active), claim, is_denial) {
                seen.insert(hash, 0);
                return;
            }
            seen.insert(hash, cost);
            level.waiting.push((weight, node()));
            // Some will have been subsumed by the time of their turn.
            let kept = 3 * settings.widths[usize::from(is_denial)];
            if level.waiting.len() >= 2 * kept {
                level.heaviest = level.waiting.select_nth_unstable_by_key(kept, |&(weight, _)| weight).1.0;
                level.waiting.truncate(kept);
            }
        })?;
        self.fuel.spend(work)
    }
}

fn is_subsumed<C: Calculus>(
    calculus: &C,
    (nodes, active): (&[Node<C>], &[C::Active]),
    claim: &[C::Unit],
    is_denial: bool,
) -> bool {
    nodes.iter().zip(active).any(|(node, general)| {
        node.is_denial == is_denial && node.claim.len() <= claim.len() && calculus.subsumes(general, claim)
    })
}

/// How often each node is used in the derivation of the last.
pub(super) fn uses<C: Calculus>(nodes: &[Node<C>]) -> Vec<usize> {
    let mut uses = vec![0; nodes.len()];
    uses[nodes.len() - 1] = 1;
    for (index, node) in nodes.iter().enumerate().rev() {
        if let (Origin::Inferred { outer, inner, .. }, 1..) = (node.origin, uses[index]) {
            uses[outer] += 1;
            uses[inner] += 1;
        }
    }
    uses
}
