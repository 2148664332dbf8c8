//! Polynomials in unknowns that range over the natural numbers. Overflow gives `None`.

use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};

/// Unknowns with their powers, sorted.
pub(super) type Product = SmallVec<[(u32, u32); 3]>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Polynomial(BTreeMap<Product, i128>);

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
        self.0.keys().map(|product| 8 + product.len()).sum()
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (&Product, i128)> {
        self.0.iter().map(|(product, &coefficient)| (product, coefficient))
    }

    /// The value when every unknown is 0.
    pub(super) fn constant_term(&self) -> i128 {
        self.0.get(&Product::new()).copied().unwrap_or(0)
    }

    /// The least value, where it is plain from the signs that it is taken at 0.
    pub(super) fn least_value(&self) -> Option<i128> {
        let rising = self.terms().all(|(product, coefficient)| product.is_empty() || coefficient > 0);
        rising.then(|| self.constant_term())
    }

    pub(super) fn plus_multiple(mut self, factor: i128, other: &Self) -> Option<Self> {
        for (product, coefficient) in other.terms() {
            self.add_term(product.clone(), coefficient.checked_mul(factor)?)?;
        }
        Some(self)
    }

    fn add_term(&mut self, product: Product, coefficient: i128) -> Option<()> {
        match self.0.remove(&product).unwrap_or(0).checked_add(coefficient)? {
            0 => {}
            sum => drop(self.0.insert(product, sum)),
        }
        Some(())
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        if self.0.len() * other.0.len() > MAX_PRODUCTS {
            return None;
        }
        let mut result = Self::default();
        for (one, first) in self.terms() {
            for (two, second) in other.terms() {
                let mut product = one.clone();
                for &(unknown, power) in two {
                    match product.binary_search_by_key(&unknown, |&(unknown, _)| unknown) {
                        Ok(at) => product[at].1 = product[at].1.checked_add(power)?,
                        Err(at) => product.insert(at, (unknown, power)),
                    }
                }
                result.add_term(product, first.checked_mul(second)?)?;
            }
        }
        Some(result)
    }
}
