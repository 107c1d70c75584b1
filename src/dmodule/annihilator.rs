//! The annihilator in `D[s]` of f^s, or of f^s ⊗ 1 in R[1/f, s]·f^s ⊗ D/L.

use super::localization::without_torsion;
use super::order_one::annihilator_of_order_one;
use super::setting::{coordinates, is_polynomial_ring, twisted};
use super::{Options, Route};
use crate::algebra::{Algebra, Commutator, Grading, Operator, Relation, Space, Submodule};
use crate::field::Field;
use crate::groebner::{Engine, GroebnerBasis, Plan};
use crate::memo::{Algorithm, Topic};
use crate::modular::{Bundle, Problem, Steps};
use crate::order::{GradedReverseLex, MonomialOrder, Position, Weights};
use crate::{Answer, Context, Error, Result};

/// Ann(f^s), as its reduced basis in `D[s]` for grevlex on x₁..xₙ, ∂₁..∂ₙ, s.
///
/// f is a nonzero polynomial over a field of characteristic 0. It may lie in a Weyl algebra,
/// whose names for the derivatives are then kept. Of the options, this reads the route and the
/// module.
pub fn annihilator<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<GroebnerBasis<F>>> {
    if options.route() == Route::Noro {
        return Err(Error::input("Noro's route gives the b-function, but no annihilator"));
    }
    Steps::answer(context, |steps| {
        let input = without_torsion(f, options, steps, context)?;
        let mut bases = steps.solve(&Annihilator(options.route()), &input, context)?;
        Ok(GroebnerBasis::from_reduced(bases.modules.remove(0)))
    })
}

/// From f and an L without f-torsion, the annihilator twice: as its basis for grevlex, and as
/// generators in the space [`with_s`], from which other computations start.
pub(super) struct Annihilator(pub Route);

impl Problem for Annihilator {
    fn topic(&self) -> Topic {
        Topic::of(Algorithm::Annihilator).by(self.0.name()).of_spans(&[0, 1])
    }

    fn run<K: Field>(&self, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (f, ideal) = (&input.modules[0].generators()[0], &input.modules[1]);
        let generators = generators(self.0, f, ideal, engine)?;
        let basis = engine.groebner(&generators.moved_to(&under_grevlex(generators.space())?))?;
        Ok(Bundle::of([basis.into_submodule(), generators]))
    }
}

/// Generators of the annihilator in the space [`with_s`]. Noro's route has none of its own.
pub(super) fn generators<F: Field>(
    route: Route,
    f: &Operator<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
    let engine = &engine.within("annihilator");
    if route == Route::Automatic
        && is_polynomial_ring(ideal)
        && let Some(generators) = annihilator_of_order_one(f, &engine.within("order one"))?
    {
        return Ok(generators);
    }
    match route {
        Route::Oaku => oaku(f, ideal, engine),
        _ => briancon_maisonobe(f, ideal, engine),
    }
}

fn under_grevlex<F: Field>(ring: &Space<F>) -> Result<Space<F>> {
    Space::new(ring.field().clone(), ring.algebra().clone(), GradedReverseLex)
}

fn unit_weight(variable: usize) -> Vec<i64> {
    (0..=variable).map(|v| i64::from(v == variable)).collect()
}

/// The power of s first. Bases are far smaller in this order than in plain grevlex.
pub(super) fn s_first(n: usize) -> impl MonomialOrder {
    Weights::new(unit_weight(2 * n), GradedReverseLex)
}

/// `D[s]`, under the order in which annihilators are found.
pub(super) fn with_s<F: Field>(weyl: &Space<F>) -> Result<Space<F>> {
    Space::new(weyl.field().clone(), weyl.algebra().extended("s")?, s_first(coordinates(weyl)))
}

/// What a submodule over `D[s]` becomes at s = `value`, in the space `weyl` over D.
pub(super) fn specialized<F: Field>(
    ideal: &Submodule<F>,
    value: F::Element,
    weyl: &Space<F>,
) -> Result<Submodule<F>> {
    let (s, value) = (weyl.variables(), ideal.space().constant(value));
    ideal.map(weyl, |g| Ok(g.substituted(s, &value)?.moved_to(weyl)))
}

/// ⟨s + f·∂ₜ, φ(L)⟩ ∩ `D[s]`, where φ(∂ᵢ) = ∂ᵢ + (∂f/∂xᵢ)·∂ₜ (Briançon and Maisonobe).
/// L may lie in a free module.
fn briancon_maisonobe<F: Field>(
    f: &Operator<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
    let target = with_s(f.space())?;
    let (s, dt) = (target.variables() - 1, target.variables());
    let algebra = target.algebra().extended("dt")?.with(Relation {
        x: dt,
        d: s,
        commutator: Commutator::Shift,
    })?;
    let space = Space::new(
        target.field().clone(),
        algebra,
        Weights::new(unit_weight(dt), s_first(coordinates(f.space()))),
    )?;
    let euler = space.generator(s).plus(&f.moved_to(&space).times(&space.generator(dt))?)?;
    let generators = twisted(ideal, f, &space.generator(dt))?.plus_multiples(&[euler])?;
    // Under these degrees the generators are homogeneous if f and L are.
    let (n, degree) = (coordinates(f.space()), f.degree(&vec![1; s]).unwrap_or(0).max(1));
    let degrees = [vec![1; n], vec![degree; n], vec![degree + 1, 1]].concat();
    let plan = Plan {
        degrees: Some(Grading::unshifted(degrees)),
        eliminated_variables: vec![dt],
        ..Plan::default()
    };
    let target = target.free_module(ideal.space().rank(), Position::default());
    Ok(engine.groebner_with(&generators, &plan)?.submodule().moved_to(&target))
}

/// D⟨t, ∂ₜ⟩, with t and ∂ₜ last.
pub(super) fn with_t(weyl: &Algebra) -> Result<Algebra> {
    let t = weyl.names().len();
    weyl.extended("t")?.extended("dt")?.with(Relation {
        x: t,
        d: t + 1,
        commutator: Commutator::One,
    })
}

/// The part of weight zero of the Malgrange ideal ⟨t − f, φ(L)⟩, where t weighs −1 and ∂ₜ weighs 1,
/// written in s = −∂ₜt (Oaku). Eliminating u and its inverse v leaves the homogeneous elements.
fn oaku<F: Field>(f: &Operator<F>, ideal: &Submodule<F>, engine: &Engine) -> Result<Submodule<F>> {
    let (target, field) = (with_s(f.space())?, f.space().field());
    let [t, dt, u, v] = [0, 1, 2, 3].map(|i| f.space().variables() + i);
    let algebra = with_t(f.space().algebra())?.extended("u")?.extended("v")?;
    let eliminating = (0..=v).map(|i| i64::from(i >= u)).collect();
    let space = Space::new(field.clone(), algebra, Weights::new(eliminating, GradedReverseLex))?;
    let variable = |index| space.generator(index);
    let generators = twisted(ideal, f, &variable(u).times(&variable(dt))?)?.plus([
        variable(t).minus(&variable(u).times(&f.moved_to(&space))?)?,
        variable(u).times(&variable(v))?.minus(&space.one())?,
    ])?;
    let plan = Plan { eliminated_variables: vec![u, v], ..Plan::default() };
    engine.groebner_with(&generators, &plan)?.submodule().map(&target, |g| {
        let (a, b) = (g.lead()[t], g.lead()[dt]);
        let balanced = variable(if a > b { dt } else { t }).power(a.abs_diff(b))?.times(g)?;
        // tᵏ∂ₜᵏ = (−s − 1)(−s − 2)···(−s − k).
        let terms = balanced.terms().map(|term| {
            let rest =
                target.term(term.coefficient().clone(), [&term.monomial[..t], &[0, 0]].concat());
            (1..=term.monomial[t]).try_fold(rest, |product, k| {
                target
                    .generator(t)
                    .plus(&target.constant(field.small(k.into())))?
                    .negated()
                    .times(&product)
            })
        });
        Operator::sum(&target, terms.collect::<Result<Vec<_>>>()?)
    })
}
