//! The useful part of an F4 run, kept so that other primes need only its arithmetic.
//!
//! A replay skips the rows that reduced to zero, so it proves nothing about them. Its result is
//! an image of the same rational computation as the run that it copies, right or wrong.

use std::sync::Arc;

use super::detour;
use super::linear::{self, Outcome, Task};
use super::recipe::Coefficients;
use super::symbolic::Pattern;
use crate::algebra::{Operator, Space};
use crate::field::Field;
use crate::{Context, Error, Result, parallel};

/// Past this many terms, the derivatives that were kept for reuse are freed.
const DERIVED_TERMS: usize = 1 << 23;

/// One matrix, cut down to its useful rows and pivots.
pub struct Step {
    task: Task,
    pattern: Pattern,
    /// The columns of each resulting row, and the element that it became.
    results: Vec<(Arc<[u32]>, u32)>,
}

impl Step {
    pub fn new<E>(task: Task, mut pattern: Pattern, outcome: &Outcome<E>) -> Self {
        pattern.rows = outcome.useful_rows.iter().map(|&row| pattern.rows[row].clone()).collect();
        pattern.pivots.retain(|pivot| outcome.useful_pivots[pivot.lead()]);
        pattern.pivots.shrink_to_fit();
        Self {
            task,
            pattern,
            results: outcome.rows.iter().map(|row| (row.columns.clone(), 0)).collect(),
        }
    }

    pub fn name_result(&mut self, index: usize, element: u32) {
        self.results[index].1 = element;
    }
}

/// A Gröbner basis computation without its coefficients.
#[derive(Default)]
pub struct Trace {
    /// The monomials of the generators, which are the first elements.
    inputs: Vec<Vec<u32>>,
    /// The steps of one round do not depend on each other.
    rounds: Vec<Vec<Step>>,
    /// The elements of the basis, with their monomials.
    outputs: Vec<(u32, Vec<u32>)>,
    /// Whether all this is of the homogenized generators.
    is_detour: bool,
}

fn mismatch() -> Error {
    Error::inconsistent("a replay met other terms than the run that it copies")
}

impl Trace {
    /// Keeps only the steps that lead to an output.
    pub(super) fn new<F: Field>(
        inputs: &[Operator<F>],
        mut rounds: Vec<Vec<Step>>,
        outputs: Vec<(u32, Vec<u32>)>,
    ) -> Self {
        let mut needed: rustc_hash::FxHashSet<u32> =
            outputs.iter().map(|&(element, _)| element).collect();
        for round in rounds.iter_mut().rev() {
            round.retain(|step| step.results.iter().any(|(_, element)| needed.contains(element)));
            let rows = round.iter().flat_map(|step| step.pattern.all_rows());
            needed.extend(rows.map(|row| row.recipe.element));
        }
        Self {
            inputs: inputs.iter().map(|input| input.monomials().to_vec()).collect(),
            rounds,
            outputs,
            is_detour: false,
        }
    }

    pub(super) fn by_detour(self) -> Self {
        Self { is_detour: true, ..self }
    }

    /// Repeats the computation on generators with the same monomials. Fails as inconsistent if a
    /// term appears or vanishes that did not when the trace was made.
    pub fn replay<F: Field>(
        &self,
        space: &Space<F>,
        generators: &[Operator<F>],
        context: &Context,
    ) -> Result<Vec<Operator<F>>> {
        if !self.is_detour {
            return self.repeat(space, generators, context);
        }
        let (homogeneous, forms) = detour::homogenized(space, generators)?;
        detour::dehomogenized(space, &self.repeat(&homogeneous, &forms, context)?, context)
    }

    fn repeat<F: Field>(
        &self,
        space: &Space<F>,
        generators: &[Operator<F>],
        context: &Context,
    ) -> Result<Vec<Operator<F>>> {
        if !generators.iter().map(Operator::monomials).eq(&self.inputs) {
            return Err(mismatch());
        }
        let mut coefficients = Coefficients::new(space.field());
        (0..)
            .zip(generators)
            .for_each(|(element, g)| coefficients.set(element, g.coefficients().into()));
        for round in &self.rounds {
            let outcomes = parallel::try_map(round, |step| {
                linear::solve(step.task, &step.pattern, &coefficients, context)
            })?;
            for (step, outcome) in round.iter().zip(outcomes) {
                if !outcome
                    .rows
                    .iter()
                    .map(|row| &row.columns)
                    .eq(step.results.iter().map(|(columns, _)| columns))
                {
                    return Err(mismatch());
                }
                for (row, &(_, element)) in outcome.rows.into_iter().zip(&step.results) {
                    coefficients.set(element, row.coefficients);
                }
            }
            if coefficients.derived_terms() > DERIVED_TERMS {
                coefficients.forget_derived();
            }
        }
        let operator = |(element, monomials): &(u32, Vec<u32>)| {
            let coefficients = coefficients.get(&super::recipe::Recipe::of(*element)).to_vec();
            Operator::from_sorted(space, coefficients, monomials.clone())
        };
        Ok(self.outputs.iter().map(operator).collect())
    }
}
