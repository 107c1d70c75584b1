//! `.wgb` files of version 1, which every release must open, and damaged ones.

use serde_json::Value;

use crate::support::Folder;

/// Each with the JSON that it was made from.
const FIXTURES: [(&[u8], &str); 2] = [
    (include_bytes!("fixtures/objects-v1.wgb"), include_str!("fixtures/objects-v1.json")),
    (include_bytes!("fixtures/result-v1.wgb"), include_str!("fixtures/result-v1.json")),
];

/// A file with one section, framed as `formats/wgb.md` says.
fn framed(index: &[u8], claimed_length: u64) -> Vec<u8> {
    let checksum = |bytes: &[u8]| blake3::hash(bytes).as_bytes()[..16].to_vec();
    let preamble = b"\x89WGB\r\n\x1a\n\x01\0\0\0\x01\0\0\0INDX";
    let header = [&preamble[..], &claimed_length.to_le_bytes(), &checksum(index)].concat();
    [&header[..], &checksum(&header), index].concat()
}

#[test]
fn version_1_files_hold_what_they_were_made_from() {
    for (file, source) in FIXTURES {
        let source: Value = serde_json::from_str(source).unwrap();
        assert_eq!(Folder::with("a.wgb", file).json(&["convert", "a.wgb"]), source);
    }
}

#[test]
fn a_file_written_from_the_specification_opens() {
    let ring: &[&[u8]] =
        &[b"\x01\x01R", b"\x01\x01\x07", b"\x01\x01x", b"\0", b"\x01\x01\x01\x02\0", b"\0"];
    let index = [&b"\0\x01"[..], &ring.concat(), b"\x01\x01\x01n\x03\x05"].concat();
    let folder = Folder::with("a.wgb", framed(&index, index.len() as u64));
    let script = folder.run(&["convert", "a.wgb", "--to", "macaulay2"]).succeeds().stdout;
    assert_eq!(script, "R = ZZ/7[x];\nn = -3;\n");
}

#[test]
fn only_the_object_that_is_asked_for_is_decoded() {
    let mut file = FIXTURES[0].0.to_vec();
    *file.last_mut().unwrap() ^= 1;
    let folder = Folder::with("a.wgb", file);
    folder.run(&["groebner", "a.wgb", "--name", "I"]).succeeds();
    folder.run(&["convert", "a.wgb"]).fails(2, &["a.wgb", "damaged", "checksum"]);
}

#[test]
fn a_newer_version_is_named_and_left_alone() {
    let mut file = FIXTURES[0].0.to_vec();
    file[8] = 2;
    let folder = Folder::with("a.wgb", &file);
    folder.run(&["convert", "a.wgb", "a.wgb"]).fails(2, &["version 2", "newer"]);
    assert_eq!(folder.read("a.wgb"), file);
}

#[test]
fn a_length_that_lies_is_refused() {
    let huge = [&[253][..], &(1u64 << 60).to_le_bytes()].concat();
    let mut many_sections = framed(&[0, 0, 0], 3);
    many_sections[12..16].fill(255);
    let many_rings = [&[0][..], &huge].concat();
    let long_name = [&[0, 1, 1][..], &huge].concat();
    let files = [
        many_sections,
        framed(&[0, 0, 0], u64::MAX),
        framed(&many_rings, 10),
        framed(&long_name, 12),
    ];
    for file in files {
        let run = Folder::with("a.wgb", file).run(&["convert", "a.wgb", "--memory-limit", "100M"]);
        run.fails(2, &["damaged"]);
    }
}
