//! The front ends, installed by `setup` and loaded in the real systems. The claims about each call
//! are in `scripts/`, in the systems' own languages.

use std::fs::{self, File};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use crate::systems::{MACAULAY2, SINGULAR, System};

const BINARY: &str = env!("CARGO_BIN_EXE_weylgb");

struct FrontEnd {
    system: System,
    name: &'static str,
    /// As for a user who types, so with the start-up files.
    flags: &'static [&'static str],
    /// The file that states the protocol, below the home folder.
    file: &'static str,
    /// A call that takes far longer than any test.
    endless: &'static str,
}

const PACKAGE: FrontEnd = FrontEnd {
    system: MACAULAY2,
    name: "macaulay2",
    flags: &[
        "--silent",
        "--no-readline",
        "--no-prompts",
        "--no-debug",
        "--no-tty",
        "--print-width",
        "0",
    ],
    file: if cfg!(target_os = "macos") {
        "Library/Application Support/Macaulay2/code/WeylGB/hand-off.m2"
    } else {
        ".Macaulay2/code/WeylGB/hand-off.m2"
    },
    endless: "needsPackage \"WeylGB\"; QQ[x,y];\n\
              weylBFunction(x^11+y^12+x*y^11+x^5*y^6, TimeLimit => 30, ThreadCount => 1)\n",
};

const LIBRARY: FrontEnd = FrontEnd {
    system: SINGULAR,
    name: "singular",
    flags: &["-q", "--no-tty"],
    file: ".local/share/weylgb/weylgb.lib",
    endless: "LIB \"weylgb.lib\"; ring r = 0,(x,y),dp;\n\
              weylBfct(x11+y12+xy11+x5y6, \"timeLimit\", 30, \"threads\", 1); quit;\n",
};

/// A user whose home, temporary folder and binary have paths that a shell would take apart.
struct User<'a> {
    front_end: &'a FrontEnd,
    folder: tempfile::TempDir,
}

impl<'a> User<'a> {
    fn of(front_end: &'a FrontEnd) -> Self {
        let user = Self { front_end, folder: tempfile::tempdir().unwrap() };
        fs::create_dir_all(user.temporary()).unwrap();
        let wrapper = format!("#!/bin/sh\n: >started\nexec '{BINARY}' \"$@\"\n");
        fs::write(user.path("weylgb"), wrapper).unwrap();
        fs::set_permissions(user.path("weylgb"), fs::Permissions::from_mode(0o755)).unwrap();
        assert!(
            user.command(BINARY).args(["setup", front_end.name]).output().unwrap().status.success()
        );
        user
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join("it's my $(home)").join(name)
    }

    fn temporary(&self) -> PathBuf {
        self.path("tmp")
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.temporary().parent().unwrap()).env("HOME", self.path(""));
        command.env("TMPDIR", self.temporary()).env("WEYLGB", self.path("weylgb"));
        command.env("WEYLGB_CACHE_DIR", self.path("cache"));
        command
    }

    fn start(&self, script: &str, configure: impl FnOnce(&mut Command)) -> Option<Child> {
        fs::write(self.path("typed"), script).unwrap();
        let (system, log) = (&self.front_end.system, File::create(self.path("log")).unwrap());
        let mut command = self.command(system.program);
        command.args(self.front_end.flags).stdin(File::open(self.path("typed")).unwrap());
        configure(command.stdout(log.try_clone().unwrap()).stderr(log).process_group(0));
        system.found(command.spawn())
    }

    /// All that the system printed. No temporary file may outlive it.
    fn finish(&self, mut system: Child) -> String {
        system.wait().unwrap();
        let log = String::from_utf8_lossy(&fs::read(self.path("log")).unwrap()).into_owned();
        assert_eq!(self.temporary_files(), [] as [PathBuf; 0], "{log}");
        log
    }

    fn run(&self, script: &str) -> Option<String> {
        Some(self.finish(self.start(script, |_| ())?))
    }

    fn temporary_files(&self) -> Vec<PathBuf> {
        let (mut folders, mut files) = (vec![self.temporary()], Vec::new());
        while let Some(folder) = folders.pop() {
            for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                if path.is_dir() { folders.push(path) } else { files.push(path) }
            }
        }
        files
    }

    fn start_endless_call(&self) -> Option<Child> {
        let system = self.start(self.front_end.endless, |_| ())?;
        wait_until(|| self.path("started").exists());
        // Long enough for the binary to be at work.
        std::thread::sleep(Duration::from_secs(1));
        Some(system)
    }
}

fn wait_until(holds: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(100);
    while !holds() {
        assert!(Instant::now() < deadline, "waited in vain");
        std::thread::sleep(Duration::from_millis(50));
    }
}

fn assert_claims_hold(log: &str, at_least: usize) {
    let is_bad = |line: &&str| line.starts_with("FAILED") || line.contains("error");
    assert_eq!(log.lines().filter(is_bad).collect::<Vec<_>>(), [] as [&str; 0], "{log}");
    assert!(log.lines().filter(|line| line.starts_with("ok ")).count() >= at_least, "{log}");
    assert!(log.lines().any(|line| line == "done"), "{log}");
}

/// Each call in `script` has a comment, and the errors in turn hold the words of those comments.
fn assert_errors(front_end: &FrontEnd, script: &str, comment: &str, is_error: fn(&&str) -> bool) {
    let user = User::of(front_end);
    let Some(log) = user.run(script) else { return };
    let expected: Vec<_> =
        script.lines().filter_map(|line| Some(line.split_once(comment)?.1)).collect();
    let errors: Vec<_> = log.lines().filter(is_error).collect();
    assert_eq!(errors.len(), expected.len(), "{log}");
    for (error, words) in errors.iter().zip(expected) {
        assert!(error.contains(words), "{error} lacks: {words}");
    }
    assert!(!user.path("planted").exists());
}

#[test]
fn each_call_of_the_package_agrees_with_the_one_it_replaces() {
    let user = User::of(&PACKAGE);
    fs::write(user.path("calls.m2"), include_str!("scripts/calls.m2")).unwrap();
    user.run("load \"calls.m2\"\n").inspect(|log| assert_claims_hold(log, 44));
}

#[test]
fn each_call_of_the_library_agrees_with_the_one_it_replaces() {
    User::of(&LIBRARY)
        .run(include_str!("scripts/calls.sing"))
        .inspect(|log| assert_claims_hold(log, 40));
}

#[test]
fn bad_input_is_an_error_of_macaulay2_that_names_the_cause() {
    assert_errors(&PACKAGE, include_str!("scripts/errors.m2"), " -- ", |line| {
        line.contains(" error: ")
    });
}

#[test]
fn bad_input_is_an_error_of_singular_that_names_the_cause() {
    let is_error = |line: &&str| line.contains("? weylgb: ") || line.contains("? OVERFLOW");
    assert_errors(&LIBRARY, include_str!("scripts/errors.sing"), "; // ", is_error);
}

#[test]
fn the_package_passes_check() {
    let user = User::of(&PACKAGE);
    let script = "needsPackage \"WeylGB\";\n(check \"WeylGB\"; print(\"tests: \" | toString(#tests \"WeylGB\")))\n";
    // `check` does not quote the paths in its own commands.
    let plain = tempfile::tempdir().unwrap();
    user.command(BINARY).args(["setup", "macaulay2"]).env("HOME", plain.path()).output().unwrap();
    let move_home = |command: &mut Command| {
        command.env("HOME", plain.path()).env("TMPDIR", plain.path());
    };
    let Some(system) = user.start(script, move_home) else { return };
    let log = user.finish(system);
    assert!(log.contains("\ntests: 2") && !log.contains("error"), "{log}");
}

#[test]
fn the_examples_of_the_library_run() {
    let library = include_str!("../../formats/singular/weylgb.lib");
    let names =
        library.lines().filter_map(|line| Some(line.strip_prefix("proc ")?.split_once('(')?.0));
    let examples: String = names.map(|name| format!("example {name};\n")).collect();
    let Some(log) = User::of(&LIBRARY).run(&format!("LIB \"weylgb.lib\";\n{examples}quit;\n"))
    else {
        return;
    };
    assert_eq!(log.matches("EXAMPLE:").count(), 9, "{log}");
    assert!(log.contains("_[3]=-7/6") && !log.contains("   ? "), "{log}");
}

#[test]
fn a_front_end_and_a_binary_that_do_not_fit_say_so() {
    for front_end in [&PACKAGE, &LIBRARY] {
        let user = User::of(front_end);
        let text = fs::read_to_string(user.path(front_end.file)).unwrap();
        fs::write(user.path(front_end.file), text.replace("protocol = \"1\"", "protocol = \"0\""))
            .unwrap();
        let Some(log) = user.run(front_end.endless) else { continue };
        let remedy = format!("run `weylgb setup {}`", front_end.name);
        assert!(log.contains("speaks protocol 0") && log.contains(&remedy), "{log}");

        fs::write(user.path("weylgb"), "#!/bin/sh\necho 1\n").unwrap();
        let log = user.run(front_end.endless).unwrap();
        assert!(log.contains("gave no answer") && log.contains(&remedy), "{log}");
    }
}

#[test]
fn ctrl_c_stops_the_binary_whose_files_are_private() {
    for front_end in [&PACKAGE, &LIBRARY] {
        let user = User::of(front_end);
        let Some(system) = user.start_endless_call() else { continue };
        let folder = user.temporary_files()[0].parent().unwrap().metadata().unwrap();
        assert_eq!(folder.permissions().mode() & 0o777, 0o700);
        let signal = format!("kill -s INT -- -{}", system.id());
        assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
        let log = user.finish(system);
        assert!(log.contains("weylgb: interrupted"), "{log}");
    }
}

#[test]
fn the_binary_ends_when_its_system_is_killed() {
    let user = User::of(&LIBRARY);
    let Some(mut system) = user.start_endless_call() else { return };
    system.kill().unwrap();
    system.wait().unwrap();
    let messages = user.temporary_files()[0].with_file_name("messages");
    wait_until(|| fs::read_to_string(&messages).unwrap().ends_with('\n'));
    assert_eq!(fs::read_to_string(&messages).unwrap(), "error: interrupted\n");
}

#[test]
fn the_first_example_of_each_manual_prints_the_roots() {
    for (front_end, page, root) in [
        (&PACKAGE, include_str!("../../docs/macaulay2.md"), "(20s + 9)"),
        (&LIBRARY, include_str!("../../docs/singular.md"), "=-9/20"),
    ] {
        let (_, example) = page.split("```").nth(1).unwrap().split_once('\n').unwrap();
        let Some(log) = User::of(front_end).run(example) else { continue };
        assert!(log.contains(root), "{log}");
    }
}
