//! Laying a report's parts out on pages.

use std::collections::BTreeSet;

use askama::Template;
use rustc_hash::FxHashMap;

use super::html::{self, Page, Section};
use super::pen::Pen;
use super::view::{self, Analysis};
use super::{Files, escape, page_data};
use crate::proof::FactId;

/// The bodies of pages are kept below this, which leaves room for styles, script and data.
const PAGE_BYTES: usize = 700_000;

const SCRIPT: &str = concat!(
    include_str!("../../templates/web/rules.js"),
    include_str!("../../templates/web/figures.js"),
    include_str!("../../templates/web/stepper.js"),
);

#[derive(Default)]
struct Sheet {
    markdown: String,
    html: String,
    cited: BTreeSet<FactId>,
}

#[derive(Template)]
#[template(path = "sections/continued.md")]
enum Continued<'t> {
    #[template(block = "elsewhere")]
    Elsewhere { what: &'t str, file: String },
    #[template(block = "head")]
    Head { title: String, number: usize, first: String },
    #[template(block = "foot")]
    Foot { previous: String, next: Option<String> },
}

fn file_name(page: usize, extension: &str) -> String {
    if page == 0 { format!("report.{extension}") } else { format!("report-{}.{extension}", page + 1) }
}

impl Sheet {
    /// Adds a note about the pages themselves, whose links differ between the two media.
    fn note<'t>(&mut self, note: impl Fn(&str) -> Continued<'t>) -> askama::Result<()> {
        self.markdown += &(note("md").render()? + "\n\n");
        self.html += &html::convert(&note("html").render()?).0;
        Ok(())
    }
}

pub(super) fn add(plain: &Pen, typeset: &Pen, analysis: &Analysis, files: &mut Files) -> askama::Result<()> {
    let title = &plain.problem().title;
    let mut parts = Vec::new();
    let mut contents: Vec<Section> = Vec::new();
    for (markdown, source) in view::parts(plain, analysis)?.into_iter().zip(view::parts(typeset, analysis)?) {
        let (html, sections) = html::convert(&source.markdown);
        contents.extend(sections);
        // Each cited rule also has its statement in the page's data.
        let data: usize = source
            .cited
            .iter()
            .map(|&fact| 60 + 8 * typeset.history.graph[fact].rule.equation.size().min(500))
            .sum();
        parts.push((
            markdown.movable,
            html.len() + data,
            Sheet { markdown: markdown.markdown, html, cited: source.cited },
        ));
    }
    let fits = parts.iter().map(|part| part.1).sum::<usize>() <= PAGE_BYTES;
    let mut sheets = vec![Sheet::default()];
    let (mut filled, mut announced) = (0, None);
    for (movable, bytes, part) in parts {
        let mut page = 0;
        if let Some(what) = movable.filter(|_| !fits) {
            if sheets.len() == 1 || filled + bytes > PAGE_BYTES {
                let (mut sheet, number) = (Sheet::default(), sheets.len() + 1);
                sheet.note(|extension| Continued::Head {
                    title: escape::markdown(title),
                    number,
                    first: file_name(0, extension),
                })?;
                sheets.push(sheet);
                filled = 0;
            }
            (page, filled) = (sheets.len() - 1, filled + bytes);
            if announced.replace(what) != Some(what) {
                sheets[0]
                    .note(|extension| Continued::Elsewhere { what, file: file_name(page, extension) })?;
            }
        }
        sheets[page].markdown += &(part.markdown + "\n\n");
        sheets[page].html += &part.html;
        sheets[page].cited.extend(part.cited);
    }
    let count = sheets.len();
    for (page, sheet) in sheets.iter_mut().enumerate().skip(1) {
        sheet.note(|extension| Continued::Foot {
            previous: file_name(page - 1, extension),
            next: (page + 1 < count).then(|| file_name(page + 1, extension)),
        })?;
    }
    let ancestors = page_data::ancestors(typeset);
    let mut places: FxHashMap<&str, usize> = FxHashMap::default();
    for (page, sheet) in sheets.iter().enumerate() {
        places.extend(
            sheet.html.split(" id=\"").skip(1).filter_map(|rest| Some((rest.split_once('"')?.0, page))),
        );
    }
    for (page, sheet) in sheets.iter().enumerate() {
        let address = |id: &str| match places.get(id) {
            Some(&other) if other != page => format!("{}#{id}", file_name(other, "html")),
            _ => format!("#{id}"),
        };
        let data = page_data::data(typeset, &sheet.cited, page == 0, &ancestors, &address);
        let whole =
            Page { title: escape::html(title), contents: &contents, body: &sheet.html, data, script: SCRIPT }
                .render()?;
        files.insert(file_name(page, "md"), html::tidy(&sheet.markdown));
        files.insert(file_name(page, "html"), readdressed(&whole, &address));
    }
    Ok(())
}

/// Points each link within the report at the page that its target is on.
fn readdressed(page: &str, address: &impl Fn(&str) -> String) -> String {
    let mut pieces = page.split(" href=\"#");
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (id, rest) = piece.split_at(piece.find('"').unwrap_or(0));
        out.extend([" href=\"", &address(id), rest]);
    }
    out
}
