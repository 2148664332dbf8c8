//! Running problems for the commands: threads, interrupts, and the log's file.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, Once, PoisonError};
use std::thread;

use super::{Failure, Status, terminal};
use crate::algebra::Cancel;
use crate::compare;
use crate::engine::{self, Finished, RunError};
use crate::log::{Comparison, Detail, Event};
use crate::problem::Input;
use crate::session::{Session, Sink};
use crate::verify::Effort;

/// Works on items in parallel, and hands the results to `deliver` in order as they come in.
/// After an interrupt no further item is started.
pub(super) fn in_parallel<I: Sync, R: Send>(
    items: &[I],
    jobs: Option<NonZero<usize>>,
    work: impl Fn(&I) -> R + Sync,
    deliver: impl FnMut(&I, R) + Send,
) -> Status {
    let jobs = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);
    let next = AtomicUsize::new(0);
    let outbox = Mutex::new((0, BTreeMap::new(), deliver));
    rayon::broadcast(|thread| {
        while thread.index() < jobs && !engine::is_interrupted() {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { break };
            let result = work(item);
            let (delivered, ready, deliver) = &mut *outbox.lock().unwrap_or_else(PoisonError::into_inner);
            ready.insert(index, result);
            while let Some(result) = ready.remove(delivered) {
                deliver(&items[*delivered], result);
                *delivered += 1;
            }
        }
    });
    if next.into_inner() < items.len() { Status::Interrupted } else { Status::Done }
}

/// The first interrupt ends the runs as a limit would; a second ends the process.
fn catch_interrupts() {
    static CAUGHT: Once = Once::new();
    CAUGHT.call_once(|| {
        // Without a handler an interrupt ends the process at once, which will do.
        let _ = ctrlc::set_handler(|| {
            if engine::is_interrupted() {
                std::process::exit(Status::Interrupted as i32)
            } else {
                engine::interrupt()
            }
        });
    });
}

/// Stops the work that follows a run if an interrupt comes from now on. An earlier one has ended
/// the run, whose log is still to be checked and reported.
pub(super) fn until_next_interrupt() -> Cancel {
    if engine::is_interrupted() { Cancel::default() } else { Cancel::when(engine::is_interrupted) }
}

/// The effort for checking a run that has just ended.
pub(crate) fn effort() -> Effort {
    Effort::LikeTheRun(until_next_interrupt())
}

/// A file that is not created, or emptied, until there is something to put in it.
struct LazyFile {
    path: PathBuf,
    file: Option<File>,
}

impl Write for LazyFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.file.is_none() {
            self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
            self.file = Some(File::create(&self.path)?);
        }
        self.file.as_mut().map_or(Ok(0), |file| file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) struct Log<'p> {
    pub path: &'p Path,
    pub detail: Detail,
    /// Whether the command goes on to read the log into memory.
    pub is_read_back: bool,
}

fn failure(input: &Input, log: Option<&Log>, error: &RunError) -> Failure {
    match (error, log) {
        (RunError::Log(_), Some(log)) => Failure::in_file(log.path, error),
        _ => Failure::bad_input(format!("{}: {error}", input.name)),
    }
}

/// Not even `--force` lets a log take the place of its problem.
pub(super) fn spare_the_problem(log: &Path, problem: &Path) -> Result<(), Failure> {
    match log.canonicalize().is_ok_and(|log| problem.canonicalize().is_ok_and(|problem| problem == log)) {
        true => Err(Failure::in_file(log, "the log would overwrite the problem")),
        false => Ok(()),
    }
}

fn start(input: &Input, log: Option<&Log>) -> Result<(Session<'static>, Finished), Failure> {
    log.map_or(Ok(()), |log| spare_the_problem(log.path, input.name.as_ref()))?;
    input.problem.doubts().iter().for_each(|doubt| terminal::warning(&format!("{}: {doubt}", input.name)));
    catch_interrupts();
    let mut session = Session::new(
        log.map(|log| (log.detail, Box::new(LazyFile { path: log.path.to_owned(), file: None }) as Sink)),
    );
    session.is_read_back = log.is_some_and(|log| log.is_read_back);
    session.on_progress = Box::new(terminal::progress(input.name.clone()));
    let finished = session.run(&input.problem).map_err(|error| failure(input, log, &error))?;
    Ok((session, finished))
}

pub(super) fn run(input: &Input, log: Option<&Log>) -> Result<Finished, Failure> {
    let (session, finished) = start(input, log)?;
    session.end(&finished, None).map_err(|error| failure(input, log, &error.into()))?;
    Ok(finished)
}

/// Runs a problem, and adds to its log how the run compares with what the problem expects.
pub(super) fn run_and_compare(mut input: Input, log: &Log) -> Result<(Finished, Vec<Comparison>), Failure> {
    input.problem.limits.rules.get_or_insert(engine::DEFAULT_REPORT_RULES);
    let (session, finished) = start(&input, Some(log))?;
    let (comparisons, audit) = compare::compare(&input, &finished, log.path);
    let checked =
        (!comparisons.is_empty()).then(|| Event::Checked { comparisons: comparisons.clone(), audit });
    session.end(&finished, checked).map_err(|error| failure(&input, Some(log), &error.into()))?;
    Ok((finished, comparisons))
}

/// A folder for logs that are not kept.
pub(super) fn scratch() -> Result<tempfile::TempDir, Failure> {
    tempfile::tempdir()
        .map_err(|cause| Failure::bad_input(format!("cannot make a temporary folder: {cause}")))
}

pub(crate) fn open_log(path: &Path) -> Result<io::BufReader<File>, Failure> {
    Ok(io::BufReader::with_capacity(
        1 << 16,
        File::open(path).map_err(|cause| Failure::in_file(path, cause))?,
    ))
}
