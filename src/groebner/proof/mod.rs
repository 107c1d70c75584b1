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

mod minimal_polynomial;
mod swell;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::f4::{self, Trace};
use super::{Plan, integral};
use crate::algebra::{Operator, Space};
use crate::field::{Field, Integers, PrimeField, Rationals, large_primes};
use crate::{Context, ErrorKind, Result};
pub(super) use minimal_polynomial::split_minimal_polynomial;

/// After this many unlucky primes, the whole computation is done in exact arithmetic.
const ATTEMPTS: usize = 3;

/// A replay is suspected of swelling once it has taken this many times as long as the run modulo
/// the prime, and this much more.
const PATIENCE: (u32, Duration) = (20, Duration::from_millis(200));

/// As [`f4::basis`].
pub(super) fn basis(
    space: &Space<Rationals>,
    generators: &[Operator<Rationals>],
    plan: &Plan,
    context: &Context,
) -> Result<Vec<Operator<Rationals>>> {
    let integral = space.over(Integers);
    let generators = integral::numerators(generators, &integral);
    let whole = whole_basis(&integral, &generators, &whole(plan), large_primes(), context)?;
    let kept = whole.par_iter().with_min_len(16).filter(|g| plan.keeps(g.lead()));
    Ok(kept.map(|g| g.divided_by(&g.coefficients()[0], space)).collect())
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
    let divides_none = |field: &PrimeField| {
        generators.iter().flat_map(Operator::coefficients).all(|c| residue(c, field) != 0)
    };
    for field in primes.filter(divides_none).take(ATTEMPTS) {
        if let Some(basis) = attempt(space, generators, plan, field, context)? {
            return Ok(basis);
        }
    }
    f4::basis(space, generators, plan, None, context)
}

fn residue(n: &dashu_int::IBig, field: &PrimeField) -> u32 {
    field.small(n % i64::from(field.prime()))
}

/// What F4 does modulo a prime that divides no coefficient.
fn learn(
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    plan: &Plan,
    field: PrimeField,
    context: &Context,
) -> Result<Trace> {
    let (space, mut trace) = (space.over(field), Trace::default());
    let images: Vec<_> =
        generators.iter().map(|g| g.map_coefficients(&space, |c| residue(c, &field))).collect();
    f4::basis(&space, &images, plan, Some(&mut trace), context)?;
    Ok(trace)
}

/// The basis to which a prime leads, if it passes all three checks.
fn attempt(
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    plan: &Plan,
    field: PrimeField,
    context: &Context,
) -> Result<Option<Vec<Operator<Integers>>>> {
    let start = Instant::now();
    let trace = learn(space, generators, plan, field, context)?;
    let (patience, context) =
        (start.elapsed() * PATIENCE.0 + PATIENCE.1, &context.within(|| "proof".into()));
    context.report(|| "the basis in exact arithmetic".into());
    let basis = match swell::candidate(&trace, field, space, generators, patience, context) {
        Err(error) if error.kind() == ErrorKind::Inconsistent => return Ok(None),
        replayed => replayed?,
    };
    context.report(|| format!("the pairs of {} elements", basis.len()));
    Ok(f4::is_basis_containing(space, &basis, generators, context)?.then_some(basis))
}
