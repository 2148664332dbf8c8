//! `kbreport report`.

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::cli::args::RunArgs;
use crate::cli::inputs::{self, Found};
use crate::cli::runner::{self, Log};
use crate::cli::{Failure, Status, guarded, plain, terminal};
use crate::engine;
use crate::log::Detail;
use crate::problem::{Input, Style};
use crate::report::{self, IndexRow, Rendered};

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// Problem files, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder to write into
    #[arg(long, value_name = "DIR", default_value = "out")]
    out: PathBuf,
    /// The layout, in place of each problem's own
    #[arg(long)]
    style: Option<Style>,
    /// How much the logs record
    #[arg(long, default_value = "auto")]
    detail: Detail,
    /// How many problems to run at once [default: one for each core]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZero<usize>>,
    /// Open the result in a browser
    #[arg(long)]
    open: bool,
    /// Keep going, and write a report again whenever its problem is saved
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    run: RunArgs,
}

/// A problem's row of the index, and the state of its file when the row was made.
struct Known {
    row: IndexRow,
    stamp: Option<(SystemTime, u64)>,
}

fn stamp(found: &Found) -> Option<(SystemTime, u64)> {
    found.path.metadata().ok().and_then(|file| Some((file.modified().ok()?, file.len())))
}

pub(in crate::cli) fn run(args: &Args) -> Result<Status, Failure> {
    let (found, failures) = inputs::find(&args.paths, Some(&args.out));
    let mut status = failures.iter().map(Failure::tell).max().unwrap_or(Status::Done);
    if found.is_empty() {
        return Ok(status);
    }
    let mut known = Vec::new();
    status = status.max(refresh(args, &found, &mut known)?);
    let page = match &known[..] {
        [Known { row: IndexRow { folder, report: Ok(_) }, .. }] => args.out.join(folder).join("report.html"),
        _ => args.out.join("index.html"),
    };
    terminal::print(&format!("see {}\n", page.display()))?;
    if args.open
        && let Err(cause) = open_in_browser(&page)
    {
        terminal::warning(&format!("cannot open a browser: {cause}"));
    }
    if args.watch {
        terminal::note("watching for changes; press Ctrl-C to stop");
    }
    while args.watch && !engine::is_interrupted() {
        std::thread::sleep(Duration::from_millis(200));
        refresh(args, &inputs::find(&args.paths, Some(&args.out)).0, &mut known)?;
    }
    Ok(status)
}

fn open_in_browser(page: &Path) -> std::io::Result<()> {
    let page = std::path::absolute(page)?;
    match std::env::var("BROWSER") {
        Ok(browser) if !browser.is_empty() => open::with_detached(page, browser),
        _ => open::that_detached(page),
    }
}

/// Reports on the problems that are new or changed, and writes the index if any were.
fn refresh(args: &Args, found: &[Found], known: &mut Vec<Known>) -> Result<Status, Failure> {
    let before = known.len();
    known.retain(|known| {
        found.iter().any(|found| found.name == known.row.folder && stamp(found) == known.stamp)
    });
    let stale: Vec<&Found> =
        found.iter().filter(|found| !known.iter().any(|known| known.row.folder == found.name)).collect();
    if stale.is_empty() && known.len() == before {
        return Ok(Status::Done);
    }
    let mut status = Status::Done;
    let finished = runner::in_parallel(
        &stale,
        args.jobs,
        |found| (stamp(found), one(args, found)),
        |found, (stamp, result)| {
            let told = match &result {
                Ok((_, Rendered { verification: Err(error), .. })) => {
                    Err(Failure::of_log(&args.out.join(&found.name).join("events.jsonl"), error))
                }
                Ok((line, _)) => terminal::print(line),
                Err((failure, _)) => {
                    Err(Failure { status: failure.status, message: failure.message.clone() })
                }
            };
            status = status.max(told.map_or_else(|failure| failure.tell(), |()| Status::Done));
            let report = result.map(|(_, rendered)| rendered).map_err(|(_, summary)| summary);
            known.push(Known { row: IndexRow { folder: found.name.clone(), report }, stamp });
        },
    );
    known.sort_by_cached_key(|known| found.iter().position(|found| found.name == known.row.folder));
    let written = std::fs::create_dir_all(&args.out)
        .and_then(|()| report::write_index(known.iter().map(|known| &known.row), &args.out));
    written.map_err(|cause| Failure::in_file(&args.out, cause))?;
    Ok(status.max(finished))
}

/// A line for the terminal and the report; or the failure, and a line about it for the index.
fn one(args: &Args, found: &Found) -> Result<(String, Rendered), (Failure, String)> {
    let mut unread = None;
    let folder = args.out.join(&found.name);
    let log = folder.join("events.jsonl");
    let rendered = guarded(found.path.display(), || {
        let input =
            Input::load(&found.path).inspect_err(|error| unread = Some(error.summary().to_owned()))?;
        let input = args.run.amend(input)?;
        let (finished, _) =
            runner::run_and_compare(input, &Log { path: &log, detail: args.detail, is_read_back: true })?;
        let mut line = format!("{}: {}", found.name, plain::outcome(&finished));
        drop(finished);
        let rendered = report::render(&log, &folder, args.style, runner::until_next_interrupt())
            .map_err(|error| Failure::in_file(&folder, error))?;
        line.extend(
            Some(rendered.result.goal_summary())
                .filter(|goals| !goals.is_empty())
                .map(|goals| format!("; goals: {goals}")),
        );
        line.extend(rendered.findings.iter().any(|finding| !finding.agrees).then_some("; not as expected"));
        Ok((line + "\n", rendered))
    });
    rendered.map_err(|failure| {
        let summary = unread.unwrap_or_else(|| failure.message.lines().next().unwrap_or_default().to_owned());
        (failure, summary)
    })
}
