//! `kbreport complete`.

use std::path::{Path, PathBuf};

use crate::cli::args::RunArgs;
use crate::cli::runner::{self, Log};
use crate::cli::{Failure, Status, plain, terminal};
use crate::log::Detail;
use crate::report::is_log;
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
    /// Let the log replace a file that is not a log
    #[arg(long)]
    force: bool,
}

impl Output {
    pub(super) fn log(&self, problem: &Path) -> Result<Option<Log<'_>>, Failure> {
        let Some(path) = self.log.as_deref() else { return Ok(None) };
        runner::spare_the_problem(path, problem)?;
        let has_content = path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0);
        if has_content && !self.force && !is_log(path) {
            return Err(Failure::in_the_way(format!("{} is in the way: it is not a log", path.display())));
        }
        Ok(Some(Log { path, detail: self.detail, is_read_back: false }))
    }
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let input = args.run.load(&args.file)?;
    let finished = runner::run(&input, args.output.log(&args.file)?.as_ref())?;
    let problem = &input.problem;
    terminal::print(&if args.output.json {
        session::result(problem, &finished).to_json()
    } else {
        plain::system(problem, &finished)
    })?;
    Ok(if finished.end.outcome.is_answer() { Status::Done } else { Status::NoAnswer })
}
