//! A feature vector for matching modulo AC, where a trie of left sides stops at the first sum.

use crate::algebra::term::{Cell, Flat, Head};

/// Sixteen small counts: of the symbols in a term, and of the symbols that head its arguments.
/// A term that a pattern matches has at least the pattern's counts.
#[derive(Clone, Copy)]
pub(crate) struct Census([u8; 16]);

impl Census {
    pub(crate) fn of(term: &[Cell]) -> Self {
        let mut census = Self([0; 16]);
        term.iter().for_each(|cell| census.count(cell.head, 0));
        term.get(1..).map(|_| term.args()).into_iter().flatten().for_each(|arg| census.count(arg.head(), 8));
        census
    }

    /// The census of a term, from the root and the census of each argument.
    pub(crate) fn above(head: Head, args: impl Iterator<Item = (Head, Self)>) -> Self {
        let mut census = Self([0; 16]);
        census.count(head, 0);
        for (root, below) in args {
            census.count(root, 8);
            census.0.iter_mut().zip(&below.0[..8]).for_each(|(own, &more)| *own = own.saturating_add(more));
        }
        census
    }

    fn count(&mut self, head: Head, offset: usize) {
        if let Some(symbol) = head.as_symbol() {
            self.0[offset + symbol % 8] = self.0[offset + symbol % 8].saturating_add(1);
        }
    }

    /// Only the counts of symbols, which a term has too if one of its subterms does.
    pub(crate) fn anywhere(mut self) -> Self {
        self.0[8..].fill(0);
        self
    }

    pub(crate) fn covers(self, needed: Self) -> bool {
        self.0.iter().zip(needed.0).fold(true, |covers, (&had, needed)| covers & (had >= needed))
    }
}
