//! The pages, in Chromium. The checks themselves are in tests/browser.

use crate::support::{Ran, Scratch, repo};

#[test]
fn the_pages_work_in_a_browser() {
    let scratch = Scratch::new();
    let mut node = scratch.program("node");
    Ran::of(
        node.args(["--test", &repo("tests/browser/report.test.mjs")])
            .env("KBREPORT", env!("CARGO_BIN_EXE_kbreport")),
    )
    .exits(0)
    .says("fail 0");
}
