//! Unification modulo AC, by Stickel's method.
//!
//! An equation between two sums is a linear equation over the natural numbers. Each minimal
//! solution stands for a new variable, and each set of solutions that leaves no summand empty
//! gives one way to go on.

use super::{canonical, combine, tally};
use crate::algebra::signature::Signature;
use crate::algebra::term::{self, Cell, Flat, Term};
use crate::algebra::{Exhausted, Fuel, MAX_SIZE, Meter};

/// A complete set of unifiers, each as the values of the first `count` variables.
pub(crate) fn unifiers(
    signature: &Signature,
    (left, right): (&[Cell], &[Cell]),
    count: usize,
    fuel: &Fuel,
) -> Result<Vec<Vec<Term>>, Exhausted> {
    let mut search = Search { signature, fuel, found: Vec::new(), held: 0 };
    search.solve(State {
        equations: vec![(left.to_vec(), right.to_vec())],
        values: (0..count).map(term::variable).collect(),
        next_variable: count,
    })?;
    Ok(search.found)
}

/// Beyond this many distinct summands, even the first level of the search is too large.
const MAX_SUMMANDS: usize = 200;

#[derive(Clone)]
struct State {
    equations: Vec<(Term, Term)>,
    values: Vec<Term>,
    next_variable: usize,
}

struct Search<'a> {
    signature: &'a Signature,
    fuel: &'a Fuel,
    found: Vec<Vec<Term>>,
    /// The size of what was found. Unifiers can be so many that they would fill the memory.
    held: usize,
}

/// A distinct summand, counted positively on the left and negatively on the right.
struct Column<'t> {
    term: &'t [Cell],
    coefficient: i64,
}

impl Column<'_> {
    /// Only a variable can stand for a sum of several new variables.
    fn is_rigid(&self) -> bool {
        !self.term.head().is_variable()
    }
}

impl Search<'_> {
    fn solve(&mut self, mut state: State) -> Result<(), Exhausted> {
        while let Some((left, right)) = state.equations.pop() {
            self.fuel.spend(left.len() + right.len())?;
            if left == right {
                continue;
            }
            let binding = match (left.head().as_variable(), right.head().as_variable()) {
                (_, Some(variable)) => Some((variable, &left)),
                (Some(variable), _) => Some((variable, &right)),
                _ => None,
            };
            if let Some((variable, value)) = binding {
                if value.has_variable(variable) {
                    return Ok(());
                }
                self.bind(&mut state, variable, value)?;
            } else if left.head() != right.head() {
                return Ok(());
            } else if self.signature.is_ac(left.head()) {
                return self.solve_sums(&state, &left, &right);
            } else {
                let pairs = left.args().zip(right.args());
                state.equations.extend(pairs.map(|(one, other)| (one.to_vec(), other.to_vec())));
            }
        }
        self.held += state.values.iter().map(|value| 8 + value.len()).sum::<usize>();
        if self.held > MAX_SIZE {
            return Err(Exhausted);
        }
        self.found.push(state.values);
        Ok(())
    }

    fn bind(&self, state: &mut State, variable: usize, value: &[Cell]) -> Result<(), Exhausted> {
        let meter = Meter::new(self.fuel);
        let mut values: Vec<Term> = (0..variable).map(term::variable).collect();
        values.push(value.to_vec());
        let sides = state.equations.iter_mut().flat_map(|(left, right)| [left, right]);
        for term in sides.chain(&mut state.values).filter(|term| term.has_variable(variable)) {
            let size = term.len() + value.len() * term.variables().filter(|&other| other == variable).count();
            if size > MAX_SIZE || !meter.allows(size + variable) {
                return Err(Exhausted);
            }
            *term = canonical(self.signature, &term.substitute(&values));
        }
        Ok(())
    }

    fn solve_sums(&mut self, state: &State, left: &[Cell], right: &[Cell]) -> Result<(), Exhausted> {
        let mut columns: Vec<Column> = Vec::new();
        if tally(left.args()).len() + tally(right.args()).len() > MAX_SUMMANDS {
            return Err(Exhausted);
        }
        for (side, sign) in [(left, 1), (right, -1)] {
            for (term, count) in tally(side.args()) {
                let coefficient = sign * count as i64;
                match columns.iter_mut().find(|column| column.term == term) {
                    Some(column) => column.coefficient += coefficient,
                    None => columns.push(Column { term, coefficient }),
                }
            }
        }
        columns.retain(|column| column.coefficient != 0);
        let basis = minimal_solutions(&columns, self.fuel)?;
        for_each_cover(&columns, &basis, &mut Vec::new(), self.fuel, &mut |chosen| {
            let mut state = state.clone();
            let fresh: Vec<Term> = (state.next_variable..).take(chosen.len()).map(term::variable).collect();
            state.next_variable += chosen.len();
            // Rigid summands go on last, so that clashes are met first.
            for (index, column) in columns
                .iter()
                .enumerate()
                .filter(|(_, column)| !column.is_rigid())
                .chain(columns.iter().enumerate().filter(|(_, column)| column.is_rigid()))
            {
                let parts = chosen
                    .iter()
                    .zip(&fresh)
                    .flat_map(|(solution, variable)| std::iter::repeat_n(&variable[..], solution[index]));
                state.equations.push((combine(left.head(), parts), column.term.to_vec()));
            }
            self.solve(state)
        })
    }
}

/// The minimal solutions that give each rigid summand at most one variable, by Fortenbacher's
/// search: raise an entry of the side whose sum is smaller until the sums agree.
fn minimal_solutions(columns: &[Column], fuel: &Fuel) -> Result<Vec<Vec<usize>>, Exhausted> {
    let may_raise = |vector: &[usize], column: &Column, index: usize| {
        let clashes = |(other, &entry): (&Column, &usize)| {
            entry > 0 && other.is_rigid() && other.term.head() != column.term.head()
        };
        !column.is_rigid() || (vector[index] == 0 && !columns.iter().zip(vector).any(clashes))
    };
    let mut basis: Vec<Vec<usize>> = Vec::new();
    let mut level = vec![(vec![0; columns.len()], 0_i64)];
    while !level.is_empty() {
        fuel.spend(level.len() * (1 + basis.len()))?;
        if level.len() * columns.len().pow(2) > 4 * MAX_SIZE {
            return Err(Exhausted);
        }
        let mut next = Vec::new();
        for (vector, defect) in &level {
            for (index, column) in columns.iter().enumerate() {
                if (*defect <= 0) == (column.coefficient > 0) && may_raise(vector, column, index) {
                    let mut raised = vector.clone();
                    raised[index] += 1;
                    next.push((raised, defect + column.coefficient));
                }
            }
        }
        next.sort_unstable();
        next.dedup();
        next.retain(|(vector, _)| {
            !basis.iter().any(|known| known.iter().zip(vector).all(|(least, entry)| least <= entry))
        });
        basis.extend(next.extract_if(.., |(_, defect)| *defect == 0).map(|(vector, _)| vector));
        level = next;
    }
    Ok(basis)
}

type Visit<'v> = &'v mut dyn FnMut(&[&[usize]]) -> Result<(), Exhausted>;

/// Visits each set of solutions that fills every column, and every rigid one just once.
fn for_each_cover<'b>(
    columns: &[Column],
    basis: &'b [Vec<usize>],
    chosen: &mut Vec<&'b [usize]>,
    fuel: &Fuel,
    visit: Visit,
) -> Result<(), Exhausted> {
    fuel.spend(1)?;
    for (index, column) in columns.iter().enumerate() {
        let filled: usize = chosen.iter().map(|solution| solution[index]).sum();
        let unfillable = filled == 0 && basis.iter().all(|solution| solution[index] == 0);
        if unfillable || (filled > 1 && column.is_rigid()) {
            return Ok(());
        }
    }
    let Some((solution, rest)) = basis.split_first() else {
        return visit(chosen);
    };
    for_each_cover(columns, rest, chosen, fuel, visit)?;
    chosen.push(solution);
    for_each_cover(columns, rest, chosen, fuel, visit)?;
    chosen.pop();
    Ok(())
}
