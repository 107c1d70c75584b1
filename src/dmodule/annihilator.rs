//! The annihilator in D[s] of f^s, or of f^s ⊗ 1 in R[1/f, s]·f^s ⊗ D/L.

use super::degrees::Degrees;
use super::setting::{Setting, coordinates, derivatives, twisted};
use super::{Options, Route};
use crate::algebra::{Algebra, Commutator, Grading, Operator, Relation, Space, Submodule};
use crate::field::Field;
use crate::groebner::{Engine, GroebnerBasis, Plan, knob};
use crate::modular::{Bundle, Problem, solve};
use crate::order::{GradedReverseLex, MonomialOrder, Weights};
use crate::{Answer, Context, Error, Result};

/// Ann(f^s), as its reduced basis in D[s] for grevlex on x₁..xₙ, ∂₁..∂ₙ, s.
///
/// f is a nonzero polynomial over a field of characteristic 0. It may lie in a Weyl algebra,
/// whose names for the derivatives are then kept.
pub fn annihilator<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<GroebnerBasis<F>>> {
    if options.route == Route::Noro {
        return Err(Error::input("Noro's route gives the b-function, but no annihilator"));
    }
    let setting = Setting::new(f.space(), std::slice::from_ref(f))?;
    let input = Bundle::of([setting.nonzero_polynomial(f)?.into(), derivatives(&setting.weyl)?]);
    let answer = solve(&Annihilator(options.route), &input, context)?;
    Ok(answer.map(|mut basis| GroebnerBasis::from_reduced(basis.modules.remove(0))))
}

struct Annihilator(Route);

impl Problem for Annihilator {
    fn run<K: Field>(&self, _: usize, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (f, ideal) = (&input.modules[0].generators()[0], &input.modules[1]);
        let generators = match self.0 {
            Route::Oaku => oaku(f, ideal, engine)?,
            _ => briancon_maisonobe(f, ideal, engine)?,
        };
        let space = Space::new(
            f.space().field().clone(),
            generators.space().algebra().clone(),
            GradedReverseLex,
        )?;
        Ok(Bundle::of([engine.groebner(&generators.moved_to(&space))?.into_submodule()]))
    }
}

pub(super) fn unit_weight(variable: usize) -> Vec<i64> {
    (0..=variable).map(|v| i64::from(v == variable)).collect()
}

/// The order on D[s] in which these bases are small: the power of s first.
fn s_first<F: Field>(f: &Operator<F>) -> impl MonomialOrder + use<F> {
    let n = coordinates(f.space());
    let degrees = Degrees::new(f);
    let mut first = unit_weight(2 * n);
    match knob("FIRST", 0) {
        1 => first[n..].fill(1),
        2 => first.fill(0),
        3 => {
            first[n..].fill(1);
            first[2 * n] = 0
        }
        _ => {}
    }
    let second = match knob("SECOND", 0) {
        1 => [degrees.weyl.clone(), vec![degrees.pair]].concat(),
        2 => (0..2 * n).map(|i| i64::from(i >= n)).collect(),
        3 => unit_weight(2 * n),
        _ => vec![],
    };
    Weights::new(first, Weights::new(second, GradedReverseLex))
}

/// D[s], under the order in which annihilators are found.
pub(super) fn with_s<F: Field>(f: &Operator<F>) -> Result<Space<F>> {
    Space::new(f.space().field().clone(), f.space().algebra().extended("s")?, s_first(f))
}

/// ⟨s + f·∂ₜ, φ(L)⟩ ∩ D[s], where φ(∂ᵢ) = ∂ᵢ + (∂f/∂xᵢ)·∂ₜ (Briançon and Maisonobe).
pub(crate) fn briancon_maisonobe<F: Field>(
    f: &Operator<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
    let target = with_s(f)?;
    let (s, dt) = (target.variables() - 1, target.variables());
    let algebra = target.algebra().extended("dt")?.with(Relation {
        x: dt,
        d: s,
        commutator: Commutator::Shift,
    })?;
    let space =
        Space::new(target.field().clone(), algebra, Weights::new(unit_weight(dt), s_first(f)))?;
    let euler = space.generator(s).plus(&f.moved_to(&space).times(&space.generator(dt))?)?;
    let generators = twisted(ideal, f, &space.generator(dt))?.plus([euler])?;
    let Degrees { weyl, f: degree, pair } = Degrees::new(f);
    let degrees =
        [weyl, if knob("DEG", 1) == 0 { vec![1, 1] } else { vec![pair, pair - degree] }].concat();
    let plan = Plan {
        degrees: Some(Grading::unshifted(degrees)),
        eliminated_variables: vec![dt],
        ..Plan::default()
    };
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
pub(super) fn oaku<F: Field>(
    f: &Operator<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
    let (target, field) = (with_s(f)?, f.space().field());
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
