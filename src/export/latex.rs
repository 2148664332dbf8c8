//! LaTeX: the axioms, the proofs and the final rules as a whole document.

use askama::Template;

use super::{ExportError, Source};
use crate::algebra::{Equation, Expr};
use crate::document::{Block, Formula, Inline, Layout, Row, Sign, Slot, Slots, latex, phrase};
use crate::problem::{Printer, Statements};
use crate::proof::{Chain, Reason};

#[derive(Template)]
#[template(path = "latex.md")]
enum Wording {
    #[template(block = "document")]
    Document {
        title: Slot,
        axioms: Slot,
        sums: Vec<Slot>,
        /// Each goal's number, with the statement and the chain of each lemma and then of the goal.
        proofs: Vec<(usize, Vec<(Slot, Slot)>)>,
        description: Slot,
        rules: Slot,
    },
    #[template(block = "reason")]
    Reason { reason: Reason, times: Slot },
}

fn formula<'p>(printer: Printer<'p>, expr: &Expr) -> Formula<'p> {
    Formula::of_tokens(printer.tokens(expr, &[]))
}

fn equation<'p>(printer: Printer<'p>, equation: &Equation, directed: bool) -> Formula<'p> {
    Formula::related(
        [&equation.lhs, &equation.rhs].map(|side| formula(printer, side)),
        Sign::of_rule(directed),
    )
}

fn chain<'p>(printer: Printer<'p>, chain: &Chain) -> Block<'p> {
    let steps = chain.runs().map(|(reason, times, to)| {
        let remark = phrase(|slots| {
            let repeats = (times > 1).then(|| Formula::concat([Formula::word(times), Sign::Times.into()]));
            Wording::Reason {
                reason,
                times: repeats.map(|repeats| slots.inline(repeats)).unwrap_or_default(),
            }
        });
        Row { label: Formula::from(Sign::Equals).into(), formula: formula(printer, to), remark }
    });
    let start = Row { formula: formula(printer, chain.start()), ..Row::default() };
    Block::Display(Layout::Chain, [start].into_iter().chain(steps).collect())
}

pub(super) fn write(source: &Source) -> Result<String, ExportError> {
    let (problem, mut slots) = (&source.kernel.problem, Slots::default());
    let printer = Printer::new(source.kernel.theory().signature(), &problem.notation);
    let row = |label: String, sides, directed| Row {
        label: Inline::Text(label),
        formula: equation(printer, sides, directed),
        ..Row::default()
    };
    let statements = Statements::new(problem);
    let axioms = (0..problem.axioms.len()).map(|index| {
        let Equation { lhs, rhs } = statements.axiom(problem, printer, index);
        let formula = Formula::related([lhs, rhs].map(Formula::of_tokens), Sign::Equals);
        Row { label: Inline::Text(format!("A{}.", index + 1)), formula, ..Row::default() }
    });
    let rules = source.kernel.live().map(|rule| row(format!("{}.", rule.id), &rule.equation, rule.directed));
    let sums = problem.signature.symbols().iter().filter(|symbol| symbol.ac);
    let mut proofs = Vec::new();
    for (verdict, proof) in source.proofs()? {
        let claims = proof.chains().map(|claim| {
            (slots.inline(equation(printer, &claim.statement(), false)), slots.block(chain(printer, claim)))
        });
        proofs.push((verdict.goal + 1, claims.collect()));
    }
    let wording = Wording::Document {
        title: slots.text(&problem.title),
        axioms: slots.block(Block::Display(Layout::Rules, axioms.collect())),
        sums: sums.map(|symbol| slots.inline(Formula::of_tokens(printer.symbol(&symbol.name)))).collect(),
        proofs,
        description: slots.text(source.description()),
        rules: slots.block(Block::Display(Layout::Rules, rules.collect())),
    };
    Ok(latex::standalone(&slots.fill(&wording)))
}
