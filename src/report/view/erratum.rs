//! What is wrong with a published derivation, or with a claimed final system.

use std::cmp::Ordering;

use askama::Template;

use super::working::{Origin, Working};
use crate::algebra::rewriting::System;
use crate::algebra::{Equation, Fuel, RuleId};
use crate::log::{Audit, Claim, Outcome, Standing, StepFlaw};
use crate::problem::Citation;
use crate::proof::FactDerivation;
use crate::report::history::FailedStep;
use crate::report::pen::{Pen, listed};
use crate::report::typeset::Row;

const LISTED: usize = 100;

#[derive(Template)]
#[template(path = "sections/erratum.md")]
pub(super) struct Erratum<'p> {
    pen: &'p Pen<'p>,
    steps: Vec<StepView>,
    system: Option<SystemView>,
    /// Whether anything is known to be wrong, and not merely unconfirmed.
    is_certain: bool,
}

struct StepView {
    number: RuleId,
    rule: String,
    from: Citation,
    flaw: StepFlaw,
    /// Whether the step is known to be wrong, and not merely unconfirmed.
    is_wrong: bool,
    /// What the citation does give: each pair, and its rule unless it joins.
    really: Vec<(Working, Option<String>)>,
    /// Whether the rule is true all the same, if the final system decides that.
    is_true: Option<bool>,
}

struct SystemView {
    is_wrong: bool,
    /// Whether the run's system is the only one that could be right.
    is_unique: bool,
    claimed: usize,
    correct: usize,
    groups: Vec<(Standing, usize, String)>,
    missing: String,
    missing_count: usize,
    lost_axioms: String,
    apart: Vec<[String; 5]>,
    apart_count: Option<usize>,
}

impl<'p> Erratum<'p> {
    pub(super) fn new(pen: &'p Pen<'p>) -> Option<Self> {
        let history = pen.history;
        if history.failed_steps.is_empty() && history.audit.is_none() {
            return None;
        }
        let rules = System::of(pen.theory(), history.kernel.live().cloned());
        let steps: Vec<StepView> =
            history.failed_steps.iter().take(LISTED).map(|step| StepView::new(pen, &rules, step)).collect();
        let system = history.audit.as_ref().map(|audit| SystemView::new(pen, audit));
        let is_certain =
            steps.iter().any(|step| step.is_wrong) || system.as_ref().is_some_and(|system| system.is_wrong);
        Some(Self { pen, steps, system, is_certain })
    }
}

impl StepView {
    fn new(pen: &Pen, rules: &System, failed: &FailedStep) -> Self {
        let published = &pen.problem().derivation[failed.number.index()];
        let ends = published.rule.try_map(&mut |side| {
            let mut side = side.clone();
            let normalize = |fuel: &Fuel| rules.rewriter(pen.theory(), fuel).normalize_frozen(&mut side);
            pen.history.fuel.share(5_000_000, normalize).map(|_| side)
        });
        let is_true = ends
            .ok()
            .map(|ends| ends.lhs == ends.rhs)
            .filter(|&joins| joins || pen.history.decides_equality());
        let is_wrong = match failed.flaw {
            StepFlaw::DoesNotFollow | StepFlaw::NoOverlap => true,
            StepFlaw::NotDecreasing => {
                pen.history.compare(&published.rule).is_ok_and(|order| order.is_some())
            }
            StepFlaw::CitesFailed(_) | StepFlaw::Unconfirmed => is_true == Some(false),
        };
        let mut really: Vec<_> = failed
            .really
            .iter()
            .map(|proof| (Working::new(pen, proof), as_rule(pen, proof, &published.rule)))
            .collect();
        if really.iter().any(|(_, rule)| rule.is_some()) {
            really.retain(|(_, rule)| rule.is_some());
        }
        Self {
            number: failed.number,
            rule: pen.equation(&published.rule, "→"),
            from: published.from,
            flaw: failed.flaw,
            really,
            is_wrong,
            is_true,
        }
    }
}

/// The rule that a derivation gives, with the variables named as in a step with the same left side.
fn as_rule(pen: &Pen, proof: &FactDerivation, published: &Equation) -> Option<String> {
    let (theory, [left, right]) = (pen.theory(), pen.history.paths(proof));
    let ends =
        Some(Equation::new(left.end()?.clone(), right.end()?.clone())).filter(|ends| ends.lhs != ends.rhs)?;
    let rule = match pen.history.compare(&ends) {
        Ok(Some(Ordering::Less)) => ends.flipped(),
        Ok(Some(_)) => ends,
        Ok(None) | Err(_) => return Some(pen.equation(&ends, "=")),
    };
    let [own, theirs] = [&rule, published].map(|rule| Equation::new(rule.lhs.clone(), rule.lhs.clone()));
    let names =
        theory.instance(&own, &theirs).filter(|_| theory.is_variant(&own, &theirs)).unwrap_or_default();
    Some(pen.equation(&rule.map(|side| theory.instantiate(side, &names)), "→"))
}

impl SystemView {
    fn new(pen: &Pen, audit: &Audit) -> Self {
        let history = pen.history;
        let is_certified = history.decides_equality() || history.outcome() == Some(Outcome::Collapsed);
        let is_unique = is_certified
            && history.outcome().is_some_and(|outcome| outcome.has_unique_rules(pen.problem(), pen.theory()));
        // The audit is not checked, so it is believed only as far as the certified outcome bears it out.
        let standing_of = |claim: &Claim| match claim.standing {
            Standing::Redundant if !is_unique => Standing::Follows,
            Standing::DoesNotFollow if !is_certified => Standing::Unconfirmed,
            other => other,
        };
        let with =
            |standing| audit.claims.iter().zip(1..).filter(move |(claim, _)| standing_of(claim) == standing);
        let group = |standing| {
            let row = |(claim, number): (&Claim, usize)| {
                let reduced = match standing {
                    Standing::DoesNotFollow => pen.bare_equation(&claim.reduced, "≠"),
                    Standing::Unconfirmed => pen.bare_equation(&claim.reduced, "≟"),
                    _ => format!("both sides reduce to {}", pen.bare(&claim.reduced.lhs, &Vec::new())),
                };
                Row {
                    lead: format!("({number})"),
                    formula: pen.bare_equation(
                        &claim.rule,
                        if history.compare(&claim.rule) == Ok(None) { "=" } else { "→" },
                    ),
                    remark: reduced,
                }
            };
            (
                standing,
                with(standing).count(),
                pen.display("chain", &with(standing).take(LISTED).map(row).collect::<Vec<_>>()),
            )
        };
        let standings = [
            Standing::DoesNotFollow,
            Standing::Backward,
            Standing::Redundant,
            Standing::Follows,
            Standing::Unconfirmed,
        ];
        let missing: Vec<_> =
            audit.missing.iter().filter(|_| is_unique).map(|&rule| history.graph.latest(rule)).collect();
        Self {
            is_wrong: is_unique
                || !audit.apart.is_empty()
                || !audit.lost_axioms.is_empty()
                || with(Standing::Backward).chain(with(Standing::DoesNotFollow)).next().is_some(),
            is_unique,
            claimed: audit.claims.len(),
            correct: with(Standing::Correct).count(),
            groups: standings.map(group).into_iter().filter(|group| group.1 > 0).collect(),
            missing: pen.rules(&missing[..missing.len().min(LISTED)]),
            missing_count: missing.len(),
            lost_axioms: listed(audit.lost_axioms.iter().map(|index| format!("A{}", index + 1))),
            apart: (audit.apart.iter())
                .map(|pair| {
                    [
                        pair.inner.to_string(),
                        pair.outer.to_string(),
                        pen.math(&pair.peak),
                        pen.math(&pair.ends.lhs),
                        pen.math(&pair.ends.rhs),
                    ]
                })
                .collect(),
            apart_count: audit.apart_count,
        }
    }
}
