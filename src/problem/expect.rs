//! What the author of a problem expects. Only `check`'s comparisons read it.

use crate::algebra::{Equation, RuleId, Size};

#[derive(Clone, Debug, Default)]
pub(crate) struct Expect {
    /// One of [`Self::OUTCOMES`].
    pub outcome: Option<&'static str>,
    pub rules: Option<Vec<Equation>>,
    pub contains: Vec<Equation>,
    pub rule_count: Option<usize>,
    /// Each goal by its index, and whether it should be proved or else disproved.
    pub goals: Vec<(usize, bool)>,
    pub size: Option<Size>,
    pub free_sizes: Vec<(usize, Size)>,
    pub terminating: Option<bool>,
    pub iterations: Option<u64>,
    pub numbered: Vec<(RuleId, Equation)>,
    /// Each goal by its index, and the most steps that its proof from the axioms may take.
    pub axiom_steps: Vec<(usize, u64)>,
}

impl Expect {
    pub(crate) const OUTCOMES: [&'static str; 7] =
        ["complete", "ground-complete", "collapsed", "proved", "unorientable", "incomplete", "limit"];
}
