//! Imports run one way, in the order of the table in `docs/tour.md`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// The first name of each path from the root of the crate, outside comments and unit tests.
fn imports(source: &str) -> Vec<String> {
    let lines = source.lines().take_while(|line| *line != "mod tests {");
    let code: String = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| words(path).next()).map(Into::into).collect()
}

#[test]
fn each_layer_imports_only_from_those_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &str| fs::read_to_string(root.join(path)).unwrap();
    let (tour, library) = (read("docs/tour.md"), read("src/lib.rs"));
    let rows = tour.lines().filter(|line| line.starts_with("| `"));
    let places = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2));
    let mut layers: BTreeMap<_, _> = places.map(|p| p.trim_end_matches(".rs")).zip(0..).collect();
    for export in library.split("pub use ").skip(1) {
        let mut names = words(export.split(';').next().unwrap());
        let layer = layers[names.next().unwrap()];
        names.for_each(|name| _ = layers.entry(name).or_insert(layer));
    }
    let (mut count, mut upward) = (0, Vec::new());
    for file in files(&root.join("src")) {
        let path = file.strip_prefix(root.join("src")).unwrap().to_str().unwrap();
        let place = words(path).next().unwrap();
        if ["lib", "main"].contains(&place) || path.ends_with("tests.rs") || !path.ends_with(".rs")
        {
            continue;
        }
        for name in imports(&fs::read_to_string(&file).unwrap()) {
            count += 1;
            if layers[name.as_str()] > layers[place] {
                upward.push(format!("{path} imports {name}"));
            }
        }
    }
    assert_eq!(upward, [""; 0]);
    assert!(count > 500);
}
