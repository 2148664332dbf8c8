//! The formulas that define norms, such as `2*x1 + x2 + 1` and `2^x1`.

/// Arguments are counted from 0 here, and from 1 in the text. After the norms `x1`, `x2`, … of all
/// the arguments come their measures `y1`, `y2`, ….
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

    /// `None` if the value is out of range.
    pub(crate) fn value(&self, args: &[i64]) -> Option<i64> {
        match self {
            Self::Number(value) => i64::try_from(*value).ok(),
            Self::Argument(index) => args.get(*index).copied(),
            Self::Sum(one, other) => one.value(args)?.checked_add(other.value(args)?),
            Self::Difference(one, other) => one.value(args)?.checked_sub(other.value(args)?),
            Self::Product(one, other) => one.value(args)?.checked_mul(other.value(args)?),
            Self::Power(one, other) => one.value(args)?.checked_pow(other.value(args)?.try_into().ok()?),
        }
    }

    pub(super) fn uses_any(&self, arguments: &std::ops::Range<usize>) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Argument(index) => arguments.contains(index),
            Self::Sum(one, other)
            | Self::Difference(one, other)
            | Self::Product(one, other)
            | Self::Power(one, other) => one.uses_any(arguments) || other.uses_any(arguments),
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
        while self.eat(&['*', '·']) || self.rest.trim_start().starts_with(['x', 'y', '(']) {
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
        let letter = ['x', 'y'].into_iter().find(|&letter| self.eat(&[letter]));
        let text = self.rest.trim_start();
        let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        self.rest = rest;
        match digits.parse::<u32>() {
            Ok(number) if letter.is_none() => Ok(Formula::Number(number.into())),
            Ok(number) if (1..=self.arity).contains(&(number as usize)) => {
                Ok(Formula::Argument(number as usize - 1 + if letter == Some('y') { self.arity } else { 0 }))
            }
            Ok(number) => Err(format!(
                "it uses {}{number}, but the symbol takes {} argument(s)",
                letter.unwrap_or('x'),
                self.arity
            )),
            Err(_) => Err("it must be made of numbers and the arguments x1, x2, … with + - * ^".into()),
        }
    }
}
