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
