//! The linear algebra of one F4 matrix over ℚ, in exact integer arithmetic.
//!
//! Pivots are not monic. Where the lead of one does not divide the entry that it must cancel, the
//! row is scaled by the least factor that helps. That is rare, so the inner loop has no gcd.

mod accumulator;

use std::sync::OnceLock;

use dashu_int::IBig;
use rayon::prelude::*;

use super::linear::{Outcome, Task};
use super::recipe::Coefficients;
use super::symbolic::{Pattern, RowPattern};
use crate::field::Integers;
use crate::groebner::kernel::Row;
use crate::{Context, Result};
use accumulator::{Accumulator, Measured};

/// With fewer columns, one sweep is too short to hand to another thread.
const PARALLEL_COLUMNS: usize = 256;

/// The limits are checked after this many pivots.
const PIVOTS_PER_CHECK: usize = 64;

/// The remainder of a row: integers with ascending columns, over one positive denominator.
pub struct Fractions {
    pub columns: Vec<u32>,
    pub numerators: Vec<IBig>,
    pub denominator: IBig,
}

impl Fractions {
    fn into_primitive(mut self) -> Row<IBig> {
        Integers.make_primitive(&mut self.numerators);
        Row { columns: self.columns.into(), coefficients: self.numerators.into() }
    }
}

/// As [`linear::solve`](super::linear::solve), but each resulting row is primitive, not monic.
pub fn solve(
    task: Task,
    pattern: &Pattern,
    coefficients: &Coefficients<Integers>,
    context: &Context,
) -> Result<Outcome<IBig>> {
    let mut reduction = Reduction::new(pattern, coefficients, context);
    let rows = reduction.each_row(task == Task::ReduceTails, Fractions::into_primitive)?;
    let (useful_rows, rows) = match task {
        Task::Echelon => reduction.echelon(rows)?,
        Task::Reduce | Task::ReduceTails => ((0..rows.len()).collect(), rows),
    };
    let useful_pivots = reduction.pivots.iter().map(|pivot| pivot.get().is_some()).collect();
    Ok(Outcome { rows, useful_rows, useful_pivots })
}

/// The remainder of each row, and not only a multiple of it.
pub fn remainders(
    pattern: &Pattern,
    coefficients: &Coefficients<Integers>,
    context: &Context,
) -> Result<Vec<Fractions>> {
    Reduction::new(pattern, coefficients, context).each_row(false, |fractions| fractions)
}

struct Reduction<'a> {
    pattern: &'a Pattern,
    coefficients: &'a Coefficients<Integers>,
    /// The pattern's pivots, by column.
    given: Vec<Option<&'a RowPattern>>,
    /// By column. A pivot gets its coefficients when a row first needs it.
    pivots: Vec<OnceLock<Measured>>,
    context: &'a Context,
}

impl<'a> Reduction<'a> {
    fn new(
        pattern: &'a Pattern,
        coefficients: &'a Coefficients<Integers>,
        context: &'a Context,
    ) -> Self {
        let pivots = (0..pattern.columns).map(|_| OnceLock::new()).collect();
        Self { pattern, coefficients, given: pattern.by_column(&pattern.pivots), pivots, context }
    }

    fn fill(&self, row: &RowPattern) -> Measured {
        Measured::new(Row {
            columns: row.columns.clone(),
            coefficients: self.coefficients.get(&row.recipe),
        })
    }

    fn pivot(&self, column: usize) -> Option<&Measured> {
        match self.given[column] {
            Some(row) => Some(self.pivots[column].get_or_init(|| self.fill(row))),
            None => self.pivots[column].get(),
        }
    }

    fn each_row<T: Send>(
        &self,
        keeps_lead: bool,
        finish: impl Fn(Fractions) -> T + Sync,
    ) -> Result<Vec<T>> {
        let columns = self.pivots.len();
        let rows = self.pattern.rows.par_iter().with_min_len(if columns < PARALLEL_COLUMNS {
            usize::MAX
        } else {
            1
        });
        let reduce = |accumulator: &mut Accumulator, row| {
            self.remainder(&self.fill(row), keeps_lead, accumulator).map(&finish)
        };
        rows.map_init(|| Accumulator::new(columns), reduce).collect()
    }

    /// For a nonzero row. The accumulator is zero before, and after a success.
    fn remainder(
        &self,
        row: &Measured,
        keeps_lead: bool,
        accumulator: &mut Accumulator,
    ) -> Result<Fractions> {
        accumulator.add(&IBig::ONE, row, 0);
        let mut start = row.row.columns[0] as usize + usize::from(keeps_lead);
        let (mut denominator, mut steps) = (IBig::ONE, 0);
        while let Some(column) = accumulator.next_column(start) {
            start = column + 1;
            if self.given[column].is_none() && self.pivots[column].get().is_none() {
                continue;
            }
            let value = accumulator.take(column);
            let Some(pivot) = (!value.is_zero()).then(|| self.pivot(column)).flatten() else {
                continue;
            };
            if steps % PIVOTS_PER_CHECK == 0 {
                self.context.check()?;
            }
            steps += 1;
            let (scale, multiplier) = Integers.cancelling(value, &pivot.row.coefficients[0]);
            if !scale.is_one() {
                accumulator.scale(&scale);
                denominator *= scale;
            }
            accumulator.add(&-multiplier, pivot, 1);
        }
        let (columns, numerators) = accumulator.drain();
        Ok(Fractions { columns, numerators, denominator })
    }

    /// The indices of the remainders that are independent of those before them, and the reduced
    /// echelon basis of them all, by ascending leading column.
    fn echelon(&mut self, remainders: Vec<Row<IBig>>) -> Result<(Vec<usize>, Vec<Row<IBig>>)> {
        let mut accumulator = Accumulator::new(self.pivots.len());
        let (mut independent, mut leads) = (Vec::new(), Vec::new());
        for (index, row) in
            remainders.into_iter().enumerate().filter(|(_, row)| !row.columns.is_empty())
        {
            let row = self.reduce_further(row, false, &mut accumulator)?;
            if let Some(&lead) = row.columns.first() {
                independent.push(index);
                leads.push(lead as usize);
                self.pivots[lead as usize] = Measured::new(row).into();
            }
        }
        leads.sort_unstable();
        let mut rows = Vec::new();
        for &lead in leads.iter().rev() {
            let pivot = self.pivots[lead].take().expect("it was made a pivot above");
            let row = self.reduce_further(pivot.row, true, &mut accumulator)?;
            self.pivots[lead] = Measured::new(row.clone()).into();
            rows.push(row);
        }
        rows.reverse();
        Ok((independent, rows))
    }

    /// Reduces a nonzero remainder by the pivots that were found after it.
    fn reduce_further(
        &self,
        row: Row<IBig>,
        keeps_lead: bool,
        accumulator: &mut Accumulator,
    ) -> Result<Row<IBig>> {
        if row.columns.iter().all(|&column| self.pivots[column as usize].get().is_none()) {
            return Ok(row);
        }
        Ok(self.remainder(&Measured::new(row), keeps_lead, accumulator)?.into_primitive())
    }
}
