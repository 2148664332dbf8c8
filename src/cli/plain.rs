//! Results as plain text.

use std::fmt::Write;

use crate::algebra::{INVERSE_SUFFIX, Kind};
pub(super) use crate::compare::count;
use crate::log::Limit;
use crate::problem::{Format, Printer};
use crate::{GoalStatus, Outcome, Summary};

/// Such as `complete, 10 rules`.
pub(super) fn outcome(summary: &Summary) -> String {
    let finished = &summary.finished;
    let equations = finished.rules.iter().filter(|rule| !rule.directed).count();
    let mut text = finished.end.outcome.name().to_owned();
    text.extend(finished.end.limit.map(|limit| format!(" (ended by {limit})")));
    text += &format!(", {}", count(finished.rules.len() - equations, "rule"));
    text.extend((equations > 0).then(|| format!(", {}", count(equations, "undirected equation"))));
    text
}

/// What the names were taken for, and the cause of any collapse.
pub(super) fn reading(summary: &Summary) -> String {
    const MOST_LISTED: usize = 30;
    let (problem, finished) = (&summary.input.problem, &summary.finished);
    let (signature, printer) =
        (&problem.signature, Printer::new(finished.theory.signature(), &problem.notation));
    let listed = |mut names: Vec<String>| {
        if names.len() > MOST_LISTED {
            names.splice(MOST_LISTED.., ["…".to_owned()]);
        }
        if names.is_empty() { "none".to_owned() } else { names.join(", ") }
    };
    let is_formal_inverse =
        |name: &str| problem.inverses.contains_key(name) && name.ends_with(INVERSE_SUFFIX);
    let constants =
        signature.symbols().iter().filter(|symbol| symbol.arity == 0 && !is_formal_inverse(&symbol.name));
    let constants = listed(constants.map(|symbol| symbol.name.clone()).collect());
    if signature.kind() != Kind::Terms {
        let commutative = if signature.kind() == Kind::Commutative { "commutative " } else { "" };
        return format!(
            "structure: {commutative}{}\ngenerators: {constants}\n",
            <&str>::from(problem.structure)
        );
    }
    let variables =
        listed(problem.variables_used().into_iter().map(|index| signature.variable_name(index)).collect());
    let mut out = format!("variables: {variables}\nconstants: {constants}\n");
    if let Some(rule) = &finished.collapsed_by
        && let Some(variable) = rule.equation.lone_variable()
    {
        let (id, equation, variable) = (rule.id, printer.rule(rule), signature.variable_name(variable));
        let _ = writeln!(
            out,
            "cause: equation {id}, {equation}, has {variable} alone on one side and not on the other"
        );
    }
    out
}

pub(super) fn system(summary: &Summary) -> String {
    let mut out = format!("outcome: {}\norder: {}\n{}", outcome(summary), summary.order(), reading(summary));
    let width = summary.finished.rules.last().map_or(0, |rule| rule.id.to_string().len());
    for rule in summary.system() {
        let _ = writeln!(out, "  {:>width$}. {rule}", rule.number);
    }
    let has_size =
        summary.input.problem.signature.kind() != Kind::Terms || summary.outcome() == Outcome::Collapsed;
    if let Some(size) = summary.cardinality().filter(|_| has_size) {
        let _ = writeln!(out, "size: {size}");
    }
    for ((_, status), goal) in summary.goals().zip(&summary.input.problem.goals) {
        let _ = writeln!(out, "{}: {}{}", status.name(), goal.text, bracketed(&goal.name));
    }
    for (step, _) in &summary.finished.failed_steps {
        let _ = writeln!(out, "published step {step} was not adopted");
    }
    out
}

/// The name that follows a statement, if it has one.
pub(super) fn bracketed(name: &Option<String>) -> String {
    name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default()
}

/// An expression, and below it each later one with its sign and its reason.
pub(super) fn chain(start: &str, sign: char, steps: impl Iterator<Item = (String, String)>) -> String {
    let steps: Vec<(String, String)> = steps.collect();
    let width =
        steps.iter().map(|step| step.0.chars().count()).filter(|&width| width <= 60).max().unwrap_or(0);
    let lines = steps.iter().map(|(text, reason)| format!("  {sign} {text:width$}    by {reason}\n"));
    [format!("    {start}\n")].into_iter().chain(lines).collect()
}

/// Whether the goals' verdicts answer the question that the problem asks.
pub(super) fn is_answered(summary: &Summary) -> bool {
    let (problem, finished) = (&summary.input.problem, &summary.finished);
    let status = |goal: usize| finished.verdicts[goal].status;
    problem.is_answered_by(|goal| status(goal) == GoalStatus::Proved)
        || (0..problem.goals.len()).all(|goal| status(goal) != GoalStatus::Open)
}

/// The status line that TPTP's tools expect, for a problem in its format.
pub(super) fn szs_line(summary: &Summary) -> Option<String> {
    let (problem, finished) = (&summary.input.problem, &summary.finished);
    let [proved, refuted] = match problem.format {
        Format::TptpClauses => ["Unsatisfiable", "Satisfiable"],
        Format::TptpConjecture => ["Theorem", "CounterSatisfiable"],
        _ => return None,
    };
    let status = match finished.end.limit {
        _ if problem.is_answered_by(|goal| finished.verdicts[goal].status == GoalStatus::Proved) => proved,
        _ if is_answered(summary) => refuted,
        Some(Limit::Interrupt) => "User",
        Some(Limit::Seconds(_)) => "Timeout",
        Some(_) => "ResourceOut",
        None => "GaveUp",
    };
    Some(format!("% SZS status {status} for {}\n", problem.title))
}
