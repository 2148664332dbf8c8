//! The author's notes: Markdown that must keep to itself.
//!
//! What a line means depends on the lines before it, so the notes are parsed together, as they
//! stand in the report. Whatever is not allowed gets a backslash, and shows as it was typed.

use std::collections::BTreeSet;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::escape;

pub(super) const OPTIONS: Options = Options::ENABLE_TABLES.union(Options::ENABLE_STRIKETHROUGH);

/// One escape can uncover another. Notes that need more rounds than this are shown as plain text.
const ROUNDS: usize = 16;
const SCHEMES: [&str; 8] = ["http", "https", "ftp", "mailto", "doi", "arxiv", "isbn", "urn"];

/// The notes with no HTML, no script behind a link, no picture, no link definition (it could
/// capture a rule's number) and no code block left open.
pub(super) fn markdown(notes: &[String]) -> String {
    let joined = notes.join("\n\n").replace("\r\n", "\n").replace('\r', "\n");
    let kept = |sign| if matches!(sign, '\n' | '\t') { sign } else { escape::printable(sign) };
    let mut text: String = joined.chars().map(kept).collect();
    for _ in 0..ROUNDS {
        // A reader of the Markdown file may or may not know tables, which cut through code spans.
        let mut places = signs_to_escape(&text, OPTIONS);
        places.extend(signs_to_escape(&text, Options::empty()));
        let escaped = text
            .char_indices()
            .flat_map(|(at, sign)| places.contains(&at).then_some('\\').into_iter().chain([sign]));
        let next = tidy(&escaped.collect::<String>());
        if next == text {
            return text;
        }
        text = next;
    }
    notes.iter().map(|note| escape::markdown(note.trim()) + "\n\n").collect()
}

/// Leaves one blank line where there are several, and none at either end.
fn tidy(markdown: &str) -> String {
    let mut out = String::with_capacity(markdown.len());
    for line in markdown.lines() {
        if !line.trim().is_empty() {
            out.extend([line, "\n"]);
        } else if !out.is_empty() && !out.ends_with("\n\n") {
            out.push('\n');
        }
    }
    out.trim_end().to_owned() + "\n"
}

pub(crate) fn is_harmless(address: &str) -> bool {
    let scheme =
        address.split_once(':').map(|(scheme, _)| scheme).filter(|scheme| !scheme.contains(['/', '?', '#']));
    scheme.is_none_or(|scheme| SCHEMES.contains(&&scheme.to_lowercase()[..]))
}

fn signs_to_escape(text: &str, options: Options) -> BTreeSet<usize> {
    let followed = format!("{text}\n\n# Next");
    let parser = Parser::new_ext(&followed, options);
    let first = |at: usize| followed.len() - followed[at..].trim_start().len();
    let mut places: BTreeSet<usize> =
        parser.reference_definitions().iter().map(|(_, definition)| first(definition.span.start)).collect();
    for (event, range) in parser.into_offset_iter() {
        let start = first(range.start);
        match event {
            Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::HtmlBlock) => {
                places.extend(followed[start..].starts_with('<').then_some(start))
            }
            Event::Start(Tag::Image { .. }) => places.extend([start]),
            Event::Start(Tag::Link { dest_url, .. }) => {
                places.extend((!is_harmless(&dest_url)).then_some(start))
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) if range.end == followed.len() => {
                places.extend(start..followed.len() - followed[start..].trim_start_matches(['`', '~']).len());
            }
            _ => {}
        }
    }
    places
}

#[cfg(test)]
mod tests {
    use pulldown_cmark::{Event, Options, Parser, Tag};
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};

    use super::{OPTIONS, markdown, tidy};

    fn page(notes: &[&str]) -> String {
        let (mut html, markdown) =
            (String::new(), markdown(&notes.iter().map(|&note| note.to_owned()).collect::<Vec<_>>()));
        pulldown_cmark::html::push_html(&mut html, Parser::new_ext(&markdown, OPTIONS));
        html
    }

    #[test]
    fn only_what_is_not_allowed_becomes_text() {
        assert_eq!(page(&["a \\< b < c `<d>`"]), "<p>a &lt; b &lt; c <code>&lt;d&gt;</code></p>\n");
        assert_eq!(
            page(&["[p](doi:10.1/x) <b>*q*"]),
            "<p><a href=\"doi:10.1/x\">p</a> &lt;b&gt;<em>q</em></p>\n"
        );
        assert_eq!(page(&["[p](JavaScript&#58;x) **q**"]), "<p>[p](JavaScript:x) <strong>q</strong></p>\n");
        assert_eq!(page(&["<div>`a<b`"]), "<p>&lt;div&gt;<code>a&lt;b</code></p>\n");
        assert_eq!(
            page(&["[3]: http://a.b", "```", "*q*"]),
            "<p>[3]: http://a.b</p>\n<p>```</p>\n<p><em>q</em></p>\n"
        );
    }

    #[test]
    fn no_mixture_of_notes_gets_out() {
        let pieces = [
            "<b>",
            "<div",
            "<!--",
            "<script>",
            "<javascript:x>",
            "[a](javascript:x)",
            "[a]",
            ": javascript:x",
            "![a](b)",
            "!",
            "\\",
            "`",
            "```",
            "~~~",
            "\n",
            "\n\n",
            "\r",
            "    ",
            "\t",
            "- ",
            "> ",
            "|",
            "\n|-|-|\n",
            "\u{a0}",
            " &emsp;",
            "[",
            "]",
            "(",
            ")",
            "x",
        ];
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        for _ in 0..5000 {
            let mut note =
                || (0..random.random_range(0..9)).map(|_| *pieces.choose(&mut random).unwrap()).collect();
            let notes: [String; 3] = [note(), note(), note()];
            let report = format!("## Before\n\n{}\n\n## After [a]", markdown(&notes));
            for (text, options) in [(report.clone(), OPTIONS), (tidy(&report), Options::empty())] {
                let events: Vec<Event> = Parser::new_ext(&text, options).collect();
                let is_wild = |event: &Event| match event {
                    Event::Start(Tag::Link { dest_url, .. }) => dest_url.starts_with("javascript:"),
                    other => matches!(
                        other,
                        Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Image { .. })
                    ),
                };
                let ends_well = matches!(
                    events[..],
                    [.., Event::Text(_), Event::End(pulldown_cmark::TagEnd::Heading(_))]
                );
                assert!(ends_well && !events.iter().any(is_wild), "{notes:?}\n{text}");
            }
        }
    }
}
