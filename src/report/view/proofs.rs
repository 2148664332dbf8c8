//! The goals: proofs by lemmas and from the axioms alone, and disproofs by normal forms.

use askama::Template;

use super::answer::GoalLine;
use super::builder::{Builder, Movable, Part};
use super::context::Context;
use super::counterexample;
use crate::algebra::term;
use crate::algebra::{Equation, Expr};
use crate::document::{Block, Chains, Group, Listed, Role, Sign, Slot};
use crate::log::{GoalStatus, Outcome};
use crate::proof::{CheckedChain, Proof, Reason};
use crate::report::analysis::{GoalProof, LONGEST_FROM_AXIOMS};
use crate::report::chapters::{goal_anchor, lemma_anchor, lemma_figure};

/// A proof with more steps than this may leave the first page.
const LONGEST_ON_THE_FIRST_PAGE: usize = 100;

#[derive(Template)]
#[template(path = "sections/proofs.md")]
pub(super) enum View {
    #[template(block = "heading")]
    Heading { has_ac: bool },
    #[template(block = "goal")]
    Goal { goal: GoalLine, witness: Listed, lemmas: usize, figure: Slot },
    #[template(block = "lemma")]
    Lemma { number: usize, statement: Slot, chain: Slot },
    #[template(block = "conclusion")]
    Conclusion { has_lemmas: bool, is_trivial: bool, chain: Slot, steps: u64, direct: Option<Slot> },
    #[template(block = "by_rules")]
    ByRules {
        goal: GoalLine,
        is_ground: bool,
        is_certified: bool,
        chains: Slot,
        ends: Equation<Slot>,
        model: Option<Box<counterexample::View>>,
        has_normal_forms: bool,
    },
}

fn chain(builder: &mut Builder, goal: usize, proof: &Proof, chain: &CheckedChain, merges: bool) -> Slot {
    let history = builder.context.history;
    let cite = |reason| {
        let anchor = match reason {
            Reason::Axiom(index) => {
                history.premises.goal(index).map_or("the-problem".to_owned(), goal_anchor)
            }
            Reason::Lemma(index) => lemma_anchor(goal, index),
        };
        (history.premises.label(&history.kernel.problem, reason), anchor)
    };
    let chains = Chains {
        printer: history.printer(),
        context: history.context(goal, &history.fuel),
        proof,
        cite: &cite,
    };
    builder.slots.block(chains.block(chain, merges))
}

pub(super) fn heading(context: Context<'_>) -> Option<Part<'_>> {
    (!context.problem().goals.is_empty())
        .then(|| Part::of(context, |_| View::Heading { has_ac: context.theory().has_ac() }))
}

pub(super) fn goal(context: Context<'_>, goal: usize) -> Vec<Part<'_>> {
    let mut parts = vec![Part::of(context, |builder| opening(builder, goal))];
    let body = std::mem::take(&mut parts[0].document.blocks);
    parts[0].document.blocks =
        vec![Block::Group(Group { role: Role::Goal, anchor: Some(goal_anchor(goal)), fact: None, body })];
    let Some(found @ GoalProof { proof, .. }) = &context.analysis.proofs[goal] else {
        parts.push(Part::of(context, |builder| by_rules(builder, goal)));
        return parts;
    };
    let movable = (proof.length() > LONGEST_ON_THE_FIRST_PAGE).then_some(Movable::Proof);
    for (index, lemma) in proof.lemmas().iter().enumerate() {
        let mut builder = Builder::new(context);
        let statement = builder.relation(&lemma.statement(), Sign::Equals);
        let view = View::Lemma {
            number: index + 1,
            statement,
            chain: chain(&mut builder, goal, proof, lemma, true),
        };
        let body = builder.slots.fill(&view).blocks;
        let group = Group { role: Role::Lemma, anchor: Some(lemma_anchor(goal, index)), fact: None, body };
        parts.push(builder.part(vec![Block::Group(group)].into(), movable));
    }
    parts.push(Part { movable, ..Part::of(context, |builder| conclusion(builder, goal, found)) });
    parts
}

fn opening(builder: &mut Builder, goal: usize) -> View {
    let context = builder.context;
    let stated = &context.problem().goals[goal].equation;
    let values = context.history.verdicts[goal].witness.iter().enumerate();
    let witness = values
        .filter(|&(index, _)| stated.has_variable(index))
        .map(|(index, value)| Equation::new(Expr::Term(term::variable(index)), value.clone()));
    View::Goal {
        goal: GoalLine::new(builder, goal),
        witness: witness.map(|value| builder.relation(&value, Sign::MapsTo)).collect(),
        lemmas: context.analysis.proofs[goal].as_ref().map_or(0, |found| found.proof.lemmas().len()),
        figure: builder.figure(&lemma_figure(goal)),
    }
}

fn conclusion(builder: &mut Builder, goal: usize, GoalProof { proof, from_axioms }: &GoalProof) -> View {
    let has_lemmas = !proof.lemmas().is_empty();
    let is_new = |direct: &&Proof| {
        direct.length() <= LONGEST_FROM_AXIOMS && (has_lemmas || direct.length() != proof.length())
    };
    View::Conclusion {
        has_lemmas,
        is_trivial: proof.main().len() == 0,
        chain: chain(builder, goal, proof, proof.main(), has_lemmas),
        steps: from_axioms.steps(),
        direct: from_axioms
            .proof
            .as_ref()
            .filter(is_new)
            .map(|direct| chain(builder, goal, direct, direct.main(), false)),
    }
}

/// The goal's own chains, for a goal that has no proof to show.
pub(super) fn by_rules(builder: &mut Builder, goal: usize) -> View {
    let (history, stated) = (builder.context.history, &builder.context.problem().goals[goal].equation);
    let paths = history.goal_paths(&history.verdicts[goal]);
    let has_normal_forms =
        history.verification.as_ref().is_ok_and(|certificate| certificate.by_normal_forms.contains(&goal));
    let shows_chains = has_normal_forms || !history.kernel.counterexamples.contains_key(&goal);
    View::ByRules {
        model: history
            .kernel
            .counterexamples
            .get(&goal)
            .map(|model| counterexample::View::new(builder, model).into()),
        has_normal_forms,
        goal: GoalLine::new(builder, goal),
        is_ground: history.outcome() == Some(Outcome::GroundComplete),
        is_certified: history.decides_equality(),
        chains: builder
            .chains(paths.iter().filter(|_| shows_chains && paths.iter().any(|path| !path.steps.is_empty()))),
        ends: history.kernel.goal_ends(goal).unwrap_or(stated).map(|end| builder.math(end)),
    }
}
