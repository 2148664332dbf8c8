//! Orders worth trying: first guesses from the shape of the axioms, and then random ones.

use std::cmp::Ordering;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::parameters::Parameters;
use crate::algebra::order::Order;
use crate::algebra::term::Flat;
use crate::algebra::{Equation, Fuel, Kind, OrderSpec, OrderType, WORK_PER_SECOND};
use crate::engine::budget::Budget;
use crate::engine::index::Heuristic;
use crate::problem::{Problem, Until};

/// For proofs: small larger sides first, repeats nearly free, and a little respect for age.
const FOR_PROOFS: Heuristic = Heuristic {
    symbol: 7,
    variable: 6,
    larger: 4,
    generation: 24,
    shares_repeats: true,
    favours_goals: false,
};

/// Each of these proves at once some goals that the others take very long over.
const BY_SYMBOLS: Heuristic = Heuristic { symbol: 2, ..Heuristic::SYMBOLS };
const FOR_FEW_VARIABLES: Heuristic =
    Heuristic { symbol: 4, variable: 5, larger: 2, generation: 4, shares_repeats: true, favours_goals: true };
const FOR_SHORT_PROOFS: Heuristic = Heuristic { generation: 50, favours_goals: true, ..FOR_PROOFS };

/// The work of building an order, for each symbol.
const WORK_PER_SYMBOL: usize = 100;

pub(super) fn wants_proof(problem: &Problem) -> bool {
    problem.until == Until::Goals && !problem.goals.is_empty()
}

pub(super) fn heuristic(problem: &Problem) -> Heuristic {
    if wants_proof(problem) { FOR_PROOFS } else { Heuristic::SYMBOLS }
}

pub(super) struct Guesser<'p> {
    problem: &'p Problem,
    /// The equations that the order has to direct as they are written.
    required: Vec<&'p Equation>,
    pub random: Pcg64Mcg,
    /// Runs out with the time, after enough work for any problem of ordinary size.
    pub fuel: Fuel,
}

/// How badly an order fits, the worst kind of misfit first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Misfit {
    required: usize,
    undirected: usize,
    against_writing: usize,
}

impl<'p> Guesser<'p> {
    pub(super) fn new(problem: &'p Problem, budget: Budget) -> Self {
        let arrows = problem
            .axioms
            .iter()
            .filter(|axiom| problem.strategy.constrains_order(axiom.arrow))
            .map(|axiom| &axiom.equation);
        let required = arrows.chain(problem.derivation.iter().map(|step| &step.rule)).collect();
        Self {
            problem,
            required,
            random: Pcg64Mcg::seed_from_u64(1970),
            fuel: budget.fuel().with_grace(WORK_PER_SECOND / 2),
        }
    }

    pub(super) fn spec(&self, parameters: &Parameters) -> OrderSpec {
        parameters.spec(&self.problem.signature, self.problem.order.as_ref())
    }

    fn types(&self) -> Vec<OrderType> {
        use OrderType::*;
        match (&self.problem.order, self.problem.signature.kind()) {
            (Some(stated), _) => vec![stated.order_type],
            (_, Kind::Terms) if self.problem.signature.has_ac() => vec![Lpo, Lpo, Kbo, Polynomial],
            (_, Kind::Terms) => vec![Kbo, Kbo, Kbo, Lpo, Lpo, Lpo, Wpo, Wpo, Polynomial],
            (_, Kind::Strings) => vec![Shortlex, Shortlex, Recursive, RtRecursive],
            (_, Kind::Commutative) => vec![Deglex, Degrevlex, Lex],
        }
    }

    fn misfit(&self, parameters: &Parameters, follows_writing: bool) -> Misfit {
        self.measure(parameters, follows_writing)
            .unwrap_or(Misfit { required: usize::MAX, ..Misfit::default() })
    }

    /// `None` if it is no order, or there is no time left to tell.
    fn measure(&self, parameters: &Parameters, follows_writing: bool) -> Option<Misfit> {
        self.fuel.spend(WORK_PER_SYMBOL * parameters.precedence.len()).ok()?;
        let order = Order::new(&self.spec(parameters), &self.problem.signature).ok()?;
        let compare = |equation: &Equation| {
            self.fuel.spend(4 * equation.size()).ok()?;
            order.compare(&equation.lhs, &equation.rhs, &self.fuel).ok()
        };
        let mut misfit = Misfit::default();
        for equation in &self.required {
            misfit.required += usize::from(compare(equation)? != Some(Ordering::Greater));
        }
        for axiom in &self.problem.axioms {
            match compare(&axiom.equation)? {
                None => misfit.undirected += 1,
                Some(Ordering::Less) => misfit.against_writing += usize::from(follows_writing),
                Some(_) => {}
            }
        }
        Some(misfit)
    }

    fn is_out_of_time(&self) -> bool {
        self.fuel.spend(0).is_err()
    }

    /// Changes an order bit by bit, keeping each change that is no worse.
    fn climb(
        &mut self,
        mut parameters: Parameters,
        follows_writing: bool,
        steps: usize,
    ) -> (Parameters, Misfit) {
        let mut misfit = self.misfit(&parameters, follows_writing);
        let mut best = parameters.clone();
        for _ in 0..steps {
            if misfit == Misfit::default() || self.is_out_of_time() {
                break;
            }
            let next = parameters.mutated(&mut self.random);
            let next_misfit = self.misfit(&next, follows_writing);
            if next_misfit < misfit {
                best = next.clone();
            }
            if next_misfit <= misfit {
                (parameters, misfit) = (next, next_misfit);
            }
        }
        (best, misfit)
    }

    /// A new order to try, near `parent` if there is one, and the work that drawing it took.
    pub(super) fn draw(&mut self, parent: Option<&Parameters>) -> (Option<Parameters>, u64) {
        let parameters = match parent {
            Some(parent) => (0..self.random.random_range(1..=3))
                .fold(parent.clone(), |parameters, _| parameters.mutated(&mut self.random)),
            None => {
                let order_type = *self.types().choose(&mut self.random).unwrap_or(&OrderType::Kbo);
                Parameters::random(order_type, &self.problem.signature, &mut self.random)
            }
        };
        let follows_writing = parent.is_none() && self.random.random();
        let steps = if parent.is_some() { 0 } else { 8 * parameters.precedence.len().min(12) };
        let (parameters, misfit) = self.climb(parameters, follows_writing, steps);
        let size: usize = self.problem.axioms.iter().map(|axiom| axiom.equation.size()).sum();
        ((misfit.required == 0).then_some(parameters), ((2 + steps / 2) * (8 * size + 100)) as u64)
    }

    /// For each type, an order that directs every equation as it is written, if one is found.
    pub(super) fn as_written(&mut self) -> Vec<Parameters> {
        let mut types = self.types();
        types.dedup();
        let size: usize = self.problem.axioms.iter().map(|axiom| axiom.equation.size()).sum();
        let find = |order_type| {
            (0..(4000 / size.max(1)).min(40)).find_map(|_| {
                let start = Parameters::random(order_type, &self.problem.signature, &mut self.random);
                let (parameters, misfit) = self.climb(start, true, 40);
                (misfit == Misfit::default()).then_some(parameters)
            })
        };
        types.into_iter().filter_map(find).collect()
    }

    /// The usual precedence. Under `kbo` its first unary symbol is weightless, as an inverse must
    /// be; under `lpo` a symbol that distributes over another goes to the top.
    fn usual(&self, order_type: OrderType) -> Parameters {
        let signature = &self.problem.signature;
        let mut parameters = Parameters::usual(order_type, signature, self.problem.order.as_ref());
        if order_type == OrderType::Lpo {
            let sides = self
                .problem
                .axioms
                .iter()
                .flat_map(|axiom| [false, true].map(|back| axiom.equation.sides(back)));
            let distributing: Vec<usize> = sides
                .filter_map(|(from, to)| {
                    let (from, to) = (from.cells(), to.cells());
                    let spreads = to.args().count() > 1 && to.args().all(|arg| arg.head() == from.head());
                    from.head().as_symbol().filter(|_| {
                        spreads && from.args().count() > 1 && from.args().any(|arg| arg.head() == to.head())
                    })
                })
                .collect();
            parameters.precedence.sort_by_key(|symbol| !distributing.contains(symbol));
        } else if let Some(&first) =
            parameters.precedence.first().filter(|&&first| signature.symbols()[first].arity == 1)
        {
            parameters.symbols[first].weight = 0;
        }
        parameters
    }

    /// The nearest order to `parameters` that directs the required equations, or else the best found.
    fn fitted(&mut self, parameters: Parameters) -> (Parameters, Misfit) {
        let misfit = self.misfit(&parameters, false);
        let mut best = (parameters, misfit);
        let types = self.types();
        for attempt in 0..120 {
            if best.1.required == 0 || self.is_out_of_time() {
                break;
            }
            let start = match types.get(attempt) {
                Some(&order_type) => self.usual(order_type),
                None => Parameters::random(
                    types[attempt % types.len()],
                    &self.problem.signature,
                    &mut self.random,
                ),
            };
            let climbed = self.climb(start, false, 300);
            best = if climbed.1 < best.1 { climbed } else { best };
        }
        best
    }

    /// The orders that get a whole run each. `None` if no order agrees with the author's arrows.
    pub(super) fn first_guesses(&mut self) -> Option<Vec<(OrderSpec, Heuristic)>> {
        let (first, misfit) = self.fitted(self.usual(self.types()[0]));
        if misfit.required > 0 && !self.required.is_empty() && !self.problem.is_audit() {
            return None;
        }
        let mut guesses = vec![(self.spec(&first), heuristic(self.problem))];
        let signature = &self.problem.signature;
        if signature.has_ac() && misfit.undirected > 0 {
            // Modulo AC an undirected equation is so costly that any order without one comes first.
            for order_type in self.types() {
                let (parameters, misfit) = self.climb(self.usual(order_type), true, 400);
                if misfit.required + misfit.undirected == 0 {
                    return Some(vec![(self.spec(&parameters), heuristic(self.problem))]);
                }
            }
        }
        if signature.kind() != Kind::Terms || signature.has_ac() || !wants_proof(self.problem) {
            return Some(guesses);
        }
        let mut mirrored = first.clone();
        mirrored.symbols.iter_mut().for_each(|own| own.arguments.reverse());
        let (path, _) = self.climb(self.usual(self.types()[self.types().len() / 2]), true, 300);
        for (parameters, heuristic) in
            [(first, BY_SYMBOLS), (path, FOR_FEW_VARIABLES), (mirrored, FOR_SHORT_PROOFS)]
        {
            guesses.extend(
                (self.misfit(&parameters, false).required == 0).then(|| (self.spec(&parameters), heuristic)),
            );
        }
        Some(guesses)
    }
}
