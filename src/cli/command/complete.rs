//! `kbreport complete`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use crate::Detail;
use crate::cli::args::RunArgs;
use crate::cli::runner::{self, Log};
use crate::cli::{Failure, Status, plain, terminal};
use crate::host::folder::is_log;

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// The problem file; `-` for standard input; or a presentation, such as '<a, b | a^2, b^3, (ab)^4>'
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
    /// Let the log replace a file that is not a log
    #[arg(long)]
    force: bool,
}

impl Output {
    pub(super) fn log(&self, problem: &Path) -> Result<Option<Log<'_>>, Failure> {
        let Some(path) = self.log.as_deref() else { return Ok(None) };
        runner::refuse_to_overwrite(path, problem)?;
        let has_content = path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0);
        if has_content && !self.force && !is_log(path) {
            return Err(Failure::in_the_way(format!("{} is in the way: it is not a log", path.display())));
        }
        Ok(Some(Log { path, detail: self.detail }))
    }
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let (problem, log) = (args.run.load(&args.file)?, args.output.log(&args.file)?);
    let summary = runner::run(&problem, args.run.options(&problem), log.as_ref())?;
    terminal::print(&if args.output.json {
        summary.to_json()
    } else {
        plain::system(&summary, std::io::stdout().is_terminal())
    })?;
    Ok(if summary.outcome().is_answer() { Status::Done } else { Status::NoAnswer })
}
