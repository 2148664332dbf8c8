//! Collecting a signature from the terms that use it.

use rustc_hash::FxHashMap;

use super::error::{Fault, Read, Span};
use super::model::Problem;
use crate::algebra::term::{self, Head, Term};
use crate::algebra::{Equation, Expr, Kind, Signature, Symbol, ac, syntax};

#[derive(Default)]
pub(super) struct Symbols {
    symbols: Vec<Symbol>,
    by_name: FxHashMap<String, usize>,
    variables: Vec<String>,
}

impl Symbols {
    pub(super) fn of(signature: &Signature) -> Self {
        let symbols = signature.symbols().to_vec();
        let by_name = symbols.iter().zip(0..).map(|(symbol, index)| (symbol.name.clone(), index)).collect();
        Self { symbols, by_name, variables: signature.declared_variables().to_vec() }
    }

    pub(super) fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub(super) fn has_symbol(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub(super) fn has_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|known| known == name)
    }

    pub(super) fn variable(&mut self, name: &str) -> Term {
        let index = self.variables.iter().position(|known| known == name).unwrap_or_else(|| {
            self.variables.push(name.to_owned());
            self.variables.len() - 1
        });
        term::variable(index)
    }

    /// The index of a symbol, which must have the same arity wherever it is used.
    pub(super) fn declare(&mut self, name: &str, arity: usize, span: Span) -> Read<usize> {
        if name.is_empty() || name.contains(char::is_control) {
            return Err(Fault::new(span, "a name must be made of printable characters"));
        }
        let index = *self.by_name.entry(name.to_owned()).or_insert_with(|| {
            self.symbols.push(Symbol::new(name, arity));
            self.symbols.len() - 1
        });
        let known = self.symbols[index].arity;
        if known == arity {
            return Ok(index);
        }
        let message = format!("`{name}` has {arity} argument(s) here, but {known} elsewhere");
        Err(Fault::new(span, message).help(match name {
            "-" => "write a difference as `x + (-y)`, or give one of the two another name",
            _ => "a symbol has one arity; give one of the two uses another name",
        }))
    }

    pub(super) fn declare_ac(&mut self, name: &str, span: Span) -> Read<()> {
        let index = self.declare(name, 2, span)?;
        self.symbols[index].ac = true;
        Ok(())
    }

    pub(super) fn apply(&mut self, name: &str, args: &[Term], span: Span) -> Read<Term> {
        Ok(term::application(Head::symbol(self.declare(name, args.len(), span)?), args))
    }

    /// A variable that has a symbol's name, as some formats allow, is renamed.
    pub(super) fn signature(&self) -> Read<Signature> {
        let mut variables = self.variables.clone();
        for index in 0..variables.len() {
            let mut name = variables[index].clone();
            while self.has_symbol(&name) || (name != variables[index] && variables.contains(&name)) {
                name.push('_');
            }
            variables[index] = name;
        }
        Signature::new(Kind::Terms, self.symbols.clone(), variables).map_err(|cause| Fault::new(0..0, cause))
    }
}

pub(super) fn equation(lhs: Term, rhs: Term) -> Equation {
    Equation::new(Expr::Term(lhs), Expr::Term(rhs))
}

/// The form modulo AC in which all later work is done.
pub(super) fn canonical(signature: &Signature, equation: &Equation) -> Equation {
    equation.map(|side| side.map_term(|term| ac::canonical(signature, term)))
}

impl Problem {
    /// Makes every term canonical modulo AC, remembering how the axioms and goals were written.
    pub(super) fn canonicalize(&mut self) {
        let signature = &self.signature;
        if !signature.has_ac() {
            return;
        }
        let axioms = self.axioms.iter_mut().map(|axiom| (&mut axiom.equation, &mut axiom.written));
        let goals = self.goals.iter_mut().map(|goal| (&mut goal.equation, &mut goal.written));
        for (equation, written) in axioms.chain(goals) {
            written.get_or_insert_with(|| equation.map(|side| syntax::print(signature, side)));
            *equation = canonical(signature, equation);
        }
        for step in &mut self.derivation {
            step.rule = canonical(signature, &step.rule);
        }
    }
}
