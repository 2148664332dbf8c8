//! The axioms, the proofs and the final rules as a document for people.

use askama::Template;

use super::{ExportError, Source};
use crate::algebra::{Equation, Expr};
use crate::document::{Block, Document, Formula, Inline, Layout, Row, Sign, Slot, Slots, step_row};
use crate::problem::{Printer, Statements, Token};
use crate::proof::CheckedChain;

#[derive(Template)]
#[template(path = "export.md")]
struct Wording {
    /// A fragment has only the theorems.
    is_fragment: bool,
    title: Slot,
    axioms: Slot,
    sums: Vec<Slot>,
    theorems: Vec<Theorem>,
    description: Slot,
    rules: Slot,
}

struct Theorem {
    number: usize,
    name: Option<Slot>,
    /// The statement and the chain of each lemma, and then of the goal.
    claims: Vec<(Slot, Slot)>,
}

pub(super) fn formula<'p>(printer: Printer<'p>, expr: &Expr) -> Formula<'p> {
    Formula::of_tokens(printer.tokens(expr, &[]))
}

pub(super) fn equation<'p>(printer: Printer<'p>, equation: &Equation, directed: bool) -> Formula<'p> {
    Formula::related(
        [&equation.lhs, &equation.rhs].map(|side| formula(printer, side)),
        Sign::of_rule(directed),
    )
}

pub(super) fn as_typed(Equation { lhs, rhs }: Equation<Vec<Token>>) -> Formula {
    Formula::related([lhs, rhs].map(Formula::of_tokens), Sign::Equals)
}

fn chain<'p>(source: &Source, printer: Printer<'p>, chain: &CheckedChain) -> Block<'p> {
    let steps = chain.runs().into_iter().map(|(reason, times, end)| {
        let label = Inline::Text(source.premises.label(&source.kernel.problem, reason));
        step_row(Sign::Equals, formula(printer, &chain.exprs()[end]), label, times)
    });
    let start = Row { formula: formula(printer, chain.start()), ..Row::default() };
    Block::Display(Layout::Chain, [start].into_iter().chain(steps).collect())
}

pub(super) fn write(
    source: &Source,
    is_fragment: bool,
    medium: fn(&Document) -> String,
) -> Result<String, ExportError> {
    let (problem, mut slots) = (&source.kernel.problem, Slots::default());
    let printer = Printer::new(source.kernel.theory().signature(), &problem.notation);
    let statements = Statements::new(problem);
    let axioms = problem.axioms.iter().enumerate().map(|(index, axiom)| Row {
        label: Inline::Text(format!("A{}.", index + 1)),
        formula: as_typed(statements.axiom(problem, printer, index)),
        remark: axiom.name.as_ref().map(Inline::text).unwrap_or_default(),
    });
    let rules = source.kernel.live().map(|rule| Row {
        label: Inline::Text(format!("{}.", rule.id)),
        formula: equation(printer, &rule.equation, rule.directed),
        ..Row::default()
    });
    let sums = problem.signature.symbols().iter().filter(|symbol| symbol.ac);
    let mut theorems = Vec::new();
    for (verdict, proof) in source.proofs()? {
        let goal = &problem.goals[verdict.goal];
        let name = goal.name.as_ref().map(|name| slots.text(name));
        let claims = proof.chains().enumerate().map(|(index, claim)| {
            let statement = match index == proof.lemmas().len() && !goal.existential {
                true => as_typed(statements.goal(problem, printer, verdict.goal)),
                false => equation(printer, &claim.statement(), false),
            };
            (slots.inline(statement), slots.block(chain(source, printer, claim)))
        });
        theorems.push(Theorem { number: verdict.goal + 1, name, claims: claims.collect() });
    }
    let wording = Wording {
        is_fragment,
        title: slots.text(&problem.title),
        axioms: slots.block(Block::Display(Layout::Rules, axioms.collect())),
        sums: sums.map(|symbol| slots.inline(Formula::of_tokens(printer.symbol(&symbol.name)))).collect(),
        theorems,
        description: slots.text(source.description()),
        rules: slots.block(Block::Display(Layout::Rules, rules.collect())),
    };
    Ok(medium(&slots.fill(&wording)))
}
