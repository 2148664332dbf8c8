//! A feature vector for matching modulo AC, where a trie of left sides stops at the first sum.

use crate::algebra::term::{Cell, Flat};

/// Sixteen small counts: of the symbols in a term, and of the symbols that head its arguments.
/// A term that a pattern matches has at least the pattern's counts.
#[derive(Clone, Copy)]
pub(super) struct Census([u8; 16]);

impl Census {
    pub(super) fn of(term: &[Cell]) -> Self {
        let mut counts = [0_u8; 16];
        let heads = term.get(1..).map(|_| term.args()).into_iter().flatten().map(|arg| (arg.head(), 8));
        for (head, offset) in term.iter().map(|cell| (cell.head, 0)).chain(heads) {
            if let Some(symbol) = head.as_symbol() {
                counts[offset + symbol % 8] = counts[offset + symbol % 8].saturating_add(1);
            }
        }
        Self(counts)
    }

    pub(super) fn covers(self, needed: Self) -> bool {
        self.0.iter().zip(needed.0).fold(true, |covers, (&had, needed)| covers & (had >= needed))
    }
}
