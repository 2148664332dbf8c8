//! The number of elements of an algebra.

use std::fmt;

use num_bigint::BigUint;

/// A number of elements. Its text is decimal digits, or `infinite`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) enum Size {
    Finite(BigUint),
    Infinite,
}

impl Size {
    pub(crate) fn of(count: usize) -> Self {
        Self::Finite(count.into())
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(formatter),
            Self::Infinite => formatter.write_str("infinite"),
        }
    }
}

impl TryFrom<String> for Size {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("infinite") {
            return Ok(Self::Infinite);
        }
        text.parse()
            .map(Self::Finite)
            .map_err(|_| format!("`{text}` is neither a whole number nor `infinite`"))
    }
}

impl From<Size> for String {
    fn from(size: Size) -> Self {
        size.to_string()
    }
}
