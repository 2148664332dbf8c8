//! The limits of a run.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::algebra::{Cancel, Fuel, Step};
use crate::host::machine;
use crate::log::Limit;
use crate::problem::Limits;

const DEFAULT_RULES: u64 = 20_000_000;
/// A report holds every rule's derivation in memory, so it stops sooner.
pub(crate) const DEFAULT_REPORT_RULES: u64 = 200_000;

/// A step is held in a vector that doubles, and for a moment in the forms that the log needs too.
pub(super) const BYTES_PER_STEP: usize = 4 * size_of::<Step>();

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Asks every run to end as it would at a limit.
pub(crate) fn interrupt() {
    INTERRUPTED.store(true, Ordering::Relaxed);
}

pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub rules: u64,
    pub seconds: f64,
    /// In MiB.
    pub memory: u64,
    /// How many runs share the memory.
    pub shares: u64,
    /// Whether the derivations that have been written still count as memory.
    pub holds_derivations: bool,
    pub deadline: Option<Instant>,
    /// A bound on work, for a run that only tries out an order.
    pub work: u64,
}

impl Budget {
    /// The clock starts now.
    pub(super) fn new(limits: &Limits) -> Self {
        let seconds = limits.seconds();
        let allowed = Duration::try_from_secs_f64(seconds).ok();
        Self {
            // Rule numbers have 32 bits.
            rules: limits.rules.unwrap_or(DEFAULT_RULES).min(1 << 30),
            seconds,
            memory: limits.memory().min(machine::memory_for_one_run().map_or(u64::MAX, |bytes| bytes >> 20)),
            holds_derivations: false,
            shares: 1,
            deadline: allowed.and_then(|allowed| Instant::now().checked_add(allowed)),
            work: u64::MAX,
        }
    }

    pub(super) fn fuel(self) -> Fuel {
        Fuel::new(self.work).until(Cancel::when(move || self.time_limit().is_some()))
    }

    /// Stops the work of ending a run, once the time is up and a moment more has passed.
    pub(super) fn after_a_moment(self) -> Cancel {
        let (start, moment) = (Instant::now(), Duration::from_millis(500));
        Cancel::when(move || self.time_limit().is_some() && start.elapsed() > moment)
    }

    pub(super) fn time_limit(&self) -> Option<Limit> {
        if is_interrupted() {
            return Some(Limit::Interrupt);
        }
        self.deadline.filter(|&deadline| Instant::now() >= deadline).map(|_| Limit::Seconds(self.seconds))
    }

    pub(super) fn memory_limit(&self, bytes: usize) -> Option<Limit> {
        (bytes as u64 * self.shares > self.memory.saturating_mul(1 << 20))
            .then_some(Limit::Memory(self.memory))
    }
}
