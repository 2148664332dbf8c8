//! The packaged crate is enough to build the program.

use crate::support::{Ran, Scratch, repo};

#[test]
fn the_package_installs_a_program_that_writes_full_reports() {
    let (scratch, target) = (Scratch::new(), format!("{}/install", env!("CARGO_TARGET_TMPDIR")));
    let cargo = |args: &[&str]| {
        let mut cargo = scratch.program(env!("CARGO"));
        cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
        Ran::of(cargo.args(args).args(["--locked", "--target-dir", &target])).exits(0)
    };
    cargo(&["package", "--allow-dirty", "--no-verify", "--manifest-path", &repo("Cargo.toml")]);
    let name = concat!("kbreport-", env!("CARGO_PKG_VERSION"));
    Ran::of(scratch.program("tar").args(["xzmf", &format!("{target}/package/{name}.crate")])).exits(0);
    cargo(&["install", "--debug", "--path", name, "--root", "."]);
    for args in [&["init", "work"][..], &["report", "work/problems"]] {
        Ran::of(scratch.program(scratch.path("bin/kbreport")).args(args).env("PATH", "")).exits(0);
    }
    assert!(
        scratch.read("out/groups/report.html").contains("<svg")
            && scratch.read("out/groups/iteration-001.svg").contains("<text")
    );
}
