//! Runs with no clock, file or program of the operating system's, as in a browser.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use kbreport::{Host, Options, Problem, Report};

struct Page;

impl Host for Page {
    /// A browser would give `performance.now()`. With a clock that stands still, no time limit applies.
    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        let text = match path.to_str() {
            Some("problem.p") => "include('axioms.ax'). fof(goal, conjecture, f(f(f(a))) = f(a)).",
            Some("axioms.ax") => "cnf(involution, axiom, f(f(X)) = X).",
            _ => return Err(io::ErrorKind::NotFound.into()),
        };
        Ok(Box::new(text.as_bytes()))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut options, mut log) = (Options::default(), Vec::new());
    options.host = Arc::new(Page);
    Problem::load_from(&Page, "problem.p")?.run_logged(&options, &mut log)?;
    let report = Report::new(&log[..], &options)?;
    print!("{}", report.certificate().map_err(ToString::to_string)?);
    Ok(())
}
