//! How much work a check may do. It is counted and not timed, so every machine gives one verdict.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::algebra::{Cancel, Exhausted, Fuel, WORK_PER_SECOND};
use crate::problem::Limits;

/// How hard to try.
#[derive(Clone)]
pub(crate) enum Effort {
    /// For a log that is checked for its own sake: every event, and minutes for the outcome.
    Full,
    /// For a command that has a time limit: about as long as the run was allowed, or until cancelled.
    LikeTheRun(Cancel),
}

impl Effort {
    /// The work for one stage, such as replaying the events.
    pub(crate) fn fuel(&self, limits: &Limits) -> Fuel {
        match self {
            Self::Full => Fuel::unlimited(),
            Self::LikeTheRun(cancel) => Fuel::new(work_in(limits, 1.0)).until(cancel.clone()),
        }
    }

    pub(crate) fn shared_fuel(&self, limits: &Limits) -> SharedFuel {
        let (total, cancel) = match self {
            Self::Full => (work_in(limits, 10.0).max(600 * WORK_PER_SECOND), Cancel::default()),
            Self::LikeTheRun(cancel) => (work_in(limits, 1.0), cancel.clone()),
        };
        SharedFuel { total, spent: AtomicU64::new(0), cancel }
    }
}

fn work_in(limits: &Limits, times: f64) -> u64 {
    const SHORTEST_SECONDS: f64 = 2.0;
    (times * limits.seconds().max(SHORTEST_SECONDS) * WORK_PER_SECOND as f64) as u64
}

/// Work that several threads draw on. Whether it suffices does not depend on their order.
pub(crate) struct SharedFuel {
    total: u64,
    spent: AtomicU64,
    cancel: Cancel,
}

impl SharedFuel {
    pub(super) fn run<T, X: From<Exhausted>>(
        &self,
        task: impl FnOnce(&Fuel) -> Result<T, X>,
    ) -> Result<T, X> {
        let left = self.total.saturating_sub(self.spent.load(Ordering::Relaxed));
        let fuel = Fuel::new(left).until(self.cancel.clone());
        let value = fuel.spend(0).map_err(X::from).and_then(|()| task(&fuel));
        let spent = self.spent.fetch_add(fuel.spent(), Ordering::Relaxed).saturating_add(fuel.spent());
        value.and_then(|value| if spent < self.total { Ok(value) } else { Err(Exhausted.into()) })
    }
}
