//! The account of a run.

use std::collections::BTreeSet;

use askama::Template;

use crate::log::{Counts, Outcome, Source};
use crate::proof::FactId;
use crate::report::history::Entry;
use crate::report::pen::Pen;

/// Knuth and Bendix's efficiency rating: the share of derived rules that the answer descends from.
pub(super) struct Rating {
    pub useful: usize,
    pub derived: usize,
    /// The others, if they are few.
    pub fruitless: String,
}

impl Rating {
    pub(super) fn of(pen: &Pen) -> Self {
        let graph = &pen.history.graph;
        let made = pen
            .history
            .entries
            .iter()
            .filter_map(|entry| if let Entry::Made(fact) = entry { Some(*fact) } else { None });
        let derived = made.filter(|&fact| !matches!(graph[fact].proof.source, Source::Axiom(_)));
        let (useful, fruitless): (BTreeSet<FactId>, BTreeSet<FactId>) =
            derived.partition(|&fact| pen.plan.is_useful(fact));
        let derived = useful.len() + fruitless.len();
        Self {
            useful: useful.len(),
            derived,
            fruitless: if fruitless.len() <= 12 { pen.links(fruitless) } else { String::new() },
        }
    }

    pub(super) fn percent(&self) -> usize {
        (200 * self.useful / self.derived.max(1)).div_ceil(2)
    }
}

#[derive(Template)]
#[template(path = "sections/account.md")]
pub(super) struct Account<'p> {
    pen: &'p Pen<'p>,
    counts: Option<Counts>,
    kept: usize,
    rating: Rating,
    stopped_at_goals: bool,
}

impl<'p> Account<'p> {
    pub(super) fn new(pen: &'p Pen<'p>) -> Self {
        let history = pen.history;
        Self {
            pen,
            counts: history.end.as_ref().map(|end| end.counts),
            kept: history.kernel.live().count(),
            rating: Rating::of(pen),
            stopped_at_goals: history.outcome() == Some(Outcome::Proved),
        }
    }
}
