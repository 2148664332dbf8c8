//! Goals that are well formed but look like slips, which a bare "disproved" would hide.

use super::model::{Problem, symbols_in};
use crate::algebra::Equation;

impl Problem {
    pub(crate) fn doubts(&self) -> Vec<String> {
        // TPTP's goals bring their own symbols as a matter of course.
        if self.format.is_tptp() {
            return Vec::new();
        }
        let axioms = || self.axioms.iter().map(|axiom| &axiom.equation);
        let goals = || self.goals.iter().map(|goal| &goal.equation);
        let (known, asked) = (symbols_in(axioms()), symbols_in(goals()));
        let strangers = asked.difference(&known).map(|&symbol| &self.signature.symbols()[symbol]);
        // A new letter, as in `a * b = b * a`, is the usual way to say "any element".
        let strangers =
            strangers.filter(|symbol| !symbol.ac && (symbol.arity > 0 || symbol.name.chars().count() > 1));
        let mut doubts: Vec<String> = strangers
            .map(|symbol| format!("`{}` occurs in a goal but in no equation", symbol.name))
            .collect();
        let has_variables = |equation: &Equation| equation.variable_bound() > 0;
        if !self.axioms.is_empty() && goals().any(has_variables) && !axioms().any(has_variables) {
            doubts.push(
                "a goal has variables but no equation has; their letters were read as constants".into(),
            );
        }
        doubts
    }
}
