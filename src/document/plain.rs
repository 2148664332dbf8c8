//! Formulas and rows as plain Unicode text, for code blocks, figures and attributes.

use unicode_normalization::char::is_combining_mark;

use super::formula::{Formula, Sign, Typesetter};
use super::tree::{Inline, Row};
use crate::problem::Token;

struct Plain;

impl Typesetter for Plain {
    fn tokens(&self, tokens: &[Token]) -> String {
        tokens.iter().map(Token::text).collect()
    }

    fn sign(&self, sign: Sign) -> String {
        sign.unicode().into()
    }

    fn word(&self, word: &str) -> String {
        word.into()
    }

    fn raised(&self, _: &str) -> Option<String> {
        None
    }
}

impl Formula<'_> {
    pub(crate) fn plain(&self) -> String {
        self.typeset(&Plain)
    }
}

impl Inline<'_> {
    pub(super) fn plain(&self) -> String {
        match self {
            Self::Text(text) | Self::Code(text) => text.clone(),
            Self::Styled(_, inner) | Self::Link { text: inner, .. } => inner.plain(),
            Self::Formula(formula) => formula.plain(),
            Self::Citation(citation) => citation.label.clone(),
            Self::Newline | Self::LineBreak => " ".into(),
            Self::Sequence(parts) => parts.iter().map(Self::plain).collect(),
        }
    }
}

/// The columns that a text takes in a fixed-width font.
pub(crate) fn width(text: &str) -> usize {
    text.chars().filter(|&character| !is_combining_mark(character)).count()
}

/// A line for each row, with the columns aligned.
pub(super) fn aligned(rows: &[Row]) -> Vec<String> {
    /// A wider formula pushes only its own remark to the right.
    const WIDEST: usize = 64;
    let rows: Vec<_> =
        rows.iter().map(|row| (row.label.plain(), row.formula.plain(), row.remark.plain())).collect();
    let labels = rows.iter().map(|row| width(&row.0)).max().unwrap_or(0);
    let formulas = rows.iter().map(|row| width(&row.1)).filter(|&width| width <= WIDEST).max().unwrap_or(0);
    let line = |(label, formula, remark): &(String, String, String)| {
        let (before, after) =
            (" ".repeat(labels - width(label)), " ".repeat(formulas.saturating_sub(width(formula))));
        format!("{before}{label} {formula}{after}    {remark}")
    };
    rows.iter().map(line).collect()
}
