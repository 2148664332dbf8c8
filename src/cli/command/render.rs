//! `kbreport render`.

use std::path::PathBuf;

use crate::cli::args::ProofArgs;
use crate::cli::{Failure, Status, terminal};
use crate::host::folder::Folder;
use crate::report::Digest;
use crate::{Options, Report, Style};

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
    /// Replace files in the way that kbreport did not write
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    proofs: ProofArgs,
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let options = Options { style: args.style, shorten: args.proofs.shorten, ..Options::default() };
    let report = Report::of_file(&args.log, &options).map_err(|error| Failure::of_log(&args.log, &error))?;
    let digest = report
        .write(&args.log, Folder::open(&args.out, args.force))
        .map_err(|error| Failure::of_writing(&args.out, &error))?;
    warn_of_layout(args.log.display(), &digest);
    terminal::print(&format!("see {}\n", args.out.join("report.html").display()))?;
    if digest.verification.map_err(|error| Failure::of_log(&args.log, &error))?.is_truncated() {
        terminal::warning(&format!(
            "{}: the log is truncated, and is told up to where it ends",
            args.log.display()
        ));
    }
    Ok(Status::Done)
}

pub(super) fn warn_of_layout(name: impl std::fmt::Display, digest: &Digest) {
    if let Some(cause) = &digest.layout_fallback {
        terminal::warning(&format!("{name}: Graphviz {cause}, so the figures have the built-in layout"));
    }
}
