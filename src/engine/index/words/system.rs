//! Word rules, packed for rewriting with the automaton.

use super::automaton::{Automaton, START, State};
use super::inverses::Inverses;
use crate::algebra::{Exhausted, Fuel, Letter, RuleId, Word};

/// Where a rule's letters lie: the left side, and then the right side backwards.
#[derive(Clone, Copy, Default)]
struct Packed {
    start: u32,
    left_length: u32,
    right_length: u32,
    /// The state of the whole left side; [`START`] once the rule is gone.
    state: State,
}

pub(super) struct WordSystem {
    pub automaton: Automaton,
    pub inverses: Inverses,
    /// By rule number.
    rules: Vec<Packed>,
    letters: Vec<Letter>,
    /// In number order; may still hold rules that are gone.
    ids: Vec<RuleId>,
    live: usize,
}

/// A word being rewritten: an irreducible part that has been read, and the rest backwards.
#[derive(Default)]
pub(super) struct Tape {
    /// These two only grow; the first `length` letters, and one state more, are in use.
    letters: Word,
    states: Vec<State>,
    length: usize,
    pub unread: Word,
}

impl Tape {
    #[inline]
    pub(super) fn read(&self) -> &[Letter] {
        &self.letters[..self.length]
    }

    #[inline]
    fn make_room(&mut self, length: usize) {
        if self.states.len() <= length {
            self.letters.resize(2 * length + 1, 0);
            self.states.resize(2 * length + 1, START);
        }
    }

    /// Starts afresh on a word that is given backwards.
    pub(super) fn start<'w>(&mut self, backwards: impl Iterator<Item = &'w Letter>) {
        self.length = 0;
        self.unread.clear();
        self.unread.extend(backwards);
    }

    /// Starts afresh, having read the first `length` letters that another tape has.
    #[inline]
    pub(super) fn start_as(&mut self, other: &Self, length: usize) {
        self.make_room(length);
        if length > 0 {
            self.letters[..length].copy_from_slice(&other.letters[..length]);
            self.states[..=length].copy_from_slice(&other.states[..=length]);
        }
        self.length = length;
        self.unread.clear();
    }
}

impl WordSystem {
    pub(super) fn new(letters: usize) -> Self {
        Self {
            automaton: Automaton::new(letters),
            inverses: Inverses::new(letters),
            rules: Vec::new(),
            letters: Vec::new(),
            ids: Vec::new(),
            live: 0,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.automaton.bytes() + size_of_val(&self.rules[..]) + size_of_val(&self.letters[..])
    }

    pub(super) fn live(&self) -> impl Iterator<Item = RuleId> {
        self.ids.iter().copied().filter(|&id| self.is_live(id))
    }

    pub(super) fn live_count(&self) -> usize {
        self.live
    }

    pub(super) fn newest(&self) -> Option<RuleId> {
        self.rules.len().checked_sub(1).map(RuleId::at_index)
    }

    /// Forgets the rules that are gone, and builds everything afresh if they take up most of the space.
    pub(super) fn tidy(&mut self, fuel: &Fuel) -> Result<(), Exhausted> {
        self.ids = self.live().collect();
        let in_use: usize = self.live().map(|id| self.left(id).len() + self.right_backwards(id).len()).sum();
        fuel.spend(in_use / 2)?;
        if self.letters.len() > 3 * in_use + 4096 {
            let mut fresh = Self::new(self.automaton.moves(START).len());
            for id in self.live() {
                let right: Word = self.right_backwards(id).iter().rev().copied().collect();
                fresh.insert(id, self.left(id), &right)?;
            }
            *self = fresh;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn left(&self, id: RuleId) -> &[Letter] {
        let rule = &self.rules[id.index()];
        &self.letters[rule.start as usize..][..rule.left_length as usize]
    }

    #[inline]
    pub(super) fn right_backwards(&self, id: RuleId) -> &[Letter] {
        let rule = &self.rules[id.index()];
        &self.letters[(rule.start + rule.left_length) as usize..][..rule.right_length as usize]
    }

    /// The state of a live rule's whole left side.
    pub(super) fn state(&self, id: RuleId) -> State {
        self.rules[id.index()].state
    }

    pub(super) fn is_live(&self, id: RuleId) -> bool {
        self.rules[id.index()].state != START
    }

    /// Adds a rule with an irreducible left side, and gives the rules that it supersedes.
    pub(super) fn insert(
        &mut self,
        id: RuleId,
        left: &[Letter],
        right: &[Letter],
    ) -> Result<Vec<RuleId>, Exhausted> {
        if !self.automaton.has_room(left.len()) || self.letters.len() > i32::MAX as usize {
            return Err(Exhausted);
        }
        let mut superseded = Vec::new();
        self.rules.resize(self.rules.len().max(id.index() + 1), Packed::default());
        self.rules[id.index()].state = self.automaton.insert(left, id, &mut superseded);
        self.store(id, left, right);
        self.inverses.note(id, left, right);
        for &other in &superseded {
            self.rules[other.index()].state = START;
            if self.rules[other.index()].left_length == 2 {
                self.inverses.forget(other);
            }
        }
        superseded.sort_unstable();
        self.ids.push(id);
        self.live = self.live + 1 - superseded.len();
        Ok(superseded)
    }

    pub(super) fn store(&mut self, id: RuleId, left: &[Letter], right: &[Letter]) {
        let rule = &mut self.rules[id.index()];
        (rule.start, rule.left_length, rule.right_length) =
            (self.letters.len() as u32, left.len() as u32, right.len() as u32);
        self.letters.extend(left.iter().chain(right.iter().rev()));
    }

    /// The letters of an equation that cancelling would leave.
    #[inline]
    pub(super) fn score(&self, one: &[Letter], other: &[Letter]) -> usize {
        let (front, back) = self.inverses.shared(one, other);
        one.len() + other.len() - 2 * (front + back)
    }

    pub(super) fn is_reducible(&self, word: impl Iterator<Item = Letter>) -> bool {
        let mut states = word.scan(START, |state, letter| {
            *state = self.automaton.next(*state, letter);
            Some(*state)
        });
        states.any(|state| self.automaton.matched(state).is_some())
    }

    /// Starts a tape afresh, and reads as much of a word as is irreducible.
    pub(super) fn read_irreducible(&self, tape: &mut Tape, word: impl ExactSizeIterator<Item = Letter>) {
        tape.make_room(word.len());
        tape.length = 0;
        for letter in word {
            let state = self.automaton.next(tape.states[tape.length], letter);
            if self.automaton.matched(state).is_some() {
                break;
            }
            tape.letters[tape.length] = letter;
            tape.length += 1;
            tape.states[tape.length] = state;
        }
    }

    /// Reads the rest of a tape, rewriting as it goes and telling `on_step` each rule and position.
    /// Gives up, and says so, if the word grows beyond `longest`.
    #[inline]
    pub(super) fn reduce(
        &self,
        tape: &mut Tape,
        longest: usize,
        fuel: &Fuel,
        mut on_step: impl FnMut(RuleId, usize) -> Result<(), Exhausted>,
    ) -> Result<bool, Exhausted> {
        while tape.length + tape.unread.len() <= longest {
            tape.make_room(tape.length + tape.unread.len());
            let (mut state, mut id, mut taken) = (tape.states[tape.length], None, 0);
            let slots = tape.letters[tape.length..].iter_mut().zip(&mut tape.states[tape.length + 1..]);
            for (&letter, (letter_slot, state_slot)) in tape.unread.iter().rev().zip(slots) {
                state = self.automaton.next(state, letter);
                (*letter_slot, *state_slot, id) = (letter, state, self.automaton.matched(state));
                taken += 1;
                if id.is_some() {
                    break;
                }
            }
            tape.length += taken;
            tape.unread.truncate(tape.unread.len() - taken);
            fuel.spend(4 + taken)?;
            let Some(id) = id else { return Ok(true) };
            tape.length -= self.rules[id.index()].left_length as usize;
            tape.unread.extend_from_slice(self.right_backwards(id));
            on_step(id, tape.length)?;
        }
        Ok(false)
    }
}
