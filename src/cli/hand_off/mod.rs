//! What the front ends in Macaulay2 and Singular run: `weylgb hand-off PROTOCOL SYSTEM TASK`.
//!
//! The [`request`] comes on standard input, and the [`reply`] goes to standard output. Both are
//! described in `formats/hand-off.md`. This is no part of the command that users see, and it may
//! change with [`PROTOCOL`].

mod reply;
mod request;
mod tasks;

use std::ffi::OsString;
use std::io;
use std::sync::Arc;

use clap::Parser;

use super::arguments::Settings;
use super::console::Console;
use super::output::Destination;
use super::setup::System;
use super::supervisor::supervise;
use crate::format::any_field::with_field;
use crate::{Context, Error, ErrorKind, Result};
use request::Request;
use tasks::Task;

/// The first argument of a hand-off.
pub(super) const WORD: &str = "hand-off";

/// Both front ends state this number too.
const PROTOCOL: &str = "1";

#[derive(Parser)]
#[command(no_binary_name = true)]
struct HandOff {
    system: System,
    task: Task,
    #[command(flatten)]
    settings: Settings,
}

/// `words` are the arguments after [`WORD`].
pub(super) fn run(words: &[OsString], console: &Arc<Console>) -> Result<()> {
    // A front end may still be writing, and must not meet a closed pipe in place of our message.
    let text = io::read_to_string(io::stdin());
    let text = text.map_err(|cause| Error::new(ErrorKind::Io, format!("no request: {cause}")))?;
    let HandOff { system, task, settings } = parse(words)?;
    let context = super::with_cache(settings.context(), &settings, console);
    #[cfg(unix)]
    end_with_parent(context.clone());
    let shared = context.clone();
    let work = move || {
        let request = Request::parse(&text)?;
        let reply = with_field!(request.field()?, field => {
            task.run(&request.problem(field)?, &shared)?.write(system)
        });
        Destination::new(None, None)?.deliver(reply.as_bytes(), &shared)
    };
    supervise(&context, work, || ())
}

fn parse(words: &[OsString]) -> Result<HandOff> {
    let protocol = words.first().map(|word| word.to_string_lossy()).unwrap_or_default();
    if protocol != PROTOCOL {
        let (version, system) = (env!("CARGO_PKG_VERSION"), words.get(1).cloned());
        return Err(Error::input(format!(
            "the front end speaks protocol {protocol}, but weylgb {version} speaks protocol \
             {PROTOCOL}: run `weylgb setup {}`, and load the front end again",
            system.unwrap_or_default().display()
        )));
    }
    HandOff::try_parse_from(&words[1..]).map_err(|usage| {
        let message = usage.to_string();
        Error::input(message.lines().next().unwrap_or_default().trim_start_matches("error: "))
    })
}

/// Nobody can read the reply once the system has been killed.
#[cfg(unix)]
fn end_with_parent(context: Context) {
    use std::os::unix::process::parent_id;
    let parent = parent_id();
    let watch = move || {
        while parent_id() == parent {
            std::thread::sleep(std::time::Duration::from_millis(200));
        }
        context.cancel();
    };
    // Without the thread the work is only not cut short.
    std::thread::Builder::new().spawn(watch).ok();
}
