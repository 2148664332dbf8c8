//! The numbers of rules.

use std::num::NonZeroU32;

/// The number under which a rule or an undirected equation is cited, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) struct RuleId(NonZeroU32);

impl RuleId {
    pub(crate) const FIRST: Self = Self(NonZeroU32::MIN);

    /// `None` for 0.
    #[inline]
    pub(crate) fn new(number: u32) -> Option<Self> {
        NonZeroU32::new(number).map(Self)
    }

    /// The rule at an index of a list that starts with rule 1.
    pub(crate) fn at_index(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    /// 1, 2, 3 and so on.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..).map(Self::at_index)
    }

    #[inline]
    pub(crate) fn number(self) -> u32 {
        self.0.get()
    }

    /// The inverse of [`Self::at_index`].
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    pub(crate) fn next(self) -> Self {
        Self(self.0.saturating_add(1))
    }
}

impl std::fmt::Display for RuleId {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(out)
    }
}
