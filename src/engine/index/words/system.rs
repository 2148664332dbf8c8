//! Word rules, packed for rewriting with the automaton.

use super::automaton::{Automaton, START, State};
use crate::algebra::{Exhausted, Fuel, Letter, MAX_SIZE, RuleId, Word};

/// Where a rule's letters lie: the left side, and then the right side backwards.
#[derive(Clone, Copy, Default)]
pub(super) struct Packed {
    start: u32,
    pub left_length: u32,
    right_length: u32,
    /// The state of the whole left side; [`START`] once the rule is gone.
    pub state: State,
}

pub(super) struct WordSystem {
    pub automaton: Automaton,
    /// By rule number.
    pub rules: Vec<Packed>,
    letters: Vec<Letter>,
}

/// A word being rewritten: an irreducible part that has been read, and the rest backwards.
#[derive(Default)]
pub(super) struct Tape {
    pub read: Word,
    /// The state before each letter that has been read.
    states: Vec<State>,
    pub unread: Word,
}

impl WordSystem {
    pub(super) fn new(letters: usize) -> Self {
        Self { automaton: Automaton::new(letters), rules: Vec::new(), letters: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        self.automaton.bytes() + size_of_val(&self.rules[..]) + size_of_val(&self.letters[..])
    }

    pub(super) fn stored_letters(&self) -> usize {
        self.letters.len()
    }

    #[inline]
    pub(super) fn left(&self, id: RuleId) -> &[Letter] {
        let rule = &self.rules[id as usize];
        &self.letters[rule.start as usize..][..rule.left_length as usize]
    }

    #[inline]
    pub(super) fn right_backwards(&self, id: RuleId) -> &[Letter] {
        let rule = &self.rules[id as usize];
        &self.letters[(rule.start + rule.left_length) as usize..][..rule.right_length as usize]
    }

    pub(super) fn is_live(&self, id: RuleId) -> bool {
        self.rules[id as usize].state != START
    }

    /// Adds a rule with an irreducible left side, and gives the rules that it overtakes.
    pub(super) fn insert(
        &mut self,
        id: RuleId,
        left: &[Letter],
        right: &[Letter],
    ) -> Result<Vec<RuleId>, Exhausted> {
        if !self.automaton.has_room(left.len()) || self.letters.len() > i32::MAX as usize {
            return Err(Exhausted);
        }
        let mut overtaken = Vec::new();
        self.rules.resize(self.rules.len().max(id as usize + 1), Packed::default());
        self.rules[id as usize].state = self.automaton.insert(left, id, &mut overtaken);
        self.store(id, left, right);
        overtaken.iter().for_each(|&id| self.rules[id as usize].state = START);
        overtaken.sort_unstable();
        Ok(overtaken)
    }

    pub(super) fn store(&mut self, id: RuleId, left: &[Letter], right: &[Letter]) {
        let rule = &mut self.rules[id as usize];
        (rule.start, rule.left_length, rule.right_length) =
            (self.letters.len() as u32, left.len() as u32, right.len() as u32);
        self.letters.extend(left.iter().chain(right.iter().rev()));
    }

    pub(super) fn is_reducible(&self, word: impl Iterator<Item = Letter>) -> bool {
        let mut states = word.scan(START, |state, letter| {
            *state = self.automaton.next(*state, letter);
            Some(*state)
        });
        states.any(|state| self.automaton.matched(state) != 0)
    }

    /// Rewrites `tape.unread` into `tape.read`, telling `on_step` each rule and position.
    #[inline]
    pub(super) fn reduce(
        &self,
        tape: &mut Tape,
        fuel: &Fuel,
        mut on_step: impl FnMut(RuleId, usize),
    ) -> Result<(), Exhausted> {
        let Tape { read, states, unread } = tape;
        read.clear();
        states.clear();
        fuel.spend(unread.len())?;
        let mut state = START;
        while let Some(letter) = unread.pop() {
            states.push(state);
            read.push(letter);
            state = self.automaton.next(state, letter);
            let id = self.automaton.matched(state);
            if id != 0 {
                let at = read.len() - self.rules[id as usize].left_length as usize;
                state = states[at];
                read.truncate(at);
                states.truncate(at);
                let right = self.right_backwards(id);
                unread.extend_from_slice(right);
                on_step(id, at);
                fuel.spend(4 + right.len())?;
                if at + unread.len() > MAX_SIZE {
                    return Err(Exhausted);
                }
            }
        }
        Ok(())
    }
}
