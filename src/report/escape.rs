//! Keeping users' text as text in Markdown, HTML and SVG.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::html::markdown_options;

/// What Markdown, or GitHub's flavour of it, gives a meaning to inside a line.
const MARKDOWN_SIGNS: &str = "\\`*_[]<>&|~#$!";

fn printable(character: char) -> char {
    if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') { ' ' } else { character }
}

pub(super) fn markdown(text: &str) -> String {
    text.chars()
        .map(printable)
        .flat_map(|character| {
            MARKDOWN_SIGNS.contains(character).then_some('\\').into_iter().chain([character])
        })
        .collect()
}

/// Safe in XML, in attributes, and in HTML that will pass through Markdown.
pub(super) fn html(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars().map(printable) {
        if MARKDOWN_SIGNS.contains(character) || character == '"' {
            out += &format!("&#{};", u32::from(character));
        } else {
            out.push(character);
        }
    }
    out
}

/// A run of backticks that the text does not have.
fn fence(text: &str, shortest: usize) -> String {
    "`".repeat(text.split(|character| character != '`').map(|run| run.len() + 1).fold(shortest, usize::max))
}

pub(super) fn code(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    let (fence, pad) = (fence(&text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}

pub(super) fn code_block(language: &str, lines: &[String]) -> String {
    let lines: Vec<String> =
        lines.iter().map(|line| line.trim_end().chars().map(printable).collect()).collect();
    let text = lines.join("\n");
    let fence = fence(&text, 3);
    format!("{fence}{language}\n{text}\n{fence}")
}

fn is_harmless(address: &str) -> bool {
    let scheme = address.split_once(':').map(|(scheme, _)| scheme.to_lowercase());
    scheme.is_none_or(|scheme| ["http", "https", "mailto"].contains(&&scheme[..]))
}

/// Whether an author's note is plain Markdown that keeps to itself: no HTML, no script behind a
/// link, no picture from elsewhere, no link definition, and nothing left open.
fn is_tame(note: &str) -> bool {
    let followed = format!("{note}\n\n***");
    let parser = Parser::new_ext(&followed, markdown_options());
    let defines_links = parser.reference_definitions().iter().next().is_some();
    let events: Vec<Event> = parser.collect();
    let is_wild = |event: &Event| match event {
        Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Image { .. }) => true,
        Event::Start(Tag::Link { dest_url, .. }) => !is_harmless(dest_url),
        _ => false,
    };
    !defines_links && !events.iter().any(is_wild) && events.last() == Some(&Event::Rule)
}

/// An author's Markdown, with whatever is not tame shown as it was typed.
pub(super) fn note(note: &str) -> String {
    let mut in_code = false;
    let mut literal = vec![false; note.len()];
    for (event, range) in Parser::new_ext(note, markdown_options()).into_offset_iter() {
        in_code = matches!(event, Event::Start(Tag::CodeBlock(_)))
            || (in_code && event != Event::End(TagEnd::CodeBlock));
        if in_code
            || matches!(
                event,
                Event::Code(_)
                    | Event::Start(Tag::Link { link_type: pulldown_cmark::LinkType::Autolink, .. })
            )
        {
            literal[range].fill(true);
        }
    }
    let defused = |(at, character): (usize, char)| match character {
        '<' if !literal[at] => "&lt;".to_owned(),
        '!' if !literal[at] && note[at..].starts_with("![") => "\\!".to_owned(),
        other => other.to_string(),
    };
    let defused: String = note.char_indices().map(defused).collect();
    if is_tame(&defused) { defused } else { markdown(note) }
}
