//! Terms and rules as CPF writes them.

use std::fmt::Display;

use crate::algebra::{Equation, Expr};
use crate::export::names::Names;

pub(super) fn element(tag: &str, content: impl Display) -> String {
    format!("<{tag}>{content}</{tag}>")
}

pub(super) fn positions(numbers: impl IntoIterator<Item = usize>) -> String {
    numbers.into_iter().map(|number| element("position", number)).collect()
}

/// The names must need no escaping.
#[derive(Clone, Copy)]
pub(super) struct Xml<'n>(pub &'n Names);

impl Xml<'_> {
    pub(super) fn symbol(self, symbol: usize, arity: usize) -> String {
        element("name", &self.0.symbols[symbol]) + &element("arity", arity)
    }

    pub(super) fn term(self, expr: &Expr) -> String {
        let (term, mut out, mut open_until) = (expr.to_term(), String::new(), Vec::new());
        for (at, cell) in term.iter().enumerate() {
            out += if at > 0 { "<arg>" } else { "" };
            let name = self.0.head(&term[at..]);
            if cell.head.is_variable() {
                out.extend(["<var>", name, "</var>"]);
            } else {
                out.extend(["<funapp><name>", name, "</name>"]);
            }
            open_until.push((at + cell.len as usize, cell.head));
            while let Some((_, head)) = open_until.pop_if(|(end, _)| *end == at + 1) {
                out += if head.is_variable() { "" } else { "</funapp>" };
                out += if open_until.is_empty() { "" } else { "</arg>" };
            }
        }
        out
    }

    pub(super) fn rule(self, rule: &Equation) -> String {
        element("rule", element("lhs", self.term(&rule.lhs)) + &element("rhs", self.term(&rule.rhs)))
    }

    pub(super) fn rules(self, rules: &[Equation]) -> String {
        element("rules", rules.iter().map(|rule| format!("\n{}", self.rule(rule))).collect::<String>())
    }
}
