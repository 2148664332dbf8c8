//! A problem as laws between terms, which is what a finite model has to satisfy.
//!
//! Words act on points from the right, so `ab` is the term `b(a(x))`.

use super::model::Problem;
use crate::algebra::term::{self, Cell, Head, Term};
use crate::algebra::{Equation, Expr, Kind, syntax};

impl Problem {
    /// In a model, a generator is a function on points.
    pub(crate) fn model_arity(&self, symbol: usize) -> usize {
        if self.signature.kind() == Kind::Terms { self.signature.symbols()[symbol].arity } else { 1 }
    }

    /// With each sum under an AC symbol nested to the right.
    pub(crate) fn as_law(&self, equation: &Equation) -> Equation {
        equation.map(|side| match side {
            Expr::Term(_) if self.signature.has_ac() => {
                syntax::parse_as_written(&self.signature, &syntax::print(&self.signature, side))
                    .unwrap_or(side.clone())
            }
            Expr::Term(_) => side.clone(),
            _ => {
                let letters = syntax::powers(side)
                    .flat_map(|(letter, power)| std::iter::repeat_n(Head::symbol(letter), power));
                let mut cells: Term = [Head::variable(0)]
                    .into_iter()
                    .chain(letters)
                    .zip(1..)
                    .map(|(head, len)| Cell { head, len })
                    .collect();
                cells.reverse();
                Expr::Term(cells)
            }
        })
    }

    /// The laws that are built in: those of each AC symbol, or that generators commute.
    pub(crate) fn implied_laws(&self) -> Vec<Equation> {
        let (symbols, [x, y, z]) = (self.signature.symbols(), [0, 1, 2].map(term::variable));
        let mut laws = Vec::new();
        let mut law = |lhs, rhs| laws.push(Equation::new(Expr::Term(lhs), Expr::Term(rhs)));
        for (index, symbol) in symbols.iter().enumerate() {
            let sum = |one: &Term, other: &Term| term::application(Head::symbol(index), [one, other]);
            if symbol.ac {
                law(sum(&sum(&x, &y), &z), sum(&x, &sum(&y, &z)));
                law(sum(&x, &y), sum(&y, &x));
            }
            let both = |first, then| {
                term::application(Head::symbol(then), [term::application(Head::symbol(first), [&x])])
            };
            for other in (0..index).filter(|_| self.signature.kind() == Kind::Commutative) {
                law(both(other, index), both(index, other));
            }
        }
        laws
    }
}
