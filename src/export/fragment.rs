//! LaTeX to `\input`: `align*`, theorem environments and labels, with no macro of our own.

use askama::Template;

use super::prose::{as_typed, equation, formula};
use super::{ExportError, Source};
use crate::document::{latex, slug};
use crate::problem::{Printer, Statements};
use crate::proof::Reason;

#[derive(Template)]
#[template(path = "fragment.tex", escape = "none")]
struct Fragment {
    /// All of these are LaTeX already. Each axiom has its label.
    axioms: Vec<(String, String)>,
    sums: Vec<String>,
    claims: Vec<Claim>,
}

struct Claim {
    environment: &'static str,
    name: Option<String>,
    label: String,
    statement: String,
    start: String,
    /// Each result, with its reason and how often that is used.
    steps: Vec<(String, Cited, usize)>,
}

enum Cited {
    Name(String),
    Lemma(String),
    Theorem(String),
}

pub(super) fn write(source: &Source) -> Result<String, ExportError> {
    let problem = &source.kernel.problem;
    let (printer, statements) =
        (Printer::new(source.kernel.theory().signature(), &problem.notation), Statements::new(problem));
    let named = |reason| latex::text(&source.premises.label(problem, reason));
    let slug_of = |goal: usize| {
        problem.goals[goal].name.as_deref().map(slug).filter(|own| own.is_ascii() && !own.is_empty())
    };
    let label = |goal: usize| {
        let own = slug_of(goal).filter(|own| (0..goal).all(|earlier| slug_of(earlier).as_ref() != Some(own)));
        own.unwrap_or_else(|| {
            format!("{}:{}", slug(&problem.title).replace(|sign: char| !sign.is_ascii(), ""), goal + 1)
        })
    };
    let mut claims = Vec::new();
    for (verdict, proof) in source.proofs()? {
        let (goal, own) = (&problem.goals[verdict.goal], label(verdict.goal));
        let lemma = |index: usize| format!("lem:{own}:{}", index + 1);
        let cite = |reason| match reason {
            Reason::Lemma(index) => Cited::Lemma(lemma(index)),
            Reason::Axiom(index) => match source.premises.goal(index) {
                Some(goal) => Cited::Theorem(format!("thm:{}", label(goal))),
                None => Cited::Name(named(reason)),
            },
        };
        for (index, chain) in proof.chains().enumerate() {
            let is_goal = index == proof.lemmas().len();
            let statement = match is_goal && !goal.existential {
                true => as_typed(statements.goal(problem, printer, verdict.goal)),
                false => equation(printer, &chain.statement(), false),
            };
            claims.push(Claim {
                environment: if is_goal { "theorem" } else { "lemma" },
                name: goal.name.as_deref().filter(|_| is_goal).map(latex::text),
                label: if is_goal { format!("thm:{own}") } else { lemma(index) },
                statement: latex::formula(&statement),
                start: latex::formula(&formula(printer, chain.start())),
                steps: chain
                    .runs()
                    .into_iter()
                    .map(|(reason, times, end)| {
                        (latex::formula(&formula(printer, &chain.exprs()[end])), cite(reason), times)
                    })
                    .collect(),
            });
        }
    }
    let axiom = |index: usize| {
        let name = problem.axioms[index].name.clone().unwrap_or_else(|| Reason::Axiom(index).to_string());
        (latex::formula(&as_typed(statements.axiom(problem, printer, index))), latex::text(&name))
    };
    let sums = problem.signature.symbols().iter().filter(|symbol| symbol.ac);
    let sums =
        sums.map(|symbol| latex::formula(&crate::document::Formula::of_tokens(printer.symbol(&symbol.name))));
    Ok(format!(
        "{}\n",
        Fragment { axioms: (0..problem.axioms.len()).map(axiom).collect(), sums: sums.collect(), claims }
    ))
}
