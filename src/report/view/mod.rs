//! The views, which turn a run's history into typed documents, and the order in which a report has them.

mod account;
mod answer;
mod builder;
mod context;
mod elements;
mod erratum;
mod listing;
mod narrative;
mod order;
mod problem;
mod proofs;
mod styles;
mod working;

use std::iter::once_with;

pub(super) use self::builder::{Movable, Part};
pub(super) use self::context::Context;
use self::styles::{Settings, settings};
use super::analysis::Analysis;
use super::chapters::Plan;
use super::figure::Figures;
use super::history::History;
use crate::problem::Style;

pub(super) struct Views<'r> {
    pub context: Context<'r>,
    style: Settings,
}

impl<'r> Views<'r> {
    pub(super) fn new(
        history: &'r History,
        plan: &'r Plan,
        analysis: &'r Analysis,
        figures: &'r Figures,
        style: Style,
    ) -> Self {
        let style = settings(style);
        Self { context: Context { history, plan, analysis, figures, numbering: style.numbering }, style }
    }

    /// The whole report. A long one is built a part at a time, so that it is never all in memory.
    pub(super) fn parts(&self) -> impl Iterator<Item = Part<'r>> {
        let (context, listing) = (self.context, self.style.listing);
        let front = [
            Some(Part::of(context, answer::Head::new)),
            erratum::part(context),
            Some(Part::of(context, answer::Answer::new)),
            Some(Part::of(context, problem::Statement::new)),
            Some(Part::of(context, narrative::RunOpening::new)),
        ];
        let chapters = context
            .plan
            .chapters
            .iter()
            .map(move |chapter| narrative::chapter(context, chapter, listing.is_some()));
        (front.into_iter().flatten())
            .chain(listing.into_iter().flat_map(move |listing| listing.parts(context)))
            .chain(once_with(move || narrative::opening(context, listing.is_some())))
            .chain(chapters)
            .chain(proofs::heading(context))
            .chain((0..context.history.verdicts.len()).flat_map(move |goal| proofs::goal(context, goal)))
            .chain(elements::part(context))
            .chain(once_with(move || Part::of(context, account::Account::new)))
            .chain(answer::all_rules(context))
    }
}
