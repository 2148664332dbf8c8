//! A bound on work, so that no rewriting or search can hang.

use std::cell::Cell;

/// The work allowed ran out before there was an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work allowed ran out")]
pub(crate) struct Exhausted;

/// Counts work, roughly in symbols visited. Once exhausted it stays so.
pub(crate) struct Fuel {
    spent: Cell<u64>,
    next_check: Cell<u64>,
    limit: u64,
    cancelled: Option<Box<dyn Fn() -> bool + Send>>,
}

const CHECK_EVERY: u64 = 1 << 15;

impl Fuel {
    pub(crate) fn new(limit: u64) -> Self {
        Self { spent: Cell::new(0), next_check: Cell::new(0), limit, cancelled: None }
    }

    /// Also runs out once `cancelled`, which is asked now and then, says so.
    pub(crate) fn until(self, cancelled: impl Fn() -> bool + Send + 'static) -> Self {
        Self { cancelled: Some(Box::new(cancelled)), ..self }
    }

    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<(), Exhausted> {
        let spent = self.spent.get() + work as u64;
        self.spent.set(spent);
        if spent < self.next_check.get() { Ok(()) } else { self.check() }
    }

    #[cold]
    fn check(&self) -> Result<(), Exhausted> {
        let spent = self.spent.get();
        if spent >= self.limit || self.cancelled.as_ref().is_some_and(|cancelled| cancelled()) {
            return Err(Exhausted);
        }
        self.next_check.set(self.limit.min(spent + CHECK_EVERY));
        Ok(())
    }

    /// Does work that is a repeat of work already counted.
    pub(crate) fn uncounted<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = (self.spent.get(), self.next_check.get());
        let result = work();
        self.spent.set(before.0);
        self.next_check.set(before.1);
        result
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }
}
