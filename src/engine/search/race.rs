//! The race between the main runs and the trials.

use std::sync::Arc;

use super::guess::{self, Guesser};
use super::setup::{RunError, Setup};
use super::trials::Trials;
use super::tuning;
use crate::algebra::term::Flat;
use crate::algebra::{Equation, Expr, Kind, OrderSpec};
use crate::engine::budget::{Budget, Environment};
use crate::engine::index::Heuristic;
use crate::engine::run::{Progress, Run};
use crate::host::threads;
use crate::log::{Detail, Outcome};
use crate::problem::Problem;

/// Chooses the run whose log is written. If the problem states its order, there is only one.
pub(crate) struct OrderSearch {
    setup: Arc<Setup>,
    main_runs: Vec<(OrderSpec, Run)>,
    /// `None` if there is nothing to search for.
    trials: Option<Trials>,
    main_work: u64,
    trial_work: u64,
    /// The trials' work when the last main run ended.
    idle_since: Option<u64>,
}

impl OrderSearch {
    /// With no `detail`, nothing is recorded. The clock starts now.
    pub(crate) fn new(
        problem: Arc<Problem>,
        detail: Option<Detail>,
        environment: Environment,
    ) -> Result<Self, RunError> {
        let setup = Arc::new(Setup { budget: Budget::new(&problem.limits, environment), problem, detail });
        let (problem, mut trials) = (&setup.problem, None);
        let guesses = match problem.fixed_order() {
            Some(order) => vec![(order.clone(), guess::heuristic(problem))],
            None => {
                let mut guesser = Guesser::new(problem.clone(), &setup.budget);
                let guesses = guesser.first_guesses().ok_or_else(|| {
                    RunError::NoOrder(
                        "no order was found that agrees with every `->`; state one, or write `=`".into(),
                    )
                })?;
                // Completion of monomials ends under every order.
                let is_worth_it = !problem.is_audit() && problem.signature.kind() != Kind::Commutative;
                trials = is_worth_it.then(|| Trials::new(setup.clone(), guesser));
                guesses
            }
        };
        let budget = Budget { shares: guesses.len() as u64, ..setup.budget.clone() };
        let start =
            |(order, heuristic)| setup.run(&order, heuristic, budget.clone(), detail).map(|run| (order, run));
        let mut main_runs: Vec<_> = guesses.into_iter().map(start).collect::<Result<_, _>>()?;
        if trials.is_some() {
            main_runs[0].1.advance(tuning::HEAD_START);
        }
        Ok(Self { setup, main_runs, trials, main_work: 0, trial_work: 0, idle_since: None })
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        self.main_runs.first().map(|(_, run)| run.progress())
    }

    /// Gives a turn to the main runs or to the trials. Once there is a winner it is given, with the
    /// order that it began with, and the search is over.
    pub(crate) fn advance(&mut self) -> Result<Option<(OrderSpec, Run)>, RunError> {
        let Self { setup, main_runs, trials, main_work, trial_work, idle_since } = self;
        let Some(trials) = trials else { return Ok(Some(main_runs.swap_remove(0))) };
        if let Some(winner) = main_runs.iter().position(|(_, run)| setup.is_won(run)) {
            return Ok(Some(main_runs.swap_remove(winner)));
        }
        let wants_proof = guess::wants_proof(&setup.problem);
        let fallback = main_runs.iter().position(|(_, run)| run.outcome() == Some(Outcome::GroundComplete));
        let is_running = fallback.is_none() && main_runs.iter().any(|(_, run)| run.outcome().is_none());
        let patience = if fallback.is_some() { tuning::AFTER_GROUND_COMPLETE } else { tuning::AFTER_FAILURE };
        let is_hopeless = !wants_proof && main_runs.iter().any(|(_, run)| has_permutation(run));
        let is_spent =
            !is_running && (is_hopeless || *trial_work - *idle_since.get_or_insert(*trial_work) > patience);
        if is_spent || setup.budget.time_limit().is_some() {
            return Ok(Some(main_runs.swap_remove(fallback.unwrap_or(0))));
        }
        let trial_share = tuning::trial_share(setup.problem.signature.kind(), wants_proof, *main_work);
        if is_running && (is_hopeless || *trial_work >= trial_share) {
            let turn = tuning::main_turn(*main_work);
            threads::for_each_mut(main_runs, |(_, run)| run.advance(turn));
            *main_work += turn * main_runs.len() as u64;
            return Ok(None);
        }
        let Some((order, run)) = trials.round(trial_work) else { return Ok(None) };
        let again = || setup.run(&order, Heuristic::SYMBOLS, setup.budget.clone(), setup.detail);
        run.map_or_else(again, Ok).map(|run| Some((order, run)))
    }
}

/// Whether a run holds an equation whose sides differ only by swapping variables. No order
/// directs that, so no other order will do better.
fn has_permutation(run: &Run) -> bool {
    let theory = &run.state.theory;
    let is_ended = run.outcome().is_some_and(|outcome| outcome != Outcome::Limit);
    run.state.rules.live().filter(|_| is_ended).any(|rule| {
        let (lhs, rhs) = (&rule.equation.lhs, &rule.equation.rhs);
        let alone = |side: &Expr| Equation::new(side.clone(), side.clone());
        !rule.directed
            && lhs.cells().covers_variables(rhs.cells())
            && theory.is_variant(&alone(lhs), &alone(rhs))
    })
}
