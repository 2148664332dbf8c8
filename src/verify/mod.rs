//! The trusted checker. It replays a log with none of the engine's code, and believes nothing in it
//! but the problem on its first line.

mod certificate;
mod confluence;
mod given;
mod ledger;
mod outcome;
mod words;

use std::io::BufRead;

pub use certificate::Certificate;
pub(crate) use ledger::Ledger;

use crate::log::{Event, LogError, Reader};

/// A log that is checked as it is read.
pub(crate) struct Checker<R> {
    reader: Reader<R>,
    pub ledger: Ledger,
}

impl<R: BufRead> Checker<R> {
    pub(crate) fn open(input: R) -> Result<Self, LogError> {
        let (reader, start) = Reader::open(input)?;
        let ledger = Ledger::new(start).map_err(|reason| reader.bad(reason))?;
        Ok(Self { reader, ledger })
    }

    /// Checks the remaining events, and hands each to `accept` once it has passed.
    pub(crate) fn run(&mut self, mut accept: impl FnMut(Event)) -> Result<Certificate, LogError> {
        let mut certificate = None;
        while let Some(event) = self.reader.next(self.ledger.theory().signature())? {
            let checked = match &event {
                _ if certificate.is_some() => Err("an event follows the outcome".into()),
                Event::End(end) => {
                    outcome::check(&self.ledger, end).map(|checked| certificate = Some(checked))
                }
                event => self.ledger.enter(event, self.reader.line()),
            };
            checked.map_err(|flaw| flaw.at(self.reader.line()))?;
            accept(event);
        }
        Ok(certificate.unwrap_or_else(|| outcome::so_far(&self.ledger)))
    }
}

/// Why an event is bad. It may be an earlier one, whose claim could only be judged now.
struct Flaw {
    line: Option<usize>,
    reason: String,
}

impl Flaw {
    fn at(self, line: usize) -> LogError {
        LogError::BadEvent { line: self.line.unwrap_or(line), reason: self.reason }
    }
}

impl<S: Into<String>> From<S> for Flaw {
    fn from(reason: S) -> Self {
        Self { line: None, reason: reason.into() }
    }
}

fn ensure(holds: bool, reason: impl FnOnce() -> String) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(reason().into()) }
}

pub(crate) fn verify(input: impl BufRead) -> Result<Certificate, LogError> {
    Checker::open(input)?.run(drop)
}
