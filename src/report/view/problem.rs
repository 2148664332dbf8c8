//! The problem: the author's notes and the axioms; and the order, with each axiom's direction.

use askama::Template;

use super::builder::Builder;
use super::order::{OrderView, Why};
use crate::document::{Block, Formula, Inline, Layout, Row, Sign, Slot};
use crate::problem::Axiom;

const LISTED_AXIOMS: usize = 200;
const EXPLAINED_AXIOMS: usize = 30;

#[derive(Template)]
#[template(path = "sections/problem.md")]
pub(super) struct Statement {
    notes: Slot,
    axioms: Slot,
    unlisted: usize,
    has_implied: bool,
}

#[derive(Template)]
#[template(path = "sections/directions.md")]
pub(super) struct Directions {
    order: OrderView,
    explained: usize,
    directions: Vec<Direction>,
    unexplained: usize,
}

struct Direction {
    number: usize,
    /// A reader sees at once why it points as it does.
    is_plain: bool,
    math: Slot,
    why: Why,
}

pub(super) fn axiom_list(builder: &mut Builder) -> Slot {
    let (context, problem) = (builder.context, builder.context.problem());
    let rows = problem.axioms.iter().zip(1..).take(LISTED_AXIOMS).map(|(axiom, number)| Row {
        label: Inline::Text(format!("A{number}.")),
        formula: context.axiom(number - 1),
        remark: if axiom.implied {
            Formula::from(Sign::Dagger).into()
        } else {
            axiom.name.as_ref().map(Inline::text).unwrap_or_default()
        },
    });
    builder.slots.block(Block::Display(Layout::Rules, rows.collect()))
}

impl Direction {
    fn new(builder: &mut Builder, axiom: &Axiom, number: usize) -> Self {
        let is_given = builder.context.problem().strategy.keeps_direction(axiom.arrow);
        let (mut equation, mut why) = (axiom.equation.clone(), Why::new(builder, &axiom.equation));
        if why.is_increasing() && !is_given {
            equation = equation.flipped();
            why = Why::new(builder, &equation);
        }
        let is_plain = why.is_by_size() && equation.lhs.size() > equation.rhs.size();
        Self {
            number,
            is_plain,
            math: builder.relation(&equation, Sign::of_rule(why.is_decreasing() || is_given)),
            why,
        }
    }
}

impl Statement {
    pub(super) fn new(builder: &mut Builder) -> Self {
        let problem = builder.context.problem();
        Self {
            notes: builder.slots.block(Block::Notes(&problem.notes)),
            axioms: axiom_list(builder),
            unlisted: problem.axioms.len().saturating_sub(LISTED_AXIOMS),
            has_implied: problem.axioms.iter().any(|axiom| axiom.implied),
        }
    }
}

impl Directions {
    pub(super) fn new(builder: &mut Builder) -> Self {
        let problem = builder.context.problem();
        let explained = problem.axioms.iter().zip(1..EXPLAINED_AXIOMS + 1);
        Self {
            order: OrderView::new(builder),
            explained: explained.len(),
            directions: explained
                .map(|(axiom, number)| Direction::new(builder, axiom, number))
                .filter(|direction| !direction.is_plain)
                .collect(),
            unexplained: problem.axioms.len().saturating_sub(EXPLAINED_AXIOMS),
        }
    }
}
