//! Monomials packed into machine words, so that a product is an addition.

use std::array::from_fn;

/// The top bit of a word stays free, to catch the carry or borrow of its last slot.
const WORD_BITS: u32 = 63;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Packed<const W: usize>([u64; W]);

impl<const W: usize> Packed<W> {
    pub const ONE: Self = Self([0; W]);

    /// The product, which must fit.
    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i].wrapping_add(other.0[i])))
    }

    /// The quotient by a divisor.
    #[inline(always)]
    pub fn over(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i].wrapping_sub(other.0[i])))
    }

    /// The part in the slots that `mask` fills.
    #[inline(always)]
    pub fn masked(self, mask: Self) -> Self {
        Self(from_fn(|i| self.0[i] & mask.0[i]))
    }

    /// Only the high bits are well mixed.
    #[inline(always)]
    pub fn mixed(self) -> u64 {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(29) ^ word ^ word >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        self.0.iter().fold(0, mix)
    }
}

#[derive(Clone, Copy)]
struct Slot {
    word: usize,
    shift: u32,
    largest: u32,
}

/// Where each exponent, and the component, lies in the words.
pub struct Layout<const W: usize> {
    slots: Vec<Slot>,
    /// The bit just above each slot.
    borders: [u64; W],
}

impl<const W: usize> Layout<W> {
    /// A layout that holds every monomial up to `largest`, if there is one. The spare bits are
    /// shared among the exponents.
    pub fn new(largest: &[u32]) -> Option<Self> {
        let variables = largest.len() - 1;
        let mut widths: Vec<u32> =
            largest.iter().map(|&e| (u32::BITS - e.leading_zeros()).max(1)).collect();
        let mut words = Vec::new();
        let mut used = [0; W];
        for &width in &widths {
            let word = (0..W)
                .min_by_key(|&word| used[word])
                .filter(|&word| used[word] + width <= WORD_BITS)?;
            used[word] += width;
            words.push(word);
        }
        for _ in 0..31 {
            for (width, &word) in widths[..variables].iter_mut().zip(&words) {
                let spare = u32::from(*width < 31 && used[word] < WORD_BITS);
                *width += spare;
                used[word] += spare;
            }
        }
        let (mut used, mut borders) = ([0; W], [0; W]);
        let slots = widths.iter().zip(words).map(|(&width, word)| {
            let shift = used[word];
            used[word] += width;
            borders[word] |= 1 << used[word];
            Slot { word, shift, largest: ((1u64 << width) - 1) as u32 }
        });
        Some(Self { slots: slots.collect(), borders })
    }

    pub fn holds(&self, monomial: &[u32]) -> bool {
        self.slots.iter().zip(monomial).all(|(slot, &e)| e <= slot.largest)
    }

    /// For a monomial that the layout [holds](Self::holds).
    #[inline]
    pub fn pack(&self, monomial: &[u32]) -> Packed<W> {
        let mut words = [0; W];
        self.slots
            .iter()
            .zip(monomial)
            .for_each(|(slot, &e)| words[slot.word] |= u64::from(e) << slot.shift);
        Packed(words)
    }

    #[inline]
    pub fn unpack(&self, packed: Packed<W>) -> impl Iterator<Item = u32> {
        self.slots.iter().map(move |slot| (packed.0[slot.word] >> slot.shift) as u32 & slot.largest)
    }

    #[inline]
    pub fn exponent(&self, packed: Packed<W>, variable: usize) -> u32 {
        let slot = self.slots[variable];
        (packed.0[slot.word] >> slot.shift) as u32 & slot.largest
    }

    pub fn component(&self, packed: Packed<W>) -> usize {
        self.exponent(packed, self.slots.len() - 1) as usize
    }

    /// A power of one variable, which must fit.
    pub fn power(&self, variable: usize, exponent: u32) -> Packed<W> {
        let (slot, mut words) = (self.slots[variable], [0; W]);
        words[slot.word] = u64::from(exponent) << slot.shift;
        Packed(words)
    }

    /// A mask for the slots of some variables.
    pub fn mask(&self, variables: impl Iterator<Item = usize>) -> Packed<W> {
        variables.fold(Packed::ONE, |mask, v| mask.times(self.power(v, self.slots[v].largest)))
    }

    /// Whether `result`, the sum or difference of `a` and `b`, had no carry between slots.
    #[inline(always)]
    fn is_clean(&self, a: Packed<W>, b: Packed<W>, result: Packed<W>) -> bool {
        (0..W).fold(0, |carries, i| carries | (a.0[i] ^ b.0[i] ^ result.0[i]) & self.borders[i])
            == 0
    }

    /// For monomials in the same component.
    #[inline(always)]
    pub fn divides(&self, a: Packed<W>, b: Packed<W>) -> bool {
        self.is_clean(a, b, b.over(a))
    }

    #[inline(always)]
    pub fn product_fits(&self, a: Packed<W>, b: Packed<W>) -> bool {
        self.is_clean(a, b, a.times(b))
    }
}

/// Numbers distinct monomials in the order of their arrival: a hash table with linear probing.
pub struct Numbering<const W: usize> {
    /// Indices into `monomials`, or [`ABSENT`]. At most a quarter are in use.
    slots: Vec<u32>,
    shift: u32,
    monomials: Vec<Packed<W>>,
}

pub const ABSENT: u32 = u32::MAX;

impl<const W: usize> Numbering<W> {
    /// Starts from distinct monomials.
    pub fn new(monomials: Vec<Packed<W>>) -> Self {
        let size = (monomials.len() * 4 + 1).next_power_of_two().max(256);
        let mut table =
            Self { slots: vec![ABSENT; size], shift: 64 - size.trailing_zeros(), monomials };
        for index in 0..table.monomials.len() {
            let slot = table.slot(table.monomials[index]);
            table.slots[slot] = index as u32;
        }
        table
    }

    pub fn monomials(&self) -> &[Packed<W>] {
        &self.monomials
    }

    #[inline(always)]
    fn slot(&self, monomial: Packed<W>) -> usize {
        let mut slot = (monomial.mixed() >> self.shift) as usize;
        while self.monomials.get(self.slots[slot] as usize).is_some_and(|&other| other != monomial)
        {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// The number of a monomial, or [`ABSENT`].
    #[inline(always)]
    pub fn find(&self, monomial: Packed<W>) -> u32 {
        self.slots[self.slot(monomial)]
    }

    #[inline(always)]
    pub fn number(&mut self, monomial: Packed<W>) -> u32 {
        let slot = self.slot(monomial);
        match self.slots[slot] {
            ABSENT => self.insert(slot, monomial),
            known => known,
        }
    }

    #[inline(never)]
    fn insert(&mut self, slot: usize, monomial: Packed<W>) -> u32 {
        let number = self.monomials.len() as u32;
        self.slots[slot] = number;
        self.monomials.push(monomial);
        if self.monomials.len() * 4 > self.slots.len() {
            *self = Self::new(std::mem::take(&mut self.monomials));
        }
        number
    }
}
