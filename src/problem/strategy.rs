//! The strategies, and what each makes of the author's rules.
//!
//! Other code asks these questions, and does not name a strategy. The engine's choice of a
//! procedure and the report's description of it are the exceptions.

use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// How critical pairs are taken up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Strategy {
    /// Always take the smallest pending equation
    #[default]
    SmallestFirst,
    /// Take all overlaps afresh in each round
    Rounds,
    /// Add nothing: decide whether the given rules are complete
    Test,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Arrow {
    /// `s = t`.
    None,
    /// An arrow in a format that has nothing else; it binds only under `test`.
    Suggested,
    /// The author's `s -> t`.
    Fixed,
}

impl Strategy {
    /// Whether the run derives rules of its own. If so, all of them decrease, and a complete system
    /// is reduced. If not, its verdict is about the given rules, which need be neither.
    pub(crate) fn adds_rules(self) -> bool {
        match self {
            Self::SmallestFirst | Self::Rounds => true,
            Self::Test => false,
        }
    }

    /// Whether an axiom becomes a rule as it is written, even if the order disagrees.
    pub(crate) fn keeps_direction(self, arrow: Arrow) -> bool {
        !self.adds_rules() && arrow != Arrow::None
    }

    /// Whether an order that is searched for should agree with this arrow.
    pub(crate) fn constrains_order(self, arrow: Arrow) -> bool {
        arrow == Arrow::Fixed || self.keeps_direction(arrow)
    }

    /// Whether the run also searches for the witnesses of existential goals.
    pub(crate) fn searches_for_witnesses(self) -> bool {
        match self {
            Self::SmallestFirst => true,
            Self::Rounds | Self::Test => false,
        }
    }
}
