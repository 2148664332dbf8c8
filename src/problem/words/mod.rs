//! Words as people type them: `abA`, `a*b`, `(a b)^7`, `a^-1`.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::error::{Fault, Read, Span};
use super::lexer::{Cursor, plain};
use super::model::{Axiom, Problem, Structure};
use super::size::{self, SizeBudget};
use super::strategy::Arrow;
use super::terms::is_name_character;
use crate::algebra::{Equation, Expr, INVERSE_SUFFIX, Kind, Letter, Signature, Symbol, Word};

/// The longest word that may be written, powers multiplied out.
pub(super) const MAX_LENGTH: usize = 1_000_000;

/// Letters are copied on the way to a whole word, and this many copies count as one symbol.
const COPIED_PER_SYMBOL: usize = 64;

pub(super) struct WordReader {
    signature: Signature,
    /// Each way to spell a generator: its name, and how reports show it.
    spellings: FxHashMap<String, Letter>,
    /// The lengths that spellings have, in order.
    lengths: Vec<usize>,
    inverses: FxHashMap<Letter, Letter>,
    allows_empty: bool,
    /// As in kbmag, a run of letters is one name, and the empty word is `IdWord`.
    pub whole_names: bool,
}

/// A signature of generators.
pub(super) fn alphabet(kind: Kind, names: &[String], span: Span) -> Read<Signature> {
    let symbols = names.iter().map(|name| Symbol::new(name, 0)).collect();
    Signature::new(kind, symbols, Vec::new()).map_err(|cause| Fault::new(span, cause))
}

impl WordReader {
    pub(super) fn new(problem: &Problem) -> Self {
        let signature = problem.signature.clone();
        let letter = |name: &String| signature.find(name).map(|index| index as Letter);
        let shown = problem
            .notation
            .iter()
            .filter_map(|(name, shown)| Some((plain(shown.name.as_ref()?), letter(name)?)));
        let names = signature.symbols().iter().zip(0..).map(|(symbol, index)| (symbol.name.clone(), index));
        let spellings: FxHashMap<String, Letter> = shown.chain(names).collect();
        Self {
            lengths: BTreeSet::from_iter(spellings.keys().map(String::len)).into_iter().collect(),
            spellings,
            inverses: problem
                .inverses
                .iter()
                .filter_map(|(name, inverse)| Some((letter(name)?, letter(inverse)?)))
                .collect(),
            allows_empty: problem.structure != Structure::Semigroup,
            whole_names: false,
            signature,
        }
    }

    pub(super) fn expr(&self, cursor: &mut Cursor) -> Read<Expr> {
        let start = cursor.offset();
        let word = self.word(cursor)?;
        if word.is_empty() && !self.allows_empty {
            let fault = Fault::new(cursor.span_from(start), "a semigroup has no empty word");
            return Err(fault.help("for an identity element, use `structure: monoid`"));
        }
        let expr = expr_of(&self.signature, word);
        cursor.spend(expr.letters().len() + expr.exponents().len()).map(|()| expr)
    }

    fn word(&self, cursor: &mut Cursor) -> Read<Word> {
        let mut word = Word::new();
        loop {
            let start = cursor.offset();
            // A power binds to the last letter of a run, or to a whole bracket.
            let mut base = if cursor.eat("(") {
                let inner = cursor.nested(|cursor| self.word(cursor))?;
                cursor.expect(")").map(|()| inner)?
            } else {
                let mut run = self.run(cursor)?;
                let last = run.split_off(run.len().saturating_sub(1));
                word.extend(run);
                last
            };
            while cursor.eat("^") {
                base = self.power(cursor, base, start)?;
            }
            cursor.spend(base.len() / COPIED_PER_SYMBOL)?;
            word.extend(base);
            if word.len() > MAX_LENGTH {
                return Err(too_long(cursor.span_from(start)));
            }
            if !cursor.eat("*") && !cursor.ahead().starts_with(|next| next == '(' || is_name_character(next))
            {
                return Ok(word);
            }
        }
    }

    fn power(&self, cursor: &mut Cursor, mut base: Word, start: usize) -> Read<Word> {
        let close = [("(", ")"), ("{", "}")].into_iter().find(|(open, _)| cursor.eat(open));
        let negative = cursor.eat("-");
        let times: usize = cursor.number()?;
        close.map_or(Ok(()), |(_, close)| cursor.expect(close))?;
        if negative {
            base.reverse();
            for letter in &mut base {
                let name = self.signature.name((*letter).into());
                let formal = || self.spellings.get(&format!("{name}{INVERSE_SUFFIX}"));
                *letter = *self.inverses.get(letter).or_else(formal).ok_or_else(|| {
                    let fault = Fault::new(cursor.span_from(start), format!("`{name}` has no inverse"));
                    fault.help("name one under `inverses`, or set `structure: group`")
                })?;
            }
        }
        if base.len().saturating_mul(times) > MAX_LENGTH {
            return Err(too_long(cursor.span_from(start)));
        }
        cursor.spend(base.len().max(base.len() * times) / if negative { 8 } else { COPIED_PER_SYMBOL })?;
        Ok(base.repeat(times))
    }

    /// Generators side by side, which must split in just one way.
    fn run(&self, cursor: &mut Cursor) -> Read<Word> {
        if let Some((name, span)) = cursor.quoted('\'')? {
            return self.letter(&name, span);
        }
        let (run, span) = cursor.token("a word", |next| is_name_character(next) || next == '.')?;
        if self.identities().contains(&&run[..]) && !self.spellings.contains_key(&run) {
            return Ok(Word::new());
        }
        if self.whole_names {
            return self.letter(&run, span);
        }
        if run.len() > MAX_LENGTH.saturating_mul(self.lengths.last().copied().unwrap_or(1)) {
            return Err(too_long(span));
        }
        cursor.spend(run.len() / 4 * self.lengths.iter().map(|length| 1 + length / 16).sum::<usize>())?;
        // For each offset, up to two ways to end a split there: (start, its way, letter).
        let mut ways: Vec<SmallVec<[(usize, u8, Letter); 2]>> = vec![SmallVec::new(); run.len() + 1];
        ways[0].push((0, 0, 0));
        for start in 0..run.len() {
            for end in self.lengths.iter().map(|length| start + length).filter(|&end| end > start) {
                if let Some(&letter) = run.get(start..end).and_then(|name| self.spellings.get(name)) {
                    let count = ways[start].len().min(2 - ways[end].len());
                    ways[end].extend((0..count).map(|way| (start, way as u8, letter)));
                }
            }
        }
        let split = |mut way: u8| {
            let (mut end, mut word) = (run.len(), Word::new());
            while end > 0 {
                let letter;
                (end, way, letter) = ways[end][usize::from(way)];
                word.push(letter);
            }
            word.reverse();
            word
        };
        let spelt = |way| {
            split(way).iter().map(|&letter| self.signature.name(letter.into())).collect::<Vec<_>>().join(" ")
        };
        match ways[run.len()].len() {
            0 => {
                let stuck = (0..run.len()).rfind(|&offset| !ways[offset].is_empty()).unwrap_or(0);
                Err(self.unknown(&run[stuck..], (span.start + stuck).min(span.end)..span.end))
            }
            1 => Ok(split(0)),
            _ => Err(Fault::new(
                span,
                format!("`{run}` splits into generators in two ways: `{}` and `{}`", spelt(0), spelt(1)),
            )
            .help("put spaces between generators, and single quotes around a name that others spell too")),
        }
    }

    fn identities(&self) -> &[&str] {
        if self.whole_names { &["IdWord", "idword", "IDWORD"] } else { &["1", "ε", "ϵ"] }
    }

    fn letter(&self, name: &str, span: Span) -> Read<Word> {
        self.spellings.get(name).map(|&letter| vec![letter]).ok_or_else(|| self.unknown(name, span))
    }

    fn unknown(&self, name: &str, span: Span) -> Fault {
        let names: Vec<_> = self.signature.symbols().iter().take(30).map(|symbol| &symbol.name[..]).collect();
        Fault::new(span, format!("`{name}` is not a generator")).help(format!(
            "the generators are {}; the empty word is `{}`",
            names.join(", "),
            self.identities()[0]
        ))
    }
}

pub(super) fn too_long(span: Span) -> Fault {
    Fault::new(span, format!("this makes a word of more than {MAX_LENGTH} letters"))
}

fn expr_of(signature: &Signature, word: Word) -> Expr {
    if signature.kind() == Kind::Strings {
        return Expr::Word(word);
    }
    let mut exponents = vec![0; signature.symbols().len()];
    word.iter().for_each(|&letter| exponents[usize::from(letter)] += 1);
    Expr::Monomial(exponents)
}

/// The equations `a A = 1` that a table of inverses stands for, in the order of the generators.
pub(super) fn inverse_axioms(
    signature: &Signature,
    inverses: &BTreeMap<String, String>,
    budget: &SizeBudget,
) -> Read<Vec<Axiom>> {
    let (mut axioms, mut seen) = (Vec::new(), FxHashSet::default());
    for (symbol, letter) in signature.symbols().iter().zip(0..) {
        if let Some(inverse) = inverses.get(&symbol.name).and_then(|name| signature.find(name)) {
            let equation = Equation::new(vec![letter, inverse as Letter], Vec::new())
                .map(|word| expr_of(signature, word.clone()));
            budget.spend(size::EQUATION + equation.lhs.exponents().len(), 0..0)?;
            if seen.insert(equation.lhs.clone()) {
                axioms.push(Axiom { implied: true, ..Axiom::new(equation, Arrow::None) });
            }
        }
    }
    Ok(axioms)
}
