//! Gröbner bases over ℚ, with proof.
//!
//! F4 modulo one prime finds the way, and is not trusted. Exact arithmetic then shows three things
//! of a basis G for a module I:
//!
//! 1. G lies in I: the rows that mattered modulo the prime are reduced again over ℤ, and G is
//!    what comes out (Traverso's trace).
//! 2. I lies in the module of G: each generator reduces to zero.
//! 3. G is a Gröbner basis: each critical pair reduces to zero.
//!
//! An unlucky prime fails one of these, and costs only time.

mod exact;
mod minimal_polynomial;
mod parameters;
#[cfg(test)]
mod tests;

use std::time::Instant;

use super::detour::Itinerary;
use super::early::{Beginning, until_enough};
use super::{Plan, detour, f4, integral};
use crate::algebra::{Operator, Space};
use crate::field::{Integers, PrimeField, Rationals, large_primes};
use crate::{Context, Error, ErrorKind, Result, parallel};
pub(super) use minimal_polynomial::split_minimal_polynomial;
pub(super) use parameters::basis_with_parameters;

/// After this many unlucky primes, the whole computation is done in exact arithmetic.
const ATTEMPTS: usize = 3;

/// As [`detour::basis`].
pub(super) fn basis(
    space: &Space<Rationals>,
    generators: &[Operator<Rationals>],
    plan: &Plan,
    context: &Context,
) -> Result<Vec<Operator<Rationals>>> {
    let integral = space.over(Integers);
    let generators = integral::numerators(generators, &integral);
    let whole = whole_basis(&integral, &generators, &whole(plan), large_primes(), context)?;
    Ok(kept(&whole, plan, space))
}

/// The same, or `None` once a [beginning](super::early) `is_enough`. That gets its elements, which
/// have passed the first check, and the entries so far.
pub(super) fn basis_unless(
    space: &Space<Rationals>,
    generators: &[Operator<Rationals>],
    plan: &Plan,
    is_enough: &mut dyn FnMut(Vec<Operator<Rationals>>, usize) -> Result<bool>,
    context: &Context,
) -> Result<Option<Vec<Operator<Rationals>>>> {
    let integral = space.over(Integers);
    let numerators = &integral::numerators(generators, &integral);
    let field = large_primes().find(|field| divides_none(field, numerators));
    let field = field.expect("there are fifty million primes");
    let modular = space.over(field);
    let mut run =
        f4::Run::new(&modular, &exact::images(numerators, &modular), &whole(plan), true, context);
    let follow = |itinerary: Option<Itinerary>| {
        let itinerary = itinerary.expect("the run is traced");
        let found = checked(&integral, numerators, (&itinerary, field), context)?;
        Ok::<_, Error>(found.map(|found| kept(&found, plan, space)))
    };
    let stop = until_enough(&mut run, plan, |Beginning { itinerary, entries, .. }| {
        let Some(elements) = follow(itinerary)? else { return Ok(None) };
        Ok(is_enough(elements, entries)?.then_some(()))
    })?;
    if stop.is_some() {
        return Ok(None);
    }
    match follow(detour::finish(run, false)?.1)? {
        None => basis(space, generators, plan, context).map(Some),
        found => Ok(found),
    }
}

/// The monic multiples of those elements that the plan keeps.
fn kept(
    elements: &[Operator<Integers>],
    plan: &Plan,
    space: &Space<Rationals>,
) -> Vec<Operator<Rationals>> {
    let kept: Vec<_> = elements.iter().filter(|g| plan.keeps(g.lead())).collect();
    parallel::map(&kept, 16, |g| g.divided_by(&g.coefficients()[0], space))
}

fn divides_none(field: &PrimeField, generators: &[Operator<Integers>]) -> bool {
    generators.iter().flat_map(Operator::coefficients).all(|c| exact::residue(c, field) != 0)
}

/// The plan that keeps every element. Nothing is known of the part that an elimination keeps until
/// the whole is known to be a Gröbner basis.
fn whole(plan: &Plan) -> Plan {
    // Every field is named, so that a new one does not compile until its proof is thought through.
    let Plan {
        degrees,
        eliminated_variables: _,
        eliminated_components: _,
        generators_suffice: _,
        may_detour,
    } = plan;
    Plan { degrees: degrees.clone(), may_detour: *may_detour, ..Plan::default() }
}

/// The reduced basis, with primitive elements.
fn whole_basis(
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    plan: &Plan,
    primes: impl Iterator<Item = PrimeField>,
    context: &Context,
) -> Result<Vec<Operator<Integers>>> {
    for field in primes.filter(|field| divides_none(field, generators)).take(ATTEMPTS) {
        if let Some(basis) = attempt(space, generators, plan, field, context)? {
            return Ok(basis);
        }
    }
    Ok(detour::basis(space, generators, plan, false, context)?.0)
}

/// The basis to which a prime leads, if it passes all three checks.
fn attempt(
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    plan: &Plan,
    field: PrimeField,
    context: &Context,
) -> Result<Option<Vec<Operator<Integers>>>> {
    let itinerary = exact::itinerary(space, generators, (plan, field), context)?;
    checked(space, generators, (&itinerary, field), context)
}

/// The same for a way that is known. Of one that stopped early, only the first check is made.
fn checked(
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    way: (&Itinerary, PrimeField),
    context: &Context,
) -> Result<Option<Vec<Operator<Integers>>>> {
    let start = Instant::now();
    let basis = match exact::candidate(space, generators, way, exact::PATIENCE, context) {
        Err(error) if error.kind() == ErrorKind::Inconsistent => return Ok(None),
        replayed => replayed?,
    };
    let context = &context.within(|| "proof".into());
    context.report_time("the basis", start);
    if !way.0.is_whole {
        return Ok(Some(basis));
    }
    context.report(|| format!("the pairs of {} elements", basis.len()));
    Ok(f4::is_basis_containing(space, &basis, generators, context)?.then_some(basis))
}
