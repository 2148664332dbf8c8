//! Orders on words. All are total.

use std::cmp::Ordering;

use super::{OrderError, OrderSpec, OrderType, per_symbol};
use crate::algebra::expr::Letter;
use crate::algebra::signature::Signature;

#[derive(Clone, Debug)]
pub(crate) struct WordOrder {
    ranks: Vec<u32>,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    Shortlex,
    Weighted(Vec<u32>),
    /// Count the greatest letter, then compare the pieces between its occurrences from the left.
    PiecesFromLeft,
    PiecesFromRight,
    Wreath(Vec<u32>),
}

impl WordOrder {
    pub(super) fn new(spec: &OrderSpec, signature: &Signature, ranks: Vec<u32>) -> Result<Self, OrderError> {
        if let Some((name, _)) = spec.weights.iter().find(|(_, weight)| **weight == 0) {
            let message = format!("`{name}` has weight 0, so words could descend for ever");
            return OrderError::at("weights", message);
        }
        let method = match spec.order_type {
            OrderType::Recursive => Method::PiecesFromLeft,
            OrderType::Kachinuki | OrderType::RtRecursive => Method::PiecesFromRight,
            OrderType::Wreathprod => Method::Wreath(per_symbol(signature, "levels", &spec.levels)?),
            _ if spec.weights.is_empty() => Method::Shortlex,
            _ => Method::Weighted(per_symbol(signature, "weights", &spec.weights)?),
        };
        Ok(Self { ranks, method })
    }

    pub(crate) fn compare(&self, left: &[Letter], right: &[Letter]) -> Ordering {
        let by_letters = || self.ranked(left).cmp(self.ranked(right));
        match &self.method {
            Method::Shortlex => left.len().cmp(&right.len()).then_with(by_letters),
            Method::Weighted(weights) => {
                let weight = |word: &[Letter]| -> u64 {
                    word.iter().map(|&letter| u64::from(weights[usize::from(letter)])).sum()
                };
                weight(left).cmp(&weight(right)).then_with(by_letters)
            }
            Method::PiecesFromRight => bouts(self.ranked(left), self.ranked(right)),
            Method::PiecesFromLeft => bouts(self.ranked(left).rev(), self.ranked(right).rev()),
            Method::Wreath(levels) => self.wreath(levels, left, right),
        }
    }

    fn ranked(&self, word: &[Letter]) -> impl DoubleEndedIterator<Item = u32> {
        word.iter().map(|&letter| self.ranks[usize::from(letter)])
    }

    /// Sims's wreath product: the letters of the top level by shortlex, then the pieces between
    /// them from the left.
    fn wreath(&self, levels: &[u32], left: &[Letter], right: &[Letter]) -> Ordering {
        let level = |letter: &Letter| levels[usize::from(*letter)];
        let Some(top) = left.iter().chain(right).map(level).max() else {
            return Ordering::Equal;
        };
        let is_top = |letter: &Letter| level(letter) == top;
        let tops = |word: &[Letter]| word.iter().copied().filter(is_top).collect::<Vec<_>>();
        let (left_tops, right_tops) = (tops(left), tops(right));
        (left_tops.len().cmp(&right_tops.len()))
            .then_with(|| self.ranked(&left_tops).cmp(self.ranked(&right_tops)))
            .then_with(|| {
                let mut pieces = left.split(is_top).zip(right.split(is_top));
                let differing = pieces.find(|(one, other)| one != other);
                differing.map_or(Ordering::Equal, |(one, other)| self.wreath(levels, one, other))
            })
    }
}

/// Sakai's algorithm: the front letters fight, the loser leaves, and both leave on a draw. The
/// word with letters left wins; if both run out together, the last to lose a letter had more.
fn bouts(left: impl Iterator<Item = u32>, right: impl Iterator<Item = u32>) -> Ordering {
    let (mut left, mut right) = (left.peekable(), right.peekable());
    let mut last_bout = Ordering::Equal;
    loop {
        let bout = match (left.peek(), right.peek()) {
            (None, None) => return last_bout,
            (Some(_), None) => return Ordering::Greater,
            (None, Some(_)) => return Ordering::Less,
            (Some(one), Some(other)) => one.cmp(other),
        };
        if bout.is_le() {
            left.next();
        }
        if bout.is_ge() {
            right.next();
        }
        last_bout = bout.reverse().then(last_bout);
    }
}
