//! A document that has been checked, and the pages made of it.

use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::blocks;
use super::laws::{Laws, Name};
use super::prose;
use super::section::{Checker, Settings, Sink};
use super::view::theory_anchor;
use crate::document::html::{self, Scope};
use crate::document::{Block, Document, Fragment, escape, markdown, slug};
use crate::engine::RunError;
use crate::host::folder::Files;
use crate::problem::{InputError, Origin};
use crate::report::WebPage;

/// Why a document could not be checked at all.
pub(crate) enum Problems {
    Input(InputError),
    Run(RunError),
}

/// Where the Markdown has its figures.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Figures {
    InFiles,
    Embedded,
}

/// What a block has become.
struct Rendered {
    span: Range<usize>,
    markdown: String,
    /// Each part with what the anchors of its links begin with.
    html: Vec<(Fragment, String)>,
}

pub(crate) struct Checked<'d> {
    origin: Origin<'d>,
    blocks: Vec<Rendered>,
    anchors: FxHashSet<String>,
    /// The logs, and the figures that may be shown.
    files: Files,
    pub warnings: Vec<String>,
    /// Each with its file and line.
    pub failures: Vec<InputError>,
    pub claims: usize,
}

impl Sink for Checked<'_> {
    fn show(&mut self, span: &Range<usize>, document: &Document, prefix: Option<&str>) {
        if self.blocks.last().is_none_or(|last| last.span != *span) {
            self.blocks.push(Rendered { span: span.clone(), markdown: String::new(), html: Vec::new() });
        }
        let Some(block) = self.blocks.last_mut() else { return };
        if let ([Block::Group(group)], None) = (&document.blocks[..], prefix) {
            block.markdown.extend(group.anchor.iter().map(|anchor| format!("<a id=\"{anchor}\"></a>\n\n")));
        }
        block.markdown += &(markdown::write(document) + "\n");
        let prefix = prefix.unwrap_or_default().to_owned();
        let html = html::write_within(
            document,
            Scope { prefix: prefix.clone(), taken: std::mem::take(&mut self.anchors) },
        );
        self.anchors = html.scope.unwrap_or_default().taken;
        block.html.push((html.fragment, prefix));
    }

    fn fail(&mut self, at: &Range<usize>, flaw: String, help: &str) {
        self.failures.push(self.origin.failure(at.clone(), &flaw, help));
    }

    fn files(&mut self) -> &mut Files {
        &mut self.files
    }
}

impl<'d> Checked<'d> {
    pub(crate) fn new(path: &'d Path, text: &'d str, settings: &Settings) -> Result<Self, Problems> {
        let origin = Origin { path, text };
        let mut sections = blocks::read(&*settings.options.host, origin).map_err(Problems::Input)?;
        sections
            .iter_mut()
            .try_for_each(|section| (settings.amend)(&mut section.input))
            .map_err(Problems::Input)?;
        // A heading keeps its anchor, and a claim of the same name gets a number.
        let mut taken: FxHashSet<String> =
            prose::headings(text).into_iter().map(|heading| heading.anchor).collect();
        let claims =
            sections.iter().flat_map(|section| &section.blocks).flat_map(|(_, block)| block.claims());
        let names: Vec<Name> = claims
            .map(|claim| {
                let own = claim.goal.name.as_deref().map(slug).filter(|own| !own.is_empty());
                let own = own.unwrap_or_else(|| {
                    claim.number.map_or("refuted".into(), |number| format!("theorem-{number}"))
                });
                Name::of_claim(claim, prose::unique(own, &mut taken))
            })
            .collect();
        let mut checked = Self {
            origin,
            blocks: Vec::new(),
            anchors: prose::headings(text).into_iter().map(|heading| heading.anchor).collect(),
            files: Files::new(),
            warnings: sections.iter().flat_map(|section| section.input.all_warnings()).collect(),
            failures: Vec::new(),
            claims: names.len(),
        };
        let (mut before, mut ahead) = (None, &names[..]);
        for (section, number) in sections.iter().zip(1..) {
            let laws = Laws::of(section, &theory_anchor(number), before);
            let laws = Checker {
                section,
                number,
                settings,
                laws,
                conventions: Default::default(),
                ahead,
                sink: &mut checked,
            }
            .check()
            .map_err(Problems::Run)?;
            before = Some((laws, &section.input.problem));
            ahead = &ahead[section.blocks.iter().map(|(_, block)| block.claims().len()).sum()..];
        }
        Ok(checked)
    }

    /// Its first heading, or else the name of its file.
    pub(crate) fn title(&self) -> String {
        let heading = prose::headings(self.origin.text).into_iter().next().map(|heading| heading.title);
        heading.unwrap_or_else(|| {
            self.origin.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
        })
    }

    /// `base` leads from the folder of the page to that of the source, for the author's links.
    pub(crate) fn markdown(&self, base: &str, figures: Figures) -> String {
        let embedded = |text: &String| {
            let drawings =
                self.files.iter().filter(|(name, _)| figures == Figures::Embedded && name.ends_with(".svg"));
            drawings.fold(text.clone(), |text, (name, svg)| {
                text.replace(
                    &format!("]({name})"),
                    &format!("](data:image/svg+xml,{})", escape::address(svg)),
                )
            })
        };
        prose::markdown(
            self.origin.text,
            base,
            self.blocks.iter().map(|block| (block.span.clone(), embedded(&block.markdown))),
        )
    }

    pub(crate) fn into_files(self, base: &str) -> Files {
        let resolved = |(fragment, prefix): &(Fragment, String)| {
            fragment.resolved_where_known(|anchor| {
                Some(format!("{prefix}{anchor}")).filter(|anchor| self.anchors.contains(anchor))
            })
        };
        let blocks = self.blocks.iter().map(|block| block.html.iter().map(resolved).collect());
        let contents = prose::headings(self.origin.text).into_iter().filter(|heading| heading.level == 2);
        let page = WebPage {
            title: escape::html(&self.title()),
            contents: contents
                .map(|heading| (format!("#{}", heading.anchor), escape::html(&heading.title)))
                .collect(),
            body: prose::html(self.origin.text, base, blocks),
            data: "{}".into(),
            script: include_str!("../../templates/web/figures.js"),
        };
        let (markdown, mut files) = (self.markdown(base, Figures::InFiles), self.files);
        let is_shown = |name: &str| {
            name.split_once('.').is_some_and(|(stem, _)| markdown.contains(&format!("]({stem}.svg)")))
        };
        files.retain(|name, _| name.ends_with(".jsonl") || is_shown(name));
        files.extend([("report.md".to_owned(), markdown), ("report.html".to_owned(), page.to_string())]);
        files
    }
}
