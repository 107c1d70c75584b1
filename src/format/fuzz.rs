//! What must hold for any bytes at all. `tools/fuzz` searches for bytes that break it.
//!
//! A reader refuses its input, or gives a report. Then each writer refuses that report or writes
//! it, and our own formats give it back.

use super::read::{self, Dialect};
use super::report::Report;
use super::write::{Format, write};
use super::{json, wgb};
use crate::Result;

/// Reads the bytes as a Macaulay2 script.
pub fn macaulay2(bytes: &[u8]) {
    script(bytes, Dialect::Macaulay2);
}

/// Reads the bytes as a Singular script.
pub fn singular(bytes: &[u8]) {
    script(bytes, Dialect::Singular);
}

/// Reads the bytes as JSON.
pub fn json(bytes: &[u8]) {
    check(read::decode(bytes.to_vec()).and_then(|text| json::read(&text)));
}

/// Reads the bytes as a `.wgb` file. No search gets past a checksum, so they are also cut at each
/// `ROWS`, and read as the sections of a file with the right checksums.
pub fn wgb(bytes: &[u8]) {
    check(read_wgb(bytes));
    let (mut sections, mut rest, mut tag) = (Vec::new(), bytes, *b"INDX");
    while let Some(end) = rest.windows(4).position(|window| window == b"ROWS") {
        sections.push((std::mem::replace(&mut tag, *b"ROWS"), rest[..end].to_vec()));
        rest = &rest[end + 4..];
    }
    sections.push((tag, rest.to_vec()));
    check(read_wgb(&wgb::container::assemble(&sections)));
}

fn script(bytes: &[u8], dialect: Dialect) {
    let Ok(text) = read::decode(bytes.to_vec()) else { return };
    read::detect(&text);
    check(read::read(&text, dialect, "input").and_then(|mut document| {
        document.objects.retain(|object| object.value().is_ok());
        Report::from_document(document)
    }));
}

fn read_wgb(file: &[u8]) -> Result<Report> {
    wgb::read(file, |listing| (0..listing.len()).collect())
}

fn check(outcome: Result<Report>) {
    // The command writes nothing for a file without a ring.
    let Some(report) = outcome.ok().filter(|report| !report.rings.is_empty()) else { return };
    let written = |report: &Report, format| write(report, format, &mut Vec::new());
    for format in [Format::Text, Format::Latex, Format::Macaulay2, Format::Singular] {
        written(&report, format).ok();
    }
    let binary = written(&report, Format::Wgb).expect(".wgb holds every report");
    let again = read_wgb(&binary).expect("we read our own .wgb");
    assert_eq!(written(&again, Format::Wgb), Ok(binary));
    let text = written(&report, Format::Json).expect("JSON holds every report");
    let text = String::from_utf8(text).expect("JSON is UTF-8");
    let again = json::read(&text).expect("we read our own JSON");
    assert_eq!(again.leaves().len(), report.leaves().len());
}

#[cfg(test)]
#[test]
fn it_holds_for_files_that_are_damaged_at_random() {
    type Property = fn(&[u8]);
    let files: [(Property, &[u8]); 4] = [
        (macaulay2, include_bytes!("../../data/examples/gkz.m2")),
        (singular, include_bytes!("../../data/examples/minors.sing")),
        (json, include_bytes!("../../tests/cli/fixtures/objects-v1.json")),
        (wgb, include_bytes!("../../tests/cli/fixtures/objects-v1.wgb")),
    ];
    let mut random = fastrand::Rng::with_seed(7);
    for (holds_for, file) in files {
        holds_for(file);
        for _ in 0..40 {
            let mut damaged = file.to_vec();
            damaged[random.usize(..file.len())] = file[random.usize(..file.len())];
            holds_for(&damaged);
        }
    }
}
