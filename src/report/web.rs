//! A whole HTML page around some body.

use askama::Template;

#[derive(Template)]
#[template(path = "web/page.html", escape = "none")]
pub(crate) struct WebPage {
    /// All of these are HTML already.
    pub title: String,
    /// The address and the title of each link in the table of contents.
    pub contents: Vec<(String, String)>,
    pub body: String,
    /// JSON for the script.
    pub data: String,
    pub script: &'static str,
}

const STYLES: &str = concat!(
    include_str!("../../templates/web/page.css"),
    include_str!("../../templates/web/math.css"),
    include_str!("../../templates/web/figures.css"),
);
const THEME_SCRIPT: &str = include_str!("../../templates/web/theme.js");
