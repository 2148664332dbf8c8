//! Collects a run's events until they are written. With no log wanted, it builds none.

use crate::log::{AUTO_PAIRS, Detail, Event};

pub(super) struct Recorder {
    detail: Option<Detail>,
    events: Vec<Event>,
    bytes: usize,
}

impl Recorder {
    pub(super) fn new(detail: Option<Detail>) -> Self {
        Self { detail, events: Vec::new(), bytes: 0 }
    }

    pub(super) fn is_on(&self) -> bool {
        self.detail.is_some()
    }

    /// Whether pairs that give no rule are recorded too.
    pub(super) fn lists_pairs(&self) -> bool {
        matches!(self.detail, Some(Detail::Auto | Detail::Full))
    }

    pub(super) fn record(&mut self, event: impl FnOnce() -> Event) {
        if self.is_on() {
            let event = event();
            self.bytes += size_of::<Event>();
            if let Event::Derived { proof, .. } = &event {
                self.bytes += 256 + 2 * (size_of_val(&proof.left[..]) + size_of_val(&proof.right[..]));
            }
            self.events.push(event);
        }
    }

    /// Stops listing pairs once `auto` has seen enough of them.
    pub(super) fn note_pairs(&mut self, pairs: u64) {
        if self.detail == Some(Detail::Auto) && pairs >= AUTO_PAIRS {
            self.detail = Some(Detail::Rules);
            self.record(|| Event::DetailReduced { pairs });
        }
    }

    pub(super) fn drain(&mut self) -> Vec<Event> {
        self.bytes = 0;
        std::mem::take(&mut self.events)
    }

    /// Roughly the memory that the unwritten events take.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}
