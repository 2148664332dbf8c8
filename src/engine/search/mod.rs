//! Running a problem, and finding its order first if it states none.
//!
//! A few likely orders get a run each (the main runs), and short trials of many others go on beside
//! them. All advance in rounds measured in work, not time, so the winner does not depend on the
//! machine. The log tells the winner's run alone.

mod guess;
mod parameters;
mod trials;
mod tuning;

use std::io;
use std::sync::Arc;

use rayon::prelude::*;

use self::guess::Guesser;
use self::trials::Trials;
use super::budget::Budget;
use super::index::Heuristic;
use super::run::{Finished, Progress, Run, SLICE};
use crate::algebra::{Kind, OrderSpec, Signature, Theory};
use crate::log::{Detail, Event, Outcome};
use crate::problem::{Problem, Until};

/// Receives a run as it goes.
pub(crate) trait Observer: Send {
    fn start(&mut self, order: &OrderSpec) -> io::Result<()>;
    fn events(&mut self, signature: &Signature, events: &[Event]) -> io::Result<()>;
    fn progress(&mut self, progress: Progress);
    /// Whether the log will be read back into memory, so that its derivations count towards the limit.
    fn holds_derivations(&self) -> bool;
}

/// Why a run could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// No order was found that agrees with the problem's arrows.
    #[error("{0}")]
    NoOrder(String),
    /// The log could not be written.
    #[error("cannot write the log: {0}")]
    Log(#[from] io::Error),
    /// An invariant was broken. This is a bug in kbreport, and says nothing about the problem.
    #[error("internal error: {0}")]
    Internal(String),
}

/// Runs a problem. With no `detail`, nothing is recorded. The last event is left to the caller.
pub(crate) fn solve(
    problem: &Problem,
    detail: Option<Detail>,
    observer: &mut dyn Observer,
) -> Result<Finished, RunError> {
    let budget = Budget { holds_derivations: observer.holds_derivations(), ..Budget::new(&problem.limits) };
    let search = Search { problem: Arc::new(problem.clone()), budget, detail };
    let (order, run) = match problem.fixed_order() {
        Some(order) => (order.clone(), search.run(order, guess::heuristic(problem), search.budget, detail)?),
        None => search.race(observer)?,
    };
    observer.start(&order)?;
    tell(run, observer)
}

/// Takes a run to its end, writing each slice's events while the next slice runs.
fn tell(mut run: Run, observer: &mut dyn Observer) -> Result<Finished, RunError> {
    const WORTH_A_THREAD: usize = 256;
    while run.outcome().is_none() {
        let events = run.state.recorder.drain();
        if events.len() < WORTH_A_THREAD {
            observer.events(run.state.theory.signature(), &events)?;
            run.advance(SLICE);
        } else {
            let (signature, observer) = (run.state.theory.signature().clone(), &mut *observer);
            rayon::join(|| run.advance(SLICE), move || observer.events(&signature, &events)).1?;
        }
        observer.progress(run.progress());
    }
    let (finished, events) = run.finish();
    observer.events(finished.theory.signature(), &events)?;
    Ok(finished)
}

struct Search {
    problem: Arc<Problem>,
    budget: Budget,
    detail: Option<Detail>,
}

type MainRun = (OrderSpec, Run);

impl Search {
    fn run(
        &self,
        order: &OrderSpec,
        heuristic: Heuristic,
        budget: Budget,
        detail: Option<Detail>,
    ) -> Result<Run, RunError> {
        let theory = Theory::new(self.problem.signature.clone(), order.clone())
            .map_err(|error| RunError::NoOrder(error.message))?;
        Ok(Run::new(self.problem.clone(), theory, heuristic, budget, detail))
    }

    /// Whether a run has found what the problem asks for.
    fn is_won(&self, run: &Run) -> bool {
        match run.outcome() {
            Some(Outcome::GroundComplete) => {
                self.problem.until == Until::Goals && !self.problem.goals.is_empty()
            }
            outcome => outcome.is_some_and(Outcome::is_answer),
        }
    }

    fn race(&self, observer: &mut dyn Observer) -> Result<MainRun, RunError> {
        let mut guesser = Guesser::new(&self.problem, self.budget);
        let guesses = guesser.first_guesses().ok_or_else(|| {
            RunError::NoOrder(
                "no order was found that agrees with every `->`; state one, or write `=`".into(),
            )
        })?;
        let budget = Budget { shares: guesses.len() as u64, ..self.budget };
        let start =
            |(order, heuristic)| self.run(&order, heuristic, budget, self.detail).map(|run| (order, run));
        let mut main_runs: Vec<MainRun> = guesses.into_iter().map(start).collect::<Result<_, _>>()?;
        let kind = self.problem.signature.kind();
        if self.problem.is_audit() || kind == Kind::Commutative {
            return Ok(main_runs.swap_remove(0));
        }
        main_runs[0].1.advance(tuning::HEAD_START);
        let mut trials = Trials::new(self, guesser);
        let (mut main_work, mut trial_work, mut idle_since) = (0, 0, None);
        loop {
            if let Some(winner) = main_runs.iter().position(|(_, run)| self.is_won(run)) {
                return Ok(main_runs.swap_remove(winner));
            }
            let fallback =
                main_runs.iter().position(|(_, run)| run.outcome() == Some(Outcome::GroundComplete));
            let is_running = fallback.is_none() && main_runs.iter().any(|(_, run)| run.outcome().is_none());
            let patience =
                if fallback.is_some() { tuning::AFTER_GROUND_COMPLETE } else { tuning::AFTER_FAILURE };
            let is_hopeless =
                !guess::wants_proof(&self.problem) && main_runs.iter().any(|(_, run)| has_permutation(run));
            let is_spent =
                !is_running && (is_hopeless || trial_work - *idle_since.get_or_insert(trial_work) > patience);
            if is_spent || self.budget.time_limit().is_some() {
                return Ok(main_runs.swap_remove(fallback.unwrap_or(0)));
            }
            if is_running
                && (is_hopeless
                    || trial_work >= tuning::trial_share(kind, guess::wants_proof(&self.problem), main_work))
            {
                let slice = tuning::main_turn(main_work);
                main_runs.par_iter_mut().for_each(|(_, run)| run.advance(slice));
                main_work += slice * main_runs.len() as u64;
                observer.progress(main_runs[0].1.progress());
            } else if let Some((order, run)) = trials.round(&mut trial_work) {
                let again = || self.run(&order, Heuristic::SYMBOLS, self.budget, self.detail);
                return run.map_or_else(again, Ok).map(|run| (order, run));
            }
        }
    }
}

/// Whether a run holds an equation whose sides differ only by swapping variables. No order
/// directs that, so no other order will do better.
fn has_permutation(run: &Run) -> bool {
    let theory = &run.state.theory;
    let is_ended = run.outcome().is_some_and(|outcome| outcome != Outcome::Limit);
    run.state.rules.live().filter(|_| is_ended).any(|rule| {
        let (lhs, rhs) = (&rule.equation.lhs, &rule.equation.rhs);
        let alone = |side: &crate::algebra::Expr| crate::algebra::Equation::new(side.clone(), side.clone());
        !rule.directed
            && crate::algebra::term::Flat::covers_variables(lhs.cells(), rhs.cells())
            && theory.is_variant(&alone(lhs), &alone(rhs))
    })
}
