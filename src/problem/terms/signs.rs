//! The signs of terms: those that need no declaration, and a problem's own.

use std::collections::BTreeMap;

use crate::problem::lexer::{Cursor, plain};
use crate::problem::model::Notation;

/// Signs that are prefix with no declaration.
pub(in crate::problem) const NEGATIONS: [&str; 2] = ["¬", "~"];
/// Signs that are constants with no declaration.
pub(super) const CONSTANTS: [char; 4] = ['⊥', '⊤', '∅', '∞'];

/// Whether a sign is infix with no declaration. Relations such as `≤` are not.
pub(in crate::problem) fn is_operation(sign: char) -> bool {
    "∧∨∩∪⊓⊔∘○◦◯●◇◆◊⋄♦□■△▽▷◁▸◂▹◃⊳⊲⋆★☆✱∖÷±∓⊍⊎⊻⊼⊽⋈⋉⋊⋋⋌⋎⋏⋒⋓∔∸≀↑↓∣⊃⊸↔@".contains(sign)
        || matches!(sign, '⊕'..='⊡' | '⨝'..='⩥')
}

/// Whether a declared infix sign binds as `*` does. Any other needs brackets beside a different sign.
pub(in crate::problem) fn binds_as_product(sign: &str) -> bool {
    !sign.starts_with(|first: char| first == '^' || first.is_ascii_alphanumeric()) && !is_doubled(sign)
}

/// Such as `++`, which the plain syntax has no use for.
fn is_doubled(sign: &str) -> bool {
    let mut characters = sign.chars();
    characters.next().is_some_and(|first| "+*/\\".contains(first))
        && characters.next().is_some_and(|second| "+*/\\<>".contains(second))
}

/// Signs, each with the symbol that it shows.
#[derive(Default)]
pub(super) struct Table(Vec<(String, String)>);

impl Table {
    /// The longest sign that is ahead, with its symbol. `⁻¹` is not the start of `⁻¹²`, nor `v` of `v1`.
    pub(super) fn ahead(&self, cursor: &mut Cursor) -> Option<(usize, &str)> {
        let start = cursor.offset();
        let (ahead, is_caret) = (cursor.rest(), cursor.original_from(start).starts_with('^'));
        let is_whole = |sign: &str, rest: &str| match sign.chars().next_back() {
            // Raised digits are a power even where `^` is an operation.
            _ if sign == "^" => is_caret,
            Some(last) if last.is_ascii_digit() && sign.starts_with('^') => {
                !rest.starts_with(|next: char| next.is_ascii_digit())
            }
            _ if sign.starts_with(|first: char| first.is_ascii_alphanumeric()) && sign.is_ascii() => {
                !rest.starts_with(char::is_alphanumeric)
            }
            _ => true,
        };
        let found = self
            .0
            .iter()
            .filter(|(sign, _)| ahead.strip_prefix(sign).is_some_and(|rest| is_whole(sign, rest)));
        found.map(|(sign, name)| (sign.len(), &name[..])).max_by_key(|(length, _)| *length)
    }

    pub(super) fn take(&self, cursor: &mut Cursor) -> Option<String> {
        let (length, name) = self.ahead(cursor)?;
        cursor.advance(length);
        Some(name.to_owned())
    }

    pub(super) fn starts(&self, text: &str) -> bool {
        self.0.iter().any(|(sign, _)| text.starts_with(sign))
    }

    pub(super) fn symbol(&self, sign: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own == sign).map(|(_, name)| &name[..])
    }
}

/// A problem's `notation`, for reading.
pub(super) struct Signs {
    pub products: Table,
    /// Infix signs that need brackets beside any other.
    pub operations: Table,
    pub prefixes: Table,
    pub postfixes: Table,
    pub names: Table,
    /// The symbol that is written as nothing.
    pub juxtaposed: Option<String>,
}

impl Signs {
    pub(super) fn of(notation: &BTreeMap<String, Notation>) -> Self {
        // Signs that the plain syntax has a use for keep that use.
        let is_free = |sign: &str| {
            !sign.starts_with(|first: char| "+-*/\\(),=".contains(first) || first.is_ascii_alphanumeric())
        };
        let table = |pick: fn(&Notation) -> &Option<String>, keeps: &dyn Fn(&str) -> bool| {
            let all = notation
                .iter()
                .filter_map(|(name, shown)| Some((plain(pick(shown).as_ref()?), name.clone())));
            Table(all.filter(|(sign, _)| !sign.is_empty() && keeps(sign)).collect())
        };
        Self {
            products: table(|shown| &shown.infix, &|sign| is_free(sign) && binds_as_product(sign)),
            operations: table(|shown| &shown.infix, &|sign| !binds_as_product(sign)),
            prefixes: table(|shown| &shown.prefix, &is_free),
            postfixes: table(|shown| &shown.postfix, &is_free),
            names: table(|shown| &shown.name, &|sign| is_free(sign) || !sign.is_ascii()),
            juxtaposed: notation.iter().find(|(_, shown)| shown.juxtaposed).map(|(name, _)| name.clone()),
        }
    }
}
