//! The prime overlaps of one rule, found by walking the automaton.
//!
//! Start in the state of the rule's left side less its first letter, and read on. The first match
//! that still reaches back into that left side is an overlap with nothing reducible inside. Every
//! other overlap is composite, and joins if these do (Kapur, Musser and Narendran).

use super::automaton::State;
use super::system::{Tape, WordSystem};
use crate::algebra::{Exhausted, Fuel, Letter, RuleId, Word};
use crate::engine::queue::{Pair, Screening};

/// Which overlaps of a rule have been examined: those up to a length, with rules up to a number.
#[derive(Clone, Copy, Default)]
pub(super) struct Covered {
    pub length: u32,
    pub newest: RuleId,
    /// How many overlaps were found within those bounds.
    pub found: u32,
}

impl Covered {
    /// The length when no overlap was too long.
    pub(super) const ALL: u32 = u32::MAX;
}

#[derive(Default)]
pub(super) struct Walker {
    tapes: [Tape; 2],
    extension: Word,
    unvisited: Vec<(State, u32, Letter)>,
}

impl Walker {
    /// Examines the overlaps that `wanted` covers and `done` does not.
    pub(super) fn examine(
        &mut self,
        system: &WordSystem,
        outer: RuleId,
        (done, wanted): (Covered, Covered),
        fuel: &Fuel,
        screening: &mut Screening,
    ) -> Result<Covered, Exhausted> {
        let automaton = &system.automaton;
        let length = system.rules[outer as usize].left_length;
        let mut covered = Covered { length: Covered::ALL, found: 0, ..wanted };
        self.unvisited.clear();
        self.unvisited.push((automaton.suffix(system.rules[outer as usize].state), 0, 0));
        while let Some((state, added, letter)) = self.unvisited.pop() {
            self.extension.truncate(added.saturating_sub(1) as usize);
            self.extension.extend((added > 0).then_some(letter));
            match automaton.matched(state) {
                0 if automaton.depth(state) <= added as usize => {}
                0 if length + added >= wanted.length => covered.length = wanted.length,
                0 => {
                    fuel.spend(2 + automaton.moves(state).len() / 2)?;
                    for (&next, letter) in automaton.moves(state).iter().zip(0..) {
                        if automaton.depth(next) > added as usize + 1 {
                            self.unvisited.push((next, added + 1, letter));
                        }
                    }
                }
                inner => {
                    let inner_length = system.rules[inner as usize].left_length;
                    covered.found += u32::from(inner_length > added);
                    if inner_length > added && (inner > done.newest || length + added > done.length) {
                        let pair = Pair::new(inner, outer, (length + added - inner_length) as usize);
                        self.screen(system, pair, fuel, screening)?;
                    }
                }
            }
        }
        Ok(covered)
    }

    fn screen(
        &mut self,
        system: &WordSystem,
        pair: Pair,
        fuel: &Fuel,
        screening: &mut Screening,
    ) -> Result<(), Exhausted> {
        let [left, right] = &mut self.tapes;
        left.unread.clear();
        left.unread.extend_from_slice(system.right_backwards(pair.inner));
        left.unread.extend(system.left(pair.outer)[..pair.at as usize].iter().rev());
        right.unread.clear();
        right.unread.extend(self.extension.iter().rev());
        right.unread.extend_from_slice(system.right_backwards(pair.outer));
        system.reduce(left, fuel, |_, _| {})?;
        system.reduce(right, fuel, |_, _| {})?;
        if left.read == right.read {
            screening.join(pair);
        } else {
            screening.waiting.push((left.read.len() + right.read.len(), pair));
        }
        Ok(())
    }
}
