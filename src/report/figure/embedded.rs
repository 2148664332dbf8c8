//! Layout without Graphviz. layout-rs places the nodes and routes the arrows; the drawing is done
//! here, so that it has the same looks and links.

use std::fmt::Write;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::{LineStyleKind, StyleAttr};
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::diagram::{Diagram, Node};
use super::svg::{REPORT_ADDRESS, arrowhead, svg_start};
use crate::document::{escape, width};

const LINE_HEIGHT: f64 = 18.0;
const LETTER_WIDTH: f64 = 7.4;
const MARGIN: f64 = 8.0;

/// An arrow's curve as points with their controls, whether it is dashed, and whether it points backwards.
struct Route(Vec<(Point, Point)>, bool, bool);

#[derive(Default)]
struct Routes(Vec<Route>);

impl RenderBackend for Routes {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        dashed: bool,
        head: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(Route(path.to_vec(), dashed, head.0));
    }

    fn draw_rect(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>, _: Option<ClipHandle>) {}

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}

fn size(node: &Node) -> Point {
    let widest = node.lines.iter().map(|line| width(line)).max().unwrap_or(0);
    Point::new(widest as f64 * LETTER_WIDTH + 16.0, node.lines.len() as f64 * LINE_HEIGHT + 8.0)
}

pub(super) fn svg(diagram: &Diagram) -> String {
    let orientation = if diagram.runs_down { Orientation::TopToBottom } else { Orientation::LeftToRight };
    let mut graph = VisualGraph::new(orientation);
    let halo = if diagram.runs_down { Point::new(12.0, 22.0) } else { Point::new(26.0, 10.0) };
    let add = |node| {
        let mut element =
            Element::create(ShapeKind::new_box(""), StyleAttr::simple(), orientation, size(node));
        element.pos = layout::core::geometry::Position::new(Point::zero(), size(node), Point::zero(), halo);
        graph.add_node(element)
    };
    let handles: Vec<_> = diagram.nodes.iter().map(add).collect();
    for edge in &diagram.edges {
        let line_style = if edge.rewrites { LineStyleKind::Dashed } else { LineStyleKind::Normal };
        graph.add_edge(Arrow { line_style, ..Arrow::simple("") }, handles[edge.from], handles[edge.to]);
    }
    let mut routes = Routes::default();
    graph.do_it(false, false, false, &mut routes);

    let boxes: Vec<(Point, Point)> = handles.iter().map(|&handle| graph.pos(handle).bbox(false)).collect();
    let points =
        boxes.iter().chain(routes.0.iter().flat_map(|route| &route.0)).flat_map(|&(one, other)| [one, other]);
    let (low, high) = points.fold((Point::splat(f64::MAX), Point::splat(f64::MIN)), |(low, high), point| {
        (
            Point::new(low.x.min(point.x), low.y.min(point.y)),
            Point::new(high.x.max(point.x), high.y.max(point.y)),
        )
    });
    let mut out = svg_start(high.x - low.x + 2.0 * MARGIN, high.y - low.y + 2.0 * MARGIN);
    let _ = writeln!(out, "<g transform=\"translate({:.1} {:.1})\">", MARGIN - low.x, MARGIN - low.y);
    routes.0.iter().for_each(|route| draw_route(&mut out, route));
    diagram.nodes.iter().zip(boxes).for_each(|(node, (corner, _))| draw_node(&mut out, node, corner));
    out + "</g>\n</svg>\n"
}

fn draw_route(out: &mut String, Route(path, dashed, backwards): &Route) {
    let (Some(&(start, leaving)), Some(&(entering, end))) = (path.first(), path.last()) else { return };
    let mut curve = format!("M{:.1} {:.1}C{:.1} {:.1}", start.x, start.y, leaving.x, leaving.y);
    for (index, (control, point)) in path[1..].iter().enumerate() {
        let _ = write!(
            curve,
            "{}{:.1} {:.1} {:.1} {:.1}",
            if index == 0 { ' ' } else { 'S' },
            control.x,
            control.y,
            point.x,
            point.y
        );
    }
    let (from, tip) = if *backwards { (leaving, start) } else { (entering, end) };
    let dashes = if *dashed { " stroke-dasharray=\"5,3\"" } else { "" };
    let head = arrowhead((from.x, from.y), (tip.x, tip.y));
    let _ = writeln!(
        out,
        "<g class=\"edge\"><path d=\"{curve}\" fill=\"none\" stroke=\"#555\"{dashes}/><path class=\"head\" d=\"{head}\" fill=\"#555\"/></g>"
    );
}

fn draw_node(out: &mut String, node: &Node, corner: Point) {
    let (look, size) = (node.state.look(), size(node));
    let outline = match look.style.split(',').next() {
        Some("rounded") => " rx=\"9\"",
        Some("dashed") => " stroke-dasharray=\"6,3\"",
        Some("dotted") => " stroke-dasharray=\"1.5,4\"",
        _ => "",
    };
    let link = node
        .link
        .as_ref()
        .map(|(_, anchor)| format!("<a xlink:href=\"{REPORT_ADDRESS}{anchor}\" target=\"_top\">"));
    let _ = write!(
        out,
        "<g class=\"node {}\">{}<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" fill=\"{}\" stroke=\"{}\" stroke-width=\"{}\"{outline}/>",
        look.class,
        link.as_deref().unwrap_or(""),
        corner.x,
        corner.y,
        size.x,
        size.y,
        look.fill,
        look.line,
        look.width
    );
    for (line, row) in node.lines.iter().zip(1..) {
        let (x, y) = (corner.x + size.x / 2.0, corner.y + f64::from(row) * LINE_HEIGHT - 1.0);
        let _ = write!(
            out,
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"middle\" fill=\"{}\">{}</text>",
            look.ink,
            escape::html(line)
        );
    }
    let _ = writeln!(out, "{}</g>", if link.is_some() { "</a>" } else { "" });
}
