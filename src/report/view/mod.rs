//! Typed views of a history, one for each template, and the order in which a report has them.

mod account;
mod answer;
mod elements;
mod erratum;
mod listing;
mod narrative;
mod order;
mod problem;
mod proofs;
mod working;

use std::collections::BTreeSet;

use askama::Template;

pub(super) use self::elements::Elements;
use self::proofs::GoalProof;
pub(super) use self::proofs::lemma_anchor;
use super::history::History;
use super::pen::Pen;
use crate::problem::Style;
use crate::proof::{FactId, WORK_PER_PROOF};

/// What is worked out from a history once, for both media.
pub(super) struct Analysis {
    /// By goal; `None` unless it was proved.
    pub proofs: Vec<Option<GoalProof>>,
    pub elements: Option<Elements>,
}

impl Analysis {
    pub(super) fn of(history: &History) -> Self {
        // Half the work is left for the rest of the report.
        let proofs = history.fuel.share(history.fuel.left() / 2, |fuel| {
            let proof = |verdict| fuel.share(WORK_PER_PROOF, |fuel| GoalProof::of(history, verdict, fuel));
            history.verdicts.iter().map(proof).collect()
        });
        Self { proofs, elements: Elements::of(history) }
    }
}

/// A stretch of a report that stays together on one page.
pub(super) struct Part {
    pub markdown: String,
    /// What it is a part of, if it may leave the first page.
    pub movable: Option<&'static str>,
    pub cited: BTreeSet<FactId>,
}

/// The parts of a report, as they are added.
struct Parts<'p> {
    pen: &'p Pen<'p>,
    parts: Vec<Part>,
}

impl Parts<'_> {
    fn add(&mut self, movable: Option<&'static str>, view: &impl Template) -> askama::Result<()> {
        let markdown = view.render()?;
        self.parts.push(Part { markdown, movable, cited: self.pen.cited.take() });
        Ok(())
    }
}

pub(super) fn parts<'p>(pen: &'p Pen<'p>, analysis: &Analysis) -> askama::Result<Vec<Part>> {
    let mut parts = Parts { pen, parts: Vec::new() };
    parts.add(None, &answer::Head::new(pen))?;
    if let Some(erratum) = erratum::Erratum::new(pen) {
        parts.add(None, &erratum)?;
    }
    parts.add(None, &answer::Answer::new(pen))?;
    parts.add(None, &problem::Statement::new(pen))?;
    parts.add(None, &narrative::RunOpening::new(pen))?;
    if pen.style != Style::Narrative {
        listing::add(&mut parts)?;
    }
    narrative::add(&mut parts)?;
    proofs::add(&mut parts, &analysis.proofs)?;
    if let Some(elements) = &analysis.elements {
        parts.add(None, &elements.view(pen))?;
    }
    parts.add(None, &account::Account::new(pen))?;
    answer::add_all_rules(&mut parts)?;
    Ok(parts.parts)
}
