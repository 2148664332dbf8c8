//! From Markdown to a whole HTML page.

use askama::Template;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::escape;

pub(crate) fn markdown_options() -> Options {
    Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH
}

/// A link in the table of contents.
#[derive(Clone)]
pub(crate) struct Section {
    pub id: String,
    pub title: String,
}

#[derive(Template)]
#[template(path = "web/page.html", escape = "none")]
pub(crate) struct Page<'p> {
    /// All of these are HTML already.
    pub title: String,
    pub contents: &'p [Section],
    pub body: &'p str,
    /// JSON for the script.
    pub data: String,
    pub script: &'static str,
}

const STYLES: [&str; 3] = [
    include_str!("../../templates/web/page.css"),
    include_str!("../../templates/web/math.css"),
    include_str!("../../templates/web/figures.css"),
];
const THEME_SCRIPT: &str = include_str!("../../templates/web/theme.js");

impl Page<'_> {
    fn styles(&self) -> String {
        STYLES.concat()
    }

    fn theme_script(&self) -> &'static str {
        THEME_SCRIPT
    }
}

/// The HTML of some Markdown, and its second-level headings, which get ids.
pub(crate) fn convert(markdown: &str) -> (String, Vec<Section>) {
    let mut events: Vec<Event> = Parser::new_ext(markdown, markdown_options()).collect();
    let mut sections = Vec::new();
    for index in 0..events.len() {
        let inside =
            events[index..].iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
        if matches!(events[index], Event::Start(Tag::Heading { level: HeadingLevel::H2, .. })) {
            let title: String = inside
                .filter_map(|event| if let Event::Text(text) = event { Some(&text[..]) } else { None })
                .collect();
            let id: String = title
                .to_lowercase()
                .chars()
                .map(|letter| if letter.is_alphanumeric() { letter } else { '-' })
                .collect();
            events[index] = Event::Html(format!("<h2 id=\"{id}\">").into());
            sections.push(Section { id, title: escape::html(&title) });
        }
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    let html = html
        .replace("<table>", "<div class=\"wide\" tabindex=\"0\"><table>")
        .replace("</table>", "</table></div>");
    (html, sections)
}

/// Leaves one blank line wherever the templates' own tags left several.
pub(crate) fn tidy(markdown: &str) -> String {
    let mut out = String::with_capacity(markdown.len());
    for line in markdown.lines().map(|line| line.strip_suffix(" &emsp;").unwrap_or(line)) {
        if !line.trim().is_empty() {
            out.extend([line, "\n"]);
        } else if !out.is_empty() && !out.ends_with("\n\n") {
            out.push('\n');
        }
    }
    out.trim_end().to_owned() + "\n"
}
