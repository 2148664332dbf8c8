//! The lexicographic path order and the weighted path order.

use super::ac::ComparedSums;
use super::norm::Norms;
use super::term::{Ranks, TermOrder};
use crate::algebra::Meter;
use crate::algebra::term::{Cell, Flat};

impl TermOrder {
    pub(super) fn lpo_greater(
        &self,
        left: &[Cell],
        right: &[Cell],
        ranks: Ranks,
        shared @ (_, meter): (&ComparedSums, &Meter),
    ) -> bool {
        if !meter.allows(1 + left.len().min(right.len()) / 8) {
            return false;
        }
        if let Some(variable) = right.head().as_variable() {
            return meter.allows(left.len() / 4) && ranks.exceeds_variable(left, variable);
        }
        if left.head().is_variable() {
            return false;
        }
        let reaches = |arg: &[Cell]| arg == right || self.lpo_greater(arg, right, ranks, shared);
        let exceeds = |arg: &[Cell]| self.lpo_greater(left, arg, ranks, shared);
        if left.head() != right.head() {
            return if self.rank(left.head()) > self.rank(right.head()) {
                right.args().all(exceeds)
            } else {
                left.args().any(reaches)
            };
        }
        if self.is_ac(left.head()) {
            return left != right
                && left.covers_variables(right)
                && (left.args().any(reaches) || self.ac_path_greater(left, right, shared));
        }
        let Some((one, other)) = self.first_difference(left, right) else {
            return false;
        };
        // The deciding pair needs no second look, which keeps towers of one symbol linear.
        let mut rest = (left.args().zip(right.args()))
            .filter(|&(own, opposite)| own != opposite && !std::ptr::eq(own, one));
        if self.lpo_greater(one, other, ranks, shared) {
            rest.all(|(_, opposite)| exceeds(opposite))
        } else {
            rest.any(|(own, _)| reaches(own))
        }
    }

    /// The norm decides where it is shown to fall; where it is only shown not to rise, the path
    /// order does.
    pub(super) fn wpo_greater(&self, norms: &Norms, left: &[Cell], right: &[Cell], meter: &Meter) -> bool {
        match norms.metered_margin(left, right, meter) {
            Some(0) if !left.head().is_variable() => {}
            margin => return margin.is_some_and(|margin| margin > 0),
        }
        if left.args().any(|arg| arg == right || self.wpo_greater(norms, arg, right, meter)) {
            return true;
        }
        let leads = if left.head() == right.head() {
            let difference = self.first_difference(left, right);
            difference.is_some_and(|(one, other)| self.wpo_greater(norms, one, other, meter))
        } else {
            !right.head().is_variable() && self.rank(left.head()) > self.rank(right.head())
        };
        leads && right.args().all(|arg| self.wpo_greater(norms, left, arg, meter))
    }
}
