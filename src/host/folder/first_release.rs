//! Knowing a file of kbreport's by its content, in a folder that has no manifest.
//!
//! The first release left none, and a copy of a folder may lack it.

const PAGE_START: &str = "<!doctype html>\n<html lang=\"en\">\n<head>\n";
const PAGE_BUTTON: &str = "<button type=\"button\" id=\"theme\" hidden>Switch theme</button>";
const ON_THE_INDEX: &str = "“passed” means that the log was verified and the run agrees";
const ON_THE_FIRST_PAGE: &str = "The last figure shows the descent.";
const OWN_GROUND: &str = "<rect class=\"ground\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>";

pub(super) fn wrote(name: &str, text: &str) -> bool {
    let Some((stem, extension)) = name.split_once('.') else { return false };
    let is_page =
        text.starts_with(PAGE_START) && text.contains(PAGE_BUTTON) && text.trim_end().ends_with("</html>");
    let page_number = stem.strip_prefix("report-");
    match (stem, extension) {
        ("index", "md") => {
            text.starts_with("# Reports\n") && text.contains(ON_THE_INDEX) && text.trim_end().ends_with('|')
        }
        ("index", "html") => is_page && text.contains(ON_THE_INDEX),
        ("report", "md") => {
            text.starts_with("# ") && text.contains(ON_THE_FIRST_PAGE) && ends_as_a_report(text)
        }
        ("report", "html") => is_page && text.contains(ON_THE_FIRST_PAGE),
        ("result", "json") => {
            text.starts_with("{\n  \"format\": 1,\n  \"kind\": ") && text.contains("\n  \"failed_steps\": ")
        }
        (_, "md") => page_number.is_some_and(|number| {
            text.contains(&format!(", page {number}\n\n[Back to the first page](report.md)"))
        }),
        (_, "html") => {
            is_page && page_number.is_some_and(|number| text.contains(&format!(", page {number}</h1>")))
        }
        (_, "dot") => {
            text.starts_with(&format!("digraph \"{stem}\" {{\n  graph [rankdir="))
                && text.contains("tooltip=\" \"];")
        }
        // Graphviz begins a file with an XML declaration, which kbreport leaves out.
        (_, "svg") => {
            let title = format!("<title>{}</title>", stem.replace('-', "&#45;"));
            text.starts_with("<svg") && (text.contains(OWN_GROUND) || text.contains(&title))
        }
        _ => false,
    }
}

/// With the last figure, or a long list of rules, and not with something that the user added.
fn ends_as_a_report(text: &str) -> bool {
    let last = text.lines().next_back().unwrap_or_default();
    last.ends_with("](final.svg)")
        || last.starts_with("```")
        || last.ends_with(".md)")
        || last.contains("`result.json`")
        || last.ends_with("the built-in layout.")
}
