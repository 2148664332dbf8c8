//! Under `test` the verdict is about the author's rules, so the live rules must be exactly those.

use super::kernel::Kernel;
use super::system::System;
use super::{Flaw, ensure};
use crate::algebra::{Equation, Exhausted, Fuel, Rule};
use crate::problem::{Arrow, Axiom};

pub(super) fn check(kernel: &Kernel) -> Result<(), Flaw> {
    let theory = kernel.theory();
    let is_trivial = |axiom: &Axiom| axiom.arrow == Arrow::None && axiom.equation.lhs == axiom.equation.rhs;
    let given = kernel.problem.axioms.iter().filter(|axiom| !is_trivial(axiom));
    let states = |(rule, axiom): (&Rule, &Axiom)| {
        let as_written = theory.is_variant(&axiom.equation, &rule.equation);
        match axiom.arrow {
            Arrow::None => {
                (as_written || theory.is_variant(&axiom.equation.clone().flipped(), &rule.equation))
                    && !kernel.not_decreasing.contains(&rule.id)
            }
            Arrow::Fixed | Arrow::Suggested => as_written && rule.directed,
        }
    };
    ensure(kernel.live().count() == given.clone().count() && kernel.live().zip(given).all(states), || {
        "the rules under test are not the ones that the problem gives".into()
    })
}

/// The given rules, for telling whether any applies at all.
///
/// Two results refute confluence only if nothing leads on from either: not a rule that brings in a
/// variable or has an empty left side, and not an undirected equation in either direction.
pub(super) fn every_use(kernel: &Kernel, fuel: &Fuel) -> Result<System, Exhausted> {
    let uses = kernel.live().flat_map(|rule| {
        let equations = rule.directions().map(|(from, to)| Equation::new(from.clone(), to.clone()));
        equations.map(|equation| Rule { id: rule.id, equation, directed: true })
    });
    System::new(kernel.theory(), &uses.collect::<Vec<_>>().iter().collect::<Vec<_>>(), fuel)
}
