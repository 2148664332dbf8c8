//! Graphs of rules, before they are laid out.

use crate::proof::FactId;

/// What became of a rule in the stretch that a figure shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    New,
    Simplified,
    Removed,
    /// It took part, but did not change.
    Used,
    Quiet,
    Axiom,
    Final,
}

/// How a state is drawn: its class for the style sheet, outline, line, fill and ink.
pub(super) struct Look {
    pub class: &'static str,
    pub shape: &'static str,
    pub style: &'static str,
    pub line: &'static str,
    pub width: f64,
    pub fill: &'static str,
    pub ink: &'static str,
}

impl State {
    pub(super) fn look(self) -> Look {
        let (class, shape, style, line, width, fill, ink) = match self {
            Self::New | Self::Final => ("new", "box", "rounded,filled", "#1a7f37", 2.0, "#dcf5e0", "#1b1b1b"),
            Self::Simplified => ("simplified", "box", "dashed,filled", "#9a6700", 1.5, "#fff3c9", "#1b1b1b"),
            Self::Removed => ("removed", "note", "dotted,filled", "#b42318", 1.5, "#fde7e4", "#1b1b1b"),
            Self::Used => ("used", "box", "filled", "#555555", 1.0, "#ffffff", "#1b1b1b"),
            Self::Quiet => ("quiet", "box", "filled", "#ffffff", 0.0, "#ffffff", "#6b6b6b"),
            Self::Axiom => ("axiom", "box", "filled", "#245b9e", 2.0, "#e3eefb", "#1b1b1b"),
        };
        Look { class, shape, style, line, width, fill, ink }
    }
}

pub(super) struct Node {
    pub lines: Vec<String>,
    pub state: State,
    /// The rule, unless this is a lemma, and the place in the report where it is made.
    pub link: Option<(Option<FactId>, String)>,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    /// From a rule that rewrote another, rather than from a parent.
    pub rewrites: bool,
}

/// A graph of rules.
pub(super) struct Diagram {
    pub name: String,
    pub description: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub runs_down: bool,
}
