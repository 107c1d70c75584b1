//! One matrix, from its requests to the operators that result.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::derivatives::Derivatives;
use super::echelon::{self, Goal, PARALLEL_ENTRIES};
use super::elements::{BareOperator, ElementStore, Obstacle};
use super::numbering::MonomialTable;
use super::statistics::Statistics;
use super::sweep::{ASIDE, LazyMatrix, RowRequest, Tools};
use super::trace::{Multiples, TracedStep};
use crate::algebra::Space;
use crate::field::Field;
use crate::groebner::kernel::{Arithmetic, Row};
use crate::parallel::Pool;
use crate::{Context, parallel};

/// A matrix that is kept expects this many more sweeps, as for a minimal polynomial.
const SWEEPS_EXPECTED: usize = 16;

/// The rows of a matrix, and the pivots that they bring with them.
#[derive(Default)]
pub struct Part<'a> {
    pub pivots: Vec<RowRequest<'a>>,
    pub rows: Vec<RowRequest<'a>>,
}

/// What one matrix gave.
pub struct Solved {
    pub results: Vec<BareOperator>,
    /// The indices of the rows that were needed.
    pub useful: Vec<usize>,
    /// Present if a trace is being made, and there are results.
    pub step: Option<TracedStep>,
    pub statistics: Statistics,
}

/// The matrix of one thread, and the sweeps that it made there.
struct Share {
    matrix: LazyMatrix,
    batches: Vec<SweptBatch>,
    statistics: Statistics,
}

struct SweptBatch {
    /// The index of its first row.
    first: usize,
    remainders: Vec<Option<Row>>,
    /// As [`LazyMatrix::used`], if a trace may need it.
    used: Vec<(u32, u8)>,
}

pub struct Solver {
    pub elements: ElementStore,
    pub is_traced: bool,
    pub arithmetic: Arithmetic,
    derivatives: Pool<Derivatives>,
}

impl Solver {
    pub fn new<F: Field>(space: &Space<F>, is_traced: bool) -> Self {
        let (elements, arithmetic) = (ElementStore::new(space), Arithmetic::of(space.field()));
        Self { elements, is_traced, arithmetic, derivatives: Pool::default() }
    }

    /// Threads that share a matrix each build their own, so it must have several sweeps for each.
    fn sharers(&self, rows: &[RowRequest]) -> usize {
        let sweeps = rows.len().div_ceil(self.arithmetic.kernel.rows_per_sweep());
        let entries: usize = rows.iter().map(|row| self.elements.length(row.element)).sum();
        if entries < PARALLEL_ENTRIES / 8 { 1 } else { parallel::threads().min(sweeps / 2).max(1) }
    }

    pub fn solve(&self, goal: Goal, part: &Part, context: &Context) -> Result<Solved, Obstacle> {
        let (start, next) = (Instant::now(), AtomicUsize::new(0));
        let shares = parallel::tabulate(self.sharers(&part.rows), 1, |_| {
            let matrix = LazyMatrix::new(&self.elements, &part.pivots);
            let mut share = self.share(matrix, goal, (&part.rows, &next), 0, context)?;
            share.matrix.close();
            Ok(share)
        });
        let mut shares = shares.into_iter().collect::<Result<Vec<_>, Obstacle>>()?;
        let sweep_time = start.elapsed();
        let mut solved = self.finish(goal, &part.rows, &mut shares, context)?;
        solved.statistics.sweep_time = sweep_time;
        solved.statistics.echelon_time = start.elapsed() - sweep_time;
        Ok(solved)
    }

    /// Reduces the tails of some rows in a matrix that is kept for more.
    pub fn reduce_tails_in(
        &self,
        matrix: LazyMatrix,
        rows: &[RowRequest],
        context: &Context,
    ) -> Result<(LazyMatrix, Vec<BareOperator>), Obstacle> {
        let (goal, next) = (Goal::ReduceTails, AtomicUsize::new(0));
        let mut shares = [self.share(matrix, goal, (rows, &next), SWEEPS_EXPECTED, context)?];
        let solved = self.finish(goal, rows, &mut shares, context)?;
        context.spend(solved.statistics.work())?;
        let [Share { matrix, .. }] = shares;
        Ok((matrix, solved.results))
    }

    /// Sweeps the rows from `next` on that no other thread has taken. `later` sweeps may follow.
    fn share(
        &self,
        matrix: LazyMatrix,
        goal: Goal,
        (rows, next): (&[RowRequest], &AtomicUsize),
        later: usize,
        context: &Context,
    ) -> Result<Share, Obstacle> {
        let (elements, kernel) = (&self.elements, &*self.arithmetic.kernel);
        let mut share = Share { matrix, batches: Vec::new(), statistics: Statistics::default() };
        let Share { matrix, batches, statistics } = &mut share;
        let mut work = |tools: &mut Tools| loop {
            let size = kernel.rows_per_sweep();
            let first = next.fetch_add(size, Relaxed);
            if first >= rows.len() {
                statistics.evicted += std::mem::take(&mut tools.derivatives.evicted);
                return Ok(());
            }
            let (batch, rest) = rows[first..].split_at(size.min(rows.len() - first));
            let to_come = rest.len().div_ceil(size) + later;
            let remainders = matrix.sweep(batch, goal == Goal::ReduceTails, to_come, tools)?;
            statistics.pivots += matrix.used.len();
            statistics.entries += matrix.swept;
            let is_wanted = self.is_traced && remainders.iter().any(Option::is_some);
            let used = if is_wanted { matrix.used.clone() } else { Vec::new() };
            batches.push(SweptBatch { first, remainders, used });
        };
        let fresh = || Derivatives::new(&elements.layout);
        self.derivatives.lend(fresh, |derivatives| {
            derivatives.follow(elements);
            self.arithmetic.accumulating::<(), Obstacle>(|accumulator| {
                work(&mut Tools { elements, kernel, derivatives, accumulator, context })
            })
        })?;
        Ok(share)
    }

    fn finish(
        &self,
        goal: Goal,
        rows: &[RowRequest],
        shares: &mut [Share],
        context: &Context,
    ) -> Result<Solved, Obstacle> {
        let (remainders, monomials) = self.gather(rows.len(), shares);
        let width = self.elements.layout.width();
        let outcome =
            echelon::finish(goal, remainders, monomials.len() / width, &self.arithmetic, context)?;
        let mut results = Vec::with_capacity(outcome.rows.len());
        for (row, &index) in outcome.rows.into_iter().zip(&outcome.useful) {
            let mut own = Vec::with_capacity(row.columns.len() * width);
            for &column in &row.columns {
                own.extend_from_slice(match column {
                    ASIDE => rows[index].lead,
                    _ => &monomials[column as usize * width..][..width],
                });
            }
            results.push(BareOperator { monomials: own, coefficients: row.coefficients });
        }
        let mut statistics = Statistics {
            matrices: 1,
            shared: usize::from(shares.len() > 1),
            rows: rows.len(),
            zero_rows: rows.len() - results.len(),
            ..Statistics::default()
        };
        shares.iter().for_each(|share| statistics.add(&share.statistics));
        let is_traced = self.is_traced && !results.is_empty();
        let step = is_traced.then(|| self.step(goal, rows, &outcome.useful, shares));
        Ok(Solved { results, useful: outcome.useful, step, statistics })
    }

    /// Takes the remainders out of the shares, and numbers the columns that occur in them in
    /// descending order, after [`ASIDE`]. Returns them with the monomials of the columns.
    fn gather(&self, rows: usize, shares: &mut [Share]) -> (Vec<Option<Row>>, Vec<u32>) {
        let layout = &*self.elements.layout;
        let (mut all, mut table) = (vec![None; rows], MonomialTable::new(layout.words()));
        for Share { matrix, batches, .. } in shares {
            let mut numbers = Vec::new();
            for batch in batches {
                for (place, row) in (batch.first..).zip(batch.remainders.drain(..)) {
                    let Some(mut row) = row else { continue };
                    numbers.resize(matrix.monomials.end(), ASIDE);
                    for column in row.columns.iter_mut().filter(|column| **column != ASIDE) {
                        if numbers[*column as usize] == ASIDE {
                            numbers[*column as usize] =
                                table.number(matrix.monomials.monomial(*column));
                        }
                        *column = numbers[*column as usize];
                    }
                    all[place] = Some(row);
                }
            }
        }
        let order = layout.descending(&Vec::from_iter(1..table.end() as u32), &table);
        let mut places = vec![ASIDE; table.end()];
        let mut monomials = vec![0; table.end() * layout.width()];
        let unpacked = monomials.chunks_exact_mut(layout.width()).skip(1);
        for ((place, &number), monomial) in (1..).zip(&order).zip(unpacked) {
            places[number as usize] = place;
            layout.unpack_into(table.monomial(number), monomial);
        }
        for row in all.iter_mut().flatten() {
            row.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
        }
        (all, monomials)
    }

    /// The useful rows, and the pivots that went into them.
    fn step(
        &self,
        goal: Goal,
        rows: &[RowRequest],
        useful: &[usize],
        shares: &[Share],
    ) -> TracedStep {
        let layout = &self.elements.layout;
        let mut is_useful = vec![false; rows.len()];
        let (mut kept, mut pivots) = (Multiples::default(), Multiples::default());
        for &index in useful {
            is_useful[index] = true;
            kept.push(rows[index].element, &layout.pack(rows[index].lead));
        }
        for Share { matrix, batches, .. } in shares {
            let mut is_listed = vec![false; matrix.monomials.end()];
            for batch in batches {
                let flags = is_useful[batch.first..].iter().take(8).enumerate();
                let wanted = flags.fold(0, |mask, (row, &flag)| mask | u8::from(flag) << row);
                for &(column, rows) in &batch.used {
                    if rows & wanted != 0 && !is_listed[column as usize] {
                        is_listed[column as usize] = true;
                        pivots.push(matrix.reducer(column), matrix.monomials.monomial(column));
                    }
                }
            }
        }
        TracedStep { goal, layout: Arc::clone(layout), rows: kept, pivots, results: 0..0 }
    }
}
