//! Building a problem in code.

use serde_json::{Value, json};

use super::problem::Problem;
use crate::algebra::Kind;
use crate::problem::{InputError, Structure};

/// The declarations and axioms of a problem. Each method means what the key of that name means in
/// a problem file, and the same reader checks them. Goals and the order are set on the [`Problem`].
#[derive(Clone, Debug)]
#[must_use]
pub struct ProblemBuilder(Value);

fn names(names: impl IntoIterator<Item = impl AsRef<str>>) -> Value {
    names.into_iter().map(|name| Value::from(name.as_ref())).collect()
}

impl ProblemBuilder {
    /// A problem about terms.
    pub fn terms() -> Self {
        Self(json!({"equations": []}))
    }

    /// A problem about words in some generators.
    pub fn words(generators: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self::terms().with("kind", json!(Kind::Strings)).with("generators", names(generators))
    }

    /// A problem about commutative words in some generators.
    pub fn monomials(generators: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self::words(generators).with("kind", json!(Kind::Commutative))
    }

    fn with(mut self, key: &str, value: Value) -> Self {
        self.0[key] = value;
        self
    }

    /// The heading of the report.
    pub fn title(self, title: &str) -> Self {
        self.with("title", title.into())
    }

    /// For terms, the names that are variables; by default `u` to `z`.
    pub fn variables(self, variables: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with("variables", names(variables))
    }

    /// For terms, the binary symbols that are associative and commutative.
    pub fn ac(self, symbols: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with("ac", names(symbols))
    }

    /// For words and monomials, what they form; by default a monoid.
    pub fn structure(self, structure: Structure) -> Self {
        self.with("structure", json!(structure))
    }

    /// For words and monomials, makes two generators each other's inverse.
    pub fn inverses(mut self, generator: &str, inverse: &str) -> Self {
        self.0["inverses"][generator] = inverse.into();
        self
    }

    /// Adds an axiom: `s = t`, or `s -> t` to fix its direction.
    pub fn equation(mut self, equation: &str) -> Self {
        self.0["equations"].as_array_mut().into_iter().for_each(|equations| equations.push(equation.into()));
        self
    }

    /// Checks the problem. An error shows the text that is at fault.
    pub fn build(&self) -> Result<Problem, InputError> {
        Problem::parse("problem.yaml", &format!("{:#}", self.0))
    }
}
