//! The host that is the operating system.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::seam::Host;

/// The operating system's clock and files, the variable `TPTP`, and the `dot` on the path.
#[derive(Clone, Copy, Debug, Default)]
pub struct SystemHost;

impl Host for SystemHost {
    fn now(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        Ok(Box::new(File::open(path)?))
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        path.is_file().then(|| path.canonicalize().unwrap_or_else(|_| path.to_owned()))
    }

    fn tptp_folder(&self) -> Option<PathBuf> {
        std::env::var_os("TPTP").map(PathBuf::from)
    }

    fn dot(&self, graphs: &str, is_late: &dyn Fn() -> bool) -> io::Result<Option<String>> {
        // With files in place of pipes, nothing has to be read or written while we watch the clock.
        let (mut input, mut output) = (tempfile::tempfile()?, tempfile::tempfile()?);
        input.write_all(graphs.as_bytes())?;
        input.rewind()?;
        let mut dot = match Command::new("dot")
            .arg("-Tsvg")
            .stdin(input)
            .stdout(output.try_clone()?)
            .stderr(Stdio::null())
            .spawn()
        {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(None),
            other => other?,
        };
        let status = loop {
            if let Some(status) = dot.try_wait()? {
                break status;
            }
            if is_late() {
                dot.kill().and_then(|()| dot.wait())?;
                return Err(io::ErrorKind::TimedOut.into());
            }
            std::thread::sleep(Duration::from_millis(2));
        };
        if !status.success() {
            return Err(io::Error::other(status.to_string()));
        }
        output.rewind()?;
        io::read_to_string(output).map(Some)
    }
}
