//! Standard error: progress, warnings and the final error.

use std::io::{IsTerminal, Write, stderr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::{Context, Error};

/// Work that ends sooner than this shows no progress line.
const FIRST_DRAWN: Duration = Duration::from_millis(500);
const REDRAWN: Duration = Duration::from_millis(100);

/// Returns to the start of the line, and erases it.
const ERASE: &str = "\r\x1b[K";

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Hidden,
    /// One line that is drawn again and again.
    Live,
    /// A line for each step.
    Logged,
}

pub(super) struct Console {
    start: Instant,
    state: Mutex<State>,
}

struct State {
    progress: Progress,
    step: String,
    /// When the line that is on the screen was drawn.
    drawn: Option<Instant>,
}

impl Console {
    pub fn new(quiet: bool, verbose: bool) -> Self {
        let can_redraw = stderr().is_terminal() && std::env::var("TERM").as_deref() != Ok("dumb");
        let progress = match (verbose, can_redraw && !quiet) {
            (true, _) => Progress::Logged,
            (false, true) => Progress::Live,
            (false, false) => Progress::Hidden,
        };
        let state = State { progress, step: "reading".into(), drawn: None };
        Self { start: Instant::now(), state: Mutex::new(state) }
    }

    /// The context, with its progress shown here.
    pub fn listening_to(self: &Arc<Self>, context: Context) -> Context {
        if self.state().progress == Progress::Hidden {
            return context;
        }
        let console = self.clone();
        context.with_progress(move |step| {
            let mut state = console.state();
            let seconds = console.start.elapsed().as_secs_f64();
            match state.progress {
                Progress::Logged => print(&format!("[{seconds:.3} s] {step}\n")),
                _ => state.step = step.into(),
            }
        })
    }

    /// Draws the live line if that is due.
    pub fn refresh(&self) {
        let (mut state, elapsed) = (self.state(), self.start.elapsed());
        let is_due = state.drawn.map_or(elapsed > FIRST_DRAWN, |drawn| drawn.elapsed() > REDRAWN);
        if state.progress == Progress::Live && is_due {
            // A line that wraps could not be erased.
            let width = terminal_size::terminal_size_of(stderr()).map_or(80, |(width, _)| width.0);
            let line = format!("[{:.1} s] {}", elapsed.as_secs_f64(), state.step);
            let line: String = line.chars().take(width.saturating_sub(1).into()).collect();
            print(&format!("{ERASE}{line}"));
            state.drawn = Some(Instant::now());
        }
    }

    /// Makes room for a line of results on the same terminal.
    pub fn erase(&self) {
        self.state().erase();
    }

    pub fn end_progress(&self) {
        let mut state = self.state();
        state.progress = Progress::Hidden;
        state.erase();
    }

    pub fn warn(&self, message: &str) {
        let mut state = self.state();
        state.erase();
        print(&format!("warning: {message}\n"));
    }

    pub fn fail(&self, error: &Error) {
        self.end_progress();
        print(&format!("error: {error}\n"));
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn erase(&mut self) {
        if self.drawn.take().is_some() {
            print(ERASE);
        }
    }
}

/// A closed standard error must not cost the user the result.
fn print(text: &str) {
    stderr().write_all(text.as_bytes()).ok();
}
