//! Limits and Ctrl-C stop work that would otherwise never end, in every phase.

use std::process::Child;

use crate::corpus::{pose, problems};
use crate::support::{Folder, Run};

/// Prints far more than a pipe holds.
pub const LONG_OUTPUT: [&str; 4] = ["reduce", "dx", "--element", "(x+2)^1000"];

/// Starts a problem that no program has finished.
fn start_open_problem(folder: &Folder, flags: &[&str]) -> Child {
    let problem = problems("groebner").into_iter().find(|p| p["name"] == "gkz-plane7").unwrap();
    folder.command(flags).args(pose("groebner", &problem)).spawn().unwrap()
}

fn finish(child: Child) -> Run {
    child.wait_with_output().unwrap().into()
}

#[test]
fn the_time_limit_stops_a_computation_and_keeps_the_old_output() {
    let folder = Folder::with("old.m2", "old");
    let child = start_open_problem(&folder, &["--time-limit", "0.2", "-o", "old.m2"]);
    finish(child).fails(3, &["time limit"]);
    assert_eq!(folder.read("old.m2"), b"old");
}

#[test]
fn the_memory_limit_stops_a_computation() {
    let folder = Folder::new();
    let child = start_open_problem(&folder, &["--memory-limit", "20M", "--time-limit", "120"]);
    finish(child).fails(3, &["memory limit"]);
}

#[test]
fn the_time_limit_holds_while_input_is_awaited() {
    let folder = Folder::new();
    let mut child = folder.command(&["groebner", "-", "--time-limit", "0.1"]).spawn().unwrap();
    let _open = child.stdin.take();
    finish(child).fails(3, &["time limit"]);
}

#[test]
fn the_time_limit_holds_while_nobody_reads_the_output() {
    let folder = Folder::new();
    let mut child = folder.command(&LONG_OUTPUT).args(["--time-limit", "2"]).spawn().unwrap();
    let _unread = child.stdout.take();
    finish(child).fails(3, &["time limit"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_status_130() {
    use std::io::Read;
    let folder = Folder::new();
    let mut child = start_open_problem(&folder, &["-v", "--time-limit", "120"]);
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    finish(child).fails(130, &["interrupted"]);
}

#[test]
fn limits_that_make_no_sense_are_refused() {
    for [flag, value] in [["--time-limit", "-1"], ["--memory-limit", "4X"], ["--threads", "0"]] {
        Folder::new().run(&["bfunction", "x", flag, value]).fails(2, &[flag]);
    }
}
