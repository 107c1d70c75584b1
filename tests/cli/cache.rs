//! What the cache takes for the same question, and the command `cache`.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use serde_json::{Value, json};

use crate::support::Folder;

pub const CUSP: &[&str] = &["bfunction", "x^2+y^3"];
pub const CUSP_B: &str = "s^3+3*s^2+107/36*s+35/36";

pub fn entries(folder: &Folder) -> Vec<Value> {
    folder.json(&["cache", "list"])["entries"].as_array().unwrap().clone()
}

pub fn path(entry: &Value) -> PathBuf {
    entry["path"].as_str().unwrap().into()
}

/// Whether the second command is a hit after the first. Either way it must give what it gives
/// without a cache.
#[track_caller]
fn meets(first: &[&str], second: &[&str]) -> bool {
    let folder = Folder::new();
    assert_eq!(folder.json(first)["cached"], false);
    let mut answer = folder.json(second);
    let is_hit = std::mem::replace(&mut answer["cached"], false.into());
    assert_eq!(answer, folder.json(&[&["--no-cache"], second].concat()));
    is_hit == true
}

/// The words of a command, none of which holds a space.
fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

#[test]
fn every_command_hits_under_other_names() {
    for command in [
        "groebner X*dX+Y*dY+1/3 dX^2-dY",
        "groebner [dX,X] [Y,dY] --field ZZ/7",
        "reduce X*dX+1 dY --element X^2*dX*Y",
        "reduce X*dX+1 dY --element X^2*dX*Y --cofactors",
        "syzygies X dY X*Y --resolution 2",
        "info X*dX+1 dY",
        "info X*dX+1",
        "annihilator X^2+Y^3",
        "annihilator X^2+Y^3 --power 1/6",
        "bfunction X^2+Y^3",
        "bfunction X^2",
        "bfunction X^2+Y^3 --operator",
        "bfunction X --module X*dX-1/2",
        "localize X^2+Y^2",
        "restrict dX dY --along X",
        "cohomology X*Y X^2",
        "cohomology X*Y --at-origin",
        "lyubeznik X*Y",
    ] {
        // An answer has an `s` of its own, which must give way to a user's.
        let [plain, clashing] =
            [["x", "y"], ["s", "t"]].map(|[x, y]| command.replace('X', x).replace('Y', y));
        assert!(meets(&words(&plain), &words(&clashing)), "{clashing}");
        assert!(meets(&words(&clashing), &words(&plain)), "{plain}");
    }
}

#[test]
fn the_spelling_of_a_question_does_not_matter() {
    for (first, second) in [
        ("groebner x*dx+1 dy^2", "groebner 0 3*dy^2 dx*x dy^2"),
        ("groebner x*dx+1 dx^2 --order lex", "groebner x*dx+1 dx^2 --order matrix([2,0],[5,1])"),
        ("groebner x+dx^2", "groebner x+dx^2 --order 3,3"),
        ("bfunction x^2+y^3", "bfunction (2*y^3+2*x^2)/7"),
        ("cohomology x*z y*z", "cohomology 2*y*z 0 x*z y*z"),
        ("bfunction x^2+a*y^3 --field QQ(a)", "bfunction x^2+b*y^3 --field QQ(b)"),
        (
            "annihilator x^2+i*y^2 --field QQ[i]/(i^2+1)",
            "annihilator x^2+j*y^2 --field QQ[j]/(j^2+1)",
        ),
    ] {
        assert!(meets(&words(first), &words(second)), "{second}");
    }
    let folder = Folder::with("f.sing", "ring r = 0, (u, v), lp; poly f = u2 + v3;");
    folder.write("f.m2", "W = QQ[a, b, Da, Db, WeylAlgebra => {a => Da, b => Db}]; f = a^2 + b^3");
    assert_eq!(folder.json(&["bfunction", "f.sing"])["cached"], false);
    let hit = folder.json(&["bfunction", "f.m2"]);
    assert_eq!((&hit["cached"], &hit["polynomial"]), (&json!(true), &json!(CUSP_B)));
}

#[test]
fn different_questions_do_not_meet() {
    for (first, second) in [
        ("groebner x+dx^2", "groebner x+dx^2 --order lex"),
        ("groebner 2*x+1", "groebner 2*x+1 --field ZZ/7"),
        ("groebner 2*x+1 --field ZZ/5", "groebner 2*x+1 --field ZZ/7"),
        ("groebner a*x+1 --field QQ[a]/(a^2+1)", "groebner a*x+1 --field QQ[a]/(a^2+2)"),
        ("syzygies x dx", "syzygies dx x"),
        ("syzygies x dx", "syzygies 2*x dx"),
        ("reduce x --element dx", "reduce x --element 2*dx"),
        ("reduce x --element x --cofactors", "reduce 2*x --element x --cofactors"),
        ("bfunction x^2 --operator", "bfunction 2*x^2 --operator"),
        ("bfunction x^2+y^3", "bfunction x^2+y^3 --route noro"),
        ("bfunction x^2+y^3", "bfunction x^2+y^3 --no-shortcuts"),
        ("cohomology x*z y*z", "cohomology x*z y*z --no-shortcuts"),
        ("lyubeznik x*z y*z", "lyubeznik x*z y*z --no-shortcuts"),
        ("bfunction x", "bfunction x --module x*dx-1/2"),
        ("annihilator x --power 1", "annihilator x --power 2"),
        ("cohomology x y", "cohomology x y --method walther"),
        ("cohomology x y", "cohomology x y --ambient x"),
        ("cohomology x y --degree 1", "cohomology x y --degree 2"),
    ] {
        assert!(!meets(&words(first), &words(second)), "{second}");
    }
}

#[test]
fn commands_share_their_steps() {
    // No theorem gives its b-function without the annihilator.
    let f = "x^2+y^3+x*y^2";
    for (first, second) in [("annihilator", "bfunction"), ("localize", "cohomology")] {
        let folder = Folder::new();
        folder.json(&[first, f]);
        let run = folder.run(&[second, f, "-v"]).succeeds();
        assert!(run.stderr.contains(&format!("{first} from the cache")), "{run:#?}");
        assert_eq!(run.stdout, folder.run(&[second, f, "--no-cache"]).stdout);
    }
}

#[test]
fn a_proof_replaces_a_probabilistic_entry_and_serves_everyone() {
    let folder = Folder::new();
    let flags = |extra: &[&str]| {
        let answer = folder.json(&[CUSP, extra].concat());
        (answer["proved"] == true, answer["cached"] == true)
    };
    let runs = [flags(&[]), flags(&["--prove"]), flags(&[]), flags(&["--prove"])];
    assert_eq!(runs, [(false, false), (true, false), (true, true), (true, true)]);
    assert_eq!(entries(&folder).iter().map(|e| &e["status"]).collect::<Vec<_>>(), ["proved"]);
}

#[test]
fn the_flag_beats_the_variable_which_beats_the_platform() {
    let folder = Folder::new();
    folder.json(&[CUSP, &["--no-cache"]].concat());
    folder.json(&[CUSP, &["--cache-dir", "elsewhere"]].concat());
    assert!(folder.path("elsewhere").is_dir() && !folder.path("cache").exists());
    assert_eq!(path(&folder.json(&["cache", "path"])), folder.path("cache"));

    let mut command = folder.command(&["cache", "path"]);
    command
        .env("WEYLGB_CACHE_DIR", "")
        .env_remove("XDG_CACHE_HOME")
        .env("HOME", folder.path("home"));
    let default =
        PathBuf::from(String::from_utf8(command.output().unwrap().stdout).unwrap().trim());
    assert!(default.starts_with(folder.path("home")) && default.ends_with("weylgb"));
}

#[test]
fn list_and_show_say_what_an_entry_holds() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["cache", "list"]).succeeds().stdout, "");
    folder.json(&["groebner", "2*u*du+2", "--field", "ZZ/7"]);
    let line = folder.run(&["cache", "list"]).succeeds().stdout;
    let fields: Vec<&str> = line.split_whitespace().collect();
    assert_eq!([fields[1], fields[2], fields[6]], ["groebner", "proved", "u*du+1"]);
    let shown = folder.json(&["cache", "show", fields[0]]);
    assert_eq!(shown["answer"]["modules"], json!([["u*du+1"]]));
    folder.run(&["cache", "show", "nothing"]).fails(2, &["no key begins with nothing"]);
}

#[test]
fn prune_removes_what_was_used_least_recently() {
    let folder = Folder::new();
    let ask = |f| folder.json(&["bfunction", f])["cached"] == true;
    for (f, days) in [("x^2", 40), ("x^3", 30), ("x^4", 20), ("x^5", 10)] {
        ask(f);
        let then = SystemTime::now() - Duration::from_secs(days * 86400);
        File::open(path(&entries(&folder)[0])).unwrap().set_modified(then).unwrap();
    }
    assert!(ask("x^2"));
    assert_eq!(folder.json(&["cache", "prune"])["removed"], 0);
    assert_eq!(folder.json(&["cache", "prune", "--older-than", "25d"])["removed"], 1);
    let room: u64 = entries(&folder)[..2].iter().map(|e| e["bytes"].as_u64().unwrap()).sum();
    assert_eq!(folder.json(&["cache", "prune", "--max-size", &room.to_string()])["removed"], 1);
    assert_eq!(["x^2", "x^3", "x^4", "x^5"].map(ask), [true, false, false, true]);
    folder.run(&["cache", "prune", "--older-than", "30"]).fails(2, &["30d"]);
}

#[test]
fn upkeep_touches_only_our_files() {
    let folder = Folder::new();
    folder.json(CUSP);
    let ours = path(&entries(&folder)[0]);
    let shard = ours.parent().unwrap();
    fs::create_dir_all(folder.path("cache/papers")).unwrap();
    let copy = folder.path("cache/papers").join(ours.file_name().unwrap());
    let theirs = [
        copy,
        folder.path("cache/thesis.wgb"),
        shard.join("notes.proved.wgb"),
        shard.join(".weylgb-notes"),
    ];
    for path in &theirs {
        fs::copy(&ours, path).unwrap();
    }
    assert_eq!(folder.json(&["cache", "verify"]), json!({ "sound": 1, "damaged": [] }));
    assert_eq!(folder.json(&["cache", "clear"])["removed"], 1);
    assert_eq!(folder.json(&["cache", "prune", "--older-than", "0s"])["removed"], 0);
    assert!(!ours.exists() && theirs.iter().all(|path| path.exists()));
}
