//! Checking that the final rules, known to terminate, join the axioms and their critical pairs.

use rayon::prelude::*;

use super::ledger::Ledger;
use super::{Flaw, words};
use crate::algebra::lcm::{Monomials, Need};
use crate::algebra::{Equation, Exhausted, Fuel, Kind, MAX_SIZE, Monomial, Rewriter, Rule, RuleId, System};
use crate::problem::Strategy;

pub(super) enum Confluence {
    Shown { pairs: u64 },
    NotShown,
}

/// Why confluence was not shown.
pub(super) enum Failure {
    Axiom(usize),
    Pair(RuleId, RuleId),
    Unreduced(RuleId),
    /// Nothing was found wrong.
    Undecided,
}

impl From<Exhausted> for Failure {
    fn from(_: Exhausted) -> Self {
        Self::Undecided
    }
}

/// The work allowed for all the pairs of one rule: some seconds' worth.
const WORK_PER_RULE: u64 = 1_000_000_000;

pub(super) fn check(ledger: &Ledger) -> Result<Confluence, Flaw> {
    let rules: Vec<&Rule> = ledger.live().collect();
    // The faster checks need a reduced system, which is part of the claim except under `test`.
    let is_given = ledger.problem.strategy == Strategy::Test;
    let checked = match ledger.theory().signature().kind() {
        Kind::Strings if !is_given => words::check(ledger, &rules),
        Kind::Commutative if !is_given => check_monomials(ledger, &rules),
        _ => check_plainly(ledger, &rules, !is_given && rules.iter().all(|rule| rule.directed)),
    };
    let reason = match checked {
        Ok(pairs) => return Ok(Confluence::Shown { pairs }),
        Err(Failure::Undecided) => return Ok(Confluence::NotShown),
        Err(Failure::Axiom(index)) => format!("the final rules do not join axiom {}", index + 1),
        Err(Failure::Pair(inner, outer)) => {
            format!("a critical pair of the final rules {inner} and {outer} does not join")
        }
        Err(Failure::Unreduced(rule)) => {
            format!("the final rules are not reduced: another one rewrites rule {rule}")
        }
    };
    Err(reason.into())
}

/// Adds up the pairs of every rule, in parallel. The failure reported is that of the first rule.
pub(super) fn sum_over<T: Sync>(
    rules: &[T],
    count: impl Fn(usize, &T) -> Result<u64, Failure> + Sync,
) -> Result<u64, Failure> {
    let mut total = 0;
    for (chunk, first) in rules.chunks(1024).zip((0..).step_by(1024)) {
        let counts: Vec<_> = chunk
            .par_iter()
            .with_min_len(16)
            .enumerate()
            .map(|(index, rule)| count(first + index, rule))
            .collect();
        total += counts.into_iter().sum::<Result<u64, Failure>>()?;
    }
    Ok(total)
}

/// `Ok` if the sides join, or with undirected equations if all their ground instances do.
fn join(rewriter: Rewriter, sides: &Equation, failure: Failure) -> Result<(), Failure> {
    let mut ends = sides.try_map(&mut |side| rewriter.normal_form(side))?;
    let (left, right) = (ends.lhs.cells(), ends.rhs.cells());
    if ends.lhs == ends.rhs
        || (!left.is_empty()
            && (rewriter.subsumes(left, right) || rewriter.is_ground_joinable(left, right)?))
    {
        return Ok(());
    }
    // The instance with new constants for the variables is one that must join.
    rewriter.normalize_frozen(&mut ends.lhs)?;
    rewriter.normalize_frozen(&mut ends.rhs)?;
    Err(if ends.lhs == ends.rhs { Failure::Undecided } else { failure })
}

fn check_plainly(ledger: &Ledger, rules: &[&Rule], must_be_reduced: bool) -> Result<u64, Failure> {
    let theory = ledger.theory();
    let system = System::of(theory, rules.iter().copied().cloned());
    for (index, axiom) in ledger.problem.axioms.iter().enumerate() {
        join(system.rewriter(theory, &Fuel::new(WORK_PER_RULE)), &axiom.equation, Failure::Axiom(index))?;
    }
    sum_over(rules, |_, outer| {
        let fuel = Fuel::new(WORK_PER_RULE);
        let rewriter = system.rewriter(theory, &fuel);
        let Equation { lhs, rhs } = &outer.equation;
        if must_be_reduced
            && rewriter.without(outer.id).first_step(lhs)?.or(rewriter.first_step(rhs)?).is_some()
        {
            return Err(Failure::Unreduced(outer.id));
        }
        let mut pairs = 0;
        for inner in rules {
            for overlap in theory.overlaps_once(inner, outer, &fuel)? {
                pairs += 1;
                join(rewriter, &overlap.reducts(theory, inner, outer)?, Failure::Pair(inner.id, outer.id))?;
            }
        }
        Ok(pairs)
    })
}

fn check_monomials(ledger: &Ledger, rules: &[&Rule]) -> Result<u64, Failure> {
    // Small left sides divide the most, so they are tried first.
    let mut rules = rules.to_vec();
    rules.sort_by_key(|rule| rule.equation.lhs.size());
    let mut lefts = Monomials::new(ledger.theory().signature().symbols().len());
    rules.iter().for_each(|rule| lefts.push(rule.equation.lhs.exponents()));
    let apply = |monomial: &mut Monomial, rule: &Rule| {
        let changes = rule.equation.lhs.exponents().iter().zip(rule.equation.rhs.exponents());
        monomial.iter_mut().zip(changes).for_each(|(exponent, (from, to))| *exponent = *exponent - from + to);
        if monomial.iter().any(|&exponent| exponent as usize > MAX_SIZE) { Err(Exhausted) } else { Ok(()) }
    };
    let normal_form = |mut monomial: Monomial| {
        while let Some(index) = lefts.first_divisor(&monomial) {
            apply(&mut monomial, rules[index])?;
        }
        Ok::<_, Exhausted>(monomial)
    };
    for (index, axiom) in ledger.problem.axioms.iter().enumerate() {
        if normal_form(axiom.equation.lhs.exponents().to_vec())?
            != normal_form(axiom.equation.rhs.exponents().to_vec())?
        {
            return Err(Failure::Axiom(index));
        }
    }
    sum_over(&rules, |index, outer| {
        let left = outer.equation.lhs.exponents();
        if lefts.first_divisor(left) != Some(index)
            || lefts.first_divisor(outer.equation.rhs.exponents()).is_some()
        {
            return Err(Failure::Unreduced(outer.id));
        }
        let mut pairs = 0;
        for (inner, _) in
            rules.iter().zip(lefts.first(index).needs(left)).filter(|(_, need)| *need == Need::Needed)
        {
            let peak: Monomial = left
                .iter()
                .zip(inner.equation.lhs.exponents())
                .map(|(&one, &other)| one.max(other))
                .collect();
            let (mut one, mut other) = (peak.clone(), peak);
            apply(&mut one, inner).and(apply(&mut other, outer))?;
            if normal_form(one)? != normal_form(other)? {
                return Err(Failure::Pair(inner.id, outer.id));
            }
            pairs += 1;
        }
        Ok(pairs)
    })
}
