//! Graphs in the dot language, and their layout by Graphviz where it is installed.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use super::{Diagram, State};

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
            format!(", href=\"report.html#{anchor}\", target=\"_top\", tooltip=\"Go to this rule\"")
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
    for edge in &diagram.edges {
        // An arrow back to a parent, or along a chain of removals, would only make the graph wider.
        let is_parent = diagram.edges.iter().any(|other| other.from == edge.to && !other.rewrites);
        let adds_nothing = is_parent || diagram.nodes[edge.from].state == State::Removed;
        let style = match edge.rewrites {
            true if adds_nothing && !diagram.runs_down => " [style=dashed, constraint=false]",
            true => " [style=dashed]",
            false => "",
        };
        let _ = writeln!(out, "  n{} -> n{}{style};", edge.from, edge.to);
    }
    out + "}\n"
}

/// Lays out the diagrams' files in one call. `None` if Graphviz is missing or fails.
pub(super) fn run_graphviz(diagrams: &[Diagram], folder: &Path) -> Option<Vec<String>> {
    let files = diagrams.iter().map(|diagram| format!("{}.dot", diagram.name));
    let output = Command::new("dot")
        .arg("-Tsvg")
        .args(files)
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .ok()?;
    let text = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    let drawings: Vec<String> = text
        .split_inclusive("</svg>")
        .filter_map(|part| Some(format!("{}\n", &part[part.find("<svg")?..])))
        .collect();
    (drawings.len() == diagrams.len()).then_some(drawings)
}
