//! The annihilator of f^s ⊗ 1 for any f and any module, by elimination.

use super::completion::{completed, evident_operators};
use super::rings::{s_first, weight_on, with_exponents, with_s, with_t};
use crate::Result;
use crate::algebra::{Commutator, Grading, Operator, Relation, Space, Submodule};
use crate::field::Field;
use crate::groebner::{Early, Engine, Plan};
use crate::order::{GradedReverseLex, Position, Weights};
use crate::setting::{coordinates, is_polynomial_ring, twisted};

/// A try at ending the elimination early may do as much work as that has done, up to this much. From
/// there on it gets one part in `LATER_SHARE`, so that tries which fail cost little.
const FULL_SHARE: usize = 1 << 22;
const LATER_SHARE: usize = 32;

/// ⟨sⱼ + fⱼ·∂ₜⱼ, φ(L)⟩ ∩ `D[s]`, where φ(∂ᵢ) = ∂ᵢ + Σ (∂fⱼ/∂xᵢ)·∂ₜⱼ (Briançon and Maisonobe).
/// L may lie in a free module. For one f on the polynomial ring, the elimination stops once what it
/// has found can be [`completed`].
pub(super) fn briancon_maisonobe<F: Field>(
    polynomials: &Submodule<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
    let (n, all) = (coordinates(polynomials.space()), polynomials.generators());
    let target = with_exponents(polynomials.space(), all.len())?;
    let (exponents, shifts) =
        (2 * n..target.variables(), target.variables()..target.variables() + all.len());
    let mut algebra = target.algebra().clone();
    for (s, dt) in exponents.clone().zip(shifts.clone()) {
        algebra = algebra.extended("dt")?.with(Relation {
            x: dt,
            d: s,
            commutator: Commutator::Shift,
        })?;
    }
    let order = Weights::new(weight_on(shifts.clone()), s_first(n, all.len()));
    let space = Space::new(target.field().clone(), algebra, order)?;
    let (mut relations, mut eulers) = (ideal.clone(), Vec::new());
    for ((f, s), dt) in all.iter().zip(exponents).zip(shifts.clone()) {
        relations = twisted(&relations, f, &space.generator(dt))?;
        eulers.push(space.generator(s).plus(&f.moved_to(&space).times(&space.generator(dt))?)?);
    }
    // Under these degrees the generators are homogeneous if the fⱼ and L are.
    let own: Vec<i64> = all.iter().map(|f| f.degree(&vec![1; n]).unwrap_or(0).max(1)).collect();
    let top = own.iter().copied().max().unwrap_or(1);
    let of_shifts = own.iter().map(|degree| top + 1 - degree).collect();
    let degrees = [vec![1; n], vec![top; n], vec![top + 1; all.len()], of_shifts].concat();
    let plan = Plan {
        degrees: Some(Grading::unshifted(degrees)),
        eliminated_variables: shifts.collect(),
        ..Plan::default()
    };
    let target = target.free_module(ideal.space().rank(), Position::default());
    let relations = relations.plus_multiples(&eulers)?;
    let ([f], true) = (all, is_polynomial_ring(ideal)) else {
        return Ok(engine.groebner_with(&relations, &plan)?.submodule().moved_to(&target));
    };
    let mut rejected = None;
    let found = engine.groebner_unless(&relations, &plan, &mut |part, entries, engine| {
        let start = part.submodule().moved_to(&target).plus(evident_operators(f, &target)?)?;
        if rejected.as_ref() == Some(&start) {
            return Ok(None);
        }
        let complete = |engine: &Engine| completed(f, &start, &engine.within("completion"));
        let allowance = entries.min(FULL_SHARE + entries / LATER_SHARE);
        let verdict = engine.attempt(allowance, complete)?;
        if verdict == Some(None) {
            rejected = Some(start);
        }
        Ok(verdict.flatten())
    })?;
    Ok(match found {
        Early::Whole(basis) => basis.submodule().moved_to(&target),
        Early::Enough(annihilator) => annihilator,
    })
}

/// The part of weight zero of the Malgrange ideal ⟨t − f, φ(L)⟩, where t weighs −1 and ∂ₜ weighs 1,
/// written in s = −∂ₜt (Oaku). Eliminating u and its inverse v leaves the homogeneous elements.
pub(super) fn oaku<F: Field>(
    f: &Operator<F>,
    ideal: &Submodule<F>,
    engine: &Engine,
) -> Result<Submodule<F>> {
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
