//! Knuth and Bendix's ten rules for groups, which reduce any term to its word.

use crate::algebra::term::{self, Cell, Head, Term};

#[derive(Clone, Copy)]
pub(crate) enum GroupLaw {
    LeftUnit,
    RightUnit,
    Associativity,
    InverseOfUnit,
    InverseOfInverse,
    InverseOfProduct,
    RightInverse,
    LeftInverse,
    RightCancellation,
    LeftCancellation,
}

impl GroupLaw {
    /// `None` if the law needs an inverse, and there is none.
    pub(crate) fn stated(self, product: Head, unit: Head, inverse: Option<Head>) -> Option<[Term; 2]> {
        let ([x, y, z], e) = ([0, 1, 2].map(term::variable), vec![Cell::leaf(unit)]);
        let times = |one: &Term, other: &Term| term::application(product, [one, other]);
        let i = |term: &Term| inverse.map(|inverse| term::application(inverse, [term]));
        Some(match self {
            Self::LeftUnit => [times(&e, &x), x],
            Self::RightUnit => [times(&x, &e), x],
            Self::Associativity => [times(&times(&x, &y), &z), times(&x, &times(&y, &z))],
            Self::InverseOfUnit => [i(&e)?, e],
            Self::InverseOfInverse => [i(&i(&x)?)?, x],
            Self::InverseOfProduct => [i(&times(&x, &y))?, times(&i(&y)?, &i(&x)?)],
            Self::RightInverse => [times(&x, &i(&x)?), e],
            Self::LeftInverse => [times(&i(&x)?, &x), e],
            Self::RightCancellation => [times(&x, &times(&i(&x)?, &y)), y],
            Self::LeftCancellation => [times(&i(&x)?, &times(&x, &y)), y],
        })
    }
}
