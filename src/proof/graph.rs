//! The derivation graph: every statement that a rule has had, with an edge from each one it used.

use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed};

use super::{Extent, Path};
use crate::algebra::{Equation, Rule, RuleId, Step};
use crate::log::{Derivation, Event, Fate, Source, Verdict};
use crate::verify::Kernel;

/// A rule as it stood at one time, numbered from 0 in order of appearance.
pub(crate) type FactId = u32;

pub(crate) struct Fact {
    pub rule: Rule,
    /// Its source and steps cite facts, not rules.
    pub proof: Derivation,
}

#[derive(Default)]
pub(crate) struct Graph {
    facts: DiGraph<Fact, ()>,
    /// By rule number, the rule's latest statement.
    latest: Vec<FactId>,
    /// Each new operator's name, with the equation that gave rise to it.
    pub operators: Vec<(String, FactId)>,
}

impl std::ops::Index<FactId> for Graph {
    type Output = Fact;

    fn index(&self, fact: FactId) -> &Fact {
        &self.facts[NodeIndex::from(fact)]
    }
}

impl Graph {
    pub(crate) fn len(&self) -> usize {
        self.facts.node_count()
    }

    pub(crate) fn latest(&self, rule: RuleId) -> FactId {
        self.latest[rule as usize]
    }

    /// Makes a checked event cite facts instead of rules. If it states a rule, its derivation is
    /// moved into a new fact.
    pub(crate) fn enter(&mut self, event: &mut Event) -> Option<FactId> {
        match event {
            Event::Derived { proof, fate } => {
                self.recite(proof);
                let Fate::Kept(rule) = fate else { return None };
                return Some(
                    self.add(rule.clone(), std::mem::replace(proof, Derivation::of(Source::Axiom(0)))),
                );
            }
            Event::Simplified { left, right, rule } => {
                let mut proof = Derivation {
                    source: Source::Rule(rule.id),
                    left: std::mem::take(left),
                    right: std::mem::take(right),
                };
                self.recite(&mut proof);
                return Some(self.add(rule.clone(), proof));
            }
            Event::Removed { left, right, .. } => self.recite_steps(left, right),
            Event::Goal(verdict) => self.recite_steps(&mut verdict.left, &mut verdict.right),
            Event::StepFailed { really, .. } => really.iter_mut().for_each(|proof| self.recite(proof)),
            Event::Introduced { name, rule } => self.operators.push((name.clone(), self.latest(*rule))),
            _ => {}
        }
        None
    }

    fn recite(&self, proof: &mut Derivation) {
        if let Source::Rule(rule) = &mut proof.source {
            *rule = self.latest(*rule);
        }
        self.recite_steps(&mut proof.left, &mut proof.right);
    }

    fn recite_steps(&self, left: &mut [Step], right: &mut [Step]) {
        left.iter_mut().chain(right).for_each(|step| step.rule = self.latest(step.rule));
    }

    fn add(&mut self, rule: Rule, proof: Derivation) -> FactId {
        let mut parents: Vec<FactId> =
            self.source_fact(&proof).into_iter().chain(proof.steps().map(|step| step.rule)).collect();
        parents.sort_unstable();
        parents.dedup();
        let id = rule.id as usize;
        let node = self.facts.add_node(Fact { rule, proof });
        for parent in parents {
            self.facts.add_edge(parent.into(), node, ());
        }
        self.latest.resize(self.latest.len().max(id + 1), 0);
        self.latest[id] = node.index() as FactId;
        self.latest[id]
    }

    /// The fact that a derivation starts from, if it starts from one.
    pub(crate) fn source_fact(&self, proof: &Derivation) -> Option<FactId> {
        match &proof.source {
            Source::Rule(fact) => Some(*fact),
            Source::Definition(name) => {
                self.operators.iter().find(|(own, _)| own == name).map(|&(_, fact)| fact)
            }
            _ => None,
        }
    }

    pub(crate) fn parents(&self, fact: FactId) -> impl Iterator<Item = FactId> {
        self.facts.neighbors_directed(fact.into(), Direction::Incoming).map(|node| node.index() as FactId)
    }

    /// The given facts and all that they descend from, in order.
    pub(crate) fn ancestry(&self, facts: impl IntoIterator<Item = FactId>) -> Vec<FactId> {
        let upwards = Reversed(&self.facts);
        let mut walk = Dfs::empty(upwards);
        walk.stack.extend(facts.into_iter().map(NodeIndex::from));
        let mut found: Vec<FactId> =
            std::iter::from_fn(|| walk.next(upwards)).map(|node| node.index() as FactId).collect();
        found.sort_unstable();
        found
    }

    /// The two chains of a goal, from its sides with any witness put in.
    pub(crate) fn goal_paths<'g>(
        &self,
        kernel: &Kernel,
        verdict: &'g Verdict,
        extent: Extent,
    ) -> [Path<'g>; 2] {
        let witness: Vec<_> = verdict.witness.iter().map(|value| value.cells().to_vec()).collect();
        let sides = kernel.problem.goals[verdict.goal]
            .equation
            .map(|side| kernel.theory().instantiate(side, &witness));
        [(sides.lhs, &verdict.left), (sides.rhs, &verdict.right)]
            .map(|(side, steps)| Path::new(self, kernel.theory(), side, steps, extent))
    }

    /// The facts that a goal's chains descend from.
    pub(crate) fn goal_ancestry(&self, verdict: &Verdict) -> Vec<FactId> {
        self.ancestry(verdict.left.iter().chain(&verdict.right).map(|step| step.rule))
    }

    /// The two chains of a derivation that cites facts.
    pub(crate) fn paths<'g>(&self, kernel: &Kernel, proof: &'g Derivation, extent: Extent) -> [Path<'g>; 2] {
        let Equation { lhs, rhs } = match &proof.source {
            Source::Axiom(index) => kernel.problem.axioms[*index].equation.clone(),
            Source::Rule(fact) => self[*fact].rule.equation.clone(),
            Source::Overlap(peak) => Equation::new(peak.clone(), peak.clone()),
            Source::Definition(name) => kernel.definitions[name].clone(),
        };
        [(lhs, &proof.left), (rhs, &proof.right)]
            .map(|(side, steps)| Path::new(self, kernel.theory(), side, steps, extent))
    }
}
