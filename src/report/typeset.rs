//! Formulas, chains and lists of rules, as plain text for Markdown or typeset for HTML.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::escape;
use crate::algebra::Expr;
use crate::problem::{Printer, Token};

/// Longer formulas and chains are cut short; the log has them whole.
pub(super) const LONGEST_FORMULA: usize = 240;
pub(super) const LONGEST_CHAIN: usize = 24;

pub(super) type Marks = Vec<Vec<Range<usize>>>;

/// A line of a display: a label or a sign, a formula, and a remark at the right.
pub(super) struct Row {
    pub lead: String,
    pub formula: String,
    pub remark: String,
}

fn tokens<'p>(printer: Printer<'p>, expr: &Expr, marks: &Marks) -> Vec<Token<'p>> {
    const MOST_TOKENS: usize = 8 * LONGEST_FORMULA;
    let mut tokens = printer.stopping_after(MOST_TOKENS).tokens(expr, marks);
    let names = tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| matches!(token, Token::Name(..) | Token::Variable(..) | Token::Infix(..)));
    let cut = names.map(|(index, _)| index).nth(LONGEST_FORMULA).unwrap_or(usize::MAX).min(MOST_TOKENS);
    if cut < tokens.len() {
        let dropped = tokens.split_off(cut);
        let closing = dropped.into_iter().filter(|token| matches!(token, Token::Begin(_) | Token::End(_)));
        tokens.extend([Token::EmptyWord("…")].into_iter().chain(closing));
    }
    tokens
}

pub(super) fn text(printer: Printer, expr: &Expr) -> String {
    tokens(printer, expr, &Marks::new()).iter().map(Token::text).collect()
}

/// One letter is italic, with its bar drawn over it and its digits lowered; a longer name is upright.
fn name(name: &str) -> String {
    let (stem, digits) = name.split_at(name.trim_end_matches(|last: char| last.is_ascii_digit()).len());
    let (stem, primes) = stem.split_at(stem.trim_end_matches('\'').len());
    let parts: Vec<char> = stem.nfd().collect();
    let letter = match parts[..] {
        [letter, '\u{304}' | '\u{305}'] if letter.is_alphabetic() => {
            format!(
                "<i class=\"bar{}\">{letter}</i>",
                if "acegmnopqrsuvwxyz".contains(letter) { " low" } else { "" }
            )
        }
        [letter, ref marks @ ..]
            if letter.is_alphabetic() && marks.iter().all(|&mark| is_combining_mark(mark)) =>
        {
            format!("<i>{stem}</i>")
        }
        _ => return sign(name),
    };
    format!(
        "{letter}{}{}",
        "′".repeat(primes.len()),
        if digits.is_empty() { String::new() } else { format!("<sub>{digits}</sub>") }
    )
}

fn sign(sign: &str) -> String {
    match sign {
        "-" => "−".into(),
        "*" => "∗".into(),
        "⁻" => "<sup>−</sup>".into(),
        other => escape::html(other),
    }
}

pub(super) fn html_tokens(tokens: &[Token]) -> String {
    let html = |token: &Token| match token {
        Token::Variable(plain, _) => name(plain).replace("<i", "<var").replace("</i>", "</var>"),
        Token::Name(plain, _) => name(plain),
        Token::Infix(plain, _) => format!("\u{202f}{}\u{2009}", sign(plain)),
        Token::Prefix(..) => sign(&token.text()),
        Token::Postfix("˜", _) => "<sup>∼</sup>".into(),
        Token::Postfix(plain @ ("*" | "#" | "$" | "+" | "-"), _) => format!("<sup>{}</sup>", sign(plain)),
        Token::Postfix(plain, _) => sign(plain),
        Token::Power(power) => format!("<sup>{}</sup>", power.to_string().replace('-', "−")),
        Token::Gap { wide: true } => "\u{2009}".into(),
        Token::Begin(0) => "<mark>".into(),
        Token::End(0) => "</mark>".into(),
        Token::Begin(_) => "<u>".into(),
        Token::End(_) => "</u>".into(),
        _ => token.text(),
    };
    tokens.iter().map(html).collect()
}

pub(super) fn html(printer: Printer, expr: &Expr, marks: &Marks) -> String {
    html_tokens(&tokens(printer, expr, marks))
}

pub(super) fn width(text: &str) -> usize {
    text.chars().filter(|&character| !is_combining_mark(character)).count()
}

/// Rows in aligned columns of plain text.
pub(super) fn aligned(rows: &[Row]) -> Vec<String> {
    const WIDEST: usize = 64;
    let lead = rows.iter().map(|row| width(&row.lead)).max().unwrap_or(0);
    let formula =
        rows.iter().map(|row| width(&row.formula)).filter(|&width| width <= WIDEST).max().unwrap_or(0);
    let line = |row: &Row| {
        let (before, after) =
            (" ".repeat(lead - width(&row.lead)), " ".repeat(formula.saturating_sub(width(&row.formula))));
        format!("{before}{} {}{after}    {}", row.lead, row.formula, row.remark)
    };
    rows.iter().map(line).collect()
}

/// Rows as an HTML grid.
pub(super) fn grid(class: &str, rows: &[Row]) -> String {
    let row = |row: &Row| {
        format!(
            "<div><span>{}</span><span class=\"m\">{}</span><span>{}</span></div>",
            row.lead, row.formula, row.remark
        )
    };
    format!("<div class=\"{class}\">{}</div>", rows.iter().map(row).collect::<String>())
}
