//! Accounting for the composite overlaps, which the walk through the automaton never meets.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::automaton::{START, State};
use super::overlaps::{Depth, Visit, Walk};
use super::system::WordSystem;
use crate::algebra::{Exhausted, Fuel, RuleId};
use crate::engine::queue::{FormedPairs, Pair};
use crate::log::Skip;

/// Lists or counts the composite overlaps among the live rules.
pub(super) fn account(system: &WordSystem, fuel: &Fuel, formed: &mut FormedPairs) -> Result<(), Exhausted> {
    let automaton = &system.automaton;
    // In dictionary order, the rules that begin with one state stand together.
    let mut sorted: Vec<RuleId> = system.live().collect();
    sorted.sort_unstable_by_key(|&id| system.left(id));
    let mut beginning_with: FxHashMap<State, Range<usize>> = FxHashMap::default();
    for (place, &id) in sorted.iter().enumerate() {
        system.left(id).iter().fold(START, |state, &letter| {
            let prefix = automaton.next(state, letter);
            beginning_with.entry(prefix).or_insert(place..place).end += 1;
            prefix
        });
    }
    let (mut walk, mut primes) = (Walk::default(), Vec::new());
    for outer in system.live() {
        primes.clear();
        walk.overlaps(system, Visit { outer, seen: None, depth: Depth::Any }, fuel, |pair, _| {
            primes.push((pair.inner, pair.at as usize));
            Ok(())
        })?;
        primes.sort_unstable();
        let (left, mut state, mut all) = (system.left(outer), automaton.suffix(system.state(outer)), 0);
        while state != START {
            let at = left.len() - automaton.depth(state);
            let inners = &sorted[beginning_with.get(&state).cloned().unwrap_or_default()];
            all += inners.len();
            if formed.listed.is_some() {
                let composite = inners.iter().filter(|&&inner| primes.binary_search(&(inner, at)).is_err());
                composite.for_each(|&inner| formed.skip(Pair::new(inner, outer, at), Skip::Composite));
            }
            state = automaton.suffix(state);
        }
        if formed.listed.is_none() {
            formed.skipped += (all - primes.len()) as u64;
        }
    }
    Ok(())
}
