//! A second way to a basis, by the homogenized generators.
//!
//! Under an order that is not graded, F4 can pass through degrees in the hundreds on its way to a
//! small basis. And where degrees fall, each round over ℤ can double the length of the
//! coefficients. With homogenized generators neither can happen: all that F4 finds for them is
//! part of a reduced basis. But that basis can be far larger, so the two ways take turns, by the
//! work that they have done. Both end in the same reduced basis.

use super::Plan;
use super::f4::{BareOperator, Recording, Replay, Run, interreduced};
use super::homogenize::Homogenization;
use crate::algebra::{Operator, Space};
use crate::field::Field;
use crate::{Context, ErrorKind, Result};

/// A run is alone for this many matrix entries, which is enough for most small inputs.
const HEAD_START: usize = 1 << 15;

/// A computation that goes in rounds.
pub trait Way {
    fn effort(&self) -> usize;
    fn is_done(&self) -> bool;
    fn advance(&mut self) -> Result<()>;
}

impl Way for Run {
    fn effort(&self) -> usize {
        self.entries()
    }

    fn is_done(&self) -> bool {
        self.is_done()
    }

    fn advance(&mut self) -> Result<()> {
        self.reduce_pairs().map(drop)
    }
}

impl Way for Replay {
    fn effort(&self) -> usize {
        self.effort()
    }

    fn is_done(&self) -> bool {
        self.is_done()
    }

    fn advance(&mut self) -> Result<()> {
        self.next_round()
    }
}

/// Advances both until one is done, and says whether that is the detour. Things run away early if
/// they do at all, so a long computation gives the detour a smaller share.
pub fn is_shorter(detour: &mut dyn Way, direct: &mut dyn Way, unit: usize) -> Result<bool> {
    while !detour.is_done() {
        if direct.is_done() {
            return Ok(false);
        }
        if detour.effort() > (direct.effort() / 2).min(direct.effort() / 8 + 64 * unit) {
            direct.advance()?;
            continue;
        }
        match detour.advance() {
            // The exponent of h is too large.
            Err(error) if error.kind() == ErrorKind::Input => return Ok(false),
            advanced => advanced?,
        }
    }
    Ok(true)
}

/// The generators in the homogenized algebra, unless that does not exist, or there is no room for
/// another variable or for its exponent.
pub fn homogenized<F: Field>(
    space: &Space<F>,
    generators: &[Operator<F>],
) -> Option<(Space<F>, Vec<Operator<F>>)> {
    Homogenization::exists_for(space).then_some(())?;
    let homogenization = Homogenization::for_order_of(space).ok()?;
    let forms =
        generators.iter().map(|g| homogenization.homogenize(g).ok()).collect::<Option<_>>()?;
    Some((homogenization.space, forms))
}

/// The reduced basis that a basis of the homogenized generators gives at h = 1.
pub fn dehomogenized<F: Field>(
    space: &Space<F>,
    (homogeneous, forms): (&Space<F>, Vec<BareOperator>),
    context: &Context,
) -> Result<Vec<Operator<F>>> {
    let basis: Vec<_> =
        BareOperator::operators(forms, homogeneous).iter().map(|g| g.moved_to(space)).collect();
    let leads: Vec<u32> = basis.iter().flat_map(Operator::lead).copied().collect();
    let ascending = space.order().descending(&leads).into_iter().rev();
    interreduced(space, &Vec::from_iter(ascending.map(|i| basis[i as usize].clone())), context)
}

/// The way that a run took to its basis.
pub struct Itinerary {
    pub recording: Recording,
    /// Whether it is that of the homogenized generators.
    pub is_detour: bool,
    /// Whether it went to the end, and was not [stopped early](super::early).
    pub is_whole: bool,
    /// The entries of its sweeps.
    pub entries: usize,
}

impl Itinerary {
    /// The basis for other generators with the same monomials.
    pub fn replay<F: Field>(
        &self,
        space: &Space<F>,
        generators: &[Operator<F>],
        context: &Context,
    ) -> Result<Vec<Operator<F>>> {
        if self.is_detour
            && let Some((homogeneous, forms)) = homogenized(space, generators)
        {
            let basis = Replay::new(&self.recording, &homogeneous, &forms, context)?.finish()?;
            return dehomogenized(space, (&homogeneous, basis), context);
        }
        let basis = Replay::new(&self.recording, space, generators, context)?.finish()?;
        Ok(BareOperator::operators(basis, space))
    }
}

/// The reduced basis, in ascending order, for nonzero generators and a well-order. With it comes
/// its itinerary, if that is to be traced.
pub fn basis<F: Field>(
    space: &Space<F>,
    generators: &[Operator<F>],
    plan: &Plan,
    is_traced: bool,
    context: &Context,
) -> Result<(Vec<Operator<F>>, Option<Itinerary>)> {
    let mut direct = Run::new(space, generators, plan, is_traced, context);
    // Mere generators of a kernel would depend on the way.
    let may_detour = plan.may_detour && !plan.generators_suffice;
    let runs_away =
        |run: &Run| may_detour && run.entries() > HEAD_START && run.has_raised_degrees();
    while !direct.is_done() && !runs_away(&direct) {
        direct.advance()?;
    }
    if !direct.is_done()
        && let Some((homogeneous, forms)) = homogenized(space, generators)
    {
        let plan = Plan { degrees: None, ..plan.clone() };
        let within = context.within(|| "homogenized".into());
        let mut detour = Run::new(&homogeneous, &forms, &plan, is_traced, &within);
        if is_shorter(&mut detour, &mut direct, HEAD_START)? {
            drop(direct);
            let (basis, itinerary) = finish(detour, true)?;
            return Ok((dehomogenized(space, (&homogeneous, basis), context)?, itinerary));
        }
    }
    let (basis, itinerary) = finish(direct, false)?;
    Ok((BareOperator::operators(basis, space), itinerary))
}

/// Does the rounds that are left.
pub fn finish(mut run: Run, is_detour: bool) -> Result<(Vec<BareOperator>, Option<Itinerary>)> {
    while !run.is_done() {
        run.advance()?;
    }
    let entries = run.entries();
    let (basis, recording) = run.finish()?;
    Ok((
        basis,
        recording.map(|recording| Itinerary { recording, is_detour, is_whole: true, entries }),
    ))
}
