//! A run that a limit ended: the families of rules that it was making, and what is known anyway.

use askama::Template;

use super::builder::Builder;
use crate::algebra::Kind;
use crate::document::{Formula, Sign, Slot};
use crate::proof::FactId;
use crate::report::history::Entry;

/// With no family to show, this many of the last rules are.
const NEWEST_RULES: usize = 5;
const FIRST_MEMBERS: usize = 3;

#[derive(Template)]
#[template(path = "sections/divergence.md")]
pub(super) struct Divergence {
    families: Vec<FamilyView>,
    /// What repeats in the largest family.
    repeated: Option<Slot>,
    newest: Slot,
    has_order: bool,
    has_goals: bool,
    is_terms: bool,
}

struct FamilyView {
    count: usize,
    first: Slot,
    last: Slot,
    /// For words: the rule with a parameter, and its least and greatest value.
    pattern: Option<(Slot, usize, usize)>,
    context: Option<Slot>,
    first_members: Slot,
}

impl Divergence {
    pub(super) fn new(builder: &mut Builder) -> Self {
        let (history, problem) = (builder.context.history, builder.context.problem());
        let (printer, finals, found) =
            (history.printer(), history.final_facts(), &builder.context.analysis.families);
        let mut views = Vec::new();
        for family in found {
            let facts: Vec<FactId> = family.members.iter().map(|&member| finals[member]).collect();
            let last = &history.graph[facts[facts.len() - 1]].rule;
            let pattern = printer.family(family, &last.equation).map(|(sides, values)| {
                let rule = Formula::related(
                    [sides.lhs, sides.rhs].map(Formula::of_tokens),
                    Sign::of_rule(last.directed),
                );
                (builder.slots.inline(rule), *values.start(), *values.end())
            });
            views.push(FamilyView {
                count: facts.len(),
                first: builder.cite(facts[0]),
                last: builder.cite(facts[facts.len() - 1]),
                context: printer
                    .repeated_part(family, &last.equation)
                    .map(|part| builder.slots.inline(Formula::of_tokens(part))),
                first_members: if pattern.is_none() {
                    builder.rules(&facts[..FIRST_MEMBERS])
                } else {
                    Slot::default()
                },
                pattern,
            });
        }
        let mut newest: Vec<_> = history
            .entries
            .iter()
            .rev()
            .filter_map(Entry::made)
            .take(if found.is_empty() { NEWEST_RULES } else { 0 })
            .collect();
        newest.reverse();
        Self {
            repeated: views.first().and_then(|family| family.context),
            families: views,
            newest: builder.rules(&newest),
            has_order: problem.fixed_order().is_some(),
            has_goals: !problem.goals.is_empty() && problem.until != crate::problem::Until::Goals,
            is_terms: problem.signature.kind() == Kind::Terms,
        }
    }
}
