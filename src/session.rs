//! Connects the engine to a log, for the library and the command line alike.

use std::io::{self, Write};

use crate::algebra::{OrderSpec, Signature};
use crate::engine::{self, Finished, Observer, Progress, RunError};
use crate::log::{self, Detail, Event, Start, Writer};
use crate::problem::Problem;
use crate::report::RunResult;

pub(crate) type Sink<'s> = Box<dyn Write + Send + 's>;

pub(crate) struct Session<'s> {
    log: Option<(Detail, Writer<Sink<'s>>)>,
    pub on_progress: Box<dyn FnMut(Progress) + Send + 's>,
    /// Whether the command goes on to read the log into memory.
    pub is_read_back: bool,
}

struct Recording<'r, 's> {
    session: &'r mut Session<'s>,
    problem: &'r Problem,
}

impl Observer for Recording<'_, '_> {
    fn start(&mut self, order: &OrderSpec) -> io::Result<()> {
        let Some((detail, writer)) = &mut self.session.log else { return Ok(()) };
        writer.start(&Start {
            format: log::FORMAT,
            detail: *detail,
            order: order.clone(),
            problem: self.problem.clone(),
        })
    }

    fn events(&mut self, signature: &Signature, events: &[Event]) -> io::Result<()> {
        self.session.log.as_mut().map_or(Ok(()), |(_, writer)| writer.events(signature, events))
    }

    fn progress(&mut self, progress: Progress) {
        (self.session.on_progress)(progress);
    }

    fn holds_derivations(&self) -> bool {
        self.session.is_read_back
    }
}

impl<'s> Session<'s> {
    pub(crate) fn new(log: Option<(Detail, Sink<'s>)>) -> Self {
        Self {
            log: log.map(|(detail, sink)| (detail, Writer::new(sink))),
            on_progress: Box::new(drop),
            is_read_back: false,
        }
    }

    /// Runs the engine, and writes every event but the last.
    pub(crate) fn run(&mut self, problem: &Problem) -> Result<Finished, RunError> {
        let detail = self.log.as_ref().map(|(detail, _)| *detail);
        engine::solve(problem, detail, &mut Recording { session: self, problem })
    }

    /// Closes the log with the comparison with expectations, if there was one, and the outcome.
    pub(crate) fn end(self, finished: &Finished, checked: Option<Event>) -> io::Result<()> {
        let events: Vec<Event> = checked.into_iter().chain([Event::End(finished.end.clone())]).collect();
        self.log.map_or(Ok(()), |(_, mut writer)| writer.events(finished.theory.signature(), &events))
    }
}

pub(crate) fn result(problem: &Problem, finished: &Finished) -> RunResult {
    let failed = finished.failed_steps.iter().map(|&(step, _)| step).collect();
    RunResult::new(
        problem,
        &finished.theory,
        finished.rules.iter(),
        &finished.verdicts,
        Some(&finished.end),
        failed,
    )
}
