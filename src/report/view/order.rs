//! An order in words, and why it directs an equation as it does.

use askama::Template;

use crate::algebra::order::{Explanation, Formula, Norms, TermOrder};
use crate::algebra::term::{self, Cell, Flat};
use crate::algebra::{Equation, Exhausted, Expr, OrderSpec, OrderType};
use crate::report::escape;
use crate::report::pen::{Pen, listed};

#[derive(Template)]
#[template(path = "sections/order.md")]
pub(super) struct OrderView {
    order_type: OrderType,
    has_ac: bool,
    was_found: bool,
    precedence: String,
    weights: String,
    levels: String,
    arguments: Vec<(String, String)>,
    norms: Vec<String>,
    minimum: u32,
    pasteable: String,
}

impl OrderView {
    pub(super) fn new<'p>(pen: &'p Pen<'p>) -> Self {
        let (theory, spec) = (pen.theory(), pen.theory().spec());
        let greater = if pen.is_html() { " &gt; " } else { " > " };
        let ranked: Vec<String> =
            spec.precedence.iter().map(|name| pen.bare_tokens(&pen.printer().symbol(name))).collect();
        let table = |numbers: &'p std::collections::BTreeMap<String, u32>| {
            let values: std::collections::BTreeSet<u32> = numbers.values().copied().collect();
            let with = |value| {
                listed(numbers.iter().filter(|(_, own)| **own == value).map(|(name, _)| pen.symbol(name)))
            };
            values
                .into_iter()
                .map(|value| format!("{value} for {}", with(value)))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let norm = |norms: &Norms, symbol: usize| {
            let args = (0..theory.signature().symbols()[symbol].arity).map(term::variable);
            let applied = term::application(term::Head::symbol(symbol), args);
            pen.inline(&format!(
                "‖{}‖ = {}",
                pen.bare(&Expr::Term(applied.clone()), &Vec::new()),
                norm_of(pen, norms, &applied).0
            ))
        };
        let norms = theory.order().on_terms().and_then(TermOrder::norms);
        let mut stated: OrderSpec = spec.clone();
        stated.rename(|name| pen.problem().signature.find(name).map(|_| name.to_owned()));
        Self {
            order_type: spec.order_type,
            has_ac: theory.has_ac(),
            was_found: pen.problem().fixed_order().is_none(),
            precedence: if ranked.is_empty() { String::new() } else { pen.inline(&ranked.join(greater)) },
            weights: table(&spec.weights),
            levels: table(&spec.levels),
            arguments: spec
                .arguments
                .iter()
                .map(|(name, places)| {
                    (pen.symbol(name), places.iter().map(usize::to_string).collect::<Vec<_>>().join(", "))
                })
                .collect(),
            norms: norms
                .iter()
                .flat_map(|norms| (0..theory.signature().symbols().len()).map(|symbol| norm(norms, symbol)))
                .collect(),
            minimum: spec.minimum.unwrap_or(1),
            pasteable: escape::code_block("yaml", &[format!("order: {}", stated.to_line())]),
        }
    }
}

/// How tightly a written formula holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grip {
    Sum,
    Product,
    Power,
    Atom,
}

/// A term's norm as a formula in its variables, left unexpanded so that it can be checked by eye.
fn norm_of(pen: &Pen, norms: &Norms, term: &[Cell]) -> (String, Grip) {
    const LONGEST: usize = 6000;
    let Some(symbol) = term.head().as_symbol() else {
        return (pen.bare(&Expr::Term(term.to_vec()), &Vec::new()), Grip::Atom);
    };
    let mut args: Vec<(String, Grip)> = term.args().map(|arg| norm_of(pen, norms, arg)).collect();
    while args.len() > pen.theory().signature().symbols()[symbol].arity {
        let last_two = args.split_off(args.len() - 2);
        args.push(written(pen, norms.formula(symbol), &last_two));
    }
    Some(written(pen, norms.formula(symbol), &args))
        .filter(|(text, _)| text.len() < LONGEST)
        .unwrap_or(("…".into(), Grip::Atom))
}

fn written(pen: &Pen, formula: &Formula, args: &[(String, Grip)]) -> (String, Grip) {
    let at_least = |formula: &Formula, needed: Grip| match written(pen, formula, args) {
        (text, grip) if grip < needed => format!("({text})"),
        (text, _) => text,
    };
    match formula {
        Formula::Number(number) => (number.to_string(), Grip::Atom),
        Formula::Argument(index) => args[*index].clone(),
        Formula::Sum(one, other) => {
            (format!("{} + {}", at_least(one, Grip::Sum), at_least(other, Grip::Sum)), Grip::Sum)
        }
        Formula::Difference(one, other) => {
            (format!("{} − {}", at_least(one, Grip::Sum), at_least(other, Grip::Product)), Grip::Sum)
        }
        Formula::Product(one, other) => {
            let (one, other) = (at_least(one, Grip::Product), at_least(other, Grip::Product));
            let needs_dot = other.starts_with(|first: char| first.is_ascii_digit())
                || (!pen.is_html() && one.contains('^'));
            (format!("{one}{}{other}", if needs_dot { "·" } else { "" }), Grip::Product)
        }
        Formula::Power(base, exponent) if pen.is_html() => (
            format!("{}<sup>{}</sup>", at_least(base, Grip::Atom), at_least(exponent, Grip::Sum)),
            Grip::Power,
        ),
        Formula::Power(base, exponent) => {
            (format!("{}^{}", at_least(base, Grip::Atom), at_least(exponent, Grip::Atom)), Grip::Power)
        }
    }
}

fn margin(pen: &Pen, norms: &Norms, equation: &Equation) -> Result<Option<i128>, Exhausted> {
    pen.history.briefly(|fuel| norms.margin(equation.lhs.cells(), equation.rhs.cells(), fuel))
}

/// The two norms of an equation with the sign between them, if the order has norms and they are
/// small enough to compare.
pub(super) fn inequality(pen: &Pen, equation: &Equation) -> Option<String> {
    let norms = pen.theory().order().on_terms()?.norms()?;
    let sign = match margin(pen, norms, equation).ok()? {
        Some(0) => "≥",
        Some(_) if pen.is_html() => "&gt;",
        Some(_) => ">",
        None => "versus",
    };
    let sides = equation.map(|side| norm_of(pen, norms, side.cells()).0);
    Some(pen.inline(&format!("{} {sign} {}", sides.lhs, sides.rhs)))
}

/// Why the left side of an equation is the greater, or why it is not shown to be.
#[derive(Template)]
#[template(path = "sections/why.md")]
pub(super) enum Why {
    #[template(block = "weight")]
    Weight { left: u64, right: u64 },
    #[template(block = "length")]
    Length { left: usize, right: usize },
    #[template(block = "subterm")]
    Subterm,
    #[template(block = "root")]
    Root { tied: bool, left: String, right: String },
    #[template(block = "argument")]
    Argument { tied: bool, left: String, right: String },
    #[template(block = "part")]
    Part { part: String },
    #[template(block = "summands")]
    Summands,
    #[template(block = "norm")]
    Norm { inequality: String, strict: bool },
    #[template(block = "norm_fails")]
    NormFails { inequality: String },
    #[template(block = "letter")]
    Letter { weighed: bool, left: String, right: String },
    #[template(block = "occurrences")]
    Occurrences { letter: String, left: usize, right: usize, fewer_wins: bool },
    #[template(block = "pieces")]
    Pieces,
    #[template(block = "variables")]
    Variables { left: String, right: String },
    #[template(block = "instances")]
    Instances,
    #[template(block = "backward")]
    Backward,
    #[template(block = "same")]
    Same,
    #[template(block = "too_large")]
    TooLarge,
}

impl Why {
    pub(super) fn new(pen: &Pen, equation: &Equation) -> Self {
        let theory = pen.theory();
        let Ok((_, explanation)) =
            pen.history.briefly(|fuel| theory.order().explain(&equation.lhs, &equation.rhs, fuel))
        else {
            return Self::TooLarge;
        };
        let math = |term: &[Cell]| pen.math(&Expr::Term(term.to_vec()));
        let symbol = |symbol| pen.symbol(theory.signature().name(symbol));
        match explanation {
            Explanation::Equal => Self::Same,
            Explanation::Backward => Self::Backward,
            Explanation::Weight { left, right } => Self::Weight { left, right },
            Explanation::Length { left, right } => Self::Length { left, right },
            Explanation::Subterm => Self::Subterm,
            Explanation::GreaterArgument(part) => Self::Part { part: math(part) },
            Explanation::Root { weighed, left, right } => {
                Self::Root { tied: weighed, left: symbol(left), right: symbol(right) }
            }
            Explanation::FirstArguments { weighed, left, right } => {
                Self::Argument { tied: weighed, left: math(left), right: math(right) }
            }
            Explanation::Summands => Self::Summands,
            Explanation::Norms { is_greater, margin } => match inequality(pen, equation) {
                Some(inequality) if is_greater => Self::Norm { inequality, strict: margin != Some(0) },
                Some(inequality) => Self::NormFails { inequality },
                None => Self::TooLarge,
            },
            Explanation::FirstLetters { weighed, left, right } => {
                Self::Letter { weighed, left: symbol(left), right: symbol(right) }
            }
            Explanation::Occurrences { letter, left, right } => {
                Self::Occurrences { letter: symbol(letter), left, right, fewer_wins: left < right }
            }
            Explanation::Pieces => Self::Pieces,
            Explanation::Variables { left, right } => {
                Self::Variables { left: math(&term::variable(left)), right: math(&term::variable(right)) }
            }
            Explanation::Instances => Self::Instances,
        }
    }
}
