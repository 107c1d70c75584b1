//! The first check: the rows that mattered modulo a prime, reduced again over ℤ.

use crate::algebra::{Operator, Space};
use crate::field::{Field, Integers, PrimeField};
use crate::groebner::Plan;
use crate::groebner::detour::{self, Itinerary, Way};
use crate::groebner::f4::{BareOperator, Replay, Run};
use crate::{Context, Result};

/// A replay is suspected of swelling once its effort is this many times that of the run modulo
/// the prime, and this much more.
pub const PATIENCE: (usize, usize) = (32, 1 << 25);

/// The effort of a matrix entry in a run, which must also find its column.
const ENTRY: usize = 4;

pub fn residue(n: &dashu_int::IBig, field: &PrimeField) -> u32 {
    field.small(n % i64::from(field.prime()))
}

pub fn images(
    generators: &[Operator<Integers>],
    space: &Space<PrimeField>,
) -> Vec<Operator<PrimeField>> {
    generators.iter().map(|g| g.map_coefficients(space, |c| residue(c, space.field()))).collect()
}

/// The way to the basis modulo a prime, which must divide none of the coefficients.
pub fn itinerary(
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    (plan, field): (&Plan, PrimeField),
    context: &Context,
) -> Result<Itinerary> {
    let modular = space.over(field);
    let (_, itinerary) =
        detour::basis(&modular, &images(generators, &modular), plan, true, context)?;
    Ok(itinerary.expect("the run was traced"))
}

/// Reduced elements of the module of the generators, by the way that a run took modulo a prime.
/// They are what that run found, unless the prime is unlucky.
pub fn candidate(
    space: &Space<Integers>,
    generators: &[Operator<Integers>],
    (itinerary, field): (&Itinerary, PrimeField),
    patience: (usize, usize),
    context: &Context,
) -> Result<Vec<Operator<Integers>>> {
    let context = &context.within(|| "proof".into());
    context.report(|| "the basis in exact arithmetic".into());
    if itinerary.is_detour {
        return itinerary.replay(space, generators, context);
    }
    let mut direct = Replay::new(&itinerary.recording, space, generators, context)?;
    let head_start = itinerary.entries.saturating_mul(patience.0).saturating_add(patience.1);
    while !direct.is_done() && direct.effort() < head_start {
        direct.advance()?;
    }
    if !direct.is_done()
        && let Some((homogeneous, forms)) = detour::homogenized(space, generators)
    {
        let mut detour = Homogenized::new(homogeneous, forms, field, context);
        if detour::is_shorter(&mut detour, &mut direct, head_start)? {
            return detour.finish(space);
        }
    }
    Ok(BareOperator::operators(direct.finish()?, space))
}

/// A run modulo the prime for the homogenized generators, and then its replay.
pub struct Homogenized {
    space: Space<Integers>,
    forms: Vec<Operator<Integers>>,
    run: Option<Run>,
    entries: usize,
    replay: Option<Replay>,
    context: Context,
}

impl Homogenized {
    pub fn new(
        space: Space<Integers>,
        forms: Vec<Operator<Integers>>,
        field: PrimeField,
        context: &Context,
    ) -> Self {
        let (modular, context) = (space.over(field), context.within(|| "homogenized".into()));
        let run = Run::new(&modular, &images(&forms, &modular), &Plan::default(), true, &context);
        Self { space, forms, run: Some(run), entries: 0, replay: None, context }
    }

    /// The reduced basis at h = 1, once this way is done.
    pub fn finish(self, space: &Space<Integers>) -> Result<Vec<Operator<Integers>>> {
        let basis = self.replay.expect("the way is done").finish()?;
        detour::dehomogenized(space, (&self.space, basis), &self.context)
    }
}

impl Way for Homogenized {
    fn effort(&self) -> usize {
        self.entries * ENTRY + self.replay.as_ref().map_or(0, Replay::effort)
    }

    fn is_done(&self) -> bool {
        self.replay.as_ref().is_some_and(Replay::is_done)
    }

    fn advance(&mut self) -> Result<()> {
        if let Some(run) = self.run.take_if(|run| run.is_done()) {
            let recording = run.finish()?.1.expect("the run was traced");
            self.replay = Some(Replay::new(&recording, &self.space, &self.forms, &self.context)?);
        } else if let Some(run) = &mut self.run {
            run.advance()?;
            self.entries = run.entries();
        } else if let Some(replay) = &mut self.replay {
            replay.advance()?;
        }
        Ok(())
    }
}
