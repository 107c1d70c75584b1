//! Rational numbers from their images modulo primes.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use num_bigint::BigUint;

use crate::field::{BigInt, BigRational, Field, PrimeField};

/// A fraction is accepted when it is this many bits shorter than the modulus. By chance that
/// happens about once in 2⁴⁰ steps of Euclid's algorithm. Small moduli make do with less.
const SAFE_MARGIN: usize = 40;

/// The Chinese remainder theorem for some primes.
pub struct Moduli {
    fields: Vec<PrimeField>,
    product: UBig,
    /// For each prime, the 32-bit digits of the product of the others, and its inverse.
    cofactors: Vec<(Vec<u32>, u32)>,
    margin: usize,
}

fn digits(n: &UBig) -> Vec<u32> {
    let bytes = n.to_le_bytes();
    bytes
        .chunks(4)
        .map(|digit| digit.iter().rev().fold(0, |high, &byte| high << 8 | u32::from(byte)))
        .collect()
}

impl Moduli {
    pub fn new(fields: &[PrimeField]) -> Self {
        let product = fields.iter().fold(UBig::ONE, |product, field| product * field.prime());
        let cofactor = |field: &PrimeField| {
            let others = &product / field.prime();
            (
                digits(&others),
                field.inverse(&(&others % field.prime())).expect("the primes are distinct"),
            )
        };
        let (cofactors, margin) =
            (fields.iter().map(cofactor).collect(), SAFE_MARGIN.min(product.bit_len() / 4));
        Self { fields: fields.to_vec(), product, cofactors, margin }
    }

    /// Whether a reconstruction that succeeds is all but certain to be the true one.
    pub fn is_safe(&self) -> bool {
        self.margin == SAFE_MARGIN
    }

    /// The nonzero coefficients of one operator, given each one's residue at each prime.
    ///
    /// They mostly share their denominator. So each is multiplied by the denominators before it,
    /// and is then nearly always a short integer, which needs no Euclid.
    pub fn reconstruct(
        &self,
        terms: usize,
        residue: impl Fn(usize, usize) -> u32,
    ) -> Option<Vec<BigRational>> {
        let mut common = self.scaling(UBig::ONE);
        let mut coefficients = Vec::with_capacity(terms);
        for term in 0..terms {
            let residues = |prime| residue(term, prime);
            let (numerator, extra) =
                self.fraction(self.combine(&common.1, residues)).or_else(|| {
                    common = self.scaling(UBig::ONE);
                    (term > 0).then(|| self.fraction(self.combine(&common.1, residues)))?
                })?;
            if !extra.is_one() {
                common = self.scaling(&common.0 * extra);
            }
            coefficients.push(lowest_terms(numerator, &common.0));
        }
        Some(coefficients)
    }

    /// A factor, with the weights that make [`Self::combine`] multiply by it.
    fn scaling(&self, factor: UBig) -> (UBig, Vec<u32>) {
        let pairs = self.fields.iter().zip(&self.cofactors);
        let weights = pairs
            .map(|(field, (_, inverse))| field.multiply(inverse, &(&factor % field.prime())))
            .collect();
        (factor, weights)
    }

    fn combine(&self, weights: &[u32], residue: impl Fn(usize) -> u32) -> UBig {
        // Each product has 63 bits, so its halves are summed apart: 2³² primes would fit.
        let length = self.fields.len() + 2;
        let mut sums = vec![0u64; 2 * length];
        let (low, high) = sums.split_at_mut(length);
        for (prime, (field, (cofactor, _))) in self.fields.iter().zip(&self.cofactors).enumerate() {
            let factor = u64::from(field.multiply(&residue(prime), &weights[prime]));
            for ((low, high), &digit) in low.iter_mut().zip(high.iter_mut()).zip(cofactor) {
                *low += (factor * u64::from(digit)) & 0xffff_ffff;
                *high += (factor * u64::from(digit)) >> 32;
            }
        }
        let (mut bytes, mut carry) = (Vec::with_capacity(4 * length), 0);
        for (low, high) in low.iter().zip(high) {
            bytes.extend(((low + carry) as u32).to_le_bytes());
            carry = ((low + carry) >> 32) + *high;
        }
        UBig::from_le_bytes(&bytes) % &self.product
    }

    /// The first convergent that leaves the margin free (Monagan's maximal quotient method).
    fn fraction(&self, residue: UBig) -> Option<(IBig, UBig)> {
        let complement = &self.product - &residue;
        let (mut sign, start) = if complement < residue {
            (Sign::Negative, complement)
        } else {
            (Sign::Positive, residue)
        };
        let (mut previous, mut current) = ((self.product.clone(), UBig::ZERO), (start, UBig::ONE));
        while !current.0.is_zero() {
            if previous.0.bit_len() - current.0.bit_len() > self.margin {
                return Some((IBig::from_parts(sign, current.0), current.1));
            }
            let (quotient, rest) = previous.0.div_rem(&current.0);
            let next = (rest, previous.1 + quotient * &current.1);
            (previous, sign) = (std::mem::replace(&mut current, next), -sign);
        }
        None
    }
}

/// The gcd of dashu is Lehmer's, several times faster than that of num-rational.
fn lowest_terms(numerator: IBig, denominator: &UBig) -> BigRational {
    let sign = if numerator.sign() == Sign::Negative {
        num_bigint::Sign::Minus
    } else {
        num_bigint::Sign::Plus
    };
    let numerator = numerator.unsigned_abs();
    let gcd = (&numerator).gcd(denominator);
    let convert = |n: UBig| BigUint::new(digits(&n));
    BigRational::new_raw(
        BigInt::from_biguint(sign, convert(numerator / &gcd)),
        convert(denominator / &gcd).into(),
    )
}
