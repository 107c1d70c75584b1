//! Many polynomials, evaluated at eight points at once.

use rustc_hash::FxHashMap;

use super::batch::{Forms, Octet};
use crate::field::{Exponents, LANES, Multivariate, PrimeField};
use crate::groebner::vectorized;

pub struct Polynomials {
    forms: Forms,
    /// The monomials are 1, the variables, and then these products of two earlier ones.
    products: Vec<[usize; 2]>,
    numbers: FxHashMap<Exponents, usize>,
    /// Those of each polynomial, with the forms of the negated coefficients.
    terms: Vec<Vec<(usize, u32)>>,
}

impl Polynomials {
    pub fn new<'a>(
        field: PrimeField,
        polynomials: impl Iterator<Item = &'a Multivariate<PrimeField>>,
    ) -> Self {
        let (products, numbers, terms) = Default::default();
        let forms = Forms::new(field);
        let mut all = Self { forms, products, numbers, terms };
        for polynomial in polynomials {
            let terms =
                polynomial.terms().iter().map(|(e, c)| (all.number(e), forms.of_negative(*c)));
            let terms = terms.collect();
            all.terms.push(terms);
        }
        all
    }

    fn number(&mut self, monomial: &Exponents) -> usize {
        let Some(last) = monomial.iter().rposition(|&e| e > 0) else { return 0 };
        let is_power = monomial[..last].iter().all(|&e| e == 0);
        if is_power && monomial[last] == 1 {
            return 1 + last;
        }
        if let Some(&known) = self.numbers.get(monomial) {
            return known;
        }
        let (mut first, mut second) = (monomial.clone(), Exponents::from_elem(0, monomial.len()));
        second[last] = if is_power { monomial[last] / 2 } else { monomial[last] };
        first[last] -= second[last];
        let factors = [self.number(&first), self.number(&second)];
        self.products.push(factors);
        self.numbers.insert(monomial.clone(), monomial.len() + self.products.len());
        monomial.len() + self.products.len()
    }

    /// The forms of the values, given the plain values of the variables.
    pub fn at(&self, point: &[Octet]) -> Vec<Octet> {
        let (forms, mut values) = (self.forms, Vec::with_capacity(self.terms.len()));
        let mut monomials = Vec::with_capacity(1 + point.len() + self.products.len());
        vectorized(
            #[inline(always)]
            || {
                for value in [[1; LANES]].iter().chain(point) {
                    monomials.push(forms.product(value, &[forms.lift; LANES]));
                }
                for &[a, b] in &self.products {
                    monomials.push(forms.product(&monomials[a], &monomials[b]));
                }
                for terms in &self.terms {
                    let mut sums = [0; LANES];
                    for &(monomial, c) in terms {
                        forms.subtract(&mut sums, &monomials[monomial], &[c; LANES]);
                    }
                    values.push(forms.reduced(sums));
                }
            },
        );
        values
    }
}
