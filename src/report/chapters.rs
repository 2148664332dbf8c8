//! What a report tells: every iteration of a short run, or chapters of a long one.

use std::ops::Range;

use super::story::{Entry, Story};
use super::typeset::{LONGEST_CHAIN, LONGEST_FORMULA};
use crate::log::Source;
use crate::proof::FactId;

const SHORT_ITERATIONS: usize = 45;
const SHORT_FACTS: usize = 160;
const CHAPTERS: usize = 30;
/// A chapter tells rules up to this number, and up to about this many symbols of chains.
const TOLD_RULES: usize = 20;
const TOLD_SYMBOLS: usize = 12_000;

pub(super) struct Chapter {
    /// 0 for the axioms.
    pub number: usize,
    pub iterations: Range<usize>,
    /// A last iteration that only confirms that nothing is left to do has no figure.
    pub has_figure: bool,
}

pub(super) struct Plan {
    pub is_long: bool,
    pub chapters: Vec<Chapter>,
    /// By fact: whether its derivation is shown, and whether the answer descends from it.
    told: Vec<bool>,
    useful: Vec<bool>,
}

/// Roughly the symbols that it takes to show a fact's derivation.
fn cost(story: &Story, fact: FactId) -> usize {
    let fact = &story.graph[fact];
    let size = match &fact.proof.source {
        Source::Overlap(peak) => peak.size(),
        _ => fact.rule.equation.size(),
    };
    let rows = fact.proof.left.len().min(LONGEST_CHAIN) + fact.proof.right.len().min(LONGEST_CHAIN) + 6;
    rows * (10 + size.min(LONGEST_FORMULA))
}

impl Plan {
    pub(super) fn of(story: &Story) -> Self {
        let mut useful = vec![false; story.graph.len()];
        story.graph.ancestry(story.answer_facts()).into_iter().for_each(|fact| useful[fact as usize] = true);
        let iterations = story.iterations.len() - 1;
        let is_long = iterations > SHORT_ITERATIONS
            || story.graph.len() > SHORT_FACTS
            || (0..story.graph.len() as FactId).map(|fact| cost(story, fact)).sum::<usize>()
                > 8 * TOLD_SYMBOLS;
        let count = if is_long { iterations.min(CHAPTERS) } else { iterations };
        let boundary = |chapter: usize| 1 + chapter * iterations / count;
        let ranges =
            std::iter::once(0..1).chain((0..count).map(|chapter| boundary(chapter)..boundary(chapter + 1)));
        let mut plan =
            Self { is_long, chapters: Vec::new(), told: vec![!is_long; story.graph.len()], useful };
        for (number, iterations) in ranges.enumerate() {
            let entries = story.entries_of(&iterations);
            let changes = entries.iter().any(|entry| {
                !matches!(entry, Entry::Examined(..) | Entry::Skipped { .. } | Entry::Proved(_))
            });
            if is_long {
                plan.choose(story, entries, number == 0);
            }
            plan.chapters.push(Chapter {
                number,
                iterations,
                has_figure: number == 1 || (number > 0 && (changes || number < count)),
            });
        }
        plan
    }

    fn choose(&mut self, story: &Story, entries: &[Entry], are_axioms: bool) {
        let facts = entries.iter().filter_map(|entry| match entry {
            Entry::Made(fact) | Entry::Simplified(fact) => Some(*fact),
            _ => None,
        });
        let wanted: Vec<FactId> = facts.filter(|&fact| are_axioms || self.is_useful(fact)).collect();
        let mut symbols = 0;
        for fact in wanted.into_iter().take(if are_axioms { 5 * TOLD_RULES } else { TOLD_RULES }) {
            self.told[fact as usize] = symbols < TOLD_SYMBOLS;
            symbols += cost(story, fact);
        }
    }

    pub(super) fn tells(&self, fact: FactId) -> bool {
        self.told[fact as usize]
    }

    pub(super) fn is_useful(&self, fact: FactId) -> bool {
        self.useful[fact as usize]
    }

    /// The place where a fact is told, or else the chapter in which it was made.
    pub(super) fn anchor(&self, story: &Story, fact: FactId) -> String {
        match story.graph[fact].proof.source {
            _ if !self.tells(fact) => {
                let born = story.lives[fact as usize].born;
                format!(
                    "iteration-{}",
                    self.chapters.partition_point(|chapter| chapter.iterations.end <= born)
                )
            }
            Source::Rule(old) if story.graph[old].rule.id == story.graph[fact].rule.id => {
                format!("rule-{}-{fact}", story.graph[fact].rule.id)
            }
            _ => format!("rule-{}", story.graph[fact].rule.id),
        }
    }
}
