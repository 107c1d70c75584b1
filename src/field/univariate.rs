//! Dense polynomials in one variable.

use num_bigint::BigUint;

use super::{Field, invert};
use crate::Result;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Univariate<F: Field> {
    field: F,
    /// From the constant term up. The last is not zero.
    coefficients: Vec<F::Element>,
}

impl<F: Field> Univariate<F> {
    pub fn new(field: &F, mut coefficients: Vec<F::Element>) -> Self {
        while coefficients.pop_if(|last| field.is_zero(last)).is_some() {}
        Self { field: field.clone(), coefficients }
    }

    pub fn one(field: &F) -> Self {
        Self::new(field, vec![field.one()])
    }

    /// s − `root`.
    pub fn linear(field: &F, root: &F::Element) -> Self {
        Self::new(field, vec![field.negate(root), field.one()])
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Zero for constants, zero included.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// The image in another field, if every coefficient has one.
    pub fn map<K: Field>(
        &self,
        field: &K,
        image: impl Fn(&F::Element) -> Option<K::Element>,
    ) -> Option<Univariate<K>> {
        Some(Univariate::new(field, self.coefficients.iter().map(image).collect::<Option<_>>()?))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), self.field.zero());
        sum.iter_mut().zip(&other.coefficients).for_each(|(a, b)| *a = self.field.add(a, b));
        Self::new(&self.field, sum)
    }

    pub fn scaled(&self, factor: &F::Element) -> Self {
        Self::new(
            &self.field,
            self.coefficients.iter().map(|c| self.field.multiply(c, factor)).collect(),
        )
    }

    pub fn negated(&self) -> Self {
        Self::new(&self.field, self.coefficients.iter().map(|c| self.field.negate(c)).collect())
    }

    pub fn value(&self, at: &F::Element) -> F::Element {
        let step = |sum, c| self.field.add(&self.field.multiply(&sum, at), c);
        self.coefficients.iter().rev().fold(self.field.zero(), step)
    }

    pub fn monic(&self) -> Result<Self> {
        match self.coefficients.last() {
            Some(lead) if *lead != self.field.one() => Ok(self.scaled(&invert(&self.field, lead)?)),
            _ => Ok(self.clone()),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let field = &self.field;
        let mut product = vec![field.zero(); self.degree() + other.degree() + 1];
        for (i, a) in self.coefficients.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(&other.coefficients) {
                *sum = field.add(sum, &field.multiply(a, b));
            }
        }
        Self::new(field, product)
    }

    /// The product with s − `root`.
    pub fn times_linear(&self, root: &F::Element) -> Self {
        Self::linear(&self.field, root).times(self)
    }

    /// The quotient and the remainder of division by a monic polynomial.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (field, degree) = (&self.field, divisor.degree());
        let mut digits = self.coefficients.clone();
        for top in (degree..digits.len()).rev() {
            let factor = field.negate(&digits[top]);
            for (digit, c) in digits[top - degree..top].iter_mut().zip(&divisor.coefficients) {
                *digit = field.add(digit, &field.multiply(&factor, c));
            }
        }
        let quotient = digits.split_off(degree.min(digits.len()));
        (Self::new(field, quotient), Self::new(field, digits))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let (mut a, mut b) = (self.monic()?, other.monic()?);
        while !b.is_zero() {
            let rest = a.divide(&b).1.monic()?;
            (a, b) = (b, rest);
        }
        Ok(a)
    }

    /// The steps of Euclid's algorithm on a monic polynomial and this one: monic remainders r of
    /// falling degree, each with the t for which r ≡ t·`self` modulo `modulus`.
    pub fn remainders(&self, modulus: &Self) -> impl Iterator<Item = (Self, Self)> {
        let mut previous = (modulus.clone(), Self::new(&self.field, Vec::new()));
        let mut current = (self.divide(modulus).1, Self::one(&self.field));
        std::iter::from_fn(move || {
            let inverse = self.field.inverse(current.0.coefficients.last()?)?;
            let monic = (current.0.scaled(&inverse), current.1.scaled(&inverse));
            let (quotient, rest) = previous.0.divide(&monic.0);
            current = (rest, previous.1.plus(&quotient.negated().times(&monic.1)));
            previous = monic.clone();
            Some(monic)
        })
    }

    /// The inverse modulo a monic polynomial, if the two are coprime.
    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        self.remainders(modulus).find(|(rest, _)| rest.degree() == 0).map(|(_, inverse)| inverse)
    }

    /// A power modulo a monic polynomial.
    pub fn power_modulo(&self, exponent: &BigUint, modulus: &Self) -> Self {
        (0..exponent.bits()).rev().fold(Self::one(&self.field), |power, bit| {
            let square = power.times(&power);
            if exponent.bit(bit) { self.times(&square) } else { square }.divide(modulus).1
        })
    }

    pub fn derivative(&self) -> Self {
        let terms = (1..).zip(self.coefficients.iter().skip(1));
        Self::new(
            &self.field,
            terms.map(|(k, c)| self.field.multiply(&self.field.small(k), c)).collect(),
        )
    }

    /// Divides a nonzero polynomial by s − `root` as often as possible, and says how often.
    pub fn remove_root(&mut self, root: &F::Element) -> usize {
        let factor = Self::linear(&self.field, root);
        let mut multiplicity = 0;
        loop {
            let (quotient, rest) = self.divide(&factor);
            if !rest.is_zero() || self.is_zero() {
                return multiplicity;
            }
            (*self, multiplicity) = (quotient, multiplicity + 1);
        }
    }
}
