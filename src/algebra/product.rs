//! Multiplication.
//!
//! Distinct pairs commute, so a product of monomials expands one pair at a time, by
//! dᵇ·xᶜ = Σₖ k!·C(b,k)·C(c,k)·xᶜ⁻ᵏdᵇ⁻ᵏ for a Weyl pair and sᵇ·∂ₜᶜ = ∂ₜᶜ·(s + c)ᵇ for the shift.

use super::monomial::checked_exponent;
use super::{Commutator, Operator, Relation, Space};
use crate::Result;
use crate::field::{Field, invert};

/// Terms are merged whenever this many more have piled up, which bounds the memory.
const UNMERGED_TERMS: usize = 1 << 18;

impl<F: Field> Operator<F> {
    /// The product `self · right`, in the space of `right`.
    ///
    /// Fails if `self` is not an element of that space's algebra, or an exponent reaches 2³¹.
    pub fn times(&self, right: &Self) -> Result<Self> {
        let space = right.space();
        space.require_scalar(self)?;
        let mut product = space.zero();
        let mut pile = Pile { space, coefficients: Vec::new(), monomials: Vec::new() };
        for a in self.terms() {
            for b in right.terms() {
                pile.add_product(
                    space.field().multiply(a.coefficient, b.coefficient),
                    a.monomial,
                    b.monomial,
                )?;
            }
            if pile.coefficients.len() > UNMERGED_TERMS + product.len() {
                product = product.plus(&pile.take())?;
            }
        }
        if product.is_zero() { Ok(pile.take()) } else { product.plus(&pile.take()) }
    }

    /// A power of an element of the algebra.
    pub fn power(&self, exponent: u32) -> Result<Self> {
        self.space().require_scalar(self)?;
        let largest = self.monomials().iter().max().map_or(0, |&e| u64::from(e));
        checked_exponent(largest * u64::from(exponent))?;
        if self.len() > 1 {
            // For sums, multiplying by the short factor again and again beats squaring.
            return (0..exponent).try_fold(self.space().one(), |power, _| self.times(&power));
        }
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(
            self.space().one(),
            |power, bit| {
                let square = power.times(&power)?;
                if exponent >> bit & 1 == 1 { self.times(&square) } else { Ok(square) }
            },
        )
    }

    /// This row times the matrix whose rows are `images`: Σ entryᵢ·imagesᵢ, in `target`.
    pub(crate) fn times_matrix(&self, images: &[Self], target: &Space<F>) -> Result<Self> {
        let entries = self.entries();
        let products = entries.iter().zip(images).filter(|(entry, _)| !entry.is_zero());
        let products = products.map(|(entry, image)| entry.times(image));
        Self::sum(target, products.collect::<Result<Vec<_>>>()?)
    }
}

/// Terms in no order.
struct Pile<'a, F: Field> {
    space: &'a Space<F>,
    coefficients: Vec<F::Element>,
    monomials: Vec<u32>,
}

impl<F: Field> Pile<'_, F> {
    fn take(&mut self) -> Operator<F> {
        use std::mem::take;
        Operator::from_terms(self.space, take(&mut self.coefficients), take(&mut self.monomials))
    }

    fn add_product(&mut self, coefficient: F::Element, left: &[u32], right: &[u32]) -> Result<()> {
        let (field, width) = (self.space.field(), self.space.width());
        let first = self.coefficients.len();
        self.coefficients.push(coefficient);
        for (&a, &b) in left.iter().zip(right) {
            self.monomials.push(checked_exponent(u64::from(a) + u64::from(b))?);
        }
        for relation in self.space.algebra().relations() {
            let (b, c) = (left[relation.d], right[relation.x]);
            if b == 0 || c == 0 {
                continue;
            }
            let factors = match relation.commutator {
                Commutator::Shift => shift_factors(field, b, c),
                _ => leibniz_factors(field, b, c)?,
            };
            for term in first..self.coefficients.len() {
                for (k, factor) in (1..).zip(&factors) {
                    self.coefficients.push(field.multiply(&self.coefficients[term], factor));
                    let start = self.monomials.len();
                    self.monomials.extend_from_within(term * width..(term + 1) * width);
                    commute(relation, k, &mut self.monomials[start..])?;
                }
            }
        }
        Ok(())
    }
}

/// Replaces k factors x·d by their commutator.
fn commute(relation: &Relation, k: u32, monomial: &mut [u32]) -> Result<()> {
    monomial[relation.d] -= k;
    if relation.commutator != Commutator::Shift {
        monomial[relation.x] -= k;
    }
    if let Commutator::Homogenized { variable, power } = relation.commutator {
        monomial[variable] =
            checked_exponent(u64::from(monomial[variable]) + u64::from(k) * u64::from(power))?;
    }
    Ok(())
}

/// k!·C(b,k)·C(c,k) for k = 1, 2, ..., as far as they are nonzero.
fn leibniz_factors<F: Field>(field: &F, b: u32, c: u32) -> Result<Vec<F::Element>> {
    let mut factors: Vec<F::Element> = Vec::new();
    let mut exact = Some(1i64);
    // In characteristic p the factor k! vanishes from k = p on, so no division by p is needed.
    for k in (1..=i64::from(b.min(c))).take_while(|&k| k as u64 != field.characteristic()) {
        let growth = (i64::from(b) - k + 1) * (i64::from(c) - k + 1);
        exact = exact.and_then(|previous| previous.checked_mul(growth)).map(|product| product / k);
        factors.push(match (exact, factors.last()) {
            (None, Some(previous)) => {
                let ratio = field.multiply(&field.small(growth), &invert(field, &field.small(k))?);
                field.multiply(previous, &ratio)
            }
            _ => field.small(exact.unwrap_or(growth)),
        });
    }
    Ok(factors)
}

/// C(b,k)·cᵏ for k = 1..=b, by Pascal's rule.
fn shift_factors<F: Field>(field: &F, b: u32, c: u32) -> Vec<F::Element> {
    let (mut factors, c) = (vec![field.one()], field.small(c.into()));
    for degree in 1..=b as usize {
        factors.push(field.zero());
        for k in (1..=degree).rev() {
            factors[k] = field.add(&factors[k], &field.multiply(&c, &factors[k - 1]));
        }
    }
    factors.split_off(1)
}
