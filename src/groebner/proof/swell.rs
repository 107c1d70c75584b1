//! A way around coefficients that swell on the way to a small basis.
//!
//! Where degrees fall, each round of a replay can double the length of the coefficients. The
//! homogenized generators never swell like that: all that F4 finds for them is part of a reduced
//! basis. But that basis can be far larger, so the two take turns, with ever more time.

use std::time::Duration;

use super::learn;
use crate::algebra::{Operator, Space};
use crate::field::{Integers, PrimeField};
use crate::groebner::f4::{self, Trace};
use crate::groebner::{Homogenization, Plan};
use crate::{Context, ErrorKind, Result};

/// Each turn is this many times as long as the one before.
const GROWTH: u32 = 4;

/// Reduced elements of the module of the generators, which are its basis unless the prime is
/// unlucky. The first turn lasts for `patience`.
pub(super) fn candidate(
    trace: &Trace,
    field: PrimeField,
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    mut patience: Duration,
    context: &Context,
) -> Result<Vec<Operator<Integers>>> {
    while Homogenization::exists_for(space)
        && let Some(turn) = context.for_at_most(patience)
    {
        match trace.replay(space, generators, &turn) {
            Err(error) if error.kind() == ErrorKind::Interrupted => context.check()?,
            finished => return finished,
        }
        let Some(turn) = context.within(|| "homogenized".into()).for_at_most(patience) else {
            break;
        };
        match homogenized(field, space, generators, &turn) {
            Err(error) if error.kind() == ErrorKind::Interrupted => context.check()?,
            // There is no room for another variable, or for its exponent.
            Err(error) if error.kind() == ErrorKind::Input => break,
            finished => return finished,
        }
        patience = patience.saturating_mul(GROWTH);
    }
    trace.replay(space, generators, context)
}

/// The replayed basis of the homogenized generators, reduced at h = 1.
pub(super) fn homogenized(
    field: PrimeField,
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    context: &Context,
) -> Result<Vec<Operator<Integers>>> {
    let (homogeneous, forms) = f4::homogenized(space, generators)?;
    let trace = learn(&homogeneous, &forms, &Plan::default(), field, context)?;
    f4::dehomogenized(space, &trace.replay(&homogeneous, &forms, context)?, context)
}
