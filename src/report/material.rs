//! All that a report is made from, worked out once.

use std::io::BufRead;

use super::analysis::Analysis;
use super::chapters::Plan;
use super::digest::Digest;
use super::figure::Figures;
use super::history::History;
use super::pages;
use super::view::{Excerpt, Views};
use crate::algebra::Cancel;
use crate::document::Document;
use crate::host::Host;
use crate::host::folder::Files;
use crate::log::LogError;
use crate::problem::Style;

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
        host: &dyn Host,
        cancel: Cancel,
    ) -> Result<Self, LogError> {
        let history = History::read(log, cancel)?;
        let (plan, analysis) = (Plan::of(&history), Analysis::of(&history));
        let figures = Figures::draw(&history, &plan, &analysis, host);
        Ok(Self { style: style.unwrap_or(history.kernel.problem.style), history, plan, analysis, figures })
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
