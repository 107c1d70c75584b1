//! The Bernstein-Sato polynomial: the monic b of least degree with b(s)·f^s ∈ D[s]·f^(s+1).

use num_traits::ToPrimitive;

use super::annihilator::{briancon_maisonobe, oaku, with_t};
use super::degrees::Degrees;
use super::setting::{Setting, coordinates, derivatives, twisted};

use super::{Options, Route};
use crate::algebra::{Algebra, Grading, Operator, Space, Submodule};
use crate::field::{BigRational, Field, Roots, Univariate};
use crate::groebner::{Engine, GroebnerBasis, Homogenization, Plan, knob};
use crate::modular::{Bundle, Problem, solve};
use crate::order::{GradedReverseLex, Lex, Weights};
use crate::{Answer, Context, Error, Result};

/// A monic polynomial in s, split into its rational roots and the rest.
#[derive(Clone, Debug, PartialEq)]
pub struct BFunction<F: Field> {
    polynomial: Operator<F>,
    roots: Roots,
    cofactor: Operator<F>,
}

impl<F: Field> BFunction<F> {
    /// The polynomial, in K[s].
    pub fn polynomial(&self) -> &Operator<F> {
        &self.polynomial
    }

    /// The rational roots with their multiplicities, from the largest to the smallest.
    pub fn roots(&self) -> &[(BigRational, usize)] {
        &self.roots
    }

    /// The monic factor that has no rational root. For f^s alone it is 1 (Kashiwara).
    pub fn cofactor(&self) -> &Operator<F> {
        &self.cofactor
    }
}

/// The Bernstein-Sato polynomial of a nonzero polynomial over a field of characteristic 0.
pub fn bfunction<F: Field>(
    f: &Operator<F>,
    options: &Options<F>,
    context: &Context,
) -> Result<Answer<BFunction<F>>> {
    let setting = Setting::new(f.space(), std::slice::from_ref(f))?;
    let input = Bundle::of([setting.nonzero_polynomial(f)?.into(), derivatives(&setting.weyl)?]);
    solve(&BernsteinSato(options.route), &input, context)?.try_map(|bundle| unpack(&bundle))
}

struct BernsteinSato(Route);

impl Problem for BernsteinSato {
    fn run<K: Field>(&self, _: usize, input: &Bundle<K>, engine: &Engine) -> Result<Bundle<K>> {
        let (f, ideal) = (&input.modules[0].generators()[0], &input.modules[1]);
        pack(match self.0 {
            Route::Noro => noro(f, ideal, engine)?,
            Route::Oaku => from_annihilator(f, &oaku(f, ideal, engine)?, engine)?,
            _ => from_annihilator(f, &briancon_maisonobe(f, ideal, engine)?, engine)?,
        })
    }
}

/// The minimal polynomial of s on D[s]/(Ann f^s + D[s]·f).
fn from_annihilator<F: Field>(
    f: &Operator<F>,
    annihilator: &Submodule<F>,
    engine: &Engine,
) -> Result<Univariate<F>> {
    let (space, field, n) = (annihilator.space(), f.space().field(), coordinates(f.space()));
    if f.as_constant().is_some() {
        return Ok(Univariate::one(field));
    }
    let jacobian = (0..n).map(|i| f.derivative(i)).chain([f.clone()]).map(|g| g.moved_to(space));
    let d = Degrees::new(f);
    let plan = Plan {
        degrees: (knob("DEG2", 0) == 1)
            .then(|| Grading::unshifted([d.weyl, vec![d.pair]].concat())),
        ..Plan::default()
    };
    let basis = engine.groebner_with(&annihilator.plus(jacobian)?, &plan)?;
    let t0 = std::time::Instant::now();
    let reduced =
        basis.minimal_polynomial(&space.generator(2 * n), &space.one(), engine.context())?;
    if knob("LOG", 0) >= 1 {
        eprintln!("minpoly {:?}", t0.elapsed());
    }
    Ok(reduced.times_linear(&field.small(-1)))
}

/// The minimal polynomial of s = −∂ₜt modulo the initial ideal of the Malgrange ideal
/// ⟨t − f, φ(L)⟩, where t weighs −1 and ∂ₜ weighs 1 (Oaku, Noro).
fn noro<F: Field>(f: &Operator<F>, ideal: &Submodule<F>, engine: &Engine) -> Result<Univariate<F>> {
    let Degrees { weyl, f: degree, pair } = Degrees::new(f);
    let weights = [vec![0; weyl.len()], vec![-1, 1]].concat();
    let degrees = [weyl, vec![degree, pair - degree]].concat();
    let order = Weights::new(degrees.clone(), GradedReverseLex);
    let space = Space::new(f.space().field().clone(), with_t(f.space().algebra())?, order)?;
    let [t, dt] = [2, 1].map(|back| space.generator(space.variables() - back));
    let malgrange = twisted(ideal, f, &dt)?.plus([t.minus(&f.moved_to(&space))?])?;
    let weights = Grading::unshifted(weights);
    let basis =
        Homogenization::new(&space, &weights, degrees)?.basis(&malgrange, engine)?.moved_to(&space);
    let initial = basis.map(&space, |g| weights.initial_form(g).monic())?;
    let t0 = std::time::Instant::now();
    let r = GroebnerBasis::from_reduced(initial).minimal_polynomial(
        &dt.times(&t)?.negated(),
        &space.one(),
        engine.context(),
    );
    if knob("LOG", 0) >= 1 {
        eprintln!("minpoly {:?}", t0.elapsed());
    }
    r
}

fn in_s<F: Field>(polynomial: &Univariate<F>) -> Result<Operator<F>> {
    let space = Space::new(polynomial.field().clone(), Algebra::new(["s"], &[])?, Lex)?;
    let monomials = (0..polynomial.coefficients().len() as u32).flat_map(|power| [power, 0]);
    Ok(Operator::from_terms(&space, polynomial.coefficients().to_vec(), monomials.collect()))
}

/// Small rational roots travel as integers, so that one prime is enough to lift them. The
/// coefficients of their product would need dozens.
fn pack<F: Field>(mut polynomial: Univariate<F>) -> Result<Bundle<F>> {
    let mut numbers = Vec::new();
    for (root, multiplicity) in polynomial.remove_rational_roots()? {
        match (root.numer().to_i64(), root.denom().to_i64(), polynomial.field().rational(&root)) {
            (Some(numerator), Some(denominator), _) => {
                numbers.extend([numerator, denominator, multiplicity as i64])
            }
            (.., root) => root
                .iter()
                .cycle()
                .take(multiplicity)
                .for_each(|root| polynomial = polynomial.times_linear(root)),
        }
    }
    Ok(Bundle { numbers, modules: vec![in_s(&polynomial)?.into()] })
}

fn unpack<F: Field>(bundle: &Bundle<F>) -> Result<BFunction<F>> {
    let rest = &bundle.modules[0].generators()[0];
    let field = rest.space().field();
    let mut coefficients = vec![field.zero(); rest.lead()[0] as usize + 1];
    rest.terms()
        .for_each(|term| coefficients[term.monomial[0] as usize] = term.coefficient().clone());
    let mut cofactor = Univariate::new(field, coefficients);
    let mut roots = cofactor.remove_rational_roots()?;
    let small = bundle.numbers.chunks(3);
    roots.extend(
        small.map(|root| (BigRational::new(root[0].into(), root[1].into()), root[2] as usize)),
    );
    roots.sort_by(|a, b| b.0.cmp(&a.0));
    // Over ℚ the factors q·s − p multiply without a gcd.
    let factor = |root: &BigRational| {
        Univariate::new(field, vec![field.integer(&-root.numer()), field.integer(root.denom())])
    };
    let factors = roots
        .iter()
        .flat_map(|(root, multiplicity)| std::iter::repeat_n(factor(root), *multiplicity));
    let polynomial =
        factors.fold(cofactor.clone(), |product, factor| product.times(&factor)).monic()?;
    Ok(BFunction { polynomial: in_s(&polynomial)?, roots, cofactor: in_s(&cofactor)? })
}
