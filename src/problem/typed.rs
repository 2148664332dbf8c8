//! Expressions and equations typed into a problem file or on the command line.

use super::error::{Fault, Read};
use super::lexer::Cursor;
use super::model::Problem;
use super::size::{self, SizeBudget};
use super::strategy::Arrow;
use super::symbols::Symbols;
use super::terms::{TermReader, Variables, is_name_character};
use super::words::WordReader;
use crate::algebra::{Equation, Expr, Kind};

pub(super) struct Reader {
    syntax: Syntax,
    budget: SizeBudget,
}

enum Syntax {
    Terms(TermReader),
    Words(WordReader),
}

impl Reader {
    pub(super) fn new(problem: &Problem, variables: Variables, budget: &SizeBudget) -> Self {
        let syntax = match problem.signature.kind() {
            Kind::Terms => Syntax::Terms(TermReader::new(
                Symbols::of(&problem.signature, budget),
                variables,
                &problem.notation,
            )),
            _ => Syntax::Words(WordReader::new(problem)),
        };
        Self { syntax, budget: budget.clone() }
    }

    /// The first symbol that was met beyond the `known` ones.
    pub(super) fn new_symbol(&self, known: usize) -> Option<&str> {
        let Syntax::Terms(reader) = &self.syntax else { return None };
        reader.symbols.symbols().get(known).map(|symbol| &symbol.name[..])
    }

    /// Adds the symbols met so far to the problem. New ones go last in a stated precedence.
    pub(super) fn update(&self, problem: &mut Problem) -> Read<()> {
        if let Syntax::Terms(reader) = &self.syntax {
            let known = problem.signature.symbols().len();
            if let Some(order) = problem.order.as_mut().filter(|order| !order.is_open(&problem.signature)) {
                reader.symbols.symbols()[known..].iter().for_each(|symbol| order.place_lowest(symbol));
            }
            problem.signature = reader.symbols.signature()?;
        }
        Ok(())
    }

    fn side(&mut self, cursor: &mut Cursor) -> Read<Expr> {
        match &mut self.syntax {
            Syntax::Terms(reader) => reader.term(cursor).map(Expr::Term),
            Syntax::Words(reader) => reader.expr(cursor),
        }
    }

    pub(super) fn expr(&mut self, text: &str) -> Read<Expr> {
        let mut cursor = Cursor::new(text, None, &self.budget)?;
        let expr = self.side(&mut cursor)?;
        if cursor.at_end() { Ok(expr) } else { Err(self.stray(&mut cursor, "the end")) }
    }

    pub(super) fn equation(&mut self, text: &str) -> Read<(Equation, Arrow)> {
        let mut cursor = Cursor::new(text, None, &self.budget)?;
        cursor.spend(size::EQUATION)?;
        let lhs = self.side(&mut cursor)?;
        let signs = [
            ("->", Arrow::Fixed),
            ("-->", Arrow::Fixed),
            ("=>", Arrow::Fixed),
            ("==", Arrow::None),
            ("=", Arrow::None),
        ];
        let Some((_, arrow)) = signs.into_iter().find(|(sign, _)| cursor.eat(sign)) else {
            return Err(self.stray(&mut cursor, "`=` or `->`"));
        };
        let rhs = self.side(&mut cursor)?;
        if cursor.at_end() {
            Ok((Equation::new(lhs, rhs), arrow))
        } else {
            Err(self.stray(&mut cursor, "the end"))
        }
    }

    fn stray(&self, cursor: &mut Cursor, wanted: &str) -> Fault {
        let fault = cursor.expected(wanted);
        let rest = cursor.rest();
        if rest.starts_with(['|', '&']) {
            fault.help("write this operator by name, as in and(x, y); conditional equations are not handled")
        } else if rest.starts_with("if ") || rest.starts_with("<=") || rest.starts_with("=>") {
            fault.help("conditional equations are outside unit equality, which is all that kbreport handles")
        } else if rest.starts_with("!=") {
            fault.help("to find out whether two things differ, put their equation under `goals`")
        } else if rest.starts_with('=') {
            fault.help("write one equation at a time")
        } else if matches!(self.syntax, Syntax::Terms(_))
            && rest.starts_with(|next| next == '(' || is_name_character(next))
        {
            fault.help("write a product with `*`; for words, set `kind: strings` and list the `generators`")
        } else {
            fault
        }
    }
}
