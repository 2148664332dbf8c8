//! Checking a document for a command.

use std::path::{Component, Path};

use super::args::RunArgs;
use super::{Failure, Status, plain, terminal};
use crate::document::escape;
use crate::host::threads::on_large_stack;
use crate::literate::{Checked, Problems, Settings};
use crate::problem::read_prose;
use crate::{Options, RunError, SystemHost};

/// What a command prints of a document.
pub(super) struct Verdict {
    /// Such as `5 claims hold`.
    pub outcome: String,
    /// Each with its file and line.
    pub failures: Vec<String>,
}

impl Verdict {
    /// Prints the failures, and gives the status.
    pub(super) fn print_failures(&self) -> Status {
        self.failures.iter().for_each(|failure| terminal::error(failure));
        if self.failures.is_empty() { Status::Done } else { Status::False }
    }
}

pub(super) fn read(path: &Path) -> Result<String, Failure> {
    let (text, warning) = read_prose(&SystemHost, path)?;
    warning.iter().for_each(|warning| terminal::warning(&format!("{}: {warning}", path.display())));
    Ok(text)
}

/// Checks a document's text, and makes something of it.
pub(super) fn check<T: Send>(
    path: &Path,
    text: &str,
    (run, shorten): (&RunArgs, Option<f64>),
    make: impl FnOnce(Checked) -> T + Send,
) -> Result<(Verdict, T), Failure> {
    if !run.goal.is_empty() {
        return Err(Failure::in_file(
            path,
            "a document takes no --goal; put the goal into a `kbreport prove` block",
        ));
    }
    let name = path.display().to_string();
    on_large_stack(|| {
        let settings = Settings {
            options: Options { shorten, ..run.options_for(&name) },
            amend: &|input| run.amend_input(input),
        };
        let checked = Checked::new(path, text, &settings).map_err(|problem| match problem {
            Problems::Input(error) => error.into(),
            Problems::Run(RunError::Internal(cause)) => Failure::internal(format!("{name}: {cause}")),
            Problems::Run(error) => Failure::in_file(path, error),
        })?;
        checked.warnings.iter().for_each(|warning| terminal::warning(&format!("{name}: {warning}")));
        let failures: Vec<String> = checked.failures.iter().map(ToString::to_string).collect();
        let verdict = if failures.is_empty() {
            "all checked".to_owned()
        } else {
            plain::count(failures.len(), "failure")
        };
        Ok((
            Verdict {
                outcome: format!("document, {}, {verdict}", plain::count(checked.claims, "claim")),
                failures,
            },
            make(checked),
        ))
    })
}

/// The address of a document's folder from the folder of its page, with a slash at the end.
pub(super) fn base(document: &Path, page_folder: &Path) -> String {
    // The page's folder may not exist yet, but links to it must be followed as far as it does.
    let real = |path: &Path| {
        let path = std::path::absolute(path).unwrap_or(path.to_owned());
        let known = path
            .ancestors()
            .find_map(|known| Some(known.canonicalize().ok()?.join(path.strip_prefix(known).ok()?)));
        known.unwrap_or(path.clone())
    };
    let (from, to) = (real(page_folder), real(&document.with_file_name(".")));
    let shared = from.components().zip(to.components()).take_while(|(one, other)| one == other).count();
    let down = to.components().skip(shared).filter(|part| *part != Component::CurDir);
    let down = down.map(|part| escape::address(&part.as_os_str().to_string_lossy()) + "/");
    from.components().skip(shared).map(|_| "../".to_owned()).chain(down).collect()
}
