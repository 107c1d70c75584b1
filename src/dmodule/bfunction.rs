//! The Bernstein-Sato polynomial: the monic b of least degree with b(s)·f^s ∈ `D[s]`·f^(s+1).

use super::annihilator::{Annihilator, generators, with_t};
use super::known_roots::known_roots;
use super::localization::without_torsion;
use super::polynomial_in_s::{pack, pack_roots, unpack};
use super::setting::{coordinates, is_polynomial_ring, twisted};
use super::{BFunction, Options, Route};
use crate::algebra::{Grading, Operator, Space, Submodule};
use crate::field::{Field, Univariate};
use crate::groebner::{Engine, GroebnerBasis, Homogenization};
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Problem, Steps};
use crate::order::GradedReverseLex;
use crate::{Answer, Context, Result};

/// The Bernstein-Sato polynomial of a nonzero polynomial over a field of characteristic 0.
/// Of the options, this reads the route and the module.
pub fn bfunction<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<BFunction<F>>> {
    Steps::answer(context, |steps| {
        let mut input = without_torsion(f, options, steps, context)?;
        let problem = BernsteinSato(options.route());
        if let Some(known) = steps.recall(&problem, &input, context) {
            return unpack(&known);
        }
        if let Some(mut known) = steps.recall(&Annihilator(options.route()), &input, context) {
            input.modules.push(known.modules.remove(1));
        }
        unpack(&steps.solve(&problem, &input, context)?)
    })
}

/// All that is known of f^s.
pub(super) struct Power<F: Field> {
    /// f, L without f-torsion, and generators of the annihilator in the space `with_s`.
    pub input: Bundle<F>,
    /// The annihilator's basis for grevlex.
    pub basis: Submodule<F>,
    /// As [`unpack`] takes it.
    pub b: Bundle<F>,
}

impl<F: Field> Power<F> {
    pub fn new(
        f: &Operator<F>,
        options: &Options<F>,
        steps: &Steps,
        context: &Context,
    ) -> Result<Self> {
        let mut input = without_torsion(f, options, steps, context)?;
        let mut annihilators = steps.solve(&Annihilator(options.route()), &input, context)?.modules;
        input.modules.push(annihilators.remove(1));
        let b = steps.solve(&BernsteinSato(options.route()), &input, context)?;
        Ok(Self { input, basis: annihilators.remove(0), b })
    }
}

/// The input is f, an L without f-torsion, and their annihilator if that is known.
struct BernsteinSato(Route);

impl Problem for BernsteinSato {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::BernsteinSato).by(self.0.name()).of_spans(&[0, 1]).with_hints_from(2)
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (f, ideal) = (&input.modules[0].generators()[0], &input.modules[1]);
        if self.0 == Route::Automatic
            && is_polynomial_ring(ideal)
            && let Some(roots) = known_roots(f, engine)?
        {
            return pack_roots(roots, Univariate::one(input.field()));
        }
        pack(match (input.modules.get(2), self.0) {
            (_, Route::Noro) => noro(f, ideal, engine)?,
            (Some(annihilator), _) => from_annihilator(f, ideal, annihilator, engine)?,
            (None, route) => {
                from_annihilator(f, ideal, &generators(route, f, ideal, engine)?, engine)?
            }
        })
    }
}

/// The minimal polynomial of s on `D[s]`/(`annihilator` + `D[s]`·f).
///
/// On the polynomial ring, and for f not constant, adding the partial derivatives of f gives
/// b(s)/(s + 1) from a smaller basis.
pub(super) fn from_annihilator<F: Field>(
    f: &Operator<F>,
    ideal: &Submodule<F>,
    annihilator: &Submodule<F>,
    engine: &Engine,
) -> Result<Univariate<F>> {
    let engine = engine.within("b-function");
    let (space, n) = (annihilator.space(), coordinates(f.space()));
    let is_reduced = is_polynomial_ring(ideal) && f.as_constant().is_none();
    let partials = (0..n).filter(|_| is_reduced).map(|i| f.derivative(i));
    let (ring, more) = (space.ring(), partials.chain([f.clone()]).collect::<Vec<_>>());
    let basis = engine.groebner(&annihilator.plus_multiples(&more)?)?;
    let minimal =
        basis.minimal_polynomial_on_generators(|_| Ok(ring.generator(2 * n)), engine.context())?;
    Ok(if is_reduced { minimal.times_linear(&space.field().small(-1)) } else { minimal })
}

/// The minimal polynomial of s = −∂ₜt modulo the initial ideal of the Malgrange ideal
/// ⟨t − f, φ(L)⟩, where t weighs −1 and ∂ₜ weighs 1 (Oaku, Noro).
fn noro<F: Field>(f: &Operator<F>, ideal: &Submodule<F>, engine: &Engine) -> Result<Univariate<F>> {
    let space =
        Space::new(f.space().field().clone(), with_t(f.space().algebra())?, GradedReverseLex)?;
    let [t, dt] = [2, 1].map(|back| space.generator(space.variables() - back));
    let weights = Grading::unshifted([vec![0; f.space().variables()], vec![-1, 1]].concat());
    let malgrange = twisted(ideal, f, &dt)?.plus([t.minus(&f.moved_to(&space))?])?;
    let basis = Homogenization::new(&space, &weights, vec![1; space.variables()])?
        .basis(&malgrange, engine)?;
    let initial = basis.map(&space, |g| weights.initial_form(&g.moved_to(&space)).monic())?;
    let s = dt.times(&t)?.negated();
    GroebnerBasis::from_reduced(initial).minimal_polynomial(&s, &space.one(), engine.context())
}
