//! `kbreport completions`.

use clap::CommandFactory;

use crate::cli::args::Cli;
use crate::cli::{Failure, Status, terminal};

pub(in crate::cli) fn run(shell: clap_complete::Shell) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "kbreport", &mut script);
    terminal::print(&String::from_utf8_lossy(&script)).map(|()| Status::Done)
}
