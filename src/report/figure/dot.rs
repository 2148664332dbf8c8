//! Graphs in the dot language, and their layout by Graphviz where it is installed.

use std::fmt::Write;

use askama::Template;

use super::diagram::{Diagram, State};
use super::svg::REPORT_ADDRESS;
use crate::algebra::Cancel;
use crate::host::Host;

/// In a label, dot gives a meaning to backslashes and to entities.
fn quoted(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
}

pub(super) fn source(diagram: &Diagram) -> String {
    let mut out = format!("digraph \"{}\" {{\n", diagram.name);
    let _ = writeln!(
        out,
        "  graph [rankdir={}, nodesep=0.15, ranksep=0.4, tooltip=\" \"];",
        if diagram.runs_down { "TB" } else { "LR" }
    );
    out += "  node [fontname=\"serif\", fontsize=11, height=0.25, margin=\"0.12,0.05\"];\n  edge [color=\"#555555\", arrowsize=0.7];\n";
    for (index, node) in diagram.nodes.iter().enumerate() {
        let look = node.state.look();
        let label = node.lines.iter().map(|line| quoted(line)).collect::<Vec<_>>().join("\\n");
        let link = node.link.as_ref().map(|(_, anchor)| {
            format!(", href=\"{REPORT_ADDRESS}{anchor}\", target=\"_top\", tooltip=\"Go to this rule\"")
        });
        let _ = writeln!(
            out,
            "  n{index} [label=\"{label}\", class=\"{}\", shape={}, style=\"{}\", color=\"{}\", penwidth={}, fillcolor=\"{}\", fontcolor=\"{}\"{}];",
            look.class,
            look.shape,
            look.style,
            look.line,
            look.width,
            look.fill,
            look.ink,
            link.unwrap_or_default()
        );
    }
    let mut is_parent = vec![false; diagram.nodes.len()];
    diagram.edges.iter().filter(|edge| !edge.rewrites).for_each(|edge| is_parent[edge.from] = true);
    for edge in &diagram.edges {
        // An arrow back to a parent, or along a chain of removals, would only make the graph wider.
        let adds_nothing = is_parent[edge.to] || diagram.nodes[edge.from].state == State::Removed;
        let style = match edge.rewrites {
            true if adds_nothing && !diagram.runs_down => " [style=dashed, constraint=false]",
            true => " [style=dashed]",
            false => "",
        };
        let _ = writeln!(out, "  n{} -> n{}{style};", edge.from, edge.to);
    }
    out + "}\n"
}

/// Why Graphviz, though it is installed, gave no layout.
#[derive(Clone, Copy, Debug, Template)]
#[template(path = "figures.txt")]
pub(crate) enum GraphvizError {
    #[template(block = "late")]
    Late { seconds: f64 },
    #[template(block = "interrupted")]
    Interrupted,
    #[template(block = "failed")]
    Failed,
}

/// Lays out some graphs in one call. `None` if Graphviz is not installed.
pub(super) fn run_graphviz(
    host: &dyn Host,
    sources: &[String],
    seconds: f64,
    cancel: &Cancel,
) -> Result<Option<Vec<String>>, GraphvizError> {
    let started = host.now();
    let is_late = || host.now().saturating_sub(started).as_secs_f64() > seconds;
    let text = match host.dot(&sources.concat(), &|| cancel.is_due() || is_late()) {
        Ok(None) => return Ok(None),
        Ok(Some(text)) => text,
        Err(_) if cancel.is_due() => return Err(GraphvizError::Interrupted),
        Err(_) if is_late() => return Err(GraphvizError::Late { seconds }),
        Err(_) => return Err(GraphvizError::Failed),
    };
    let drawings: Vec<String> = text
        .split_inclusive("</svg>")
        .filter_map(|part| Some(format!("{}\n", &part[part.find("<svg")?..])))
        .collect();
    if drawings.len() == sources.len() && drawings.iter().all(|svg| roxmltree::Document::parse(svg).is_ok()) {
        Ok(Some(drawings))
    } else {
        Err(GraphvizError::Failed)
    }
}
