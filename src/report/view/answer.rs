//! The head of a report, and the answer.

use askama::Template;

use super::Parts;
use super::order::Why;
use crate::algebra::term::{self, Flat};
use crate::algebra::{Expr, Kind, Size};
use crate::log::{Comparison, GoalStatus, Limit, Outcome};
use crate::problem::{Structure, Unorientable};
use crate::report::history::Entry;
use crate::report::pen::{Pen, listed};
use crate::report::typeset::LONGEST_FORMULA;

/// More final rules than this go to the end of the report.
const RULES_UP_FRONT: usize = 60;
/// Beyond this many symbols, the final rules are left to `result.json`.
const LISTED_SYMBOLS: usize = 4_000_000;
/// Under a short time limit the list is shorter, since typesetting it takes time too.
const LISTED_SYMBOLS_PER_SECOND: f64 = 500_000.0;

#[derive(Template)]
#[template(path = "sections/head.md")]
pub(super) struct Head<'p> {
    pen: &'p Pen<'p>,
    kind: Kind,
    structure: Structure,
    symbols: String,
    variables: String,
    sums: String,
}

impl<'p> Head<'p> {
    pub(super) fn new(pen: &'p Pen<'p>) -> Self {
        let problem = pen.problem();
        let signature = &problem.signature;
        let equations = problem
            .axioms
            .iter()
            .map(|axiom| &axiom.equation)
            .chain(problem.goals.iter().map(|goal| &goal.equation));
        let used: std::collections::BTreeSet<usize> = equations
            .flat_map(|equation| equation.lhs.cells().variables().chain(equation.rhs.cells().variables()))
            .collect();
        let names = |ac_only: bool| {
            listed(
                signature
                    .symbols()
                    .iter()
                    .filter(|symbol| symbol.ac || !ac_only)
                    .map(|symbol| pen.symbol(&symbol.name)),
            )
        };
        Self {
            pen,
            kind: signature.kind(),
            structure: problem.structure,
            symbols: names(false),
            variables: listed(used.into_iter().map(|index| pen.math(&Expr::Term(term::variable(index))))),
            sums: names(true),
        }
    }
}

pub(super) struct GoalLine {
    pub number: usize,
    pub math: String,
    pub status: GoalStatus,
    pub existential: bool,
}

impl GoalLine {
    pub(super) fn new(pen: &Pen, goal: usize) -> Self {
        let stated = &pen.problem().goals[goal];
        let math = pen.equation(&pen.problem().as_written(&stated.equation, &stated.written), "=");
        Self {
            number: goal + 1,
            math,
            status: pen.history.verdicts[goal].status,
            existential: stated.existential,
        }
    }
}

#[derive(Template)]
#[template(path = "sections/answer.md")]
pub(super) struct Answer<'p> {
    pen: &'p Pen<'p>,
    outcome: Option<Outcome>,
    limit: Option<Limit>,
    bad_event: Option<String>,
    unreplayed_line: Option<usize>,
    is_uncertified: bool,
    is_test: bool,
    has_order: bool,
    halts_at_once: bool,
    kind: Kind,
    rule_count: usize,
    equation_count: usize,
    rules: String,
    shown: usize,
    newest: String,
    /// The undirected equation that ended the run, and why it has no direction.
    obstacle: Option<(String, Why)>,
    apart: u64,
    not_decreasing: String,
    size: Option<&'p Size>,
    goals: Vec<GoalLine>,
    certified: Vec<String>,
    uncertified: Vec<String>,
    comparisons: &'p [Comparison],
    disagreements: usize,
}

impl<'p> Answer<'p> {
    pub(super) fn new(pen: &'p Pen<'p>) -> Self {
        let (history, problem) = (pen.history, pen.problem());
        let finals = history.final_facts();
        let undirected: Vec<_> =
            finals.iter().copied().filter(|&fact| !history.graph[fact].rule.directed).collect();
        let shown = if finals.len() > RULES_UP_FRONT { RULES_UP_FRONT / 3 } else { finals.len() };
        let made: Vec<_> = history
            .entries
            .iter()
            .rev()
            .filter_map(|entry| if let Entry::Made(fact) = entry { Some(*fact) } else { None })
            .take(5)
            .collect();
        let not_decreasing = finals
            .iter()
            .copied()
            .filter(|&fact| !history.kernel.is_shown_to_decrease(&history.graph[fact].rule));
        let certificate = history.verification.as_ref().ok().cloned().unwrap_or_default();
        Self {
            pen,
            outcome: history.outcome(),
            limit: history.end.as_ref().and_then(|end| end.limit),
            bad_event: history.verification.as_ref().err().map(|error| pen.text(error)),
            unreplayed_line: certificate.unreplayed_line(),
            is_uncertified: history.outcome().is_some_and(Outcome::decides_equality)
                && !history.decides_equality(),
            is_test: !problem.strategy.adds_rules(),
            has_order: problem.fixed_order().is_some(),
            halts_at_once: problem.unorientable == Unorientable::Stop,
            kind: problem.signature.kind(),
            rule_count: finals.len() - undirected.len(),
            equation_count: undirected.len(),
            rules: pen.rules(&finals[..shown]),
            shown,
            newest: pen.rules(&made.into_iter().rev().collect::<Vec<_>>()),
            obstacle: undirected.last().map(|&fact| {
                (pen.inline(&pen.bare_rule(fact)), Why::new(pen, &history.graph[fact].rule.equation))
            }),
            apart: history.kernel.refutations(),
            not_decreasing: pen.links(not_decreasing),
            size: history.end.as_ref().and_then(|end| end.size.as_ref()),
            goals: (0..problem.goals.len()).map(|goal| GoalLine::new(pen, goal)).collect(),
            certified: certificate.certified.iter().map(|claim| pen.text(claim)).collect(),
            uncertified: certificate.uncertified.iter().map(|claim| pen.text(claim)).collect(),
            comparisons: &history.comparisons,
            disagreements: history.comparisons.iter().filter(|comparison| !comparison.agrees).count(),
        }
    }
}

#[derive(Template)]
#[template(path = "sections/all-rules.md")]
enum AllRules {
    #[template(block = "heading")]
    Heading { left_out: usize },
    #[template(block = "some")]
    Some { rules: String },
}

/// Lists the final rules at the end, if the answer could only begin to.
pub(super) fn add_all_rules(parts: &mut Parts) -> askama::Result<()> {
    const SYMBOLS_PER_PART: usize = 6000;
    let (pen, finals) = (parts.pen, parts.pen.history.final_facts());
    if finals.len() <= RULES_UP_FRONT {
        return Ok(());
    }
    let sizes =
        finals.iter().map(|&fact| 10 + pen.history.graph[fact].rule.equation.size().min(2 * LONGEST_FORMULA));
    let totals = sizes.scan(0, |total, size| Some(std::mem::replace(total, *total + size)));
    let most =
        LISTED_SYMBOLS.min((pen.problem().limits.seconds().max(2.0) * LISTED_SYMBOLS_PER_SECOND) as usize);
    let listed: Vec<_> = finals.iter().copied().zip(totals).take_while(|&(_, total)| total < most).collect();
    parts.add(None, &AllRules::Heading { left_out: finals.len() - listed.len() })?;
    for group in listed.chunk_by(|one, next| one.1 / SYMBOLS_PER_PART == next.1 / SYMBOLS_PER_PART) {
        let rules = pen.rules(&group.iter().map(|&(fact, _)| fact).collect::<Vec<_>>());
        // The list itself shows these rules, so the script need not know them.
        pen.cited.take();
        parts.add(Some("The list"), &AllRules::Some { rules })?;
    }
    Ok(())
}
