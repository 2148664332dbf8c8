//! The figures of a report: graphs of rules, the plot of the run, and the Cayley graph.

mod cayley;
mod dot;
mod embedded;
mod graphs;
mod plot;

use std::collections::BTreeMap;

pub(crate) use self::dot::GraphvizError;
use super::Files;
use super::chapters::{Chapter, Plan};
use super::history::History;
use super::view::Analysis;
use crate::proof::FactId;

/// Graphviz has as long as the run had, within these bounds.
const GRAPHVIZ_SECONDS: (f64, f64) = (3.0, 20.0);
/// Further goals get no figure of their lemmas, since a layout takes time.
const MOST_LEMMA_FIGURES: usize = 50;

/// What became of a rule in the stretch that a figure shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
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
struct Look {
    class: &'static str,
    shape: &'static str,
    style: &'static str,
    line: &'static str,
    width: f64,
    fill: &'static str,
    ink: &'static str,
}

impl State {
    fn look(self) -> Look {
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

struct Node {
    lines: Vec<String>,
    state: State,
    /// The rule, unless this is a lemma, and the place in the report where it is made.
    link: Option<(Option<FactId>, String)>,
}

struct Edge {
    from: usize,
    to: usize,
    /// From a rule that rewrote another, rather than from a parent.
    rewrites: bool,
}

/// A graph of rules.
struct Diagram {
    name: String,
    description: String,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    runs_down: bool,
}

pub(super) struct Drawn {
    svg: String,
    pub description: String,
    pub facts: Vec<FactId>,
}

pub(super) struct Figures {
    drawn: BTreeMap<String, Drawn>,
    /// Why the built-in layout took over from Graphviz, if it did.
    pub fallback: Option<GraphvizError>,
}

pub(super) fn name_of(chapter: &Chapter) -> String {
    format!("iteration-{:03}", chapter.number)
}

impl Figures {
    /// Draws every figure, and adds its files.
    pub(super) fn draw(history: &History, plan: &Plan, analysis: &Analysis, files: &mut Files) -> Self {
        let mut diagrams = vec![graphs::legend(), graphs::descent(history, plan)];
        diagrams.extend(
            plan.chapters
                .iter()
                .filter(|chapter| chapter.has_figure)
                .map(|chapter| graphs::chapter(history, plan, chapter)),
        );
        let proofs = analysis
            .proofs
            .iter()
            .enumerate()
            .filter_map(|(goal, found)| Some((goal, &found.as_ref()?.proof)));
        diagrams.extend(
            proofs
                .filter_map(|(goal, proof)| graphs::lemmas(history, plan, goal, proof))
                .take(MOST_LEMMA_FIGURES),
        );
        let sources: Vec<String> = diagrams.iter().map(dot::source).collect();
        let seconds = history.kernel.problem.limits.seconds().clamp(GRAPHVIZ_SECONDS.0, GRAPHVIZ_SECONDS.1);
        let (laid_out, fallback) = match dot::run_graphviz(&sources, seconds, &history.cancel) {
            Ok(laid_out) => (laid_out, None),
            Err(error) => (None, Some(error)),
        };
        let laid_out = laid_out.unwrap_or_else(|| diagrams.iter().map(embedded::svg).collect());
        files.extend(diagrams.iter().map(|diagram| format!("{}.dot", diagram.name)).zip(sources));
        let mut figures = Self { drawn: BTreeMap::new(), fallback };
        for (diagram, svg) in diagrams.into_iter().zip(laid_out) {
            let facts = diagram.nodes.iter().filter_map(|node| node.link.as_ref()?.0).collect();
            figures.drawn.insert(diagram.name, Drawn { svg, description: diagram.description, facts });
        }
        figures.drawn.extend(plot::draw(history).map(|drawn| ("progress".to_owned(), drawn)));
        figures.drawn.extend(
            analysis
                .elements
                .as_ref()
                .and_then(|elements| cayley::draw(history, elements))
                .map(|drawn| ("cayley".to_owned(), drawn)),
        );
        files.extend(figures.drawn.iter().map(|(name, drawn)| (format!("{name}.svg"), drawn.svg.clone())));
        figures
    }

    pub(super) fn get(&self, name: &str) -> Option<&Drawn> {
        self.drawn.get(name)
    }
}

impl Drawn {
    /// The drawing on one line, to stand inside the page: without ids, which would clash with
    /// those of other figures, and with links that stay on the page.
    pub(super) fn inline(&self) -> String {
        let mut svg = self.svg[self.svg.find("<svg").unwrap_or(0)..].replace('\n', " ");
        for (open, close) in [
            ("<!--", "-->"),
            ("<title>", "</title>"),
            (" id=\"", "\""),
            (" xlink:title=\"", "\""),
            (" font-family=\"", "\""),
        ] {
            let mut pieces = svg.split(open);
            let first = pieces.next().unwrap_or_default();
            svg = [first]
                .into_iter()
                .chain(pieces.map(|piece| piece.split_once(close).map_or(piece, |(_, rest)| rest)))
                .collect();
        }
        svg.replace(" xlink:href=\"report.html#", " href=\"#")
            .replace(" target=\"_top\"", "")
            .trim()
            .to_owned()
    }
}

/// The opening of an SVG file of this size, with a white ground for pages of any colour.
fn svg_start(width: f64, height: f64) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"serif\" font-size=\"14\">\n<rect class=\"ground\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    )
}

/// An arrowhead at `tip`, coming from the direction of `from`, as the data of a path.
fn arrowhead(from: (f64, f64), tip: (f64, f64)) -> String {
    let length = (tip.0 - from.0).hypot(tip.1 - from.1).max(0.001);
    let (x, y) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
    let corner = |side: f64| format!("{:.1} {:.1}", tip.0 - 9.0 * x + side * y, tip.1 - 9.0 * y - side * x);
    format!("M{:.1} {:.1}L{}L{}Z", tip.0, tip.1, corner(3.5), corner(-3.5))
}
