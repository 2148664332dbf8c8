//! The goals: proofs by lemmas and from the axioms alone, and disproofs by normal forms.

use askama::Template;

use super::Parts;
use super::answer::GoalLine;
use crate::algebra::term::{self, Flat};
use crate::algebra::{Equation, Expr, Fuel};
use crate::log::{GoalStatus, Outcome};
use crate::problem::Printer;
use crate::proof::{CheckedChain, FactVerdict, FromAxioms, Proof, Reason};
use crate::report::history::History;
use crate::report::pen::{Pen, listed};
use crate::report::typeset::Row;

/// A proof that needs more facts than this, or more steps, is left to the log and to `export`.
const MOST_FACTS: usize = 3000;
const MOST_STEPS: usize = 2500;
const LONGEST_FROM_AXIOMS: usize = 40;

pub(in crate::report) struct GoalProof {
    pub proof: Proof,
    from_axioms: FromAxioms,
}

impl GoalProof {
    pub(super) fn of(history: &History, verdict: &FactVerdict, fuel: &Fuel) -> Option<Self> {
        if verdict.status != GoalStatus::Proved || fuel.spend(history.graph.len() / 64).is_err() {
            return None;
        }
        let facts = history.graph.goal_ancestry(verdict).len();
        if fuel.spend(16 * facts).is_err() || facts > MOST_FACTS {
            return None;
        }
        let context = history.context(fuel);
        let proof = Proof::of_goal(context, &history.kernel, &history.graph, verdict)
            .ok()
            .filter(|proof| proof.length() <= MOST_STEPS)?;
        let from_axioms = proof.without_lemmas(context);
        // Lemmas are no help if the proof is no longer without them.
        let direct = from_axioms
            .proof
            .clone()
            .filter(|direct| direct.length() <= proof.length().min(LONGEST_FROM_AXIOMS / 8));
        Some(Self { proof: direct.unwrap_or(proof), from_axioms })
    }
}

#[derive(Template)]
#[template(path = "sections/proofs.md")]
enum View<'p> {
    #[template(block = "heading")]
    Heading { has_ac: bool },
    #[template(block = "goal")]
    Goal { pen: &'p Pen<'p>, goal: GoalLine, witness: String, lemmas: usize, figure: String },
    #[template(block = "lemma")]
    Lemma { pen: &'p Pen<'p>, anchor: String, number: usize, statement: String, chain: String },
    #[template(block = "conclusion")]
    Conclusion {
        pen: &'p Pen<'p>,
        has_lemmas: bool,
        is_trivial: bool,
        chain: String,
        steps: String,
        direct: Option<String>,
    },
    #[template(block = "by_rules")]
    ByRules { goal: GoalLine, is_ground: bool, is_certified: bool, chains: String, ends: Equation<String> },
}

/// A chain with its reasons, each expression marked where the next step changes it.
fn chain(pen: &Pen, goal: usize, proof: &Proof, chain: &CheckedChain, merges: bool) -> String {
    let context = pen.history.context(&pen.history.fuel);
    let steps = chain.steps();
    let reasons: Vec<Reason> = chain.links().map(|(_, reason, _)| reason).collect();
    let formula = |index: usize| {
        let expr = &chain.exprs()[index];
        let next = steps.get(index).map(|step| {
            Printer::redex(pen.theory(), expr, &context.statement(proof.lemmas(), reasons[index]), step)
        });
        pen.bare(expr, &next.into_iter().collect())
    };
    let runs: Vec<(Reason, usize)> = match merges {
        true => chain.runs().map(|(reason, times, _)| (reason, times)).collect(),
        false => reasons.iter().map(|&reason| (reason, 1)).collect(),
    };
    let mut rows = vec![Row { lead: String::new(), formula: formula(0), remark: String::new() }];
    let mut done = 0;
    for (reason, times) in runs {
        done += times;
        let name = reason.to_string();
        let cited = match reason {
            _ if !pen.is_html() => name,
            Reason::Axiom(_) => format!(
                "<a href=\"#the-problem\" data-says=\"{}\">{name}</a>",
                said(pen, &context.statement(proof.lemmas(), reason))
            ),
            Reason::Lemma(index) => format!(
                "<a href=\"#{}\" data-says=\"{}\">{name}</a>",
                lemma_anchor(goal, index),
                said(pen, &context.statement(proof.lemmas(), reason))
            ),
        };
        rows.push(Row {
            lead: "=".into(),
            formula: formula(done),
            remark: format!(
                "by {cited}{}",
                if times > 1 { format!(", {times} times") } else { String::new() }
            ),
        });
    }
    pen.display("chain", &rows)
}

fn said(pen: &Pen, equation: &Equation) -> String {
    let sides = equation.map(|side| crate::report::typeset::text(pen.printer(), side));
    crate::report::escape::html(&format!("{} = {}", sides.lhs, sides.rhs))
}

pub(in crate::report) fn lemma_anchor(goal: usize, lemma: usize) -> String {
    format!("lemma-{}-{}", goal + 1, lemma + 1)
}

pub(super) fn add(parts: &mut Parts, proofs: &[Option<GoalProof>]) -> askama::Result<()> {
    let (pen, history) = (parts.pen, parts.pen.history);
    if !proofs.is_empty() {
        parts.add(None, &View::Heading { has_ac: pen.theory().has_ac() })?;
    }
    for (verdict, found) in history.verdicts.iter().zip(proofs) {
        let (goal, stated) = (verdict.goal, &pen.problem().goals[verdict.goal].equation);
        let values = verdict.witness.iter().enumerate().filter(|&(index, _)| {
            stated.lhs.cells().has_variable(index) || stated.rhs.cells().has_variable(index)
        });
        let values = listed(values.map(|(index, value)| {
            pen.equation(&Equation::new(Expr::Term(term::variable(index)), value.clone()), "↦")
        }));
        let lemmas = found.as_ref().map_or(0, |found| found.proof.lemmas().len());
        let movable = found.as_ref().filter(|found| found.proof.length() > 100).map(|_| "The proof");
        parts.add(
            None,
            &View::Goal {
                pen,
                goal: GoalLine::new(pen, goal),
                witness: values,
                lemmas,
                figure: pen.figure(&format!("lemmas-{}", goal + 1)),
            },
        )?;
        let Some(GoalProof { proof, from_axioms }) = found else {
            let paths = history.goal_paths(verdict);
            let ends = history.kernel.goal_ends(goal).unwrap_or(stated).map(|end| pen.math(end));
            let is_ground = history.outcome() == Some(Outcome::GroundComplete);
            parts.add(
                None,
                &View::ByRules {
                    goal: GoalLine::new(pen, goal),
                    is_ground,
                    is_certified: history.decides_equality(),
                    chains: pen
                        .chains(paths.iter().filter(|_| paths.iter().any(|path| !path.steps.is_empty()))),
                    ends,
                },
            )?;
            continue;
        };
        for (index, lemma) in proof.lemmas().iter().enumerate() {
            let (anchor, statement) = (lemma_anchor(goal, index), pen.equation(&lemma.statement(), "="));
            parts.add(
                movable,
                &View::Lemma {
                    pen,
                    anchor,
                    number: index + 1,
                    statement,
                    chain: chain(pen, goal, proof, lemma, true),
                },
            )?;
        }
        let is_new = |direct: &&CheckedChain| {
            direct.len() <= LONGEST_FROM_AXIOMS && (lemmas > 0 || direct.len() < proof.main().len())
        };
        let direct = from_axioms
            .proof
            .as_ref()
            .map(Proof::main)
            .filter(is_new)
            .map(|direct| chain(pen, goal, proof, direct, false));
        let steps = if from_axioms.steps() == u64::MAX {
            "more than 10¹⁹".to_owned()
        } else {
            from_axioms.steps().to_string()
        };
        let main = chain(pen, goal, proof, proof.main(), lemmas > 0);
        parts.add(
            movable,
            &View::Conclusion {
                pen,
                has_lemmas: lemmas > 0,
                is_trivial: proof.main().len() == 0,
                chain: main,
                steps,
                direct,
            },
        )?;
    }
    Ok(())
}
