//! A set of rules of any kind, with the checker's own rewriting behind it.

use super::monomials::MonomialRules;
use super::terms::{Rewriting, TermRules};
use super::words::WordRules;
use crate::algebra::order::Ranks;
use crate::algebra::{Exhausted, Expr, Fuel, Kind, Rule, Size, Theory};

pub(super) enum System {
    Terms(TermRules),
    Words(WordRules),
    Monomials(MonomialRules),
}

impl TermRules {
    pub(super) fn rewriting<'a>(&'a self, theory: &'a Theory, fuel: &'a Fuel) -> Rewriting<'a> {
        Rewriting { rules: self, theory, fuel, ranks: Ranks::default() }
    }
}

impl System {
    /// Words and monomials number their rules by their place in this list.
    pub(super) fn new(theory: &Theory, rules: &[&Rule], fuel: &Fuel) -> Result<Self, Exhausted> {
        let generators = theory.signature().symbols().len();
        Ok(match theory.signature().kind() {
            Kind::Terms => Self::Terms(TermRules::new(theory, rules)),
            Kind::Strings => Self::Words(WordRules::new(generators, rules, fuel)?),
            Kind::Commutative => Self::Monomials(MonomialRules::new(generators, rules)),
        })
    }

    /// The directed rules must decrease.
    pub(super) fn normal_form(&self, theory: &Theory, expr: &Expr, fuel: &Fuel) -> Result<Expr, Exhausted> {
        match self {
            Self::Terms(rules) => rules.rewriting(theory, fuel).normal_form(expr.cells()).map(Expr::Term),
            Self::Words(rules) => rules.normal_form(expr.letters(), fuel).map(Expr::Word),
            Self::Monomials(rules) => rules.normal_form(expr.exponents(), fuel).map(Expr::Monomial),
        }
    }

    pub(super) fn is_reducible(&self, theory: &Theory, expr: &Expr, fuel: &Fuel) -> Result<bool, Exhausted> {
        match self {
            Self::Terms(rules) => rules.rewriting(theory, fuel).is_reducible(expr.cells(), None),
            Self::Words(rules) => Ok(rules.is_reducible(expr.letters())),
            Self::Monomials(rules) => Ok(rules.divisor(expr.exponents(), None, fuel)?.is_some()),
        }
    }

    /// Whether no other rule rewrites the left side of the rule at `place`, and none its right side.
    pub(super) fn is_reduced(
        &self,
        theory: &Theory,
        (place, rule): (usize, &Rule),
        fuel: &Fuel,
    ) -> Result<bool, Exhausted> {
        let left = &rule.equation.lhs;
        let is_left_reducible = match self {
            Self::Terms(rules) => rules.rewriting(theory, fuel).is_reducible(left.cells(), Some(rule.id))?,
            Self::Words(rules) => rules.is_left_reducible(place),
            Self::Monomials(rules) => rules.divisor(left.exponents(), Some(place), fuel)?.is_some(),
        };
        Ok(!is_left_reducible && !self.is_reducible(theory, &rule.equation.rhs, fuel)?)
    }

    /// The number of normal forms, with or without the empty one; `None` for terms.
    pub(super) fn size(&self, with_empty: bool, fuel: &Fuel) -> Result<Option<Size>, Exhausted> {
        let count = match self {
            Self::Terms(_) => return Ok(None),
            Self::Words(rules) => rules.count(fuel)?,
            Self::Monomials(rules) => rules.count(fuel)?,
        };
        Ok(Some(count.map_or(Size::Infinite, |count| Size::Finite(count - u8::from(!with_empty)))))
    }
}
