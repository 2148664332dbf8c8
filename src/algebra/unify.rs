//! Syntactic matching and unification.

use smallvec::SmallVec;

use super::term::{self, Cell, Flat, Head, Term};

/// A substitution whose values are borrowed subterms.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bindings<'t>(SmallVec<[Option<&'t [Cell]>; 16]>);

impl<'t> Bindings<'t> {
    #[inline]
    pub(crate) fn get(&self, variable: usize) -> Option<&'t [Cell]> {
        self.0.get(variable).copied().flatten()
    }

    #[inline]
    fn bind(&mut self, variable: usize, value: &'t [Cell]) {
        if variable >= self.0.len() {
            self.0.resize(variable + 1, None);
        }
        self.0[variable] = Some(value);
    }

    /// Extends the bindings so that they turn `pattern` into `subject`.
    pub(crate) fn matches(&mut self, pattern: &[Cell], subject: &'t [Cell]) -> bool {
        if pattern.len() > subject.len() {
            return false;
        }
        let mut position = 0;
        for cell in pattern {
            if let Some(variable) = cell.head.as_variable() {
                let value = subject.at(position);
                match self.get(variable) {
                    Some(bound) if bound != value => return false,
                    Some(_) => {}
                    None => self.bind(variable, value),
                }
                position += value.len();
            } else if cell.head == subject[position].head {
                position += 1;
            } else {
                return false;
            }
        }
        true
    }

    /// The values that [`Self::matches`] gave the first `count` variables; `unbound` fills gaps.
    pub(crate) fn values(&self, count: usize, unbound: impl Fn(usize) -> Term) -> Vec<Term> {
        (0..count).map(|index| self.get(index).map_or_else(|| unbound(index), Vec::from)).collect()
    }

    /// Extends the bindings to a most general unifier. Read the result with [`Self::resolve`].
    pub(crate) fn unifies(&mut self, left: &'t [Cell], right: &'t [Cell]) -> bool {
        let (left, right) = (self.follow(left), self.follow(right));
        match (left.head().as_variable(), right.head().as_variable()) {
            (Some(one), Some(other)) if one == other => true,
            (_, Some(variable)) => self.bind_unless_cyclic(variable, left),
            (Some(variable), None) => self.bind_unless_cyclic(variable, right),
            (None, None) => {
                left.head() == right.head()
                    && left.args().zip(right.args()).all(|(one, other)| self.unifies(one, other))
            }
        }
    }

    #[inline]
    fn follow(&self, mut term: &'t [Cell]) -> &'t [Cell] {
        while let Some(value) = term.head().as_variable().and_then(|variable| self.get(variable)) {
            term = value;
        }
        term
    }

    fn bind_unless_cyclic(&mut self, variable: usize, value: &'t [Cell]) -> bool {
        let acyclic = !self.occurs(variable, value);
        if acyclic {
            self.bind(variable, value);
        }
        acyclic
    }

    fn occurs(&self, variable: usize, term: &[Cell]) -> bool {
        term.variables().any(|other| {
            other == variable || self.get(other).is_some_and(|value| self.occurs(variable, value))
        })
    }

    /// Applies a unifier.
    pub(crate) fn resolve(&self, term: &[Cell]) -> Term {
        let mut out = Term::with_capacity(2 * term.len());
        self.resolve_into(&mut out, term);
        out
    }

    pub(crate) fn resolve_into(&self, out: &mut Term, term: &[Cell]) {
        term::substitute_into(out, term, &mut |out, variable| match self.get(variable) {
            Some(value) => self.resolve_into(out, value),
            None => out.push(Cell::leaf(Head::variable(variable))),
        });
    }
}

/// The most general unifier, as the values of the first `count` variables.
pub(crate) fn unifier(left: &[Cell], right: &[Cell], count: usize) -> Option<Vec<Term>> {
    let mut bindings = Bindings::default();
    bindings
        .unifies(left, right)
        .then(|| (0..count).map(|index| bindings.resolve(&term::variable(index))).collect())
}
