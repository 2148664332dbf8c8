//! Polynomials in unknowns that range over the natural numbers. Overflow gives `None`.

use itertools::{EitherOrBoth, Itertools};
use smallvec::{SmallVec, smallvec};

/// Unknowns with their powers, sorted.
pub(super) type Product = SmallVec<[(u32, u32); 3]>;

/// Distinct products in order, each with a coefficient that is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Polynomial(Vec<(Product, i128)>);

/// The most products of terms that one multiplication may form.
const MAX_PRODUCTS: usize = 20_000;

impl Polynomial {
    pub(super) fn constant(value: i128) -> Self {
        Self::single(Product::new(), value)
    }

    pub(super) fn unknown(index: u32) -> Self {
        Self::single(smallvec![(index, 1)], 1)
    }

    pub(super) fn single(product: Product, coefficient: i128) -> Self {
        Self((coefficient != 0).then_some((product, coefficient)).into_iter().collect())
    }

    /// Roughly the work of going through it once.
    pub(super) fn cost(&self) -> usize {
        self.0.iter().map(|(product, _)| 8 + product.len()).sum()
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (&Product, i128)> {
        self.0.iter().map(|(product, coefficient)| (product, *coefficient))
    }

    /// The value when every unknown is 0.
    pub(super) fn constant_term(&self) -> i128 {
        self.terms()
            .next()
            .filter(|(product, _)| product.is_empty())
            .map_or(0, |(_, coefficient)| coefficient)
    }

    /// The least value, where it is plain from the signs that it is taken at 0.
    pub(super) fn least_value(&self) -> Option<i128> {
        let rising = self.terms().all(|(product, coefficient)| product.is_empty() || coefficient > 0);
        rising.then(|| self.constant_term())
    }

    pub(super) fn plus_multiple(&self, factor: i128, other: &Self) -> Option<Self> {
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        for merged in self.terms().merge_join_by(other.terms(), |one, other| one.0.cmp(other.0)) {
            let (product, coefficient) = match merged {
                EitherOrBoth::Left(own) => own,
                EitherOrBoth::Right((product, added)) => (product, added.checked_mul(factor)?),
                EitherOrBoth::Both((product, own), (_, added)) => {
                    (product, own.checked_add(added.checked_mul(factor)?)?)
                }
            };
            if coefficient != 0 {
                sum.push((Product::from_slice(product), coefficient));
            }
        }
        Some(Self(sum))
    }

    fn collected(mut terms: Vec<(Product, i128)>) -> Option<Self> {
        let mut is_in_range = true;
        terms.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        terms.dedup_by(|later, first| {
            later.0 == first.0 && {
                let (sum, overflows) = first.1.overflowing_add(later.1);
                (first.1, is_in_range) = (sum, is_in_range && !overflows);
                true
            }
        });
        terms.retain(|&(_, coefficient)| coefficient != 0);
        is_in_range.then_some(Self(terms))
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        if self.0.len() * other.0.len() > MAX_PRODUCTS {
            return None;
        }
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (one, first) in self.terms() {
            for (two, second) in other.terms() {
                let mut product = Product::from_slice(one);
                for &(unknown, power) in two {
                    match product.binary_search_by_key(&unknown, |&(unknown, _)| unknown) {
                        Ok(at) => product[at].1 = product[at].1.checked_add(power)?,
                        Err(at) => product.insert(at, (unknown, power)),
                    }
                }
                terms.push((product, first.checked_mul(second)?));
            }
        }
        Self::collected(terms)
    }
}
