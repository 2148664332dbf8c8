//! The TPDB and COPS formats for term and string rewriting systems.

use super::error::{Fault, Read, Span};
use super::lexer::Cursor;
use super::load::Input;
use super::model::{Arrow, Axiom, Format, Problem};
use super::symbols::{Symbols, equation};
use super::words::alphabet;
use crate::algebra::term::Term;
use crate::algebra::{Equation, Expr, Kind, Letter, Word};

/// A file that does not read as terms may read as strings, whatever its extension.
pub(super) fn read(text: &str, is_srs: bool) -> Read<Input> {
    let attempt = |strings| {
        let letters = Vec::new();
        Reader { strings, symbols: Symbols::default(), letters, axioms: Vec::new(), warnings: Vec::new() }
            .file(text)
    };
    attempt(is_srs).or_else(|fault| match attempt(!is_srs) {
        Ok(mut input) => {
            let [failed, taken] = if is_srs { ["strings", "terms"] } else { ["terms", "strings"] };
            input.warnings.push(format!("read as {taken}, since as {failed} it fails: {}", fault.message));
            Ok(input)
        }
        Err(other) => Err(if !is_srs && other.span.start > fault.span.start { other } else { fault }),
    })
}

struct Reader {
    strings: bool,
    symbols: Symbols,
    letters: Vec<String>,
    axioms: Vec<Axiom>,
    warnings: Vec<String>,
}

/// Takes an identifier if one is ahead: anything but spaces, brackets, commas, quotes and signs.
fn identifier(cursor: &mut Cursor) -> Option<(String, Span)> {
    let ahead = cursor.ahead();
    let ends = |&(at, character): &(usize, char)| {
        character.is_whitespace()
            || "(),\"".contains(character)
            || ahead[at..].starts_with("->")
            || ahead[at..].starts_with("==")
    };
    let length = ahead.char_indices().find(ends).map_or(ahead.len(), |(at, _)| at);
    (length > 0 && &ahead[..length] != "|").then(|| cursor.take(length))
}

fn require(cursor: &mut Cursor, what: &str) -> Read<(String, Span)> {
    identifier(cursor).ok_or_else(|| cursor.expected(what))
}

fn conditional(span: Span) -> Fault {
    Fault::new(span, "conditional rules are outside unit equality, which is all that kbreport handles")
}

impl Reader {
    fn file(mut self, text: &str) -> Read<Input> {
        let cursor = &mut Cursor::new(text, None);
        let mut has_rules = false;
        while !cursor.at_end() {
            cursor.expect("(")?;
            let (section, span) = require(cursor, "the name of a section, such as RULES")?;
            match &section.to_uppercase()[..] {
                "VAR" | "SIG" | "THEORY" if self.strings => {
                    return Err(Fault::new(span, "a string rewriting system has only RULES"));
                }
                "VAR" => self.variables(cursor)?,
                "SIG" => self.arities(cursor)?,
                "THEORY" => self.theories(cursor)?,
                "RULES" | "EQUATIONS" => {
                    has_rules = true;
                    self.rules(cursor)?;
                }
                "CONDITIONTYPE" => return Err(conditional(span)),
                "STRATEGY" | "REPLACEMENT-MAP" => {
                    if section.len() > "STRATEGY".len()
                        || cursor.ahead().to_uppercase().starts_with("CONTEXTSENSITIVE")
                    {
                        return Err(Fault::new(span, "context-sensitive rewriting is outside unit equality"));
                    }
                    self.warnings.push("STRATEGY is ignored: the rules are read as equations".into());
                    cursor.skip_until(&[')'], &[])?;
                }
                other => {
                    if let Some(meant) = ["VAR", "RULES", "THEORY", "EQUATIONS"]
                        .iter()
                        .find(|known| strsim::damerau_levenshtein(known, other) == 1)
                    {
                        return Err(Fault::new(span, format!("unknown section `{section}`"))
                            .help(format!("did you mean `{meant}`?")));
                    }
                    skip_comment(cursor, other == "COMMENT")?;
                }
            }
            cursor.expect(")")?;
        }
        if !has_rules {
            return Err(cursor.expected("a section `(RULES …)`"));
        }
        cursor.check_spellings()?;
        let problem = match self.strings {
            true => Problem::new(Format::Srs, alphabet(Kind::Strings, &self.letters, 0..0)?, self.axioms),
            false => Problem::new(Format::Trs, self.symbols.signature()?, self.axioms),
        };
        Ok(Input { warnings: self.warnings, ..Input::of(problem) })
    }

    fn variables(&mut self, cursor: &mut Cursor) -> Read<()> {
        while let Some((name, span)) = identifier(cursor) {
            if self.symbols.has_symbol(&name) {
                return Err(
                    Fault::new(span, format!("`{name}` is already a symbol")).help("put VAR before RULES")
                );
            }
            self.symbols.variable(&name);
            cursor.eat(",");
        }
        Ok(())
    }

    fn arities(&mut self, cursor: &mut Cursor) -> Read<()> {
        while cursor.eat("(") {
            let (name, span) = require(cursor, "a symbol")?;
            let arity =
                cursor.number::<u16>().map_err(|fault| fault.help("sorts are outside unit equality"))?;
            self.symbols.declare(&name, arity.into(), span)?;
            cursor.expect(")")?;
        }
        Ok(())
    }

    fn theories(&mut self, cursor: &mut Cursor) -> Read<()> {
        while cursor.eat("(") {
            let (theory, span) = require(cursor, "AC, A, C or EQUATIONS")?;
            if theory.eq_ignore_ascii_case("EQUATIONS") {
                self.rules(cursor)?;
            }
            while let Some((name, name_span)) = identifier(cursor) {
                let law = declare_theory(&mut self.symbols, (&theory, span.clone()), (&name, name_span))?;
                self.axioms.extend(law);
            }
            cursor.expect(")")?;
        }
        Ok(())
    }

    fn rules(&mut self, cursor: &mut Cursor) -> Read<()> {
        while !cursor.sees(")") {
            let lhs = self.side(cursor)?;
            let signs = [
                ("->=", Arrow::Suggested),
                ("->", Arrow::Suggested),
                ("==", Arrow::None),
                ("=", Arrow::None),
            ];
            let (_, arrow) = signs
                .into_iter()
                .find(|(sign, _)| cursor.eat(sign))
                .ok_or_else(|| cursor.expected("`->`"))?;
            let rhs = self.side(cursor)?;
            self.axioms.push(Axiom::new(Equation::new(lhs, rhs), arrow));
            if cursor.ahead().strip_prefix('|').is_some_and(|rest| {
                rest.starts_with(|next: char| next.is_whitespace() || next.is_alphanumeric())
            }) {
                let start = cursor.offset();
                return Err(conditional(start..start + 1));
            }
            if self.strings && !cursor.eat(",") && !cursor.sees(")") {
                return Err(cursor.expected("`,` between rules"));
            }
        }
        Ok(())
    }

    fn side(&mut self, cursor: &mut Cursor) -> Read<Expr> {
        if !self.strings {
            return self.term(cursor).map(Expr::Term);
        }
        let mut word = Word::new();
        while let Some((name, _)) = identifier(cursor) {
            let letter = self.letters.iter().position(|known| *known == name).unwrap_or_else(|| {
                self.letters.push(name);
                self.letters.len() - 1
            });
            word.push(letter as Letter);
        }
        Ok(Expr::Word(word))
    }

    fn term(&mut self, cursor: &mut Cursor) -> Read<Term> {
        let (name, span) = require(cursor, "a term")?;
        let args = if cursor.eat("(") { cursor.list(")", |cursor| self.term(cursor))? } else { Vec::new() };
        match self.symbols.has_variable(&name) {
            true if args.is_empty() => Ok(self.symbols.variable(&name)),
            true => {
                Err(Fault::new(span, format!("`{name}` is declared as a variable, so it takes no arguments")))
            }
            false => self.symbols.apply(&name, &args, span),
        }
    }
}

/// Skips to the bracket that closes a comment. A final `COMMENT` need not balance its brackets.
fn skip_comment(cursor: &mut Cursor, may_be_unbalanced: bool) -> Read<()> {
    let rest = cursor.rest().trim_end();
    let squeezed: String = rest.to_uppercase().split_whitespace().collect();
    let sections =
        ["(RULE", "(VAR", "(THEORY", "(SIG", "(EQUATION", "(STRATEGY", "(CONDITIONTYPE", "(REPLACEMENT-"];
    let has_sections = sections.iter().any(|section| squeezed.contains(section));
    if may_be_unbalanced && !has_sections && rest.ends_with(')') {
        cursor.advance(rest.len() - 1);
        return Ok(());
    }
    cursor.skip_until(&[')'], &[])
}

/// Makes a symbol AC, or gives the one law that `A` or `C` stands for.
pub(super) fn declare_theory(
    symbols: &mut Symbols,
    theory: (&str, Span),
    (name, span): (&str, Span),
) -> Read<Option<Axiom>> {
    if theory.0.eq_ignore_ascii_case("AC") {
        return symbols.declare_ac(name, span).map(|()| None);
    }
    let [x, y, z] = [0, 1, 2].map(crate::algebra::term::variable);
    let mut apply =
        |one: &Term, other: &Term| symbols.apply(name, &[one.clone(), other.clone()], span.clone());
    let law = match &theory.0.to_uppercase()[..] {
        "C" => equation(apply(&x, &y)?, apply(&y, &x)?),
        "A" => {
            let (first_two, last_two) = (apply(&x, &y)?, apply(&y, &z)?);
            equation(apply(&first_two, &z)?, apply(&x, &last_two)?)
        }
        _ => {
            return Err(Fault::new(theory.1, format!("unknown theory `{}`", theory.0))
                .help("the theories are AC, A and C"));
        }
    };
    Ok(Some(Axiom::new(law, Arrow::None)))
}
