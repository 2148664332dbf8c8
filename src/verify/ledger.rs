//! The kernel: a rule enters the ledger only with steps that lead to it from what is there.

use std::collections::BTreeMap;

use super::{Flaw, ensure, given};
use crate::algebra::{Equation, Expr, Fuel, Rule, RuleId, Step, System, Theory, syntax};
use crate::log::{Derivation, Detail, Event, Fate, GoalStatus, Redundancy, Source, Start, Verdict};
use crate::problem::{Citation, Problem, Strategy, Structure};

/// Everything established so far.
pub(crate) struct Ledger {
    pub problem: Problem,
    pub detail: Detail,
    theory: Theory,
    /// Rule `n` is at `n - 1`, with whether it is live. A failed published step leaves a gap.
    rules: Vec<Option<(Rule, bool)>>,
    /// Each new operator's `s = h(…)`.
    pub definitions: BTreeMap<String, Equation>,
    pub(super) goals: Vec<Option<Settled>>,
    pub(super) failed_steps: Vec<RuleId>,
    pub(super) has_apart_pair: bool,
    pub(super) has_audit: bool,
    pub(super) rules_made: u64,
    pub(super) steps: u64,
    iteration: u64,
}

/// A goal's verdict, the line that gave it, and where its two chains end.
pub(super) struct Settled {
    pub status: GoalStatus,
    pub line: usize,
    pub ends: Equation,
}

impl Ledger {
    pub(super) fn new(Start { problem, order, detail, .. }: Start) -> Result<Self, String> {
        if problem.fixed_order().is_some_and(|stated| *stated != order) {
            return Err("the order of the run is not the one that the problem states".into());
        }
        let axioms = problem.axioms.iter().map(|axiom| (&axiom.equation, &axiom.written));
        for (equation, written) in
            axioms.chain(problem.goals.iter().map(|goal| (&goal.equation, &goal.written)))
        {
            let read = written
                .as_ref()
                .map(|written| written.try_map(&mut |text| syntax::parse(&problem.signature, text)));
            if read.transpose()?.is_some_and(|read| read != *equation) {
                return Err("an equation differs from its written form".into());
            }
            if problem.structure == Structure::Semigroup && equation.lhs.size().min(equation.rhs.size()) == 0
            {
                return Err("a semigroup has no empty word".into());
            }
        }
        Ok(Self {
            theory: Theory::new(problem.signature.clone(), order).map_err(|error| error.message)?,
            goals: problem.goals.iter().map(|_| None).collect(),
            problem,
            detail,
            rules: Vec::new(),
            definitions: BTreeMap::new(),
            failed_steps: Vec::new(),
            has_apart_pair: false,
            has_audit: false,
            rules_made: 0,
            steps: 0,
            iteration: 0,
        })
    }

    pub(crate) fn theory(&self) -> &Theory {
        &self.theory
    }

    pub(crate) fn axioms(&self) -> Vec<Equation> {
        self.problem.axioms.iter().map(|axiom| axiom.equation.clone()).collect()
    }

    pub(crate) fn live(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.rules.iter().flatten().filter(|(_, is_live)| *is_live).map(|(rule, _)| rule)
    }

    fn entry(&self, id: RuleId) -> Result<&(Rule, bool), Flaw> {
        let entry = (id as usize).checked_sub(1).and_then(|index| self.rules.get(index)?.as_ref());
        entry.ok_or_else(|| format!("there is no rule {id}").into())
    }

    fn retire(&mut self, id: RuleId) -> Result<(), Flaw> {
        ensure(self.entry(id)?.1, || format!("rule {id} is already gone"))?;
        self.rules[id as usize - 1].iter_mut().for_each(|(_, is_live)| *is_live = false);
        Ok(())
    }

    /// Where the steps lead from the sides of a true equation.
    fn follow(&mut self, mut ends: Equation, left: &[Step], right: &[Step]) -> Result<Equation, Flaw> {
        for (side, expr, steps) in [("left", &mut ends.lhs, left), ("right", &mut ends.rhs, right)] {
            for (step, number) in steps.iter().zip(1..) {
                let taken = self.theory.apply(expr, &self.entry(step.rule)?.0.equation, step);
                taken.map_err(|cause| {
                    format!(
                        "step {number} on the {side}, by rule {} at position {}: {cause}",
                        step.rule, step.at
                    )
                })?;
            }
        }
        self.steps += (left.len() + right.len()) as u64;
        Ok(ends)
    }

    fn derive(&mut self, proof: &Derivation) -> Result<Equation, Flaw> {
        let start = match &proof.source {
            Source::Axiom(index) => {
                self.problem.axioms.get(*index).ok_or("there is no such axiom")?.equation.clone()
            }
            Source::Rule(id) => self.entry(*id)?.0.equation.clone(),
            Source::Definition(name) => {
                self.definitions.get(name).ok_or("there is no such definition")?.clone()
            }
            Source::Overlap(peak) => {
                ensure(!proof.left.is_empty() && !proof.right.is_empty(), || {
                    "a critical pair needs a step on each side".into()
                })?;
                Equation::new(peak.clone(), peak.clone())
            }
        };
        self.follow(start, &proof.left, &proof.right)
    }

    /// Checks that `rule` says what `ends` does, and that its direction is the order's.
    fn admit(&self, ends: Equation, rule: &Rule) -> Result<(), Flaw> {
        let id = rule.id;
        let is_stated = self.theory.is_variant(&ends, &rule.equation)
            || self.theory.is_variant(&ends.clone().flipped(), &rule.equation);
        ensure(is_stated, || {
            let ends = ends.map(|end| self.theory.print(end));
            format!("the steps give {} = {}, which is not rule {id}", ends.lhs, ends.rhs)
        })?;
        // Under `test` the direction is the author's, and the outcome answers for it.
        match rule.directed {
            true => ensure(
                self.problem.strategy == Strategy::Test || self.theory.decreases(&rule.equation),
                || format!("rule {id} does not decrease in the order"),
            ),
            false => ensure(self.theory.compare(&rule.equation.lhs, &rule.equation.rhs).is_none(), || {
                format!("the order does direct equation {id}")
            }),
        }
    }

    fn keep(&mut self, proof: &Derivation, ends: Equation, rule: &Rule) -> Result<(), Flaw> {
        let expected = self.rules.len() + 1;
        ensure(rule.id as usize == expected, || {
            format!("rule {} comes where rule {expected} should", rule.id)
        })?;
        self.admit(ends, rule)?;
        if let Some(published) = self.problem.derivation.get(expected - 1) {
            let is_cited = match (published.from, &proof.source) {
                (Citation::Axiom, Source::Axiom(_)) => true,
                (Citation::Simplified(cited), Source::Rule(source)) => cited == *source,
                (Citation::Pair(one, other), Source::Overlap(_)) => {
                    [(one, other), (other, one)].contains(&(proof.left[0].rule, proof.right[0].rule))
                }
                _ => false,
            };
            ensure(is_cited && published.rule == rule.equation, || {
                format!("rule {expected} is not the published step of that number")
            })?;
        }
        self.rules_made += 1;
        self.rules.push(Some((rule.clone(), true)));
        Ok(())
    }

    fn settle(&mut self, verdict: &Verdict, line: usize) -> Result<(), Flaw> {
        let goal = self.problem.goals.get(verdict.goal).ok_or("there is no such goal")?;
        ensure(self.goals[verdict.goal].is_none(), || "the goal has a verdict already".into())?;
        let is_proved = verdict.status == GoalStatus::Proved;
        let values = if goal.existential && is_proved { goal.equation.variable_bound() } else { 0 };
        ensure(verdict.witness.len() == values, || {
            "only an existential goal has a witness, with a value for each variable".into()
        })?;
        let witness: Vec<_> = verdict.witness.iter().map(|value| value.cells().to_vec()).collect();
        let start = goal.equation.map(|side| self.theory.instantiate(side, &witness));
        let ends = self.follow(start, &verdict.left, &verdict.right)?;
        ensure((ends.lhs == ends.rhs) == is_proved, || {
            format!(
                "the goal is called {}, but its chains {}",
                verdict.status.name(),
                if is_proved { "do not meet" } else { "meet" }
            )
        })?;
        self.goals[verdict.goal] = Some(Settled { status: verdict.status, line, ends });
        Ok(())
    }

    /// Checks that a pair of the `test` strategy has two distinct normal forms.
    fn note_apart(&mut self, proof: &Derivation, ends: &Equation) -> Result<(), Flaw> {
        let is_by_rule = |step: &Step| self.entry(step.rule).is_ok_and(|(rule, live)| *live && rule.directed);
        let is_pair = matches!(proof.source, Source::Overlap(_))
            && proof.left.iter().chain(&proof.right).all(is_by_rule);
        ensure(self.problem.strategy == Strategy::Test && is_pair && ends.lhs != ends.rhs, || {
            "this pair is not one that fails the test".into()
        })?;
        if !self.has_apart_pair {
            given::check(self)?;
            let system = System::of(
                &self.theory,
                self.live().filter(|rule| rule.directed && rule.is_usable()).cloned(),
            );
            let fuel = Fuel::new(u64::MAX);
            let is_normal = |end: &Expr| system.rewriter(&self.theory, &fuel).first_step(end) == Ok(None);
            ensure(is_normal(&ends.lhs) && is_normal(&ends.rhs), || {
                "this pair can be rewritten further".into()
            })?;
        }
        self.has_apart_pair = true;
        Ok(())
    }

    /// Checks any event but the last.
    pub(super) fn enter(&mut self, event: &Event, line: usize) -> Result<(), Flaw> {
        let joined = |ends: &Equation, reason: Redundancy| {
            ensure((ends.lhs == ends.rhs) == (reason == Redundancy::Joined), || {
                "the two chains do not end as the event says".into()
            })
        };
        match event {
            Event::Iteration { number, .. } => {
                self.iteration += 1;
                ensure(*number == self.iteration, || {
                    format!("iteration {number} comes where {} should", self.iteration)
                })?;
            }
            Event::Derived { proof, fate } => match (self.derive(proof)?, fate) {
                (ends, Fate::Kept(rule)) => self.keep(proof, ends, rule)?,
                (ends, Fate::Dropped(reason)) => joined(&ends, *reason)?,
                (ends, Fate::Repeats(id)) => self.admit(ends, &self.entry(*id)?.0)?,
                (ends, Fate::Apart) => self.note_apart(proof, &ends)?,
            },
            Event::Simplified { left, right, rule } => {
                let ends = self.follow(self.entry(rule.id)?.0.equation.clone(), left, right)?;
                self.admit(ends, rule)?;
                self.retire(rule.id)?;
                self.rules[rule.id as usize - 1] = Some((rule.clone(), true));
            }
            Event::Removed { rule, left, right, reason } => {
                joined(&self.follow(self.entry(*rule)?.0.equation.clone(), left, right)?, *reason)?;
                self.retire(*rule)?;
            }
            Event::Withdrawn { rule, by } => self.entry(*by).map(drop).and_then(|()| self.retire(*rule))?,
            Event::Skipped { inner, outer, .. } => self.entry(*inner).and(self.entry(*outer)).map(drop)?,
            Event::NotDecreasing { rule } => {
                ensure(!self.theory.decreases(&self.entry(*rule)?.0.equation), || {
                    format!("rule {rule} does decrease")
                })?;
            }
            Event::Introduced { name, rule } => {
                let (theory, definition) = self.theory.define(name, &self.entry(*rule)?.0.equation)?;
                self.theory = theory;
                self.definitions.insert(name.clone(), definition);
            }
            Event::StepFailed { step, really, .. } => {
                let is_next = *step as usize == self.rules.len() + 1
                    && self.rules.len() < self.problem.derivation.len();
                ensure(is_next, || format!("published step {step} is not the next one"))?;
                really.iter().try_for_each(|proof| self.derive(proof).map(drop))?;
                self.failed_steps.push(*step);
                self.rules.push(None);
            }
            Event::Goal(verdict) => self.settle(verdict, line)?,
            Event::Checked { audit: Some(audit), .. } => {
                audit.missing.iter().try_for_each(|&id| self.entry(id).map(drop))?;
                ensure(audit.lost_axioms.iter().all(|&axiom| axiom < self.problem.axioms.len()), || {
                    "there is no such axiom".into()
                })?;
                self.has_audit = true;
            }
            Event::Checked { .. } | Event::DetailReduced { .. } | Event::End(_) => {}
        }
        Ok(())
    }
}
