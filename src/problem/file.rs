//! Reading the text of a problem file, or of a file that it includes.

use std::io::{self, Read as _};
use std::path::Path;

use super::decode::{decode, decode_as_it_is};
use super::error::InputError;
use crate::host::Host;

const MAX_FILE_BYTES: u64 = 16 << 20;

pub(super) fn read_bytes(host: &dyn Host, path: &Path) -> io::Result<Vec<u8>> {
    // A pipe or a device has no size to ask for, so the limit is on what is read.
    let mut bytes = Vec::new();
    if host.open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE_BYTES {
        return Err(io::Error::other(format!(
            "the file is larger than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    Ok(bytes)
}

/// Reads the text of a file. If its encoding had to be guessed, that is said in a warning, or
/// with the error.
pub(super) fn with_text<T>(
    host: &dyn Host,
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<(T, Option<String>), InputError> {
    let name = path.display().to_string();
    let bytes = read_bytes(host, path).map_err(|cause| InputError::about(&name, cause))?;
    let (text, warning) = decode(&bytes).map_err(|cause| InputError::about(&name, cause))?;
    drop(bytes);
    match (parse(&text), warning) {
        (Ok(value), warning) => Ok((value, warning)),
        (Err(error), Some(warning)) => Err(error.with_note(&warning)),
        (Err(error), None) => Err(error),
    }
}

/// The text of a document with only its line ends changed, and a warning if its encoding had to be guessed.
pub(crate) fn read_prose(host: &dyn Host, path: &Path) -> Result<(String, Option<String>), InputError> {
    let decoded =
        read_bytes(host, path).map_err(|cause| cause.to_string()).and_then(|bytes| decode_as_it_is(&bytes));
    let (text, warning) = decoded.map_err(|cause| InputError::about(&path.display().to_string(), cause))?;
    Ok((text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"), warning))
}
