//! Typographic signs, their ASCII spellings, and names that would become one by them.

use rustc_hash::FxHashMap;

use super::error::{Fault, Span};

/// Other shapes of an ASCII sign, which word processors put in its place.
fn variant_of(character: char) -> Option<&'static str> {
    Some(match character {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => "-",
        '′' | '’' | '‘' => "'",
        '″' => "''",
        '“' | '”' => "\"",
        '＝' => "=",
        '＋' => "+",
        '（' => "(",
        '）' => ")",
        '，' => ",",
        _ => return None,
    })
}

/// Signs in their own right, which usually mean the same as an ASCII one.
fn synonym_of(character: char) -> Option<&'static str> {
    Some(match character {
        '→' | '⟶' | '⇒' | '⟹' | '➔' => "->",
        '·' | '⋅' | '∙' | '∗' | '×' | '•' => "*",
        '≈' | '≡' => "=",
        '≠' => "!=",
        _ => return None,
    })
}

pub(super) fn ascii_spelling(character: char) -> Option<&'static str> {
    variant_of(character).or_else(|| synonym_of(character))
}

/// How each name with a sign in it was first spelt.
#[derive(Default)]
pub(super) struct Spellings {
    first: FxHashMap<String, String>,
    /// The first two different signs to read as one name.
    pub clash: Option<Fault>,
    /// The first two shapes of one sign to do so.
    pub warning: Option<String>,
}

impl Spellings {
    pub(super) fn note(&mut self, name: &str, spelt: &str, span: Span) {
        if name.chars().all(|character| character.is_alphanumeric() || character == '_') {
            return;
        }
        let first = self.first.entry(name.to_owned()).or_insert_with(|| spelt.to_owned());
        if first == spelt {
            return;
        }
        let message = format!("`{spelt}` and `{first}` both read as `{name}`");
        let signs =
            |spelt: &str| spelt.chars().filter(|&sign| synonym_of(sign).is_some()).collect::<String>();
        if signs(first) == signs(spelt) {
            self.warning.get_or_insert(message);
        } else {
            self.clash.get_or_insert(Fault::new(span, message).help("spell them alike, or rename one"));
        }
    }
}
