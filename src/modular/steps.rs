//! Computations that are made of several problems.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Bundle, Problem, solve};
use crate::field::Field;
use crate::{Answer, Context, Result};

/// Solves problems, from any thread, and keeps track of how far their answers can be trusted.
pub(crate) struct Steps {
    proved: AtomicBool,
    cached: AtomicBool,
}

impl Steps {
    /// What `work` returns: proved if all its steps were, and cached if all were.
    pub fn answer<T: Send>(
        context: &Context,
        work: impl FnOnce(&Self) -> Result<T> + Send,
    ) -> Result<Answer<T>> {
        let steps = Self { proved: true.into(), cached: true.into() };
        let value = context.install(|| work(&steps))?;
        Ok(Answer { value, proved: steps.proved.into_inner(), cached: steps.cached.into_inner() })
    }

    pub fn take<T>(&self, answer: Answer<T>) -> T {
        self.proved.fetch_and(answer.proved, Relaxed);
        self.cached.fetch_and(answer.cached, Relaxed);
        answer.value
    }

    pub fn solve<F: Field>(
        &self,
        problem: &impl Problem,
        input: &Bundle<F>,
        context: &Context,
    ) -> Result<Bundle<F>> {
        Ok(self.take(solve(problem, input, context)?))
    }
}
