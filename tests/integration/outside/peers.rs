//! Random presentations, against libsemigroups and Singular.

use crate::support::{Ran, Scratch, repo};

#[test]
fn random_presentations_give_the_peers_rules() {
    let python = std::env::var("PYTHON").unwrap_or("python3".into());
    let args =
        ["--random", "80", "--timeout", "2", "--repeats", "1", "--program", env!("CARGO_BIN_EXE_kbreport")];
    let ran = Ran::of(Scratch::new().program(python).arg(repo("bench/bench.py")).args(args))
        .exits(0)
        .says("disagreements: 0");
    for peer in ["kbreport", "libsemigroups", "Singular"] {
        let answers = ran.out.lines().find_map(|line| {
            line.strip_prefix(&format!("{peer} answers "))?.split(' ').next()?.parse::<usize>().ok()
        });
        assert!(
            answers.is_some_and(|answers| answers >= 25),
            "{peer} is missing, or answered too few:\n{}",
            ran.out
        );
    }
}
