//! The author's conclusion.

use askama::Template;

use super::builder::Part;
use super::context::Context;
use crate::document::{Block, Sign, Slot};

#[derive(Template)]
#[template(path = "sections/conclusion.md")]
struct Conclusion {
    /// The remarks on rules that the run never made, each with its rule.
    unplaced: Vec<(Slot, Slot)>,
    text: Slot,
}

pub(super) fn part(context: Context<'_>) -> Option<Part<'_>> {
    let problem = context.problem();
    let unplaced = || problem.remarks.iter().zip(&context.plan.remarked).filter(|(_, fact)| fact.is_none());
    (!problem.conclusion.is_empty() || unplaced().next().is_some()).then(|| {
        Part::of(context, |builder| Conclusion {
            unplaced: unplaced()
                .map(|(remark, _)| {
                    (
                        builder.relation(&remark.equation, Sign::Equals),
                        builder.slots.block(Block::Notes(&remark.text)),
                    )
                })
                .collect(),
            text: builder.slots.block(Block::Notes(&problem.conclusion)),
        })
    })
}
