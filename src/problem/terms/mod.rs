//! Terms as people type them: `(x * y) * i(z)`, `-x + 0`, and also `*(x,y)`.

use std::collections::BTreeMap;

use unicode_normalization::char::is_combining_mark;

use super::error::{Fault, Read, Span};
use super::lexer::{Cursor, plain};
use super::model::Notation;
use super::spellings::Spellings;
use super::symbols::Symbols;
use crate::algebra::term::Term;

/// Which names are variables, besides those that are known as such.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variables {
    Listed,
    /// `u` to `z`, with digits or primes.
    Usual,
    Capitalised,
}

pub(super) struct TermReader {
    pub symbols: Symbols,
    variables: Variables,
    spellings: Spellings,
    /// The problem's own signs, each with the symbol that it shows.
    infixes: Vec<(String, String)>,
    prefixes: Vec<(String, String)>,
    postfixes: Vec<(String, String)>,
    names: Vec<(String, String)>,
}

const OPERATORS: [&[&str]; 2] = [&["+", "-"], &["*", "/", "\\"]];

pub(super) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '\'' || is_combining_mark(character)
}

fn is_usual_variable(name: &str) -> bool {
    let is_decoration = |character| matches!(character, '0'..='9' | '₀'..='₉' | '\'');
    name.strip_prefix(['u', 'v', 'w', 'x', 'y', 'z']).is_some_and(|rest| rest.chars().all(is_decoration))
}

impl TermReader {
    pub(super) fn new(symbols: Symbols, variables: Variables, notation: &BTreeMap<String, Notation>) -> Self {
        // Signs that the plain syntax has a use for keep that use.
        let signs = |pick: fn(&Notation) -> &Option<String>, may_be_name: bool| {
            let all = notation
                .iter()
                .filter_map(|(name, shown)| Some((plain(pick(shown).as_ref()?), name.clone())));
            let is_taken = |first: char| "+-*/\\(),=".contains(first) || first.is_ascii_alphanumeric();
            all.filter(|(sign, _)| {
                !sign.is_empty() && (!sign.starts_with(is_taken) || (may_be_name && !sign.is_ascii()))
            })
            .collect()
        };
        Self {
            symbols,
            variables,
            spellings: Spellings::default(),
            infixes: signs(|shown| &shown.infix, false),
            prefixes: signs(|shown| &shown.prefix, false),
            postfixes: signs(|shown| &shown.postfix, false),
            names: signs(|shown| &shown.name, true),
        }
    }

    pub(super) fn term(&mut self, cursor: &mut Cursor) -> Read<Term> {
        cursor.nested(|cursor| self.chain(cursor, 0)).map(|()| self.symbols.take_term())
    }

    /// Operands joined by the operators of one level, associated to the left.
    fn chain(&mut self, cursor: &mut Cursor, level: usize) -> Read<()> {
        let Some(operators) = OPERATORS.get(level) else {
            return self.operand(cursor);
        };
        self.chain(cursor, level + 1)?;
        while !cursor.sees("->") && !cursor.sees("-->") {
            let start = cursor.offset();
            let standard =
                operators.iter().find(|operator| cursor.eat(operator)).map(|&operator| operator.to_owned());
            let Some(name) = standard.or_else(|| take_sign(cursor, &self.infixes)) else {
                break;
            };
            let span = cursor.span_from(start);
            self.chain(cursor, level + 1)?;
            self.symbols.push_symbol(&name, 2, span)?;
        }
        Ok(())
    }

    /// Reads on from an opening bracket, and gives the number of arguments.
    fn arguments(&mut self, cursor: &mut Cursor) -> Read<usize> {
        Ok(cursor.list(")", |cursor| self.chain(cursor, 0))?.len())
    }

    fn operand(&mut self, cursor: &mut Cursor) -> Read<()> {
        let start = cursor.offset();
        let prefix = if cursor.eat("-") { Some("-".to_owned()) } else { take_sign(cursor, &self.prefixes) };
        match prefix {
            Some(name) => {
                let span = cursor.span_from(start);
                let arity = match cursor.eat("(") {
                    true => self.arguments(cursor)?,
                    false => cursor.nested(|cursor| self.operand(cursor)).map(|()| 1)?,
                };
                if arity == 1 {
                    self.postfixes(cursor)?;
                }
                self.symbols.push_symbol(&name, arity, span)?;
            }
            None => self.atom(cursor)?,
        }
        self.postfixes(cursor)?;
        if cursor.sees("^") {
            let help = "write an inverse as `i(x)` and a square as `x * x`; for words, set `kind: strings`";
            let start = cursor.offset();
            return Err(Fault::new(start..start + 1, "terms have no powers").help(help));
        }
        Ok(())
    }

    fn postfixes(&mut self, cursor: &mut Cursor) -> Read<()> {
        let start = cursor.offset();
        while let Some(name) = take_sign(cursor, &self.postfixes) {
            self.symbols.push_symbol(&name, 1, cursor.span_from(start))?;
        }
        Ok(())
    }

    fn atom(&mut self, cursor: &mut Cursor) -> Read<()> {
        if cursor.eat("(") {
            return cursor.nested(|cursor| self.chain(cursor, 0)).and_then(|()| cursor.expect(")"));
        }
        let (name, span, quoted) = match cursor.quoted('\'')? {
            Some((name, span)) => (name, span, true),
            None => self.name(cursor).map(|(name, span)| (name, span, false))?,
        };
        // Every sign of multiplication is `*` in this syntax, but `'≈'` and `'≡'` are two names.
        if !name.contains('*') && plain(cursor.spelling(span.clone())) == name {
            self.spellings.note(&name, cursor.spelling(span.clone()), span.clone());
            self.spellings.clash.take().map_or(Ok(()), Err)?;
        }
        let is_variable = self.symbols.has_variable(&name)
            || match self.variables {
                _ if quoted || self.symbols.has_symbol(&name) => false,
                Variables::Listed => false,
                Variables::Usual => is_usual_variable(&name),
                Variables::Capitalised => name.starts_with(char::is_uppercase),
            };
        let arity = if cursor.eat("(") { Some(self.arguments(cursor)?) } else { None };
        match (is_variable, arity) {
            (true, None) => self.symbols.push_variable(&name, span),
            (true, Some(_)) => {
                Err(Fault::new(span, format!("`{name}` is a variable, so it takes no arguments")).help(
                    "write a product with `*`; to make this name a symbol, list the others under `variables`",
                ))
            }
            (false, arity) => self.symbols.push_symbol(&name, arity.unwrap_or(0), span),
        }
    }

    fn name(&mut self, cursor: &mut Cursor) -> Read<(String, Span)> {
        let start = cursor.offset();
        if let Some(name) = take_sign(cursor, &self.names) {
            return Ok((name, cursor.span_from(start)));
        }
        let ahead = cursor.rest();
        let ends_name = |&(at, character): &(usize, char)| {
            !is_name_character(character)
                || self.postfixes.iter().any(|(sign, _)| at > 0 && ahead[at..].starts_with(sign))
        };
        let usual = ahead.char_indices().find(ends_name).map_or(ahead.len(), |(at, _)| at);
        // Any other name may be written before a bracket, or once it is known.
        let reach =
            if usual == 0 { ahead.len() } else { ahead.ceil_char_boundary(self.symbols.longest_name() + 1) };
        let unusual = ahead[..reach]
            .find(|character: char| character.is_whitespace() || "(),=".contains(character))
            .unwrap_or(reach);
        let is_known =
            self.symbols.has_symbol(&ahead[..unusual]) || self.symbols.has_variable(&ahead[..unusual]);
        match if is_known || (usual == 0 && ahead[unusual..].starts_with('(')) { unusual } else { usual } {
            0 => Err(cursor.expected("a term")),
            length => Ok(cursor.take(length)),
        }
    }
}

fn take_sign(cursor: &mut Cursor, signs: &[(String, String)]) -> Option<String> {
    let (sign, name) =
        signs.iter().filter(|(sign, _)| cursor.sees(sign)).max_by_key(|(sign, _)| sign.len())?;
    cursor.advance(sign.len());
    Some(name.clone())
}
