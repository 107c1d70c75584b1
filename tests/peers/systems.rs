//! Runs a script in Macaulay2 or Singular.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

pub struct System {
    pub program: &'static str,
    flags: &'static [&'static str],
}

pub const MACAULAY2: System = System { program: "M2", flags: &["--script"] };
pub const SINGULAR: System = System { program: "Singular", flags: &["-q", "--no-rc"] };

impl System {
    /// What the script printed: standard output, then standard error. If the system is not
    /// installed this gives a notice and `None`, unless the variable `CI` is set.
    pub fn run(&self, script: &str) -> Option<String> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("script"), script).unwrap();
        let mut command = Command::new(self.program);
        command.args(self.flags).arg("script").current_dir(&folder).stdin(Stdio::null());
        let output = self.found(command.output())?;
        Some(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
    }

    /// What came of starting the system, with a missing one treated as by [`Self::run`].
    pub fn found<T>(&self, started: std::io::Result<T>) -> Option<T> {
        match started {
            Ok(started) => Some(started),
            Err(cause)
                if cause.kind() == ErrorKind::NotFound && std::env::var_os("CI").is_none() =>
            {
                // Unlike `eprintln!`, this is not swallowed by the test harness.
                writeln!(std::io::stderr(), "skipped: {} is not installed", self.program).ok();
                None
            }
            Err(cause) => panic!("cannot run {}: {cause}", self.program),
        }
    }
}
