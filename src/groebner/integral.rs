//! The passage between operators over ℚ and their multiples over ℤ.

use dashu_int::IBig;

use crate::algebra::{Operator, Space};
use crate::field::{Integers, Rationals};

impl Operator<Rationals> {
    /// The numerator, in `target`, over the least common denominator.
    pub(super) fn split_denominator(&self, target: &Space<Integers>) -> (Operator<Integers>, IBig) {
        let (numerators, denominator) = Integers.clear_denominators(self.coefficients());
        (Operator::from_sorted(target, numerators, self.monomials().to_vec()), denominator)
    }
}

impl Operator<Integers> {
    /// The quotient, in `target`, by a nonzero integer.
    pub(super) fn divided_by(
        &self,
        denominator: &IBig,
        target: &Space<Rationals>,
    ) -> Operator<Rationals> {
        self.map_coefficients(target, |numerator| Integers.fraction(numerator, denominator))
    }
}

/// Multiples of the operators that lie in `target`.
pub(super) fn numerators<'a>(
    operators: impl IntoIterator<Item = &'a Operator<Rationals>>,
    target: &Space<Integers>,
) -> Vec<Operator<Integers>> {
    operators.into_iter().map(|operator| operator.split_denominator(target).0).collect()
}
