//! `kbreport export`.

use std::path::PathBuf;

use crate::cli::{Failure, Status, runner, terminal};
use crate::export::{Target, export};
use crate::log::GoalStatus;
use crate::proof::CheckedLog;
use crate::verify::Effort;

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The event log
    log: PathBuf,
    /// The format to print
    #[arg(long, value_name = "FORMAT")]
    to: Target,
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let read = if args.to == Target::Cpf { CheckedLog::read_with_graph } else { CheckedLog::read };
    let proved = read(runner::open_log(&args.log)?, Effort::Full)
        .map_err(|error| Failure::of_log(&args.log, &error))?;
    if proved.certificate.is_truncated() {
        terminal::warning(&format!("{}: the log is truncated", args.log.display()));
    }
    if matches!(args.to, Target::Coq | Target::Tstp)
        && proved.verdicts.iter().all(|verdict| verdict.status != GoalStatus::Proved)
    {
        terminal::warning(&format!(
            "{}: no goal was proved, so there are only the axioms to export",
            args.log.display()
        ));
    }
    terminal::print(&export(&proved, args.to).map_err(|error| Failure::in_file(&args.log, error))?)
        .map(|()| Status::Done)
}
