//! Accounting for the composite overlaps, which the walk through the automaton never meets.

use rustc_hash::FxHashMap;

use super::automaton::{START, State};
use super::overlaps::{Depth, Visit, Walk};
use super::system::WordSystem;
use crate::algebra::{Exhausted, Fuel, RuleId};
use crate::engine::queue::{Pair, Screening};
use crate::log::Skip;

/// Lists or counts the composite overlaps among the live rules.
pub(super) fn account(system: &WordSystem, fuel: &Fuel, screening: &mut Screening) -> Result<(), Exhausted> {
    let automaton = &system.automaton;
    // In dictionary order, the rules that begin with one state stand together.
    let mut sorted: Vec<RuleId> = system.live().collect();
    sorted.sort_unstable_by_key(|&id| system.left(id));
    let mut beginning_with: FxHashMap<State, &[RuleId]> = FxHashMap::default();
    let (mut walk, mut primes) = (Walk::default(), Vec::new());
    for outer in system.live() {
        primes.clear();
        walk.overlaps(system, Visit { outer, seen: 0, depth: Depth::Any }, fuel, |pair, _| {
            primes.push((pair.inner, pair.at as usize));
            Ok(())
        })?;
        let (left, mut state, mut all) = (system.left(outer), automaton.suffix(system.state(outer)), 0);
        while state != START {
            let at = left.len() - automaton.depth(state);
            let inners = *beginning_with.entry(state).or_insert_with(|| {
                let rest = &sorted[sorted.partition_point(|&id| system.left(id) < &left[at..])..];
                &rest[..rest.partition_point(|&id| system.left(id).starts_with(&left[at..]))]
            });
            all += inners.len();
            if screening.listed.is_some() {
                let composite = inners.iter().filter(|&&inner| !primes.contains(&(inner, at)));
                composite.for_each(|&inner| screening.skip(Pair::new(inner, outer, at), Skip::Composite));
            }
            state = automaton.suffix(state);
        }
        if screening.listed.is_none() {
            screening.skipped += (all - primes.len()) as u64;
        }
    }
    Ok(())
}
