//! Confluence of a reduced system of word rules.
//!
//! Only the prime overlaps need to join: those with no third left side strictly inside. From the
//! state of a left side less its first letter, they are the ways to read on to a first match that
//! reaches back into that left side.

use super::confluence::{Failure, sum_over};
use super::ledger::Ledger;
use crate::algebra::automaton::{Automaton, START};
use crate::algebra::{Exhausted, Letter, MAX_SIZE, Rule, Word};

struct Reducer<'r> {
    automaton: Automaton,
    sides: Vec<(&'r [Letter], &'r [Letter])>,
}

/// Space to rewrite in: the states along the part read, and the unread part backwards.
#[derive(Default)]
struct Scratch(Vec<u32>, Word);

impl Reducer<'_> {
    /// The state after a word, unless it is reducible.
    fn read(&self, word: &[Letter]) -> Option<u32> {
        word.iter().try_fold(START, |state, &letter| {
            Some(self.automaton.next(state, letter)).filter(|&next| self.automaton.matched(next).is_none())
        })
    }

    fn reduce(
        &self,
        parts: [&[Letter]; 2],
        Scratch(states, unread): &mut Scratch,
        read: &mut Word,
    ) -> Result<(), Exhausted> {
        read.clear();
        states.clear();
        unread.extend(parts[1].iter().rev().chain(parts[0].iter().rev()));
        let mut state = START;
        while let Some(letter) = unread.pop() {
            states.push(state);
            read.push(letter);
            state = self.automaton.next(state, letter);
            if let Some((left, right)) = self.automaton.matched(state).map(|index| self.sides[index]) {
                let start = read.len() - left.len();
                state = states[start];
                read.truncate(start);
                states.truncate(start);
                unread.extend(right.iter().rev());
                if start + unread.len() > MAX_SIZE {
                    return Err(Exhausted);
                }
            }
        }
        Ok(())
    }

    fn join(
        &self,
        words: [[&[Letter]; 2]; 2],
        (scratch, one, other): &mut (Scratch, Word, Word),
    ) -> Result<bool, Exhausted> {
        self.reduce(words[0], scratch, one)?;
        self.reduce(words[1], scratch, other)?;
        Ok(one == other)
    }
}

pub(super) fn check(ledger: &Ledger, rules: &[&Rule]) -> Result<u64, Failure> {
    let sides: Vec<_> =
        rules.iter().map(|rule| (rule.equation.lhs.letters(), rule.equation.rhs.letters())).collect();
    let automaton =
        Automaton::new(ledger.theory().signature().symbols().len(), sides.iter().map(|sides| sides.0));
    let reducer = Reducer { automaton, sides };
    let automaton = &reducer.automaton;
    for (index, axiom) in ledger.problem.axioms.iter().enumerate() {
        if !reducer.join(
            [[axiom.equation.lhs.letters(), &[]], [axiom.equation.rhs.letters(), &[]]],
            &mut Default::default(),
        )? {
            return Err(Failure::Axiom(index));
        }
    }
    sum_over(&reducer.sides, |outer, &(left, right)| {
        let is_own_match = |(&last, front): (&Letter, &[Letter])| {
            reducer
                .read(front)
                .is_some_and(|state| automaton.matched(automaton.next(state, last)) == Some(outer))
        };
        let start = left.get(1..).and_then(|tail| reducer.read(tail));
        let start =
            start.filter(|_| left.split_last().is_some_and(is_own_match) && reducer.read(right).is_some());
        let mut unvisited = vec![(start.ok_or(Failure::Unreduced(rules[outer].id))?, 0, 0)];
        let (mut pairs, mut extension, mut space) = (0, Word::new(), Default::default());
        while let Some((state, added, letter)) = unvisited.pop() {
            extension.truncate(usize::max(added, 1) - 1);
            extension.extend((added > 0).then_some(letter));
            match automaton.matched(state).map(|inner| (inner, reducer.sides[inner])) {
                None => {
                    let moves =
                        automaton.letters().map(|letter| (automaton.next(state, letter), added + 1, letter));
                    unvisited.extend(moves.filter(|&(next, added, _)| automaton.depth(next) > added));
                }
                Some((inner, (inner_left, inner_right))) if inner_left.len() > added => {
                    let front = &left[..(left.len() + added).saturating_sub(inner_left.len())];
                    if !reducer.join([[front, inner_right], [right, &extension]], &mut space)? {
                        return Err(Failure::Pair(rules[inner].id, rules[outer].id));
                    }
                    pairs += 1;
                }
                Some(_) => {}
            }
        }
        Ok(pairs)
    })
}
