//! A derivation worked in full, and the entries of a run as every style needs them.

use askama::Template;

use super::answer::GoalLine;
use super::order::{Why, inequality};
use crate::algebra::term::{self, Flat};
use crate::algebra::{Equation, Expr, RuleId};
use crate::log::{Derivation, Fate, Redundancy, Source};
use crate::problem::Printer;
use crate::proof::{FactDerivation, FactId, FactStep, Path};
use crate::report::history::Entry;
use crate::report::pen::{Pen, listed};
use crate::report::typeset::Row;

pub(super) struct RuleView {
    pub fact: FactId,
    pub label: String,
    pub link: String,
    pub math: String,
    pub display: String,
    pub directed: bool,
    pub inequality: Option<String>,
}

impl RuleView {
    pub(super) fn new(pen: &Pen, fact: FactId) -> Self {
        let rule = &pen.history.graph[fact].rule;
        Self {
            fact,
            label: pen.label(fact),
            link: pen.link(fact),
            math: pen.inline(&pen.bare_rule(fact)),
            display: pen.rules(&[fact]),
            directed: rule.directed,
            inequality: inequality(pen, &rule.equation).filter(|_| rule.directed),
        }
    }
}

pub(super) enum Origin {
    /// By its number.
    Axiom(usize),
    Rule(String),
    Pair(PairView),
    Definition,
}

pub(super) struct PairView {
    pub inner: String,
    pub outer: String,
    pub is_one_rule: bool,
    /// The critical word is a left side multiplied by inverses, and is longer than any overlap.
    pub cancels: bool,
    pub peak: String,
    /// For each of the two rules that needs any, its link and the values of its variables.
    pub unifier: Vec<(String, String)>,
    /// In HTML, the two left sides above the critical term that they make.
    pub diagram: String,
    /// The equation before any further step.
    pub reducts: String,
}

/// The overlap of a pair, or the sides of an equation, and the chains from there.
#[derive(Template)]
#[template(path = "sections/working.md")]
pub(super) struct Working {
    pub origin: Origin,
    pub start: String,
    pub chains: String,
    /// The rules used after the first step of each chain of a pair, or at all otherwise.
    pub using: String,
    /// Each chain's rules in order.
    pub routes: [String; 2],
    pub ends: Equation<String>,
    pub result: String,
}

impl Working {
    pub(super) fn new(pen: &Pen, proof: &FactDerivation) -> Self {
        let paths = pen.history.paths(proof);
        let origin = match &proof.source {
            Source::Axiom(index) => Origin::Axiom(index + 1),
            Source::Rule(fact) => Origin::Rule(pen.link(*fact)),
            Source::Definition(_) => Origin::Definition,
            Source::Overlap(peak) => Origin::Pair(PairView::new(pen, peak, proof, &paths)),
        };
        let first_steps = usize::from(matches!(origin, Origin::Pair(_)));
        let ends = reached(pen, paths[0].end(), paths[1].end());
        Self {
            origin,
            start: pen.equation(&Equation::new(paths[0].start.clone(), paths[1].start.clone()), "="),
            chains: pen.chains(paths.iter().filter(|path| !path.steps.is_empty())),
            using: pen.links(
                [&proof.left, &proof.right]
                    .into_iter()
                    .flat_map(|steps| steps.iter().skip(first_steps))
                    .map(|step| step.rule),
            ),
            routes: [&proof.left, &proof.right].map(|steps| pen.links(steps.iter().map(|step| step.rule))),
            result: equated(pen, &ends),
            ends: ends.map(|end| pen.inline(end)),
        }
    }
}

impl PairView {
    fn new(pen: &Pen, peak: &Expr, proof: &FactDerivation, paths: &[Path; 2]) -> Self {
        let (inner, outer) = (&proof.left[0], &proof.right[0]);
        let equation = |step: &FactStep| &pen.history.graph[step.rule].rule.equation;
        let bindings = |step: &FactStep| {
            let values = pen.theory().step_values(peak.cells(), equation(step), step).unwrap_or_default();
            let changed =
                values.into_iter().enumerate().filter(|(index, value)| *value != term::variable(*index));
            let bound = changed.map(|(index, value)| {
                pen.equation(&Equation::new(Expr::Term(term::variable(index)), Expr::Term(value)), "↦")
            });
            Some((pen.link(step.rule), listed(bound))).filter(|(_, bound)| !bound.is_empty())
        };
        let marks: Vec<_> =
            [inner, outer].map(|step| Printer::redex(pen.theory(), peak, equation(step), step)).into();
        let side = |step: &FactStep, mark: usize| {
            let side = equation(step).sides(step.back).0;
            let mut marks = vec![Vec::new(), Vec::new()];
            marks[mark].push(0..side.size());
            // In a term, show the place in the outer side at which the inner one goes in.
            if mark == 1 {
                marks[0].extend(place_in(side, peak, inner.at as usize).filter(|_| !pen.theory().has_ac()));
            }
            Row { lead: pen.link(step.rule), formula: pen.bare(side, &marks), remark: String::new() }
        };
        let diagram = pen.is_html().then(|| {
            pen.display(
                "overlap",
                &[
                    side(outer, 1),
                    side(inner, 0),
                    Row { lead: "both".into(), formula: pen.bare(peak, &marks), remark: String::new() },
                ],
            )
        });
        Self {
            inner: pen.link(inner.rule),
            outer: pen.link(outer.rule),
            is_one_rule: inner.rule == outer.rule,
            cancels: (0..peak.letters().len())
                .any(|at| !marks.iter().flatten().any(|range| range.contains(&at))),
            peak: pen.math(peak),
            unifier: [outer, inner].into_iter().filter_map(bindings).collect(),
            diagram: diagram.unwrap_or_default(),
            reducts: equated(pen, &reached(pen, paths[0].after(1), paths[1].after(1))),
        }
    }
}

/// Two expressions on the chains, with dots for one that there was no fuel to reach.
fn reached(pen: &Pen, left: Option<&Expr>, right: Option<&Expr>) -> Equation<String> {
    Equation::new(left, right).map(|end| end.map_or("…".to_owned(), |end| pen.bare(end, &Vec::new())))
}

fn equated(pen: &Pen, sides: &Equation<String>) -> String {
    pen.inline(&format!("{} = {}", sides.lhs, sides.rhs))
}

/// The part of a left side that lies at a position of its instance.
fn place_in(side: &Expr, instance: &Expr, position: usize) -> Option<std::ops::Range<usize>> {
    let (side, instance) = (side.cells(), instance.cells());
    let mut at = 0;
    for (index, cell) in side.iter().enumerate() {
        if at == position {
            return Some(index..index + side.at(index).len());
        }
        at += if cell.head.is_variable() { instance.get(at)?.len as usize } else { 1 };
    }
    None
}

/// Something that happened, which every style says in the same words.
#[derive(Template)]
#[template(path = "sections/remarks.md")]
pub(super) enum Remark {
    #[template(block = "introduced")]
    Introduced { rule: String, definition: String, operator: String, has_arguments: bool },
    #[template(block = "failed")]
    Failed { number: RuleId, rule: String },
    #[template(block = "not_decreasing")]
    NotDecreasing { rule: String, why: Why },
    #[template(block = "proved")]
    Proved { goal: GoalLine },
}

pub(super) enum Item {
    Made(RuleView, Working),
    Simplified(RuleView, Working),
    Removed(RuleView, Option<Working>, Redundancy),
    Withdrawn(RuleView, String),
    Dropped(Working, Redundancy),
    Repeats(Working, String),
    /// With whether it refutes confluence. If not, a rule that cannot rewrite may yet join it.
    Apart(Working, bool),
    Remark(Remark),
}

impl Item {
    /// `None` for an entry that the report does not tell.
    pub(super) fn new(pen: &Pen, entry: &Entry) -> Option<Self> {
        let (history, is_short) = (pen.history, !pen.plan.is_long);
        let told = |fact: FactId| {
            pen.plan
                .shows(fact)
                .then(|| (RuleView::new(pen, fact), Working::new(pen, &history.graph[fact].proof)))
        };
        Some(match entry {
            Entry::Made(fact) => told(*fact).map(|(rule, working)| Self::Made(rule, working))?,
            Entry::Simplified(fact) => told(*fact).map(|(rule, working)| Self::Simplified(rule, working))?,
            Entry::Removed { fact, proof, reason } if is_short => Self::Removed(
                RuleView::new(pen, *fact),
                proof.as_ref().map(|proof| Working::new(pen, proof)),
                *reason,
            ),
            Entry::Withdrawn { fact, by } if is_short => {
                Self::Withdrawn(RuleView::new(pen, *fact), pen.link(*by))
            }
            Entry::Examined(examined, refutes) => match &**examined {
                (proof, Fate::Apart) => Self::Apart(Working::new(pen, proof), *refutes),
                (proof, Fate::Repeats(rule)) if is_short => {
                    Self::Repeats(Working::new(pen, proof), pen.link(history.graph.latest(*rule)))
                }
                (proof, Fate::Dropped(reason)) if is_short => {
                    Self::Dropped(Working::new(pen, proof), *reason)
                }
                _ => return None,
            },
            Entry::NotDecreasing(fact) => Self::Remark(Remark::NotDecreasing {
                rule: pen.link(*fact),
                why: Why::new(pen, &history.graph[*fact].rule.equation),
            }),
            Entry::Introduced(index) => {
                let (name, fact) = &history.graph.operators[*index];
                let definition = &history.kernel.definitions[name];
                let (operator, has_arguments) = (pen.math(&definition.rhs), definition.rhs.size() > 1);
                Self::Remark(Remark::Introduced {
                    rule: pen.link(*fact),
                    definition: pen.equation(definition, "="),
                    operator,
                    has_arguments,
                })
            }
            Entry::Failed(index) => {
                let number = history.failed_steps[*index].number;
                Self::Remark(Remark::Failed {
                    number,
                    rule: pen.equation(&pen.problem().derivation[number.index()].rule, "→"),
                })
            }
            Entry::Proved(goal) => Self::Remark(Remark::Proved { goal: GoalLine::new(pen, *goal) }),
            _ => return None,
        })
    }

    pub(super) fn fact(&self) -> Option<FactId> {
        match self {
            Self::Made(rule, _) | Self::Simplified(rule, _) => Some(rule.fact),
            _ => None,
        }
    }
}

/// Whether an entry is a critical pair that joined.
pub(super) fn is_joined_pair(entry: &Entry) -> bool {
    matches!(entry, Entry::Examined(examined, _) if matches!(**examined, (Derivation { source: Source::Overlap(_), .. }, Fate::Dropped(_))))
}

/// Whether an entry is a critical pair that failed the test.
pub(super) fn is_apart_pair(entry: &Entry) -> bool {
    matches!(entry, Entry::Examined(examined, _) if examined.1 == Fate::Apart)
}
