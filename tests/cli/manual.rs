//! The examples of the README and the manual: each `console` block is a command and what it prints.

use std::path::Path;

use crate::support::{Folder, Run};

/// Words are separated by spaces, except between single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(
            |(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

#[test]
fn the_examples_print_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages
        .chain([root.join("README.md")])
        .filter(|page| page.extension().is_some_and(|e| e == "md"));
    let mut examples = 0;
    for page in pages {
        let text = std::fs::read_to_string(&page).unwrap();
        for block in text.split("```console\n$ weylgb ").skip(1) {
            let (line, shown) = block.split("```").next().unwrap().split_once('\n').unwrap();
            let folder = Folder::new();
            let run = Run::from(folder.command(&words(line)).current_dir(root).output().unwrap());
            assert_eq!(run.succeeds().stdout, shown, "{}: {line}", page.display());
            examples += 1;
        }
    }
    assert!(examples >= 10);
}
