//! A checked chain of equalities as the rows of a display.

use askama::Template;

use super::formula::{Formula, Sign};
use super::template::{Slot, phrase};
use super::tree::{Block, Inline, Layout, Row};
use crate::problem::Printer;
use crate::proof::{CheckedChain, Context, Proof, Reason};

#[derive(Template)]
#[template(path = "phrases.md", block = "by")]
struct By {
    reason: Slot,
    times: usize,
}

/// A row of a chain after its first.
pub(crate) fn step_row<'d>(sign: Sign, result: Formula<'d>, reason: Inline<'d>, times: usize) -> Row<'d> {
    let remark = phrase(|slots| By { reason: slots.inline(reason), times });
    Row { label: Formula::from(sign).into(), formula: result, remark }
}

/// How the chains of one proof are shown.
pub(crate) struct Chains<'c, 'd> {
    pub printer: Printer<'d>,
    pub context: Context<'c>,
    pub proof: &'c Proof,
    /// The label of a reason, and the anchor that it leads to.
    pub cite: &'c dyn Fn(Reason) -> (String, String),
}

impl<'d> Chains<'_, 'd> {
    pub(crate) fn citation(&self, reason: Reason) -> Inline<'d> {
        let statement = self.context.statement(self.proof.lemmas(), reason);
        let sides = [statement.lhs, statement.rhs].map(|side| Formula::clipped(self.printer, &side, &[]));
        let (label, anchor) = (self.cite)(reason);
        Inline::Citation(super::tree::Citation {
            label,
            anchor,
            cited: super::tree::Cited::Statement(Formula::related(sides, Sign::Equals)),
        })
    }

    /// Each expression is marked where the next step changes it. If `merges`, steps that a reader
    /// can take at once have one row.
    pub(crate) fn block(&self, chain: &CheckedChain, merges: bool) -> Block<'d> {
        let formula = |index: usize| {
            let expr = &chain.exprs()[index];
            let redex = chain.steps().get(index).map(|step| {
                Printer::redex(
                    self.context.theory,
                    expr,
                    &self.context.statement(self.proof.lemmas(), step.rule),
                    step,
                )
            });
            Formula::clipped(self.printer, expr, redex.as_slice())
        };
        let mut rows = vec![Row { formula: formula(0), ..Row::default() }];
        let single = || chain.steps().iter().zip(1..).map(|(step, end)| (step.rule, 1, end)).collect();
        for (reason, times, end) in if merges { chain.runs() } else { single() } {
            rows.push(step_row(Sign::Equals, formula(end), self.citation(reason), times));
        }
        Block::Display(Layout::Chain, rows)
    }
}
