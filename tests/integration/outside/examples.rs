//! The library without its default features, and the programs in `examples/` on it.

use crate::support::{Ran, Scratch, repo, with_extension};

fn cargo(args: &[&str]) -> String {
    let scratch = Scratch::new();
    let mut cargo = scratch.program(env!("CARGO"));
    cargo.args(args).args(["--locked", "--no-default-features", "--manifest-path", &repo("Cargo.toml")]);
    // The examples are tiny, and optimising would take most of the time.
    cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
    Ran::of(cargo.env("CARGO_TARGET_DIR", format!("{}/install", env!("CARGO_TARGET_TMPDIR")))).exits(0).out
}

#[test]
fn the_library_alone_needs_none_of_the_commands_crates() {
    let tree = cargo(&["tree", "--edges", "normal", "--prefix", "none"]);
    let has = |name: &str| tree.lines().any(|line| line.starts_with(&format!("{name} v")));
    assert!(has("askama") && !["clap", "rayon", "indicatif", "ctrlc", "open"].into_iter().any(has), "{tree}");
}

#[test]
fn each_example_prints_what_it_should() {
    let outputs = with_extension(repo("examples"), "rs").into_iter().map(|path| {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        format!("==> {name}\n{}", cargo(&["run", "--quiet", "--example", &name]))
    });
    insta::assert_snapshot!("library", outputs.collect::<String>());
}
