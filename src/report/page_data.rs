//! The data that a page's script works from.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use serde_json::json;

use super::view::Context;
use crate::document::html;
use crate::proof::FactId;

/// The stepper lists the newest rules, up to this many.
const STEPPER_RULES: usize = 40;

/// What the script needs: the rules that the page mentions, and on the first page the steps.
pub(super) fn data(
    context: Context,
    cited: &BTreeSet<FactId>,
    has_stepper: bool,
    ancestors: &serde_json::Value,
    address: &impl Fn(&str) -> String,
) -> String {
    let history = context.history;
    let mut facts = cited.clone();
    let mut steps = Vec::new();
    for chapter in context.plan.chapters.iter().filter(|chapter| has_stepper && chapter.has_figure) {
        let live = history.live_after(chapter.iterations.end - 1);
        let shown = if context.plan.is_long { STEPPER_RULES / 4 } else { STEPPER_RULES };
        let newest = &live[live.len().saturating_sub(shown)..];
        let fresh: Vec<_> = newest
            .iter()
            .filter(|&&fact| chapter.iterations.contains(&history.lives[fact.index()].born))
            .collect();
        facts.extend(newest);
        steps.push(json!({
            "number": chapter.number,
            "address": address(&chapter.anchor()),
            "file": format!("{}.svg", chapter.figure()),
            "count": live.len(),
            "rules": newest,
            "fresh": fresh,
        }));
    }
    let fact = |&fact: &FactId| {
        (
            fact.to_string(),
            json!([
                context.label(fact),
                html::formula(&context.statement(fact)),
                address(&context.plan.anchor(history, fact))
            ]),
        )
    };
    let facts: serde_json::Map<_, _> = facts.iter().map(fact).collect();
    let unit = if context.plan.is_long { "Chapter" } else { "Iteration" };
    json!({ "facts": facts, "steps": steps, "unit": unit, "ancestors": ancestors })
        .to_string()
        .replace("</", "<\\/")
}

/// The shown facts, and for each the shown ones that it descends from, as bits in hexadecimal.
pub(super) fn ancestors(context: Context) -> serde_json::Value {
    let graph = &context.history.graph;
    let shown: Vec<FactId> = graph.facts().filter(|&fact| context.plan.shows(fact)).collect();
    let mut sets: Vec<BigUint> = Vec::new();
    for fact in graph.facts().take_while(|fact| Some(fact) <= shown.last()) {
        let mut set = graph.parents(fact).fold(BigUint::ZERO, |set, parent| set | &sets[parent.index()]);
        if let Ok(place) = shown.binary_search(&fact) {
            set.set_bit(place as u64, true);
        }
        sets.push(set);
    }
    let sets: Vec<String> = shown.iter().map(|&fact| sets[fact.index()].to_str_radix(16)).collect();
    json!({ "told": shown, "sets": sets })
}
