//! The run, chapter by chapter. It is the `narrative` style, and the other styles fold it away
//! behind their listings.

use std::collections::{BTreeMap, BTreeSet};

use askama::Template;

use super::Parts;
use super::working::{Item, Origin, Working, is_apart_pair, is_joined_pair};
use crate::algebra::Kind;
use crate::log::{Detail, Outcome, Redundancy, Skip, Source};
use crate::problem::{Strategy, Style};
use crate::proof::FactId;
use crate::report::chapters::Chapter;
use crate::report::figure;
use crate::report::history::Entry;
use crate::report::pen::Pen;

/// A chapter lists this many of the pairs that joined, and of those that failed the test.
const LISTED_PAIRS: usize = 60;
/// A system with more rules than this is folded, unless the run is in rounds.
const UNFOLDED_RULES: usize = 12;

#[derive(Template)]
#[template(path = "sections/run.md")]
pub(super) struct RunOpening<'p> {
    pen: &'p Pen<'p>,
    strategy: Strategy,
    is_commutative: bool,
    published_steps: usize,
    iterations: usize,
    detail: Detail,
}

impl<'p> RunOpening<'p> {
    pub(super) fn new(pen: &'p Pen<'p>) -> Self {
        let problem = pen.problem();
        Self {
            pen,
            strategy: problem.strategy,
            is_commutative: problem.signature.kind() == Kind::Commutative,
            published_steps: problem.derivation.len(),
            iterations: pen.history.iterations.len() - 1,
            detail: pen.history.kernel.detail,
        }
    }
}

#[derive(Template)]
#[template(path = "styles/narrative/opening.md")]
struct Opening<'p> {
    pen: &'p Pen<'p>,
    is_folded: bool,
}

/// Entries of one sort, and the system as they leave it.
struct Phase {
    simplifies: bool,
    has_pairs: bool,
    items: Vec<Item>,
    system: String,
    rule_count: usize,
}

#[derive(Template)]
#[template(path = "styles/narrative/chapter.md")]
struct ChapterView<'p> {
    pen: &'p Pen<'p>,
    chapter: &'p Chapter,
    is_folded: bool,
    is_test: bool,
    is_saturated: bool,
    folds_systems: bool,
    figure: String,
    phases: Vec<Phase>,
    made: usize,
    untold: usize,
    gone: usize,
    live: usize,
    joined: Vec<(Working, Redundancy)>,
    joined_count: u64,
    skipped: Vec<(Skip, Vec<String>)>,
    skipped_count: u64,
    apart_untold: usize,
}

impl<'p> ChapterView<'p> {
    fn new(pen: &'p Pen<'p>, chapter: &'p Chapter) -> Self {
        let (history, strategy) = (pen.history, pen.problem().strategy);
        let entries = history.entries_of(&chapter.iterations);
        let iterations = &history.iterations[chapter.iterations.clone()];
        let listed = if pen.plan.is_long { 0 } else { LISTED_PAIRS };
        let joined = entries.iter().filter(|entry| is_joined_pair(entry)).take(listed).filter_map(|entry| {
            match Item::new(pen, entry)? {
                Item::Dropped(working, reason) => Some((working, reason)),
                _ => None,
            }
        });
        let mut skipped: BTreeMap<Skip, Vec<String>> = BTreeMap::new();
        for entry in entries.iter().filter(|entry| matches!(entry, Entry::Skipped { .. })).take(listed) {
            if let Entry::Skipped { inner, outer, reason } = entry {
                skipped.entry(*reason).or_default().push(format!(
                    "{} with {}",
                    pen.link(*inner),
                    pen.link(*outer)
                ));
            }
        }
        let made: Vec<FactId> = entries
            .iter()
            .filter_map(|entry| if let Entry::Made(fact) = entry { Some(*fact) } else { None })
            .collect();
        let other_pairs = entries.iter().filter(|entry| {
            matches!(entry, Entry::Examined(pair, _) if matches!(pair.0.source, Source::Overlap(_)))
                && !is_joined_pair(entry)
        });
        Self {
            pen,
            chapter,
            is_folded: pen.style != Style::Narrative,
            is_test: !strategy.adds_rules(),
            is_saturated: history.outcome().is_some_and(Outcome::decides_equality),
            folds_systems: strategy != Strategy::Rounds,
            figure: pen.figure(&figure::name_of(chapter)),
            phases: phases(pen, chapter),
            untold: made.iter().filter(|&&fact| !pen.plan.shows(fact)).count(),
            made: made.len(),
            gone: entries
                .iter()
                .filter(|entry| matches!(entry, Entry::Removed { .. } | Entry::Withdrawn { .. }))
                .count(),
            live: iterations.last().map_or(0, |last| last.live),
            joined: joined.collect(),
            joined_count: iterations.iter().map(|iteration| iteration.fruitless).sum::<u64>()
                - other_pairs.count() as u64,
            skipped: skipped.into_iter().collect(),
            skipped_count: iterations.iter().map(|iteration| iteration.skipped).sum(),
            apart_untold: entries
                .iter()
                .filter(|entry| is_apart_pair(entry))
                .count()
                .saturating_sub(LISTED_PAIRS),
        }
    }

    /// The opening of an item's element in HTML. A style with a listing has its anchors there.
    fn open_item(&self, item: &Item) -> String {
        let place = |fact: FactId| match self.is_folded {
            true => format!(" data-fact=\"{fact}\""),
            false => format!(" data-fact=\"{fact}\" id=\"{}\"", self.pen.plan.anchor(self.pen.history, fact)),
        };
        if self.pen.is_html() {
            format!("<div class=\"item\"{}>", item.fact().map(place).unwrap_or_default())
        } else {
            String::new()
        }
    }
}

fn phases(pen: &Pen, chapter: &Chapter) -> Vec<Phase> {
    let (history, graph) = (pen.history, &pen.history.graph);
    let is_one_phase = pen.plan.is_long || chapter.number == 0;
    let before = chapter.iterations.start.checked_sub(1).filter(|_| !pen.plan.is_long);
    let mut live: BTreeSet<_> = before
        .map(|before| history.live_after(before))
        .unwrap_or_default()
        .into_iter()
        .map(|fact| (graph[fact].rule.id, fact))
        .collect();
    let mut phases: Vec<Phase> = Vec::new();
    let (mut last_withdrawn, mut apart) = (None, 0);
    for entry in history.entries_of(&chapter.iterations).iter().filter(|entry| !is_joined_pair(entry)) {
        apart += usize::from(is_apart_pair(entry));
        let Some(item) = Some(entry)
            .filter(|entry| apart <= LISTED_PAIRS || !is_apart_pair(entry))
            .and_then(|entry| Item::new(pen, entry))
        else {
            continue;
        };
        let (gone, come) = match *entry {
            Entry::Made(fact) => (None, Some(fact)),
            Entry::Simplified(fact) => (graph.source_fact(&graph[fact].proof), Some(fact)),
            Entry::Removed { fact, .. } | Entry::Withdrawn { fact, .. } => (Some(fact), None),
            _ => (None, None),
        };
        let is_replacement = come.is_some_and(|fact| {
            last_withdrawn.is_some_and(|old| graph[fact].proof.source == Source::Rule(old))
        });
        last_withdrawn = gone.filter(|_| come.is_none());
        let is_aside = gone.or(come).is_none() && !matches!(item, Item::Apart(..) | Item::Repeats(..));
        let simplifies = !is_one_phase
            && (gone.is_some()
                || is_replacement
                || (is_aside && phases.last().is_some_and(|phase| phase.simplifies)));
        if phases.last().is_none_or(|phase| phase.simplifies != simplifies) {
            phases.push(Phase {
                simplifies,
                has_pairs: false,
                items: Vec::new(),
                system: String::new(),
                rule_count: 0,
            });
        }
        let Some(phase) = phases.last_mut() else { continue };
        phase.has_pairs |=
            matches!(&item, Item::Made(_, Working { origin: Origin::Pair(_), .. }) | Item::Apart(..));
        phase.items.push(item);
        if !pen.plan.is_long && gone.or(come).is_some() {
            live.retain(|&(_, fact)| Some(fact) != gone);
            live.extend(come.map(|fact| (graph[fact].rule.id, fact)));
            (phase.system, phase.rule_count) =
                (pen.rules(&live.iter().map(|&(_, fact)| fact).collect::<Vec<_>>()), live.len());
        }
    }
    phases
}

pub(super) fn add(parts: &mut Parts) -> askama::Result<()> {
    let pen = parts.pen;
    parts.add(None, &Opening { pen, is_folded: pen.style != Style::Narrative })?;
    pen.plan
        .chapters
        .iter()
        .try_for_each(|chapter| parts.add(Some("The working"), &ChapterView::new(pen, chapter)))
}
