//! `kbreport complete`.

use std::path::PathBuf;

use crate::cli::args::RunArgs;
use crate::cli::runner::{self, Log};
use crate::cli::{Failure, Status, plain, terminal};
use crate::log::Detail;
use crate::session;

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The problem file
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(clap::Args)]
pub(super) struct Output {
    /// Print result.json instead of text
    #[arg(long)]
    pub json: bool,
    /// Write the event log to this file
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// How much the log records
    #[arg(long, default_value = "auto")]
    detail: Detail,
}

impl Output {
    pub(super) fn log(&self) -> Option<Log<'_>> {
        self.log.as_deref().map(|path| Log { path, detail: self.detail, is_read_back: false })
    }
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let input = args.run.load(&args.file)?;
    let finished = runner::run(&input, args.output.log().as_ref())?;
    let problem = &input.problem;
    terminal::print(&if args.output.json {
        session::result(problem, &finished).to_json()
    } else {
        plain::system(problem, &finished)
    })?;
    Ok(if finished.end.outcome.is_answer() { Status::Done } else { Status::NoAnswer })
}
