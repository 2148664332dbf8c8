//! From the bytes of a file, however it was saved, to text with plain spaces and line ends.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use super::error::Fault;

/// The text, and a warning if its encoding had to be guessed.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, Option<String>), String> {
    decode_as_it_is(bytes).map(|(text, warning)| (clean(&text), warning))
}

/// The same without [`clean`], for prose.
pub(super) fn decode_as_it_is(bytes: &[u8]) -> Result<(String, Option<String>), String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("the file is saved as UTF-32; save it as UTF-8".into());
    }
    let mut warning = None;
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let text = match (marked.or_else(|| unmarked_utf16(bytes)), std::str::from_utf8(bytes)) {
        (Some(encoding), _) => match encoding.decode_with_bom_removal(bytes) {
            (text, false) => text,
            _ => {
                return Err(format!(
                    "the file starts as {} but is damaged; save it as UTF-8",
                    encoding.name()
                ));
            }
        },
        (None, Ok(text)) => text.into(),
        (None, Err(error)) => {
            let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
            warning = Some(format!(
                "line {line} is not UTF-8, so such bytes were read as Windows-1252; if the file is in another legacy encoding, save it as UTF-8"
            ));
            legacy(bytes).into()
        }
    };
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err("this is not a text file".into());
    }
    Ok((text.to_owned(), warning))
}

/// Text in Windows-1252, unless it is UTF-8 but for a few stray bytes.
fn legacy(bytes: &[u8]) -> String {
    let decode = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let signs = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|sign| !sign.is_ascii());
    if signs.count() < bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
        return decode(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), decode(chunk.invalid())]).collect()
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(parity, _)| zeros(parity) > bytes.len() / 4 && zeros(1 - parity) < zeros(parity) / 4)
        .map(|(_, encoding)| encoding)
}

/// Composes accents, and removes the differences that cannot be seen.
pub(super) fn clean(text: &str) -> String {
    let visible = |character| match character {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' => None,
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\n' | '\t' => Some(character),
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    };
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    if text.is_ascii() {
        text.chars().filter_map(visible).collect()
    } else {
        text.nfc().filter_map(visible).collect()
    }
}

/// A Markdown code fence on the first or the last line, which was copied along with the text.
pub(super) fn stray_fence(text: &str) -> Option<Fault> {
    let (first, last) =
        (text.len() - text.trim_start().len(), text.trim_end().rfind('\n').map_or(0, |end| end + 1));
    let start = [first, last]
        .into_iter()
        .find(|&start| ["```", "~~~"].iter().any(|fence| text[start..].starts_with(fence)))?;
    let fault = Fault::new(start..start + 3, "this is a Markdown code fence, and no part of the problem");
    Some(fault.help("remove the fence lines, and keep what is between them"))
}
