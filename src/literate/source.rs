//! Finding the `kbreport` blocks of a Markdown text.

use std::ops::Range;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::host::Host;
use crate::problem::{Origin, read_prose, theory_file};

pub(super) const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_YAML_STYLE_METADATA_BLOCKS);

pub(super) struct Fenced {
    /// What follows `kbreport` on the opening line, in lower case.
    pub kind: String,
    /// With its fences.
    pub span: Range<usize>,
    /// Each line of the body, without any marks of a quotation or a list around it.
    pub lines: Vec<Range<usize>>,
}

/// The kind of a block, if it is one of ours.
pub(super) fn kind_of(tag: &Tag) -> Option<String> {
    let Tag::CodeBlock(CodeBlockKind::Fenced(info)) = tag else { return None };
    let info = info.to_lowercase();
    let mut words =
        info.split(|sign: char| sign.is_whitespace() || sign == ',').filter(|word| !word.is_empty());
    (words.next() == Some("kbreport")).then(|| words.collect::<Vec<_>>().join(" "))
}

pub(super) fn fenced(text: &str) -> Vec<Fenced> {
    let (mut blocks, mut open) = (Vec::new(), None);
    for (event, span) in Parser::new_ext(text, OPTIONS).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(tag), None) => {
                open = kind_of(&tag).map(|kind| Fenced { kind, span, lines: Vec::new() })
            }
            (Event::Text(_), Some(block)) => {
                let mut start = span.start;
                for line in text[span].split_inclusive('\n') {
                    block.lines.push(start..start + line.trim_end().len());
                    start += line.len();
                }
            }
            (Event::End(TagEnd::CodeBlock), Some(_)) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}

impl Fenced {
    /// The body by itself, on the lines and in the columns that it has in the document.
    pub(super) fn placed(&self, text: &str) -> String {
        let mut placed = String::new();
        for line in &self.lines {
            let line_start = text[..line.start].rfind('\n').map_or(0, |end| end + 1).max(placed.len());
            let skipped = text.as_bytes()[placed.len()..line_start].iter();
            placed.extend(skipped.map(|&byte| if byte == b'\n' { '\n' } else { ' ' }));
            placed.extend(std::iter::repeat_n(' ', line.start - line_start));
            placed += &text[line.clone()];
        }
        placed + "\n"
    }
}

pub(crate) fn has_blocks(text: &str) -> bool {
    !fenced(text).is_empty()
}

fn markdown_at(host: &dyn Host, path: &Path) -> Option<String> {
    let extension = path.extension()?.to_string_lossy().to_lowercase();
    ["md", "markdown"].contains(&&extension[..]).then_some(())?;
    host.canonical(path)?;
    read_prose(host, path).ok().map(|(text, _)| text)
}

/// Whether a file is Markdown with `kbreport` blocks.
pub(crate) fn is_document(host: &dyn Host, path: &Path) -> bool {
    markdown_at(host, path).is_some_and(|text| has_blocks(&text))
}

/// The files that a document's theories name.
pub(crate) fn dependencies(host: &dyn Host, path: &Path) -> Vec<PathBuf> {
    let text = &markdown_at(host, path).unwrap_or_default();
    let theories = fenced(text).into_iter().filter(|block| block.kind == "theory");
    theories.filter_map(|block| theory_file(Origin { path, text }, &block.placed(text))).collect()
}
