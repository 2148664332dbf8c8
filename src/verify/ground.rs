//! Whether every ground instance of an equation joins, by Martin and Nipkow's test.
//!
//! Under an order that is total on ground terms, the values of the variables can be listed from
//! least to greatest, with ties. There are finitely many such lists, and the test rewrites once
//! for each. It may fail on an equation that does join, but it never passes one that does not.

use super::terms::Rewriting;
use crate::algebra::Exhausted;
use crate::algebra::order::Ranks;
use crate::algebra::term::{self, Cell, Flat, Head};
use crate::algebra::unify::Bindings;

/// Seven variables have 47,293 lists.
const MAX_VARIABLES: usize = 7;

impl Rewriting<'_> {
    /// The sides must be in normal form.
    pub(super) fn joins_on_ground_instances(&self, left: &[Cell], right: &[Cell]) -> Result<bool, Exhausted> {
        if self.differ_by_equations(left, right)? {
            return Ok(true);
        }
        let (mut left, mut right) = (left.to_vec(), right.to_vec());
        term::renumber(&mut [&mut left, &mut right]);
        let count = left.variable_bound().max(right.variable_bound());
        Ok(count <= MAX_VARIABLES && self.joins_under_every_list((&left, &right), &[], count)?)
    }

    /// `places` has the place in the list of each variable so far. The next one either ties with
    /// a place, or takes a new one below, between or above them.
    fn joins_under_every_list(
        &self,
        (left, right): (&[Cell], &[Cell]),
        places: &[usize],
        count: usize,
    ) -> Result<bool, Exhausted> {
        let length = places.iter().max().map_or(0, |last| last + 1);
        if places.len() == count {
            let ranks: Vec<usize> = (0..length).collect();
            let ranked = Rewriting { ranks: Ranks(&ranks), ..*self };
            let rename =
                |head: Head| head.as_variable().map_or(head, |variable| Head::variable(places[variable]));
            let [left, right] = [left, right].map(|side| ranked.normal_form(&side.map_heads(rename)));
            return self.differ_by_equations(&left?, &right?);
        }
        for (place, is_new) in
            (0..=length).map(|place| (place, true)).chain((0..length).map(|place| (place, false)))
        {
            let moved = places.iter().map(|&other| other + usize::from(is_new && other >= place));
            if !self.joins_under_every_list(
                (left, right),
                &moved.chain([place]).collect::<Vec<_>>(),
                count,
            )? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether two terms differ only by instances of undirected equations, side by side. In a ground
    /// instance, each of those rewrites one way or the other.
    fn differ_by_equations(&self, left: &[Cell], right: &[Cell]) -> Result<bool, Exhausted> {
        self.fuel.spend(left.len())?;
        let is_instance = self.rules.candidates(left, self.fuel)?.any(|direction| {
            let mut bindings = Bindings::default();
            !direction.directed
                && bindings.matches(&direction.from, left)
                && bindings.matches(&direction.to, right)
        });
        if is_instance || left.head() != right.head() {
            return Ok(is_instance);
        }
        for (one, other) in left.args().zip(right.args()) {
            if one != other && !self.differ_by_equations(one, other)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
