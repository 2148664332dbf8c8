//! Events that wait to be written.
//!
//! A run on words makes a rule in microseconds. Holding five small vectors for each, and freeing
//! them by the thousand, would take a third as long again. So their contents are copied into two
//! large ones, and the allocator can reuse the small ones at once.

use std::borrow::Cow;

use super::event::{Derivation, Event, Fate, Source};
use crate::algebra::{Equation, Expr, Rule, RuleId, Step, Word};

#[derive(Default)]
pub(crate) struct Batch {
    /// With whether their words and chains have been taken out.
    events: Vec<(Event, bool)>,
    /// Of each word and chain that was taken out.
    lengths: Vec<usize>,
    letters: Word,
    /// The rule, whether it goes backwards, and the position.
    steps: Vec<(RuleId, bool, u32)>,
}

/// The words and the two chains of an event that makes or restates a rule on words.
fn parts(event: &mut Event) -> Option<(impl Iterator<Item = &mut Word>, [&mut Vec<Step>; 2])> {
    let (source, left, right, rule) = match event {
        Event::Derived { proof: Derivation { source, left, right }, fate: Fate::Kept(rule) } => {
            (Some(source), left, right, rule)
        }
        Event::Simplified { left, right, rule } => (None, left, right, rule),
        _ => return None,
    };
    let Rule { equation: Equation { lhs: Expr::Word(lhs), rhs: Expr::Word(rhs) }, .. } = rule else {
        return None;
    };
    let peak = match source {
        Some(Source::Overlap(Expr::Word(peak))) => Some(peak),
        _ => None,
    };
    Some(([lhs, rhs].into_iter().chain(peak), [left, right]))
}

impl Batch {
    pub(crate) fn push(&mut self, mut event: Event) {
        let taken_out = parts(&mut event).map(|(words, chains)| {
            for word in words.map(std::mem::take) {
                self.lengths.push(word.len());
                self.letters.extend(word);
            }
            for chain in chains.map(std::mem::take) {
                self.lengths.push(chain.len());
                self.steps.extend(chain.iter().map(|step| (step.rule, step.back, step.at)));
            }
        });
        self.events.push((event, taken_out.is_some()));
    }

    pub(crate) fn len(&self) -> usize {
        self.events.len()
    }

    /// Keeps the memory.
    pub(crate) fn clear(&mut self) {
        self.events.clear();
        self.lengths.clear();
        self.letters.clear();
        self.steps.clear();
    }

    /// The events as they were pushed.
    pub(crate) fn iter(&self) -> impl Iterator<Item = Cow<'_, Event>> {
        let (mut lengths, mut letters, mut steps) =
            (self.lengths.iter(), self.letters.iter(), self.steps.iter());
        self.events.iter().map(move |(event, is_emptied)| {
            let mut event = Cow::Borrowed(event);
            if *is_emptied && let Some((words, chains)) = parts(event.to_mut()) {
                for (word, &length) in words.zip(&mut lengths) {
                    word.extend(letters.by_ref().take(length));
                }
                for (chain, &length) in chains.into_iter().zip(&mut lengths) {
                    let step = |&(rule, back, at)| Step { rule, back, at, with: Vec::new() };
                    chain.extend(steps.by_ref().take(length).map(step));
                }
            }
            event
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_come_out_as_they_went_in() {
        let word = |length: u16| Expr::Word((0..length).collect());
        let chain = |length| {
            Vec::from_iter(
                (0..length).map(|at| Step { back: at == 1, ..Step::forward(RuleId::at_index(at), at) }),
            )
        };
        let rule = |lhs, rhs| Rule { id: RuleId::FIRST, equation: Equation::new(lhs, rhs), directed: true };
        let kept = |source, rule| Event::Derived {
            proof: Derivation { source, left: chain(3), right: chain(0) },
            fate: Fate::Kept(rule),
        };
        let events = [
            kept(Source::Axiom(0), rule(word(2), word(0))),
            Event::Iteration { number: 1, waiting: 2 },
            kept(Source::Overlap(word(5)), rule(word(4), word(1))),
            kept(Source::Axiom(1), rule(Expr::Monomial(vec![2]), Expr::Monomial(vec![0]))),
            Event::Simplified { left: chain(0), right: chain(2), rule: rule(word(3), word(2)) },
        ];
        let mut batch = Batch::default();
        for first in 0..events.len() {
            batch.clear();
            events[first..].iter().for_each(|event| batch.push(event.clone()));
            assert_eq!(format!("{:?}", Vec::from_iter(batch.iter())), format!("{:?}", &events[first..]));
        }
    }
}
