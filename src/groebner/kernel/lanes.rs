//! The tuned kernels, written once over an abstract vector of 64-bit lanes.
//!
//! Reduction is delayed: an accumulator holds any representative below p·2³². A product of two
//! residues is below p·2³¹, so a sum stays below p·2³³ < 2⁶⁴, and one conditional subtraction
//! restores the bound.

use std::cell::RefCell;

use super::{Batch, Pivots, Remainder, Row, Update};
use crate::field::{LANES, PrimeField, Residues};

/// Arithmetic on N lanes. Every method must inline, so that it compiles with the caller's
/// instruction set.
pub(super) trait Lanes<const N: usize>: Copy {
    type Vector: Copy;
    fn load(self, values: &[u64; N]) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> [u64; N];
    fn widen(self, values: &[u32; N]) -> Self::Vector;
    /// Sets the low half of each lane. The high halves are arbitrary.
    fn broadcast(self, value: u32) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the low halves.
    fn multiply(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn high_half(self, a: Self::Vector) -> Self::Vector;
    /// a mod `bound`, for a < 2·`bound`, where `bound` is p or p·2³².
    fn wrap(self, a: Self::Vector, bound: Self::Vector) -> Self::Vector;
    /// Bit i is set if lane i is nonzero.
    fn nonzero(self, a: Self::Vector) -> u32;
}

/// Work that any [`Lanes`] can do.
pub(super) trait Job<const N: usize> {
    type Output;
    fn run<L: Lanes<N>>(self, lanes: L) -> Self::Output;
}

/// An odd prime in each lane, with the constants of Montgomery's reduction.
struct Modulus<L: Lanes<N>, const N: usize> {
    lanes: L,
    prime: L::Vector,
    /// p·2³².
    bound: L::Vector,
    /// −1/p mod 2³².
    inverse: L::Vector,
    /// 2⁶⁴ mod p.
    square: L::Vector,
}

impl<L: Lanes<N>, const N: usize> Modulus<L, N> {
    #[inline(always)]
    fn new(lanes: L, fields: &[PrimeField; N]) -> Self {
        // Newton's iteration doubles the 3 correct bits of p as its own inverse.
        let inverse =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        Self {
            lanes,
            prime: lanes.widen(&fields.map(|field| field.prime())),
            bound: lanes.load(&fields.map(|field| u64::from(field.prime()) << 32)),
            inverse: lanes.widen(&fields.map(|field| inverse(field.prime()).wrapping_neg())),
            square: lanes
                .widen(&fields.map(|field| field.reduce(u64::from(field.reduce(u64::MAX)) + 1))),
        }
    }

    /// a/2³² mod p, below 2p, for a < p·2³².
    #[inline(always)]
    fn montgomery(&self, a: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        lanes.high_half(lanes.add(a, lanes.multiply(lanes.multiply(a, self.inverse), self.prime)))
    }

    /// a mod p, for a < p·2³².
    #[inline(always)]
    fn residue(&self, a: L::Vector) -> L::Vector {
        let restored = self.montgomery(self.lanes.multiply(self.montgomery(a), self.square));
        self.lanes.wrap(restored, self.prime)
    }
}

/// A coefficient of a pivot: the same in every lane, or one for each.
trait Coefficient<const N: usize> {
    fn spread<L: Lanes<N>>(&self, lanes: L) -> L::Vector;
}

impl<const N: usize> Coefficient<N> for u32 {
    #[inline(always)]
    fn spread<L: Lanes<N>>(&self, lanes: L) -> L::Vector {
        lanes.broadcast(*self)
    }
}

impl<const N: usize> Coefficient<N> for [u32; N] {
    #[inline(always)]
    fn spread<L: Lanes<N>>(&self, lanes: L) -> L::Vector {
        lanes.widen(self)
    }
}

thread_local! {
    /// All zero between sweeps, since a sweep clears each cell as it passes.
    static ACCUMULATOR: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
}

/// A cell for each column, starting on a cache line.
fn cells<const N: usize>(buffer: &mut Vec<u64>, columns: usize) -> &mut [[u64; N]] {
    buffer.resize(buffer.len().max(columns * N + 8), 0);
    let padding = buffer.as_ptr().align_offset(64).min(8);
    &mut buffer[padding..].as_chunks_mut().0[..columns]
}

/// Eliminates every column that has a pivot, from `first` on. Calls `found` for each column that
/// is nonzero when the sweep reaches it, with its values and the mask of its nonzero lanes.
#[inline(always)]
fn sweep<L: Lanes<N>, C: Coefficient<N>, const N: usize>(
    modulus: &Modulus<L, N>,
    dense: &mut [[u64; N]],
    pivots: &Pivots<C>,
    first: usize,
    mut found: impl FnMut(u32, Option<[u64; N]>, u32),
) {
    let (lanes, bound) = (modulus.lanes, modulus.bound);
    for column in first..dense.len() {
        let cell = lanes.load(&dense[column]);
        if lanes.nonzero(cell) == 0 {
            continue;
        }
        dense[column] = [0; N];
        let value = modulus.residue(cell);
        let mask = lanes.nonzero(value);
        if mask == 0 {
            continue;
        }
        let Some(pivot) = &pivots.0[column] else {
            found(column as u32, Some(lanes.store(value)), mask);
            continue;
        };
        found(column as u32, None, mask);
        let factor = lanes.subtract(modulus.prime, value);
        for (&later, coefficient) in pivot.columns[1..].iter().zip(&pivot.coefficients[1..]) {
            let cell = &mut dense[later as usize];
            let sum =
                lanes.add(lanes.load(cell), lanes.multiply(factor, coefficient.spread(lanes)));
            *cell = lanes.store(lanes.wrap(sum, bound));
        }
    }
}

/// Reduces up to N rows modulo one prime.
pub(super) struct RowsInLanes<'a> {
    pub field: &'a PrimeField,
    pub pivots: &'a Pivots<u32>,
    pub rows: &'a Batch<u32>,
}

impl<const N: usize> Job<N> for RowsInLanes<'_> {
    type Output = Vec<Remainder<u32>>;

    #[inline(always)]
    fn run<L: Lanes<N>>(self, lanes: L) -> Self::Output {
        let mut buffer = ACCUMULATOR.take();
        let dense = cells::<N>(&mut buffer, self.pivots.0.len());
        let mut first = dense.len();
        for (lane, row) in self.rows.0.iter().enumerate() {
            for (&column, &coefficient) in row.columns.iter().zip(&*row.coefficients) {
                dense[column as usize][lane] = coefficient.into();
                first = first.min(column as usize);
            }
        }
        let mut remainders = vec![Remainder::empty(); self.rows.0.len()];
        let mut used: Vec<(u32, u32)> = Vec::new();
        let modulus = Modulus::new(lanes, &[*self.field; N]);
        sweep(&modulus, dense, self.pivots, first, |column, values, mut mask| match values {
            None => used.push((column, mask)),
            Some(values) => {
                while mask != 0 {
                    let lane = mask.trailing_zeros() as usize;
                    remainders[lane].push(column, values[lane] as u32);
                    mask &= mask - 1;
                }
            }
        });
        ACCUMULATOR.set(buffer);
        for (lane, remainder) in remainders.iter_mut().enumerate() {
            let by_lane = used.iter().filter(|(_, mask)| mask >> lane & 1 == 1);
            remainder.pivots = by_lane.map(|&(column, _)| column).collect();
        }
        remainders
    }
}

/// Reduces one row modulo eight primes.
pub(super) struct PrimesInLanes<'a> {
    pub field: &'a Residues,
    pub pivots: &'a Pivots<[u32; LANES]>,
    pub row: &'a Row<[u32; LANES]>,
}

impl Job<LANES> for PrimesInLanes<'_> {
    type Output = Remainder<[u32; LANES]>;

    #[inline(always)]
    fn run<L: Lanes<LANES>>(self, lanes: L) -> Self::Output {
        let mut buffer = ACCUMULATOR.take();
        let dense = cells::<LANES>(&mut buffer, self.pivots.0.len());
        let mut first = dense.len();
        for (&column, coefficient) in self.row.columns.iter().zip(&*self.row.coefficients) {
            dense[column as usize] = coefficient.map(u64::from);
            first = first.min(column as usize);
        }
        let mut remainder = Remainder::empty();
        let modulus = Modulus::new(lanes, &self.field.0);
        sweep(&modulus, dense, self.pivots, first, |column, values, _| match values {
            None => remainder.pivots.push(column),
            Some(values) => remainder.push(column, values.map(|value| value as u32)),
        });
        ACCUMULATOR.set(buffer);
        remainder
    }
}

/// Carries out updates modulo eight primes.
pub(super) struct AddMultiples<'a> {
    pub field: &'a Residues,
    pub source: &'a [[u32; LANES]],
    pub target: &'a mut [[u32; LANES]],
    pub updates: &'a [Update],
}

impl Job<LANES> for AddMultiples<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<LANES>>(self, lanes: L) {
        let modulus = Modulus::new(lanes, &self.field.0);
        for update in self.updates {
            let cell = &mut self.target[update.to as usize];
            // The factor is an exponent, so it is below 2³¹.
            let product = lanes.multiply(
                lanes.broadcast(update.factor),
                lanes.widen(&self.source[update.from as usize]),
            );
            let sum = modulus.residue(lanes.add(lanes.widen(cell), product));
            *cell = lanes.store(sum).map(|value| value as u32);
        }
    }
}
