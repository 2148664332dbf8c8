//! Unification for a search that throws away nearly all that it unifies.
//!
//! The size of an instance is known before it is built, and working that out is also the occurs check.

use crate::algebra::term::{Cell, Flat, Term};

/// Variables must be below this.
pub(super) const VARIABLES: usize = 32;
/// A harder problem is given up, which also ends the following of a cycle.
const MOST_STEPS: usize = 200;
const LARGEST_VALUE: usize = 1000;

pub(super) struct Unifier<'t> {
    values: [&'t [Cell]; VARIABLES],
    /// Of each variable's instance.
    sizes: [u16; VARIABLES],
    /// These are sets of variables.
    bound: u32,
    measured: u32,
    measuring: u32,
    steps: usize,
    /// The symbols visited so far.
    pub work: usize,
}

impl<'t> Unifier<'t> {
    pub(super) fn new() -> Self {
        Self {
            values: [&[]; VARIABLES],
            sizes: [1; VARIABLES],
            bound: 0,
            measured: 0,
            measuring: 0,
            steps: 0,
            work: 0,
        }
    }

    /// Forgets any earlier unifier.
    pub(super) fn unifies(&mut self, one: &'t [Cell], other: &'t [Cell]) -> bool {
        (self.bound, self.measured, self.measuring, self.steps) = (0, 0, 0, 0);
        let is_solved = self.solve(one, other);
        self.work += 2 + 3 * self.steps;
        while is_solved && self.bound & !self.measured != 0 {
            if self.measure((self.bound & !self.measured).trailing_zeros() as usize).is_none() {
                return false;
            }
        }
        is_solved
    }

    #[inline]
    fn bound_variable(&self, cell: Cell) -> Option<usize> {
        cell.head
            .as_variable()
            .map(|variable| variable % VARIABLES)
            .filter(|variable| self.bound >> variable & 1 == 1)
    }

    #[inline]
    fn follow(&self, mut term: &'t [Cell]) -> &'t [Cell] {
        while let Some(variable) = self.bound_variable(term[0]) {
            term = self.values[variable];
        }
        term
    }

    fn solve(&mut self, one: &'t [Cell], other: &'t [Cell]) -> bool {
        let (mut at, mut other_at) = (0, 0);
        while let Some(cell) = one.get(at) {
            self.steps += 1;
            if cell.head == other[other_at].head {
                (at, other_at) = (at + 1, other_at + 1);
                continue;
            }
            if self.steps > MOST_STEPS || !(cell.head.is_variable() || other[other_at].head.is_variable()) {
                return false;
            }
            let (left, right) = (self.follow(one.at(at)), self.follow(other.at(other_at)));
            (at, other_at) = (at + cell.len as usize, other_at + other[other_at].len as usize);
            match (left.head().as_variable(), right.head().as_variable()) {
                (Some(variable), Some(same)) if variable == same => {}
                (_, Some(variable)) => {
                    (self.values[variable], self.bound) = (left, self.bound | 1 << variable)
                }
                (Some(variable), _) => {
                    (self.values[variable], self.bound) = (right, self.bound | 1 << variable)
                }
                _ if self.solve(left, right) => {}
                _ => return false,
            }
        }
        true
    }

    fn measure(&mut self, variable: usize) -> Option<usize> {
        if self.measured >> variable & 1 == 0 {
            (self.measuring >> variable & 1 == 0).then_some(())?;
            self.measuring |= 1 << variable;
            let mut size = 0;
            for &cell in self.values[variable] {
                size += self.bound_variable(cell).map_or(Some(1), |inner| self.measure(inner))?;
            }
            self.work += 1 + self.values[variable].len();
            self.sizes[variable] = (size <= LARGEST_VALUE).then_some(size as u16)?;
            self.measured |= 1 << variable;
        }
        Some(self.sizes[variable].into())
    }

    /// Of the instance of any cells.
    pub(super) fn size(&mut self, cells: &[Cell]) -> usize {
        self.work += cells.len() / 2;
        cells
            .iter()
            .map(|&cell| self.bound_variable(cell).map_or(1, |variable| self.sizes[variable].into()))
            .sum()
    }

    pub(super) fn append_instance(&self, out: &mut Term, term: &[Cell]) {
        let (term, start) = (
            self.bound_variable(term[0]).map_or(term, |variable| self.follow(self.values[variable])),
            out.len(),
        );
        out.push(term[0]);
        if term.len() > 1 {
            term.args().for_each(|arg| self.append_instance(out, arg));
            out[start].len = (out.len() - start) as u32;
        }
    }

    /// The same, with `new` in place of the subterm at a position.
    pub(super) fn append_replaced(&self, out: &mut Term, term: &[Cell], at: usize, new: &[Cell]) {
        if at == 0 {
            return self.append_instance(out, new);
        }
        let (start, mut next) = (out.len(), 1);
        out.push(term[0]);
        for arg in term.args() {
            match at.checked_sub(next).filter(|&inside| inside < arg.len()) {
                Some(inside) => self.append_replaced(out, arg, inside, new),
                None => self.append_instance(out, arg),
            }
            next += arg.len();
        }
        out[start].len = (out.len() - start) as u32;
    }
}
