//! All that the library asks of the machine that it runs on.

pub(crate) mod folder;
pub(crate) mod machine;
