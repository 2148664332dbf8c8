//! Reading the text of a problem file, or of a file that it includes.

use std::io::Read as _;
use std::path::Path;

use super::decode::decode;
use super::error::InputError;

pub(super) const MAX_FILE_BYTES: u64 = 16 << 20;

/// Reads the text of a file. If its encoding had to be guessed, that is said in a warning, or
/// with the error.
pub(super) fn with_text<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<(T, Option<String>), InputError> {
    let name = path.display().to_string();
    // A pipe or a device has no size to ask for, so the limit is on what is read.
    let mut bytes = Vec::new();
    let read =
        std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|cause| InputError::about(&name, cause))? as u64 > MAX_FILE_BYTES {
        let cause = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        return Err(InputError::about(&name, cause));
    }
    let (text, warning) = decode(&bytes).map_err(|cause| InputError::about(&name, cause))?;
    drop(bytes);
    match (parse(&text), warning) {
        (Ok(value), warning) => Ok((value, warning)),
        (Err(error), Some(warning)) => Err(error.with_note(&warning)),
        (Err(error), None) => Err(error),
    }
}
