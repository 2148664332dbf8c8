//! Which rules and arrows each graph shows.

use std::collections::{BTreeMap, BTreeSet};

use super::{Diagram, Edge, Node, State, name_of};
use crate::algebra::{Equation, Expr, RuleId};
use crate::log::{Outcome, Source};
use crate::problem::Printer;
use crate::proof::{FactDerivation, FactId, Graph, Proof};
use crate::report::chapters::{Chapter, Plan};
use crate::report::history::{Entry, History};
use crate::report::pen::listed;
use crate::report::typeset;
use crate::report::view::lemma_anchor;

/// Untouched rules are drawn only while the figure has fewer nodes than this.
const WITH_BYSTANDERS: usize = 16;
const MOST_CHANGES: usize = 28;
const MOST_ANCESTORS: usize = 48;
/// Of the rules that rewrote another, the newest are the ones that made the difference.
const MOST_REWRITERS: usize = 2;
const WIDEST_LINE: usize = 56;

struct Builder<'s> {
    history: &'s History,
    plan: &'s Plan,
    /// A rule has one node, whichever of its statements is meant.
    places: BTreeMap<RuleId, usize>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

fn clipped(line: String) -> String {
    if line.chars().count() <= WIDEST_LINE {
        line
    } else {
        line.chars().take(WIDEST_LINE - 1).chain(['…']).collect()
    }
}

/// The two rules that overlap in a derivation, or the one that it starts from.
fn parents(graph: &Graph, proof: &FactDerivation) -> Vec<FactId> {
    match proof.source {
        Source::Overlap(_) => vec![proof.left[0].rule, proof.right[0].rule],
        _ => Vec::from_iter(graph.source_fact(proof)),
    }
}

impl<'s> Builder<'s> {
    fn new(history: &'s History, plan: &'s Plan) -> Self {
        Self { history, plan, places: BTreeMap::new(), nodes: Vec::new(), edges: Vec::new() }
    }

    fn text(&self, expr: &Expr) -> String {
        typeset::text(
            Printer::new(self.history.kernel.theory().signature(), &self.history.kernel.problem.notation),
            expr,
        )
    }

    fn statement(&self, fact: FactId, lead: &str) -> Vec<String> {
        let rule = &self.history.graph[fact].rule;
        self.lines(lead, &rule.equation, if rule.directed { '→' } else { '=' })
    }

    fn lines(&self, lead: &str, equation: &Equation, sign: char) -> Vec<String> {
        let left = format!("{lead}{}", self.text(&equation.lhs));
        let right = format!("{sign} {}", self.text(&equation.rhs));
        if left.chars().count() + right.chars().count() < WIDEST_LINE {
            vec![format!("{left} {right}")]
        } else {
            vec![clipped(left), clipped(right)]
        }
    }

    fn node(&mut self, fact: FactId) -> usize {
        let id = self.history.graph[fact].rule.id;
        self.places.get(&id).copied().unwrap_or_else(|| {
            let link = Some((Some(fact), self.plan.anchor(self.history, fact)));
            self.nodes.push(Node {
                lines: self.statement(fact, &format!("{id}.  ")),
                state: State::Used,
                link,
            });
            self.places.insert(id, self.nodes.len() - 1);
            self.nodes.len() - 1
        })
    }

    fn edge(&mut self, from: FactId, to: usize, rewrites: bool) {
        let from = self.node(from);
        if from != to && !self.edges.iter().any(|edge| (edge.from, edge.to) == (from, to)) {
            self.edges.push(Edge { from, to, rewrites });
        }
    }

    fn parent_edges(&mut self, proof: &FactDerivation, to: usize) {
        for parent in parents(&self.history.graph, proof) {
            self.edge(parent, to, false);
        }
    }

    fn rewriter_edges(&mut self, proof: &FactDerivation, to: usize) {
        let mut rewriters: Vec<FactId> = proof.steps().map(|step| step.rule).collect();
        rewriters.sort_unstable_by(|one, other| other.cmp(one));
        rewriters.dedup();
        let born = |fact: FactId| self.history.lives[fact.index()].born;
        let latest = rewriters.first().map(|&newest| born(newest));
        rewriters.retain(|&rewriter| Some(born(rewriter)) == latest);
        rewriters.into_iter().take(MOST_REWRITERS).for_each(|rewriter| self.edge(rewriter, to, true));
    }

    /// A rule that came and went within the figure is drawn as removed, and still says that it was new.
    fn change(&mut self, entry: &Entry) {
        let graph = &self.history.graph;
        match entry {
            &Entry::Made(fact) => {
                let node = self.node(fact);
                self.nodes[node].state = State::New;
                if let Source::Overlap(peak) = &graph[fact].proof.source {
                    let line = clipped(format!("from {}", self.text(peak)));
                    self.nodes[node].lines.push(line);
                }
                self.parent_edges(&graph[fact].proof, node);
            }
            &Entry::Simplified(fact) => {
                let node = self.node(graph.source_fact(&graph[fact].proof).unwrap_or(fact));
                let lines = self.statement(fact, "now ");
                self.nodes[node].lines.extend(lines);
                if self.nodes[node].state != State::New {
                    self.nodes[node].state = State::Simplified;
                }
                self.rewriter_edges(&graph[fact].proof, node);
            }
            Entry::Removed { fact, .. } | Entry::Withdrawn { fact, .. } => {
                let node = self.node(*fact);
                let was_new = std::mem::replace(&mut self.nodes[node].state, State::Removed) == State::New;
                match entry {
                    Entry::Removed { proof: Some(proof), .. } => self.rewriter_edges(proof, node),
                    Entry::Withdrawn { by, .. } => self.edge(*by, node, true),
                    _ => {}
                }
                let fate = if matches!(entry, Entry::Removed { .. }) { "removed" } else { "withdrawn" };
                self.nodes[node].lines.push(if was_new {
                    format!("new, and {fate} at once")
                } else {
                    fate.to_owned()
                });
            }
            _ => {}
        }
    }

    fn numbers(&self, state: State) -> Vec<String> {
        self.places
            .iter()
            .filter(|(_, node)| self.nodes[**node].state == state)
            .map(|(id, _)| id.to_string())
            .collect()
    }

    fn finish(mut self, name: String, description: String, runs_down: bool) -> Diagram {
        if self.nodes.is_empty() {
            self.nodes.push(Node { lines: vec!["no rules to show".into()], state: State::Quiet, link: None });
        }
        Diagram { name, description, nodes: self.nodes, edges: self.edges, runs_down }
    }
}

pub(super) fn chapter(history: &History, plan: &Plan, chapter: &Chapter) -> Diagram {
    let mut builder = Builder::new(history, plan);
    let is_shown = |entry: &&Entry| match entry {
        Entry::Made(fact) | Entry::Simplified(fact) => plan.shows(*fact),
        Entry::Removed { .. } | Entry::Withdrawn { .. } => !plan.is_long,
        _ => false,
    };
    let most = if plan.is_long { MOST_CHANGES / 3 } else { 3 * MOST_CHANGES };
    history
        .entries_of(&chapter.iterations)
        .iter()
        .filter(is_shown)
        .take(most)
        .for_each(|entry| builder.change(entry));
    let mut bystanders = history.live_after(chapter.iterations.end - 1);
    bystanders.retain(|&fact| !builder.places.contains_key(&history.graph[fact].rule.id));
    if builder.nodes.is_empty()
        || (!plan.is_long && builder.nodes.len() + bystanders.len() <= WITH_BYSTANDERS)
    {
        for &fact in bystanders.iter().rev().take(WITH_BYSTANDERS).rev() {
            let node = builder.node(fact);
            builder.nodes[node].state = State::Quiet;
        }
    }
    let kinds = [(State::New, "new"), (State::Simplified, "simplified"), (State::Removed, "removed")];
    let changes = kinds
        .map(|(state, word)| (builder.numbers(state), word))
        .into_iter()
        .filter(|(numbers, _)| !numbers.is_empty());
    let changes: Vec<String> = changes.map(|(numbers, word)| format!("{} {word}", listed(numbers))).collect();
    let changes = if changes.is_empty() { "no rule shown changes".to_owned() } else { changes.join("; ") };
    let description = format!(
        "The rules in {} {}: {changes}",
        if plan.is_long { "chapter" } else { "iteration" },
        chapter.number
    );
    builder.finish(name_of(chapter), description, false)
}

/// How the answer descends from the axioms; if that is too much, how its first rules do.
pub(super) fn descent(history: &History, plan: &Plan) -> Diagram {
    let (graph, answer) = (&history.graph, history.answer_facts());
    let mut ancestors = graph.ancestry(answer.iter().copied());
    let total = ancestors.len();
    ancestors.truncate(MOST_ANCESTORS);
    let mut builder = Builder::new(history, plan);
    let answer: BTreeSet<FactId> = answer.into_iter().collect();
    let parents: BTreeSet<FactId> =
        ancestors.iter().flat_map(|&child| parents(graph, &graph[child].proof)).collect();
    for &fact in ancestors.iter().rev() {
        builder.node(fact);
    }
    for &fact in &ancestors {
        let (node, proof) = (builder.node(fact), &graph[fact].proof);
        if let Source::Axiom(index) = proof.source {
            builder.nodes[node].state = State::Axiom;
            builder.nodes[node].lines.push(format!("axiom {}", index + 1));
        }
        if answer.contains(&fact) {
            builder.nodes[node].state = State::Final;
        }
        builder.parent_edges(proof, node);
        // A rule that only helped to reduce another needs an arrow too, or it would lead nowhere.
        let is_helper = |fact: FactId| !answer.contains(&fact) && !parents.contains(&fact);
        let mut seen = BTreeSet::new();
        for helper in proof.steps().map(|step| step.rule).filter(|&fact| seen.insert(fact) && is_helper(fact))
        {
            builder.edge(helper, node, true);
        }
        if !matches!(proof.source, Source::Overlap(_)) {
            builder.rewriter_edges(proof, node);
        }
    }
    let what = if history.outcome() == Some(Outcome::Proved) {
        "the rules that prove the goals"
    } else {
        "the final rules"
    };
    let part = if total > MOST_ANCESTORS {
        format!(": the first {MOST_ANCESTORS} of {total} statements")
    } else {
        String::new()
    };
    builder.finish("final".into(), format!("How {what} descend from the axioms{part}"), true)
}

/// Which lemmas each lemma, and the goal, rests on.
pub(super) fn lemmas(history: &History, plan: &Plan, goal: usize, proof: &Proof) -> Option<Diagram> {
    let count = Some(proof.lemmas().len()).filter(|count| (1..=MOST_ANCESTORS).contains(count))?;
    let mut builder = Builder::new(history, plan);
    let mut uses = Vec::new();
    for (index, chain) in proof.chains().enumerate() {
        let name = if index < count { format!("Lemma {}", index + 1) } else { "Goal".to_owned() };
        let lines = builder.lines(&format!("{name}.  "), &chain.statement(), '=');
        let link = (index < count).then(|| (None, lemma_anchor(goal, index)));
        builder.nodes.push(Node {
            lines,
            state: if index < count { State::Used } else { State::Final },
            link,
        });
        let used: BTreeSet<usize> = chain.lemmas_used().collect();
        builder.edges.extend(used.iter().map(|&from| Edge { from, to: index, rewrites: false }));
        uses.extend(
            (!used.is_empty())
                .then(|| format!("{name} uses {}", listed(used.iter().map(|used| (used + 1).to_string())))),
        );
    }
    Some(builder.finish(
        format!("lemmas-{}", goal + 1),
        format!("The lemmas of goal {}: {}", goal + 1, uses.join("; ")),
        true,
    ))
}

pub(super) fn legend() -> Diagram {
    let node = |state, lines: &[&str]| Node {
        lines: lines.iter().map(|&line| line.to_owned()).collect(),
        state,
        link: None,
    };
    let nodes = vec![
        node(State::Used, &["a parent"]),
        node(State::New, &["a new rule", "from its critical term"]),
        node(State::Simplified, &["a rule that it simplifies"]),
        node(State::Removed, &["a rule that it removes"]),
        node(State::Quiet, &["an untouched rule"]),
    ];
    let edges = [(0, 1, false), (1, 2, true), (1, 3, true)]
        .map(|(from, to, rewrites)| Edge { from, to, rewrites })
        .into();
    let description = "Legend: a new rule is a green rounded box, with solid arrows from its parents; a simplified rule is an amber dashed box \
        and a removed rule a red dotted one, with dashed arrows from the rules that rewrote them; an untouched rule has no box";
    Diagram { name: "legend".into(), description: description.into(), nodes, edges, runs_down: false }
}
