//! `kbreport export`.

use std::path::PathBuf;

use crate::cli::args::ProofArgs;
use crate::cli::{Failure, Status, runner, terminal};
use crate::{ExportError, Selection, Target, export_part};

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The event log
    log: PathBuf,
    /// The format to print
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Only the proof of this goal, by its name or its number
    #[arg(long, value_name = "NAME")]
    goal: Option<String>,
    /// With latex or markdown: a piece to put into your own document
    #[arg(long)]
    fragment: bool,
    #[command(flatten)]
    proofs: ProofArgs,
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let selection =
        Selection { goal: args.goal.clone(), is_fragment: args.fragment, shorten: args.proofs.shorten };
    let exported =
        export_part(runner::open_log(&args.log)?, args.to, &selection).map_err(|error| match error {
            ExportError::Log(error) => Failure::of_log(&args.log, &error),
            other => Failure::in_file(&args.log, other),
        })?;
    exported
        .warnings
        .iter()
        .for_each(|warning| terminal::warning(&format!("{}: {warning}", args.log.display())));
    terminal::print(&exported.text).map(|()| Status::Done)
}
