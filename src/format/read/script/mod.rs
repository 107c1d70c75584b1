//! What the readers of both dialects compute with, and how it becomes a document.

mod export;
mod grid;
mod minors;
mod ring;

use std::cell::{Cell, RefCell};

pub use export::{Entry, Guess};
pub use grid::Grid;
pub use ring::{Element, Polynomial, Ring};

use super::limits::Budget;
use super::source::{Fault, Source};

/// More would bury the result.
const MAX_WARNINGS: usize = 20;

pub const QUOTIENT_RING: &str = "quotient rings are not supported";

/// The state that reading a script needs in either dialect.
pub struct Reading<'a> {
    pub source: Source<'a>,
    pub budget: Budget,
    warnings: RefCell<Vec<Fault>>,
    clock: Cell<usize>,
}

impl<'a> Reading<'a> {
    pub fn new(file: &'a str, text: &'a str) -> Self {
        let (source, budget) = (Source::new(file, text), Budget::for_text(text));
        Self { source, budget, warnings: RefCell::default(), clock: Cell::new(0) }
    }

    pub fn warn(&self, at: &str, message: impl AsRef<str>) {
        self.note(Fault::new(at, message));
    }

    fn note(&self, warning: Fault) {
        let mut warnings = self.warnings.borrow_mut();
        if warnings.len() < MAX_WARNINGS && !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// A number that is larger at each call. It orders assignments, and tells rings apart.
    pub fn tick(&self) -> usize {
        self.clock.set(self.clock.get() + 1);
        self.clock.get()
    }
}
