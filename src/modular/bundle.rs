//! The one shape of every problem's input and answer.

use crate::algebra::{Operator, Submodule};
use crate::field::{Field, Rationals};

/// Lists of operators, and integers that do not depend on the field.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bundle<F: Field> {
    pub numbers: Vec<i64>,
    pub modules: Vec<Submodule<F>>,
}

impl<F: Field> Bundle<F> {
    pub fn of(modules: impl IntoIterator<Item = Submodule<F>>) -> Self {
        Self { numbers: Vec::new(), modules: modules.into_iter().collect() }
    }

    pub fn operators(&self) -> impl Iterator<Item = &Operator<F>> {
        self.modules.iter().flat_map(Submodule::generators)
    }

    /// Whether the two differ at most in their coefficients.
    pub fn has_shape_of<K: Field>(&self, other: &Bundle<K>) -> bool {
        let sizes = self.modules.iter().map(|m| (m.space().rank(), m.generators().len()));
        self.numbers == other.numbers
            && sizes.eq(other.modules.iter().map(|m| (m.space().rank(), m.generators().len())))
            && self
                .operators()
                .map(Operator::monomials)
                .eq(other.operators().map(Operator::monomials))
    }

    /// The same shape over another field, with the coefficients of each operator in turn.
    pub fn with_coefficients<K: Field>(
        &self,
        field: &K,
        coefficients: Vec<Vec<K::Element>>,
    ) -> Bundle<K> {
        let mut coefficients = coefficients.into_iter();
        let modules = self.modules.iter().map(|module| {
            let space = module.space().over(field.clone());
            let pairs = module.generators().iter().zip(&mut coefficients);
            let operators =
                pairs.map(|(g, its)| Operator::from_sorted(&space, its, g.monomials().to_vec()));
            Submodule::new(&space, operators.collect())
                .expect("the operators were made in this space")
        });
        Bundle { numbers: self.numbers.clone(), modules: modules.collect() }
    }
}

impl Bundle<Rationals> {
    /// The image modulo primes, unless one divides a numerator or a denominator.
    pub fn image<K: Field>(&self, field: &K) -> Option<Bundle<K>> {
        let images = self.operators().map(|operator| {
            let numerators: Vec<_> =
                operator.coefficients().iter().map(|c| field.integer(c.numer())).collect();
            let denominators: Vec<_> =
                operator.coefficients().iter().map(|c| field.integer(c.denom())).collect();
            field.inverse(
                &numerators.iter().fold(field.one(), |product, n| field.multiply(&product, n)),
            )?;
            let inverses = inverses(field, &denominators)?;
            Some(
                numerators
                    .iter()
                    .zip(&inverses)
                    .map(|(n, inverse)| field.multiply(n, inverse))
                    .collect(),
            )
        });
        Some(self.with_coefficients(field, images.collect::<Option<_>>()?))
    }
}

/// All the inverses for the price of one (Montgomery).
fn inverses<K: Field>(field: &K, elements: &[K::Element]) -> Option<Vec<K::Element>> {
    let mut product = field.one();
    let mut result = Vec::with_capacity(elements.len());
    for element in elements {
        let next = field.multiply(&product, element);
        result.push(std::mem::replace(&mut product, next));
    }
    let mut inverse = field.inverse(&product)?;
    for (earlier, element) in result.iter_mut().zip(elements).rev() {
        *earlier = field.multiply(earlier, &inverse);
        inverse = field.multiply(&inverse, element);
    }
    Some(result)
}
