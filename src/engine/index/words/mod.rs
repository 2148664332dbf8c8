//! Words: an index automaton for rewriting, and sweeps over the rules for their overlaps.
//!
//! A sweep examines the overlaps up to a bound on their length, and the next sweep raises the
//! bound. An equation much longer than the bound waits for it, since it will probably have
//! shrunk or joined by then.

mod automaton;
mod overlaps;
mod system;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::overlaps::{Covered, Walker};
use self::system::{Tape, WordSystem};
use super::Index;
use crate::algebra::{Exhausted, Expr, Letter, Overlap, Rule, RuleId, Step};
use crate::engine::queue::{Pair, Screening};
use crate::engine::state::State;
use crate::log::Skip;

pub(crate) fn knob(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// Up to this many rules, right sides are reduced at once, as a reader would expect.
const SMALL_SYSTEM: usize = 200;
/// A batch with fewer rules than this is not worth sharing between threads.
const SHARED_BATCH: usize = 64;
const PIECE: usize = 16;

pub(super) struct WordIndex {
    system: WordSystem,
    letters: usize,
    /// In number order; may still hold rules that are gone.
    ids: Vec<RuleId>,
    live: usize,
    covered: Vec<Covered>,
    /// The rules that this sweep has yet to visit, the shortest last.
    sweep: Vec<RuleId>,
    bound: usize,
    stride: usize,
    made_in_sweep: usize,
    made_since_tidying: usize,
    /// The size of the system when it was last packed afresh.
    packed_size: usize,
    tape: Tape,
    walker: Walker,
    k: [usize; 4],
}

impl WordIndex {
    pub(super) fn new(letters: usize) -> Self {
        Self {
            system: WordSystem::new(letters),
            letters,
            ids: Vec::new(),
            live: 0,
            covered: Vec::new(),
            sweep: Vec::new(),
            bound: 0,
            stride: 1,
            made_in_sweep: 0,
            made_since_tidying: 0,
            packed_size: 0,
            tape: Tape::default(),
            walker: Walker::default(),
            k: [knob("KA", 16), knob("KB", 32), knob("KC", 16), knob("KD", 0)],
        }
    }

    fn newest(&self) -> RuleId {
        self.ids.last().copied().unwrap_or(0)
    }

    fn is_due(&self, score: usize) -> bool {
        score * 10 <= self.bound * self.k[0]
    }

    /// Starts a sweep, unless every overlap has been examined.
    fn begin_sweep(&mut self, state: &State, least_score: Option<usize>) -> Result<bool, Exhausted> {
        self.ids.retain(|&id| self.system.is_live(id));
        state.fuel.spend(self.ids.len())?;
        let newest = self.newest();
        let is_done = |covered: &Covered| covered.length == Covered::ALL && covered.newest >= newest;
        self.sweep = self.ids.iter().copied().filter(|&id| !is_done(&self.covered[id as usize])).collect();
        if self.sweep.is_empty() {
            self.bound = self.bound.max(least_score.unwrap_or(0) * 10 / self.k[0]);
            return Ok(false);
        }
        // When a sweep finds little, the next one reaches further.
        self.stride = if self.made_in_sweep * self.k[2] < self.live { 2 * self.stride } else { 1 };
        self.made_in_sweep = 0;
        self.bound = (self.bound + self.stride).min(Covered::ALL as usize / 2);
        self.stride = self.stride.min(self.bound);
        let length = |id: &RuleId| self.system.rules[*id as usize].left_length as usize;
        self.sweep.retain(|id| length(id) < self.bound);
        self.sweep.sort_unstable_by_key(|id| std::cmp::Reverse((length(id), *id)));
        if std::env::var("KV").is_ok() {
            eprintln!(
                "bound {} live {} made {} pairs {} states {} work {}",
                self.bound,
                self.live,
                state.counts.rules_made,
                state.counts.pairs,
                self.system.automaton.state_count(),
                state.fuel.spent() >> 20
            );
        }
        Ok(true)
    }

    /// Builds the automaton afresh once it is mostly the remains of rules that are gone.
    fn repack(&mut self, state: &State) -> Result<(), Exhausted> {
        let size = |system: &WordSystem| system.stored_letters();
        self.packed_size = self
            .ids
            .iter()
            .filter(|&&id| self.system.is_live(id))
            .map(|&id| self.system.left(id).len() + self.system.right_backwards(id).len())
            .sum();
        if size(&self.system) > 2 * self.packed_size + 4096 {
            self.ids.retain(|&id| self.system.is_live(id));
            let mut by_word = self.ids.clone();
            by_word.sort_unstable_by_key(|&id| self.system.left(id).len());
            self.system = WordSystem::new(self.letters);
            for id in by_word {
                let equation = &state.rules[id].equation;
                self.system.insert(id, equation.lhs.letters(), equation.rhs.letters())?;
            }
        }
        Ok(())
    }

    fn examine(
        &mut self,
        state: &State,
        batch: &[RuleId],
        screening: &mut Screening,
    ) -> Result<(), Exhausted> {
        let wanted = Covered { length: self.bound as u32, newest: self.newest(), found: 0 };
        let (system, covered) = (&self.system, &mut self.covered);
        if batch.len() < SHARED_BATCH {
            for &id in batch {
                covered[id as usize] = self.walker.examine(
                    system,
                    id,
                    (covered[id as usize], wanted),
                    &state.fuel,
                    screening,
                )?;
            }
            return Ok(());
        }
        let (budget, lists_pairs) = (state.budget, screening.listed.is_some());
        let examine_piece = |walker: &mut Walker, piece: &[RuleId]| {
            let (fuel, mut screening) = (budget.fuel(), Screening::new(lists_pairs));
            let examine = |&id: &RuleId| {
                walker.examine(system, id, (covered[id as usize], wanted), &fuel, &mut screening)
            };
            let now_covered: Vec<Covered> = piece.iter().map(examine).collect::<Result<_, _>>()?;
            Ok((now_covered, screening, fuel.spent()))
        };
        let results: Vec<_> = batch
            .par_chunks(PIECE)
            .map_init(Walker::default, examine_piece)
            .collect::<Result<_, Exhausted>>()?;
        for (piece, (now_covered, found, work)) in batch.chunks(PIECE).zip(results) {
            piece.iter().zip(now_covered).for_each(|(&id, now)| covered[id as usize] = now);
            screening.append(found);
            state.fuel.spend(work as usize)?;
        }
        Ok(())
    }
}

impl Index for WordIndex {
    fn insert(&mut self, state: &State, rule: &Rule) -> Result<Vec<RuleId>, Exhausted> {
        state.fuel.spend(16 * rule.equation.size())?;
        let overtaken =
            self.system.insert(rule.id, rule.equation.lhs.letters(), rule.equation.rhs.letters())?;
        self.ids.push(rule.id);
        self.covered.resize(rule.id as usize + 1, Covered::default());
        self.live = self.live + 1 - overtaken.len();
        self.made_in_sweep += 1;
        self.made_since_tidying += 1;
        Ok(overtaken)
    }

    fn stale_right_sides(&mut self, state: &State, newest: Option<RuleId>) -> Result<Vec<RuleId>, Exhausted> {
        if newest.is_some() && self.live > SMALL_SYSTEM && self.made_since_tidying * 4 < self.live {
            return Ok(Vec::new());
        }
        self.made_since_tidying = 0;
        self.ids.retain(|&id| self.system.is_live(id));
        self.repack(state)?;
        state.fuel.spend(self.packed_size / 2)?;
        let is_stale =
            |&id: &RuleId| self.system.is_reducible(self.system.right_backwards(id).iter().rev().copied());
        Ok(self.ids.iter().copied().filter(is_stale).collect())
    }

    fn restate(&mut self, _: &State, rule: &Rule) {
        self.system.store(rule.id, rule.equation.lhs.letters(), rule.equation.rhs.letters());
    }

    fn normalize(
        &mut self,
        state: &State,
        expr: &mut Expr,
        trace: Option<&mut Vec<Step>>,
    ) -> Result<(), Exhausted> {
        let Expr::Word(word) = expr else { return Ok(()) };
        self.tape.unread.clear();
        self.tape.unread.extend(word.iter().rev());
        match trace {
            Some(trace) => {
                self.system.reduce(&mut self.tape, &state.fuel, |id, at| trace.push(Step::forward(id, at)))?
            }
            None => self.system.reduce(&mut self.tape, &state.fuel, |_, _| {})?,
        }
        word.clone_from(&self.tape.read);
        Ok(())
    }

    fn screen(
        &mut self,
        state: &State,
        least_score: Option<usize>,
        screening: &mut Screening,
    ) -> Result<bool, Exhausted> {
        if least_score.is_some_and(|score| self.is_due(score)) {
            return Ok(false);
        }
        if self.sweep.is_empty() {
            return self.begin_sweep(state, least_score);
        }
        let size = (1 + self.live / self.k[1]).min(self.sweep.len()).min(4096);
        let mut batch = self.sweep.split_off(self.sweep.len() - size);
        batch.retain(|&id| self.system.is_live(id));
        batch.reverse();
        self.examine(state, &batch, screening).map(|()| true)
    }

    fn overlap(&self, _: &State, pair: Pair) -> Result<Overlap, Exhausted> {
        let peak = [&self.system.left(pair.outer)[..pair.at as usize], self.system.left(pair.inner)].concat();
        Ok(Overlap {
            peak: Expr::Word(peak),
            inner: Step::forward(pair.inner, pair.at as usize),
            outer: Step::forward(pair.outer, 0),
        })
    }

    fn unformed_pairs(&self, _: &State, screening: &mut Screening) {
        let ids = || self.ids.iter().copied().filter(|&id| self.system.is_live(id));
        let automaton = &self.system.automaton;
        let mut starting_with: FxHashMap<automaton::State, Vec<RuleId>> = FxHashMap::default();
        for id in ids() {
            self.system.left(id).iter().fold(automaton::START, |state, &letter: &Letter| {
                starting_with.entry(state).or_default().push(id);
                automaton.next(state, letter)
            });
        }
        for outer in ids() {
            let left = self.system.left(outer);
            let first = automaton.suffix(self.system.rules[outer as usize].state);
            let suffixes = std::iter::successors(Some(first), |&state| {
                (state != automaton::START).then(|| automaton.suffix(state))
            });
            let overlaps = suffixes
                .filter(|&state| state != automaton::START)
                .filter_map(|state| Some((state, starting_with.get(&state)?)));
            if screening.listed.is_none() {
                let all: usize = overlaps.map(|(_, inners)| inners.len()).sum();
                screening.skipped += (all as u64).saturating_sub(self.covered[outer as usize].found.into());
                continue;
            }
            for (state, inners) in overlaps {
                let at = left.len() - automaton.depth(state);
                for &inner in inners {
                    let inside = left[1..at].iter().chain(self.system.left(inner)).copied();
                    if self.system.is_reducible(inside.take(at + self.system.left(inner).len() - 2)) {
                        screening.skip(Pair::new(inner, outer, at), Skip::Composite);
                    }
                }
            }
        }
    }

    fn bytes(&self) -> usize {
        self.system.bytes() + size_of_val(&self.covered[..])
    }
}
