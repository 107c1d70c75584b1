//! The command line, which `docs/command.md` describes.
//!
//! A command in [`commands`] turns its arguments into a report. [`supervisor`] runs it under the
//! limits, and [`output`] delivers the report.

mod arguments;
mod commands;
mod companion;
mod console;
mod input;
mod output;
mod source;
mod supervisor;

use std::process::ExitCode;
use std::sync::Arc;

use crate::{Context, ErrorKind, Result};
use arguments::{Arguments, Command};
use console::Console;
use output::Destination;

/// What a command needs besides its arguments.
struct Job {
    context: Context,
    warn: Box<dyn Fn(&str) + Send + Sync>,
}

/// Runs the command that the arguments of this process name.
pub fn main() -> ExitCode {
    let arguments = match Arguments::from_words(std::env::args_os()) {
        Ok(arguments) => arguments,
        Err(usage) => usage.exit(),
    };
    let console = Arc::new(Console::new(arguments.settings.quiet, arguments.settings.verbose));
    let Err(error) = run(arguments, &console) else { return ExitCode::SUCCESS };
    console.fail(&error);
    ExitCode::from(match error.kind() {
        ErrorKind::Io | ErrorKind::Inconsistent => 1,
        ErrorKind::Input => 2,
        ErrorKind::Limit => 3,
        ErrorKind::Interrupted => 130,
    })
}

fn run(Arguments { command, settings }: Arguments, console: &Arc<Console>) -> Result<()> {
    let destination = match &command {
        Command::Compute(computation) => {
            let path = settings.output.as_deref();
            Destination::new(path, settings.to)?.apart_from(computation.input().file()?)?
        }
        Command::Convert(convert) => {
            Destination::new(convert.output.as_deref().or(settings.output.as_deref()), settings.to)?
        }
    };
    let (shared, context) = (console.clone(), console.listening_to(settings.context()));
    let job = Job { context: context.clone(), warn: Box::new(move |line| shared.warn(line)) };
    let shared = console.clone();
    let work = move || {
        let report = match &command {
            Command::Compute(computation) => computation.run(&job)?,
            Command::Convert(convert) => convert.run(&job)?,
        };
        let bytes = destination.format(&report, &job)?;
        shared.end_progress();
        destination.deliver(&bytes, &job.context)?;
        // The process ends here, which is faster than freeing each coefficient.
        std::mem::forget(report);
        Ok(())
    };
    supervisor::supervise(&context, work, || console.refresh())
}
