//! Knuth–Bendix completion that records its work, checks it, and writes it up.
//!
//! Load a [`Problem`], [run](Problem::run_logged) it into a log, then [`verify`] the log or
//! [`render`] it as a report.
//!
//! ```
//! use kbreport::{GoalStatus, Options, Outcome, Problem};
//!
//! let problem = Problem::parse(
//!     "groups.yaml",
//!     "equations:
//!        - e * x = x
//!        - i(x) * x = e
//!        - (x * y) * z = x * (y * z)
//! goals: [x * e = x]",
//! )?;
//! let mut log = Vec::new();
//! let summary = problem.run_logged(&Options::default(), &mut log)?;
//! assert_eq!(summary.outcome(), Outcome::Complete);
//! assert_eq!(summary.rules().count(), 10);
//! assert_eq!(summary.goals().collect::<Vec<_>>(), [("x * e = x", GoalStatus::Proved)]);
//!
//! let certificate = kbreport::verify(&log[..])?;
//! assert!(certificate.covers_every_claim());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod api;
mod cli;
mod compare;
mod document;
mod engine;
mod export;
mod host;
mod log;
mod problem;
mod proof;
mod report;
mod session;
mod verify;

pub use api::{Options, Problem, Summary, render, verify};
#[doc(hidden)]
pub use cli::main as cli_main;
pub use engine::RunError;
pub use log::{Detail, GoalStatus, LogError, Outcome};
pub use problem::{InputError, Style};
pub use report::RenderError;
pub use verify::Certificate;
