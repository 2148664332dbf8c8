//! An index automaton that is kept up to date as rules come and go.
//!
//! The states are the prefixes of left sides. Reading a word leads to its longest suffix that is
//! a state, and each state links to its own longest such proper suffix. The links form a tree, in
//! which the states below `s` are those that end with `s`. So a new state only changes moves below
//! its parent, and a new left side occurs in exactly the left sides that run through a state
//! below its own. Those are the rules that it supersedes. Nothing is ever read past a match, so the
//! states beyond one are freed, and a rule needs no other removal.

use crate::algebra::{Letter, RuleId};

/// The offset of a state's row in the table.
pub(super) type State = u32;

pub(super) const START: State = 0;
const NONE: u32 = u32::MAX;

/// A row holds the state's length and its moves. Every move from a match is the rule's index with
/// this flag, so that reading a letter takes just one look at the table.
const MATCH: u32 = 1 << 31;
const DEPTH: usize = 0;
const MOVES: usize = 1;

/// A state's place in the tree of suffix links, whose children form a doubly linked list.
#[derive(Clone, Copy)]
struct Links {
    suffix: State,
    first: State,
    next: State,
    previous: State,
    /// The rule whose whole left side this state is.
    owner: Option<RuleId>,
    /// The newest rule whose left side begins with this state.
    newest: Option<RuleId>,
}

const UNLINKED: Links =
    Links { suffix: NONE, first: NONE, next: NONE, previous: NONE, owner: None, newest: None };

pub(super) struct Automaton {
    /// Rows are padded to a power of two, so that they do not straddle cache lines.
    shift: u32,
    letters: usize,
    table: Vec<u32>,
    links: Vec<Links>,
    free: Vec<State>,
    unvisited: Vec<State>,
}

impl Automaton {
    pub(super) fn new(letters: usize) -> Self {
        let width = (MOVES + letters.max(1)).next_power_of_two();
        Self {
            shift: width.trailing_zeros(),
            letters,
            table: vec![0; width],
            links: vec![UNLINKED],
            free: Vec::new(),
            unvisited: Vec::new(),
        }
    }

    /// Whether `length` more states still have offsets that fit.
    pub(super) fn has_room(&self, length: usize) -> bool {
        (self.links.len() + length) << self.shift < MATCH as usize
    }

    /// The most that a left side of this length adds.
    pub(super) fn bytes_for(&self, length: usize) -> usize {
        length * ((size_of::<u32>() << self.shift) + size_of::<Links>())
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.table[..]) + size_of_val(&self.links[..])
    }

    /// The next state, or else the rule that matches in this one.
    #[inline]
    pub(super) fn step(&self, state: State, letter: Letter) -> Result<State, RuleId> {
        let next = self.next(state, letter);
        if next & MATCH == 0 { Ok(next) } else { Err(RuleId::at_index((next ^ MATCH) as usize)) }
    }

    /// The state must be no match.
    #[inline]
    pub(super) fn next(&self, state: State, letter: Letter) -> State {
        self.table[state as usize + MOVES + usize::from(letter)]
    }

    #[inline]
    pub(super) fn moves(&self, state: State) -> &[State] {
        &self.table[state as usize + MOVES..][..self.letters]
    }

    /// The rule whose left side ends here.
    #[inline]
    pub(super) fn matched(&self, state: State) -> Option<RuleId> {
        self.step(state, 0).err()
    }

    #[inline]
    pub(super) fn depth(&self, state: State) -> usize {
        self.table[state as usize + DEPTH] as usize
    }

    pub(super) fn suffix(&self, state: State) -> State {
        self.links(state).suffix
    }

    /// Whether a rule after `seen` begins with the last `fewest` letters that were read, or more.
    #[inline]
    pub(super) fn leads_to_newer(&self, mut state: State, fewest: usize, seen: Option<RuleId>) -> bool {
        while self.depth(state) >= fewest {
            if seen.is_none() || self.links(state).newest > seen {
                return true;
            }
            state = self.suffix(state);
        }
        false
    }

    /// The states are numbered below this.
    pub(super) fn state_count(&self) -> usize {
        self.links.len()
    }

    pub(super) fn number(&self, state: State) -> usize {
        (state >> self.shift) as usize
    }

    fn links(&self, state: State) -> &Links {
        &self.links[self.number(state)]
    }

    fn links_mut(&mut self, state: State) -> &mut Links {
        &mut self.links[(state >> self.shift) as usize]
    }

    /// Adds an irreducible left side. Gives its state, and adds the superseded rules to a list.
    pub(super) fn insert(&mut self, left: &[Letter], id: RuleId, superseded: &mut Vec<RuleId>) -> State {
        let mut end = START;
        for (depth, &letter) in left.iter().enumerate() {
            let next = self.next(end, letter);
            end = if self.depth(next) > depth { next } else { self.add_state(end, letter) };
            self.links_mut(end).newest = self.links(end).newest.max(Some(id));
        }
        let mut ending = vec![end];
        let mut beyond = Vec::new();
        while let Some(state) = ending.pop() {
            self.push_below(state, &mut ending);
            self.close(state, id, superseded, &mut beyond);
        }
        let mut index = 0;
        while let Some(&state) = beyond.get(index) {
            self.close(state, id, superseded, &mut beyond);
            index += 1;
        }
        beyond.iter().for_each(|&state| self.unlink(state));
        self.free.extend(beyond);
        self.links_mut(end).owner = Some(id);
        end
    }

    /// Makes a state a match, and hands over its rule and its extensions.
    fn close(&mut self, state: State, id: RuleId, superseded: &mut Vec<RuleId>, beyond: &mut Vec<State>) {
        if self.matched(state).is_none() {
            beyond.extend(self.moves(state).iter().filter(|&&next| self.depth(next) > self.depth(state)));
        }
        self.table[state as usize + MOVES..][..self.letters].fill(MATCH | id.index() as u32);
        superseded.extend(self.links_mut(state).owner.take());
    }

    fn push_below(&self, state: State, list: &mut Vec<State>) {
        let mut child = self.links(state).first;
        while child != NONE {
            list.push(child);
            child = self.links(child).next;
        }
    }

    fn add_state(&mut self, parent: State, letter: Letter) -> State {
        let width = 1 << self.shift;
        let state = self.free.pop().unwrap_or_else(|| {
            self.links.push(UNLINKED);
            self.table.resize(self.table.len() + width, 0);
            (self.table.len() - width) as State
        });
        *self.links_mut(state) = UNLINKED;
        let suffix = self.next(parent, letter);
        let mut unvisited = std::mem::take(&mut self.unvisited);
        let mut longer = smallvec::SmallVec::<[State; 8]>::new();
        unvisited.push(parent);
        while let Some(ending) = unvisited.pop() {
            let slot = ending as usize + MOVES + usize::from(letter);
            if self.matched(ending).is_some() {
                continue;
            } else if self.table[slot] == suffix {
                self.table[slot] = state;
                self.push_below(ending, &mut unvisited);
            } else {
                longer.push(self.table[slot]);
            }
        }
        self.unvisited = unvisited;
        for other in longer {
            self.unlink(other);
            self.link(other, state);
        }
        self.table.copy_within(suffix as usize..suffix as usize + width, state as usize);
        self.table[state as usize + DEPTH] = self.depth(parent) as u32 + 1;
        self.link(state, suffix);
        state
    }

    fn link(&mut self, state: State, suffix: State) {
        let next = std::mem::replace(&mut self.links_mut(suffix).first, state);
        if next != NONE {
            self.links_mut(next).previous = state;
        }
        let links = self.links_mut(state);
        (links.suffix, links.next, links.previous) = (suffix, next, NONE);
    }

    fn unlink(&mut self, state: State) {
        let Links { suffix, next, previous, .. } = *self.links(state);
        match previous {
            NONE => self.links_mut(suffix).first = next,
            _ => self.links_mut(previous).next = next,
        }
        if next != NONE {
            self.links_mut(next).previous = previous;
        }
    }
}
