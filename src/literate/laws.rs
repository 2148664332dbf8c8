//! What may be cited at some point of a document: the axioms, and the theorems that have held.

use super::blocks::{Claim, Section};
use crate::algebra::{Equation, Kind, syntax};
use crate::problem::Problem;

/// How a law is cited.
#[derive(Clone)]
pub(super) struct Name {
    /// The author's name, or else `A1` or `Theorem 2`.
    pub label: String,
    pub anchor: String,
    /// The other ways to cite it, in lower case.
    aliases: Vec<String>,
    /// Whether a step may use it without saying so, as it may cancel inverses.
    is_free: bool,
}

impl Name {
    pub(super) fn of_claim(claim: &Claim, anchor: String) -> Self {
        let numbered = claim.number.map(|number| format!("Theorem {number}"));
        let aliases =
            claim.number.iter().flat_map(|number| [format!("theorem {number}"), format!("claim {number}")]);
        let label = claim.goal.name.clone().or(numbered).unwrap_or_default();
        Self { label, anchor, aliases: aliases.collect(), is_free: false }
    }

    pub(super) fn answers_to(&self, wanted: &str) -> bool {
        self.label.to_lowercase() == wanted || self.aliases.iter().any(|alias| alias == wanted)
    }
}

/// The axioms come first, so that they have the indexes that a run gives them.
#[derive(Default)]
pub(super) struct Laws {
    pub equations: Vec<Equation>,
    pub names: Vec<Name>,
    /// The claims that have failed, or were refuted.
    pub failed: Vec<Name>,
    axioms: usize,
    /// The laws that need no citing since they are built in.
    built_in: &'static [&'static str],
}

/// What the reasons of a step name.
#[derive(Default)]
pub(super) struct Cited {
    pub laws: Vec<usize>,
    /// The claim itself, or a later one.
    pub circular: Vec<String>,
    pub failed: Vec<String>,
    pub unknown: Vec<String>,
}

impl Laws {
    /// The laws at the start of a section, with the theorems of the one that it extends.
    pub(super) fn of(section: &Section, anchor: &str, before: Option<(Self, &Problem)>) -> Self {
        let problem = &section.input.problem;
        let name = |(index, axiom): (usize, &crate::problem::Axiom)| Name {
            label: problem.axiom_name(index),
            anchor: anchor.to_owned(),
            aliases: (problem.axiom_number(index).into_iter())
                .flat_map(|number| ["a", "axiom ", "axiom a"].map(|word| format!("{word}{number}")))
                .collect(),
            is_free: axiom.implied,
        };
        let mut laws = Self {
            equations: problem.axiom_equations(),
            names: problem.axioms.iter().enumerate().map(name).collect(),
            failed: Vec::new(),
            axioms: problem.axioms.len(),
            built_in: match problem.signature.kind() {
                Kind::Terms if !problem.signature.has_ac() => &[],
                Kind::Terms => &["associativity", "commutativity", "ac"],
                Kind::Strings => &["associativity", "cancellation", "inverses"],
                Kind::Commutative => &["associativity", "commutativity", "cancellation", "inverses"],
            },
        };
        if let Some((earlier, its_problem)) = before.filter(|_| section.extends) {
            laws.names[..earlier.axioms].clone_from_slice(&earlier.names[..earlier.axioms]);
            for (equation, name) in earlier.equations.iter().zip(earlier.names).skip(earlier.axioms) {
                // A theorem about a symbol that only it has says nothing in a theory without that symbol.
                let moved = equation.try_map(&mut |side| {
                    syntax::parse(&problem.signature, &syntax::print(&its_problem.signature, side))
                });
                match moved {
                    Ok(equation) => laws.add(equation, name),
                    Err(_) => laws.failed.push(name),
                }
            }
            laws.failed.extend(earlier.failed);
        }
        laws
    }

    pub(super) fn add(&mut self, equation: Equation, name: Name) {
        self.equations.push(equation);
        self.names.push(name);
    }

    pub(super) fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&law| self.names[law].is_free)
    }

    /// `ahead` has the claim that is being proved, and those after it.
    pub(super) fn cited(&self, reasons: &str, ahead: &[Name]) -> Cited {
        let reasons = reasons.to_lowercase().replace([',', ';'], " , ");
        let words: Vec<&str> = reasons.trim_end_matches('.').split_whitespace().collect();
        let is_separator = |word: &str| [",", "and", "then"].contains(&word);
        let (mut cited, mut start) = (Cited::default(), 0);
        while start < words.len() {
            // A name may have a separator in it, so the longest reading is tried first.
            const MOST_WORDS: usize = 20;
            let ends = (start + 1..=words.len().min(start + MOST_WORDS)).rev();
            let mut ends = ends.filter(|&end| words.get(end).is_none_or(|next| is_separator(next)));
            let end =
                ends.find(|&end| self.look_up(&words[start..end], ahead, &mut cited)).unwrap_or_else(|| {
                    let length = words[start..].iter().take_while(|word| !is_separator(word)).count();
                    cited.unknown.extend((length > 0).then(|| words[start..start + length].join(" ")));
                    start + length
                });
            start = end + 1;
        }
        cited
    }

    fn look_up(&self, words: &[&str], ahead: &[Name], cited: &mut Cited) -> bool {
        let wanted = &words.join(" ").replace(" ,", ",")[..];
        let known = cited.laws.len();
        cited.laws.extend((0..self.names.len()).filter(|&law| self.names[law].answers_to(wanted)));
        if cited.laws.len() > known || self.built_in.contains(&wanted) {
            return true;
        }
        for (names, found) in [(&self.failed[..], &mut cited.failed), (ahead, &mut cited.circular)] {
            if let Some(name) = names.iter().find(|name| name.answers_to(wanted)) {
                found.push(name.label.clone());
                return true;
            }
        }
        match words {
            [] => true,
            ["the" | "by", rest @ ..]
            | [rest @ .., "twice" | "thrice" | "again" | "backwards"]
            | [rest @ .., _, "times"] => self.look_up(rest, ahead, cited),
            _ => false,
        }
    }
}
