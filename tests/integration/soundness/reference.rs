//! Terms and brute force, written for the tests alone. Nothing here uses the library's algebra.

use std::collections::HashMap;
use std::fmt;

/// `x`, `y` and `z` are variables, and any other name is a symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term(pub char, pub Vec<Term>);

pub(crate) type Equation = (Term, Term);
type Substitution = HashMap<char, Term>;

/// Each symbol with its arity.
pub(crate) type Symbols = [(char, usize)];

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.1.iter().map(Self::to_string).collect::<Vec<_>>()[..] {
            [] => write!(out, "{}", self.0),
            args => write!(out, "{}({})", self.0, args.join(",")),
        }
    }
}

impl Term {
    /// Reads prefix syntax in which each name is one character.
    pub(crate) fn parse(text: &str) -> Self {
        let mut open = vec![Self('?', Vec::new())];
        for character in text.chars() {
            if matches!(character, ',' | ')') {
                let finished = open.pop().unwrap();
                open.last_mut().unwrap().1.push(finished);
            } else if character != '(' {
                open.push(Self(character, Vec::new()));
            }
        }
        open.pop().unwrap()
    }

    pub(crate) fn is_variable(&self) -> bool {
        matches!(self.0, 'u'..='z')
    }

    pub(crate) fn subterms(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.1.iter().flat_map(Self::subterms)).collect()
    }

    pub(crate) fn substitute(&self, value: &impl Fn(char) -> Self) -> Self {
        match self.is_variable() {
            true => value(self.0),
            false => Self(self.0, self.1.iter().map(|arg| arg.substitute(value)).collect()),
        }
    }

    pub(crate) fn matches(&self, subject: &Self, values: &mut Substitution) -> bool {
        if self.is_variable() {
            return values.entry(self.0).or_insert_with(|| subject.clone()) == subject;
        }
        self.0 == subject.0 && self.1.iter().zip(&subject.1).all(|(own, other)| own.matches(other, values))
    }

    /// The result of every step from left to right. A variable that the step brings in gets `filler`.
    pub(crate) fn reducts(&self, (from, to): &Equation, filler: &Self) -> Vec<Self> {
        let mut values = Substitution::new();
        let mut found = Vec::new();
        if from.matches(self, &mut values) {
            found.push(to.substitute(&|name| values.get(&name).unwrap_or(filler).clone()));
        }
        for (index, arg) in self.1.iter().enumerate() {
            for reduct in arg.reducts(&(from.clone(), to.clone()), filler) {
                let mut whole = self.clone();
                whole.1[index] = reduct;
                found.push(whole);
            }
        }
        found
    }

    /// The value in an algebra on {0, 1}. A table has one bit for each tuple of arguments.
    fn evaluate(&self, table: &impl Fn(char) -> usize) -> usize {
        let row = self.1.iter().fold(0, |row, arg| 2 * row + arg.evaluate(table));
        table(self.0) >> row & 1
    }
}

/// Every ground term of up to `largest` symbols, the smallest first.
pub(crate) fn ground_terms(symbols: &Symbols, largest: usize) -> Vec<Term> {
    let mut by_size: Vec<Vec<Term>> = vec![Vec::new()];
    for size in 1..=largest {
        let mut terms = Vec::new();
        for &(name, arity) in symbols {
            match arity {
                0 => terms.extend((size == 1).then(|| Term(name, Vec::new()))),
                1 => terms.extend(by_size[size - 1].iter().map(|arg| Term(name, vec![arg.clone()]))),
                _ => {
                    for split in 1..size - 1 {
                        for one in &by_size[split] {
                            let others = by_size[size - 1 - split].iter();
                            terms.extend(others.map(|other| Term(name, vec![one.clone(), other.clone()])));
                        }
                    }
                }
            }
        }
        by_size.push(terms);
    }
    by_size.concat()
}

/// For each item, the first that `neighbours` connects it with, by a path that stays in the list.
pub(crate) fn classes<T: Eq + std::hash::Hash>(items: &[T], neighbours: impl Fn(&T) -> Vec<T>) -> Vec<usize> {
    fn root(parents: &[usize], mut item: usize) -> usize {
        while parents[item] != item {
            item = parents[item];
        }
        item
    }
    let places: HashMap<&T, usize> = items.iter().zip(0..).collect();
    let mut parents: Vec<usize> = (0..items.len()).collect();
    for (place, item) in items.iter().enumerate() {
        for &other in neighbours(item).iter().filter_map(|next| places.get(next)) {
            let (one, other) = (root(&parents, place), root(&parents, other));
            parents[one.max(other)] = one.min(other);
        }
    }
    (0..items.len()).map(|item| root(&parents, item)).collect()
}

/// An algebra on two elements, as one table for each symbol.
pub(crate) struct Model(HashMap<char, usize>);

impl Model {
    /// Every one that satisfies the axioms.
    pub(crate) fn all(symbols: &Symbols, axioms: &[Equation]) -> Vec<Self> {
        let mut tables = vec![HashMap::new()];
        for &(name, arity) in symbols {
            let extended = |known: &HashMap<char, usize>, table| {
                known.clone().into_iter().chain([(name, table)]).collect()
            };
            let choices = 0..1_usize << (1 << arity);
            tables =
                choices.flat_map(|table| tables.iter().map(move |known| extended(known, table))).collect();
        }
        tables
            .into_iter()
            .map(Self)
            .filter(|model| axioms.iter().all(|axiom| model.satisfies(axiom)))
            .collect()
    }

    pub(crate) fn satisfies(&self, (lhs, rhs): &Equation) -> bool {
        let mut variables: Vec<char> = [lhs, rhs]
            .iter()
            .flat_map(|side| side.subterms())
            .filter(|term| term.is_variable())
            .map(|term| term.0)
            .collect();
        variables.sort_unstable();
        variables.dedup();
        (0..1_usize << variables.len()).all(|values| {
            let table = |name| match variables.iter().position(|&variable| variable == name) {
                Some(place) => values >> place & 1,
                None => self.0[&name],
            };
            lhs.evaluate(&table) == rhs.evaluate(&table)
        })
    }
}
