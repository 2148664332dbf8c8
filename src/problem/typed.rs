//! Expressions and equations typed into a problem file or on the command line.

use super::error::{Fault, Read};
use super::lexer::Cursor;
use super::model::{Arrow, Problem};
use super::symbols::Symbols;
use super::terms::{TermReader, Variables, is_name_character};
use super::words::WordReader;
use crate::algebra::{Equation, Expr, Kind};

pub(super) enum Reader {
    Terms(TermReader),
    Words(WordReader),
}

impl Reader {
    pub(super) fn new(problem: &Problem, variables: Variables) -> Self {
        match problem.signature.kind() {
            Kind::Terms => {
                Self::Terms(TermReader::new(Symbols::of(&problem.signature), variables, &problem.notation))
            }
            _ => Self::Words(WordReader::new(problem)),
        }
    }

    /// Adds the symbols met so far to the problem. New ones go last in a stated precedence.
    pub(super) fn update(&self, problem: &mut Problem) -> Read<()> {
        if let Self::Terms(reader) = self {
            let known = problem.signature.symbols().len();
            if let Some(order) = problem.order.as_mut().filter(|order| !order.is_open(&problem.signature)) {
                reader.symbols.symbols()[known..].iter().for_each(|symbol| order.place_lowest(symbol));
            }
            problem.signature = reader.symbols.signature()?;
        }
        Ok(())
    }

    fn side(&mut self, cursor: &mut Cursor) -> Read<Expr> {
        match self {
            Self::Terms(reader) => reader.term(cursor).map(Expr::Term),
            Self::Words(reader) => reader.expr(cursor),
        }
    }

    pub(super) fn expr(&mut self, text: &str) -> Read<Expr> {
        let mut cursor = Cursor::new(text, None);
        let expr = self.side(&mut cursor)?;
        if cursor.at_end() { Ok(expr) } else { Err(self.stray(&mut cursor, "the end")) }
    }

    pub(super) fn equation(&mut self, text: &str) -> Read<(Equation, Arrow)> {
        let mut cursor = Cursor::new(text, None);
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
        } else if matches!(self, Self::Terms(_))
            && rest.starts_with(|next| next == '(' || is_name_character(next))
        {
            fault.help("write a product with `*`; for words, set `kind: strings` and list the `generators`")
        } else {
            fault
        }
    }
}
