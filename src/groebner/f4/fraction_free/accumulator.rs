//! A row of integers under reduction, in flat memory.
//!
//! Every cell has the same number of words, in two's complement. The arithmetic wraps, and is
//! exact because the cells are widened before each step that could outgrow them.

use dashu_int::ops::BitTest;
use dashu_int::{DoubleWord, IBig, Sign, UBig, Word};

use crate::groebner::kernel::Row;

const VACANT: u32 = u32::MAX;

/// A row, with a bound on its coefficients.
pub struct Measured {
    pub row: Row<IBig>,
    /// Each coefficient is below 2^height in absolute value.
    height: usize,
}

impl Measured {
    pub fn new(row: Row<IBig>) -> Self {
        Self { height: row.coefficients.iter().map(height).max().unwrap_or(0), row }
    }
}

fn height(n: &IBig) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * Word::BITS as usize - top.leading_zeros() as usize)
}

pub struct Accumulator {
    /// For each column, the number of its cell, or [`VACANT`].
    cells: Vec<u32>,
    /// A bit for each column that has a cell.
    occupied: Vec<u64>,
    /// Cells that are zero and belong to no column.
    spare: Vec<u32>,
    words: Vec<Word>,
    width: usize,
    /// Each cell is a sum of at most `summands` integers below 2^`height` in absolute value.
    summands: usize,
    height: usize,
    /// Room for a factor and its negative.
    factors: [Vec<Word>; 2],
}

impl Accumulator {
    /// The zero row.
    pub fn new(columns: usize) -> Self {
        Self {
            cells: vec![VACANT; columns],
            occupied: vec![0; columns.div_ceil(64)],
            spare: Vec::new(),
            words: Vec::new(),
            width: 1,
            summands: 0,
            height: 0,
            factors: Default::default(),
        }
    }

    /// The first column from `start` on that may be nonzero.
    pub fn next_column(&self, start: usize) -> Option<usize> {
        let first = self.occupied.get(start / 64)? & u64::MAX << (start % 64);
        let blocks = std::iter::once(first).chain(self.occupied[start / 64 + 1..].iter().copied());
        let (index, block) = blocks.enumerate().find(|&(_, block)| block != 0)?;
        Some((start / 64 + index) * 64 + block.trailing_zeros() as usize)
    }

    /// Removes the entry in a column that [`Self::next_column`] gave.
    pub fn take(&mut self, column: usize) -> IBig {
        let number = std::mem::replace(&mut self.cells[column], VACANT);
        self.occupied[column / 64] &= !(1 << (column % 64));
        self.spare.push(number);
        let cell = &mut self.words[number as usize * self.width..][..self.width];
        let sign = if is_negative(cell) { Sign::Negative } else { Sign::Positive };
        if sign == Sign::Negative {
            negate(cell);
        }
        let value = IBig::from_parts(sign, UBig::from_words(cell));
        cell.fill(0);
        value
    }

    /// Removes all entries, and returns the nonzero ones by ascending column.
    pub fn drain(&mut self) -> (Vec<u32>, Vec<IBig>) {
        let (mut columns, mut values, mut start) = (Vec::new(), Vec::new(), 0);
        while let Some(column) = self.next_column(start) {
            let value = self.take(column);
            if !value.is_zero() {
                columns.push(column as u32);
                values.push(value);
            }
            start = column + 1;
        }
        self.spare.clear();
        self.words.clear();
        (self.width, self.summands, self.height) = (1, 0, 0);
        (columns, values)
    }

    /// Multiplies the row by a positive integer.
    pub fn scale(&mut self, factor: &IBig) {
        self.height += height(factor);
        self.make_room();
        let old = &mut self.factors[0];
        for cell in self.words.chunks_exact_mut(self.width) {
            old.clear();
            old.extend(cell.iter_mut().map(std::mem::take));
            add_product(cell, old, factor.as_sign_words().1);
        }
    }

    /// Adds `factor` times a row, without the first `skipped` of its terms.
    pub fn add(&mut self, factor: &IBig, Measured { row, height: its }: &Measured, skipped: usize) {
        self.height = self.height.max(height(factor) + its);
        self.summands += 1;
        self.make_room();
        let (sign, magnitude) = factor.as_sign_words();
        for words in &mut self.factors {
            words.clear();
            words.extend(magnitude);
            words.resize(self.width, 0);
        }
        // The first is now the factor, and the second its negative.
        negate(&mut self.factors[usize::from(sign == Sign::Positive)]);
        for (&column, coefficient) in row.columns.iter().zip(&*row.coefficients).skip(skipped) {
            let start = self.cell(column as usize) * self.width;
            let (sign, magnitude) = coefficient.as_sign_words();
            let factor = &self.factors[usize::from(sign == Sign::Negative)];
            add_product(&mut self.words[start..][..self.width], factor, magnitude);
        }
    }

    #[inline]
    fn cell(&mut self, column: usize) -> usize {
        if self.cells[column] == VACANT {
            self.occupied[column / 64] |= 1 << (column % 64);
            self.cells[column] = self.spare.pop().unwrap_or_else(|| {
                self.words.resize(self.words.len() + self.width, 0);
                (self.words.len() / self.width - 1) as u32
            });
        }
        self.cells[column] as usize
    }

    /// Widens the cells to hold their bound and a sign.
    fn make_room(&mut self) {
        let width = (self.height + self.summands.bit_len() + 1).div_ceil(Word::BITS as usize);
        if width > self.width {
            let mut words = Vec::with_capacity(self.words.len() / self.width * width);
            for cell in self.words.chunks_exact(self.width) {
                let padding = if is_negative(cell) { Word::MAX } else { 0 };
                words.extend(cell);
                words.resize(words.len() + width - self.width, padding);
            }
            (self.words, self.width) = (words, width);
        }
    }
}

fn is_negative(cell: &[Word]) -> bool {
    cell[cell.len() - 1].leading_zeros() == 0
}

fn negate(cell: &mut [Word]) {
    let mut carry = true;
    cell.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
}

/// `cell` += `factor`·`magnitude`, where the factor is as wide as the cell, and the magnitude no
/// wider. With B-bit words, no step exceeds (2ᴮ − 1)² + 2·(2ᴮ − 1) = 2²ᴮ − 1.
#[inline]
fn add_product(cell: &mut [Word], factor: &[Word], magnitude: &[Word]) {
    for (shift, &digit) in magnitude.iter().enumerate() {
        let mut carry = 0;
        for (word, &other) in cell[shift..].iter_mut().zip(factor) {
            let sum =
                DoubleWord::from(other) * DoubleWord::from(digit) + DoubleWord::from(*word) + carry;
            (*word, carry) = (sum as Word, sum >> Word::BITS);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Powers of two and their neighbours, which sit on the borders of words and of bounds.
    fn awkward(random: &mut fastrand::Rng) -> IBig {
        let bits = (32 * random.usize(..7) + random.usize(..5)).saturating_sub(2);
        ((IBig::ONE << bits) + random.i8(-1..=1)) * [1, 1, -1][random.usize(..3)]
    }

    #[test]
    fn wrapping_cells_agree_with_big_integers() {
        let (mut random, mut accumulator) = (fastrand::Rng::with_seed(1), Accumulator::new(130));
        for _ in 0..500 {
            let mut expected = vec![IBig::ZERO; 130];
            for _ in 0..random.usize(1..6) {
                let columns: Vec<u32> =
                    [129, 0, 63, 64].into_iter().filter(|_| random.bool()).collect();
                let coefficients = columns.iter().map(|_| awkward(&mut random)).collect();
                let row = Measured::new(Row { columns: columns.into(), coefficients });
                let factor = awkward(&mut random);
                for _ in 0..random.usize(1..20) {
                    accumulator.add(&factor, &row, 0);
                    for (&column, c) in row.row.columns.iter().zip(&*row.row.coefficients) {
                        expected[column as usize] += &factor * c;
                    }
                }
                if factor > IBig::ZERO && random.bool() {
                    accumulator.scale(&factor);
                    expected.iter_mut().for_each(|value| *value *= &factor);
                }
                if let Some(column) = accumulator.next_column(random.usize(..260)) {
                    assert_eq!(accumulator.take(column), std::mem::take(&mut expected[column]));
                }
            }
            let nonzero = (0..).zip(expected).filter(|(_, value)| !value.is_zero());
            assert_eq!(accumulator.drain(), nonzero.unzip());
        }
    }
}
