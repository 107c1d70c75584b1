//! Prime fields whose elements fit in 31 bits.

use num_bigint::Sign;

use super::{BigInt, BigRational, Field};
use crate::{Error, Result};

/// The field ℤ/p for a prime p < 2³¹. Its elements are the residues in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    prime: u32,
    /// ⌊(2⁶⁴ − 1)/p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl PrimeField {
    /// The field with `prime` elements. Fails unless that is a prime below 2³¹.
    pub fn new(prime: u64) -> Result<Self> {
        if prime >= 1 << 31 {
            return Err(Error::input(format!(
                "the characteristic {prime} is too large: it must be a prime below 2^31"
            )));
        }
        Self::if_prime(prime as u32)
            .ok_or_else(|| Error::input(format!("the characteristic {prime} is not a prime")))
    }

    /// The Miller-Rabin test, which the bases 2, 7 and 61 make exact below 2³² (Jaeschke).
    pub(crate) fn if_prime(prime: u32) -> Option<Self> {
        if prime < 2 {
            return None;
        }
        let reciprocal = u64::MAX / u64::from(prime);
        let ring = Self { prime, reciprocal };
        let twos = (prime - 1).trailing_zeros();
        let passes = |base: u32| {
            let start = ring.power(base % prime, u64::from(prime - 1) >> twos);
            let squares = std::iter::successors(Some(start), |x| Some(ring.multiply(x, x)));
            base == prime || start == 1 || squares.take(twos as usize).any(|x| x == prime - 1)
        };
        [2, 7, 61].into_iter().all(passes).then_some(ring)
    }

    pub(crate) fn prime(&self) -> u32 {
        self.prime
    }

    /// `n` mod p. The estimated quotient is short by at most one.
    #[inline]
    pub(crate) fn reduce(&self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (n - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }

    /// The integer nearest to zero that has this residue.
    pub(crate) fn balanced(&self, a: u32) -> i64 {
        i64::from(a) - if a > self.prime / 2 { i64::from(self.prime) } else { 0 }
    }

    pub(crate) fn power(&self, mut base: u32, mut exponent: u64) -> u32 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.multiply(&result, &base);
            }
            base = self.multiply(&base, &base);
            exponent >>= 1;
        }
        result
    }
}

impl Field for PrimeField {
    type Element = u32;

    fn characteristic(&self) -> u64 {
        self.prime.into()
    }

    fn integer(&self, n: &BigInt) -> u32 {
        let shift_in =
            |rest: u32, digit: u32| self.reduce(u64::from(rest) << 32 | u64::from(digit));
        let magnitude = n.iter_u32_digits().rev().fold(0, shift_in);
        match n.sign() {
            Sign::Minus => self.negate(&magnitude),
            _ => magnitude,
        }
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline]
    fn negate(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.prime - a }
    }

    #[inline]
    fn multiply(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inverse(&self, a: &u32) -> Option<u32> {
        // Euclid's algorithm. Each remainder is its cofactor times a, and no cofactor exceeds p.
        let (mut previous, mut current) = ((self.prime, 0i64), (*a, 1i64));
        while current.0 > 1 {
            let quotient = i64::from(previous.0 / current.0);
            (previous, current) =
                (current, (previous.0 % current.0, previous.1 - quotient * current.1));
        }
        (current.0 == 1).then(|| self.small(current.1))
    }

    /// The residue nearest to zero, as Macaulay2 and Singular print it.
    fn format(&self, a: &u32) -> String {
        self.balanced(*a).to_string()
    }

    fn as_rational(&self, _: &u32) -> Option<BigRational> {
        None
    }

    #[inline]
    fn small(&self, n: i64) -> u32 {
        let magnitude = self.reduce(n.unsigned_abs());
        if n < 0 { self.negate(&magnitude) } else { magnitude }
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (0..5000).chain((1 << 31) - 500..1 << 31) {
            let prime = n > 1 && (2..=u64::isqrt(n)).all(|d| n % d != 0);
            assert_eq!(PrimeField::new(n).is_ok(), prime, "{n}");
        }
    }

    #[test]
    fn reduction_agrees_with_the_remainder_at_the_extremes() {
        for p in [2, 3, 32003, (1 << 31) - 1] {
            let field = PrimeField::new(p).unwrap();
            for n in [0, p - 1, p, p * p - 1, p * p, u64::MAX - 1, u64::MAX] {
                assert_eq!(u64::from(field.reduce(n)), n % p);
            }
        }
    }
}
