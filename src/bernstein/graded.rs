//! The b-function of a graded polynomial: first its roots off the origin, then what the origin adds.
//!
//! One Macaulay matrix gives [all of that](super::theorems::RootsOnFibre). For a proof, or where the
//! matrix would be too large, it is found one root at a time, as follows.
//!
//! Let f have the degree d for positive weights w, let u generate `D[s]`/(Ann(f^s) + (f, ∂f)), and
//! let b′ be the reduced b-function off the origin. Then b′(s)·u lives at the origin, and s acts on
//! it as the Euler operator over d. That is semisimple there, with the eigenvalues −(k + Σw)/d for
//! the degrees k of monomials. So only those numbers can gain in multiplicity at the origin, each by
//! one at most, and only if they lie above −n (M. Saito, *On microlocal b-function*, 1994). One small
//! basis decides each of them (Levandovskyy and Martín-Morales).
//!
//! What is gained at a root is a quotient of the module at that value of s, and lives at the origin.
//! Linear algebra tells if there is any such quotient. For a new root that decides the matter.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::combination::combination;
use super::eigenpart::{linear_factor, part_at_root};
use super::germs::germs_step;
use super::points::{over, points};
use super::polynomials::{in_own_ring, tjurina};
use super::rings::specialized;
use super::supports::RootPart;
use super::theorems::{
    CommonDegree, GradedPower, RootsOnFibre, TestPoints, maps_onto_delta, test_points,
};
use crate::algebra::{Algebra, Operator, Space, Submodule};
use crate::field::{AnyField, BigRational, Field, Rationals, Roots, find_field, specialize};
use crate::groebner::Engine;
use crate::memo::{Algorithm, Topic};
use crate::modular::{Problem, ProblemAtPrime, Span, Steps};
use crate::order::GradedReverseLex;
use crate::setting::{coordinates, polynomial_ring};
use crate::{Context, Error, Result, flat, parallel};

/// Below this product of the degree and the number of variables, one basis for all roots is faster.
const LEAST_SIZE: i64 = 20;

/// The most candidates that are tried.
const MAX_CANDIDATES: i64 = 2000;

/// A polynomial in D for which this way promises to pay.
pub(super) struct Graded {
    pub f: Operator<AnyField>,
    grading: CommonDegree,
    variables: i64,
}

/// The b-function off the origin is the least common multiple of these roots and those of the germs.
pub(super) struct Punctured {
    pub roots: Roots,
    pub germs: Vec<Operator<AnyField>>,
}

impl Graded {
    pub fn new<F: Field>(f: &Operator<F>) -> Option<Self> {
        let ideal = Submodule::from(combination(&in_own_ring(f).ok()?.into()).ok()?);
        let variables = coordinates(ideal.space()) as i64;
        let degree = f.degree(&vec![1; f.space().variables()])?;
        let is_large = variables > 2 && variables * degree >= LEAST_SIZE;
        let grading = CommonDegree::of(&ideal).filter(|_| is_large)?;
        if grading.degree().saturating_mul(variables) > MAX_CANDIDATES {
            return None;
        }
        let erased =
            find_field!(K => specialize::<Submodule<K>>(&ideal).map(|own| own.clone().erased()));
        let f = erased.or_else(|| specialize(&ideal).cloned())?.into_generators().remove(0);
        // Only ℚ can grow to hold the test points.
        Some(Self { f: over(&f, &AnyField::Rationals(Rationals)).unwrap_or(f), grading, variables })
    }

    /// `None` if there are no test points to be had.
    #[inline] // As `root_by_root`, its caller.
    pub fn punctured(&self, steps: &Steps, context: &Context) -> Result<Option<Punctured>> {
        let Some(TestPoints { roots, charts }) =
            steps.solve(&FindTestPoints, Span(self.f.clone()), context)?
        else {
            return Ok(None);
        };
        let mut germs = Vec::new();
        for (chart, ideal) in charts {
            let Some(mut points) = points(&ideal, &Engine::plain(context))? else {
                return Ok(None);
            };
            while let Some(field) = points.first().map(|point| point.field.clone()) {
                let alike = points.extract_if(.., |point| point.field == field);
                let alike: Vec<_> = alike.map(|point| point.coordinates).collect();
                let Some(chart) = over(&chart, &field) else { return Ok(None) };
                for germ in germs_step(chart, &alike, steps, context)? {
                    if !germs.contains(&germ) {
                        germs.push(germ);
                    }
                }
            }
        }
        Ok(Some(Punctured { roots, germs }))
    }

    /// The roots of the b-function, given all that it has off the origin, which may repeat.
    /// With a `bound`, those that the origin adds below its negative may be missing.
    #[inline] // As `root_by_root`, its caller.
    pub fn roots(
        &self,
        elsewhere: Roots,
        bound: Option<&BigRational>,
        annihilator: &Submodule<AnyField>,
        steps: &Steps,
        context: &Context,
    ) -> Result<Roots> {
        let minus_one = BigRational::from_integer((-1).into());
        let mut roots = BTreeMap::from([(minus_one.clone(), 1)]);
        include(&mut roots, elsewhere);
        let (degree, weights) = (self.grading.degree(), self.grading.weights().to_vec());
        let power =
            GradedPower { f: self.f.clone(), annihilator: annihilator.clone(), degree, weights };
        match RootsOnFibre.solve(power, steps, &context.within(|| "at the origin".into()))? {
            Some(mut found) => {
                found
                    .iter_mut()
                    .filter(|(root, _)| *root == minus_one)
                    .for_each(|(_, times)| *times += 1);
                include(&mut roots, found);
            }
            None => self.test_candidates(&mut roots, bound, annihilator, steps, context)?,
        }
        Ok(roots.into_iter().rev().collect())
    }

    /// Raises the multiplicity of each root that gains at the origin.
    #[inline] // As `root_by_root`, its caller.
    fn test_candidates(
        &self,
        roots: &mut BTreeMap<BigRational, usize>,
        bound: Option<&BigRational>,
        annihilator: &Submodule<AnyField>,
        steps: &Steps,
        context: &Context,
    ) -> Result<()> {
        let minus_one = BigRational::from_integer((-1).into());
        let ideal = tjurina(&self.f.moved_to(&polynomial_ring(self.f.space())?))?;
        let all = BigRational::from_integer(self.variables.into());
        let candidates = self.grading.exponents(bound.map_or(&all, |bound| bound.min(&all)))?;
        let gains = parallel::try_map(&candidates, |exponent| {
            let root = -exponent;
            let multiplicity = roots.get(&root).unwrap_or(&0) + usize::from(root != minus_one);
            let weights = self.grading.weights().to_vec();
            let degree =
                (exponent * BigRational::from_integer(self.grading.degree().into())).to_integer();
            let degree =
                degree.to_i64().expect("the candidates are few") - weights.iter().sum::<i64>();
            let part = RootPart {
                root,
                multiplicity,
                ideal: ideal.clone(),
                annihilator: annihilator.clone(),
            };
            steps.solve(&HasMultiplicity, Candidate { part, degree, weights }, context)
        })?;
        for (exponent, _) in candidates.iter().zip(gains).filter(|&(_, gains)| gains) {
            *roots.entry(-exponent).or_default() += 1;
        }
        Ok(())
    }
}

/// Takes the least common multiple.
fn include(roots: &mut BTreeMap<BigRational, usize>, others: Roots) {
    for (root, multiplicity) in others {
        let known = roots.entry(root).or_default();
        *known = multiplicity.max(*known);
    }
}

struct FindTestPoints;

impl Problem for FindTestPoints {
    type Input<K: Field> = Span<Operator<K>>;
    type Output<K: Field> = Option<TestPoints<K>>;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::TestPoints)
    }

    fn run<K: Field>(
        &self,
        Span(f): Span<Operator<K>>,
        engine: &Engine,
    ) -> Result<Self::Output<K>> {
        test_points(&f, engine)
    }
}

/// The root −(`degree` + Σw)/d.
struct Candidate<F: Field> {
    part: RootPart<F>,
    degree: i64,
    weights: Vec<i64>,
}
flat!(Candidate<F> { part, degree, weights });

/// Whether a root has at least the multiplicity of the part.
struct HasMultiplicity;

impl Problem for HasMultiplicity {
    type Input<K: Field> = Candidate<K>;
    type Output<K: Field> = bool;

    fn topic(&self) -> Topic {
        Topic::of(Algorithm::HasMultiplicity)
    }

    fn run<K: Field>(&self, input: Candidate<K>, engine: &Engine) -> Result<bool> {
        let RootPart { root, multiplicity, ideal, annihilator } = &input.part;
        let engine = &engine.within(&format!("root {root}, multiplicity {multiplicity}"));
        let weyl = Space::new(
            ideal.space().field().clone(),
            Algebra::weyl(ideal.space().algebra().names())?,
            GradedReverseLex,
        )?;
        let value = weyl.field().rational(root);
        let value = value
            .ok_or_else(|| Error::inconsistent("a prime divides the denominator of a root"))?;
        let at_root = ideal
            .moved_to(&weyl)
            .plus(specialized(annihilator, value, &weyl)?.into_generators())?;
        match maps_onto_delta(&at_root, &input.weights, input.degree, engine)? {
            Some(is_onto) if !is_onto || *multiplicity == 1 => return Ok(is_onto),
            _ => {}
        }
        let part = part_at_root(annihilator, ideal, (root, *multiplicity), engine)?;
        let last = linear_factor(part.space(), root)?.power(*multiplicity as u32 - 1)?;
        Ok(!engine.normal_forms(&part, &[last])?[0].is_zero())
    }
}
