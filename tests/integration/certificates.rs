//! `export --to cpf`. CeTA 2.42 certified each certificate in the snapshots; before you accept a
//! change to one, run `make bench DIR=problems` and `make bench DIR=tests/data/cpf` with `ceta` on the path.

use std::path::Path;

use crate::support::{Ran, Scratch, log_of, repo, with_extension};

fn export(problem: impl AsRef<Path>) -> Ran {
    let mut ran = Scratch::with("log", log_of(problem)).run(&["export", "log", "--to", "cpf"]);
    ran.out = ran.out.replace(concat!("<version>", env!("CARGO_PKG_VERSION"), "<"), "<version><");
    ran
}

#[test]
fn each_order_has_its_certificate() {
    for problem in with_extension(repo("tests/data/cpf"), "yaml") {
        insta::assert_snapshot!(
            problem.file_stem().unwrap().to_str().unwrap(),
            export(&problem).exits(0).out
        );
    }
}

/// These certificates come to nearly a megabyte, so the snapshot has their checksums.
#[test]
fn each_example_is_certified_or_refused_with_the_reason() {
    let line = |problem: &std::path::PathBuf| {
        let ran = export(problem);
        let result = match ran.status {
            Some(0) => format!("{} bytes, {:08x}\n", ran.out.len(), crc32fast::hash(ran.out.as_bytes())),
            _ => ran.exits(2).err.replace("error: log: ", "refused: "),
        };
        format!("{}: {result}", problem.strip_prefix(repo("problems")).unwrap().display())
    };
    insta::assert_snapshot!(
        "examples",
        with_extension(repo("problems"), "yaml").iter().map(line).collect::<String>()
    );
}

#[test]
fn a_name_stays_text() {
    let scratch = Scratch::with("p.trs", "(VAR x) (RULES </name>(x) -> a--b(&(x)) )");
    let out = export(scratch.path("p.trs")).exits(0).out;
    let (comments, body) = out.split_once("<certificationProblem>").unwrap();
    assert_eq!(comments.matches("--").count(), 2 * comments.matches("<!--").count(), "{comments}");
    assert_eq!(body.matches("<name>").count(), body.matches("</name>").count());
    assert!(!body.contains('&') && !body.contains("--"));
}

#[test]
fn an_order_with_no_stand_in_is_refused_with_the_reason() {
    let text = "equations: ['f(a, b) -> f(b, a)', 'g(b, a) -> g(a, b)']
order: {type: polynomial, norms: {f: 2*x1 + x2, g: x1 + 2^x2, a: 3}}";
    export(Scratch::with("p.yaml", text).path("p.yaml")).exits(2).says("exponential norm");
}
