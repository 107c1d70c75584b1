//! Sparse elimination modulo a prime, with a record of its steps.

use std::collections::BinaryHeap;

use crate::field::{Field, PrimeField};

/// What a step starts from.
#[derive(Clone, Copy)]
pub enum RowOrigin {
    /// A row of the matrix.
    Row(usize),
    /// The result of an earlier step, whose first entry stays.
    Step(usize),
}

/// A row after it was reduced.
pub struct Elimination {
    pub source: RowOrigin,
    /// The steps whose results were subtracted, in turn.
    pub reducers: Vec<u32>,
    /// Descending.
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
    /// Whether it was then divided by its first entry, to serve as a pivot.
    pub is_pivot: bool,
}

pub struct SparseEchelon {
    field: PrimeField,
    pub steps: Vec<Elimination>,
    /// The step that begins in each column.
    pivots: Vec<Option<u32>>,
    /// The row in hand. A cell is 0 until it is touched, and from then on lies in (0, 2p²].
    /// Adding a product then stays below 3p² < 2⁶⁴.
    cells: Vec<u64>,
    touched: BinaryHeap<u32>,
}

impl SparseEchelon {
    pub fn new(field: PrimeField) -> Self {
        let (steps, pivots, cells, touched) = Default::default();
        Self { field, steps, pivots, cells, touched }
    }

    pub fn widen(&mut self, columns: usize) {
        self.pivots.resize(columns, None);
        self.cells.resize(columns, 0);
    }

    pub fn has_pivot(&self, column: usize) -> bool {
        self.pivots[column].is_some()
    }

    /// Adds to the row in hand.
    pub fn add(&mut self, column: u32, factor: u32, value: u32) {
        add_multiple(&self.field, &mut self.cells, &mut self.touched, factor, &[column], &[value]);
    }

    /// Takes the row in hand, reduced by all pivots.
    pub fn reduce(&mut self, source: RowOrigin) -> Elimination {
        let (reducers, columns, values) = Default::default();
        let mut step = Elimination { source, reducers, columns, values, is_pivot: false };
        while let Some(column) = self.touched.pop() {
            let value = self.field.reduce(std::mem::take(&mut self.cells[column as usize]));
            match self.pivots[column as usize] {
                _ if value == 0 => {}
                None => {
                    step.columns.push(column);
                    step.values.push(value);
                }
                Some(reducer) => {
                    let Elimination { columns, values, .. } = &self.steps[reducer as usize];
                    let (field, factor) = (&self.field, self.field.negate(&value));
                    let (cells, touched) = (&mut self.cells, &mut self.touched);
                    add_multiple(field, cells, touched, factor, &columns[1..], &values[1..]);
                    step.reducers.push(reducer);
                }
            }
        }
        step
    }

    /// Makes a pivot of a reduced row that is not zero.
    pub fn insert(&mut self, mut step: Elimination) {
        let inverse = self.field.inverse(&step.values[0]).expect("the entries are not zero");
        step.values.iter_mut().for_each(|value| *value = self.field.multiply(value, &inverse));
        step.is_pivot = true;
        self.pivots[step.columns[0] as usize] = Some(self.steps.len() as u32);
        self.steps.push(step);
    }

    /// Clears the columns with pivots from the tail of a pivot, if there is one in this column.
    pub fn shorten(&mut self, column: usize) {
        let Some(old) = self.pivots[column].map(|step| step as usize) else { return };
        if !self.steps[old].columns[1..].iter().any(|&later| self.has_pivot(later as usize)) {
            return;
        }
        let values = std::mem::take(&mut self.steps[old].values);
        let tail = &self.steps[old].columns[1..];
        add_multiple(&self.field, &mut self.cells, &mut self.touched, 1, tail, &values[1..]);
        let mut step = self.reduce(RowOrigin::Step(old));
        step.columns.insert(0, column as u32);
        step.values.insert(0, 1);
        self.insert(step);
    }
}

#[inline]
fn add_multiple(
    field: &PrimeField,
    cells: &mut [u64],
    touched: &mut BinaryHeap<u32>,
    factor: u32,
    columns: &[u32],
    values: &[u32],
) {
    let square = field.characteristic() * field.characteristic();
    for (&column, &value) in columns.iter().zip(values) {
        let cell = &mut cells[column as usize];
        if *cell == 0 {
            touched.push(column);
            *cell = square;
        }
        let sum = *cell + u64::from(factor) * u64::from(value);
        *cell = if sum > 2 * square { sum - square } else { sum };
    }
}
