//! The prime overlaps of one rule, found by walking the automaton.
//!
//! Start in the state of the rule's left side less its first letter, and read on. The first match
//! that still reaches back into that left side is an overlap with nothing reducible inside. Every
//! other overlap is composite, and joins if these do (Kapur, Musser and Narendran).

use super::automaton::State;
use super::system::WordSystem;
use super::tape::Tape;
use crate::algebra::{Exhausted, Fuel, Letter, RuleId, Word};
use crate::engine::queue::{FormedPairs, Pair};

/// A pair that grows to more than this many times its critical word is put off unreduced.
const MOST_SWELLING: usize = 6;

/// Which overlaps of a rule to look at.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub outer: RuleId,
    /// Only those with rules after this one.
    pub seen: Option<RuleId>,
    pub depth: Depth,
}

/// An overlap is deep if the two left sides share at least a third of the shorter one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Deep,
    Shallow,
    Any,
}

#[derive(Default)]
pub(super) struct Walk {
    extension: Word,
    unvisited: Vec<(State, u32, Letter)>,
}

impl Walk {
    /// Finds prime overlaps. Each comes with the letters by which
    /// its critical word goes on beyond the outer left side.
    pub(super) fn overlaps(
        &mut self,
        system: &WordSystem,
        Visit { outer, seen, depth }: Visit,
        fuel: &Fuel,
        mut visit: impl FnMut(Pair, &[Letter]) -> Result<(), Exhausted>,
    ) -> Result<(), Exhausted> {
        let automaton = &system.automaton;
        let length = system.left(outer).len();
        let shortest_inner = system.shortest_after(seen);
        // What the left sides must share, if the inner one goes on for at least `added` letters more.
        let fewest_shared = |added: usize| match depth {
            Depth::Deep => length.div_ceil(3).min(shortest_inner.div_ceil(3).max(added.div_ceil(2))).max(1),
            Depth::Shallow | Depth::Any => 1,
        };
        self.unvisited.clear();
        self.unvisited.push((automaton.suffix(system.state(outer)), 0, 0));
        // Looking for newer rules misses the cache, and seldom ends a walk that has only one way on.
        let mut is_only_way = false;
        while let Some((state, added, letter)) = self.unvisited.pop() {
            let is_after_fork = !std::mem::take(&mut is_only_way);
            let added = added as usize;
            self.extension.truncate(added.saturating_sub(1));
            self.extension.extend((added > 0).then_some(letter));
            let is_deep = |shared: usize, added: usize| 3 * shared >= length.min(shared + added);
            if let Some(inner) = automaton.matched(state) {
                let shared = system.left(inner).len().saturating_sub(added);
                if Some(inner) > seen
                    && shared > 0
                    && (depth == Depth::Any || (depth == Depth::Deep) == is_deep(shared, added))
                {
                    visit(Pair::new(inner, outer, length - shared), &self.extension)?;
                }
            } else if !is_after_fork
                || automaton.leads_to_newer(state, added + fewest_shared(added + 1), seen)
            {
                let before = self.unvisited.len();
                let least_depth = added + 1 + fewest_shared(added + 1);
                fuel.spend(2 + automaton.moves(state).len() / 2)?;
                for (&next, letter) in automaton.moves(state).iter().zip(0..) {
                    if automaton.depth(next) >= least_depth {
                        self.unvisited.push((next, added as u32 + 1, letter));
                    }
                }
                is_only_way = self.unvisited.len() == before + 1;
            }
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct PairReducer {
    walk: Walk,
    tapes: [Tape; 2],
    /// Every pair of a rule starts with a part of its left side on one side, and with its right
    /// side on the other, so those are read just once.
    openings: [Tape; 2],
}

impl PairReducer {
    pub(super) fn form_pairs(
        &mut self,
        system: &WordSystem,
        visit: Visit,
        fuel: &Fuel,
        formed: &mut FormedPairs,
    ) -> Result<(), Exhausted> {
        let Self { walk, tapes: [left, right], openings } = self;
        let mut is_opened = false;
        let outer = visit.outer;
        walk.overlaps(system, visit, fuel, |pair, extension| {
            let outer_right = system.right_in_place(outer);
            if !std::mem::replace(&mut is_opened, true) {
                openings[0].read_irreducible(&system.automaton, system.left(outer).iter().copied());
                openings[1]
                    .read_irreducible(&system.automaton, system.right_backwards(outer).iter().rev().copied());
            }
            left.start_as(&openings[0], pair.at as usize);
            left.prepend_backwards(system.right_in_place(pair.inner));
            let opened = openings[1].read().len();
            right.start_as(&openings[1], opened);
            right.prepend(extension);
            right.prepend_backwards((outer_right.0, outer_right.1 - opened));
            judge(system, pair, [left, right], fuel, formed)
        })
    }

    pub(super) fn rescore(
        &mut self,
        system: &WordSystem,
        pair: Pair,
        fuel: &Fuel,
        formed: &mut FormedPairs,
    ) -> Result<(), Exhausted> {
        system.load(pair, &mut self.tapes);
        let [left, right] = &mut self.tapes;
        judge(system, pair, [left, right], fuel, formed)
    }
}

/// Reduces the two sides of a pair, which are ready on their tapes.
#[inline]
fn judge(
    system: &WordSystem,
    pair: Pair,
    [left, right]: [&mut Tape; 2],
    fuel: &Fuel,
    formed: &mut FormedPairs,
) -> Result<(), Exhausted> {
    let longest =
        MOST_SWELLING * (1 + pair.at as usize + system.left(pair.inner).len()) + left.len() + right.len();
    if !system.reduce(left, longest, fuel, |_, _| Ok(()))?
        || !system.reduce(right, longest, fuel, |_, _| Ok(()))?
    {
        formed.waiting.push((2 * longest, pair));
    } else if left.read() == right.read() {
        formed.join(pair);
    } else {
        formed.waiting.push((system.score(left.read(), right.read()), pair));
    }
    Ok(())
}
