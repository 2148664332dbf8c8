//! Orders on terms: what they share, and the choice between them.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::ac::ComparedSums;
use super::norm::Norms;
use super::{OrderError, OrderSpec, OrderType, find, per_symbol};
use crate::algebra::signature::Signature;
use crate::algebra::term::{Cell, Flat, Head};
use crate::algebra::{Exhausted, Fuel, Meter};

/// An assumption about variables: the one with the greater rank stands for the greater term.
/// Variables beyond the list are not comparable.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ranks<'r>(pub &'r [usize]);

impl Ranks<'_> {
    pub(super) fn at_least(self, one: usize, other: usize) -> bool {
        one == other || self.0.get(one).zip(self.0.get(other)).is_some_and(|(one, other)| one > other)
    }

    /// Whether `term` exceeds the variable, by holding it or one that is assumed greater.
    pub(super) fn exceeds_variable(self, term: &[Cell], variable: usize) -> bool {
        term.head() != Head::variable(variable) && term.variables().any(|own| self.at_least(own, variable))
    }
}

#[derive(Clone, Debug)]
pub(super) struct SymbolOrder {
    rank: u64,
    weight: i64,
    ac: bool,
    /// Empty for left to right.
    arguments: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct TermOrder {
    order_type: OrderType,
    symbols: Vec<SymbolOrder>,
    norms: Option<Norms>,
    least_constant: Option<usize>,
    cost: usize,
}

/// Leaves room in the precedence for new constants.
const RANK_GAP: u64 = 1 << 32;

impl TermOrder {
    pub(super) fn new(spec: &OrderSpec, signature: &Signature, ranks: &[u32]) -> Result<Self, OrderError> {
        let weights = per_symbol(signature, "weights", &spec.weights)?;
        let mut symbols = Vec::new();
        for (index, symbol) in signature.symbols().iter().enumerate() {
            let (name, rank) = (&symbol.name, ranks[index]);
            let flaw = match (weights[index], symbol.arity) {
                (0, 0) => Some("a constant must weigh at least as much as a variable, which is 1"),
                (0, 1) if rank as usize != ranks.len() => Some(
                    "a weightless unary symbol must come first in the precedence, or terms could descend for ever",
                ),
                _ => None,
            };
            if let Some(flaw) = flaw {
                return OrderError::at("weights", format!("`{name}` has weight 0, but {flaw}"));
            }
            let (rank, weight) = (u64::from(rank) * RANK_GAP, weights[index].into());
            symbols.push(SymbolOrder { rank, weight, ac: symbol.ac, arguments: Vec::new() });
        }
        for (name, listed) in &spec.arguments {
            let index = find(signature, "arguments", name)?;
            let arity = signature.symbols()[index].arity;
            if listed.len() != arity || !(1..=arity).eq(BTreeSet::from_iter(listed.iter().copied())) {
                let message = format!("`{name}` needs each of the numbers 1 to {arity}, once");
                return OrderError::at("arguments", message);
            }
            symbols[index].arguments = listed.iter().map(|argument| argument - 1).collect();
        }
        if spec.order_type == OrderType::Wpo && signature.has_ac() {
            return OrderError::at(
                "type",
                "`wpo` does not respect AC symbols; use `lpo`, `kbo` or `polynomial`".into(),
            );
        }
        let has_norms = matches!(spec.order_type, OrderType::Polynomial | OrderType::Wpo);
        let norms = has_norms.then(|| Norms::new(spec, signature)).transpose()?;
        let constants = (0..symbols.len()).filter(|&index| signature.symbols()[index].arity == 0);
        let by_weight = spec.order_type == OrderType::Kbo;
        let least_constant = constants
            .filter(|_| !has_norms)
            .min_by_key(|&index| (by_weight.then_some(symbols[index].weight), symbols[index].rank));
        let cost = match (spec.order_type, signature.has_ac()) {
            (OrderType::Lpo, true) => 100,
            (OrderType::Kbo | OrderType::Lpo, false) => 1,
            _ => 16,
        };
        Ok(Self { order_type: spec.order_type, symbols, norms, least_constant, cost })
    }

    /// Whether any two distinct ground terms are comparable.
    pub(crate) fn is_ground_total(&self) -> bool {
        matches!(self.order_type, OrderType::Kbo | OrderType::Lpo)
    }

    /// The least ground term, if there is one. New constants rank just above it.
    pub(crate) fn least_constant(&self) -> Option<Head> {
        self.least_constant.map(Head::symbol)
    }

    /// Roughly how many times longer a comparison takes than under `kbo` without AC symbols.
    pub(crate) fn cost(&self) -> usize {
        self.cost
    }

    pub(crate) fn norms(&self) -> Option<&Norms> {
        self.norms.as_ref()
    }

    pub(crate) fn compare(
        &self,
        left: &[Cell],
        right: &[Cell],
        fuel: &Fuel,
    ) -> Result<Option<Ordering>, Exhausted> {
        Ok(if left == right {
            Some(Ordering::Equal)
        } else if self.greater(left, right, Ranks::default(), fuel)? {
            Some(Ordering::Greater)
        } else {
            self.greater(right, left, Ranks::default(), fuel)?.then_some(Ordering::Less)
        })
    }

    /// Whether every instance of `left` that respects `ranks` is shown to exceed that of `right`.
    #[inline]
    pub(crate) fn greater(
        &self,
        left: &[Cell],
        right: &[Cell],
        ranks: Ranks,
        fuel: &Fuel,
    ) -> Result<bool, Exhausted> {
        let meter = Meter::new(fuel);
        meter.finish(self.metered_greater(left, right, ranks, &meter))
    }

    pub(super) fn metered_greater(&self, left: &[Cell], right: &[Cell], ranks: Ranks, meter: &Meter) -> bool {
        match (&self.norms, self.order_type) {
            (None, OrderType::Kbo) => self.kbo_greater(left, right, ranks, meter),
            (None, _) => self.lpo_greater(left, right, ranks, (&ComparedSums::default(), meter)),
            (Some(norms), OrderType::Wpo) => self.wpo_greater(norms, left, right, meter),
            (Some(norms), _) => norms.metered_margin(left, right, meter).is_some_and(|margin| margin > 0),
        }
    }

    #[inline]
    pub(super) fn rank(&self, head: Head) -> u64 {
        match head.as_symbol() {
            Some(symbol) => self.symbols[symbol].rank,
            None => {
                let floor = self.least_constant.map_or(0, |least| self.symbols[least].rank);
                floor + 1 + head.as_frozen().unwrap_or_default() as u64
            }
        }
    }

    /// The weight of one cell, not counting the occurrences that flattening hid.
    #[inline]
    pub(super) fn head_weight(&self, head: Head) -> i64 {
        match head.as_symbol().or(self.least_constant.filter(|_| !head.is_variable())) {
            Some(symbol) => self.symbols[symbol].weight,
            None => 1,
        }
    }

    #[inline]
    pub(super) fn is_ac(&self, head: Head) -> bool {
        head.as_symbol().is_some_and(|symbol| self.symbols[symbol].ac)
    }

    /// The first arguments that differ in two terms with the same root, in the root's order.
    pub(crate) fn first_difference<'t>(
        &self,
        left: &'t [Cell],
        right: &'t [Cell],
    ) -> Option<(&'t [Cell], &'t [Cell])> {
        let mut pairs = left.args().zip(right.args());
        match &self.symbols[left.head().as_symbol()?].arguments[..] {
            [] => pairs.find(|(one, other)| one != other),
            listed => {
                let pairs: smallvec::SmallVec<[_; 4]> = pairs.collect();
                listed.iter().filter_map(|&index| pairs.get(index).copied()).find(|(one, other)| one != other)
            }
        }
    }
}
