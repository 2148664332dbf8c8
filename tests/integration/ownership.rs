//! Only what kbreport wrote is ever replaced or removed.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use crate::support::{GROUPS, Scratch, files, repo};

const FINITE: &str = "kind: strings\ngenerators: [a, b]\nequations: [a a = 1, b b = 1, a b a = b]\n";

fn contents(scratch: &Scratch) -> BTreeMap<PathBuf, Vec<u8>> {
    files(scratch.path("")).into_iter().map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

/// The command must name the file, exit 2 and leave every byte as it was.
#[track_caller]
fn is_refused(scratch: &Scratch, args: &[&str], name: &str) {
    let before = contents(scratch);
    scratch.run(args).exits(2).says(&format!("{name} is in the way"));
    assert!(contents(scratch) == before, "something was written");
}

#[test]
fn a_file_in_the_way_stops_every_report_until_forced() {
    let names = "index.md index.html z/report.md z/events.jsonl z/result.json z/final.svg z/cayley.svg z/iteration-001.dot z/.kbreport-files";
    for name in names.split(' ').map(|name| format!("docs/{name}")) {
        let scratch = Scratch::with(&name, "mine");
        scratch.write("in/a.yaml", GROUPS);
        scratch.write("in/z.yaml", FINITE);
        is_refused(&scratch, &["report", "in", "--out", "docs"], &name);
        scratch.run(&["report", "in", "--out", "docs", "--force"]).exits(0);
        assert_ne!(scratch.read(&name), "mine");
        scratch.run(&["report", "in", "--out", "docs"]).exits(0);
    }
}

#[test]
fn files_that_only_look_like_output_are_kept() {
    let scratch = Scratch::with("p.yaml", GROUPS);
    let names = ["report-2024.md", "cayley.svg", "iteration-7.svg", "iteration-099.svg", "lemmas-1.dot"];
    names.iter().for_each(|name| scratch.write(&format!("docs/p/{name}"), "mine"));
    scratch.run(&["complete", "p.yaml", "--log", "log"]).exits(0);
    for command in
        ["report p.yaml --out docs", "report p.yaml --out docs --force", "render log --out docs/p --force"]
    {
        scratch.run(&command.split(' ').collect::<Vec<_>>()).exits(0);
        assert!(names.iter().all(|name| scratch.read(&format!("docs/p/{name}")) == "mine"), "{command}");
        scratch.run(&["verify", "docs/p/events.jsonl"]).exits(0);
    }
}

#[test]
fn an_edited_or_copied_file_is_the_users() {
    let scratch = Scratch::with("p.yaml", GROUPS);
    scratch.run(&["report", "p.yaml"]).exits(0);
    let report = scratch.read("out/p/report.md");
    scratch.write("out/p/report.md", report.replace("The answer", "My answer"));
    is_refused(&scratch, &["report", "p.yaml"], "out/p/report.md");
    is_refused(&scratch, &["render", "out/p/events.jsonl", "--out", "out/p"], "out/p/report.md");
    let error =
        kbreport::render(scratch.path("out/p/events.jsonl"), scratch.path("out/p"), None).unwrap_err();
    assert!(
        matches!(error, kbreport::RenderError::Io(cause) if cause.kind() == std::io::ErrorKind::AlreadyExists)
    );

    scratch.write("out/p/report.md", report.replace('\n', "\r\n"));
    scratch.write("out/p/report-2.md", &report);
    scratch.write("out/p/iteration-005.svg", "redrawn");
    scratch.run(&["report", "p.yaml", "--max-rules", "4"]).exits(0);
    assert!(
        scratch.path("out/p/report-2.md").exists() && scratch.read("out/p/iteration-005.svg") == "redrawn"
    );
    assert!(!scratch.path("out/p/iteration-005.dot").exists());
}

#[test]
fn the_first_releases_output_is_replaced_and_cleared() {
    let (scratch, stored) = (Scratch::new(), PathBuf::from(repo("tests/data/first-release-output")));
    for path in files(&stored) {
        scratch.write(
            &format!("out/{}", path.strip_prefix(&stored).unwrap().display()),
            fs::read(&path).unwrap(),
        );
    }
    scratch.write("out/p/report-2024.md", scratch.read("out/p/report.md"));
    scratch.write("p.yaml", "equations: [f(f(x)) = x]");
    assert!(scratch.path("out/p/cayley.svg").exists() && scratch.path("out/p/iteration-001.svg").exists());

    let index = scratch.read("out/index.md");
    scratch.write("out/index.md", format!("{index}\nMy remarks.\n"));
    is_refused(&scratch, &["report", "p.yaml"], "out/index.md");
    scratch.write("out/index.md", index);

    scratch.run(&["report", "p.yaml"]).exits(0);
    scratch.run(&["report", "p.yaml", "--out", "fresh"]).exits(0);
    let names = |folder| {
        files(scratch.path(folder))
            .iter()
            .map(|path| path.file_name().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    fs::remove_file(scratch.path("out/p/report-2024.md")).unwrap();
    assert_eq!(names("out"), names("fresh"));
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link() {
    for name in ["out/p/report.md", "out/p/events.jsonl", "out/index.html"] {
        let scratch = Scratch::with("p.yaml", GROUPS);
        scratch.write("thesis", "mine");
        fs::create_dir_all(scratch.path("out/p")).unwrap();
        std::os::unix::fs::symlink(scratch.path("thesis"), scratch.path(name)).unwrap();
        is_refused(&scratch, &["report", "p.yaml"], name);
        scratch.run(&["report", "p.yaml", "--force"]).exits(0);
        assert_eq!(scratch.read("thesis"), "mine");
    }
}

#[test]
fn a_log_replaces_only_a_log() {
    let scratch = Scratch::with("p.yaml", format!("{GROUPS}goals: [x * e = x]"));
    scratch.write("notes.txt", "mine");
    scratch.write("empty", "");
    is_refused(&scratch, &["complete", "p.yaml", "--log", "notes.txt"], "notes.txt");
    is_refused(&scratch, &["prove", "p.yaml", "--log", "notes.txt"], "notes.txt");
    scratch.run(&["complete", "p.yaml", "--log", "p.yaml", "--force"]).exits(2).says("would overwrite");
    scratch.run(&["complete", "p.yaml", "--log", "notes.txt", "--force"]).exits(0);
    for log in ["notes.txt", "empty"] {
        scratch.run(&["prove", "p.yaml", "--log", log]).exits(0);
    }
}
