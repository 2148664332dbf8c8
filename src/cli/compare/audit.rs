//! Saying what is wrong with a claimed final system.

use crate::algebra::rewriting::{Rewriter, System};
use crate::algebra::{Equation, Exhausted, Fuel, Rule};
use crate::engine::Finished;
use crate::log::{Apart, Audit, Claim, Outcome, Standing};
use crate::problem::Problem;

const WORK: u64 = 300_000_000;
const SHOWN_PAIRS: usize = 10;

/// `found` says which of the claimed rules the run has too; `unclaimed` are its others.
pub(super) fn audit(
    problem: &Problem,
    finished: &Finished,
    claimed: &[Equation],
    found: &[bool],
    unclaimed: &[&Rule],
) -> Audit {
    let (theory, outcome) = (&finished.theory, finished.end.outcome);
    let fuel = Fuel::new(WORK);
    let is_sound = |rule: &&Rule| !rule.directed || theory.decreases(&rule.equation, &fuel) == Ok(true);
    let own = System::of(theory, finished.rules.iter().filter(is_sound).cloned());
    let claim = |(rule, &is_found): (&Equation, &bool)| {
        let reduced = reduced(own.rewriter(theory, &fuel), rule);
        let joins = outcome == Outcome::Collapsed || reduced.as_ref().is_ok_and(|ends| ends.lhs == ends.rhs);
        let standing = match (joins, outcome.decides_equality()) {
            _ if is_found => Standing::Correct,
            (true, _)
                if theory
                    .compare(rule, &fuel)
                    .ok()
                    .flatten()
                    .is_some_and(|comparison| comparison.is_le()) =>
            {
                Standing::Backward
            }
            (true, is_decided) if is_decided || outcome == Outcome::Collapsed => Standing::Redundant,
            (true, _) => Standing::Follows,
            (false, true) if reduced.is_ok() => Standing::DoesNotFollow,
            (false, _) => Standing::Unconfirmed,
        };
        Claim { rule: rule.clone(), standing, reduced: reduced.unwrap_or_else(|_| rule.clone()) }
    };
    let mut audit = Audit {
        claims: claimed.iter().zip(found).map(claim).collect(),
        missing: unclaimed.iter().filter(|_| outcome.decides_equality()).map(|rule| rule.id).collect(),
        lost_axioms: Vec::new(),
        apart: Vec::new(),
        apart_count: None,
    };
    // Joining is only a fair test of rules that all decrease.
    if claimed.iter().all(|rule| theory.decreases(rule, &fuel) == Ok(true)) {
        let rules = claimed.iter().zip(1..).map(|(equation, id)| Rule {
            id,
            equation: equation.clone(),
            directed: true,
        });
        audit.apart_count =
            test(problem, System::of(theory, rules).rewriter(theory, &Fuel::new(WORK)), &mut audit).ok();
    }
    audit
}

fn reduced(rewriter: Rewriter, equation: &Equation) -> Result<Equation, Exhausted> {
    equation.try_map(&mut |side| {
        let mut side = side.clone();
        rewriter.normalize_frozen(&mut side).map(|_| side)
    })
}

/// Notes the axioms and pairs that the claimed rules do not join, and gives the number of such pairs.
fn test(problem: &Problem, rewriter: Rewriter, audit: &mut Audit) -> Result<usize, Exhausted> {
    let Rewriter { system, theory, fuel, .. } = rewriter;
    for (index, axiom) in problem.axioms.iter().enumerate() {
        let ends = reduced(rewriter, &axiom.equation)?;
        audit.lost_axioms.extend((ends.lhs != ends.rhs).then_some(index));
    }
    let mut count = 0;
    for outer in system.rules() {
        for inner in system.rules() {
            for overlap in theory.overlaps_once(inner, outer, fuel)? {
                let ends = reduced(rewriter, &overlap.reducts(theory, inner, outer)?)?;
                count += usize::from(ends.lhs != ends.rhs);
                if ends.lhs != ends.rhs && audit.apart.len() < SHOWN_PAIRS {
                    audit.apart.push(Apart { inner: inner.id, outer: outer.id, peak: overlap.peak, ends });
                }
            }
        }
    }
    Ok(count)
}
