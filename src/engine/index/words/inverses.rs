//! Cancelling letters that have inverses.
//!
//! In a group `xu = xv` says no more than `u = v`, and `uy = v` no more than `u = vY`. Overlaps
//! with the rules `xX → 1` would find that out a letter at a time, and meanwhile a long equation
//! would be put off although it stands for a short one.

use crate::algebra::{Equation, Expr, Letter, Rule, RuleId, Step, Word};
use crate::engine::state::Candidate;
use crate::log::{Derivation, Source};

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

    /// The rule with its shared letters cancelled and, if `balances`, its sides made about equally
    /// long. `None` if that changes nothing.
    pub(super) fn cancelled(&self, rule: &Rule, balances: bool) -> Option<Candidate> {
        let (left, right) = (rule.equation.lhs.letters(), rule.equation.rhs.letters());
        let (front, back) = self.shared(left, right);
        let excess = if balances { left.len().saturating_sub(right.len() + 1) / 2 } else { 0 };
        let movable = left[front..left.len() - back].iter().rev().take(excess);
        let moved = movable.take_while(|&&letter| inverse(&self.right, letter).is_some()).count();
        if front + back + moved == 0 {
            return None;
        }
        let before: Vec<_> = left[..front].iter().filter_map(|&letter| inverse(&self.left, letter)).collect();
        let after: Vec<_> =
            left.iter().rev().take(back + moved).filter_map(|&letter| inverse(&self.right, letter)).collect();
        let letters =
            |inverses: &[(Letter, RuleId)]| inverses.iter().map(|&(letter, _)| letter).collect::<Word>();
        let cancelling = |length: usize, at_back: usize| {
            let at_front =
                before.iter().enumerate().map(|(done, &(_, rule))| Step::forward(rule, front - done - 1));
            at_front.chain(
                after[..at_back]
                    .iter()
                    .enumerate()
                    .map(move |(done, &(_, rule))| Step::forward(rule, length - front - done - 1)),
            )
        };
        let peak =
            letters(&before).into_iter().rev().chain(left.iter().copied()).chain(letters(&after)).collect();
        let proof = Derivation {
            source: Source::Overlap(Expr::Word(peak)),
            left: cancelling(left.len(), back + moved).collect(),
            right: [Step::forward(rule.id, front)].into_iter().chain(cancelling(right.len(), back)).collect(),
        };
        let ends = [
            left[front..left.len() - back - moved].to_vec(),
            [&right[front..right.len() - back], &letters(&after[back..])].concat(),
        ];
        let [lhs, rhs] = ends.map(Expr::Word);
        Some(Candidate { proof, ends: Equation::new(lhs, rhs) })
    }
}
