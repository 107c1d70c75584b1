//! Symbolic preprocessing: from the rows to reduce, the whole matrix that reduces them.
//!
//! Nothing here depends on the field. The code is compiled for a few widths of packed monomial,
//! and [`Symbolic`] hides the width behind one call for each matrix.

use std::sync::Arc;

use rayon::prelude::*;

use super::divisors::Divisors;
use super::packing::{ABSENT, Layout, Numbering, Packed};
use super::recipe::Recipe;
use super::supports::{Multiple, Obstacle, Supports};
use crate::algebra::Relation;
use crate::order::TermOrder;
use crate::{Context, parallel};

/// The pivots of this many columns are looked up together, against a table that stands still.
const WAVE: usize = 256;

/// Fewer entries than this are not worth sharing among threads.
const PARALLEL_ENTRIES: usize = 1 << 14;

/// A row without its coefficients. The first column is that of its leading term.
#[derive(Clone)]
pub struct RowPattern {
    pub recipe: Recipe,
    pub columns: Arc<[u32]>,
}

impl RowPattern {
    pub fn lead(&self) -> usize {
        self.columns[0] as usize
    }
}

/// A matrix without its coefficients. Columns are in descending order of their monomials.
#[derive(Clone, Default)]
pub struct Pattern {
    pub columns: usize,
    /// In any order, with distinct leading columns.
    pub pivots: Vec<RowPattern>,
    pub rows: Vec<RowPattern>,
}

impl Pattern {
    pub fn all_rows(&self) -> impl Iterator<Item = &RowPattern> {
        self.rows.iter().chain(&self.pivots)
    }

    /// For each column, the item that goes with its pivot, if it has one.
    pub fn by_column<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<Option<T>> {
        let mut table: Vec<_> = (0..self.columns).map(|_| None).collect();
        self.pivots.iter().zip(items).for_each(|(pivot, item)| table[pivot.lead()] = Some(item));
        table
    }
}

/// A pattern with the monomials of its columns, end to end.
#[derive(Default)]
pub struct Matrix {
    pub pattern: Pattern,
    pub monomials: Vec<u32>,
}

/// The left multiple of an element that has this leading monomial.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub element: u32,
    pub lead: &'a [u32],
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The pivot of its leading column.
    Pivot,
    /// A row to reduce: the other half of a critical pair.
    Half,
    /// A row to reduce: an element itself.
    Alone,
}

/// The packed elements, and which of them reduce.
pub trait Symbolic: Send + Sync {
    fn holds(&self, monomial: &[u32]) -> bool;

    /// Adds the next element, whose monomials divide `hull`, which the layout must hold.
    fn push(&mut self, monomials: &[u32], hull: &[u32]);

    /// Each column gets as its pivot a multiple of the first of these whose lead divides it.
    fn set_reducers(&mut self, elements: &[u32]);

    fn derived_terms(&self) -> usize;

    /// A matrix with the pivots of `known`, the requested rows, and every pivot that they need.
    fn build(
        &self,
        known: Matrix,
        requests: &[Request],
        context: &Context,
    ) -> Result<Matrix, Obstacle>;
}

/// The narrowest packing that holds every monomial up to `largest`.
pub fn narrowest(largest: &[u32], relations: &[Relation], order: &TermOrder) -> Box<dyn Symbolic> {
    fn with<const W: usize>(
        largest: &[u32],
        relations: &[Relation],
        order: &TermOrder,
    ) -> Option<Box<dyn Symbolic>> {
        let supports = Supports::new(Layout::<W>::new(largest)?, relations);
        Some(Box::new(Builder {
            supports,
            order: order.clone(),
            width: largest.len(),
            reducers: Vec::new(),
        }))
    }
    let widths = [with::<1>, with::<2>, with::<4>, with::<16>, with::<128>];
    let fitting = widths.iter().find_map(|with| with(largest, relations, order));
    fitting.expect("128 words hold the most variables with the largest exponents")
}

struct Builder<const W: usize> {
    supports: Supports<W>,
    order: TermOrder,
    width: usize,
    /// By component.
    reducers: Vec<Divisors<W>>,
}

impl<const W: usize> Symbolic for Builder<W> {
    fn holds(&self, monomial: &[u32]) -> bool {
        self.supports.layout.holds(monomial)
    }

    fn push(&mut self, monomials: &[u32], hull: &[u32]) {
        self.supports.push(monomials, hull);
    }

    fn set_reducers(&mut self, elements: &[u32]) {
        let (layout, mut by_component) = (&self.supports.layout, Vec::new());
        for &element in elements {
            let lead = self.supports.lead(element);
            let component = layout.component(lead);
            by_component.resize(by_component.len().max(component + 1), Vec::new());
            by_component[component].push((lead, element));
        }
        let divisors = |candidates| Divisors::new(candidates, layout, self.width - 1);
        self.reducers = by_component.into_iter().map(divisors).collect();
    }

    fn derived_terms(&self) -> usize {
        self.supports.derived_terms()
    }

    fn build(
        &self,
        known: Matrix,
        requests: &[Request],
        context: &Context,
    ) -> Result<Matrix, Obstacle> {
        let layout = &self.supports.layout;
        let mut columns = Numbering::new(
            known.monomials.chunks_exact(self.width).map(|m| layout.pack(m)).collect(),
        );
        let mut pattern = Pattern { rows: Vec::new(), ..known.pattern };
        let (settled, mut has_pivot) = (pattern.columns, Vec::new());
        for wave in requests.chunks(WAVE) {
            let multiples = wave
                .iter()
                .map(|r| self.supports.multiple(r.element, layout.pack(r.lead), context));
            let rows = place(multiples.collect::<Result<_, _>>()?, &mut columns);
            has_pivot.resize(columns.monomials().len(), false);
            for (request, row) in wave.iter().zip(rows) {
                if request.role == Role::Pivot {
                    has_pivot[row.lead()] = true;
                    pattern.pivots.push(row)
                } else {
                    pattern.rows.push(row)
                }
            }
        }
        let mut next = settled;
        while next < columns.monomials().len() {
            context.check()?;
            let wave = &columns.monomials()[next..columns.monomials().len().min(next + WAVE)];
            let multiples = parallel::tabulate(wave.len(), WAVE / 4, |index| {
                let is_open = has_pivot.get(next + index) != Some(&true);
                let reducer = self.reducer(wave[index]).filter(|_| is_open)?;
                Some(self.supports.multiple(reducer, wave[index], context))
            });
            next += wave.len();
            let multiples = multiples.into_iter().flatten().collect::<Result<_, _>>()?;
            pattern.pivots.extend(place(multiples, &mut columns));
        }
        if next == settled {
            return Ok(Matrix { pattern, monomials: known.monomials });
        }
        Ok(self.sorted(pattern, columns.monomials()))
    }
}

impl<const W: usize> Builder<W> {
    fn reducer(&self, monomial: Packed<W>) -> Option<u32> {
        let layout = &self.supports.layout;
        self.reducers.get(layout.component(monomial))?.first(monomial, layout)
    }

    /// Renumbers the columns in descending order.
    fn sorted(&self, mut pattern: Pattern, columns: &[Packed<W>]) -> Matrix {
        let mut unsorted = Vec::with_capacity(columns.len() * self.width);
        columns.iter().for_each(|&monomial| unsorted.extend(self.supports.layout.unpack(monomial)));
        let order = self.order.descending(&unsorted);
        let (mut renumbered, mut monomials) =
            (vec![0; order.len()], Vec::with_capacity(unsorted.len()));
        for (new, &old) in (0..).zip(&order) {
            renumbered[old as usize] = new;
            monomials.extend_from_slice(&unsorted[old as usize * self.width..][..self.width]);
        }
        pattern.columns = columns.len();
        renumber(&mut pattern, &renumbered);
        Matrix { pattern, monomials }
    }
}

fn renumber(pattern: &mut Pattern, renumbered: &[u32]) {
    let renumber = |row: &mut RowPattern| {
        let columns = Arc::make_mut(&mut row.columns);
        columns.iter_mut().for_each(|column| *column = renumbered[*column as usize]);
    };
    let grain = if parallel::threads() == 1 { usize::MAX } else { 4 * WAVE };
    pattern.pivots.par_iter_mut().with_min_len(grain).for_each(renumber);
    pattern.rows.iter_mut().for_each(renumber);
}

/// Gives each monomial of the rows its column. Most are known already, so threads look those up
/// without locks, and one thread numbers the rest.
fn place<const W: usize>(
    multiples: Vec<Multiple<W>>,
    columns: &mut Numbering<W>,
) -> Vec<RowPattern> {
    let entries: usize = multiples.iter().map(|multiple| multiple.support.monomials.len()).sum();
    if entries < PARALLEL_ENTRIES || parallel::threads() == 1 {
        return multiples
            .iter()
            .map(|multiple| row(multiple, |monomial| columns.number(monomial)))
            .collect();
    }
    let grain = multiples.len() * PARALLEL_ENTRIES / entries / 2 + 1;
    let mut rows = parallel::tabulate(multiples.len(), grain, |i| {
        row(&multiples[i], |monomial| columns.find(monomial))
    });
    for (row, multiple) in rows.iter_mut().zip(&multiples) {
        for (chunk, monomials) in Arc::make_mut(&mut row.columns)
            .chunks_mut(16)
            .zip(multiple.support.monomials.chunks(16))
        {
            if chunk.iter().fold(false, |any, &column| any | (column == ABSENT)) {
                let absent =
                    chunk.iter_mut().zip(monomials).filter(|(column, _)| **column == ABSENT);
                absent.for_each(|(column, monomial)| {
                    *column = columns.number(monomial.times(multiple.shift))
                });
            }
        }
    }
    rows
}

#[inline(always)]
fn row<const W: usize>(
    multiple: &Multiple<W>,
    mut column: impl FnMut(Packed<W>) -> u32,
) -> RowPattern {
    let Multiple { support, shift } = multiple;
    let columns = support.monomials.iter().map(|monomial| column(monomial.times(*shift))).collect();
    RowPattern { recipe: support.recipe.clone(), columns }
}
