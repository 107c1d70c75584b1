//! The rational numbers.

use dashu_int::IBig;
use num_traits::Zero;

use super::{BigInt, BigRational, Field, Integers};

/// The field ℚ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

fn parts(q: &BigRational) -> [IBig; 2] {
    [q.numer(), q.denom()].map(|n| Integers.integer(n))
}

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
        let ([a, b], [c, d]) = (parts(a), parts(b));
        Integers.fraction(&(a * &d + c * &b), &(b * d))
    }

    fn negate(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn multiply(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return BigRational::from_integer(a.numer() * b.numer());
        }
        let ([a, b], [c, d]) = (parts(a), parts(b));
        Integers.fraction(&(a * c), &(b * d))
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
