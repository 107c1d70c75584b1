//! Common divisors of polynomials, and the factors that they reveal.

use crate::algebra::{Operator, Space};
use crate::field::{Exponents, Field, Multivariate};
use crate::sorting::Arrange;
use crate::{Context, Error, Result};

/// An element of an algebra as a commutative polynomial in all its variables.
pub fn as_polynomial<F: Field>(f: &Operator<F>) -> Multivariate<F> {
    let terms = f.terms().map(|term| (term.exponents().into(), term.coefficient().clone()));
    Multivariate::new(f.space().field(), f.space().variables(), terms.collect())
}

/// The inverse of [`as_polynomial`].
pub fn as_operator<F: Field>(f: &Multivariate<F>, ring: &Space<F>) -> Operator<F> {
    let monomials = f.terms().iter().flat_map(|(exponents, _)| exponents.iter().chain(&[0]));
    let coefficients = f.terms().iter().map(|(_, c)| c.clone());
    Operator::from_terms(ring, coefficients.collect(), monomials.copied().collect())
}

/// The quotient by a polynomial that is known to divide.
pub fn exact_quotient<F: Field>(
    a: &Multivariate<F>,
    b: &Multivariate<F>,
) -> Result<Multivariate<F>> {
    a.divide(b).ok_or_else(|| Error::inconsistent("a gcd does not divide"))
}

/// The monic gcd of one or more polynomials.
pub fn common_divisor<F: Field>(mut all: Vec<&Multivariate<F>>) -> Result<Multivariate<F>> {
    all.arrange_by_key(|f| f.terms().len());
    let mut divisor = all[0].clone();
    for f in &all[1..] {
        if divisor.is_constant() && !divisor.is_zero() {
            break;
        }
        if f.divide(&divisor).is_none() {
            divisor = divisor.gcd(f)?;
        }
    }
    divisor.monic()
}

/// The coefficients of f as a polynomial in some of its variables, each after its monomial.
pub fn coefficients_in<F: Field>(
    f: &Multivariate<F>,
    variables: &[usize],
) -> Vec<(Exponents, Multivariate<F>)> {
    let mut groups = std::collections::BTreeMap::<Exponents, Vec<_>>::new();
    for (exponents, c) in f.terms() {
        let mut rest = exponents.clone();
        let monomial = variables.iter().map(|&v| std::mem::take(&mut rest[v])).collect();
        groups.entry(monomial).or_default().push((rest, c.clone()));
    }
    groups.into_iter().map(|(monomial, terms)| (monomial, f.with_terms(terms))).collect()
}

/// The gcd of those coefficients, for a nonzero f.
pub fn content<F: Field>(f: &Multivariate<F>, variables: &[usize]) -> Result<Multivariate<F>> {
    common_divisor(coefficients_in(f, variables).iter().map(|(_, c)| c).collect())
}

/// ∂f/∂xᵥ.
pub fn partial<F: Field>(f: &Multivariate<F>, v: usize) -> Multivariate<F> {
    f.with_terms(f.terms().iter().filter(|(exponents, _)| exponents[v] > 0).map(
        |(exponents, c)| {
            let mut lower = exponents.clone();
            lower[v] -= 1;
            (lower, f.field().multiply(c, &f.field().small(exponents[v].into())))
        },
    ))
}

/// Monic, squarefree and coprime polynomials whose product has the zeros of the given nonzero ones.
/// All irreducible factors of one of them involve the same variables. The shortest come first.
pub fn separated_factors<F: Field>(
    mut waiting: Vec<Multivariate<F>>,
    context: &Context,
) -> Result<Vec<Multivariate<F>>> {
    let mut factors: Vec<Multivariate<F>> = Vec::new();
    // Short polynomials go first, since their factors then leave the long ones by division.
    while let Some(shortest) = (0..waiting.len()).min_by_key(|&i| waiting[i].terms().len()) {
        context.check()?;
        let (monomial, mut f) = waiting.swap_remove(shortest).without_monomial();
        for v in (0..monomial.len()).filter(|&v| monomial[v] > 0) {
            let exponents = (0..monomial.len()).map(|other| u32::from(other == v)).collect();
            let variable = f.with_terms([(exponents, f.field().one())]);
            factors.extend((!factors.contains(&variable)).then_some(variable));
        }
        for factor in &factors {
            while let Some(quotient) = f.divide(factor) {
                f = quotient;
            }
        }
        if f.is_constant() {
            continue;
        }
        if let Some(divisor) = proper_divisor(&f)? {
            waiting.extend([exact_quotient(&f, &divisor)?, divisor]);
            continue;
        }
        for index in 0..factors.len() {
            let common = f.gcd(&factors[index])?;
            if !common.is_constant() {
                f = exact_quotient(&f, &common)?;
                factors[index] = exact_quotient(&factors[index], &common)?;
                factors.push(common);
            }
        }
        factors.push(f.monic()?);
        factors.retain(|factor| !factor.is_constant());
    }
    factors.arrange_by_key(|factor| factor.terms().len());
    Ok(factors)
}

/// The same for one polynomial, in its own algebra.
pub fn factors_of<F: Field>(f: &Operator<F>, context: &Context) -> Result<Vec<Operator<F>>> {
    let factors = separated_factors(vec![as_polynomial(f)], context)?;
    Ok(factors.iter().map(|factor| as_operator(factor, f.space())).collect())
}

/// A content of f, or else its gcd with a derivative, unless all those are constant.
fn proper_divisor<F: Field>(f: &Multivariate<F>) -> Result<Option<Multivariate<F>>> {
    let degrees = f.degrees();
    let occurring: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
    for &v in &occurring {
        let content = content(f, &[v])?;
        if !content.is_constant() {
            return Ok(Some(content));
        }
    }
    Ok(Some(f.gcd(&partial(f, occurring[0]))?).filter(|repeated| !repeated.is_constant()))
}

/// The product of polynomials, in this ring.
pub fn product_of<F: Field>(factors: &[Multivariate<F>], ring: &Space<F>) -> Operator<F> {
    let one = Multivariate::one(ring.field(), ring.variables());
    as_operator(&factors.iter().fold(one, |product, factor| product.times(factor)), ring)
}
