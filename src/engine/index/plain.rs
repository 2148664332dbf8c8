//! Terms modulo AC, on the plain rewriting and overlaps of `algebra`.
//!
//! One position can have many AC unifiers, so a pair's `at` is a place in a list of overlaps.

use super::Index;
use crate::algebra::rewriting::{Overlap, Rewriter, System, Use};
use crate::algebra::term::Flat;
use crate::algebra::{Equation, Exhausted, Expr, Rule, RuleId, Step};
use crate::engine::queue::{FormedPairs, Pair};
use crate::engine::state::State;
use crate::engine::strategy::{normalize_plainly, redundancy};
use crate::log::{Redundancy, Skip};

#[derive(Default)]
pub(super) struct PlainIndex {
    system: System,
    overlaps: Vec<Overlap>,
    /// Pairs of rules whose overlaps are not yet formed, the smallest first. AC unification is so
    /// costly that it pays to wait: one of the two is often gone by its turn.
    unformed: std::collections::BinaryHeap<std::cmp::Reverse<(usize, RuleId, RuleId)>>,
    bytes: usize,
}

impl PlainIndex {
    /// The rules with a chosen side that `reducers` rewrites.
    fn reducible(
        &self,
        state: &State,
        reducers: &System,
        is_chosen: impl Fn(&Rule, bool) -> bool,
    ) -> Result<Vec<RuleId>, Exhausted> {
        let mut found = Vec::new();
        for rule in self.system.rules() {
            for right in [false, true].into_iter().filter(|&right| is_chosen(rule, right)) {
                if reducers
                    .rewriter(&state.theory, &state.fuel)
                    .first_step(rule.equation.sides(right).0)?
                    .is_some()
                {
                    found.push(rule.id);
                    break;
                }
            }
        }
        Ok(found)
    }
}

/// Whether a directed rule rewrites the value of a variable in an overlap. The pair then follows
/// from pairs with smaller redexes (the blocking criterion).
///
/// A rule such as `x + 0 → x` gets no extension, because `x` can take in the rest of the sum. Its
/// redex is then the whole sum however little it changes, so a step inside `x` need not be a
/// smaller one, and the criterion would be circular. Such variables do not count.
fn is_composite(rewriter: Rewriter, overlap: &Overlap) -> Result<bool, Exhausted> {
    for step in [&overlap.inner, &overlap.outer] {
        let Some(rule) = rewriter.system.get(step.rule) else { continue };
        let from = rule.equation.sides(step.back).0.cells();
        let is_lone_summand = |variable| {
            rewriter.theory.signature().is_ac(from.head())
                && from.args().any(|arg| arg.head().as_variable() == Some(variable))
                && from.variables().filter(|&other| other == variable).count() == 1
        };
        for (variable, value) in step.with.iter().enumerate() {
            let third = rewriter.first_step(value)?.and_then(|third| rewriter.system.get(third.rule));
            if third.is_some_and(|third| third.directed)
                && (!is_lone_summand(variable)
                    || rewriter.theory.needs_extension(Use { rule, back: step.back }, rewriter.fuel))
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

impl Index for PlainIndex {
    fn insert(&mut self, state: &State, rule: &Rule) -> Result<Vec<RuleId>, Exhausted> {
        let newcomer = System::of(&state.theory, [rule.clone()]);
        let superseded = self.reducible(state, &newcomer, |other, right| !right || !other.directed)?;
        for &id in &superseded {
            self.system.remove(&state.theory, id);
        }
        self.system.insert(&state.theory, rule.clone());
        for other in self.system.rules() {
            let size = rule.equation.lhs.size() + other.equation.lhs.size();
            self.unformed.push(std::cmp::Reverse((size, rule.id, other.id)));
        }
        Ok(superseded)
    }

    fn stale_right_sides(&mut self, state: &State, newest: Option<RuleId>) -> Result<Vec<RuleId>, Exhausted> {
        let newcomer = newest.map(|id| System::of(&state.theory, [state.rules[id].clone()]));
        self.reducible(state, newcomer.as_ref().unwrap_or(&self.system), |rule, right| right && rule.directed)
    }

    fn restate(&mut self, state: &State, rule: &Rule) {
        self.system.insert(&state.theory, rule.clone());
    }

    fn normalize(
        &mut self,
        state: &State,
        expr: &mut Expr,
        trace: Option<&mut Vec<Step>>,
    ) -> Result<(), Exhausted> {
        normalize_plainly(self.system.rewriter(&state.theory, &state.fuel), expr, trace)
    }

    fn form_pairs(
        &mut self,
        state: &State,
        least_score: Option<usize>,
        formed: &mut FormedPairs,
    ) -> Result<bool, Exhausted> {
        let is_due = |next: &&std::cmp::Reverse<(usize, RuleId, RuleId)>| {
            least_score.is_none_or(|least| next.0.0 <= least + 2)
        };
        let Some(&std::cmp::Reverse((_, newer, older))) = self.unformed.peek().filter(is_due) else {
            return Ok(false);
        };
        self.unformed.pop();
        let (Some(newer), Some(older)) = (self.system.get(newer), self.system.get(older)) else {
            return Ok(true);
        };
        let mut overlaps = state.theory.overlaps_once(older, newer, &state.fuel)?;
        if newer.id != older.id {
            overlaps.extend(state.theory.overlaps_once(newer, older, &state.fuel)?);
        }
        let rewriter = self.system.rewriter(&state.theory, &state.fuel);
        for overlap in overlaps {
            let pair = Pair::new(overlap.inner.rule, overlap.outer.rule, self.overlaps.len());
            if is_composite(rewriter, &overlap)? {
                formed.skip(Pair { at: overlap.inner.at, ..pair }, Skip::Composite);
                continue;
            }
            let ends =
                state.critical_pair(overlap.clone())?.ends.try_map(&mut |side| rewriter.normal_form(side))?;
            if ends.lhs == ends.rhs {
                formed.join(pair);
                if formed.listed.is_none() {
                    continue;
                }
            } else {
                formed.waiting.push((ends.size(), pair));
                self.bytes += 512 + 32 * overlap.peak.size();
            }
            self.overlaps.push(overlap);
        }
        Ok(true)
    }

    fn overlap(&self, _: &State, pair: Pair) -> Result<Overlap, Exhausted> {
        Ok(self.overlaps[pair.at as usize].clone())
    }

    fn redundancy(&mut self, state: &State, ends: &Equation) -> Result<Option<Redundancy>, Exhausted> {
        redundancy(self.system.rewriter(&state.theory, &state.fuel), ends)
    }

    fn bytes(&self) -> usize {
        self.bytes + 16 * self.unformed.len()
    }
}
