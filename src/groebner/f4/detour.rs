//! A second way to a basis, for when degrees run away under an order that is not graded.
//!
//! There a reduction can raise the degree, and F4 can pass through degrees in the hundreds on its
//! way to a small basis. With homogenized generators it cannot, but their basis can be far larger.
//! So the two take turns. Only the terms decide whose turn it is, and both ways end in the same
//! reduced basis.

use super::run::Run;
use super::{Trace, interreduced};
use crate::algebra::{Operator, Space};
use crate::field::Field;
use crate::groebner::{Homogenization, Plan};
use crate::{Context, ErrorKind, Result};

/// The direct way is alone for this many matrix entries, which is enough for most small inputs.
const HEAD_START: usize = 1 << 15;

/// The entries that the detour may use once the direct way has used these. Degrees run away early
/// if they do at all, so a long computation gives up a smaller share.
fn allowance(entries: usize) -> usize {
    (entries / 2).min(entries / 8 + (1 << 21))
}

/// The generators in the homogenized algebra, which must exist. Fails as bad input if there is no
/// room for another variable, or for its exponent.
pub(in crate::groebner) fn homogenized<F: Field>(
    space: &Space<F>,
    generators: &[Operator<F>],
) -> Result<(Space<F>, Vec<Operator<F>>)> {
    let homogenization = Homogenization::for_order_of(space)?;
    let forms = generators.iter().map(|g| homogenization.homogenize(g)).collect::<Result<_>>()?;
    Ok((homogenization.space, forms))
}

/// The reduced basis that a basis of the homogenized generators gives at h = 1.
pub(in crate::groebner) fn dehomogenized<F: Field>(
    space: &Space<F>,
    forms: &[Operator<F>],
    context: &Context,
) -> Result<Vec<Operator<F>>> {
    let mut basis: Vec<_> = forms.iter().map(|g| g.moved_to(space)).collect();
    basis.sort_by(|a, b| space.order().compare(a.lead(), b.lead()));
    interreduced(space, &basis, context)
}

/// Goes on with `direct`, and returns the basis if the homogenized generators reach it first.
pub(super) fn race<F: Field>(
    direct: &mut Run<F>,
    space: &Space<F>,
    generators: &[Operator<F>],
    plan: &Plan,
    context: &Context,
) -> Result<Option<(Vec<Operator<F>>, Trace)>> {
    // Mere generators of a kernel would depend on the way.
    if !plan.may_detour || plan.generators_suffice || !Homogenization::exists_for(space) {
        return Ok(None);
    }
    while !(direct.entries() > HEAD_START && direct.has_raised_degrees()) {
        if direct.next_degree().is_none() {
            return Ok(None);
        }
        direct.reduce_pairs()?;
    }
    let Ok((homogeneous, forms)) = homogenized(space, generators) else { return Ok(None) };
    let plan = Plan { degrees: None, ..plan.clone() };
    let within = context.within(|| "homogenized".into());
    let mut detour = Run::new(&homogeneous, &forms, &plan, direct.is_traced(), &within);
    while detour.next_degree().is_some() {
        if direct.next_degree().is_none() {
            return Ok(None);
        }
        if detour.entries() > allowance(direct.entries()) {
            direct.reduce_pairs()?;
            continue;
        }
        match detour.reduce_pairs() {
            // The exponent of h is too large.
            Err(error) if error.kind() == ErrorKind::Input => return Ok(None),
            reduced => reduced?,
        };
    }
    let (basis, trace) = detour.finish(&forms)?;
    Ok(Some((dehomogenized(space, &basis, context)?, trace.by_detour())))
}
