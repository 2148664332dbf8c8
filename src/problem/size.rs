//! The one budget for the size of a problem, on which every reader draws.
//!
//! A small file can stand for a huge problem, through powers, aliases and includes. So the budget
//! is spent as things are written out, before they take any memory.

use std::cell::Cell;
use std::rc::Rc;

use super::error::{Fault, Read, Span};
use crate::host::machine;

/// In symbols. This holds a file of the greatest size that is written out in full.
const MOST: usize = 1 << 25;
/// Roughly what a symbol takes on its way through a run, the log, the checker and the report.
const BYTES_PER_SYMBOL: u64 = 128;

/// An equation, and a name when it first appears, count as this many symbols.
pub(super) const EQUATION: usize = 32;
pub(super) const NAME: usize = 8;

/// Clones draw on the same budget.
#[derive(Clone)]
pub(super) struct SizeBudget {
    total: usize,
    spent: Rc<Cell<usize>>,
}

impl SizeBudget {
    pub(super) fn new() -> Self {
        let affordable =
            machine::memory_for_one_run().map_or(MOST, |bytes| (bytes / BYTES_PER_SYMBOL) as usize);
        Self { total: MOST.min(affordable), spent: Rc::default() }
    }

    /// What is left, for a reading whose results may be thrown away.
    pub(super) fn for_a_trial(&self) -> Self {
        Self { total: self.total, spent: Rc::new(self.spent.get().into()) }
    }

    pub(super) fn spend(&self, symbols: usize, span: Span) -> Read<()> {
        self.spent.set(self.spent.get().saturating_add(symbols));
        if self.spent.get() <= self.total {
            return Ok(());
        }
        let fault = Fault::new(
            span,
            format!("the problem is too large: it passes the limit of {} symbols here", self.total),
        );
        Err(fault.help(match self.total {
            MOST => "powers, aliases and includes count as written out",
            _ => "the limit is this low because the process's address space is limited; see `ulimit -v`",
        }))
    }
}
