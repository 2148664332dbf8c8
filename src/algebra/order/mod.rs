//! Reduction orders: well founded, and kept by contexts and substitutions.

mod ac;
mod formula;
mod kbo;
mod lpo;
mod monomial;
mod norm;
mod polynomial;
mod spec;
mod term;
mod word;

use std::cmp::Ordering;
use std::collections::BTreeMap;

use strum::VariantArray;

pub(crate) use formula::Formula;
pub(crate) use monomial::MonomialOrder;
pub(crate) use norm::Norms;
pub(crate) use spec::{OrderError, OrderSpec, OrderType};
pub(crate) use term::{Ranks, TermOrder};
pub(crate) use word::WordOrder;

use super::expr::Expr;
use super::signature::{Kind, Signature};
use super::{Exhausted, Fuel};

#[derive(Clone, Debug)]
pub(crate) enum Order {
    Term(Box<TermOrder>),
    Word(WordOrder),
    Monomial(MonomialOrder),
}

impl Order {
    pub(crate) fn new(spec: &OrderSpec, signature: &Signature) -> Result<Self, OrderError> {
        if spec.order_type.kind() != signature.kind() {
            let fitting = OrderType::VARIANTS.iter().filter(|other| other.kind() == signature.kind());
            let fitting: Vec<_> = fitting.map(|other| format!("`{}`", other.name())).collect();
            let name = spec.order_type.name();
            let message = format!("`{name}` is for another kind of problem; use {}", fitting.join(", "));
            return OrderError::at("type", message);
        }
        let ranks = ranks(spec, signature)?;
        Ok(match signature.kind() {
            Kind::Terms => Self::Term(Box::new(TermOrder::new(spec, signature, &ranks)?)),
            Kind::Strings => Self::Word(WordOrder::new(spec, signature, ranks)?),
            Kind::Commutative => Self::Monomial(MonomialOrder::new(spec.order_type, &ranks)),
        })
    }

    /// `None` where neither side is shown to be the greater.
    pub(crate) fn compare(
        &self,
        left: &Expr,
        right: &Expr,
        fuel: &Fuel,
    ) -> Result<Option<Ordering>, Exhausted> {
        Ok(match (self, left, right) {
            (Self::Term(order), Expr::Term(left), Expr::Term(right)) => order.compare(left, right, fuel)?,
            (Self::Word(order), Expr::Word(left), Expr::Word(right)) => Some(order.compare(left, right)),
            (Self::Monomial(order), Expr::Monomial(left), Expr::Monomial(right)) => {
                Some(order.compare(left, right))
            }
            _ => None,
        })
    }

    pub(crate) fn on_terms(&self) -> Option<&TermOrder> {
        match self {
            Self::Term(order) => Some(order),
            _ => None,
        }
    }
}

/// Each symbol's place in the precedence, from 1 for the least.
fn ranks(spec: &OrderSpec, signature: &Signature) -> Result<Vec<u32>, OrderError> {
    let mut ranks = vec![0; signature.symbols().len()];
    if spec.order_type == OrderType::Polynomial {
        return Ok(ranks);
    }
    for (name, rank) in spec.precedence.iter().rev().zip(1..) {
        let symbol = find(signature, "precedence", name)?;
        if std::mem::replace(&mut ranks[symbol], rank) != 0 {
            return OrderError::at("precedence", format!("the precedence lists `{name}` twice"));
        }
    }
    match ranks.iter().position(|&rank| rank == 0) {
        Some(missing) => {
            let name = signature.name(missing);
            OrderError::at("precedence", format!("the precedence leaves out `{name}`"))
        }
        None => Ok(ranks),
    }
}

fn find(signature: &Signature, key: &'static str, name: &str) -> Result<usize, OrderError> {
    signature.find(name).map_or_else(
        || OrderError::at(key, format!("`{key}` names `{name}`, which is not a symbol of the problem")),
        Ok,
    )
}

/// A number for each symbol, 1 where the table has none.
fn per_symbol(
    signature: &Signature,
    key: &'static str,
    table: &BTreeMap<String, u32>,
) -> Result<Vec<u32>, OrderError> {
    let mut values = vec![1; signature.symbols().len()];
    for (name, &value) in table {
        values[find(signature, key, name)?] = value;
    }
    Ok(values)
}
