//! A validated problem, and one reader for each format that it may come in.

mod ari;
mod comments;
mod decode;
mod doubts;
mod error;
mod expect;
mod file;
mod input;
mod kbmag;
mod lexer;
mod load;
mod model;
mod notation;
mod outcome;
mod size;
mod spellings;
mod strategy;
mod symbols;
mod terms;
mod tptp;
mod trs;
mod typed;
mod words;
mod yaml;

pub use error::InputError;
pub(crate) use expect::Expect;
pub(crate) use input::Input;
pub(crate) use load::{ORDER_COMMENT, looks_like_problem};
pub(crate) use model::{Axiom, Citation, Format, Goal, Limits, Notation, Problem, PublishedStep};
pub use model::{Structure, Style, Unorientable, Until};
pub(crate) use notation::{Printer, Token};
pub use outcome::{GoalStatus, Outcome};
pub(crate) use strategy::Arrow;
pub use strategy::Strategy;
pub(crate) use yaml::schema;
