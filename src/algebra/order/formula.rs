//! The formulas that define norms, such as `2*x1 + x2 + 1` and `2^x1`.

/// Arguments are counted from 0 here, and from 1 in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    Number(i128),
    Argument(usize),
    Sum(Box<Formula>, Box<Formula>),
    Difference(Box<Formula>, Box<Formula>),
    Product(Box<Formula>, Box<Formula>),
    Power(Box<Formula>, Box<Formula>),
}

const MAX_LENGTH: usize = 1000;

impl Formula {
    pub(crate) fn parse(text: &str, arity: usize) -> Result<Self, String> {
        if text.len() > MAX_LENGTH {
            return Err("it is too long".into());
        }
        let mut parser = Parser { rest: text, arity };
        let formula = parser.sum()?;
        match parser.rest.trim() {
            "" => Ok(formula),
            rest => Err(format!("`{rest}` was not expected")),
        }
    }
}

struct Parser<'t> {
    rest: &'t str,
    arity: usize,
}

impl Parser<'_> {
    fn eat(&mut self, wanted: &[char]) -> bool {
        self.rest.trim_start().strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Result<Formula, String> {
        let mut sum = self.product()?;
        loop {
            if self.eat(&['+']) {
                sum = Formula::Sum(sum.into(), self.product()?.into());
            } else if self.eat(&['-']) {
                sum = Formula::Difference(sum.into(), self.product()?.into());
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Formula, String> {
        let mut product = self.power()?;
        while self.eat(&['*', '·']) || self.rest.trim_start().starts_with(['x', '(']) {
            product = Formula::Product(product.into(), self.power()?.into());
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Formula, String> {
        let base = self.atom()?;
        Ok(if self.eat(&['^']) { Formula::Power(base.into(), self.power()?.into()) } else { base })
    }

    fn atom(&mut self) -> Result<Formula, String> {
        if self.eat(&['(']) {
            let inner = self.sum()?;
            return if self.eat(&[')']) { Ok(inner) } else { Err("a `)` is missing".into()) };
        }
        let is_argument = self.eat(&['x']);
        let text = self.rest.trim_start();
        let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        self.rest = rest;
        match digits.parse::<u32>() {
            Ok(number) if !is_argument => Ok(Formula::Number(number.into())),
            Ok(number) if (1..=self.arity).contains(&(number as usize)) => {
                Ok(Formula::Argument(number as usize - 1))
            }
            Ok(number) => Err(format!("it uses x{number}, but the symbol takes {} argument(s)", self.arity)),
            Err(_) => Err("it must be made of numbers and the arguments x1, x2, … with + - * ^".into()),
        }
    }
}
