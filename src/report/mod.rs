//! Reports, made from a log alone: log → story → typed views → Markdown → HTML.
//!
//! The same templates are filled twice, once with a pen that writes plain Markdown and once with
//! one that writes typeset formulas and links for the HTML page.

mod chapters;
mod escape;
mod figure;
mod html;
mod index;
mod page_data;
mod pages;
mod pen;
mod result;
mod story;
mod typeset;
mod view;

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::Path;

pub(crate) use index::{IndexRow, write_index};
pub(crate) use result::RunResult;

use self::chapters::Plan;
use self::figure::Figures;
use self::pen::{Medium, Pen};
use self::story::Story;
use crate::algebra::Cancel;
use crate::log::{Finding, LogError};
use crate::problem::Style;
use crate::verify::Certificate;

/// Why a report could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// The log's first line could not be read.
    #[error(transparent)]
    Log(#[from] LogError),
    /// The report could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// What a report says, for the index and the terminal.
pub(crate) struct Rendered {
    pub title: String,
    pub result: RunResult,
    pub findings: Vec<Finding>,
    /// The report stops at a bad event, if there is one.
    pub verification: Result<Certificate, LogError>,
}

/// Writes the report of a log into a folder. `style` overrides the problem's.
pub(crate) fn render(
    log: &Path,
    folder: &Path,
    style: Option<Style>,
    cancel: Cancel,
) -> Result<Rendered, RenderError> {
    let file = File::open(log).map_err(|cause| LogError::Unreadable(cause.to_string()))?;
    let story = Story::read(BufReader::with_capacity(1 << 16, file), cancel)?;
    fs::create_dir_all(folder)?;
    remove_earlier_report(folder)?;
    let copy = folder.join("events.jsonl");
    if copy.canonicalize().ok() != log.canonicalize().ok() {
        fs::copy(log, copy)?;
    }
    let result = story.result();
    fs::write(folder.join("result.json"), result.to_json())?;

    let style = style.unwrap_or(story.ledger.problem.style);
    let plan = Plan::of(&story);
    let findings = view::Findings::of(&story);
    let figures = Figures::draw(&story, &plan, &findings, folder)?;
    let [markdown, html] =
        [Medium::Markdown, Medium::Html].map(|medium| Pen::new(&story, &plan, &figures, style, medium));
    pages::write(&markdown, &html, &findings, folder)?;
    Ok(Rendered {
        title: story.ledger.problem.title,
        result,
        findings: story.findings,
        verification: story.verification,
    })
}

/// A shorter run must not be left with the figures and pages of a longer one.
fn remove_earlier_report(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_numbered = |stem: &str, endings: [&str; 2]| {
            let number = name
                .strip_prefix(stem)
                .and_then(|rest| endings.iter().find_map(|ending| rest.strip_suffix(ending)));
            number.is_some_and(|number| number.parse::<u32>().is_ok())
        };
        if is_numbered("iteration-", [".dot", ".svg"])
            || is_numbered("lemmas-", [".dot", ".svg"])
            || is_numbered("report-", [".md", ".html"])
            || name == "cayley.svg"
            || name == "progress.svg"
        {
            fs::remove_file(&path)?;
        }
    }
    Ok(())
}
