//! Recognising a problem's format, and calling its reader.

use std::path::Path;

use super::decode::{clean, decode, stray_fence};
use super::error::{Fault, InputError, Read};
use super::file::{read_bytes, with_text};
use super::input::Input;
use super::model::Format;
use super::size::SizeBudget;
use super::{ari, kbmag, tptp, trs, yaml};
use crate::host::Host;

/// Marks the comment in which an exported system keeps its order.
pub(crate) const ORDER_COMMENT: &str = "kbreport-order:";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Yaml,
    Tpdb,
    Ari,
    Tptp,
    Kbmag,
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn by_extension(path: &Path) -> Option<Syntax> {
    match &extension(path)[..] {
        "yaml" | "yml" => Some(Syntax::Yaml),
        "trs" | "srs" => Some(Syntax::Tpdb),
        "ari" => Some(Syntax::Ari),
        "p" | "tptp" => Some(Syntax::Tptp),
        "kbmag" | "rws" => Some(Syntax::Kbmag),
        _ => None,
    }
}

fn by_content(text: &str) -> Option<Syntax> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.starts_with(['#', '%', ';']));
    let squeezed: String =
        lines().flat_map(str::chars).filter(|character| !character.is_whitespace()).collect();
    let squeezed = squeezed.to_lowercase();
    let start =
        squeezed.strip_prefix("/*").and_then(|rest| Some(rest.split_once("*/")?.1)).unwrap_or(&squeezed);
    let starts_with = |starts: &[&str]| starts.iter().any(|wanted| start.starts_with(wanted));
    if starts_with(&["(format", "(meta-info"]) {
        Some(Syntax::Ari)
    } else if start.starts_with('(') && (start.contains("(rules") || start.contains("(equations")) {
        Some(Syntax::Tpdb)
    } else if starts_with(&["cnf(", "fof(", "tff(", "thf(", "tcf(", "include("]) {
        Some(Syntax::Tptp)
    } else if start
        .split_once(":=rec(")
        .is_some_and(|(name, _)| name.chars().all(|c| c.is_alphanumeric() || c == '_'))
    {
        Some(Syntax::Kbmag)
    } else {
        lines().any(|line| line.to_lowercase().starts_with("equations:")).then_some(Syntax::Yaml)
    }
}

/// Whether a file met in a folder is meant as a problem.
pub(crate) fn looks_like_problem(host: &dyn Host, path: &Path) -> bool {
    let is_other =
        ["md", "html", "json", "jsonl", "ax", "tex", "svg", "dot", "bak"].contains(&&extension(path)[..]);
    let sniffed = || {
        host.canonical(path)?;
        by_content(&decode(&read_bytes(host, path).ok()?).ok()?.0)
    };
    by_extension(path).is_some()
        || (!is_other && !path.to_string_lossy().ends_with('~') && sniffed().is_some())
}

impl Input {
    pub(crate) fn load(host: &dyn Host, path: &Path) -> Result<Self, InputError> {
        let (mut input, warning) = with_text(host, path, |text| Self::parse(host, path, text))?;
        input.warnings.extend(warning);
        Ok(input)
    }

    /// Reads `text` as if it were the file at `path`.
    pub(crate) fn parse(host: &dyn Host, path: &Path, text: &str) -> Result<Self, InputError> {
        let (name, text) = (path.display().to_string(), &clean(text));
        let in_file = |fault: Fault| fault.in_file(&name, text);
        let budget = &SizeBudget::new();
        let read = match by_extension(path).or_else(|| by_content(text)).unwrap_or(Syntax::Yaml) {
            Syntax::Yaml => yaml::read(text, budget).map_err(in_file),
            Syntax::Tpdb => trs::read(text, extension(path) == "srs", budget).map_err(in_file),
            Syntax::Ari => ari::read(text, budget).map_err(in_file),
            Syntax::Kbmag => kbmag::read(text, budget).map_err(in_file),
            Syntax::Tptp => tptp::read(host, path, text, budget),
        };
        let mut input = read.map_err(|error| stray_fence(text).map_or(error, in_file))?;
        if matches!(input.problem.format, Format::Trs | Format::Srs | Format::Ari) {
            input.adopt_commented_order(text).map_err(in_file)?;
        }
        if input.problem.title.is_empty() {
            input.problem.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        input.problem.canonicalize();
        input.name = name;
        Ok(input)
    }

    fn adopt_commented_order(&mut self, text: &str) -> Read<()> {
        if let Some(mark) = text.find(ORDER_COMMENT) {
            let start = mark + ORDER_COMMENT.len();
            let line = text[start..].lines().next().unwrap_or_default();
            let in_comment = |fault: Fault| Fault { span: start..start + line.len(), ..fault };
            self.problem.order = Some(yaml::read_order(line, &self.problem).map_err(in_comment)?);
        }
        Ok(())
    }

    /// Replaces the order by one given as the value of `order` in a problem file is.
    pub(crate) fn set_order(&mut self, text: &str) -> Result<(), InputError> {
        let text = &clean(text);
        let order = yaml::read_order(text, &self.problem).map_err(|fault| fault.in_file("--order", text))?;
        self.problem.order = Some(order);
        Ok(())
    }
}
