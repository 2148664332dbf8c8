//! `kbreport render`.

use std::path::PathBuf;

use crate::algebra::Cancel;
use crate::cli::{Failure, Status, terminal};
use crate::problem::Style;
use crate::report::{self, RenderError};

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The event log
    log: PathBuf,
    /// The folder to write the report into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The layout, in place of the problem's own
    #[arg(long)]
    style: Option<Style>,
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let rendered =
        report::render(&args.log, &args.out, args.style, Cancel::default()).map_err(|error| match error {
            RenderError::Log(error) => Failure::of_log(&args.log, &error),
            other => Failure::in_file(&args.out, other),
        })?;
    terminal::print(&format!("see {}\n", args.out.join("report.html").display()))?;
    if rendered.verification.map_err(|error| Failure::of_log(&args.log, &error))?.is_truncated() {
        terminal::warning(&format!(
            "{}: the log is truncated, and is told up to where it ends",
            args.log.display()
        ));
    }
    Ok(Status::Done)
}
