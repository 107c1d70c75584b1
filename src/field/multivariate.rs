//! Sparse commutative polynomials in several variables.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{Field, Univariate, invert};
use crate::Result;

/// One exponent for each variable.
pub(crate) type Exponents = SmallVec<[u32; 8]>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Multivariate<F: Field> {
    field: F,
    variables: usize,
    /// Nonzero, and strictly descending in the lexicographic order.
    terms: Vec<(Exponents, F::Element)>,
}

fn product(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a.checked_add(*b).expect("a degree is below 2^32")).collect()
}

fn quotient(a: &[u32], b: &[u32]) -> Option<Exponents> {
    a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect()
}

impl<F: Field> Multivariate<F> {
    /// The sum of any terms.
    pub fn new(field: &F, variables: usize, mut terms: Vec<(Exponents, F::Element)>) -> Self {
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, first| {
            let alike = later.0 == first.0;
            if alike {
                first.1 = field.add(&first.1, &later.1);
            }
            alike
        });
        terms.retain(|(_, c)| !field.is_zero(c));
        Self { field: field.clone(), variables, terms }
    }

    /// The sum of any terms, in the ring of this polynomial.
    pub fn with_terms(&self, terms: impl IntoIterator<Item = (Exponents, F::Element)>) -> Self {
        Self::new(&self.field, self.variables, terms.into_iter().collect())
    }

    pub fn constant(field: &F, variables: usize, value: F::Element) -> Self {
        Self::new(field, variables, vec![(smallvec![0; variables], value)])
    }

    pub fn one(field: &F, variables: usize) -> Self {
        Self::constant(field, variables, field.one())
    }

    /// A polynomial in one of the variables.
    pub fn in_variable(polynomial: &Univariate<F>, variables: usize, variable: usize) -> Self {
        let power = |e| (0..variables).map(|v| if v == variable { e } else { 0 }).collect();
        let terms = (0..).map(power).zip(polynomial.coefficients().iter().cloned());
        Self::new(polynomial.field(), variables, terms.collect())
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn terms(&self) -> &[(Exponents, F::Element)] {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|(lead, _)| lead.iter().all(|&e| e == 0))
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Exponents {
        let degree = |v| self.terms.iter().map(|(e, _)| e[v]).max().unwrap_or(0);
        (0..self.variables).map(degree).collect()
    }

    /// The same monomials over another field, but for those whose image is zero.
    pub fn map<K: Field>(
        &self,
        field: &K,
        image: impl Fn(&F::Element) -> K::Element,
    ) -> Multivariate<K> {
        let terms = self.terms.iter().map(|(e, c)| (e.clone(), image(c)));
        let terms = terms.filter(|(_, c)| !field.is_zero(c)).collect();
        Multivariate { field: field.clone(), variables: self.variables, terms }
    }

    pub fn scaled(&self, factor: &F::Element) -> Self {
        self.map(&self.field, |c| self.field.multiply(c, factor))
    }

    pub fn negated(&self) -> Self {
        self.map(&self.field, |c| self.field.negate(c))
    }

    /// The multiple with leading coefficient 1. Zero stays zero.
    pub fn monic(&self) -> Result<Self> {
        match self.terms.first() {
            Some((_, lead)) if *lead != self.field.one() => {
                Ok(self.scaled(&invert(&self.field, lead)?))
            }
            _ => Ok(self.clone()),
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.with_terms(self.terms.iter().chain(&other.terms).cloned())
    }

    pub fn times(&self, other: &Self) -> Self {
        let field = &self.field;
        let products = self.terms.iter().flat_map(|(a, c)| {
            other.terms.iter().map(move |(b, d)| (product(a, b), field.multiply(c, d)))
        });
        if self.terms.len().min(other.terms.len()) <= 4 {
            return self.with_terms(products);
        }
        let mut sums: FxHashMap<Exponents, F::Element> = FxHashMap::default();
        for (exponents, c) in products {
            sums.entry(exponents).and_modify(|sum| *sum = field.add(sum, &c)).or_insert(c);
        }
        self.with_terms(sums)
    }

    /// The quotient by a nonzero polynomial, if the division leaves no remainder.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        let (field, ((lead, coefficient), tail)) = (&self.field, divisor.terms.split_first()?);
        if self.is_zero() {
            return Some(self.clone());
        }
        let room = quotient(&self.degrees(), &divisor.degrees())?;
        let inverse =
            if *coefficient == field.one() { field.one() } else { field.inverse(coefficient)? };
        let mut rest: BTreeMap<_, _> = self.terms.iter().cloned().collect();
        let mut terms = Vec::new();
        while let Some((top, c)) = rest.pop_last() {
            if field.is_zero(&c) {
                continue;
            }
            let shift = quotient(&top, lead).filter(|shift| quotient(&room, shift).is_some())?;
            let factor = field.multiply(&c, &inverse);
            let negated = field.negate(&factor);
            for (exponents, d) in tail {
                let term = field.multiply(&negated, d);
                match rest.entry(product(&shift, exponents)) {
                    Entry::Occupied(mut sum) => drop(sum.insert(field.add(sum.get(), &term))),
                    Entry::Vacant(place) => drop(place.insert(term)),
                }
            }
            terms.push((shift, factor));
        }
        Some(Self { field: field.clone(), variables: self.variables, terms })
    }

    /// The largest monomial that divides a nonzero polynomial, and the quotient.
    pub fn without_monomial(&self) -> (Exponents, Self) {
        let least = |v| self.terms.iter().map(|(e, _)| e[v]).min().unwrap_or(0);
        let monomial: Exponents = (0..self.variables).map(least).collect();
        let terms = self.terms.iter();
        let rest = terms.filter_map(|(e, c)| Some((quotient(e, &monomial)?, c.clone())));
        let rest = self.with_terms(rest);
        (monomial, rest)
    }

    /// The value at a point over a field to which `image` takes the coefficients.
    pub fn value<K: Field>(
        &self,
        field: &K,
        point: &[K::Element],
        image: impl Fn(&F::Element) -> K::Element,
    ) -> K::Element {
        let terms = self.terms.iter().map(|(exponents, c)| {
            let factors = point.iter().zip(exponents).filter(|(_, e)| **e > 0);
            factors.fold(image(c), |term, (x, &e)| field.multiply(&term, &power(field, x, e)))
        });
        terms.fold(field.zero(), |sum, term| field.add(&sum, &term))
    }

    /// The polynomial as text that can stand as a factor, after an optional minus sign.
    pub fn format(&self, names: &[String]) -> String {
        let is_negative = |(_, c): &(_, F::Element)| self.field.format(c).starts_with('-');
        match self.terms.as_slice() {
            [] | [_] => self.expanded(names),
            [first, ..] if is_negative(first) => format!("-({})", self.negated().expanded(names)),
            _ => format!("({})", self.expanded(names)),
        }
    }

    /// The polynomial as a sum, such as `a^2-1/2*b`.
    pub fn expanded(&self, names: &[String]) -> String {
        let mut text = String::new();
        for (exponents, c) in &self.terms {
            let c = self.field.format(c);
            let magnitude = c.strip_prefix('-');
            if magnitude.is_some() || !text.is_empty() {
                text.push(if magnitude.is_some() { '-' } else { '+' });
            }
            let (magnitude, mut separator) = (magnitude.unwrap_or(&c), "");
            if magnitude != "1" || exponents.iter().all(|&e| e == 0) {
                text += magnitude;
                separator = "*";
            }
            for (name, &e) in names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
                text.extend([std::mem::replace(&mut separator, "*"), name]);
                if e > 1 {
                    text += &format!("^{e}");
                }
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

/// For a positive exponent.
pub(super) fn power<K: Field>(field: &K, base: &K::Element, exponent: u32) -> K::Element {
    (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
        let square = field.multiply(&power, &power);
        if exponent >> bit & 1 == 1 { field.multiply(&square, base) } else { square }
    })
}
