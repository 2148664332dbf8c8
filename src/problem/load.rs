//! Opening a problem file of any format, and amending it from the command line.

use std::cmp::Ordering;
use std::io::Read as _;
use std::path::Path;

use super::decode::{clean, decode, stray_fence};
use super::error::{Fault, InputError, Read};
use super::expect::Expect;
use super::model::{Arrow, Format, Goal, Problem, Strategy};
use super::size::SizeBudget;
use super::terms::Variables;
use super::typed::Reader;
use super::{ari, kbmag, tptp, trs, yaml};
use crate::algebra::{Expr, Fuel, Theory, WORK_PER_SECOND, ac, syntax};

/// A problem as it was read.
#[derive(Clone, Debug)]
pub(crate) struct Input {
    pub problem: Problem,
    pub expect: Expect,
    pub warnings: Vec<String>,
    /// The file's name, for messages.
    pub name: String,
    pub(super) variables: Variables,
    /// Whether an axiom is only a denied conjecture, from which no other goal may be proved.
    pub(super) assumes_conjecture: bool,
}

const MAX_FILE_BYTES: u64 = 16 << 20;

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
pub(crate) fn looks_like_problem(path: &Path) -> bool {
    let is_other =
        ["md", "html", "json", "jsonl", "ax", "tex", "svg", "dot", "bak"].contains(&&extension(path)[..]);
    let sniffed = || {
        path.metadata().ok().filter(|file| file.is_file() && file.len() <= MAX_FILE_BYTES)?;
        by_content(&decode(&std::fs::read(path).ok()?).ok()?.0)
    };
    by_extension(path).is_some()
        || (!is_other && !path.to_string_lossy().ends_with('~') && sniffed().is_some())
}

/// Reads the text of a file. If its encoding had to be guessed, that is said in a warning, or
/// with the error.
pub(super) fn with_text<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<(T, Option<String>), InputError> {
    let name = path.display().to_string();
    // A pipe or a device has no size to ask for, so the limit is on what is read.
    let mut bytes = Vec::new();
    let read =
        std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|cause| InputError::about(&name, cause))? as u64 > MAX_FILE_BYTES {
        let cause = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        return Err(InputError::about(&name, cause));
    }
    let (text, warning) = decode(&bytes).map_err(|cause| InputError::about(&name, cause))?;
    drop(bytes);
    match (parse(&text), warning) {
        (Ok(value), warning) => Ok((value, warning)),
        (Err(error), Some(warning)) => Err(error.with_note(&warning)),
        (Err(error), None) => Err(error),
    }
}

impl Input {
    pub(super) fn of(problem: Problem) -> Self {
        Self {
            problem,
            expect: Expect::default(),
            warnings: Vec::new(),
            name: String::new(),
            variables: Variables::Listed,
            assumes_conjecture: false,
        }
    }

    pub(crate) fn load(path: &Path) -> Result<Self, InputError> {
        let (mut input, warning) = with_text(path, |text| Self::parse(path, text))?;
        input.warnings.extend(warning);
        Ok(input)
    }

    /// Reads `text` as if it were the file at `path`.
    pub(crate) fn parse(path: &Path, text: &str) -> Result<Self, InputError> {
        let (name, text) = (path.display().to_string(), &clean(text));
        let in_file = |fault: Fault| fault.in_file(&name, text);
        let budget = &SizeBudget::new();
        let read = match by_extension(path).or_else(|| by_content(text)).unwrap_or(Syntax::Yaml) {
            Syntax::Yaml => yaml::read(text, budget).map_err(in_file),
            Syntax::Tpdb => trs::read(text, extension(path) == "srs", budget).map_err(in_file),
            Syntax::Ari => ari::read(text, budget).map_err(in_file),
            Syntax::Kbmag => kbmag::read(text, budget).map_err(in_file),
            Syntax::Tptp => tptp::read(path, text, budget),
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
        if let Some(mark) = text.find(super::ORDER_COMMENT) {
            let start = mark + super::ORDER_COMMENT.len();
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

    /// Checks the author's arrows against an order or a strategy that was set after reading.
    pub(crate) fn check_arrows(&self) -> Result<(), InputError> {
        let Some((index, fault)) = self.problem.disagreeing_arrow() else { return Ok(()) };
        let rule =
            self.problem.axioms[index].equation.map(|side| syntax::print(&self.problem.signature, side));
        Err(InputError::about(
            &self.name,
            format!("the order {fault} the arrow of {} -> {}", rule.lhs, rule.rhs),
        ))
    }

    pub(crate) fn add_goal(&mut self, text: &str) -> Result<(), InputError> {
        let text = &clean(text);
        let (equation, _) = self.typed("goal", text, Reader::equation)?;
        self.problem.goals.push(Goal::new(text.trim(), equation));
        self.problem.canonicalize();
        Ok(())
    }

    /// Reads an expression, adding any new constants to the problem.
    pub(crate) fn add_expr(&mut self, text: &str) -> Result<Expr, InputError> {
        let expr = self.typed("term", &clean(text), Reader::expr)?;
        Ok(expr.map_term(|term| ac::canonical(&self.problem.signature, term)))
    }

    fn typed<T>(
        &mut self,
        what: &str,
        text: &str,
        read: fn(&mut Reader, &str) -> Read<T>,
    ) -> Result<T, InputError> {
        if self.assumes_conjecture {
            let cause =
                format!("the conjecture is a disequation, and is assumed false; remove it to give a {what}");
            return Err(InputError::about(&self.name, cause));
        }
        let mut reader = Reader::new(&self.problem, self.variables, &SizeBudget::new());
        let value =
            read(&mut reader, text).and_then(|value| reader.update(&mut self.problem).map(|()| value));
        value.map_err(|fault| fault.in_file(&format!("<{what}>"), text))
    }
}

impl Problem {
    /// The first `s -> t` that the stated order does not direct that way, where that is an error,
    /// and what to say of the order.
    pub(super) fn disagreeing_arrow(&self) -> Option<(usize, &'static str)> {
        let order = self.fixed_order().filter(|_| self.strategy != Strategy::Test)?;
        let theory = Theory::new(self.signature.clone(), order.clone()).ok()?;
        // Arrows that take longer than this to compare are left to the run, which has a time limit.
        let fuel = Fuel::new(WORK_PER_SECOND);
        let mut arrows = self.axioms.iter().enumerate().filter(|(_, axiom)| axiom.arrow == Arrow::Fixed);
        arrows.find_map(|(index, axiom)| match theory.compare(&axiom.equation, &fuel) {
            Ok(Some(Ordering::Greater)) | Err(_) => None,
            Ok(Some(_)) => Some((index, "does not agree with")),
            Ok(None) => Some((index, "is not shown to agree with")),
        })
    }
}
