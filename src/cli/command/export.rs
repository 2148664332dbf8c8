//! `kbreport export`.

use std::path::PathBuf;

use crate::cli::{Failure, Status, runner, terminal};
use crate::{ExportError, Target, export};

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The event log
    log: PathBuf,
    /// The format to print
    #[arg(long, value_name = "FORMAT")]
    to: Target,
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let exported = export(runner::open_log(&args.log)?, args.to).map_err(|error| match error {
        ExportError::Log(error) => Failure::of_log(&args.log, &error),
        other => Failure::in_file(&args.log, other),
    })?;
    exported
        .warnings
        .iter()
        .for_each(|warning| terminal::warning(&format!("{}: {warning}", args.log.display())));
    terminal::print(&exported.text).map(|()| Status::Done)
}
