//! What the checker vouches for, and what it does not.

use std::fmt;

use crate::algebra::{RuleId, Size};

/// What was checked in a log that has no bad event. It displays as a line for each claim.
#[derive(Clone, Debug, Default)]
pub struct Certificate {
    pub(crate) certified: Vec<Certified>,
    pub(crate) uncertified: Vec<Uncertified>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Certified {
    Steps {
        rules: u64,
        steps: u64,
    },
    Decreasing,
    Definition(String),
    Complete {
        pairs: u64,
    },
    GroundComplete {
        pairs: u64,
    },
    Collapsed,
    NotConfluent,
    Undirected(RuleId),
    /// Goals are numbered from 1.
    Proved(usize),
    Disproved(usize),
    Size(Size),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Uncertified {
    Truncated,
    /// The line at which the work ran out.
    Unreplayed(usize),
    Confluence,
    GroundConfluence,
    Disproof(usize),
    NoWitness(usize),
    Size,
    NotDecreasing(RuleId),
    FailedStep(RuleId),
    Audit,
}

impl Certificate {
    /// Whether the log ends before its outcome.
    pub fn is_truncated(&self) -> bool {
        self.uncertified.contains(&Uncertified::Truncated)
    }

    /// Whether the log is whole, and every claim in it was certified.
    pub fn covers_every_claim(&self) -> bool {
        self.uncertified.is_empty()
    }

    /// The line at which the replay stopped for lack of work, if it did.
    pub(crate) fn unreplayed_line(&self) -> Option<usize> {
        self.uncertified
            .iter()
            .find_map(|claim| if let Uncertified::Unreplayed(line) = claim { Some(*line) } else { None })
    }

    /// Whether every directed rule was shown to decrease.
    pub(crate) fn terminates(&self) -> bool {
        self.certified.contains(&Certified::Decreasing)
    }

    /// Whether the final system was certified complete or ground-complete.
    pub(crate) fn decides_equality(&self) -> bool {
        self.certified
            .iter()
            .any(|claim| matches!(claim, Certified::Complete { .. } | Certified::GroundComplete { .. }))
    }

    /// The claims about the outcome, the goals and the size that rest on the engine's word alone.
    pub(crate) fn unchecked_answers(&self) -> impl Iterator<Item = &Uncertified> {
        let is_aside = |claim: &Uncertified| {
            matches!(claim, Uncertified::NotDecreasing(_) | Uncertified::FailedStep(_) | Uncertified::Audit)
        };
        self.uncertified.iter().filter(move |claim| !is_aside(claim))
    }
}

impl fmt::Display for Certified {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Steps { rules, steps } => {
                write!(out, "every rule follows from the axioms (rules: {rules}; steps replayed: {steps})")
            }
            Self::Decreasing => {
                write!(
                    out,
                    "every directed rule decreases in the stated order, so rewriting with them terminates"
                )
            }
            Self::Definition(name) => write!(out, "the definition of {name} is conservative"),
            Self::Complete { pairs } => write!(
                out,
                "the system is complete: it proves each axiom, and its own critical pairs join (computed afresh: {pairs})"
            ),
            Self::GroundComplete { pairs } => {
                write!(
                    out,
                    "the system is ground-complete: every ground instance of the axioms and of its critical pairs joins (computed afresh: {pairs})"
                )
            }
            Self::Collapsed => write!(out, "all elements are equal"),
            Self::NotConfluent => {
                write!(
                    out,
                    "the given rules are not confluent: they take one expression to two that no rule rewrites"
                )
            }
            Self::Undirected(rule) => write!(
                out,
                "equation {rule} follows from the axioms, and neither side is shown to be the greater"
            ),
            Self::Proved(goal) => write!(out, "goal {goal} is proved"),
            Self::Disproved(goal) => write!(out, "goal {goal} is disproved"),
            Self::Size(size) => write!(out, "the number of elements is {size}"),
        }
    }
}

impl fmt::Display for Uncertified {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Truncated => write!(out, "any outcome: the log is truncated before its last event"),
            Self::Unreplayed(line) => {
                write!(
                    out,
                    "anything from line {line} of the log on: the checker was interrupted or ran out of work"
                )
            }
            Self::Confluence => {
                write!(
                    out,
                    "confluence: the checker was interrupted or ran out of work on the critical pairs"
                )
            }
            Self::GroundConfluence => {
                write!(out, "ground confluence: the checker's own test neither shows nor refutes it")
            }
            Self::Disproof(goal) => {
                write!(out, "the disproof of goal {goal}, which rests on normal forms that are not certified")
            }
            Self::NoWitness(goal) => write!(
                out,
                "the disproof of goal {goal}, which rests on the search for a witness having saturated"
            ),
            Self::Size => write!(out, "the number of elements, which rests on confluence and on a count"),
            Self::NotDecreasing(rule) => write!(out, "termination: rule {rule} is not shown to decrease"),
            Self::FailedStep(step) => write!(out, "that published step {step} fails; it was not used"),
            Self::Audit => write!(out, "the verdicts on the system that the author expected"),
        }
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.certified.iter().try_for_each(|claim| writeln!(out, "certified: {claim}"))?;
        self.uncertified.iter().try_for_each(|claim| writeln!(out, "not certified: {claim}"))
    }
}
