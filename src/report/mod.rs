//! Reports, made from a log alone: log → history → analysis → figures → views → pages.

mod analysis;
mod chapters;
mod digest;
mod figure;
mod files;
mod history;
mod index;
mod page_data;
mod pages;
mod result;
mod view;
mod web;

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

pub(crate) use crate::host::folder::{Folder, LOG_FILE, is_log};
pub(crate) use digest::Digest;
pub(crate) use index::{INDEX_FILES, IndexRow, index};
pub(crate) use result::RunResult;

use self::analysis::Analysis;
use self::chapters::Plan;
use self::figure::Figures;
pub(crate) use self::files::Files;
use self::history::History;
use self::view::Views;
use crate::algebra::Cancel;
use crate::log::LogError;
use crate::problem::Style;

/// Why a report could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// The log's first line could not be read.
    #[error(transparent)]
    Log(#[from] LogError),
    /// The report could not be written. The kind is `AlreadyExists` if a file that kbreport did
    /// not write is in the way, and then nothing has been written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// A report that is not yet written.
pub(crate) struct Draft {
    files: Files,
    digest: Digest,
}

impl Draft {
    /// `style` overrides the problem's.
    pub(crate) fn of(log: &Path, style: Option<Style>, cancel: Cancel) -> Result<Self, RenderError> {
        let file = File::open(log).map_err(|cause| LogError::Unreadable(cause.to_string()))?;
        let history = History::read(BufReader::with_capacity(1 << 16, file), cancel)?;
        let result = history.result();
        let style = style.unwrap_or(history.kernel.problem.style);
        let (plan, analysis) = (Plan::of(&history), Analysis::of(&history));
        let figures = Figures::draw(&history, &plan, &analysis);
        let mut files = pages::write(&Views::new(&history, &plan, &analysis, &figures, style));
        files.extend(figures.files.into_iter().chain([("result.json".to_owned(), result.to_json())]));
        let digest = Digest {
            title: history.kernel.problem.title,
            result,
            comparisons: history.comparisons,
            verification: history.verification,
            layout_fallback: figures.fallback,
        };
        Ok(Self { files, digest })
    }

    /// The files that it will write beside the log.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    /// Writes the report with a copy of its log, in place of an earlier one.
    pub(crate) fn write(self, log: &Path, folder: Folder) -> io::Result<Digest> {
        folder.write_report(&self.files, log)?;
        Ok(self.digest)
    }
}
