//! Running an algorithm in characteristic 0 by way of prime fields.
//!
//! An algorithm is written once, as a [`Problem`] generic over the field. [`solve`] runs it
//! directly over most fields. Over ℚ, number fields and rational functions it runs it modulo
//! primes and lifts only the final answer.

mod algebraic;
mod bases;
mod bundle;
mod interpolate;
mod lift;
mod parameters;
mod primes;
mod race;
mod rationals;
mod reconstruct;
mod remember;
mod resume;
mod sampling;
mod steps;

pub(crate) use bases::Basis;
pub use bases::{groebner, reduce};
pub(crate) use bundle::Bundle;
use lift::lifted;
use remember::{Keep, remembered};
use resume::Resumable;
pub(crate) use steps::Steps;

use crate::field::Field;
use crate::groebner::Engine;
use crate::memo::Topic;
use crate::{Answer, Context, Result};

/// An algorithm whose answer is canonical: its image modulo all but finitely many primes is the
/// answer for the image of the input.
pub(crate) trait Problem: Sync {
    /// What the cache files the answer under.
    fn topic(&self) -> Topic;

    /// How many routes lead to the answer. Modulo the first prime they race.
    fn routes(&self) -> usize {
        1
    }

    fn run<K: Field>(&self, route: usize, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>>;
}

/// The answer to a problem: proved, unless it was lifted from prime fields.
pub(crate) fn solve<F: Field>(
    problem: &impl Problem,
    input: &Bundle<F>,
    context: &Context,
) -> Result<Answer<Bundle<F>>> {
    solve_and_keep(problem, input, Keep::Always, context)
}

fn solve_and_keep<F: Field>(
    problem: &impl Problem,
    input: &Bundle<F>,
    keep: Keep,
    context: &Context,
) -> Result<Answer<Bundle<F>>> {
    remembered(problem.topic(), input, keep, context, |slot| {
        let lift = || lifted(&Resumable::new(problem, slot), input, context);
        context.install(|| match (!context.wants_proof()).then(lift) {
            Some(Some(lifted)) => Ok(Answer { value: lifted?, proved: false, cached: false }),
            _ => problem.run(0, input, &Engine::plain(context)).map(Answer::proved),
        })
    })
}
