//! The page that lists every problem of a folder.

use std::collections::BTreeMap;

use askama::Template;

use super::digest::Digest;
use super::web::WebPage;
use crate::document::escape::address;
use crate::document::{Slot, Slots, html, markdown};
use crate::host::folder::{Files, INDEX_FILES};

pub(crate) struct IndexRow {
    /// The problem's folder below the index, with `/` between its parts.
    pub folder: String,
    /// The report, or why there is none.
    pub report: Result<Subject, String>,
}

pub(crate) enum Subject {
    Run(Box<Digest>),
    Document { title: String, claims: usize, has_failed: bool },
}

struct RowView {
    name: Slot,
    /// The title and the address of the report's folder.
    link: Option<(Slot, String)>,
    outcome: Slot,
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

enum Heading {
    Failures,
    /// The problems that are in no folder below the index.
    Top,
    Folder(Slot),
}

#[derive(Template)]
#[template(path = "index.md")]
struct Index {
    count: usize,
    failures: usize,
    tables: Vec<(Heading, Vec<RowView>)>,
}

fn view(row: &IndexRow, slots: &mut Slots) -> RowView {
    let name = slots.text(&row.folder);
    let blank = |outcome, check| RowView {
        name,
        link: None,
        outcome,
        rules: String::new(),
        goals: String::new(),
        check,
    };
    let report = match &row.report {
        Ok(Subject::Run(report)) => report,
        Ok(Subject::Document { title, claims, has_failed }) => {
            let blank =
                blank(slots.text("document"), if *has_failed { Check::Failed } else { Check::Passed });
            return RowView {
                link: Some((slots.text(title), address(&row.folder))),
                goals: claims.to_string(),
                ..blank
            };
        }
        Err(cause) => return blank(slots.text(cause), Check::Unread),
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
        link: Some((slots.text(&report.title), address(&row.folder))),
        outcome: slots.text(
            result.outcome.name().to_owned()
                + &result.limit.map_or(String::new(), |limit| format!(" ({limit})")),
        ),
        rules: (result.rules.len() + result.equations.len()).to_string(),
        goals: result.goal_summary(),
        check,
    }
}

pub(crate) fn index<'r>(rows: impl Iterator<Item = &'r IndexRow>) -> Files {
    let mut slots = Slots::default();
    let (mut failed, mut folders) = (Vec::new(), BTreeMap::<&str, Vec<RowView>>::new());
    for row in rows {
        let view = view(row, &mut slots);
        if view.check < Check::Passed {
            failed.push(view);
        } else {
            folders
                .entry(row.folder.rsplit_once('/').map_or("", |(parent, _)| parent))
                .or_default()
                .push(view);
        }
    }
    failed.sort_by_key(|row| row.check);
    let failures = failed.len();
    let mut tables = Vec::from_iter((failures > 0).then_some((Heading::Failures, failed)));
    tables.extend(folders.into_iter().map(|(folder, rows)| {
        (if folder.is_empty() { Heading::Top } else { Heading::Folder(slots.text(folder)) }, rows)
    }));
    let count = tables.iter().map(|(_, rows)| rows.len()).sum();
    let document = slots.fill(&Index { count, failures, tables });
    let page = WebPage {
        title: "Reports".into(),
        contents: Vec::new(),
        body: html::write(&document).fragment.on_one_page(),
        data: "{}".into(),
        script: include_str!("../../templates/web/index.js"),
    };
    INDEX_FILES.map(String::from).into_iter().zip([markdown::write(&document), page.to_string()]).collect()
}
