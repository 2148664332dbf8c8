//! TPTP's unit equality problems, in `cnf` and in `fof`.
//!
//! Equations become axioms. A conjecture becomes a goal, and so does a denied equation, whose
//! variables then stand for a witness to be found.

mod syntax;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use self::syntax::{Formula, Item, Tree, is_number, outside};
use super::error::{Fault, InputError, Read, Span};
use super::load::{Input, read_text};
use super::model::{Arrow, Axiom, Format, Goal, Problem, Until};
use super::symbols::{Symbols, equation};
use super::terms::Variables;
use crate::algebra::term::Term;

pub(super) fn read(path: &Path, text: &str) -> Result<Input, InputError> {
    let mut reader = Reader::default();
    reader.file(path, text, &mut vec![path.to_owned()], &[])?;
    let name = path.display().to_string();
    reader.keep_numbers_apart().map_err(|fault| fault.in_file(&name, text))?;
    let signature = reader.symbols.signature().map_err(|fault| fault.in_file(&name, text))?;
    if reader.axioms.is_empty() && reader.goals.is_empty() {
        return Err(InputError::about(&name, "the file has no formulas"));
    }
    for goal in &mut reader.goals {
        let sides = goal.equation.map(|side| crate::algebra::syntax::print(&signature, side));
        goal.text = format!("{} = {}", sides.lhs, sides.rhs);
    }
    let format = if reader.conjectures > 0 { Format::TptpConjecture } else { Format::TptpClauses };
    let problem = Problem {
        goals: reader.goals,
        until: Until::Goals,
        ..Problem::new(format, signature, reader.axioms)
    };
    let assumes_conjecture = reader.assumed_conjecture;
    let warning = "the conjecture is a disequation, so its equation is assumed in order to refute it";
    let warnings = assumes_conjecture.then(|| warning.to_owned()).into_iter().collect();
    Ok(Input { variables: Variables::Capitalised, assumes_conjecture, warnings, ..Input::of(problem) })
}

#[derive(Default)]
struct Reader {
    symbols: Symbols,
    axioms: Vec<Axiom>,
    goals: Vec<Goal>,
    conjectures: usize,
    /// Whether a conjecture was that two things differ, which becomes an axiom.
    assumed_conjecture: bool,
    /// The text read so far, in which no Skolem symbol's name may occur.
    seen: String,
    skolems: FxHashSet<String>,
    formula_names: FxHashSet<String>,
    numbers: BTreeSet<String>,
}

/// A formula's surroundings.
#[derive(Clone)]
struct Scope {
    /// Whether the formula counts as it stands or negated, once the conjecture is denied.
    positive: bool,
    /// Inside a conjecture that asks for no witness, the variables stay variables.
    keeps_variables: bool,
    in_conjecture: bool,
    is_clause: bool,
    span: Span,
    bound: Vec<(String, Term)>,
    universals: Vec<Term>,
}

impl Reader {
    fn file(
        &mut self,
        path: &Path,
        text: &str,
        open: &mut Vec<PathBuf>,
        selections: &[&[String]],
    ) -> Result<(), InputError> {
        let in_file = |fault: Fault| fault.in_file(&path.display().to_string(), text);
        if let Some(name) = self.skolems.iter().filter(|name| text.contains(*name)).min() {
            return Err(in_file(Fault::new(
                0..0,
                format!("`{name}` already names a Skolem symbol; put the `include` lines first"),
            )));
        }
        self.seen.push_str(text);
        for item in syntax::items(text).map_err(in_file)? {
            match item {
                Item::Include { path: named, span, selection } => {
                    let found = resolve(&named, span.clone(), open).map_err(in_file)?;
                    let (included, _) = read_text(&found)?;
                    let selections: Vec<&[String]> =
                        selections.iter().copied().chain(selection.as_deref()).collect();
                    open.push(found.clone());
                    self.file(&found, &included, open, &selections)?;
                    open.pop();
                    if let Some(missing) =
                        selection.iter().flatten().find(|name| !self.formula_names.contains(*name))
                    {
                        return Err(in_file(Fault::new(
                            span,
                            format!("`{named}` has no formula named `{missing}`"),
                        )));
                    }
                }
                Item::Formula { name, role, is_clause, formula, span } => {
                    if selections.iter().all(|selection| selection.contains(&name)) {
                        self.statement(&role, is_clause, &formula, span).map_err(in_file)?;
                    }
                    self.formula_names.insert(name);
                }
            }
        }
        Ok(())
    }

    fn statement(&mut self, role: &str, is_clause: bool, formula: &Formula, span: Span) -> Read<()> {
        let in_conjecture = role == "conjecture" || role == "question";
        let keeps_variables = in_conjecture && !asks_for_witness(formula, false);
        let (bound, universals) = (Vec::new(), Vec::new());
        let scope = Scope {
            positive: !in_conjecture,
            keeps_variables,
            in_conjecture,
            is_clause,
            span: span.clone(),
            bound,
            universals,
        };
        self.formula(formula, scope)?;
        if self.assumed_conjecture && self.conjectures > 1 {
            return Err(outside(span, "several conjectures, one of them a disequation, are"));
        }
        Ok(())
    }

    fn formula(&mut self, formula: &Formula, mut scope: Scope) -> Read<()> {
        match formula {
            Formula::Not(inner) => self.formula(inner, Scope { positive: !scope.positive, ..scope }),
            Formula::And(parts) | Formula::Or(parts) => {
                let is_conjunction = matches!(formula, Formula::And(_)) == scope.positive;
                // The parts of a conjecture are goals of their own, unless they share a witness.
                let splits = if scope.in_conjecture {
                    !is_conjunction && scope.keeps_variables
                } else {
                    is_conjunction
                };
                if !splits {
                    return Err(outside(scope.span, "non-unit clauses (disjunctions) are"));
                }
                parts.iter().try_for_each(|part| self.formula(part, scope.clone()))
            }
            Formula::Quantified { universal, variables, body } => {
                for name in variables {
                    let value = if *universal == scope.positive || scope.keeps_variables {
                        let shadows = scope.bound.iter().filter(|(bound, _)| bound == name).count();
                        let variable = self.symbols.variable(&format!("{name}{}", "'".repeat(shadows)));
                        scope.universals.push(variable.clone());
                        variable
                    } else {
                        self.skolem(&scope)?
                    };
                    scope.bound.push((name.clone(), value));
                }
                self.formula(body, scope)
            }
            Formula::Equal(left, right) => {
                let equation = equation(self.term(left, &scope)?, self.term(right, &scope)?);
                let has_variables = equation.variable_bound() > 0;
                self.conjectures += usize::from(scope.in_conjecture);
                if scope.positive {
                    if scope.in_conjecture && scope.is_clause && has_variables {
                        return Err(outside(
                            scope.span,
                            "a `cnf` conjecture that denies an equation with variables is",
                        ));
                    }
                    self.assumed_conjecture |= scope.in_conjecture;
                    self.axioms.push(Axiom::new(equation, Arrow::None));
                } else {
                    let existential = has_variables && !scope.keeps_variables;
                    self.goals.push(Goal {
                        existential,
                        denied: !scope.in_conjecture,
                        ..Goal::new("", equation)
                    });
                }
                Ok(())
            }
        }
    }

    /// TPTP takes it for granted that different numbers are unequal.
    fn keep_numbers_apart(&mut self) -> Read<()> {
        const MOST: usize = 30;
        if self.numbers.len() > MOST {
            return Err(outside(0..0, &format!("arithmetic, and more than {MOST} numbers, are")));
        }
        let numbers = self.numbers.iter().map(|number| self.symbols.apply(number, &[], 0..0));
        let numbers: Vec<Term> = numbers.collect::<Read<_>>()?;
        for (index, one) in numbers.iter().enumerate() {
            let apart =
                |other: &Term| Goal { denied: true, ..Goal::new("", equation(other.clone(), one.clone())) };
            self.goals.extend(numbers[..index].iter().map(apart));
        }
        Ok(())
    }

    fn skolem(&mut self, scope: &Scope) -> Read<Term> {
        let mut names = (1..).map(|number| format!("sk{number}"));
        let name =
            names.find(|name| !self.seen.contains(name) && !self.skolems.contains(name)).unwrap_or_default();
        self.skolems.insert(name.clone());
        self.symbols.apply(&name, &scope.universals, scope.span.clone())
    }

    fn term(&mut self, tree: &Tree, scope: &Scope) -> Read<Term> {
        if !tree.is_variable {
            self.numbers.extend((tree.args.is_empty() && is_number(&tree.name)).then(|| tree.name.clone()));
            let args: Vec<Term> = tree.args.iter().map(|arg| self.term(arg, scope)).collect::<Read<_>>()?;
            return self.symbols.apply(&tree.name, &args, tree.span.clone());
        }
        match scope.bound.iter().rfind(|(name, _)| *name == tree.name) {
            Some((_, value)) => Ok(value.clone()),
            None if scope.is_clause => Ok(self.symbols.variable(&tree.name)),
            None => {
                Err(Fault::new(tree.span.clone(), format!("the variable `{}` is not quantified", tree.name))
                    .help(format!("in `fof`, bind it with `! [{}] :`", tree.name)))
            }
        }
    }
}

/// Whether a denied conjecture holds anything but denied equations about arbitrary things.
fn asks_for_witness(formula: &Formula, positive: bool) -> bool {
    match formula {
        Formula::Equal(..) => positive,
        Formula::Not(inner) => asks_for_witness(inner, !positive),
        Formula::And(parts) | Formula::Or(parts) => parts.iter().any(|part| asks_for_witness(part, positive)),
        Formula::Quantified { universal, body, .. } => {
            *universal == positive || asks_for_witness(body, positive)
        }
    }
}

/// Looks beside the including files, innermost first, and then under `$TPTP`.
fn resolve(named: &str, span: Span, open: &[PathBuf]) -> Read<PathBuf> {
    let beside = open.iter().rev().filter_map(|file| file.parent().map(Path::to_owned));
    let folders = beside.chain(std::env::var_os("TPTP").map(PathBuf::from));
    let Some(found) = folders.map(|folder| folder.join(named)).find(|path| path.is_file()) else {
        let fault = Fault::new(span, format!("cannot find the included file `{named}`"));
        return Err(fault.help("put it beside this file, or set TPTP to the library's folder"));
    };
    if open.iter().any(|file| file.canonicalize().ok() == found.canonicalize().ok()) {
        return Err(Fault::new(span, format!("`{named}` includes itself")));
    }
    Ok(found)
}
