//! Finding the first of many monomials that divides a given one.

use super::packing::{Layout, Packed};

/// Exponents from this one up are not told apart by the tables.
const CEILING: usize = 15;

/// With so few candidates, trying each is faster than the tables.
const FEW: usize = 24;

/// The leading monomials of the reducers in one component, with their elements.
#[derive(Clone, Default)]
pub struct Divisors<const W: usize> {
    candidates: Vec<(Packed<W>, u32)>,
    /// For each 64 candidates, each variable and each exponent: the bits of those candidates in
    /// which the variable has at most that exponent.
    tables: Vec<[u64; CEILING + 1]>,
    variables: usize,
}

impl<const W: usize> Divisors<W> {
    pub fn new(candidates: Vec<(Packed<W>, u32)>, layout: &Layout<W>, variables: usize) -> Self {
        let mut tables = Vec::new();
        for block in candidates.chunks(64).filter(|_| candidates.len() > FEW) {
            tables.extend((0..variables).map(|variable| {
                let mut table = [0; CEILING + 1];
                for (bit, &(lead, _)) in block.iter().enumerate() {
                    table[CEILING.min(layout.exponent(lead, variable) as usize)] |= 1 << bit;
                }
                (1..=CEILING).for_each(|exponent| table[exponent] |= table[exponent - 1]);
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
        for (block, tables) in self.candidates.chunks(64).zip(self.tables.chunks(self.variables)) {
            let entries = tables.iter().zip(layout.unpack(monomial));
            let mut bits =
                entries.fold(!0, |bits, (table, e)| bits & table[CEILING.min(e as usize)]);
            while bits != 0 {
                if let found @ Some(_) = dividing(&block[bits.trailing_zeros() as usize]) {
                    return found;
                }
                bits &= bits - 1;
            }
        }
        None
    }
}
