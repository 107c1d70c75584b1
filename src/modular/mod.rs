//! Running an algorithm over the rationals by way of prime fields.
//!
//! An algorithm is written once, as a [`Problem`] generic over the field. [`solve`] runs it
//! directly over most fields. Over ℚ it runs it modulo primes and lifts only the final answer.

mod bases;
mod bundle;
mod lift;
mod primes;
mod race;
mod reconstruct;
mod steps;

pub use bases::{groebner, reduce};
pub(crate) use bundle::Bundle;
pub(crate) use steps::Steps;

use crate::field::{Field, Rationals, generalize, specialize};
use crate::groebner::Engine;
use crate::{Answer, Context, Result};

/// An algorithm whose answer is canonical: its image modulo all but finitely many primes is the
/// answer for the image of the input.
pub(crate) trait Problem: Sync {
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
    context.install(|| match specialize::<Bundle<Rationals>>(input) {
        Some(input) if !context.wants_proof() => {
            let lifted = lift::lift(problem, input, primes::random(input), context)?;
            Ok(Answer { value: generalize(lifted), proved: false, cached: false })
        }
        _ => problem.run(0, input, &Engine::plain(context)).map(Answer::proved),
    })
}
