//! The page that lists every problem of a folder.

use std::io;

use askama::Template;

use super::html::{self, Page};
use super::{Files, Folder, Rendered, escape};

pub(crate) const INDEX_FILES: [&str; 2] = ["index.md", "index.html"];

pub(crate) struct IndexRow {
    /// The problem's folder below the index, with `/` between its parts.
    pub folder: String,
    /// The report, or why there is none.
    pub report: Result<Rendered, String>,
}

struct RowView {
    name: String,
    /// The title and the address of the report.
    link: Option<(String, String)>,
    outcome: String,
    rules: String,
    goals: String,
    check: Check,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Check {
    Unread,
    Unverified,
    Failed,
    /// The log holds, but some answer in it is not certified.
    InPart,
    Passed,
    Verified,
}

#[derive(Template)]
#[template(path = "index.md")]
struct Index {
    rows: Vec<RowView>,
    failures: usize,
}

fn address(folder: &str) -> String {
    let encoded = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"-._/".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    folder.bytes().map(encoded).collect()
}

fn view(row: &IndexRow, extension: &str) -> RowView {
    let name = escape::markdown(&row.folder);
    let Ok(report) = &row.report else {
        let outcome = escape::markdown(row.report.as_ref().err().map_or("", String::as_str));
        return RowView {
            name,
            link: None,
            outcome,
            rules: String::new(),
            goals: String::new(),
            check: Check::Unread,
        };
    };
    let result = &report.result;
    let check = match &report.comparisons[..] {
        _ if report.verification.is_err() => Check::Unverified,
        comparisons
            if !result.failed_steps.is_empty() || comparisons.iter().any(|comparison| !comparison.agrees) =>
        {
            Check::Failed
        }
        _ if report.is_certified_in_part() => Check::InPart,
        [] => Check::Verified,
        _ => Check::Passed,
    };
    RowView {
        name,
        link: Some((escape::markdown(&report.title), format!("{}/report.{extension}", address(&row.folder)))),
        outcome: result.outcome.name().to_owned()
            + &result.limit.map_or(String::new(), |limit| format!(" ({limit})")),
        rules: (result.rules.len() + result.equations.len()).to_string(),
        goals: result.goal_summary(),
        check,
    }
}

pub(crate) fn write_index<'r>(
    rows: impl Iterator<Item = &'r IndexRow> + Clone,
    folder: Folder,
) -> io::Result<()> {
    let markdown = |extension| {
        let mut rows: Vec<RowView> = rows.clone().map(|row| view(row, extension)).collect();
        rows.sort_by_key(|row| row.check.min(Check::Passed));
        Index { failures: rows.iter().filter(|row| row.check < Check::Passed).count(), rows }.render()
    };
    let (body, _) = html::convert(&markdown("html")?);
    let script = include_str!("../../templates/web/index.js");
    let page =
        Page { title: "Reports".into(), contents: &[], body: &body, data: "{}".into(), script }.render()?;
    let files: Files =
        INDEX_FILES.map(String::from).into_iter().zip([html::tidy(&markdown("md")?), page]).collect();
    folder.write_index(&files)
}
