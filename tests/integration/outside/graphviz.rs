//! The figures, with Graphviz.

use crate::support::{Ran, Scratch, repo, with_extension};

#[test]
fn graphviz_draws_the_figures_and_no_dot_file_makes_it_warn() {
    let scratch = Scratch::new();
    let mut report = scratch.command(&["report", &repo("problems"), &repo("tests/data/awkward-names.p")]);
    Ran::of(report.env("PATH", std::env::var_os("PATH").unwrap())).exits(0);
    assert!(scratch.read("out/awkward-names/final.svg").contains("class=\"graph\""));
    let ran = Ran::of(scratch.program("dot").arg("-Tplain").args(with_extension(scratch.path("out"), "dot")))
        .exits(0);
    assert_eq!(ran.err, "");
}
