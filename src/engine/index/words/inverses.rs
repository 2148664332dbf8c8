//! Cancelling letters that have inverses.
//!
//! In a group `xu = xv` says no more than `u = v`, and `uy = v` no more than `u = vY`. Overlaps
//! with the rules `xX → 1` would find that out a letter at a time, and meanwhile a long equation
//! would be put off although it stands for a short one.

use crate::algebra::{Expr, Letter, RuleId, Step};
use crate::engine::state::Candidate;
use crate::log::Source;

/// For each letter, one that cancels it from that side, with the rule that says so.
type Table = Vec<Option<(Letter, RuleId)>>;

pub(super) struct Inverses {
    left: Table,
    right: Table,
}

fn inverse(table: &Table, letter: Letter) -> Option<(Letter, RuleId)> {
    table[usize::from(letter)]
}

impl Inverses {
    pub(super) fn new(letters: usize) -> Self {
        Self { left: vec![None; letters], right: vec![None; letters] }
    }

    pub(super) fn note(&mut self, id: RuleId, left: &[Letter], right: &[Letter]) {
        if let (&[first, second], []) = (left, right) {
            self.left[usize::from(second)] = Some((first, id));
            self.right[usize::from(first)] = Some((second, id));
        }
    }

    pub(super) fn forget(&mut self, id: RuleId) {
        for entry in self.left.iter_mut().chain(&mut self.right) {
            entry.take_if(|(_, rule)| *rule == id);
        }
    }

    /// How many letters two words share at the front, and then at the back, that can be cancelled.
    #[inline]
    pub(super) fn shared(&self, one: &[Letter], other: &[Letter]) -> (usize, usize) {
        let cancels =
            |table: &Table, (one, other): (&Letter, &Letter)| one == other && inverse(table, *one).is_some();
        let front = one.iter().zip(other).take_while(|&pair| cancels(&self.left, pair)).count();
        let back = one[front..]
            .iter()
            .rev()
            .zip(other[front..].iter().rev())
            .take_while(|&pair| cancels(&self.right, pair))
            .count();
        (front, back)
    }

    /// What cancels from the equation of a greater word and a lesser. If `balances`, letters also move
    /// over, so that the sides are about equally long. `None` if that changes nothing.
    pub(super) fn cancellation(
        &self,
        (greater, lesser): (&[Letter], &[Letter]),
        balances: bool,
    ) -> Option<Cancellation> {
        let (front, back) = self.shared(greater, lesser);
        let excess = if balances { greater.len().saturating_sub(lesser.len() + 1) / 2 } else { 0 };
        let movable = greater[front..greater.len() - back].iter().rev().take(excess);
        let moved = movable.take_while(|&&letter| inverse(&self.right, letter).is_some()).count();
        (front + back + moved > 0).then_some(())?;
        let ending = greater.iter().rev().take(back + moved);
        let is_undone = |letter: &Letter| {
            inverse(&self.right, *letter)
                .and_then(|(own, _)| inverse(&self.right, own))
                .is_some_and(|(again, _)| again == *letter)
        };
        Some(Cancellation {
            before: greater[..front].iter().filter_map(|&letter| inverse(&self.left, letter)).collect(),
            after: ending.clone().filter_map(|&letter| inverse(&self.right, letter)).collect(),
            back,
            is_reversible: ending.skip(back).all(is_undone),
        })
    }
}

/// The inverses by which both sides of an equation are multiplied, each with its rule, from the inside out.
pub(super) struct Cancellation {
    before: Vec<(Letter, RuleId)>,
    after: Vec<(Letter, RuleId)>,
    /// How many of `after` cancel on the lesser side too.
    back: usize,
    /// Whether a rule for the new equation would join the old one, by way of smaller words. Then the old need not be a rule.
    pub is_reversible: bool,
}

impl Cancellation {
    /// `greater` says which end of the candidate is. Its proof, if it is kept up, must start from a critical word.
    pub(super) fn apply(&self, Candidate { proof, ends }: &mut Candidate, greater: usize, is_traced: bool) {
        let (front, letter) = (self.before.len(), |&(letter, _): &(Letter, RuleId)| letter);
        if let (true, Source::Overlap(Expr::Word(peak))) = (is_traced, &mut proof.source) {
            peak.splice(0..0, self.before.iter().rev().map(letter));
            peak.extend(self.after.iter().map(letter));
        }
        for (side, (end, steps)) in
            [(&mut ends.lhs, &mut proof.left), (&mut ends.rhs, &mut proof.right)].into_iter().enumerate()
        {
            let Expr::Word(word) = end else { continue };
            let (cancelled, moved) =
                self.after.split_at(if side == greater { self.after.len() } else { self.back });
            if is_traced {
                steps.iter_mut().for_each(|step| step.at += front as u32);
                for (inverses, length) in [(&self.before[..], front), (cancelled, word.len() - front)] {
                    steps.extend(
                        inverses.iter().zip(1..).map(|(&(_, rule), done)| Step::forward(rule, length - done)),
                    );
                }
            }
            word.truncate(word.len() - cancelled.len());
            word.drain(..front);
            word.extend(moved.iter().map(letter));
        }
    }
}
