//! Where a comment ends in a TPDB file. Its text is free, so its brackets need not balance.

use super::error::Read;
use super::lexer::Cursor;

const SECTIONS: [&str; 9] =
    ["RULES", "VAR", "THEORY", "SIG", "EQUATIONS", "STRATEGY", "CONDITIONTYPE", "REPLACEMENT-MAP", "COMMENT"];

/// Places in one file, each as the length of the text from there on.
pub(super) struct Comments {
    /// The last bracket that may open a section other than a comment, however that is misspelt.
    last_opening: Option<usize>,
    /// Each bracket that a section's name follows, in order.
    headings: Vec<usize>,
}

impl Comments {
    pub(super) fn of(text: &str) -> Self {
        let mut comments = Self { last_opening: None, headings: Vec::new() };
        for (at, _) in text.match_indices('(') {
            let after = text[at + 1..].trim_start().chars();
            let word: String =
                after.take(20).take_while(|next| next.is_ascii_alphabetic() || *next == '-').collect();
            let capitals = word.to_uppercase();
            let is_opening =
                |section: &&str| capitals.starts_with(section.trim_end_matches('S').trim_end_matches("MAP"));
            if SECTIONS.iter().filter(|section| **section != "COMMENT").any(is_opening) {
                comments.last_opening = Some(text.len() - at);
            }
            // Misspelt sections count, so that no comment can swallow one in silence.
            let is_near = |section: &&str| strsim::damerau_levenshtein(section, &word) <= 1;
            if SECTIONS.contains(&&capitals[..])
                || (word.len() > 1 && word == capitals && SECTIONS.iter().any(is_near))
            {
                comments.headings.push(text.len() - at);
            }
        }
        comments
    }

    /// Skips to the bracket that closes a section of free text.
    pub(super) fn skip(&self, cursor: &mut Cursor, is_comment: bool) -> Read<()> {
        let rest = cursor.rest();
        let before = |place: usize| rest[..rest.len() - place].trim_end().strip_suffix(')').map(str::len);
        let is_last = is_comment && self.last_opening.is_none_or(|opening| opening > rest.len());
        let mut scanned = 0;
        let mut balanced = |with_quotes| {
            let end = closing_bracket(rest, with_quotes);
            scanned += end.unwrap_or(rest.len());
            end.filter(|&end| rest[end + 1..].trim_start().chars().next().is_none_or(|next| next == '('))
        };
        let next_heading = self.headings.get(self.headings.partition_point(|&place| place > rest.len()));
        let end = (is_last.then(|| before(0)).flatten())
            .or_else(|| balanced(false))
            .or_else(|| balanced(true))
            .or_else(|| before(next_heading.copied().unwrap_or(0)).filter(|_| is_comment));
        cursor.spend(scanned / 64)?;
        match end {
            Some(end) => cursor.advance(end),
            None => cursor.skip_until(&[')'], &[])?,
        }
        Ok(())
    }
}

/// The first `)` that no `(` in the text has opened.
fn closing_bracket(text: &str, with_quotes: bool) -> Option<usize> {
    let (mut depth, mut is_quoted) = (0_usize, false);
    for (at, sign) in text.match_indices(['(', ')', '"']) {
        match sign {
            "\"" => is_quoted = with_quotes && !is_quoted,
            _ if is_quoted => {}
            "(" => depth += 1,
            _ if depth == 0 => return Some(at),
            _ => depth -= 1,
        }
    }
    None
}
