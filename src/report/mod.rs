//! Reports, made from a log alone: log → history → typed views → Markdown → HTML.
//!
//! The same templates are filled twice, once with a pen that writes plain Markdown and once with
//! one that writes typeset formulas and links for the HTML page.

mod chapters;
mod figure;
mod folder;
mod history;
pub(crate) mod html;
mod index;
mod page_data;
mod pages;
mod pen;
mod result;
mod typeset;
mod view;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

pub(crate) use folder::{Folder, LOG_FILE, is_log};
pub(crate) use index::{INDEX_FILES, IndexRow, write_index};
pub(crate) use result::RunResult;

use self::chapters::Plan;
use self::figure::{Figures, GraphvizError};
use self::history::History;
use self::pen::{Medium, Pen};
use crate::algebra::Cancel;
use crate::document::{escape, notes};
use crate::log::{Comparison, LogError};
use crate::problem::Style;
use crate::verify::Certificate;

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

/// What a report says, for the index and the terminal.
pub(crate) struct Rendered {
    pub title: String,
    pub result: RunResult,
    pub comparisons: Vec<Comparison>,
    /// The report stops at a bad event, if there is one.
    pub verification: Result<Certificate, LogError>,
    /// Why the built-in layout took over from Graphviz, if it did.
    pub layout_fallback: Option<GraphvizError>,
}

impl Rendered {
    /// Whether the log holds, but some answer in it is not certified.
    pub(crate) fn is_certified_in_part(&self) -> bool {
        self.verification.iter().flat_map(Certificate::unchecked_answers).next().is_some()
    }
}

/// The text of some files, by name.
type Files = BTreeMap<String, String>;

/// A report that is not yet written.
pub(crate) struct Draft {
    files: Files,
    rendered: Rendered,
}

impl Draft {
    /// `style` overrides the problem's.
    pub(crate) fn of(log: &Path, style: Option<Style>, cancel: Cancel) -> Result<Self, RenderError> {
        let file = File::open(log).map_err(|cause| LogError::Unreadable(cause.to_string()))?;
        let history = History::read(BufReader::with_capacity(1 << 16, file), cancel)?;
        let result = history.result();
        let mut files = Files::from([("result.json".to_owned(), result.to_json())]);

        let style = style.unwrap_or(history.kernel.problem.style);
        let plan = Plan::of(&history);
        let analysis = view::Analysis::of(&history);
        let figures = Figures::draw(&history, &plan, &analysis, &mut files);
        let [markdown, html] =
            [Medium::Markdown, Medium::Html].map(|medium| Pen::new(&history, &plan, &figures, style, medium));
        pages::add(&markdown, &html, &analysis, &mut files).map_err(io::Error::from)?;
        let rendered = Rendered {
            title: history.kernel.problem.title,
            result,
            comparisons: history.comparisons,
            verification: history.verification,
            layout_fallback: figures.fallback,
        };
        Ok(Self { files, rendered })
    }

    /// The files that it will write beside the log.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    /// Writes the report with a copy of its log, in place of an earlier one.
    pub(crate) fn write(self, log: &Path, folder: Folder) -> io::Result<Rendered> {
        folder.write_report(&self.files, log)?;
        Ok(self.rendered)
    }
}
