//! The checker's own rewriting and counting of monomials, and the pairs that a system needs.
//!
//! **Criterion** (Gebauer and Möller, 1988). List the left sides in any order. The pair of `l` with an
//! earlier `k` lies at `l` times the quotient of `lcm(k, l)` by `l`. Only one pair for each quotient
//! that is minimal under division needs to join. If the quotient of `j` divides that of `k`, then `j`
//! rewrites `lcm(k, l)` too, and that pair follows from those of `l` with `j` and of `k` with `j`.
//! The second is between earlier rules, so induction on the list covers it.

use num_bigint::BigUint;

use crate::algebra::{Exhausted, Fuel, MAX_SIZE, Monomial, Rule};

pub(super) struct MonomialRules {
    generators: usize,
    sides: Vec<(Monomial, Monomial)>,
    masks: Vec<u64>,
}

fn divides(one: &[u32], other: &[u32]) -> bool {
    one.iter().zip(other).all(|(one, other)| one <= other)
}

/// Some bits for each generator, filled up to its exponent. A divisor has no bit that its multiple lacks.
fn mask(exponents: &[u32]) -> u64 {
    let width = (64 / exponents.len().max(1) as u32).clamp(1, 32);
    exponents
        .iter()
        .fold(0, |mask, &exponent| u64::rotate_left(mask, width) | ((1 << exponent.min(width)) - 1))
}

impl MonomialRules {
    pub(super) fn new(generators: usize, rules: &[&Rule]) -> Self {
        let sides =
            |rule: &&Rule| (rule.equation.lhs.exponents().to_vec(), rule.equation.rhs.exponents().to_vec());
        let sides: Vec<(Monomial, Monomial)> = rules.iter().map(sides).collect();
        Self { generators, masks: sides.iter().map(|(left, _)| mask(left)).collect(), sides }
    }

    /// The first rule other than `except` that rewrites a monomial.
    pub(super) fn divisor(
        &self,
        exponents: &[u32],
        except: Option<usize>,
        fuel: &Fuel,
    ) -> Result<Option<usize>, Exhausted> {
        let (lacking, mut compared) = (!mask(exponents), 1);
        let candidates = self.masks.iter().enumerate().filter(|&(_, mask)| mask & lacking == 0);
        let found = (candidates.map(|(rule, _)| rule).inspect(|_| compared += 1))
            .find(|&rule| Some(rule) != except && divides(&self.sides[rule].0, exponents));
        fuel.spend(found.unwrap_or(self.masks.len()) / 8 + compared * (1 + self.generators / 8))
            .map(|()| found)
    }

    pub(super) fn normal_form(&self, exponents: &[u32], fuel: &Fuel) -> Result<Monomial, Exhausted> {
        let mut exponents = exponents.to_vec();
        while let Some((from, to)) = self.divisor(&exponents, None, fuel)?.map(|rule| &self.sides[rule]) {
            for (at, exponent) in exponents.iter_mut().enumerate() {
                *exponent = *exponent - from[at] + to[at];
                if *exponent as usize > MAX_SIZE {
                    return Err(Exhausted);
                }
            }
        }
        Ok(exponents)
    }

    /// The earlier rules whose pairs with this one have to join.
    pub(super) fn partners(&self, rule: usize, fuel: &Fuel) -> Result<Vec<usize>, Exhausted> {
        let own = &self.sides[rule].0;
        let mut minimal: Vec<(usize, u64, Monomial)> = Vec::new();
        let mut quotient = vec![0; self.generators];
        for (earlier, (left, _)) in self.sides[..rule].iter().enumerate() {
            fuel.spend(1 + (1 + minimal.len() / 8) * (1 + self.generators / 8))?;
            quotient
                .iter_mut()
                .zip(left.iter().zip(own))
                .for_each(|(part, (left, own))| *part = left.saturating_sub(*own));
            let bits = mask(&quotient);
            if !minimal.iter().any(|(_, mask, other)| mask & !bits == 0 && divides(other, &quotient)) {
                minimal.retain(|(.., other)| !divides(&quotient, other));
                minimal.push((earlier, bits, quotient.clone()));
            }
        }
        Ok(minimal.into_iter().map(|(earlier, ..)| earlier).collect())
    }

    /// The number of irreducible monomials; `None` if there are infinitely many.
    pub(super) fn count(&self, fuel: &Fuel) -> Result<Option<BigUint>, Exhausted> {
        // They lie in the box below the pure powers, which is cut in two until each part is whole.
        let lefts: Vec<&Monomial> = self.sides.iter().map(|(left, _)| left).collect();
        let mut parts = vec![(vec![0; self.generators], vec![u32::MAX; self.generators], lefts)];
        let mut total = BigUint::ZERO;
        while let Some((low, mut high, mut lefts)) = parts.pop() {
            fuel.spend((4 + lefts.len()) * self.generators)?;
            let above = |left: &Monomial| {
                (0..self.generators)
                    .filter(|&at| left[at] > low[at])
                    .take(2)
                    .collect::<smallvec::SmallVec<[usize; 2]>>()
            };
            if lefts.iter().any(|left| divides(left, &low)) {
                continue;
            }
            for left in &lefts {
                if let [only] = above(left)[..] {
                    high[only] = high[only].min(left[only]);
                }
            }
            if high.contains(&u32::MAX) {
                return Ok(None);
            }
            lefts.retain(|left| left.iter().zip(&high).all(|(exponent, high)| exponent < high));
            let Some(left) = lefts.first() else {
                total += high.iter().zip(&low).map(|(high, low)| high - low).product::<BigUint>();
                continue;
            };
            let at = above(left)[0];
            let (mut middle_low, mut middle_high) = (low.clone(), high.clone());
            (middle_low[at], middle_high[at]) = (left[at], left[at]);
            parts.extend([(middle_low, high, lefts.clone()), (low, middle_high, lefts)]);
        }
        Ok(Some(total))
    }
}
