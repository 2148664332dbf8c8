//! The equations that wait for their turn, a few words each.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::RuleId;
use crate::log::Skip;

/// A critical pair, by its rules and position; its index rebuilds the sides when they are needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Waiting {
    Withdrawn(RuleId),
    Pair(Pair),
}

/// Least score first, then oldest. Only finitely many equations have a given score, so every one
/// gets its turn.
#[derive(Default)]
pub(super) struct Queue {
    heap: BinaryHeap<Reverse<Entry>>,
    arrivals: u64,
}

struct Entry {
    key: u64,
    waiting: Waiting,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Entry {}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.key.cmp(&other.key)
    }
}

const AGE_BITS: u32 = 38;
const MAX_SCORE: usize = (1 << (64 - AGE_BITS)) - 1;

impl Queue {
    pub(super) fn push(&mut self, score: usize, waiting: Waiting) {
        self.arrivals += 1;
        let key = (score.min(MAX_SCORE) as u64) << AGE_BITS | self.arrivals;
        self.heap.push(Reverse(Entry { key, waiting }));
    }

    pub(super) fn pop(&mut self) -> Option<Waiting> {
        self.heap.pop().map(|entry| entry.0.waiting)
    }

    pub(super) fn least_score(&self) -> Option<usize> {
        self.heap.peek().map(|entry| (entry.0.key >> AGE_BITS) as usize)
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.heap.capacity() * size_of::<Entry>()
    }
}

/// What an index found out about the pairs that it formed.
#[derive(Default)]
pub(super) struct Screening {
    /// The pairs that did not join at once, with their scores.
    pub waiting: Vec<(usize, Pair)>,
    pub joined: u64,
    pub skipped: u64,
    /// The others too, if they are to be recorded, each with the reason if it was skipped.
    pub listed: Option<Vec<(Pair, Option<Skip>)>>,
}

impl Screening {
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
