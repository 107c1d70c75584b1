//! Finding the first of many monomials that divides a given one.

use std::array::from_fn;

use super::packing::{Layout, Packed};

/// Exponents from this one up are not told apart by the tables.
const CEILING: usize = 15;

/// With so few candidates, trying each is faster than the tables.
const FEW: usize = 24;

/// A bit for each of this many candidates fills half a cache line.
const BLOCK: usize = 256;

type Bits = [u64; BLOCK / 64];

/// The leading monomials of the reducers in one component, with their elements.
#[derive(Clone, Default)]
pub struct Divisors<const W: usize> {
    candidates: Vec<(Packed<W>, u32)>,
    /// For each block of candidates, each variable and each exponent: the bits of those candidates
    /// in which the variable has at most that exponent.
    tables: Vec<[Bits; CEILING + 1]>,
    variables: usize,
}

impl<const W: usize> Divisors<W> {
    pub fn new(candidates: Vec<(Packed<W>, u32)>, layout: &Layout<W>, variables: usize) -> Self {
        let mut tables = Vec::new();
        for block in candidates.chunks(BLOCK).filter(|_| candidates.len() > FEW) {
            tables.extend((0..variables).map(|variable| {
                let mut table = [Bits::default(); CEILING + 1];
                for (bit, &(lead, _)) in block.iter().enumerate() {
                    let exponent = CEILING.min(layout.exponent(lead, variable) as usize);
                    table[exponent][bit / 64] |= 1 << (bit % 64);
                }
                for exponent in 1..=CEILING {
                    table[exponent] = from_fn(|i| table[exponent][i] | table[exponent - 1][i]);
                }
                table
            }));
        }
        Self { candidates, tables, variables }
    }

    /// The element of the first candidate that divides `monomial`.
    pub fn first(&self, monomial: Packed<W>, layout: &Layout<W>) -> Option<u32> {
        let dividing =
            |&(lead, element): &(Packed<W>, u32)| layout.divides(lead, monomial).then_some(element);
        if self.tables.is_empty() {
            return self.candidates.iter().find_map(dividing);
        }
        let blocks = self.candidates.chunks(BLOCK).zip(self.tables.chunks(self.variables));
        for (block, tables) in blocks {
            let entries = tables.iter().zip(layout.unpack(monomial));
            let possible: Bits = entries.fold([!0; _], |bits, (table, e)| {
                from_fn(|i| bits[i] & table[CEILING.min(e as usize)][i])
            });
            for (word, mut bits) in possible.into_iter().enumerate() {
                while bits != 0 {
                    let candidate = &block[64 * word + bits.trailing_zeros() as usize];
                    if let found @ Some(_) = dividing(candidate) {
                        return found;
                    }
                    bits &= bits - 1;
                }
            }
        }
        None
    }
}
