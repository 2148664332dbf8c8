//! Results as plain text.

use std::fmt::Write;

use crate::algebra::{Expr, Kind};
use crate::engine::Finished;
use crate::log::{GoalStatus, Limit, Outcome};
use crate::problem::{Format, Printer, Problem};

pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Such as `complete, 10 rules`.
pub(super) fn outcome(finished: &Finished) -> String {
    let equations = finished.rules.iter().filter(|rule| !rule.directed).count();
    let mut text = finished.end.outcome.name().to_owned();
    text.extend(finished.end.limit.map(|limit| format!(" (ended by {limit})")));
    text += &format!(", {}", count(finished.rules.len() - equations, "rule"));
    text.extend((equations > 0).then(|| format!(", {}", count(equations, "undirected equation"))));
    text
}

pub(super) fn system(problem: &Problem, finished: &Finished) -> String {
    let printer = Printer::new(finished.theory.signature(), &problem.notation);
    let mut out = format!("outcome: {}\norder: {}\n", outcome(finished), finished.theory.spec().to_line());
    let width = finished.rules.last().map_or(0, |rule| rule.id.to_string().len());
    for rule in &finished.rules {
        let _ = writeln!(out, "  {:>width$}. {}", rule.id, printer.rule(rule));
    }
    if let Some(size) = finished
        .end
        .size
        .as_ref()
        .filter(|_| problem.signature.kind() != Kind::Terms || finished.end.outcome == Outcome::Collapsed)
    {
        let _ = writeln!(out, "size: {size}");
    }
    for (goal, verdict) in problem.goals.iter().zip(&finished.verdicts) {
        let _ = writeln!(out, "{}: {}", verdict.status.name(), goal.text);
    }
    finished
        .failed_steps
        .iter()
        .for_each(|(step, _)| out += &format!("published step {step} was not adopted\n"));
    out
}

/// An expression, and below it each later one with its sign and its reason.
pub(super) fn chain<'e>(
    printer: Printer,
    start: &Expr,
    steps: impl Iterator<Item = (char, &'e Expr, String)>,
) -> String {
    let steps: Vec<(char, String, String)> =
        steps.map(|(sign, expr, reason)| (sign, printer.text(expr), reason)).collect();
    let width =
        steps.iter().map(|step| step.1.chars().count()).filter(|&width| width <= 60).max().unwrap_or(0);
    let lines = steps.iter().map(|(sign, text, reason)| format!("  {sign} {text:width$}    by {reason}\n"));
    [format!("    {}\n", printer.text(start))].into_iter().chain(lines).collect()
}

/// Whether the goals' verdicts answer the question that the problem asks.
pub(super) fn is_answered(problem: &Problem, finished: &Finished) -> bool {
    let status = |goal: usize| finished.verdicts[goal].status;
    problem.is_answered_by(|goal| status(goal) == GoalStatus::Proved)
        || (0..problem.goals.len()).all(|goal| status(goal) != GoalStatus::Open)
}

/// The status line that TPTP's tools expect, for a problem in its format.
pub(super) fn szs_line(problem: &Problem, finished: &Finished) -> Option<String> {
    let [proved, refuted] = match problem.format {
        Format::TptpClauses => ["Unsatisfiable", "Satisfiable"],
        Format::TptpConjecture => ["Theorem", "CounterSatisfiable"],
        _ => return None,
    };
    let status = match finished.end.limit {
        _ if problem.is_answered_by(|goal| finished.verdicts[goal].status == GoalStatus::Proved) => proved,
        _ if is_answered(problem, finished) => refuted,
        Some(Limit::Interrupt) => "User",
        Some(Limit::Seconds(_)) => "Timeout",
        Some(_) => "ResourceOut",
        None => "GaveUp",
    };
    Some(format!("% SZS status {status} for {}\n", problem.title))
}
