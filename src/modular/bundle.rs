//! The one shape of every problem's input and answer.

use super::sampling::Liftable;
use crate::algebra::{Operator, Submodule};
use crate::field::Field;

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

    /// Of a bundle with at least one module, as every input has.
    pub fn field(&self) -> &F {
        self.modules[0].space().field()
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

impl<F: Liftable> Bundle<F> {
    /// The image where the field's symbols have these values, unless that takes a coefficient to
    /// zero or to infinity.
    pub(super) fn image_at<K: Field>(&self, field: &K, point: &[K::Element]) -> Option<Bundle<K>> {
        let fractions = self.operators().flat_map(Operator::coefficients);
        let (above, below): (Vec<_>, Vec<_>) =
            fractions.map(|c| F::fraction(c, field, point).into()).unzip();
        field.inverse(&above.iter().fold(field.one(), |product, n| field.multiply(&product, n)))?;
        let pairs = above.iter().zip(inverses(field, &below)?);
        let mut images = pairs.map(|(n, inverse)| field.multiply(n, &inverse));
        let images = self.operators().map(|g| images.by_ref().take(g.len()).collect());
        Some(self.with_coefficients(field, images.collect()))
    }
}

/// All the inverses for the price of one (Montgomery).
pub fn inverses<K: Field>(field: &K, elements: &[K::Element]) -> Option<Vec<K::Element>> {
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
