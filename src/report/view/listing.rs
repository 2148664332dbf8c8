//! The run as a list of lines, which the four papers' styles each set in their own way.

use askama::Template;

use super::account::Rating;
use super::answer::GoalLine;
use super::working::{Item, Origin, RuleView, Working, is_apart_pair, is_joined_pair};
use super::{Parts, problem};
use crate::algebra::Fuel;
use crate::log::{GoalStatus, Outcome, Source};
use crate::problem::{Strategy, Style, Until};
use crate::proof::FactId;
use crate::report::history::Entry;
use crate::report::pen::{Pen, listed};

const LINES_PER_PART: usize = 100;
/// Outputs of the test are listed up to this many.
const LISTED_OUTPUTS: usize = 300;
const CLOSING_RULES: usize = 60;

#[expect(
    clippy::large_enum_variant,
    reason = "nearly every line is an item, and templates cannot match through a box"
)]
enum Line {
    /// Anything that has one line or one remark. An output has its number, and `is_first_pair`
    /// marks the pair that is worked in full.
    Item { item: Item, output: usize, is_first_pair: bool },
    /// Rules that go one after another.
    Gone { rules: Vec<RuleView>, links: String },
    /// A stretch of a long run of which some rules are left to the log.
    Untold(usize),
    /// Ballantyne and Lankford's step 2 begins.
    Reduce,
    /// Their step 3 begins: how many pairs it forms, if that is known, and how many give rules.
    Pass { formed: Option<u64>, failed: usize },
}

#[derive(Template)]
#[template(path = "styles/opening.md")]
struct Opening<'p> {
    pen: &'p Pen<'p>,
    axioms: String,
    denials: Vec<(GoalLine, String)>,
    is_test: bool,
}

#[derive(Template)]
#[template(path = "styles/lines.md")]
struct Lines<'p> {
    pen: &'p Pen<'p>,
    lines: &'p [Line],
}

#[derive(Template)]
#[template(path = "styles/closing.md")]
struct Closing<'p> {
    pen: &'p Pen<'p>,
    is_complete: bool,
    is_ground_complete: bool,
    facts: Vec<FactId>,
    unlisted: usize,
    rating: Rating,
    /// For each denied goal that was proved: its number, what both sides become, and by what.
    contradictions: Vec<(usize, String, String)>,
}

pub(super) fn add(parts: &mut Parts) -> askama::Result<()> {
    let pen = parts.pen;
    let (history, problem) = (pen.history, pen.problem());
    let denied = (0..problem.goals.len()).filter(|_| problem.until == Until::Goals);
    let denials = denied
        .clone()
        .map(|goal| (GoalLine::new(pen, goal), pen.equation(&problem.goals[goal].equation, "≠")))
        .collect();
    parts.add(
        None,
        &Opening { pen, axioms: problem::axiom_list(pen), denials, is_test: !problem.strategy.adds_rules() },
    )?;
    let lines = lines(pen);
    // The lines were all made before any was set, so each part may cite any of their rules.
    let cited = pen.cited.take();
    for (index, lines) in lines.chunks(LINES_PER_PART).enumerate() {
        pen.cited.borrow_mut().extend(&cited);
        parts.add((index > 0).then_some("The rest of the list"), &Lines { pen, lines })?;
    }
    let contradiction = |goal: usize| {
        let verdict = Some(&history.verdicts[goal]).filter(|verdict| verdict.status == GoalStatus::Proved)?;
        let end = history.kernel.goal_ends(goal)?.lhs.clone();
        let used = pen.links(verdict.left.iter().chain(&verdict.right).map(|step| step.rule));
        Some((goal + 1, pen.equation(&crate::algebra::Equation::new(end.clone(), end), "≠"), used))
    };
    let mut facts = history.final_facts();
    let unlisted = facts.len().saturating_sub(CLOSING_RULES);
    facts.truncate(CLOSING_RULES);
    parts.add(
        None,
        &Closing {
            pen,
            is_complete: history.outcome() == Some(Outcome::Complete),
            is_ground_complete: history.outcome() == Some(Outcome::GroundComplete),
            facts,
            unlisted,
            rating: Rating::of(pen),
            contradictions: denied.filter_map(contradiction).collect(),
        },
    )
}

fn lines(pen: &Pen) -> Vec<Line> {
    let lists_outputs = !pen.problem().strategy.adds_rules();
    let mut passes = Passes { pen, open: None, fresh_from: None, is_reducing: false };
    let (mut lines, mut outputs, mut has_pair) = (Vec::new(), 0, false);
    for chapter in &pen.plan.chapters {
        let mut untold = 0;
        if pen.problem().strategy == Strategy::Rounds {
            passes.open = None;
        }
        for entry in pen.history.entries_of(&chapter.iterations) {
            let is_output = is_apart_pair(entry) || is_joined_pair(entry);
            if is_output && (!lists_outputs || outputs >= LISTED_OUTPUTS) {
                continue;
            }
            let Some(item) = Item::new(pen, entry) else {
                untold += usize::from(matches!(entry, Entry::Made(_)));
                continue;
            };
            if pen.style == Style::Ballantyne && !pen.plan.is_long {
                passes.before(entry, chapter.iterations.start, &mut lines);
            }
            match (item, lines.last_mut()) {
                (Item::Removed(rule, ..) | Item::Withdrawn(rule, _), Some(Line::Gone { rules, links })) => {
                    rules.push(rule);
                    *links = listed(rules.iter().map(|rule| rule.link.clone()));
                }
                (Item::Removed(rule, ..) | Item::Withdrawn(rule, _), _) => {
                    lines.push(Line::Gone { links: rule.link.clone(), rules: vec![rule] })
                }
                (item, _) => {
                    let is_pair = matches!(
                        &item,
                        Item::Made(_, Working { origin: Origin::Pair(_), .. }) | Item::Apart(..)
                    );
                    outputs += usize::from(is_pair || is_output);
                    lines.push(Line::Item {
                        item,
                        output: outputs,
                        is_first_pair: is_pair && !std::mem::replace(&mut has_pair, true),
                    });
                }
            }
        }
        lines.extend((untold > 0).then_some(Line::Untold(untold)));
    }
    lines
}

/// Divides a run into the passes of Ballantyne and Lankford's procedure. A pass goes on for as
/// long as its pairs are between rules that it began with.
struct Passes<'p> {
    pen: &'p Pen<'p>,
    /// The open pass's place among the lines, and the first fact that it made.
    open: Option<(usize, FactId)>,
    /// Rules from this fact on are new since the last pass began.
    fresh_from: Option<FactId>,
    is_reducing: bool,
}

impl Passes<'_> {
    fn before(&mut self, entry: &Entry, iteration: usize, lines: &mut Vec<Line>) {
        let graph = &self.pen.history.graph;
        match *entry {
            Entry::Made(fact) if matches!(graph[fact].proof.source, Source::Overlap(_)) => {
                let parents = [graph[fact].proof.left[0].rule, graph[fact].proof.right[0].rule];
                let open = self.open.filter(|&(_, first)| parents.iter().all(|&parent| parent < first));
                let (place, _) = *self.open.insert(open.unwrap_or_else(|| {
                    lines.push(Line::Pass { formed: self.formed(fact, iteration), failed: 0 });
                    (lines.len() - 1, fact)
                }));
                self.fresh_from = open.map_or(Some(fact), |_| self.fresh_from);
                if let Line::Pass { failed, .. } = &mut lines[place] {
                    *failed += 1;
                }
                self.is_reducing = false;
            }
            Entry::Simplified(_) | Entry::Removed { .. } | Entry::Withdrawn { .. } => {
                self.open = None;
                lines.extend((!std::mem::replace(&mut self.is_reducing, true)).then_some(Line::Reduce));
            }
            _ => {}
        }
    }

    /// The pairs among the rules that are live just before `first` is made, less those that the
    /// pass before had too.
    fn formed(&self, first: FactId, iteration: usize) -> Option<u64> {
        let (history, fuel) = (self.pen.history, Fuel::new(2_000_000));
        let mut live: Vec<FactId> =
            iteration.checked_sub(1).map(|before| history.live_after(before)).unwrap_or_default();
        for entry in history
            .entries_of(&(iteration..iteration + 1))
            .iter()
            .take_while(|entry| !matches!(entry, Entry::Made(fact) if *fact == first))
        {
            match *entry {
                Entry::Made(fact) => live.push(fact),
                Entry::Removed { fact, .. } | Entry::Withdrawn { fact, .. } => {
                    live.retain(|&other| other != fact)
                }
                _ => {}
            }
        }
        let mut formed = 0;
        for (&inner, &outer) in live
            .iter()
            .flat_map(|inner| live.iter().map(move |outer| (inner, outer)))
            .filter(|(inner, outer)| Some(**inner.max(outer)) >= self.fresh_from)
        {
            formed += self
                .pen
                .theory()
                .overlaps_once(&history.graph[inner].rule, &history.graph[outer].rule, &fuel)
                .ok()?
                .len() as u64;
        }
        Some(formed)
    }
}
