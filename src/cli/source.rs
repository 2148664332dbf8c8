//! Where a problem comes from: a file, standard input, or the argument itself.

use std::io::{self, Read};
use std::path::Path;
use std::sync::OnceLock;
use std::time::Duration;

use crate::literate::is_document;
use crate::problem::is_presentation;
use crate::{Host, InputError, Problem, SystemHost};

const STDIN: &str = "stdin";
const ARGUMENT: &str = "presentation";

/// The name of a problem that has no file. A file of the same name comes first.
pub(super) fn fileless(argument: &Path) -> Option<&'static str> {
    let text = argument.to_str().filter(|_| argument.symlink_metadata().is_err())?;
    (text == "-").then_some(STDIN).or_else(|| is_presentation(text).then_some(ARGUMENT))
}

pub(super) fn load(argument: &Path) -> Result<Problem, InputError> {
    match fileless(argument) {
        Some(STDIN) => Problem::load_from(&WithStdin, format!("<{STDIN}>")),
        Some(name) => Problem::parse(format!("<{name}>"), &argument.to_string_lossy()),
        None if is_document(&SystemHost, argument) => Err(InputError::about(
            &argument.display().to_string(),
            "this is a document, which only `report` and `check` take",
        )),
        None => Problem::load(argument),
    }
}

/// The system's files, and standard input as one more.
struct WithStdin;

impl Host for WithStdin {
    fn now(&self) -> Duration {
        SystemHost.now()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send + '_>> {
        /// More than any file may have, so that the reader gives its own error.
        const MOST_BYTES: u64 = 17 << 20;
        static BYTES: OnceLock<io::Result<Vec<u8>>> = OnceLock::new();
        if path != Path::new(&format!("<{STDIN}>")) {
            return SystemHost.open(path);
        }
        let bytes = BYTES.get_or_init(|| {
            let mut bytes = Vec::new();
            io::stdin().take(MOST_BYTES).read_to_end(&mut bytes).map(|_| bytes)
        });
        Ok(Box::new(&bytes.as_ref().map_err(|cause| io::Error::other(cause.to_string()))?[..]))
    }

    fn canonical(&self, path: &Path) -> Option<std::path::PathBuf> {
        SystemHost.canonical(path)
    }

    fn tptp_folder(&self) -> Option<std::path::PathBuf> {
        SystemHost.tptp_folder()
    }
}
