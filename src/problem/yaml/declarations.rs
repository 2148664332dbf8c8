//! The keys that say what a problem's expressions are made of.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::keys;
use super::node::{Fields, Node};
use crate::algebra::{INVERSE_SUFFIX, Kind};
use crate::problem::error::{Fault, Read};
use crate::problem::input::Input;
use crate::problem::model::{Format, Notation, Problem, Structure};
use crate::problem::size::SizeBudget;
use crate::problem::symbols::Symbols;
use crate::problem::terms::{Variables, is_name_character};
use crate::problem::words::{alphabet, inverse_axioms};

/// A problem with its declarations read, and only the axioms that they imply.
pub(super) fn read(fields: &Fields, budget: &SizeBudget) -> Read<Input> {
    let mut input = match fields.choice("kind")? {
        Kind::Terms => of_terms(fields, budget)?,
        kind => Input::of(of_words(fields, kind, budget)?),
    };
    for (key, value) in fields.entries("notation")? {
        let shown = value.fields(keys::NOTATION)?;
        let sign = |key| shown.read(key, |node| Ok(node.text()?.replace(char::is_control, " ")));
        let notation = Notation {
            name: sign("name")?,
            infix: sign("infix")?,
            prefix: sign("prefix")?,
            postfix: sign("postfix")?,
            latex: sign("latex")?,
        };
        input.problem.notation.insert(key.name()?, notation);
    }
    Ok(input)
}

fn of_terms(fields: &Fields, budget: &SizeBudget) -> Read<Input> {
    fields
        .forbid(&["generators", "structure", "inverses"], "needs `kind: strings` or `kind: commutative`")?;
    let mut symbols = Symbols::new(budget);
    for (name, node) in fields.names("variables")? {
        if symbols.has_variable(&name) || !name.chars().all(is_name_character) {
            return Err(
                node.fault(format!("`{name}` is listed twice, or is not made of letters, digits and primes"))
            );
        }
        symbols.declare_variable(&name, 0..0)?;
    }
    let variables = if fields.get("variables").is_some() { Variables::Listed } else { Variables::Usual };
    if variables == Variables::Usual {
        for name in ["x", "y", "z", "u", "v", "w"] {
            symbols.declare_variable(name, 0..0)?;
        }
    }
    for (name, node) in fields.names("ac")? {
        if symbols.has_variable(&name) {
            return Err(node.fault(format!("`{name}` is a variable")));
        }
        symbols.declare_ac(&name, 0..0).map_err(|fault| node.fault(fault.message))?;
    }
    Ok(Input { variables, ..Input::of(Problem::new(Format::Yaml, symbols.signature()?, Vec::new())) })
}

fn of_words(fields: &Fields, kind: Kind, budget: &SizeBudget) -> Read<Problem> {
    fields.forbid(&["variables", "ac"], "is for `kind: terms` only")?;
    let structure = fields.choice("structure")?;
    if structure == Structure::Semigroup {
        fields.forbid(&["inverses"], "needs an identity, which a semigroup does not have")?;
    }
    let (mut names, mut listed) = (Vec::new(), FxHashSet::default());
    for (name, node) in fields.require("generators")?.names()? {
        if !listed.insert(name.clone()) {
            return Err(node.fault(format!("the generator `{name}` is listed twice")));
        }
        names.push(generator(name, &node)?);
    }
    let mut inverses = BTreeMap::new();
    for (key, value) in fields.entries("inverses")? {
        let pair = [generator(key.name()?, &key)?, generator(value.name()?, &value)?];
        for (name, inverse) in [(&pair[0], &pair[1]), (&pair[1], &pair[0])] {
            if inverses.insert(name.clone(), inverse.clone()).is_some_and(|earlier| earlier != *inverse) {
                return Err(value.fault(format!("`{name}` is given two inverses")));
            }
        }
        if !pair.iter().any(|name| listed.contains(name)) {
            listed.insert(pair[0].clone());
            names.push(pair[0].clone());
        }
    }
    // An inverse that is not listed comes just after its generator.
    let with_inverse = |name: String| {
        let inverse = inverses.get(&name).filter(|inverse| !listed.contains(*inverse)).cloned();
        [name].into_iter().chain(inverse)
    };
    let mut names: Vec<String> = names.into_iter().flat_map(with_inverse).collect();
    if structure == Structure::Group {
        for name in std::mem::take(&mut names) {
            names.push(name.clone());
            if !inverses.contains_key(&name) {
                let inverse = format!("{name}{INVERSE_SUFFIX}");
                names.push(inverse.clone());
                inverses.extend([(name.clone(), inverse.clone()), (inverse, name)]);
            }
        }
    }
    let signature = alphabet(kind, &names, 0..0)?;
    let axioms = inverse_axioms(&signature, &inverses, budget)?;
    Ok(Problem { structure, inverses, ..Problem::new(Format::Yaml, signature, axioms) })
}

fn generator(name: String, node: &Node) -> Read<String> {
    if name == "1" {
        let fault = node.fault("`1` is the empty word, so it cannot name a generator, even in quotes");
        return Err(fault
            .help("give the generator another name, and show it as 1 with `notation: {g1: {name: \"1\"}}`"));
    }
    if !name.chars().all(|character| is_name_character(character) || character == '.')
        || name.starts_with('\'')
    {
        let fault = node.fault(format!("`{name}` cannot name a generator"));
        return Err(fault.help(
            "use letters, digits, `_` and primes, with commas between names; `structure: group` adds `a^-1`",
        ));
    }
    Ok(name)
}

/// Checks `notation` against the symbols, once they are all known.
pub(super) fn check_notation(fields: &Fields, problem: &Problem) -> Read<()> {
    let signature = &problem.signature;
    for (key, _) in fields.entries("notation")? {
        let name = key.name()?;
        let arity = match signature.find(&name) {
            Some(symbol) => signature.symbols()[symbol].arity,
            None if signature.is_taken(&name) => 0,
            None => return Err(unknown_symbol(&key, &name, problem)),
        };
        let shown = &problem.notation[&name];
        for (form, sign, needed) in
            [("infix", &shown.infix, 2), ("prefix", &shown.prefix, 1), ("postfix", &shown.postfix, 1)]
        {
            if sign.is_some() && arity != needed {
                return Err(key.fault(format!(
                    "`{form}` is for a symbol with {needed} argument(s), but `{name}` has {arity}"
                )));
            }
        }
    }
    Ok(())
}

pub(super) fn unknown_symbol(node: &Node, name: &str, problem: &Problem) -> Fault {
    let fault = node.fault(format!("`{name}` is not a symbol of this problem"));
    if problem.signature.declared_variables().iter().any(|variable| variable == name) {
        return fault
            .help("it is taken as a variable; to make it a constant, list the variables under `variables`");
    }
    fault.nearest(name, problem.signature.symbols().iter().map(|symbol| &symbol.name[..]))
}
