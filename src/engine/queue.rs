//! The equations that wait for their turn, a few words each.

use std::collections::{BTreeMap, VecDeque};

use super::rules::Rules;
use crate::algebra::RuleId;
use crate::algebra::rewriting::Use;
use crate::log::Skip;

/// A critical pair, by its rules and position; its index rebuilds the sides when they are needed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub inner: RuleId,
    pub outer: RuleId,
    pub at: u32,
    pub inner_back: bool,
    pub outer_back: bool,
}

impl Pair {
    pub(super) fn new(inner: RuleId, outer: RuleId, at: usize) -> Self {
        Self { inner, outer, at: at as u32, inner_back: false, outer_back: false }
    }

    /// The inner rule and the outer.
    pub(super) fn uses(self, rules: &Rules) -> (Use<'_>, Use<'_>) {
        (
            Use { rule: &rules[self.inner], back: self.inner_back },
            Use { rule: &rules[self.outer], back: self.outer_back },
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Waiting {
    Withdrawn(RuleId),
    Pair(Pair),
}

/// Least score first, then oldest. Only finitely many equations have a given score, so every one
/// gets its turn.
#[derive(Default)]
pub(super) struct Queue {
    by_score: BTreeMap<usize, VecDeque<Waiting>>,
    len: usize,
}

impl Queue {
    pub(super) fn push(&mut self, score: usize, waiting: Waiting) {
        self.len += 1;
        self.by_score.entry(score).or_default().push_back(waiting);
    }

    pub(super) fn pop(&mut self) -> Option<Waiting> {
        let mut least = self.by_score.first_entry()?;
        let waiting = least.get_mut().pop_front();
        if least.get().is_empty() {
            least.remove();
        }
        self.len -= 1;
        waiting
    }

    pub(super) fn least_score(&self) -> Option<usize> {
        self.by_score.first_key_value().map(|(&score, _)| score)
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        self.by_score.values().map(|line| line.capacity() * size_of::<Waiting>()).sum()
    }
}

/// What an index found out about the pairs that it formed.
#[derive(Default)]
pub(super) struct FormedPairs {
    /// The pairs that did not join at once, with their scores.
    pub waiting: Vec<(usize, Pair)>,
    pub joined: u64,
    pub skipped: u64,
    /// The others too, if they are to be recorded, each with the reason if it was skipped.
    pub listed: Option<Vec<(Pair, Option<Skip>)>>,
}

impl FormedPairs {
    pub(super) fn new(lists_pairs: bool) -> Self {
        Self { listed: lists_pairs.then(Vec::new), ..Self::default() }
    }

    #[inline]
    pub(super) fn join(&mut self, pair: Pair) {
        self.joined += 1;
        self.listed.iter_mut().for_each(|listed| listed.push((pair, None)));
    }

    #[inline]
    pub(super) fn skip(&mut self, pair: Pair, reason: Skip) {
        self.skipped += 1;
        self.listed.iter_mut().for_each(|listed| listed.push((pair, Some(reason))));
    }

    pub(super) fn append(&mut self, other: Self) {
        self.waiting.extend(other.waiting);
        self.joined += other.joined;
        self.skipped += other.skipped;
        self.listed.iter_mut().zip(other.listed).for_each(|(listed, more)| listed.extend(more));
    }
}
