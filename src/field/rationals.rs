//! The rational numbers.

use num_traits::Zero;

use super::{BigInt, BigRational, Field};

/// The field ℚ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

impl Field for Rationals {
    type Element = BigRational;

    fn characteristic(&self) -> u64 {
        0
    }

    fn integer(&self, n: &BigInt) -> BigRational {
        BigRational::from_integer(n.clone())
    }

    // Integers skip the gcd, which would dominate the expansion of a user's polynomial.
    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return BigRational::from_integer(a.numer() + b.numer());
        }
        a + b
    }

    fn negate(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn multiply(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return BigRational::from_integer(a.numer() * b.numer());
        }
        a * b
    }

    fn inverse(&self, a: &BigRational) -> Option<BigRational> {
        (!a.is_zero()).then(|| a.recip())
    }

    fn format(&self, a: &BigRational) -> String {
        a.to_string()
    }

    fn as_rational(&self, a: &BigRational) -> Option<BigRational> {
        Some(a.clone())
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn rational(&self, q: &BigRational) -> Option<BigRational> {
        Some(q.clone())
    }
}
