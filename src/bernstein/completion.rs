//! The annihilator of f^s from some of its operators.
//!
//! Let them generate J, which must be all of it where f = 0 is smooth. If the symbols of J have
//! zeros of dimension n only over the singular points, the kernel T of `D[s]`/J → `D[s]`·f^s is
//! holonomic over D, so a polynomial in s kills it. Now `D[s]`·f^s has no such torsion, and
//! `D[s]`/J is free over `K[s]` once the leading coefficients of a basis are inverted. So Ann(f^s) is
//! the saturation of J by those.
//!
//! Any J that is large enough passes the test, since the symbols of Ann(f^s) itself have
//! irreducible zeros of dimension n + 1 (Kashiwara, *B-functions and holonomic systems*, 1976).

use super::polynomials::{terms_where, tjurina, univariate};
use super::rings::weight_on;
use crate::Result;
use crate::algebra::{Algebra, Grading, Operator, Space, Submodule};
use crate::commutative::{elimination, factors_of};
use crate::field::{Field, Univariate};
use crate::groebner::Engine;
use crate::module::bernstein_size;
use crate::order::{Blocks, GradedReverseLex, MonomialOrder, Weights};
use crate::setting::coordinates;

/// The f·∂ᵢ − s·∂f/∂xᵢ and the ∂f/∂xᵢ·∂ⱼ − ∂f/∂xⱼ·∂ᵢ in `ring`, which is `D[s]`. They generate the
/// annihilator where f = 0 is smooth.
pub(super) fn evident_operators<F: Field>(
    f: &Operator<F>,
    ring: &Space<F>,
) -> Result<Vec<Operator<F>>> {
    let (n, f, mut all) = (coordinates(f.space()), f.moved_to(ring), Vec::new());
    let value = |v: usize| if v < n { f.derivative(v) } else { f.clone() };
    for (i, j) in (0..=n).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let [first, second] = [(j, i), (i, j)].map(|(a, b)| value(a).times(&ring.generator(n + b)));
        all.push(first?.minus(&second?)?);
    }
    Ok(all)
}

/// The annihilator in the space of `start`, if the kernel that this J leaves is holonomic.
pub(super) fn completed<F: Field>(
    f: &Operator<F>,
    start: &Submodule<F>,
    engine: &Engine,
) -> Result<Option<Submodule<F>>> {
    let (space, n) = (start.space(), coordinates(f.space()));
    let orders = Grading::unshifted(weight_on(n..2 * n + 1));
    let order = Weights::new(orders.variables.clone(), GradedReverseLex);
    let basis = engine.groebner(&under(start, order)?)?;
    let commutative = Algebra::new(space.algebra().names(), &[])?;
    let ring = Space::new(space.field().clone(), commutative, GradedReverseLex)?;
    let symbols = basis.submodule().map(&ring, |g| Ok(orders.initial_form(g).moved_to(&ring)))?;
    let f = f.moved_to(&ring);
    let symbols = symbols.plus(tjurina(&f)?.into_generators())?;
    for factor in factors_of(&f, engine.context())? {
        let on_zeros = engine.groebner(&symbols.plus([factor])?)?;
        if bernstein_size(&on_zeros, engine.context())?.is_some_and(|size| size.dimension > n) {
            return Ok(None);
        }
    }
    Ok(Some(without_torsion_in_s(basis.submodule(), engine)?.moved_to(space)))
}

fn under<F: Field>(ideal: &Submodule<F>, order: impl MonomialOrder) -> Result<Submodule<F>> {
    let space = ideal.space();
    Ok(ideal.moved_to(&Space::new(space.field().clone(), space.algebra().clone(), order)?))
}

/// The operators that some polynomial in s multiplies into the ideal.
fn without_torsion_in_s<F: Field>(ideal: &Submodule<F>, engine: &Engine) -> Result<Submodule<F>> {
    let s = ideal.space().variables() - 1;
    let basis =
        engine.groebner(&under(ideal, Blocks::new(s, GradedReverseLex, GradedReverseLex))?)?;
    let mut lcm = Univariate::one(ideal.space().field());
    for g in basis.generators() {
        let leading = univariate(&terms_where(g, |term| term[..s] == g.lead()[..s]), s);
        let simple = leading.divide(&leading.gcd(&leading.derivative())?).0;
        lcm = lcm.times(&simple.divide(&lcm.gcd(&simple)?).0);
    }
    if lcm.degree() == 0 {
        return Ok(ideal.clone());
    }
    let algebra = ideal.space().algebra().extended("u")?;
    let space = Space::new(ideal.space().field().clone(), algebra, GradedReverseLex)?;
    let mut inverse = space.one();
    for (power, c) in (0..).zip(lcm.coefficients()) {
        let term = space.generator(s).power(power)?.times(&space.generator(s + 1))?;
        inverse = inverse.minus(&term.scaled(c))?;
    }
    let saturation = elimination(&ideal.moved_to(&space).plus([inverse])?, &[s + 1], engine)?;
    Ok(saturation.submodule().moved_to(ideal.space()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Context;
    use crate::bernstein::elimination::oaku;
    use crate::bernstein::rings::with_s;
    use crate::field::Rationals;
    use crate::setting::derivatives;

    #[test]
    fn a_holonomic_kernel_is_saturated_away_and_a_larger_one_is_refused() {
        let weyl = Space::new(Rationals, Algebra::weyl(&["x", "y"]).unwrap(), GradedReverseLex);
        let (weyl, engine) = (weyl.unwrap(), &Engine::plain(&Context::default()));
        let ring = with_s(&weyl).unwrap();
        let [x, y, dx, dy, s] = [0, 1, 2, 3, 4].map(|v| ring.generator(v));
        let times = |c: i64, factors: &[&Operator<Rationals>]| {
            let constant = ring.constant(Rationals.small(c));
            factors.iter().try_fold(constant, |product, factor| product.times(factor)).unwrap()
        };
        let f = times(1, &[&x, &x]).plus(&times(1, &[&y, &y, &y])).unwrap().moved_to(&weyl);
        let evident = Submodule::new(&ring, evident_operators(&f, &ring).unwrap()).unwrap();
        assert_eq!(completed(&f, &evident, engine).unwrap(), None);

        let euler = [times(3, &[&x, &dx]), times(2, &[&y, &dy]), times(-6, &[&s])];
        let euler = Operator::sum(&ring, euler).unwrap();
        let start = evident.plus([s.minus(&ring.one()).unwrap().times(&euler).unwrap()]).unwrap();
        let expected = engine.groebner(&oaku(&f, &derivatives(&weyl).unwrap(), engine).unwrap());
        assert_ne!(engine.groebner(&start), expected);
        let found = completed(&f, &start, engine).unwrap().unwrap();
        assert_eq!(engine.groebner(&found), expected);
    }
}
