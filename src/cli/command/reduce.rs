//! `kbreport reduce`.

use std::path::PathBuf;

use crate::algebra::rewriting::{Extension, System};
use crate::algebra::{Exhausted, Expr, Fuel, Rule, Theory};
use crate::cli::args::RunArgs;
use crate::cli::{Failure, Status, plain, runner, terminal};
use crate::engine::Finished;
use crate::log::Outcome;
use crate::problem::{Input, Printer, Until};

/// Some seconds' worth; and for rules that may not terminate, a moment's.
const WORK: u64 = 1_000_000_000;
const UNCERTAIN_WORK: u64 = 100_000;
/// Of a longer chain, only the two ends are printed.
const LONGEST_CHAIN: usize = 1000;

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The problem file
    file: PathBuf,
    /// Terms or words to reduce; put `--` before one that starts with `-`
    #[arg(required = true, value_name = "TERM")]
    terms: Vec<String>,
    #[command(flatten)]
    run: RunArgs,
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let mut input = args.run.load(&args.file)?;
    input.problem.goals.clear();
    input.problem.until = Until::Complete;
    // The run never sees the terms' own names, so it is the same whatever is asked.
    let mut with_terms = input.clone();
    let exprs: Vec<Expr> =
        args.terms.iter().map(|text| with_terms.add_expr(text)).collect::<Result<_, _>>()?;
    let finished = runner::run(&input, None)?;
    if finished.end.outcome == Outcome::Collapsed {
        return terminal::print("collapsed: the axioms make all terms equal\n").map(|()| Status::Done);
    }
    let mut status = Status::Done;
    if !finished.end.outcome.is_answer() {
        terminal::warning(&format!(
            "{}; other ways of rewriting may end elsewhere",
            plain::outcome(&finished)
        ));
        status = Status::NoAnswer;
    }
    let extension = Extension::new(&finished.theory, &input.problem.signature, &with_terms.problem.signature)
        .map_err(|cause| Failure::in_file(&args.file, cause))?;
    let usable = finished.rules.iter().filter(|rule| !rule.directed || rule.is_usable());
    let system = System::of(&extension.theory, usable.cloned());
    for (expr, text) in exprs.iter().zip(&args.terms) {
        match chain(&input, &finished, (&extension.theory, &system), &extension.translate(expr)) {
            Ok(chain) => terminal::print(&chain)?,
            Err(Exhausted) => {
                status = Failure {
                    status: Status::NoAnswer,
                    message: format!("rewriting `{text}` did not come to an end"),
                }
                .print()
            }
        }
    }
    Ok(status)
}

fn chain(
    input: &Input,
    finished: &Finished,
    (theory, system): (&Theory, &System),
    expr: &Expr,
) -> Result<String, Exhausted> {
    let [printer, rule_printer] =
        [theory, &finished.theory].map(|theory| Printer::new(theory.signature(), &input.problem.notation));
    let fuel = Fuel::new(WORK).until(runner::until_next_interrupt());
    let decreases =
        |rule: &Rule| !rule.directed || finished.theory.decreases(&rule.equation, &fuel) == Ok(true);
    let fuel = if finished.rules.iter().all(decreases) { fuel } else { Fuel::new(UNCERTAIN_WORK) };
    let rewriter = system.rewriter(theory, &fuel);
    let mut normal = expr.clone();
    let steps = rewriter.normalize_frozen(&mut normal)?;
    let (mut current, mut rows) = (expr.clone(), Vec::new());
    for step in steps.iter().filter(|_| steps.len() <= LONGEST_CHAIN) {
        rewriter.take(&mut current, step)?;
        rows.extend(
            system
                .get(step.rule)
                .map(|rule| (current.clone(), format!("rule {}: {}", rule.id, rule_printer.rule(rule)))),
        );
    }
    rows.extend((steps.len() > LONGEST_CHAIN).then(|| (normal.clone(), plain::count(steps.len(), "step"))));
    let label = if finished.end.outcome.is_answer() { "normal form" } else { "reduced to" };
    Ok(plain::chain(printer, expr, rows.iter().map(|(to, reason)| ('→', to, reason.clone())))
        + &format!("{label}: {}\n", printer.text(&normal)))
}
