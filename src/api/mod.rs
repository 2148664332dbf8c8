//! The library's public face.

use std::io::{BufRead, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::LazyLock;

use crate::algebra::Cancel;
use crate::engine::RunError;
use crate::host::machine;
use crate::log::{Detail, GoalStatus, LogError, Outcome};
use crate::problem::{Input, InputError, Style};
use crate::report::{Draft, Folder, RenderError, RunResult};
use crate::session::Session;
use crate::verify::{Certificate, Effort};

/// Terms can be deep, so the work is done on threads with large stacks.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static POOL: LazyLock<Option<rayon::ThreadPool>> = LazyLock::new(|| machine::pool(1));
    machine::install(POOL.as_ref(), work)
}

/// A problem that has been read and checked.
#[derive(Clone, Debug)]
pub struct Problem(Input);

/// What to change about a run. Start from [`Options::default`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The time limit, in place of the problem's.
    pub seconds: Option<f64>,
    /// The limit on rules created, in place of the problem's.
    pub max_rules: Option<u64>,
    /// How much a log records.
    pub detail: Detail,
}

/// What a run found.
#[derive(Clone, Debug)]
pub struct Summary(RunResult);

impl Problem {
    /// Reads a problem file in any of the supported formats.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let path = path.as_ref();
        on_large_stack(|| Input::load(path).map(Self))
    }

    /// Reads `text` as if it were the file at `path`, which names the format and appears in errors.
    pub fn parse(path: impl AsRef<Path>, text: &str) -> Result<Self, InputError> {
        let path = path.as_ref();
        on_large_stack(|| Input::parse(path, text).map(Self))
    }

    /// Runs the problem and records nothing.
    pub fn run(&self, options: &Options) -> Result<Summary, RunError> {
        self.run_session(options, Session::new(None))
    }

    /// Runs the problem and writes its event log.
    pub fn run_logged(&self, options: &Options, log: impl Write + Send) -> Result<Summary, RunError> {
        self.run_session(options, Session::new(Some((options.detail, Box::new(log)))))
    }

    fn run_session(&self, options: &Options, mut session: Session) -> Result<Summary, RunError> {
        let mut problem = self.0.problem.clone();
        problem.limits.seconds =
            options.seconds.or(problem.limits.seconds).map(|seconds| seconds.clamp(0.0, f64::MAX).max(0.0));
        problem.limits.rules = options.max_rules.or(problem.limits.rules);
        let run = move || {
            let finished = session.run(&problem)?;
            session.end(&finished, None)?;
            Ok(Summary(crate::session::result(&problem, &finished)))
        };
        on_large_stack(|| catch_unwind(AssertUnwindSafe(run))).unwrap_or_else(|panic| {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
            Err(RunError::Internal(cause.unwrap_or("no cause was given").to_owned()))
        })
    }
}

impl Summary {
    /// How the run ended.
    pub fn outcome(&self) -> Outcome {
        self.0.outcome
    }

    /// The two sides of each final rule, in the syntax of `result.json`.
    pub fn rules(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.rules.iter().map(|rule| (&rule.lhs[..], &rule.rhs[..]))
    }

    /// The two sides of each undirected equation that remains.
    pub fn equations(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.equations.iter().map(|equation| (&equation.lhs[..], &equation.rhs[..]))
    }

    /// Each goal as it was typed, with its verdict.
    pub fn goals(&self) -> impl Iterator<Item = (&str, GoalStatus)> {
        self.0.goals.iter().map(|goal| (&goal.goal[..], goal.status))
    }

    /// The number of elements where it is known: decimal digits, or `infinite`.
    pub fn size(&self) -> Option<String> {
        self.0.size.as_ref().map(ToString::to_string)
    }

    /// The text of `result.json`.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }
}

/// Reads a log and checks every event in it, with none of the engine's code.
///
/// A log that is cut short is not an error: ask the certificate whether it `covers_every_claim`.
pub fn verify(log: impl BufRead + Send) -> Result<Certificate, LogError> {
    on_large_stack(|| crate::verify::verify(log, Effort::Full))
}

/// Writes the report of a log into a folder, in the problem's own style unless one is given.
///
/// A log with a bad event is told up to that event, and the event is then returned as the error.
/// Only files that kbreport wrote are replaced: if another is in the way, nothing is written.
pub fn render(
    log: impl AsRef<Path>,
    folder: impl AsRef<Path>,
    style: Option<Style>,
) -> Result<Certificate, RenderError> {
    let (log, folder) = (log.as_ref(), folder.as_ref());
    on_large_stack(|| {
        let draft = Draft::of(log, style, Cancel::default())?;
        Ok(draft.write(log, Folder::open(folder, false))?.verification?)
    })
}
