//! All that a report is made from, worked out once.

use std::io::BufRead;

use super::analysis::Analysis;
use super::chapters::Plan;
use super::digest::Digest;
use super::figure::Figures;
use super::history::History;
use super::pages;
use super::view::{Excerpt, Views};
use crate::algebra::{Cancel, Fuel};
use crate::document::{Block, Document};
use crate::host::Host;
use crate::host::folder::Files;
use crate::log::{GoalStatus, LogError};
use crate::problem::Style;
use crate::proof::{Context, Proof};

pub(crate) struct Material {
    history: History,
    plan: Plan,
    analysis: Analysis,
    figures: Figures,
    style: Style,
}

impl Material {
    /// `style` overrides the problem's.
    pub(crate) fn read(
        log: impl BufRead,
        style: Option<Style>,
        shortening: u64,
        host: &dyn Host,
        cancel: Cancel,
    ) -> Result<Self, LogError> {
        let history = History::read(log, cancel)?;
        let (plan, analysis) = (Plan::of(&history), Analysis::of(&history, shortening));
        let figures = Figures::draw(&history, &plan, &analysis, host, "");
        Ok(Self { style: style.unwrap_or(history.kernel.problem.style), history, plan, analysis, figures })
    }

    /// For a document, which makes its own proofs. There are figures only if there is a host to
    /// lay them out, and their files get the prefix beside it.
    pub(crate) fn for_excerpts(
        log: impl BufRead,
        figures: Option<(&dyn Host, &str)>,
        cancel: Cancel,
    ) -> Result<Self, LogError> {
        let history = History::read(log, cancel)?;
        let (plan, analysis) = (Plan::of(&history), Analysis::without_proofs(&history));
        let figures = figures
            .map(|(host, prefix)| Figures::draw(&history, &plan, &analysis, host, prefix))
            .unwrap_or_default();
        Self { style: history.kernel.problem.style, history, plan, analysis, figures }.without_bad_event()
    }

    /// A disproof counts only if the checker has certified it.
    pub(crate) fn certified_status(&self, goal: usize) -> GoalStatus {
        let is_certified =
            self.history.verification.as_ref().is_ok_and(|certificate| certificate.disproves(goal));
        Some(self.history.verdicts[goal].status)
            .filter(|&status| status != GoalStatus::Disproved || is_certified)
            .unwrap_or(GoalStatus::Open)
    }

    /// From the axioms, with lemmas.
    pub(crate) fn proof(&self, goal: usize, fuel: &Fuel) -> Option<Proof> {
        let History { kernel, graph, verdicts, .. } = &self.history;
        let verdict = Some(&verdicts[goal]).filter(|verdict| verdict.status == GoalStatus::Proved)?;
        Proof::of_goal(
            Context { theory: kernel.theory(), axioms: &kernel.problem.axiom_equations(), fuel },
            kernel,
            graph,
            verdict,
        )
        .ok()
    }

    pub(crate) fn disproof(&self, goal: usize) -> Document<'_> {
        self.views().disproof(goal)
    }

    pub(crate) fn reduction(&self, goal: usize) -> Option<Document<'_>> {
        self.views().reduction(goal)
    }

    /// An excerpt without a heading of its own, to stand under somebody else's.
    pub(crate) fn excerpt_within(&self, excerpt: &Excerpt) -> Option<Document<'_>> {
        let blocks = self.excerpt(excerpt)?.blocks.into_iter().flat_map(|block| match block {
            Block::Section { level: 2, body, .. } => body,
            other => vec![other],
        });
        Some(blocks.collect::<Vec<_>>().into())
    }

    pub(crate) fn into_figures(self) -> Vec<(String, String)> {
        self.figures.files
    }

    pub(crate) fn without_bad_event(self) -> Result<Self, LogError> {
        match self.history.verification {
            Ok(_) => Ok(self),
            Err(error) => Err(error),
        }
    }

    fn views(&self) -> Views<'_> {
        Views::new(&self.history, &self.plan, &self.analysis, &self.figures, self.style)
    }

    pub(crate) fn excerpt(&self, excerpt: &Excerpt) -> Option<Document<'_>> {
        self.views().excerpt(excerpt)
    }

    /// Every file but the log, and what they say.
    pub(crate) fn into_report(self) -> (Files, Digest) {
        let (mut files, result) = (pages::write(&self.views()), self.history.result());
        files.extend(self.figures.files.into_iter().chain([("result.json".to_owned(), result.to_json())]));
        let digest = Digest {
            title: self.history.kernel.problem.title,
            result,
            comparisons: self.history.comparisons,
            verification: self.history.verification,
            layout_fallback: self.figures.fallback,
        };
        (files, digest)
    }
}
