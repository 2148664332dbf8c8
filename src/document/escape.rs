//! Keeping users' text as text in Markdown, HTML and SVG.

/// What Markdown, or GitHub's flavour of it, gives a meaning to inside a line.
const MARKDOWN_SIGNS: &str = "\\`*_[]<>&|~#$!";

pub(super) fn printable(character: char) -> char {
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

/// Safe in XML, in attributes, and in HTML inside Markdown.
pub(crate) fn html(text: &str) -> String {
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

/// The anchor that GitHub makes of a heading.
pub(crate) fn slug(title: &str) -> String {
    let kept = title.trim().chars().filter(|&sign| sign.is_alphanumeric() || " -_".contains(sign));
    kept.flat_map(char::to_lowercase).map(|sign| if sign == ' ' { '-' } else { sign }).collect()
}

/// Any text as a part of an address.
pub(crate) fn address(text: &str) -> String {
    let encoded = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"-._/".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    text.bytes().map(encoded).collect()
}
