//! Checking the last event: the outcome, and the disproofs and the size that rest on it.

use super::certificate::{Certificate, Certified, Uncertified};
use super::confluence::{self, Confluence};
use super::ledger::{Ledger, Settled};
use super::{Flaw, ensure, given};
use crate::algebra::term::Flat;
use crate::algebra::{Expr, Fuel, Size, System, count_irreducible};
use crate::log::{End, GoalStatus, Outcome};
use crate::problem::{Strategy, Structure};

/// What holds whatever the outcome is.
fn established(ledger: &Ledger) -> Certificate {
    let mut certificate = Certificate::default();
    let Certificate { certified, uncertified } = &mut certificate;
    certified.push(Certified::Steps { rules: ledger.rules_made, steps: ledger.steps });
    certified.extend(ledger.definitions.keys().cloned().map(Certified::Definition));
    let rising = ledger.live().filter(|rule| rule.directed && !ledger.theory().decreases(&rule.equation));
    uncertified.extend(rising.map(|rule| Uncertified::NotDecreasing(rule.id)));
    certified.extend(uncertified.is_empty().then_some(Certified::Decreasing));
    certified.extend(goals(ledger, GoalStatus::Proved).map(|(goal, _)| Certified::Proved(goal + 1)));
    uncertified.extend(ledger.failed_steps.iter().copied().map(Uncertified::FailedStep));
    uncertified.extend(ledger.has_audit.then_some(Uncertified::Audit));
    certificate
}

fn goals(ledger: &Ledger, status: GoalStatus) -> impl Iterator<Item = (usize, &Settled)> {
    let settled =
        ledger.goals.iter().enumerate().filter_map(|(goal, settled)| Some((goal, settled.as_ref()?)));
    settled.filter(move |(_, settled)| settled.status == status)
}

/// The certificate of a log that has no last event.
pub(super) fn so_far(ledger: &Ledger) -> Certificate {
    let mut certificate = established(ledger);
    certificate.uncertified.push(Uncertified::Truncated);
    certificate
        .uncertified
        .extend(goals(ledger, GoalStatus::Disproved).map(|(goal, _)| Uncertified::Disproof(goal + 1)));
    certificate
}

pub(super) fn check(ledger: &Ledger, end: &End) -> Result<Certificate, Flaw> {
    ensure(end.counts.rules_made == ledger.rules_made, || {
        "the number of rules made is not that in the log".into()
    })?;
    ensure(ledger.goals.iter().all(Option::is_some), || "a goal has no verdict".into())?;
    ensure(end.limit.is_some() == (end.outcome == Outcome::Limit), || {
        "the outcome and the limit disagree".into()
    })?;
    let mut certificate = established(ledger);
    let has_normal_forms = check_outcome(ledger, end.outcome, &mut certificate)?;
    for (goal, settled) in goals(ledger, GoalStatus::Disproved) {
        check_disproof(ledger, end.outcome, settled)
            .map_err(|flaw| Flaw { line: Some(settled.line), ..flaw })?;
        match (ledger.problem.goals[goal].existential, has_normal_forms) {
            (true, _) => certificate.uncertified.push(Uncertified::NoWitness(goal + 1)),
            (false, true) => certificate.certified.push(Certified::Disproved(goal + 1)),
            (false, false) => certificate.uncertified.push(Uncertified::Disproof(goal + 1)),
        }
    }
    if let Some(size) = &end.size {
        let counted = match end.outcome {
            Outcome::Collapsed => Some(Size::of(1)),
            Outcome::Complete => {
                let has_identity = ledger.problem.structure != Structure::Semigroup;
                count_irreducible(
                    ledger.theory().signature(),
                    ledger.live().map(|rule| &rule.equation.lhs),
                    has_identity,
                )
            }
            _ => None,
        };
        ensure(counted.as_ref() == Some(size), || {
            format!("the final rules do not show that the number of elements is {size}")
        })?;
        if has_normal_forms || end.outcome == Outcome::Collapsed {
            certificate.certified.push(Certified::Size(size.clone()));
        } else {
            certificate.uncertified.push(Uncertified::Size);
        }
    }
    Ok(certificate)
}

/// Says whether normal forms were certified to be unique.
fn check_outcome(ledger: &Ledger, outcome: Outcome, certificate: &mut Certificate) -> Result<bool, Flaw> {
    let terminates = certificate.certified.contains(&Certified::Decreasing);
    let undirected = ledger.live().filter(|rule| !rule.directed).last();
    if ledger.problem.strategy == Strategy::Test
        && (outcome.decides_equality() || outcome == Outcome::Incomplete)
    {
        given::check(ledger)?;
    }
    let claim = match outcome {
        Outcome::Complete | Outcome::GroundComplete => {
            let ground = outcome == Outcome::GroundComplete;
            ensure(terminates, || "a final rule does not decrease".into())?;
            ensure(undirected.is_some() == ground, || {
                "the outcome does not fit the undirected equations that remain".into()
            })?;
            ensure(!ground || ledger.theory().supports_ground_completion(), || {
                "this order cannot give a ground-complete system".into()
            })?;
            match (confluence::check(ledger)?, ground) {
                (Confluence::Shown { pairs }, false) => {
                    certificate.certified.push(Certified::Complete { pairs })
                }
                (Confluence::Shown { pairs }, true) => {
                    certificate.certified.push(Certified::GroundComplete { pairs })
                }
                (Confluence::NotShown, _) => {
                    certificate.uncertified.push(if ground {
                        Uncertified::GroundConfluence
                    } else {
                        Uncertified::Confluence
                    });
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        Outcome::Collapsed => {
            ensure(ledger.live().any(|rule| rule.equation.is_collapse()), || "x = y was not derived".into())?;
            Some(Certified::Collapsed)
        }
        Outcome::Proved => {
            let is_proved = |goal| goals(ledger, GoalStatus::Proved).any(|(proved, _)| proved == goal);
            ensure(ledger.problem.is_settled_by(is_proved), || "the goals were not all proved".into())?;
            None
        }
        Outcome::Unorientable => {
            Some(Certified::Undirected(undirected.ok_or("no undirected equation remains")?.id))
        }
        Outcome::Incomplete => {
            ensure(ledger.has_apart_pair || !terminates || undirected.is_some(), || {
                "no pair or rule failed the test".into()
            })?;
            ledger.has_apart_pair.then_some(Certified::NotConfluent)
        }
        Outcome::Limit => None,
    };
    certificate.certified.extend(claim);
    Ok(false)
}

fn check_disproof(ledger: &Ledger, outcome: Outcome, settled: &Settled) -> Result<(), Flaw> {
    ensure(outcome.decides_equality(), || {
        "only a complete or ground-complete system disproves a goal".into()
    })?;
    let (system, fuel) = (System::of(ledger.theory(), ledger.live().cloned()), Fuel::new(u64::MAX));
    let is_normal = |end: &Expr| {
        system.rewriter(ledger.theory(), &fuel).first_step(&end.map_term(Flat::freeze)) == Ok(None)
    };
    ensure(is_normal(&settled.ends.lhs) && is_normal(&settled.ends.rhs), || {
        "a chain of the disproof stops short of its normal form".into()
    })
}
