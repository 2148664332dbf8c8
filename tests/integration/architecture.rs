//! The folders of `src/` depend on each other only as docs/architecture.md says.

use crate::support::{repo, with_extension};

#[test]
fn each_folder_uses_only_what_the_table_allows() {
    let page = std::fs::read_to_string(repo("docs/architecture.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `")?.split_once("/` |"));
    let mut folders = Vec::new();
    for (folder, rest) in rows {
        let allowed = rest.trim_end_matches('|').rsplit('|').next().unwrap();
        for file in with_extension(repo(&format!("src/{folder}")), "rs") {
            let source = std::fs::read_to_string(&file).unwrap();
            for path in source.split("crate::").skip(1) {
                let used = path.split(|character: char| !character.is_alphanumeric()).next().unwrap();
                let is_allowed = used == folder
                    || allowed.contains("everything")
                    || allowed.split([',', ' ']).any(|name| name == used && !name.is_empty());
                assert!(is_allowed, "{} uses `{used}`", file.display());
            }
        }
        folders.push(std::path::PathBuf::from(repo(&format!("src/{folder}"))));
    }
    let mut present = std::fs::read_dir(repo("src"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_dir());
    assert!(present.all(|folder| folders.contains(&folder)), "the table leaves out a folder");
}

/// The source files that docs/verify.md says are trusted.
fn trusted() -> Vec<(std::path::PathBuf, String)> {
    let folders = ["src/verify", "src/algebra", "src/log"].into_iter();
    let files = folders
        .flat_map(|folder| with_extension(repo(folder), "rs"))
        .chain(["model", "outcome", "strategy"].map(|name| repo(&format!("src/problem/{name}.rs")).into()));
    let is_left_out = |path: &std::path::Path| {
        let path = path.strip_prefix(repo("src")).unwrap();
        path.starts_with("algebra/rewriting")
            || path.ends_with("log/writer.rs")
            || path.to_string_lossy().contains("tests")
    };
    files
        .filter(|path| !is_left_out(path))
        .map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))
        .collect()
}

#[test]
fn the_trusted_code_uses_none_of_the_engines_rewriting() {
    // These files add methods to trusted types, which could be called with no import.
    let sources = ["steps", "overlap"]
        .map(|name| std::fs::read_to_string(repo(&format!("src/algebra/rewriting/{name}.rs"))).unwrap());
    let methods = sources.iter().flat_map(|source| source.split("    pub(crate) fn ").skip(1));
    let calls: Vec<String> = methods.map(|rest| format!(".{}(", rest.split('(').next().unwrap())).collect();
    assert!(calls.contains(&".overlaps(".to_owned()));
    for (path, source) in trusted() {
        for used in calls.iter().map(String::as_str).chain(["rewriting::"]) {
            assert!(!source.contains(used), "{} has `{used}`", path.display());
        }
    }
}

#[test]
fn the_manual_gives_the_size_of_the_trusted_code() {
    let page = std::fs::read_to_string(repo("docs/verify.md")).unwrap();
    let stated = page.split("It trusts about ").nth(1).and_then(|rest| rest.split(' ').next()).unwrap();
    let stated: usize = stated.replace(',', "").parse().unwrap();
    let counted: usize = trusted().iter().map(|(_, source)| source.lines().count()).sum();
    assert!(stated.abs_diff(counted) <= 100, "the trusted code has {counted} lines");
}
