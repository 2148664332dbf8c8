//! A word that is being rewritten: an irreducible part that has been read, and the rest backwards.

use super::automaton::{Automaton, START, State};
use crate::algebra::{Exhausted, Fuel, Letter, RuleId, Word};

/// Most right sides are short, and copying a fixed number of letters needs no call and no branch.
pub(super) const BLOCK: usize = 16;

/// The vectors only grow.
#[derive(Default)]
pub(super) struct Tape {
    /// The first `length` letters, and one state more, are in use.
    letters: Word,
    states: Vec<State>,
    length: usize,
    /// The first `unread` are in use.
    backwards: Word,
    unread: usize,
}

impl Tape {
    #[inline]
    pub(super) fn read(&self) -> &[Letter] {
        &self.letters[..self.length]
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.length + self.unread
    }

    #[inline]
    fn make_room(&mut self, length: usize) {
        if self.states.len() <= length + BLOCK {
            self.grow(2 * length + 4 * BLOCK);
        }
    }

    #[cold]
    fn grow(&mut self, room: usize) {
        self.letters.resize(room, 0);
        self.states.resize(room, START);
        self.backwards.resize(room, 0);
    }

    pub(super) fn clear(&mut self) {
        (self.length, self.unread) = (0, 0);
    }

    /// Starts afresh, having read the first `length` letters that another tape has.
    #[inline(always)]
    pub(super) fn start_as(&mut self, other: &Self, length: usize) {
        self.make_room(length);
        copy_blocks(&mut self.letters, &other.letters, length);
        copy_blocks(&mut self.states, &other.states, length + 1);
        (self.length, self.unread) = (length, 0);
    }

    /// Puts a word in front of what is unread.
    #[inline]
    pub(super) fn prepend(&mut self, word: &[Letter]) {
        self.make_room(self.len() + word.len());
        self.backwards[self.unread..]
            .iter_mut()
            .zip(word.iter().rev())
            .for_each(|(slot, &letter)| *slot = letter);
        self.unread += word.len();
    }

    /// The same for a word that is given backwards, as the first `length` letters of a slice with a block to spare.
    #[inline(always)]
    pub(super) fn prepend_backwards(&mut self, (backwards, length): (&[Letter], usize)) {
        self.make_room(self.len() + length);
        copy_blocks(&mut self.backwards[self.unread..], backwards, length);
        self.unread += length;
    }

    /// Reads the rest, rewriting as it goes and telling `on_step` each rule and position. `replacement` gives
    /// the length of a rule's left side, and its right side. Gives up, and says so, beyond `longest` letters.
    ///
    /// Most of the time of a run is spent here, so the positions stay in registers between steps.
    #[inline(always)]
    pub(super) fn reduce<'r>(
        &mut self,
        automaton: &Automaton,
        (longest, fuel): (usize, &Fuel),
        replacement: impl Fn(RuleId) -> (usize, (&'r [Letter], usize)),
        mut on_step: impl FnMut(RuleId, usize) -> Result<(), Exhausted>,
    ) -> Result<bool, Exhausted> {
        const PAID_EVERY: usize = 1 << 12;
        while self.len() <= longest {
            self.make_room(self.len());
            let room = self.states.len();
            let (letters, states, backwards) =
                (&mut self.letters[..room], &mut self.states[..room], &mut self.backwards[..room]);
            let (mut length, mut unread, mut work) = (self.length, self.unread, 4);
            let most = longest.min(room - BLOCK - 1);
            let mut state = states[length];
            let outgrown = loop {
                let id = loop {
                    let Some(next) = unread.checked_sub(1) else { break automaton.matched(state) };
                    let letter = backwards[next];
                    match automaton.step(state, letter) {
                        Ok(after) => state = after,
                        Err(id) => break Some(id),
                    }
                    (letters[length], states[length + 1]) = (letter, state);
                    (length, unread, work) = (length + 1, next, work + 1);
                };
                let Some(id) = id else {
                    (self.length, self.unread) = (length, 0);
                    return fuel.spend(work).map(|()| true);
                };
                let (erased, right) = replacement(id);
                (length, work) = (length - erased, work + 4);
                on_step(id, length)?;
                if length + unread + right.1 > most || work > PAID_EVERY {
                    break right;
                }
                state = states[length];
                copy_blocks(&mut backwards[unread..], right.0, right.1);
                unread += right.1;
            };
            (self.length, self.unread) = (length, unread);
            self.prepend_backwards(outgrown);
            fuel.spend(work)?;
        }
        Ok(false)
    }

    /// Starts afresh, and reads as much of a word as is irreducible.
    pub(super) fn read_irreducible(
        &mut self,
        automaton: &Automaton,
        word: impl ExactSizeIterator<Item = Letter>,
    ) {
        self.make_room(word.len());
        let (mut state, mut length) = (START, 0);
        for (letter, (letter_slot, state_slot)) in
            word.zip(self.letters.iter_mut().zip(&mut self.states[1..]))
        {
            let Ok(next) = automaton.step(state, letter) else { break };
            (state, *letter_slot, *state_slot, length) = (next, letter, next, length + 1);
        }
        (self.length, self.unread) = (length - usize::from(automaton.matched(state).is_some()), 0);
    }
}

/// Copies at least `count` items.
#[inline(always)]
fn copy_blocks<T: Copy>(to: &mut [T], from: &[T], count: usize) {
    to[..BLOCK].copy_from_slice(&from[..BLOCK]);
    if count > BLOCK {
        to[BLOCK..count].copy_from_slice(&from[BLOCK..count]);
    }
}
