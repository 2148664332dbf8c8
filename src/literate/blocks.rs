//! Reading the blocks of a document, theory by theory.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::source::{Fenced, fenced};
use crate::algebra::Expr;
use crate::host::Host;
use crate::problem::{Goal, Input, InputError, Origin};
use crate::report::Excerpt;

/// A theory, and the blocks up to the next one.
pub(super) struct Section {
    /// With every symbol that the blocks have, and no goals.
    pub input: Input,
    pub extends: bool,
    /// The first is the theory's own.
    pub blocks: Vec<(Range<usize>, Block)>,
}

pub(super) enum Block {
    Theory,
    Prove(Vec<Claim>),
    Refute(Vec<Claim>),
    Chain(Claim, Vec<Line>),
    Show(Vec<(Range<usize>, Shown)>),
}

pub(super) struct Claim {
    pub goal: Goal,
    pub span: Range<usize>,
    /// Among the document's theorems, from 1. A claim to be refuted has none.
    pub number: Option<usize>,
}

/// An expression of a chain, with the reasons for the step that leads to it.
pub(super) struct Line {
    pub span: Range<usize>,
    pub text: String,
    pub written: Expr,
    pub expr: Expr,
    /// What follows `by`.
    pub reasons: Option<String>,
}

pub(super) enum Shown {
    Excerpt(Excerpt),
    Reduction(Expr),
}

impl Block {
    pub(super) fn claims(&self) -> &[Claim] {
        match self {
            Self::Prove(claims) | Self::Refute(claims) => claims,
            Self::Chain(claim, _) => std::slice::from_ref(claim),
            Self::Theory | Self::Show(_) => &[],
        }
    }
}

struct Reader<'d> {
    origin: Origin<'d>,
    theorems: usize,
    /// Of the axioms and claims that can be cited, in lower case.
    names: FxHashSet<String>,
}

pub(super) fn read(host: &dyn Host, origin: Origin) -> Result<Vec<Section>, InputError> {
    let (mut reader, mut sections) =
        (Reader { origin, theorems: 0, names: FxHashSet::default() }, Vec::<Section>::new());
    // A theory is extended as it was stated, without the symbols that only its claims have.
    let mut stated: Option<Input> = None;
    for block in fenced(origin.text) {
        let head =
            block.span.start..block.span.start + origin.text[block.span.clone()].find('\n').unwrap_or(0);
        if block.kind == "theory" {
            let (mut input, extends) =
                Input::theory(host, origin, &block.placed(origin.text), stated.as_ref())?;
            if let Some(goal) = input.problem.goals.first() {
                let help = format!("put `{}` into a `kbreport prove` block", goal.text);
                return Err(origin.error(head, "a document's theory has no goals", &help));
            }
            input.name = origin.name();
            reader.names.retain(|_| extends);
            reader.names.extend(
                input.problem.axioms.iter().filter_map(|axiom| Some(axiom.name.as_ref()?.to_lowercase())),
            );
            stated = Some(input.clone());
            sections.push(Section { input, extends, blocks: vec![(block.span, Block::Theory)] });
            continue;
        }
        let read = match &block.kind[..] {
            "prove" => Reader::prove,
            "refute" => Reader::refute,
            "chain" => Reader::chain,
            "show" => Reader::show,
            kind => {
                let help = "the blocks are `kbreport theory`, `prove`, `refute`, `chain` and `show`";
                return Err(origin.error(head, format!("unknown block `kbreport {kind}`"), help));
            }
        };
        let Some(section) = sections.last_mut() else {
            return Err(origin.error(
                head,
                "there is no theory yet",
                "put a `kbreport theory` block before this one",
            ));
        };
        let lines = reader.lines(&block);
        if lines.is_empty() {
            return Err(origin.error(head, "this block is empty", "fill it, or remove it"));
        }
        section.blocks.push((block.span, read(&mut reader, &mut section.input, &lines)?));
    }
    Ok(sections)
}

impl Reader<'_> {
    fn text(&self, span: &Range<usize>) -> &str {
        &self.origin.text[span.clone()]
    }

    /// Without indentation, blank lines and comments.
    fn lines(&self, block: &Fenced) -> Vec<Range<usize>> {
        let trimmed = block.lines.iter().map(|line| line.end - self.text(line).trim_start().len()..line.end);
        trimmed.filter(|line| !line.is_empty() && !self.text(line).starts_with('#')).collect()
    }

    fn claim(
        &mut self,
        input: &mut Input,
        line: &Range<usize>,
        is_theorem: bool,
    ) -> Result<Claim, InputError> {
        let text = self.text(line);
        let name = text.split_once(':').map(|(name, _)| name).filter(|name| !name.contains('='));
        let start = line.start + name.map_or(0, |name| name.len() + 1);
        let name =
            name.map(|name| name.trim_start_matches("- ").split_whitespace().collect::<Vec<_>>().join(" "));
        let name = name.filter(|name| !name.is_empty());
        if let Some(name) = name.as_ref().filter(|name| !self.names.insert(name.to_lowercase())) {
            return Err(self.origin.error(
                line.start..start,
                format!("the name `{name}` is given twice"),
                "rename one",
            ));
        }
        self.theorems += usize::from(is_theorem);
        let goal = Goal { name, ..input.claim(self.origin, start..line.end)? };
        Ok(Claim { goal, span: line.clone(), number: is_theorem.then_some(self.theorems) })
    }

    fn prove(&mut self, input: &mut Input, lines: &[Range<usize>]) -> Result<Block, InputError> {
        lines.iter().map(|line| self.claim(input, line, true)).collect::<Result<_, _>>().map(Block::Prove)
    }

    fn refute(&mut self, input: &mut Input, lines: &[Range<usize>]) -> Result<Block, InputError> {
        lines.iter().map(|line| self.claim(input, line, false)).collect::<Result<_, _>>().map(Block::Refute)
    }

    fn chain(&mut self, input: &mut Input, lines: &[Range<usize>]) -> Result<Block, InputError> {
        let (claim, mut steps) = (self.claim(input, &lines[0], true)?, Vec::<Line>::new());
        for line in &lines[1..] {
            let text = self.text(line);
            let is_word = |at: &usize| {
                text[..*at].chars().next_back().is_none_or(char::is_whitespace)
                    && text[at + 2..].starts_with(char::is_whitespace)
            };
            let by = text.match_indices("by").map(|(at, _)| at).find(is_word);
            let (known, mut start) = (steps.len(), line.start);
            for (index, part) in text[..by.unwrap_or(text.len())].split('=').enumerate() {
                let span = start + part.len() - part.trim_start().len()..start + part.len();
                start = span.end + 1;
                match (index, span.is_empty()) {
                    (0, true) => continue,
                    (0, false) if known > 0 => {
                        return Err(self.origin.error(
                            span,
                            "a step starts with `=`",
                            "write `= expression   by reasons`",
                        ));
                    }
                    _ => {}
                }
                let [written, expr] = input.expr_at(self.origin, span.clone())?;
                steps.push(Line { text: part.trim().to_owned(), span, written, expr, reasons: None });
            }
            // Reasons on a line of their own are for the step before.
            let reasoned = steps.len().min(known + 1).saturating_sub(1).max(1);
            if let Some(at) = by {
                let reasons = Some(text[at + 2..].trim().to_owned());
                let Some(reasoned) = steps
                    .get_mut(reasoned..)
                    .filter(|steps| steps.first().is_some_and(|step| step.reasons.is_none()))
                else {
                    return Err(self.origin.error(
                        line.clone(),
                        "these reasons belong to no step",
                        "put them after the step's `=` and expression",
                    ));
                };
                reasoned.iter_mut().for_each(|step| step.reasons.clone_from(&reasons));
            }
        }
        if steps.len() < 2 {
            let help = "write its first expression, and then `= expression   by reasons` for each step; or use `kbreport prove`";
            return Err(self.origin.error(claim.span, "this chain has no steps", help));
        }
        Ok(Block::Chain(claim, steps))
    }

    fn show(&mut self, input: &mut Input, lines: &[Range<usize>]) -> Result<Block, InputError> {
        let shown = |line: &Range<usize>| {
            let text = self.text(line);
            let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            let excerpt = match (&word.to_lowercase()[..], rest.trim().parse(), rest.is_empty()) {
                ("rules", _, true) => Excerpt::Rules,
                ("run", _, true) => Excerpt::Run,
                ("iteration", Ok(number), _) => Excerpt::Iteration(number),
                ("descent", _, true) => Excerpt::Figure("final".into()),
                ("elements", _, true) => Excerpt::Elements,
                ("cayley", _, true) => Excerpt::Figure("cayley".into()),
                ("reduce", _, false) => {
                    let [_, expr] = input.expr_at(self.origin, line.end - rest.len()..line.end)?;
                    return Ok((line.clone(), Shown::Reduction(expr)));
                }
                _ => {
                    let help = "write `rules`, `run`, `iteration N`, `descent`, `elements`, `cayley` or `reduce TERM`";
                    return Err(self.origin.error(line.clone(), format!("`{text}` cannot be shown"), help));
                }
            };
            Ok((line.clone(), Shown::Excerpt(excerpt)))
        };
        lines.iter().map(shown).collect::<Result<_, _>>().map(Block::Show)
    }
}
