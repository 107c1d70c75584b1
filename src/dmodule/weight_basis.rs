//! Gröbner bases for the weights (−w, w), which are not well-orders, by homogenization
//! (Oaku and Takayama).

use crate::Result;
use crate::algebra::{Operator, Space, Submodule, monomial};
use crate::field::Field;
use crate::groebner::{Engine, Plan};
use crate::order::{GradedReverseLex, Position, Weights};

/// Elements of `module` whose initial forms for `weights` generate its initial module. Those forms
/// are a Gröbner basis for `degrees`, then grevlex.
pub(crate) fn weight_basis<F: Field>(
    module: &Submodule<F>,
    weights: &[i64],
    degrees: &[i64],
    engine: &Engine,
) -> Result<Submodule<F>> {
    let space = module.space();
    let h = space.variables();
    let total = [degrees, &[1]].concat();
    let ties = Weights::new(degrees.to_vec(), GradedReverseLex);
    let order = Weights::new(total.clone(), Weights::new(weights.to_vec(), ties));
    let homogenized =
        Space::new(space.field().clone(), space.algebra().homogenized(degrees)?, order)?;
    let homogenized = homogenized.free_module(space.rank(), Position::default());
    let generators = module.map(&homogenized, |g| {
        let top = g.degree(degrees).unwrap_or(0);
        monomial::checked_exponent(top as u64)?;
        Ok(g.map_terms(&homogenized, |term, monomial| {
            monomial[..h].copy_from_slice(term.exponents());
            monomial[h] = (top - monomial::degree(term.monomial, degrees)) as u32;
            monomial[h + 1] = term.component() as u32;
            Some(term.coefficient().clone())
        }))
    })?;
    let basis =
        engine.groebner_with(&generators, &Plan { degrees: Some(total), ..Plan::default() })?;
    Ok(basis.submodule().moved_to(space))
}

/// The terms of the largest weight.
pub(crate) fn initial_form<F: Field>(operator: &Operator<F>, weights: &[i64]) -> Operator<F> {
    let (top, mut form) = (operator.degree(weights), operator.space().zero());
    let heaviest =
        operator.terms().filter(|term| Some(monomial::degree(term.monomial, weights)) == top);
    heaviest.for_each(|term| form.push(term.coefficient().clone(), term.monomial));
    form
}
