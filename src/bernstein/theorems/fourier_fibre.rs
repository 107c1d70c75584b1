//! What the origin adds to the b-function of a graded f, from one Macaulay matrix.
//!
//! Let u generate N = `D[s]`/(Ann(f^s) + (f, ∂f)), and let b′ be the reduced b-function off the
//! origin. Then b′(s)·u generates a sum of delta functions, and no polynomial in the derivatives
//! kills one of those. So the reduced b-function is the least common multiple of b′ and the minimal
//! polynomial of s on K(∂) ⊗ N. That space is a general fibre of the Fourier transform of N, and
//! its dimension is small where a basis for N is out of reach.

use crate::algebra::{Operator, Space, Submodule};
use crate::bernstein::polynomials::{terms_where, tjurina};
use crate::bernstein::rings::weight_on;
use crate::field::{BigRational, Field, PrimeField, Roots};
use crate::macaulay::{Macaulay, random_point};
use crate::memo::{Algorithm, Topic};
use crate::modular::ProblemAtPrime;
use crate::order::{GradedReverseLex, Weights};
use crate::setting::{coordinates, fourier};
use crate::{Context, Error, Result, flat};

/// f in D, which has this `degree` for positive `weights`, and generators of Ann(f^s).
pub struct GradedPower<F: Field> {
    pub f: Operator<F>,
    pub annihilator: Submodule<F>,
    pub degree: i64,
    pub weights: Vec<i64>,
}
flat!(GradedPower<F> { f, annihilator, degree, weights });

/// The roots of that minimal polynomial, unless the matrix would be too large.
pub struct RootsOnFibre;

impl ProblemAtPrime for RootsOnFibre {
    type Input<K: Field> = GradedPower<K>;
    type Output<K: Field> = Roots;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::RootsOnFibre)
    }

    fn run(&self, power: GradedPower<PrimeField>, context: &Context) -> Result<Option<Roots>> {
        let (weyl, euler) = (power.f.space(), power.euler()?);
        let relations = power.annihilator.map(weyl, |g| with_s_as(&euler, g))?;
        let relations = relations.plus(tjurina(&power.f)?.into_generators())?;

        let n = coordinates(weyl);
        let order = Weights::new(weight_on(n..2 * n), GradedReverseLex);
        let space = Space::new(*weyl.field(), weyl.algebra().clone(), order)?;
        let transform = |all| fourier(&all, &Vec::from_iter(0..n)).map(|all| all.moved_to(&space));
        let mut matrix = Macaulay::new(&transform(relations)?, &random_point(&space), 0, context);
        if !matrix.complete()? {
            return Ok(None);
        }
        let minimal = matrix.minimal_polynomial(&transform(euler.into())?.generators()[0])?;
        let Some(mut minimal) = minimal else { return Ok(None) };
        let roots = minimal.remove_rational_roots()?;
        Ok((minimal.degree() == 0).then_some(roots))
    }
}

impl<F: Field> GradedPower<F> {
    /// Σ wᵢ·xᵢ·∂ᵢ over the degree, which acts on u as s does.
    fn euler(&self) -> Result<Operator<F>> {
        let (weyl, n) = (self.f.space(), self.weights.len());
        let terms = self.weights.iter().enumerate().map(|(i, &weight)| {
            let share = weyl.field().rational(&BigRational::new(weight.into(), self.degree.into()));
            let share = share.ok_or_else(|| Error::inconsistent("a prime divides a degree"))?;
            weyl.generator(i).scaled(&share).times(&weyl.generator(n + i))
        });
        Operator::sum(weyl, terms.collect::<Result<Vec<_>>>()?)
    }
}

/// Σ Pⱼ·sʲ becomes Σ Pⱼ·`value`ʲ, in the Weyl algebra of that value.
fn with_s_as<F: Field>(value: &Operator<F>, operator: &Operator<F>) -> Result<Operator<F>> {
    let (weyl, s) = (value.space(), value.space().variables());
    let top = operator.terms().map(|term| term.monomial[s]).max().unwrap_or(0);
    (0..=top).rev().try_fold(weyl.zero(), |higher, power| {
        let coefficient = terms_where(operator, |monomial| monomial[s] == power);
        higher.times(value)?.plus(&coefficient.moved_to(weyl))
    })
}
