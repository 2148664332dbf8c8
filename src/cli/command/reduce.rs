//! `kbreport reduce`.

use std::path::PathBuf;

use crate::cli::args::RunArgs;
use crate::cli::{Failure, Status, plain, runner, terminal};
use crate::problem::Input;
use crate::{Outcome, ReduceError, Reduction, Until};

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The problem file; `-` for standard input; or a presentation, such as '<a, b | a^2, b^3, (ab)^4>'
    file: PathBuf,
    /// Terms or words to reduce; put `--` before one that starts with `-`
    #[arg(required = true, value_name = "TERM")]
    terms: Vec<String>,
    #[command(flatten)]
    run: RunArgs,
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let mut problem = args.run.load(&args.file)?;
    problem.clear_goals();
    problem.set_until(Until::Complete);
    // A misprint in a term should not have to wait for the run.
    let mut with_terms = Input::clone(&problem.0);
    args.terms.iter().try_for_each(|text| with_terms.add_expr(text).map(drop))?;
    let summary = runner::run(&problem, args.run.options(&problem), None)?;
    if summary.outcome() == Outcome::Collapsed {
        return terminal::print(&format!("collapsed: {}\n", ReduceError::Collapsed)).map(|()| Status::Done);
    }
    let (mut status, mut label) = (Status::Done, "normal form");
    if !summary.outcome().is_answer() {
        terminal::warning(&format!(
            "{}; other ways of rewriting may end elsewhere",
            plain::outcome(&summary)
        ));
        (status, label) = (Status::NoAnswer, "reduced to");
    }
    for text in &args.terms {
        match summary.reduce(text, &runner::after_the_run()) {
            Ok(reduction) => {
                terminal::print(&format!("{}{label}: {}\n", chain(&reduction), reduction.result))?
            }
            Err(ReduceError::Input(error)) => return Err(error.into()),
            Err(_) => {
                let message = format!("rewriting `{text}` did not come to an end");
                status = Failure { status: Status::NoAnswer, message }.print();
            }
        }
    }
    Ok(status)
}

/// Of a chain that was too long to keep, only the two ends are printed.
fn chain(Reduction { result, step_count, chain }: &Reduction) -> String {
    let steps = chain.steps.iter().map(|step| (step.result.to_string(), step.reason.to_string()));
    let at_once =
        (chain.steps.len() < *step_count).then(|| (result.to_string(), plain::count(*step_count, "step")));
    plain::chain(&chain.start.to_string(), '→', steps.chain(at_once))
}
