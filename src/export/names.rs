//! Giving every symbol and variable a distinct name that the target format accepts.

use rustc_hash::FxHashSet;

use crate::algebra::term::{Cell, Flat};
use crate::algebra::{INVERSE_SUFFIX, Signature};

pub(super) struct Names {
    pub symbols: Vec<String>,
    pub variables: Vec<String>,
}

/// A name of ASCII letters, digits and `_` that starts with a letter and recalls the original.
pub(super) fn identifier(name: &str) -> String {
    let spelt = |character: char| match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => character.to_string(),
        '*' => "mul".into(),
        '+' => "add".into(),
        '-' => "neg".into(),
        '/' => "div".into(),
        '\\' => "ldiv".into(),
        '\'' => "_p".into(),
        other => format!("u{:x}", u32::from(other)),
    };
    let spelt: String = name.replace(INVERSE_SUFFIX, "_inv").chars().map(spelt).collect();
    if spelt.starts_with(|first: char| first.is_ascii_alphabetic()) { spelt } else { format!("c{spelt}") }
}

impl Names {
    /// A name that `symbol` or `variable` leaves unchanged is kept; any clash gets a number.
    pub(super) fn new(
        signature: &Signature,
        variable_count: usize,
        symbol: impl Fn(&str) -> String,
        variable: impl Fn(&str) -> String,
    ) -> Self {
        let originals = signature.symbols().iter().map(|symbol| symbol.name.clone());
        let mut all: Vec<(String, String)> = originals.map(|name| (symbol(&name), name)).collect();
        all.extend(
            (0..variable_count)
                .map(|index| signature.variable_name(index))
                .map(|name| (variable(&name), name)),
        );
        let mut taken: FxHashSet<String> =
            all.iter().filter(|(new, old)| new == old).map(|(new, _)| new.clone()).collect();
        for (new, _) in all.iter_mut().filter(|(new, old)| new != old) {
            let mut numbered =
                std::iter::once(new.clone()).chain((2..).map(|number| format!("{new}_{number}")));
            *new = numbered.find(|name| taken.insert(name.clone())).unwrap_or_default();
        }
        let mut symbols: Vec<String> = all.into_iter().map(|(new, _)| new).collect();
        let variables = symbols.split_off(signature.symbols().len());
        Self { symbols, variables }
    }

    /// The symbols that had to be renamed: each new name, and the old one in ASCII.
    pub(super) fn changes<'n>(&'n self, signature: &'n Signature) -> impl Iterator<Item = (&'n str, String)> {
        let pairs = self.symbols.iter().zip(signature.symbols()).filter(|(new, old)| **new != old.name);
        pairs.map(|(new, old)| (&new[..], old.name.escape_default().to_string()))
    }

    pub(super) fn head(&self, term: &[Cell]) -> &str {
        match (term.head().as_symbol(), term.head().as_variable()) {
            (Some(symbol), _) => &self.symbols[symbol],
            (_, variable) => &self.variables[variable.unwrap_or_default()],
        }
    }

    /// `f(x,y)`. A flattened sum must have been nested first.
    pub(super) fn bracketed(&self, term: &[Cell]) -> String {
        let args: Vec<String> = term.args().map(|arg| self.bracketed(arg)).collect();
        if args.is_empty() {
            self.head(term).to_owned()
        } else {
            format!("{}({})", self.head(term), args.join(","))
        }
    }

    /// `(f x y)`.
    pub(super) fn applied(&self, term: &[Cell]) -> String {
        let args: Vec<String> = term.args().map(|arg| self.applied(arg)).collect();
        if args.is_empty() {
            self.head(term).to_owned()
        } else {
            format!("({} {})", self.head(term), args.join(" "))
        }
    }
}

/// Text on one line of printable ASCII, for a comment.
pub(super) fn ascii(text: &str) -> String {
    text.chars()
        .map(|character| {
            if matches!(character, ' '..='~') {
                character.to_string()
            } else {
                character.escape_default().to_string()
            }
        })
        .collect()
}
