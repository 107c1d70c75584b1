//! Eight prime fields side by side, one in each lane of a vector.

use std::array::from_fn;

use super::{BigInt, BigRational, Field, PrimeField};

/// How many primes, or rows, the kernels work on at once.
pub(crate) const LANES: usize = 8;

/// A product of prime fields. It passes for a field until an element that vanishes in only some
/// lanes has to be inverted; the computation then fails as inconsistent, and its primes are
/// dropped as unlucky.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Residues(pub [PrimeField; LANES]);

impl Field for Residues {
    type Element = [u32; LANES];

    /// The least of the primes: every smaller positive integer is invertible.
    fn characteristic(&self) -> u64 {
        self.0.iter().map(Field::characteristic).fold(u64::MAX, u64::min)
    }

    fn integer(&self, n: &BigInt) -> Self::Element {
        from_fn(|i| self.0[i].integer(n))
    }

    #[inline]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        from_fn(|i| self.0[i].add(&a[i], &b[i]))
    }

    #[inline]
    fn negate(&self, a: &Self::Element) -> Self::Element {
        from_fn(|i| self.0[i].negate(&a[i]))
    }

    #[inline]
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        from_fn(|i| self.0[i].multiply(&a[i], &b[i]))
    }

    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        let field = &self.0[0];
        if self.0.iter().any(|other| other != field) {
            return (!a.contains(&0)).then(|| from_fn(|i| self.0[i].inverse(&a[i]).unwrap_or(0)));
        }
        // Where the lanes hold points modulo one prime, one inversion serves all (Montgomery).
        let mut inverses = [1; LANES];
        (1..LANES).for_each(|i| inverses[i] = field.multiply(&inverses[i - 1], &a[i - 1]));
        let mut inverse = field.inverse(&field.multiply(&inverses[LANES - 1], &a[LANES - 1]))?;
        for (earlier, element) in inverses.iter_mut().zip(a).rev() {
            *earlier = field.multiply(earlier, &inverse);
            inverse = field.multiply(&inverse, element);
        }
        Some(inverses)
    }

    fn format(&self, a: &Self::Element) -> String {
        format!("{a:?}")
    }

    fn as_rational(&self, _: &Self::Element) -> Option<BigRational> {
        None
    }

    #[inline]
    fn small(&self, n: i64) -> Self::Element {
        from_fn(|i| self.0[i].small(n))
    }

    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == [0; LANES]
    }
}
