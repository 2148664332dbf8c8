//! The command line.

mod args;
mod command;
mod compare;
mod inputs;
mod plain;
mod runner;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};
use crate::session::STACK_BYTES;

/// The exit statuses. Over many files, the greatest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    False = 1,
    BadInput = 2,
    NoAnswer = 3,
    /// Some files were never started.
    Interrupted = 130,
}

/// What ends a command early.
struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    fn bad_input(message: impl ToString) -> Self {
        Self { status: Status::BadInput, message: message.to_string() }
    }

    fn in_file(path: &std::path::Path, cause: impl std::fmt::Display) -> Self {
        Self::bad_input(format!("{}: {cause}", path.display()))
    }

    fn of_log(path: &std::path::Path, error: &crate::log::LogError) -> Self {
        let status = if matches!(error, crate::log::LogError::Unreadable(_)) {
            Status::BadInput
        } else {
            Status::False
        };
        Self { status, ..Self::in_file(path, error) }
    }

    /// Prints the message, and gives the status.
    fn tell(&self) -> Status {
        terminal::error(&self.message);
        self.status
    }
}

impl From<crate::problem::InputError> for Failure {
    fn from(error: crate::problem::InputError) -> Self {
        Self::bad_input(error)
    }
}

/// Runs the `kbreport` command on the process's arguments.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    // If threads with such stacks are refused, the default pool serves for all but very deep terms.
    let _ = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build_global();
    let status = runner::on_threads(1, || {
        let result = match &command {
            Command::Report(args) => command::report::run(args),
            Command::Check(args) => command::check::run(args),
            Command::Complete(args) => command::complete::run(args),
            Command::Prove(args) => command::prove::run(args),
            Command::Reduce(args) => command::reduce::run(args),
            Command::Verify(args) => command::verify::run(args),
            Command::Render(args) => command::render::run(args),
            Command::Export(args) => command::export::run(args),
            Command::Init(args) => command::init::run(args),
            Command::Schema => terminal::print(crate::problem::SCHEMA).map(|()| Status::Done),
            Command::Completions { shell } => command::completions::run(*shell),
        };
        result.unwrap_or_else(|failure| failure.tell())
    });
    ExitCode::from(status.into_iter().max().unwrap_or(Status::Done) as u8)
}
