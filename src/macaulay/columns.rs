//! The monomials in the derivatives, numbered in ascending order.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::algebra::Space;
use crate::field::PrimeField;

/// The most exponents that the table holds.
const MAX_WORDS: usize = 1 << 26;

/// All monomials up to some order, in a space whose order compares that first.
pub struct Columns {
    space: Space<PrimeField>,
    /// The places of the derivatives among the variables.
    pub derivatives: Vec<usize>,
    /// The first columns stand for no monomial. They record how a row was combined.
    pub tags: usize,
    /// End to end.
    monomials: Vec<u32>,
    /// Where each order begins, and where the last ends.
    starts: Vec<usize>,
    /// A random number for each place of a monomial. A key is linear in the exponents, so the key
    /// of a product is a sum. No two columns share a key.
    weights: Vec<u64>,
    keys: Vec<u64>,
    numbers: FxHashMap<u64, u32>,
}

impl Columns {
    pub fn new(space: &Space<PrimeField>, tags: usize, random: &mut fastrand::Rng) -> Self {
        Self {
            space: space.clone(),
            derivatives: space.algebra().pairs().into_iter().map(|(_, d)| d).collect(),
            tags,
            monomials: Vec::new(),
            starts: vec![tags],
            weights: (0..space.width()).map(|_| random.u64(..)).collect(),
            keys: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.tags + self.keys.len()
    }

    /// The orders below this one are all there.
    pub fn next_order(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn of_order(&self, order: usize) -> Range<usize> {
        self.starts[order]..self.starts[order + 1]
    }

    pub fn monomial(&self, column: usize) -> &[u32] {
        &self.monomials[(column - self.tags) * self.space.width()..][..self.space.width()]
    }

    pub fn order(&self, monomial: &[u32]) -> usize {
        self.derivatives.iter().map(|&d| monomial[d] as usize).sum()
    }

    /// The key of the derivatives and the component of a term.
    pub fn key_of(&self, monomial: &[u32]) -> u64 {
        let places = self.derivatives.iter().copied().chain([self.space.variables()]);
        places.fold(0, |key, v| key.wrapping_add(self.weights[v].wrapping_mul(monomial[v].into())))
    }

    pub fn key(&self, column: usize) -> u64 {
        self.keys[column - self.tags]
    }

    pub fn with_key(&self, key: u64) -> usize {
        self.numbers[&key] as usize
    }

    /// The products of a column with each derivative.
    pub fn children(&self, column: usize) -> impl Iterator<Item = usize> {
        let key = self.key(column);
        self.derivatives.iter().map(move |&d| self.with_key(key.wrapping_add(self.weights[d])))
    }

    /// Its quotients by the derivatives that divide it.
    pub fn parents(&self, column: usize) -> impl Iterator<Item = usize> {
        let dividing = self.derivatives.iter().filter(move |&&d| self.monomial(column)[d] > 0);
        dividing.map(move |&d| self.with_key(self.key(column).wrapping_sub(self.weights[d])))
    }

    /// Whether there is room for all monomials up to this order.
    pub fn can_reach(&self, order: usize) -> bool {
        let factors = (1..=self.derivatives.len()).map(|k| (order + k) as f64 / k as f64);
        let words = factors.product::<f64>() * self.space.rank() as f64 * self.space.width() as f64;
        words <= MAX_WORDS as f64
    }

    /// Adds the next order. False if there is no room, or if two keys collide.
    pub fn grow(&mut self) -> bool {
        let (order, width) = (self.next_order(), self.space.width());
        if !self.can_reach(order) {
            return false;
        }
        let mut new = Vec::new();
        if order == 0 {
            (0..self.space.rank()).for_each(|c| new.extend_from_slice(self.space.unit(c).lead()));
        } else {
            for monomial in self.of_order(order - 1).map(|column| self.monomial(column)) {
                let last = self.derivatives.iter().rposition(|&d| monomial[d] > 0).unwrap_or(0);
                for &d in &self.derivatives[last..] {
                    let start = new.len();
                    new.extend_from_slice(monomial);
                    new[start + d] += 1;
                }
            }
        }
        for index in self.space.order().descending(&new).into_iter().rev() {
            let monomial = &new[index as usize * width..][..width];
            let key = self.key_of(monomial);
            if self.numbers.insert(key, self.len() as u32).is_some() {
                return false;
            }
            self.keys.push(key);
            self.monomials.extend_from_slice(monomial);
        }
        self.starts.push(self.len());
        true
    }
}
