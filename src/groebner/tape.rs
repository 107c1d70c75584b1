//! What one run of an algorithm asked of its engine, in order.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::detour::Itinerary;
use crate::{Error, Result};

#[derive(Default)]
pub(crate) struct Tape(pub(super) Vec<Request>);

pub(super) enum Request {
    Basis(Itinerary),
    /// If it was finished, its own requests follow.
    Attempt {
        is_finished: bool,
    },
}

/// A place on a tape.
pub(super) struct Playback<'a>(&'a Tape, AtomicUsize);

impl<'a> Playback<'a> {
    pub fn of(tape: &'a Tape) -> Self {
        Self(tape, AtomicUsize::new(0))
    }

    fn next(&self) -> Option<&'a Request> {
        self.0.0.get(self.1.fetch_add(1, Relaxed))
    }

    pub fn basis(&self) -> Result<&'a Itinerary> {
        match self.next() {
            Some(Request::Basis(itinerary)) => Ok(itinerary),
            _ => Err(astray()),
        }
    }

    pub fn finishes_attempt(&self) -> Result<bool> {
        match self.next() {
            Some(Request::Attempt { is_finished }) => Ok(*is_finished),
            _ => Err(astray()),
        }
    }
}

fn astray() -> Error {
    Error::inconsistent("a replay strays from the run that it copies")
}
