//! Bases over ℚ(a₁, …, aₖ), with the parameters as variables.
//!
//! Each sum of rational functions costs gcds, and on the way to a short answer their degrees can
//! swell. Under an order in which the parameters only break ties, a Gröbner basis over ℚ is also one
//! over ℚ(a). But it covers all special values too, and so can be far larger. Two runs modulo a
//! prime, with the parameters as variables and as numbers, show whether it is.

use std::ops::Range;

use super::exact;
use crate::algebra::{Operator, Space, Submodule};
use crate::field::{AnyField, Field, Integers, Multivariate, RationalFunctions, Rationals};
use crate::field::{PrimeField, element_of, large_primes};
use crate::groebner::f4::{Run, interreduced};
use crate::groebner::{Plan, integral};
use crate::order::{GradedReverseLex, MonomialOrder, TermOrder};
use crate::{Context, ErrorKind, Result};

/// The run with variables may have this many matrix entries, whatever the run with numbers has.
const HEAD_START: usize = 1 << 17;

/// And this many for each of the other's, since an entry over ℚ(a) costs that much more.
const RATIO: usize = 32;

/// And no more than this, which bounds the memory that it can waste.
const MOST_ENTRIES: usize = 1 << 27;

/// The denominators of a longer input are not worth clearing.
const MOST_TERMS: usize = 1 << 9;

/// The part of the reduced basis that `plan` keeps, if there are parameters and this way is short.
pub fn basis_with_parameters(
    module: &Submodule<AnyField>,
    plan: &Plan,
    context: &Context,
) -> Result<Option<Vec<Operator<AnyField>>>> {
    let AnyField::Functions(field) = module.space().field() else { return Ok(None) };
    let terms: usize = module.generators().iter().map(Operator::len).sum();
    if terms > MOST_TERMS {
        return Ok(None);
    }
    let basis = match basis_over_polynomials(module, field, plan, context) {
        Ok(Some(basis)) => basis,
        // There is no room for more variables, or for their exponents.
        Err(error) if error.kind() != ErrorKind::Input => return Err(error),
        _ => return Ok(None),
    };
    let mut basis: Vec<_> = basis.iter().map(|g| as_coefficients(g, module.space())).collect();
    basis.dedup_by(|later, earlier| later.lead() == earlier.lead());
    let basis = basis.iter().map(Operator::monic).collect::<Result<Vec<_>>>()?;
    let mut basis = interreduced(module.space(), &basis, context)?;
    basis.retain(|g| plan.keeps(g.lead()));
    Ok(Some(basis))
}

fn basis_over_polynomials(
    module: &Submodule<AnyField>,
    field: &RationalFunctions,
    plan: &Plan,
    context: &Context,
) -> Result<Option<Vec<Operator<Rationals>>>> {
    let space = with_more_variables(module.space(), field.symbols())?;
    let nonzero = module.generators().iter().filter(|g| !g.is_zero());
    let generators: Vec<_> = nonzero.map(|g| as_variables(g, field, &space)).collect();
    let mut degrees = plan.degrees(module.space());
    degrees.variables.resize(space.variables(), 1);
    let whole = Plan { degrees: Some(degrees), ..Plan::default() };
    let parameters = module.space().variables()..space.variables();
    if !is_short(&space, &generators, parameters, (&whole, plan.may_detour), context)? {
        return Ok(None);
    }
    super::basis(&space, &generators, &whole, context).map(Some)
}

/// Whether the run with variables ends within its allowance. If the run with numbers `may_detour`,
/// it counts only until its degrees could run away.
fn is_short(
    space: &Space<Rationals>,
    generators: &[Operator<Rationals>],
    parameters: Range<usize>,
    (plan, may_detour): (&Plan, bool),
    context: &Context,
) -> Result<bool> {
    let prime = large_primes().next().expect("there are many");
    let modular = space.over(prime);
    let start = |generators: &[Operator<PrimeField>]| {
        let nonzero: Vec<_> = generators.iter().filter(|g| !g.is_zero()).cloned().collect();
        Run::new(&modular, &nonzero, plan, false, context)
    };
    let mut images =
        exact::images(&integral::numerators(generators, &space.over(Integers)), &modular);
    let mut with_variables = start(&images);
    let mut random = fastrand::Rng::with_seed(prime.characteristic());
    for parameter in parameters {
        let number = modular.constant(random.u32(1..prime.prime()));
        images = images.iter().map(|g| g.substituted(parameter, &number)).collect::<Result<_>>()?;
    }
    let mut with_numbers = start(&images);
    while !with_variables.is_done() {
        let allowance = HEAD_START + RATIO * with_numbers.entries();
        if with_variables.entries() <= allowance.min(MOST_ENTRIES) {
            with_variables.reduce_pairs()?;
        } else if allowance > MOST_ENTRIES
            || with_numbers.is_done()
            || may_detour && with_numbers.has_raised_degrees()
        {
            return Ok(false);
        } else {
            with_numbers.reduce_pairs()?;
        }
    }
    Ok(true)
}

/// The same module over ℚ, with central variables that only break ties.
fn with_more_variables(space: &Space<AnyField>, names: &[String]) -> Result<Space<Rationals>> {
    let algebra = names.iter().try_fold(space.algebra().clone(), |a, name| a.extended(name))?;
    let (old, all) = (space.variables(), algebra.names().len());
    let mut levels = space.order().levels();
    levels.iter_mut().for_each(|(weights, _)| weights.resize(all, 0));
    for weights in GradedReverseLex.weights(names.len())? {
        levels.push(([vec![0; old], weights].concat(), Vec::new()));
    }
    let order = TermOrder::from_levels(all, space.rank(), &levels)?;
    Ok(Space::new(Rationals, algebra, GradedReverseLex)?.with_order(space.rank(), order))
}

/// The multiple of an operator that has no denominators, with its parameters as variables.
fn as_variables(
    operator: &Operator<AnyField>,
    field: &RationalFunctions,
    target: &Space<Rationals>,
) -> Operator<Rationals> {
    let own = operator.space().over(field.clone());
    let mut whole = operator.map_coefficients(&own, |c| element_of(field, c).clone());
    let parameters = symbols_in(field);
    while let Some(below) =
        whole.coefficients().iter().map(|c| c.parts().2).find(|below| !below.is_constant())
    {
        whole = whole.scaled(&value(below, field, &parameters));
    }
    let (mut coefficients, mut monomials) = (Vec::new(), Vec::new());
    for term in whole.terms() {
        let (scale, above, _) = term.coefficient().parts();
        for (exponents, c) in above.terms() {
            coefficients.push(scale * c);
            monomials.extend(term.exponents().iter().chain(exponents.iter()));
            monomials.push(term.component() as u32);
        }
    }
    Operator::from_terms(target, coefficients, monomials)
}

/// The operator with its last variables as the parameters of the field of `target`.
fn as_coefficients(operator: &Operator<Rationals>, target: &Space<AnyField>) -> Operator<AnyField> {
    let (field, n) = (target.field(), target.variables());
    let parameters = symbols_in(field);
    let (mut coefficients, mut monomials) = (Vec::new(), Vec::new());
    let terms: Vec<_> = operator.terms().collect();
    for alike in terms
        .chunk_by(|a, b| a.exponents()[..n] == b.exponents()[..n] && a.component() == b.component())
    {
        let parts = alike.iter().map(|t| (t.exponents()[n..].into(), t.coefficient().clone()));
        let polynomial = Multivariate::new(&Rationals, parameters.len(), parts.collect());
        coefficients.push(value(&polynomial, field, &parameters));
        monomials.extend(&alike[0].exponents()[..n]);
        monomials.push(alike[0].component() as u32);
    }
    Operator::from_terms(target, coefficients, monomials)
}

fn symbols_in<F: Field>(field: &F) -> Vec<F::Element> {
    field.symbols().iter().filter_map(|name| field.symbol(name)).collect()
}

fn value<F: Field>(f: &Multivariate<Rationals>, field: &F, point: &[F::Element]) -> F::Element {
    f.value(field, point, |c| field.rational(c).expect("the characteristic is 0"))
}
