//! Documents: an author's Markdown, with `kbreport` blocks that are proved and checked in place.

mod blocks;
mod chain;
mod laws;
mod page;
mod prose;
mod section;
mod source;
mod transcript;
mod view;

pub(crate) use self::page::{Checked, Figures, Problems};
pub(crate) use self::section::Settings;
pub(crate) use self::source::{dependencies, has_blocks, is_document};
