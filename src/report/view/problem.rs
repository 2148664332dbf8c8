//! The problem: the author's notes, the axioms, the order, and each axiom's direction.

use std::cmp::Ordering;

use askama::Template;

use super::order::{OrderView, Why};
use crate::report::notes;
use crate::report::pen::Pen;
use crate::report::typeset::Row;

const LISTED_AXIOMS: usize = 200;
const EXPLAINED_AXIOMS: usize = 30;

#[derive(Template)]
#[template(path = "sections/problem.md")]
pub(super) struct Statement<'p> {
    pen: &'p Pen<'p>,
    notes: String,
    axioms: String,
    unlisted: usize,
    has_implied: bool,
    order: OrderView,
    directions: Vec<Direction>,
    unexplained: usize,
}

struct Direction {
    math: String,
    is_undirected: bool,
    why: Why,
}

pub(super) fn axiom_list(pen: &Pen) -> String {
    let rows: Vec<Row> = (pen.problem().axioms.iter().zip(1..).take(LISTED_AXIOMS))
        .map(|(axiom, number)| Row {
            lead: format!("A{number}."),
            formula: pen.bare_equation(&pen.problem().as_written(&axiom.equation, &axiom.written), "="),
            remark: if axiom.implied { "†".into() } else { String::new() },
        })
        .collect();
    pen.display("rules", &rows)
}

impl<'p> Statement<'p> {
    pub(super) fn new(pen: &'p Pen<'p>) -> Self {
        let problem = pen.problem();
        let direction = |axiom: &crate::problem::Axiom| {
            let comparison = pen.history.compare(&axiom.equation);
            let is_given = problem.strategy.keeps_direction(axiom.arrow);
            let flips = comparison == Ok(Some(Ordering::Less)) && !is_given;
            let equation = if flips { axiom.equation.clone().flipped() } else { axiom.equation.clone() };
            let is_directed = flips || comparison == Ok(Some(Ordering::Greater));
            Direction {
                math: pen.equation(&equation, if is_directed || is_given { "→" } else { "=" }),
                is_undirected: !is_directed && comparison.is_ok(),
                why: Why::new(pen, &equation),
            }
        };
        Self {
            pen,
            notes: notes::markdown(&problem.notes),
            axioms: axiom_list(pen),
            unlisted: problem.axioms.len().saturating_sub(LISTED_AXIOMS),
            has_implied: problem.axioms.iter().any(|axiom| axiom.implied),
            order: OrderView::new(pen),
            directions: problem.axioms.iter().take(EXPLAINED_AXIOMS).map(direction).collect(),
            unexplained: problem.axioms.len().saturating_sub(EXPLAINED_AXIOMS),
        }
    }
}
