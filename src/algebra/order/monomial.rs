//! Orders on exponent vectors.

use std::cmp::Ordering;

use super::OrderType;

#[derive(Clone, Debug)]
pub(crate) struct MonomialOrder {
    order_type: OrderType,
    greatest_first: Vec<usize>,
}

impl MonomialOrder {
    pub(super) fn new(order_type: OrderType, ranks: &[u32]) -> Self {
        let mut greatest_first: Vec<usize> = (0..ranks.len()).collect();
        greatest_first.sort_by_key(|&generator| std::cmp::Reverse(ranks[generator]));
        Self { order_type, greatest_first }
    }

    pub(crate) fn compare(&self, left: &[u32], right: &[u32]) -> Ordering {
        let degree = |exponents: &[u32]| exponents.iter().map(|&power| u64::from(power)).sum::<u64>();
        let by_degree = degree(left).cmp(&degree(right));
        let mut differences = (self.greatest_first.iter())
            .map(|&generator| left[generator].cmp(&right[generator]))
            .filter(|difference| difference.is_ne());
        match self.order_type {
            OrderType::Lex => differences.next().unwrap_or(Ordering::Equal),
            OrderType::Degrevlex => {
                by_degree.then_with(|| differences.next_back().map_or(Ordering::Equal, Ordering::reverse))
            }
            _ => by_degree.then_with(|| differences.next().unwrap_or(Ordering::Equal)),
        }
    }
}
