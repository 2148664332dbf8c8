//! An order as a few numbers for each symbol, which can be drawn at random and changed a little.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::algebra::{OrderSpec, OrderType, Signature, Symbol};

#[derive(Clone)]
pub(super) struct Genome {
    pub order_type: OrderType,
    /// Symbols by index, the greatest first.
    pub precedence: Vec<usize>,
    pub genes: Vec<Gene>,
}

#[derive(Clone)]
pub(super) struct Gene {
    /// Under a norm, the constant term.
    pub weight: u32,
    /// The order in which the arguments are compared, from 1.
    pub arguments: Vec<usize>,
    /// Under a norm, each argument's factor.
    factors: Vec<u32>,
    /// Under a norm, whether the arguments are multiplied rather than added.
    multiplies: bool,
}

const WEIGHTS: [u32; 10] = [0, 0, 1, 1, 1, 1, 2, 3, 5, 12];
const FACTORS: [u32; 6] = [1, 1, 1, 2, 2, 3];
/// The least value of a variable under a norm. With 2, a product exceeds its factors.
const MINIMUM: u32 = 2;

impl Gene {
    fn plain(symbol: &Symbol) -> Self {
        Self {
            weight: 1,
            arguments: (1..=symbol.arity).collect(),
            factors: vec![1; symbol.arity],
            multiplies: false,
        }
    }

    fn randomize(&mut self, random: &mut impl Rng) {
        self.weight = *WEIGHTS.choose(random).unwrap_or(&1);
        self.arguments.shuffle(random);
        self.factors.iter_mut().for_each(|factor| *factor = *FACTORS.choose(random).unwrap_or(&1));
        self.multiplies = random.random_ratio(1, 3);
    }

    fn norm(&self, symbol: &Symbol, may_multiply: bool) -> String {
        let argument = |(factor, index): (&u32, usize)| match factor {
            factor if *factor == 1 || symbol.ac => format!("x{index}"),
            factor => format!("{factor}*x{index}"),
        };
        let multiplies = may_multiply && self.multiplies;
        let body = self.factors.iter().zip(1..).map(argument).collect::<Vec<_>>().join(if multiplies {
            "*"
        } else {
            " + "
        });
        match symbol.arity {
            0 => (MINIMUM + self.weight).to_string(),
            1 if multiplies => format!("x1^2 + {}", self.weight),
            _ if self.weight == 0 || (multiplies && symbol.ac) => body,
            _ => format!("{body} + {}", self.weight),
        }
    }
}

impl Genome {
    /// The usual precedence, with every weight 1.
    pub(super) fn usual(order_type: OrderType, signature: &Signature, stated: Option<&OrderSpec>) -> Self {
        let spec = stated
            .cloned()
            .unwrap_or(OrderSpec::new(order_type, Vec::new()))
            .with_usual_precedence(signature);
        let precedence = spec.precedence.iter().filter_map(|name| signature.find(name)).collect();
        Self { order_type, precedence, genes: signature.symbols().iter().map(Gene::plain).collect() }
    }

    /// Either every symbol is drawn by itself, or all those of one arity alike, which is the only
    /// hope with many symbols.
    pub(super) fn random(order_type: OrderType, signature: &Signature, random: &mut impl Rng) -> Self {
        let mut genome = Self::usual(order_type, signature, None);
        let symbols = signature.symbols();
        if random.random_ratio(1, 3) {
            let mut models: Vec<(usize, u32, Gene)> = Vec::new();
            for (symbol, gene) in symbols.iter().zip(&mut genome.genes) {
                match models.iter().find(|model| model.0 == symbol.arity) {
                    Some(model) => *gene = model.2.clone(),
                    None => {
                        gene.randomize(random);
                        models.push((symbol.arity, random.random(), gene.clone()));
                    }
                }
            }
            if random.random() {
                genome.precedence.reverse();
            }
            genome.precedence.sort_by_key(|&symbol| {
                models.iter().find(|model| model.0 == symbols[symbol].arity).map(|model| model.1)
            });
        } else {
            genome.precedence.shuffle(random);
            let changed = random.random_range(0..=4);
            for gene in &mut genome.genes {
                if random.random_ratio(changed, 4) {
                    gene.randomize(random);
                }
            }
        }
        genome
    }

    pub(super) fn mutated(&self, random: &mut impl Rng) -> Self {
        let mut genome = self.clone();
        let count = self.precedence.len();
        if count == 0 {
            return genome;
        }
        if random.random() {
            let symbol = genome.precedence.remove(random.random_range(0..count));
            let place = if random.random_ratio(1, 4) { 0 } else { random.random_range(0..count) };
            genome.precedence.insert(place, symbol);
        } else {
            genome.genes[random.random_range(0..count)].randomize(random);
        }
        genome
    }

    /// Whatever `stated` gives is kept, and only the precedence is filled in.
    pub(super) fn spec(&self, signature: &Signature, stated: Option<&OrderSpec>) -> OrderSpec {
        let precedence = self.precedence.iter().map(|&symbol| signature.name(symbol).to_owned()).collect();
        if let Some(stated) =
            stated.filter(|stated| **stated != OrderSpec::new(stated.order_type, Vec::new()))
        {
            return OrderSpec { precedence, ..stated.clone() };
        }
        let keys = self.order_type.keys();
        let mut spec = OrderSpec::new(
            self.order_type,
            if keys.contains(&"precedence") { precedence } else { Vec::new() },
        );
        for (index, (symbol, gene)) in signature.symbols().iter().zip(&self.genes).enumerate() {
            let may_be_weightless = symbol.arity > 1 || (symbol.arity == 1 && self.precedence[0] == index);
            if keys.contains(&"weights") && gene.weight != 1 && (gene.weight > 0 || may_be_weightless) {
                spec.weights.insert(symbol.name.clone(), gene.weight);
            }
            if keys.contains(&"arguments") && !symbol.ac && !gene.arguments.is_sorted() {
                spec.arguments.insert(symbol.name.clone(), gene.arguments.clone());
            }
            if keys.contains(&"norms") {
                spec.norms
                    .insert(symbol.name.clone(), gene.norm(symbol, self.order_type == OrderType::Polynomial));
                spec.minimum = Some(MINIMUM);
            }
        }
        spec
    }
}
