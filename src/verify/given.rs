//! Under `test` the verdict is about the author's rules, so the live rules must be exactly those.

use super::ledger::Ledger;
use super::{Flaw, ensure};
use crate::algebra::Rule;
use crate::problem::{Arrow, Axiom};

pub(super) fn check(ledger: &Ledger) -> Result<(), Flaw> {
    let theory = ledger.theory();
    let is_trivial = |axiom: &Axiom| axiom.arrow == Arrow::None && axiom.equation.lhs == axiom.equation.rhs;
    let given = ledger.problem.axioms.iter().filter(|axiom| !is_trivial(axiom));
    let states = |(rule, axiom): (&Rule, &Axiom)| {
        let as_written = theory.is_variant(&axiom.equation, &rule.equation);
        match axiom.arrow {
            Arrow::None => {
                (as_written || theory.is_variant(&axiom.equation.clone().flipped(), &rule.equation))
                    && (!rule.directed || theory.decreases(&rule.equation))
            }
            Arrow::Fixed | Arrow::Suggested => as_written && rule.directed,
        }
    };
    ensure(ledger.live().count() == given.clone().count() && ledger.live().zip(given).all(states), || {
        "the rules under test are not the ones that the problem gives".into()
    })
}
