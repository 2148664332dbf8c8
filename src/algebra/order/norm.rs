//! Lankford's norms: each symbol is a function on whole numbers, and rules must lower the value.
//!
//! To compare two norms for all values, each variable is written as `minimum + u`, and each
//! exponential `b^m` of a product `m` as `1 + (b-1)m + v`. The new unknowns `u` and `v` are never
//! negative (the latter by Bernoulli's inequality), so a difference whose coefficients are all
//! positive is positive. This shows no false inequality, but it does miss some true ones.

use super::formula::Formula;
use super::polynomial::{Polynomial, Product};
use super::spec::{OrderError, OrderSpec, find};
use crate::algebra::signature::Signature;
use crate::algebra::term::{Cell, Flat, Head};
use crate::algebra::{Exhausted, Fuel, Meter, WORK_PER_SECOND};

#[derive(Clone, Debug)]
pub(crate) struct Norms {
    formulas: Vec<Formula>,
    arities: Vec<usize>,
    minimum: i128,
}

/// What an unknown of the expansion stands for.
#[derive(PartialEq)]
enum Unknown {
    Excess(Head),
    Remainder { base: i128, exponent: Product },
}

/// One comparison's unknowns.
struct Expansion<'n> {
    norms: &'n Norms,
    unknowns: Vec<Unknown>,
    meter: &'n Meter<'n>,
}

impl Norms {
    pub(super) fn new(spec: &OrderSpec, signature: &Signature) -> Result<Self, OrderError> {
        let minimum = spec.minimum.unwrap_or(1).into();
        let arities: Vec<usize> = signature.symbols().iter().map(|symbol| symbol.arity).collect();
        let sum_of_arguments = |&arity: &usize| {
            let sum =
                (0..arity).map(Formula::Argument).reduce(|sum, next| Formula::Sum(sum.into(), next.into()));
            sum.unwrap_or(Formula::Number(minimum))
        };
        let formulas = arities.iter().map(sum_of_arguments).collect();
        let mut norms = Self { formulas, arities, minimum };
        let fuel = Fuel::new(WORK_PER_SECOND);
        for (name, text) in &spec.norms {
            let symbol = find(signature, "norms", name)?;
            let checked = Formula::parse(text, norms.arities[symbol]).and_then(|formula| {
                norms.formulas[symbol] = formula;
                let meter = Meter::new(&fuel);
                let checked = norms.check(symbol, signature.symbols()[symbol].ac, &meter);
                meter.finish(checked).unwrap_or(Err("it is too large to multiply out".into()))
            });
            if let Err(cause) = checked {
                return OrderError::at(
                    "norms",
                    format!("the norm `{text}` of `{name}` will not do: {cause}"),
                );
            }
        }
        Ok(norms)
    }

    /// A norm that passes is also at least each argument, which the weighted path order needs.
    fn check(&self, symbol: usize, ac: bool, meter: &Meter) -> Result<(), String> {
        let mut expansion = Expansion { norms: self, unknowns: Vec::new(), meter };
        let formula = &self.formulas[symbol];
        let arity = self.arities[symbol];
        let args: Vec<_> =
            (0..arity.max(3)).filter_map(|index| expansion.variable(Head::variable(index))).collect();
        let value = (expansion.formula(formula, &args))
            .ok_or("a power needs a number as its base or its exponent, and must stay in range")?;
        let least = value.least_value().ok_or("it is not shown to grow with its arguments")?;
        if least < self.minimum {
            return Err(format!("it can be {least}, which is below the minimum, {}", self.minimum));
        }
        for index in 0..arity {
            let own_power =
                |product: &Product| matches!(product[..], [(unknown, _)] if unknown as usize == index);
            if !value.terms().any(|(product, _)| own_power(product)) {
                return Err(format!("it is not shown to be strictly monotone in x{}", index + 1));
            }
        }
        if ac && expansion.is_ac(formula, &args) != Some(true) {
            return Err("an AC symbol needs a norm that is associative and commutative".into());
        }
        Ok(())
    }

    pub(crate) fn arity(&self, symbol: usize) -> usize {
        self.arities[symbol]
    }

    pub(crate) fn formula(&self, symbol: usize) -> &Formula {
        &self.formulas[symbol]
    }

    /// The least that the norm of `left` exceeds that of `right` by, if it is shown never to
    /// fall short.
    pub(crate) fn margin(
        &self,
        left: &[Cell],
        right: &[Cell],
        fuel: &Fuel,
    ) -> Result<Option<i128>, Exhausted> {
        let meter = Meter::new(fuel);
        meter.finish(self.metered_margin(left, right, &meter))
    }

    pub(super) fn metered_margin(&self, left: &[Cell], right: &[Cell], meter: &Meter) -> Option<i128> {
        let mut expansion = Expansion { norms: self, unknowns: Vec::new(), meter };
        let difference = expansion.term(left)?.plus_multiple(-1, &expansion.term(right)?)?;
        difference.least_value().filter(|&least| least >= 0)
    }
}

impl Expansion<'_> {
    fn unknown(&mut self, unknown: Unknown) -> Polynomial {
        let index = self.unknowns.iter().position(|known| *known == unknown).unwrap_or_else(|| {
            self.unknowns.push(unknown);
            self.unknowns.len() - 1
        });
        Polynomial::unknown(index as u32)
    }

    fn times(&self, one: &Polynomial, other: &Polynomial) -> Option<Polynomial> {
        self.meter.allows(one.cost() * other.cost() / 4).then(|| one.times(other))?
    }

    fn power(&self, base: &Polynomial, exponent: i128) -> Option<Polynomial> {
        let exponent = u8::try_from(exponent).ok()?;
        (0..exponent).try_fold(Polynomial::constant(1), |result, _| self.times(&result, base))
    }

    fn variable(&mut self, head: Head) -> Option<Polynomial> {
        self.meter.allows(16 + self.unknowns.len()).then_some(())?;
        self.unknown(Unknown::Excess(head)).plus_multiple(self.norms.minimum, &Polynomial::constant(1))
    }

    fn term(&mut self, term: &[Cell]) -> Option<Polynomial> {
        let Some(symbol) = term.head().as_symbol() else {
            return self.variable(term.head());
        };
        let formula = &self.norms.formulas[symbol];
        let mut args: Vec<_> = term.args().map(|arg| self.term(arg)).collect::<Option<_>>()?;
        while args.len() > self.norms.arities[symbol] {
            let last_two = args.split_off(args.len() - 2);
            args.push(self.formula(formula, &last_two)?);
        }
        self.formula(formula, &args)
    }

    fn formula(&mut self, formula: &Formula, args: &[Polynomial]) -> Option<Polynomial> {
        let (one, other) = match formula {
            Formula::Number(value) => return Some(Polynomial::constant(*value)),
            Formula::Argument(index) => return args.get(*index).cloned(),
            Formula::Sum(one, other)
            | Formula::Difference(one, other)
            | Formula::Product(one, other)
            | Formula::Power(one, other) => (self.formula(one, args)?, self.formula(other, args)?),
        };
        self.meter.allows(one.cost() + 2 * other.cost()).then_some(())?;
        let as_number = |value: &Polynomial| {
            value.terms().all(|(product, _)| product.is_empty()).then(|| value.constant_term())
        };
        match formula {
            Formula::Sum(..) => one.plus_multiple(1, &other),
            Formula::Difference(..) => one.plus_multiple(-1, &other),
            Formula::Product(..) => self.times(&one, &other),
            Formula::Number(_) | Formula::Argument(_) => None,
            Formula::Power(..) => match as_number(&other) {
                Some(exponent) => self.power(&one, exponent),
                None => self.exponential(as_number(&one).filter(|&base| base >= 1)?, &other),
            },
        }
    }

    fn exponential(&mut self, base: i128, exponent: &Polynomial) -> Option<Polynomial> {
        if base == 1 {
            return Some(Polynomial::constant(1));
        }
        exponent.terms().try_fold(Polynomial::constant(1), |result, (product, coefficient)| {
            let factor = if product.is_empty() {
                Polynomial::constant(base)
            } else {
                self.unknown(Unknown::Remainder { base, exponent: product.clone() })
                    .plus_multiple(1, &Polynomial::constant(1))?
                    .plus_multiple(base - 1, &Polynomial::single(product.clone(), 1))?
            };
            self.meter.allows(self.unknowns.len()).then_some(())?;
            self.times(&result, &self.power(&factor, coefficient)?)
        })
    }

    fn is_ac(&mut self, formula: &Formula, args: &[Polynomial]) -> Option<bool> {
        let mut apply =
            |one: &Polynomial, other: &Polynomial| self.formula(formula, &[one.clone(), other.clone()]);
        let (first_two, last_two) = (apply(&args[0], &args[1])?, apply(&args[1], &args[2])?);
        Some(
            first_two == apply(&args[1], &args[0])?
                && apply(&first_two, &args[2])? == apply(&args[0], &last_two)?,
        )
    }
}
