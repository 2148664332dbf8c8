//! The trait through which the library reaches the clock, files and Graphviz.

use std::io::{self, Read};
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The clock, the files and the Graphviz that the library uses.
///
/// [`SystemHost`](super::SystemHost) is the usual one. Where there is no operating system, as in a
/// browser, give your own: only the clock is required.
pub trait Host: Send + Sync + RefUnwindSafe {
    /// The time since any fixed moment. It must never go back.
    fn now(&self) -> Duration;

    /// Opens a problem file, or a file that one includes. By default there are none.
    fn open(&self, _path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        Err(io::ErrorKind::NotFound.into())
    }

    /// A name that is the same for all paths to one file, or `None` if there is no ordinary file there.
    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.open(path).ok().map(|_| path.to_owned())
    }

    /// The folder in which TPTP's `include` looks last.
    fn tptp_folder(&self) -> Option<PathBuf> {
        None
    }

    /// What `dot -Tsvg` prints for some graphs. It should give up with an error once `is_late` is
    /// true. `None`, the default, asks for the built-in layout.
    fn dot(&self, _graphs: &str, _is_late: &dyn Fn() -> bool) -> io::Result<Option<String>> {
        Ok(None)
    }
}
