//! The linear algebra of one F4 matrix.

use std::sync::Arc;

use super::recipe::Coefficients;
use super::symbolic::{Pattern, RowPattern};
use crate::field::{Field, generalize, invert, specialize};
use crate::groebner::kernel::{self, Batch, Pivots, Remainder, Row};
use crate::{Context, Result, parallel};

/// With fewer columns, one sweep is too short to hand to another thread.
const PARALLEL_COLUMNS: usize = 512;

/// What to do with the rows of a matrix.
#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    /// Find the reduced echelon basis of their remainders.
    Echelon,
    /// Reduce each, but for its leading term.
    ReduceTails,
    /// Reduce each.
    Reduce,
}

/// The resulting rows, with ascending columns, and the part of the matrix that made them.
pub struct Outcome<E> {
    pub rows: Vec<Row<E>>,
    pub useful_rows: Vec<usize>,
    /// By column.
    pub useful_pivots: Vec<bool>,
}

struct Reduction<'a, F: Field> {
    field: &'a F,
    pivots: Pivots<F::Element>,
    context: &'a Context,
}

pub fn solve<F: Field>(
    task: Task,
    pattern: &Pattern,
    coefficients: &Coefficients<F>,
    context: &Context,
) -> Result<Outcome<F::Element>> {
    if let Some(integers) = specialize(coefficients) {
        return super::fraction_free::solve(task, pattern, integers, context).map(generalize);
    }
    let fill = |row: &RowPattern| Row {
        columns: row.columns.clone(),
        coefficients: coefficients.get(&row.recipe),
    };
    let filled = parallel::tabulate(pattern.pivots.len(), PARALLEL_COLUMNS, |index| {
        fill(&pattern.pivots[index])
    });
    let pivots = pattern.by_column(filled);
    let mut reduction = Reduction { field: coefficients.field(), pivots: Pivots(pivots), context };
    let rows: Vec<_> = pattern.rows.iter().map(fill).collect();
    let mut useful_pivots = vec![false; pattern.columns];
    let mut useful_rows = (0..rows.len()).collect();
    let remainders = match task {
        Task::Reduce => reduction.remainders(&rows)?,
        Task::ReduceTails => reduction.reduce_tails(&rows)?,
        Task::Echelon => {
            let mut leads;
            (useful_rows, leads) = reduction
                .echelon(&rows, &mut useful_pivots)?
                .into_iter()
                .unzip::<_, _, _, Vec<u32>>();
            leads.sort_unstable();
            // The old pivots have done their work: the new rows have no terms in their columns.
            let new: Vec<_> = leads
                .iter()
                .filter_map(|&lead| reduction.pivots.0[lead as usize].clone())
                .collect();
            if new.len() < 2 {
                return Ok(Outcome { rows: new, useful_rows, useful_pivots });
            }
            reduction.reduce_tails(&new)?
        }
    };
    remainders.iter().for_each(|remainder| mark(&mut useful_pivots, remainder));
    Ok(Outcome { rows: remainders.into_iter().map(into_row).collect(), useful_rows, useful_pivots })
}

fn mark<E>(useful_pivots: &mut [bool], remainder: &Remainder<E>) {
    remainder.pivots.iter().for_each(|&column| useful_pivots[column as usize] = true);
}

fn into_row<E>(remainder: Remainder<E>) -> Row<E> {
    Row { columns: remainder.columns.into(), coefficients: remainder.coefficients.into() }
}

impl<F: Field> Reduction<'_, F> {
    fn threads(&self) -> usize {
        if self.pivots.0.len() < PARALLEL_COLUMNS { 1 } else { parallel::threads() }
    }

    fn remainders(&self, rows: &[Row<F::Element>]) -> Result<Vec<Remainder<F::Element>>> {
        let batches: Vec<_> = rows.chunks(kernel::rows_per_sweep(self.field)).collect();
        let grain = if self.threads() == 1 { usize::MAX } else { 1 };
        let reduced = parallel::tabulate(batches.len(), grain, |index| {
            self.context.check()?;
            Ok(kernel::reduce(self.field, &self.pivots, &Batch(batches[index].to_vec())))
        });
        Ok(reduced.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn reduce_tails(&self, rows: &[Row<F::Element>]) -> Result<Vec<Remainder<F::Element>>> {
        let mut remainders = self.remainders(&rows.iter().map(Row::tail).collect::<Vec<_>>())?;
        for (remainder, row) in remainders.iter_mut().zip(rows) {
            remainder.columns.insert(0, row.columns[0]);
            remainder.coefficients.insert(0, row.coefficients[0].clone());
        }
        Ok(remainders)
    }

    /// Makes a new pivot of each row that is independent of the pivots and of the rows before it.
    /// Returns the indices of those rows, with their leading columns.
    fn echelon(
        &mut self,
        rows: &[Row<F::Element>],
        useful_pivots: &mut [bool],
    ) -> Result<Vec<(usize, u32)>> {
        let wave = kernel::rows_per_sweep(self.field) * self.threads();
        let mut found = Vec::new();
        for (first, rows) in (0..).step_by(wave).zip(rows.chunks(wave)) {
            for (index, mut remainder) in (first..).zip(self.remainders(rows)?) {
                // The rows of one wave have not met each other yet.
                while let Some(pivot) = remainder
                    .columns
                    .first()
                    .and_then(|&lead| self.pivots.0[lead as usize].as_ref())
                {
                    remainder = self.cancel_lead(remainder, pivot);
                }
                if let Some(&lead) = remainder.columns.first() {
                    mark(useful_pivots, &remainder);
                    let inverse = invert(self.field, &remainder.coefficients[0])?;
                    let coefficients: Arc<[_]> = remainder
                        .coefficients
                        .iter()
                        .map(|c| self.field.multiply(c, &inverse))
                        .collect();
                    self.pivots.0[lead as usize] =
                        Some(Row { columns: remainder.columns.into(), coefficients });
                    found.push((index, lead));
                }
            }
        }
        Ok(found)
    }

    /// Subtracts the multiple of `pivot` that has the same leading term. Both have ascending columns.
    fn cancel_lead(
        &self,
        row: Remainder<F::Element>,
        pivot: &Row<F::Element>,
    ) -> Remainder<F::Element> {
        let factor = self.field.negate(&row.coefficients[0]);
        let mut difference = Remainder { pivots: row.pivots, ..Remainder::empty() };
        let mut own = row.columns.into_iter().zip(row.coefficients).peekable();
        for (&column, coefficient) in pivot.columns.iter().zip(&*pivot.coefficients) {
            while let Some((earlier, value)) = own.next_if(|&(next, _)| next < column) {
                difference.push(earlier, value);
            }
            let mut sum = self.field.multiply(&factor, coefficient);
            if let Some((_, value)) = own.next_if(|&(next, _)| next == column) {
                sum = self.field.add(&sum, &value);
            }
            if !self.field.is_zero(&sum) {
                difference.push(column, sum);
            }
        }
        own.for_each(|(column, value)| difference.push(column, value));
        difference
    }
}
