//! The handle through which an algorithm asks for Gröbner bases.

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

use super::detour;
use super::early::{Beginning, Early, until_enough};
use super::f4::{BareOperator, Run};
use super::tape::{Playback, Request, Tape};
use super::{GroebnerBasis, Homogenization, Plan, proof};
use crate::algebra::{Operator, Space, Submodule};
use crate::field::{Field, Rationals, generalize, is_rationals, specialize};
use crate::{Context, Error, Result};

/// Gets reduced elements of a module, the matrix entries that they took, and an engine.
type TryPart<'a, F, T> = dyn FnMut(&GroebnerBasis<F>, usize, &Engine) -> Result<Option<T>> + 'a;

enum Mode<'a> {
    Plain,
    Recording(Mutex<Tape>),
    Replaying(Playback<'a>),
}

/// Computes bases for one run of an algorithm, which must ask for them one after another.
/// It can record them, or replay what a run over another field recorded. Whatever it does not
/// replay is proved over the field of the module.
pub struct Engine<'a> {
    context: Context,
    mode: Arc<Mode<'a>>,
    may_detour: bool,
}

impl<'a> Engine<'a> {
    fn new(context: &Context, mode: Mode<'a>) -> Self {
        Self { context: context.clone(), mode: Arc::new(mode), may_detour: false }
    }

    pub(crate) fn plain(context: &Context) -> Self {
        Self::new(context, Mode::Plain)
    }

    pub(crate) fn recording(context: &Context) -> Self {
        Self::new(context, Mode::Recording(Mutex::default()))
    }

    pub(crate) fn replaying(context: &Context, tape: &'a Tape) -> Self {
        Self::new(context, Mode::Replaying(Playback::of(tape)))
    }

    /// The same run, with progress lines that begin with the name of a step.
    pub(crate) fn within(&self, step: &str) -> Self {
        Self { context: self.context.within(|| step.into()), mode: self.mode.clone(), ..*self }
    }

    /// The same run, for an order that a user chose, under which degrees may run away.
    pub(crate) fn guarding<F: Field>(&self, space: &Space<F>) -> Self {
        let may_detour = !space.order().is_graded();
        Self { context: self.context.clone(), mode: self.mode.clone(), may_detour }
    }

    /// What was recorded, if this engine records.
    pub(crate) fn into_tape(self) -> Option<Tape> {
        match Arc::into_inner(self.mode)? {
            Mode::Recording(tape) => tape.into_inner().ok(),
            _ => None,
        }
    }

    /// The threads, limits and progress of this run.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The normal form of each element modulo a basis.
    pub fn normal_forms<F: Field>(
        &self,
        basis: &GroebnerBasis<F>,
        elements: &[Operator<F>],
    ) -> Result<Vec<Operator<F>>> {
        super::require_well_order(basis.space())?;
        basis.reducer().normal_forms(elements, &self.context)
    }

    /// The reduced basis. Fails unless the order of the module's space is a well-order.
    pub fn groebner<F: Field>(&self, module: &Submodule<F>) -> Result<GroebnerBasis<F>> {
        self.groebner_with(module, &Plan::default())
    }

    /// The part of the reduced basis that `plan` keeps.
    pub(crate) fn groebner_with<F: Field>(
        &self,
        module: &Submodule<F>,
        plan: &Plan,
    ) -> Result<GroebnerBasis<F>> {
        let (space, context) = (module.space(), &self.context);
        super::require_well_order(space)?;
        let plan = &Plan { may_detour: self.may_detour, ..plan.clone() };
        let generators = nonzero(module);
        let basis = match &*self.mode {
            Mode::Plain if is_rationals(space.field()) => {
                let rational = space.over(Rationals);
                let generators: Vec<_> =
                    generators.iter().map(|g| g.rational_in(&rational)).collect();
                let basis = proof::basis(&rational, &generators, plan, context)?;
                basis.into_iter().map(|g| g.rational_in(space)).collect()
            }
            Mode::Plain => match with_parameters(module, plan, context)? {
                Some(basis) => basis,
                None => detour::basis(space, &generators, plan, false, context)?.0,
            },
            Mode::Recording(_) => {
                let (basis, itinerary) = detour::basis(space, &generators, plan, true, context)?;
                self.record(itinerary.map(Request::Basis));
                basis
            }
            Mode::Replaying(tape) => tape.basis()?.replay(space, &generators, context)?,
        };
        as_basis(space, basis)
    }

    /// The same, unless `try_part` makes something of a [beginning](super::early) of it.
    /// A replay repeats only the try that succeeded, and gives it any number of entries.
    pub(crate) fn groebner_unless<F: Field, T>(
        &self,
        module: &Submodule<F>,
        plan: &Plan,
        try_part: &mut TryPart<F, T>,
    ) -> Result<Early<F, T>> {
        let (space, context, generators) = (module.space(), &self.context, nonzero(module));
        super::require_well_order(space)?;
        let is_traced = match &*self.mode {
            Mode::Replaying(tape) => {
                let itinerary = tape.basis()?;
                let part = as_basis(space, itinerary.replay(space, &generators, context)?)?;
                if itinerary.is_whole {
                    return Ok(Early::Whole(part));
                }
                let found = try_part(&part, usize::MAX, self)?.map(Early::Enough);
                return found.ok_or_else(|| Error::inconsistent("a replay cannot stop early"));
            }
            Mode::Plain if is_rationals(space.field()) => {
                let (rational, mut found) = (space.over(Rationals), None);
                let own = |all: Vec<Operator<Rationals>>| {
                    as_basis(space, all.iter().map(|g| g.rational_in(space)).collect())
                };
                let generators: Vec<_> =
                    generators.iter().map(|g| g.rational_in(&rational)).collect();
                let is_enough = &mut |part, entries| {
                    found = try_part(&own(part)?, entries, self)?;
                    Ok(found.is_some())
                };
                let whole = proof::basis_unless(&rational, &generators, plan, is_enough, context)?;
                return match found {
                    Some(found) => Ok(Early::Enough(found)),
                    None => own(whole.expect("no beginning was enough")).map(Early::Whole),
                };
            }
            Mode::Plain => match with_parameters(module, plan, context)? {
                Some(basis) => return as_basis(space, basis).map(Early::Whole),
                None => false,
            },
            Mode::Recording(_) => true,
        };
        let mut run = Run::new(space, &generators, plan, is_traced, context);
        let found = until_enough(&mut run, plan, |Beginning { elements, itinerary, entries }| {
            let part = as_basis(space, BareOperator::operators(elements, space))?;
            let aside = self.aside(context);
            let found = try_part(&part, entries, &aside)?;
            if found.is_some() {
                self.keep(itinerary.map(Request::Basis), aside);
            }
            Ok(found)
        })?;
        if let Some(found) = found {
            return Ok(Early::Enough(found));
        }
        let (basis, itinerary) = detour::finish(run, false)?;
        self.record(itinerary.map(Request::Basis));
        as_basis(space, BareOperator::operators(basis, space)).map(Early::Whole)
    }

    /// As [`Context::attempt`]. A replay skips what was given up, and sets no limit to the rest.
    pub(crate) fn attempt<T>(
        &self,
        allowance: usize,
        work: impl FnOnce(&Engine) -> Result<T>,
    ) -> Result<Option<T>> {
        if let Mode::Replaying(tape) = &*self.mode {
            return tape.finishes_attempt()?.then(|| work(self)).transpose();
        }
        let found = self.context.attempt(allowance, |context| {
            let aside = self.aside(context);
            let found = work(&aside)?;
            self.keep(Some(Request::Attempt { is_finished: true }), aside);
            Ok(found)
        })?;
        self.record(found.is_none().then_some(Request::Attempt { is_finished: false }));
        Ok(found)
    }

    /// An engine for work that may be thrown away. It records if this one does.
    fn aside(&self, context: &Context) -> Self {
        let own = match *self.mode {
            Mode::Recording(_) => Self::recording(context),
            _ => Self::plain(context),
        };
        Self { may_detour: self.may_detour, ..own }
    }

    /// Records a request, and then those that were made [aside](Self::aside).
    fn keep(&self, first: Option<Request>, aside: Self) {
        self.record(first.into_iter().chain(aside.into_tape().unwrap_or_default().0));
    }

    fn record(&self, requests: impl IntoIterator<Item = Request>) {
        if let Mode::Recording(tape) = &*self.mode {
            tape.lock().expect("no holder panics").0.extend(requests);
        }
    }
}

fn nonzero<F: Field>(module: &Submodule<F>) -> Cow<'_, [Operator<F>]> {
    let mut generators = Cow::from(module.generators());
    if generators.iter().any(Operator::is_zero) {
        generators.to_mut().retain(|g| !g.is_zero());
    }
    generators
}

fn as_basis<F: Field>(space: &Space<F>, reduced: Vec<Operator<F>>) -> Result<GroebnerBasis<F>> {
    Submodule::new(space, reduced).map(GroebnerBasis::from_reduced)
}

/// As [`proof::basis_with_parameters`], for any field.
fn with_parameters<F: Field>(
    module: &Submodule<F>,
    plan: &Plan,
    context: &Context,
) -> Result<Option<Vec<Operator<F>>>> {
    let short = specialize(module).map(|own| proof::basis_with_parameters(own, plan, context));
    Ok(short.transpose()?.flatten().map(generalize))
}

impl<F: Field> Homogenization<F> {
    /// A homogeneous basis. At h = 1 it lies in `module`, and its initial forms for the weights
    /// are a Gröbner basis of the initial module, for the degrees and then grevlex.
    pub fn basis(&self, module: &Submodule<F>, engine: &Engine) -> Result<Submodule<F>> {
        let plan = Plan { degrees: Some(self.degrees.clone()), ..Plan::default() };
        Ok(engine
            .groebner_with(&module.map(&self.space, |g| self.homogenize(g))?, &plan)?
            .into_submodule())
    }
}
