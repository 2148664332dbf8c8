//! The table of a run's rules.

use crate::algebra::{Rule, RuleId};

/// The rules by number. A rule that is withdrawn keeps its statement until it is taken up again.
#[derive(Default)]
pub(super) struct Rules {
    slots: Vec<Option<Box<Rule>>>,
    is_live: Vec<bool>,
    live: usize,
    bytes: usize,
}

fn bytes_of(rule: &Rule) -> usize {
    size_of::<Rule>() + 64 + rule.equation.lhs.bytes() + rule.equation.rhs.bytes()
}

impl Rules {
    pub(super) fn statement(&self, id: RuleId) -> Option<&Rule> {
        self.slots.get(id.index())?.as_deref()
    }

    #[inline]
    pub(super) fn is_live(&self, id: RuleId) -> bool {
        self.is_live.get(id.index()) == Some(&true)
    }

    pub(super) fn live(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.slots
            .iter()
            .zip(&self.is_live)
            .filter(|(_, is_live)| **is_live)
            .filter_map(|(slot, _)| slot.as_deref())
    }

    pub(super) fn live_count(&self) -> usize {
        self.live
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes + (size_of::<Option<Box<Rule>>>() + size_of::<bool>()) * self.slots.len()
    }

    pub(super) fn next_id(&self) -> RuleId {
        RuleId::at_index(self.slots.len())
    }

    /// Leaves a number unused, as that of a published step that failed is.
    pub(super) fn skip_number(&mut self) {
        let length = self.slots.len() + 1;
        self.slots.resize(length, None);
        self.is_live.resize(length, false);
    }

    pub(super) fn put(&mut self, rule: Rule) {
        let id = rule.id.index();
        if id >= self.slots.len() {
            self.skip_number();
        }
        self.forget(rule.id);
        self.bytes += bytes_of(&rule);
        self.slots[id] = Some(Box::new(rule));
        self.live += usize::from(!std::mem::replace(&mut self.is_live[id], true));
    }

    pub(super) fn retire(&mut self, id: RuleId) {
        self.live -= usize::from(std::mem::take(&mut self.is_live[id.index()]));
    }

    /// Frees the statement of a rule that will not be cited again.
    pub(super) fn forget(&mut self, id: RuleId) {
        self.bytes -= self.slots[id.index()].take().map_or(0, |rule| bytes_of(&rule));
    }
}

impl std::ops::Index<RuleId> for Rules {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        self.statement(id).expect("a rule is forgotten only when nothing can cite it")
    }
}
