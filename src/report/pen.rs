//! Writes the pieces that templates are filled with, for one medium.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::chapters::Plan;
use super::escape;
use super::figure::Figures;
use super::history::History;
use super::typeset::{self, Marks, Row};
use crate::algebra::{Equation, Expr, Theory};
use crate::problem::{Printer, Problem, Style, Token};
use crate::proof::{FactId, Path};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Medium {
    Markdown,
    Html,
}

pub(super) struct Pen<'s> {
    pub history: &'s History,
    pub plan: &'s Plan,
    pub style: Style,
    pub figures: &'s Figures,
    medium: Medium,
    /// The facts mentioned since this was last emptied; the page's script needs to know them.
    pub cited: RefCell<BTreeSet<FactId>>,
}

/// `a`, `a and b`, or `a, b and c`.
pub(super) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

impl<'s> Pen<'s> {
    pub(super) fn new(
        history: &'s History,
        plan: &'s Plan,
        figures: &'s Figures,
        style: Style,
        medium: Medium,
    ) -> Self {
        Self { history, plan, style, figures, medium, cited: RefCell::default() }
    }

    pub(super) fn is_html(&self) -> bool {
        self.medium == Medium::Html
    }

    pub(super) fn problem(&self) -> &'s Problem {
        &self.history.kernel.problem
    }

    pub(super) fn theory(&self) -> &'s Theory {
        self.history.kernel.theory()
    }

    pub(super) fn printer(&self) -> Printer<'s> {
        Printer::new(self.theory().signature(), &self.problem().notation)
    }

    pub(super) fn text(&self, text: impl ToString) -> String {
        if self.is_html() { escape::html(&text.to_string()) } else { escape::markdown(&text.to_string()) }
    }

    /// `3 rules`, or `1 rule`.
    pub(super) fn count(&self, number: impl ToString, noun: &str) -> String {
        let number = number.to_string();
        format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
    }

    /// An expression as it goes into a [`Row`], or into [`Self::inline`].
    pub(super) fn bare(&self, expr: &Expr, marks: &Marks) -> String {
        if self.is_html() {
            typeset::html(self.printer(), expr, marks)
        } else {
            typeset::text(self.printer(), expr)
        }
    }

    pub(super) fn bare_equation(&self, equation: &Equation, sign: &str) -> String {
        let sides = equation.map(|side| self.bare(side, &Marks::new()));
        format!("{} {sign} {}", sides.lhs, sides.rhs)
    }

    pub(super) fn bare_rule(&self, fact: FactId) -> String {
        let rule = &self.history.graph[fact].rule;
        self.bare_equation(&rule.equation, if rule.directed { "→" } else { "=" })
    }

    pub(super) fn bare_tokens(&self, tokens: &[Token]) -> String {
        if self.is_html() { typeset::html_tokens(tokens) } else { tokens.iter().map(Token::text).collect() }
    }

    /// A formula within a sentence.
    pub(super) fn inline(&self, bare: &str) -> String {
        /// A formula with less markup than this is too short to be worth breaking.
        const SHORT: usize = 150;
        match self.medium {
            Medium::Markdown => escape::code(bare),
            Medium::Html if bare.len() < SHORT => format!("<span class=\"m short\">{bare}</span>"),
            Medium::Html => format!("<span class=\"m\">{bare}</span>"),
        }
    }

    pub(super) fn math(&self, expr: &Expr) -> String {
        self.inline(&self.bare(expr, &Marks::new()))
    }

    pub(super) fn equation(&self, equation: &Equation, sign: &str) -> String {
        self.inline(&self.bare_equation(equation, sign))
    }

    pub(super) fn symbol(&self, name: &'s str) -> String {
        self.inline(&self.bare_tokens(&self.printer().symbol(name)))
    }

    /// A rule's number as the style writes it.
    pub(super) fn label(&self, fact: FactId) -> String {
        let rule = &self.history.graph[fact].rule;
        match self.style {
            Style::Narrative => format!("[{}]", rule.id),
            Style::Lankford => format!("{}{}", if rule.directed { 'R' } else { 'E' }, rule.id),
            _ => rule.id.to_string(),
        }
    }

    /// A rule's number; in HTML, a link to where the rule was made.
    pub(super) fn link(&self, fact: FactId) -> String {
        if !self.is_html() {
            return self.label(fact);
        }
        self.cited.borrow_mut().insert(fact);
        format!(
            "<a href=\"#{}\" data-f=\"{fact}\">{}</a>",
            self.plan.anchor(self.history, fact),
            escape::html(&self.label(fact))
        )
    }

    /// Each rule once, in order of first use.
    pub(super) fn links(&self, facts: impl IntoIterator<Item = FactId>) -> String {
        const MOST: usize = 12;
        let mut seen = BTreeSet::new();
        let mut links: Vec<String> = facts
            .into_iter()
            .filter(|&fact| seen.insert(fact))
            .take(MOST + 1)
            .map(|fact| self.link(fact))
            .collect();
        if links.len() > MOST {
            links[MOST] = "others".into();
        }
        listed(links)
    }

    /// Rows set off from the text.
    pub(super) fn display(&self, class: &str, rows: &[Row]) -> String {
        match rows {
            [] => String::new(),
            _ if self.is_html() => typeset::grid(class, rows),
            _ => escape::code_block("text", &typeset::aligned(rows)),
        }
    }

    fn rule_rows(&self, facts: &[FactId]) -> Vec<Row> {
        let mark = match self.style {
            Style::Narrative => "",
            Style::Sakai => ":",
            _ => ".",
        };
        facts
            .iter()
            .map(|&fact| Row {
                lead: self.link(fact) + mark,
                formula: self.bare_rule(fact),
                remark: String::new(),
            })
            .collect()
    }

    pub(super) fn rules(&self, facts: &[FactId]) -> String {
        self.display("rules", &self.rule_rows(facts))
    }

    pub(super) fn rules_in_two_columns(&self, facts: &[FactId]) -> String {
        if self.is_html() || facts.is_empty() {
            return self.display("rules two", &self.rule_rows(facts));
        }
        let mut rows = self.rule_rows(facts);
        let second = typeset::aligned(&rows.split_off(facts.len().div_ceil(2)));
        rows.iter_mut().zip(second).for_each(|(row, beside)| row.remark = beside);
        self.display("", &rows)
    }

    /// A chain of rewrite steps, each expression marked where the next step rewrites it.
    fn path_rows(&self, path: &Path) -> Vec<Row> {
        let gap = |steps: usize| Row {
            lead: "⋮".into(),
            formula: String::new(),
            remark: self.count(steps, "step"),
        };
        let (mut rows, mut shown) = (Vec::new(), 0);
        for (index, expr) in path.known() {
            rows.extend((index > shown).then(|| gap(index - shown)));
            shown = index + 1;
            let next = path.steps.get(index).map(|step| {
                Printer::redex(self.theory(), expr, &self.history.graph[step.rule].rule.equation, step)
            });
            let (lead, remark) = match index.checked_sub(1).map(|before| path.steps[before].rule) {
                Some(fact) => (
                    if self.history.graph[fact].rule.directed { "→" } else { "=" },
                    format!("by {}", self.link(fact)),
                ),
                None => ("", String::new()),
            };
            rows.push(Row {
                lead: lead.into(),
                formula: self.bare(expr, &next.into_iter().collect()),
                remark,
            });
        }
        rows.extend((path.steps.len() >= shown).then(|| gap(path.steps.len() + 1 - shown)));
        rows
    }

    /// Chains side by side, or in Markdown one below the other.
    pub(super) fn chains<'p>(&self, paths: impl IntoIterator<Item = &'p Path<'p>>) -> String {
        let chains: Vec<Vec<Row>> = paths.into_iter().map(|path| self.path_rows(path)).collect();
        if chains.is_empty() {
            return String::new();
        }
        if self.is_html() {
            return format!(
                "<div class=\"fork\">{}</div>",
                chains.iter().map(|rows| typeset::grid("chain", rows)).collect::<String>()
            );
        }
        let blank = || Row { lead: String::new(), formula: String::new(), remark: String::new() };
        let rows: Vec<Row> =
            chains.into_iter().flat_map(|rows| [blank()].into_iter().chain(rows)).skip(1).collect();
        self.display("", &rows)
    }

    /// The figure in the file `name.svg`; in HTML it is inlined, so that its nodes are links.
    pub(super) fn figure(&self, name: &str) -> String {
        let Some(drawn) = self.figures.get(name) else { return String::new() };
        if !self.is_html() {
            return format!("![{}]({name}.svg)", escape::markdown(&drawn.description));
        }
        self.cited.borrow_mut().extend(&drawn.facts);
        format!(
            "<figure data-file=\"{name}.svg\" aria-label=\"{}\">{}</figure>",
            escape::html(&drawn.description),
            drawn.inline()
        )
    }

    /// A line of a listing up to its remark, which [`Self::end_line`] must follow.
    pub(super) fn line(&self, label: impl std::fmt::Display, math: &str, fact: Option<FactId>) -> String {
        if !self.is_html() {
            return format!("**{label}** {math} &emsp;");
        }
        let place =
            fact.map(|fact| format!(" id=\"{}\" data-fact=\"{fact}\"", self.plan.anchor(self.history, fact)));
        self.cited.borrow_mut().extend(fact);
        format!("<div class=\"line\"{}><span>{label}</span>{math}<span>", place.unwrap_or_default())
    }

    pub(super) fn end_line(&self) -> &'static str {
        if self.is_html() { "</span></div>" } else { "" }
    }

    /// Opens a part of the page that scripts and styles know; Markdown has no such parts.
    pub(super) fn open(&self, class: &str) -> String {
        if self.is_html() { format!("<div class=\"{class}\">") } else { String::new() }
    }

    pub(super) fn close(&self) -> &'static str {
        if self.is_html() { "</div>" } else { "" }
    }
}
