//! Long sums in linear time.
//!
//! Nearly all of a large file is terms such as `3/2*x^2*dx`, which are in normal form as they
//! stand. They go straight into flat arrays; any other summand is evaluated by its reader.

use super::arithmetic::{fraction, integer};
use super::limits::Budget;
use super::source::Outcome;
use super::token::Notation;
use super::tree::{Expression, Node};
use crate::algebra::{MAX_EXPONENT, Operator, Space};
use crate::field::{BigRational, Field};

/// What a reader makes of one factor of a term.
pub enum Atom {
    Variable(usize),
    /// A coefficient, times powers of variables in this order.
    Monomial(BigRational, Vec<(usize, u32)>),
    /// A basis vector.
    Component(usize),
}

/// A sum of operators for each component.
pub struct Sum<F: Field> {
    ring: Space<F>,
    /// For each coordinate, its derivative.
    derivatives: Vec<Option<usize>>,
    parts: Vec<(Vec<F::Element>, Vec<u32>)>,
    monomial: Vec<u32>,
}

impl<F: Field> Sum<F> {
    pub fn new(ring: &Space<F>) -> Self {
        let mut derivatives = vec![None; ring.variables()];
        ring.algebra().relations().iter().for_each(|r| derivatives[r.x] = Some(r.d));
        let (parts, monomial) = (vec![Default::default()], vec![0; ring.width()]);
        Self { ring: ring.clone(), derivatives, parts, monomial }
    }

    pub fn add(
        &mut self,
        component: usize,
        summand: &Operator<F>,
        negated: bool,
        budget: &Budget,
        at: &str,
    ) -> Outcome<()> {
        budget.copy(summand, at)?;
        if self.parts.len() <= component {
            budget.items(component + 1 - self.parts.len(), at)?;
            self.parts.resize_with(component + 1, Default::default);
        }
        let (field, (coefficients, monomials)) = (self.ring.field(), &mut self.parts[component]);
        let signed = |c: &F::Element| if negated { field.negate(c) } else { c.clone() };
        coefficients.extend(summand.coefficients().iter().map(signed));
        monomials.extend_from_slice(summand.monomials());
        Ok(())
    }

    /// Adds the term if it is plainly in normal form, and says whether it was.
    pub fn add_plain(
        &mut self,
        term: &Expression,
        negated: bool,
        notation: Notation,
        atom: impl Fn(&Expression) -> Option<Atom>,
    ) -> bool {
        self.monomial.fill(0);
        let Some((coefficient, component)) = self.scan(term, notation, atom) else { return false };
        let coefficient = if negated { -coefficient } else { coefficient };
        let (Some(coefficient), Some((coefficients, monomials))) =
            (self.ring.field().rational(&coefficient), self.parts.get_mut(component))
        else {
            return false;
        };
        coefficients.push(coefficient);
        monomials.extend_from_slice(&self.monomial);
        true
    }

    /// Fills in the monomial, and returns the coefficient and the component.
    fn scan(
        &mut self,
        term: &Expression,
        notation: Notation,
        atom: impl Fn(&Expression) -> Option<Atom>,
    ) -> Option<(BigRational, usize)> {
        let (first, mut links) = match term.links() {
            (first, links @ [link, ..]) if matches!(link.operator, "*" | "/") => (first, links),
            _ => (term, &[][..]),
        };
        let digits = |e: &Expression| matches!(e.node, Node::Integer);
        let ratio = |a: &Expression, b: &Expression| {
            let is_exact = digits(a) && digits(b) && notation != Notation::Singular;
            is_exact.then(|| fraction(a.text, b.text).ok())?
        };
        let mut coefficient = match (first.items('('), links) {
            (Some([inner]), _) => inner.sides("/").and_then(|(a, b)| ratio(a, b)),
            (_, [link, rest @ ..]) if link.operator == "/" => {
                links = rest;
                Some(ratio(first, &link.operand)?)
            }
            _ if digits(first) => Some(integer(first.text).ok()?.into()),
            _ => None,
        };
        if links.iter().any(|link| link.operator != "*") {
            return None;
        }
        let mut component = None;
        let first = coefficient.is_none().then_some(first);
        for factor in first.into_iter().chain(links.iter().map(|link| &link.operand)) {
            let (base, power) = match factor.sides("^") {
                Some((base, power)) if digits(power) => (base, Some(power.text.parse().ok()?)),
                _ => (factor, None),
            };
            match (atom(base)?, power) {
                (Atom::Variable(variable), _) => self.append(variable, power.unwrap_or(1))?,
                (Atom::Monomial(factor, powers), None) if coefficient.is_none() => {
                    coefficient = Some(factor);
                    powers.into_iter().try_for_each(|(v, power)| self.append(v, power))?;
                }
                (Atom::Component(index), None) if component.is_none() => component = Some(index),
                _ => return None,
            }
        }
        let one = || BigRational::from_integer(1.into());
        Some((coefficient.unwrap_or_else(one), component.unwrap_or(0)))
    }

    /// Multiplies on the right, unless that takes a commutator or overflows.
    fn append(&mut self, variable: usize, power: u32) -> Option<()> {
        if self.derivatives[variable].is_some_and(|d| self.monomial[d] > 0) {
            return None;
        }
        let total = self.monomial[variable].checked_add(power).filter(|&e| e <= MAX_EXPONENT)?;
        self.monomial[variable] = total;
        Some(())
    }

    /// The sum in each component, as far as the last that was used.
    pub fn entries(self) -> impl Iterator<Item = Operator<F>> {
        let (ring, parts) = (self.ring, self.parts.into_iter());
        parts.map(move |(coefficients, monomials)| merged(&ring, coefficients, monomials))
    }

    /// The sum in the first component.
    pub fn total(mut self) -> Operator<F> {
        let (coefficients, monomials) = self.parts.swap_remove(0);
        merged(&self.ring, coefficients, monomials)
    }
}

/// The sum of the terms. A coefficient with parameters is itself a long sum, and adding its terms
/// one by one would take quadratic time.
fn merged<F: Field>(
    ring: &Space<F>,
    mut coefficients: Vec<F::Element>,
    mut monomials: Vec<u32>,
) -> Operator<F> {
    if ring.field().symbols().is_empty() || coefficients.len() <= 4 {
        return Operator::from_terms(ring, coefficients, monomials);
    }
    let half = coefficients.len() / 2;
    let later =
        merged(ring, coefficients.split_off(half), monomials.split_off(half * ring.width()));
    merged(ring, coefficients, monomials).plus(&later).expect("both halves lie in the ring")
}
