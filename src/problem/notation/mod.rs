//! Expressions in the problem's own notation, as tokens that each output format can dress.

use std::collections::BTreeMap;
use std::ops::Range;

use super::model::Notation;
use crate::algebra::term::{Cell, Flat};
use crate::algebra::{Equation, Expr, INVERSE_SUFFIX, Rule, Signature, Step, Theory, ac};

/// A piece of a printed expression. A sign comes with the problem's LaTeX for it, if any.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token<'p> {
    Variable(String, Option<&'p str>),
    Name(&'p str, Option<&'p str>),
    Infix(&'p str, Option<&'p str>),
    Prefix(&'p str, Option<&'p str>),
    Postfix(&'p str, Option<&'p str>),
    Power(i64),
    Open,
    Close,
    Comma,
    /// Between two generators. It is wide if they would be misread side by side.
    Gap {
        wide: bool,
    },
    EmptyWord(&'static str),
    /// A marked part begins or ends. Parts are numbered as in the list of marks.
    Begin(usize),
    End(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Printer<'p> {
    signature: &'p Signature,
    notation: &'p BTreeMap<String, Notation>,
    /// An expression is broken off soon after it has this many tokens.
    most_tokens: usize,
}

/// Shorter runs of one letter are spelt out, so that the overlaps in them can be seen.
const SHORTEST_POWER: usize = 3;

impl<'p> Printer<'p> {
    pub(crate) fn new(signature: &'p Signature, notation: &'p BTreeMap<String, Notation>) -> Self {
        Self { signature, notation, most_tokens: usize::MAX }
    }

    /// For a caller that shows only the start of an expression. Marks that begin still end.
    pub(crate) fn stopping_after(self, most_tokens: usize) -> Self {
        Self { most_tokens, ..self }
    }

    /// The cells or letters that a step rewrites. In a monomial, letters are counted in order.
    pub(crate) fn redex<R>(
        theory: &Theory,
        expr: &Expr,
        rule: &Equation,
        step: &Step<Expr, R>,
    ) -> Vec<Range<usize>> {
        let (from, at) = (rule.sides(step.back).0, step.at as usize);
        match expr {
            Expr::Word(_) => Vec::from_iter(Some(at..at + from.size())),
            Expr::Monomial(exponents) => {
                let starts = exponents
                    .iter()
                    .scan(0, |sum, &power| Some(std::mem::replace(sum, *sum + power as usize)));
                starts.zip(from.exponents()).map(|(start, &needed)| start..start + needed as usize).collect()
            }
            Expr::Term(term) => {
                let whole = term.at(at);
                let values = theory.step_values(term, rule, step).unwrap_or_default();
                let instance = theory.instantiate(from, &values);
                let Some(rest) = ac::remainder(whole, instance.cells()).filter(|rest| !rest.is_empty())
                else {
                    return Vec::from_iter(Some(at..at + whole.len()));
                };
                let starts = whole
                    .args()
                    .scan(at + 1, |start, arg| Some((std::mem::replace(start, *start + arg.len()), arg)));
                let used = starts.filter(|(_, arg)| !rest.iter().any(|unused| std::ptr::eq(*unused, *arg)));
                used.map(|(start, arg)| start..start + arg.len()).collect()
            }
        }
    }

    /// How a symbol looks by itself, as in a precedence.
    pub(crate) fn symbol(&self, name: &'p str) -> Vec<Token<'p>> {
        let shown = self.notation.get(name);
        // A raised sign alone would be easy to miss.
        if let Some(sign) = shown.and_then(|shown| shown.postfix.as_ref()) {
            return vec![Token::Name("□", None), Token::Postfix(sign, self.latex(name))];
        }
        match shown.and_then(|shown| shown.infix.as_ref().or(shown.prefix.as_ref())) {
            Some(sign) => vec![Token::Name(sign, self.latex(name))],
            None => self.power(name, 1),
        }
    }

    fn latex(&self, name: &str) -> Option<&'p str> {
        self.notation.get(name)?.latex.as_deref()
    }

    fn shown_name(&self, name: &'p str) -> &'p str {
        self.notation.get(name).and_then(|shown| shown.name.as_deref()).unwrap_or(name)
    }

    fn power(&self, name: &'p str, times: usize) -> Vec<Token<'p>> {
        let stem = name.strip_suffix(INVERSE_SUFFIX).filter(|_| !self.notation.contains_key(name));
        let (name, power) = stem.map_or((name, times as i64), |stem| (stem, -(times as i64)));
        [Token::Name(self.shown_name(name), self.latex(name))]
            .into_iter()
            .chain((power != 1).then_some(Token::Power(power)))
            .collect()
    }

    /// Each of `marks` is a set of ranges, as [`Self::redex`] gives.
    pub(crate) fn tokens(&self, expr: &Expr, marks: &[Vec<Range<usize>>]) -> Vec<Token<'p>> {
        let mut tokens = Vec::new();
        match expr {
            Expr::Term(term) => self.term(term, 0, marks, &mut tokens),
            _ => self.word(expr, marks, &mut tokens),
        }
        tokens
    }

    fn word(&self, expr: &Expr, marks: &[Vec<Range<usize>>], tokens: &mut Vec<Token<'p>>) {
        let is_short = |name: &str| {
            let shown =
                self.shown_name(self.signature.find(name).map_or("", |letter| self.signature.name(letter)));
            let stem = shown.strip_suffix(INVERSE_SUFFIX).unwrap_or(shown);
            stem.chars().filter(|&part| !unicode_normalization::char::is_combining_mark(part)).count() == 1
                && stem.starts_with(char::is_alphabetic)
        };
        let wide = !self.signature.symbols().iter().all(|symbol| is_short(&symbol.name));
        let marks_at = |offset: usize| -> Vec<usize> {
            (0..marks.len()).filter(|&mark| marks[mark].iter().any(|range| range.contains(&offset))).collect()
        };
        let (mut offset, mut open) = (0, Vec::new());
        for (letter, power) in crate::algebra::syntax::powers(expr).take(self.most_tokens) {
            let end = offset + power;
            while offset < end {
                let bounds = marks.iter().flatten().flat_map(|range| [range.start, range.end]);
                let mut next =
                    bounds.filter(|&bound| bound > offset).min().map_or(end, |bound| bound.min(end));
                let name = self.signature.name(letter);
                if matches!(expr, Expr::Word(_))
                    && next - offset < SHORTEST_POWER
                    && !name.ends_with(INVERSE_SUFFIX)
                {
                    next = offset + 1;
                }
                let wanted = marks_at(offset);
                let changes = wanted != open;
                tokens.extend(open.iter().rev().filter(|_| changes).map(|&mark| Token::End(mark)));
                tokens.extend((offset > 0).then_some(Token::Gap { wide }));
                tokens.extend(wanted.iter().filter(|_| changes).map(|&mark| Token::Begin(mark)));
                tokens.extend(self.power(name, next - offset));
                (offset, open) = (next, wanted);
            }
        }
        tokens.extend(open.iter().rev().map(|&mark| Token::End(mark)));
        if offset == 0 {
            tokens.push(Token::EmptyWord(if matches!(expr, Expr::Word(_)) { "ε" } else { "1" }));
        }
    }

    fn form(&self, term: &[Cell]) -> Option<Token<'p>> {
        let symbol = &self.signature.symbols()[term.head().as_symbol()?];
        let (name, latex) = (&symbol.name[..], self.latex(&symbol.name));
        match (self.notation.get(name), symbol.arity, name) {
            (Some(Notation { infix: Some(sign), .. }), 2, _) => Some(Token::Infix(sign, latex)),
            (Some(Notation { prefix: Some(sign), .. }), 1, _) => Some(Token::Prefix(sign, latex)),
            (Some(Notation { postfix: Some(sign), .. }), 1, _) => Some(Token::Postfix(sign, latex)),
            (Some(Notation { name: Some(_), .. }), ..) => None,
            (_, 2, "+" | "-" | "*" | "/" | "\\") => Some(Token::Infix(name, latex)),
            (_, 1, "-") => Some(Token::Prefix(name, latex)),
            _ => None,
        }
    }

    fn term(&self, whole: &[Cell], at: usize, marks: &[Vec<Range<usize>>], tokens: &mut Vec<Token<'p>>) {
        if tokens.len() > self.most_tokens {
            return;
        }
        let term = whole.at(at);
        let own: Vec<usize> =
            (0..marks.len()).filter(|&mark| marks[mark].contains(&(at..at + term.len()))).collect();
        tokens.extend(own.iter().map(|&mark| Token::Begin(mark)));
        let starts: Vec<usize> = term
            .args()
            .scan(at + 1, |start, arg| Some(std::mem::replace(start, *start + arg.len())))
            .collect();
        let form = self.form(term);
        let operand = |start: usize, tokens: &mut Vec<Token<'p>>| {
            let bracketed = match (&form, self.form(whole.at(start))) {
                (Some(Token::Infix("+", _)), Some(Token::Infix(..))) => {
                    whole[start].head.as_symbol() != self.signature.find("*")
                }
                (Some(_), Some(Token::Infix(..) | Token::Prefix(..))) => true,
                _ => false,
            };
            tokens.extend(bracketed.then_some(Token::Open));
            self.term(whole, start, marks, tokens);
            tokens.extend(bracketed.then_some(Token::Close));
        };
        match (&form, term.head().as_symbol()) {
            (_, None) => {
                let name = crate::algebra::syntax::variable_name(self.signature, term.head());
                let shown = self.notation.get(&name).and_then(|shown| shown.name.clone());
                tokens.push(Token::Variable(shown.unwrap_or(name.clone()), self.latex(&name)));
            }
            (Some(sign @ Token::Prefix(..)), _) => {
                tokens.push(sign.clone());
                operand(at + 1, tokens);
            }
            (Some(sign @ Token::Postfix(..)), _) => {
                operand(at + 1, tokens);
                tokens.push(sign.clone());
            }
            (separator, Some(symbol)) => {
                let (name, is_call) =
                    (self.signature.name(symbol), separator.is_none() && !starts.is_empty());
                tokens.extend(
                    separator.is_none().then(|| Token::Name(self.shown_name(name), self.latex(name))),
                );
                tokens.extend(is_call.then_some(Token::Open));
                for (index, &start) in starts.iter().enumerate().take(self.most_tokens) {
                    tokens.extend((index > 0).then(|| separator.clone().unwrap_or(Token::Comma)));
                    operand(start, tokens);
                }
                tokens.extend(is_call.then_some(Token::Close));
            }
        }
        tokens.extend(own.iter().rev().map(|&mark| Token::End(mark)));
    }

    pub(crate) fn text(&self, expr: &Expr) -> String {
        self.tokens(expr, &[]).iter().map(Token::text).collect()
    }

    pub(crate) fn equation(&self, equation: &Equation, directed: bool) -> String {
        format!(
            "{} {} {}",
            self.text(&equation.lhs),
            if directed { '→' } else { '=' },
            self.text(&equation.rhs)
        )
    }

    pub(crate) fn rule(&self, rule: &Rule) -> String {
        self.equation(&rule.equation, rule.directed)
    }
}

impl Token<'_> {
    /// As plain Unicode text, without marks.
    pub(crate) fn text(&self) -> String {
        const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        match self {
            Self::Variable(name, _) => name.clone(),
            Self::Prefix(sign, _) if sign.ends_with(char::is_alphanumeric) => format!("{sign} "),
            Self::Name(sign, _) | Self::Prefix(sign, _) | Self::Postfix(sign, _) | Self::EmptyWord(sign) => {
                (*sign).into()
            }
            Self::Infix(sign, _) => format!(" {sign} "),
            Self::Power(power) => power
                .to_string()
                .chars()
                .map(|digit| digit.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]))
                .collect(),
            Self::Open => "(".into(),
            Self::Close => ")".into(),
            Self::Comma => ", ".into(),
            Self::Gap { wide: true } => " ".into(),
            Self::Gap { wide: false } | Self::Begin(_) | Self::End(_) => String::new(),
        }
    }
}
