//! Writing SVG, and putting a drawing inside a page.

use std::ops::Range;

use crate::document::Fragment;

/// What the links of an SVG file begin with.
pub(super) const REPORT_ADDRESS: &str = "report.html#";

pub(super) struct Drawing {
    pub svg: String,
    pub description: String,
}

/// The opening of an SVG file of this size, with a white ground for pages of any colour.
pub(super) fn svg_start(width: f64, height: f64) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"serif\" font-size=\"14\">\n<rect class=\"ground\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    )
}

/// An arrowhead at `tip`, coming from the direction of `from`, as the data of a path.
pub(super) fn arrowhead(from: (f64, f64), tip: (f64, f64)) -> String {
    let length = (tip.0 - from.0).hypot(tip.1 - from.1).max(0.001);
    let (x, y) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
    let corner = |side: f64| format!("{:.1} {:.1}", tip.0 - 9.0 * x + side * y, tip.1 - 9.0 * y - side * x);
    format!("M{:.1} {:.1}L{}L{}Z", tip.0, tip.1, corner(3.5), corner(-3.5))
}

/// A drawing on one line, to stand inside a page. It loses its ids, which would clash with those of
/// other figures, and its titles and fonts, and its links stay within the report.
pub(super) fn inline(svg: &str) -> Result<Fragment, roxmltree::Error> {
    let document = roxmltree::Document::parse(svg)?;
    let root = document.root_element();
    // Each stretch to leave out, with the anchor of a link that takes its place.
    let mut cuts: Vec<(Range<usize>, Option<&str>)> = Vec::new();
    for node in root.descendants() {
        if node.is_comment() || node.has_tag_name("title") {
            cuts.push((node.range(), None));
            continue;
        }
        for attribute in node.attributes() {
            let range = attribute.range();
            match attribute.name() {
                "id" | "title" | "font-family" | "target" => cuts.push((range.start - 1..range.end, None)),
                "href" => cuts.push((range, attribute.value().strip_prefix(REPORT_ADDRESS))),
                _ => {}
            }
        }
    }
    let (mut fragment, Range { start: mut done, end }) = (Fragment::default(), root.range());
    for (cut, anchor) in cuts.into_iter().chain([(end..end, None)]) {
        fragment.markup().push_str(&svg[done..cut.start.max(done)].replace('\n', " "));
        anchor.iter().for_each(|anchor| fragment.push_href(anchor));
        done = done.max(cut.end);
    }
    Ok(fragment)
}
