//! Terms, words and exponent vectors, with matching, unification, overlaps, orders and counting.
//!
//! Everything else trusts this folder, so it stays plain and does no I/O.

pub(crate) mod ac;
pub(crate) mod automaton;
mod count;
mod expr;
mod free;
mod fuel;
pub(crate) mod ground;
pub(crate) mod lcm;
pub(crate) mod order;
mod overlap;
mod prefixes;
mod signature;
pub(crate) mod syntax;
mod system;
pub(crate) mod term;
mod theory;
pub(crate) mod unify;

pub(crate) use count::{Size, count_irreducible};
pub(crate) use expr::{Equation, Expr, Letter, MAX_SIZE, Monomial, Rule, RuleId, Step, Word};
pub(crate) use fuel::{Cancel, Exhausted, Fuel, Meter, WORK_PER_SECOND};
pub(crate) use order::{OrderSpec, OrderType};
pub(crate) use overlap::{Overlap, Use};
pub(crate) use signature::{INVERSE_SUFFIX, Kind, Signature, Symbol};
pub(crate) use system::{Rewriter, System};
pub(crate) use theory::Theory;

#[cfg(test)]
pub(crate) mod tests;
